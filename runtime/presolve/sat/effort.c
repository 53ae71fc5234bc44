// SAT pays when a program is both tight and wide. Tight: were its constraints independent, they
// would leave few of the subsets, as a puzzle's do. Wide: a sweep over the items would have many
// constraints open at once, so that compiling is dear. Both estimates take linear time.
#include "runtime/presolve/sat/effort.h"

#include "runtime/model/cone.h"
#include "runtime/tuning.h"

#include <math.h>

enum {
    LONGEST_SUM = 64,
    LOCAL = 64, // a gate with more operands is left out of the sweep
};

// Each item's chance of being in the random set. Loose families show at the first few.
static const float DENSITIES[] = {0x1p-3F, 0x1p-5F, 0.5F, 0.25F, 0.75F, 0x1p-8F, 1 - 0x1p-5F};

// `chances` holds, for each node, its chance of holding for the random set.
static float chance_of(const float *chances, zc_formula formula) {
    float chance = chances[zc_node_index(formula)];
    return zc_is_negated(formula) ? 1 - chance : chance;
}

static float gate_chance(const float *chances, const zc_formula_node *gate) {
    float chance = 1;
    if (gate->kind == ZC_ALL) {
        for (uint32_t i = 0; i < gate->count; i++)
            chance *= chance_of(chances, gate->operands[i]);
        return chance;
    }
    float of_sum[LONGEST_SUM + 1] = {1};
    int64_t total = 0;
    for (uint32_t i = 0; i < gate->count; i++) {
        int64_t weight = gate->weights[i];
        float p = chance_of(chances, gate->operands[i]);
        total += weight;
        if (total > LONGEST_SUM)
            return 0.5F;
        for (int64_t sum = total; sum >= 0; sum--)
            of_sum[sum] = of_sum[sum] * (1 - p) + (sum >= weight ? of_sum[sum - weight] * p : 0);
    }
    chance = 0;
    for (uint32_t i = 0; i < gate->allowed_count; i++)
        for (int64_t sum = gate->allowed[i].low; sum <= gate->allowed[i].high; sum++)
            chance += of_sum[sum];
    return chance;
}

// How many bits the conjuncts take away. Counters on the same operands, such as two rules for one
// degree, are far from independent: only the strictest counts.
static double bits_taken(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                         const float *chances) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &root, &count);
    float *strictest = ZC_NEW(ctx, float, count);
    zc_interner scopes = {0};
    double total = 0;
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts[i]);
        if (!zc_is_gate(node))
            continue;
        float bits = -log2f(fmaxf(chance_of(chances, conjuncts[i]), 0x1p-64F));
        uint32_t scope = zc_intern(ctx, &scopes, node->operands, node->count * sizeof(zc_formula));
        total += fmaxf(0, bits - strictest[scope]);
        strictest[scope] = fmaxf(strictest[scope], bits);
    }
    zc_interner_free(ctx, &scopes);
    zc_free(ctx, strictest);
    return total;
}

// The least share over the densities: packings are loose among sparse sets, covers among dense.
// It stops at one below `floor`.
static double tightness_of(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                           const zc_indexes *nodes, uint32_t free_items, double floor) {
    float *chances = ZC_NEW(ctx, float, zc_node_index(root) + 1);
    double least = INFINITY;
    for (size_t d = 0; d < ZC_LENGTH(DENSITIES) && least >= floor; d++) {
        float p = DENSITIES[d];
        for (size_t n = 0; n < nodes->count; n++) {
            const zc_formula_node *node = &formulas->nodes.data[nodes->data[n]];
            chances[nodes->data[n]] = zc_is_gate(node)          ? gate_chance(chances, node)
                                      : node->kind == ZC_CHOSEN ? p
                                                                : 0.5F;
        }
        double bits_per_item = -p * log2f(p) - (1 - p) * log2f(1 - p);
        least = fmin(least, bits_taken(ctx, formulas, root, chances) / bits_per_item / free_items);
        zc_poll(ctx);
    }
    zc_free(ctx, chances);
    return least;
}

// Links each local gate with its operands, both ways.
static zc_lists circuit_links(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                              const zc_indexes *nodes) {
    zc_pairs pairs = {0};
    for (size_t n = 0; n < nodes->count; n++) {
        uint32_t index = nodes->data[n];
        const zc_formula_node *node = &formulas->nodes.data[index];
        if (!zc_is_gate(node) || node->count > LOCAL || (node->kind == ZC_ALL && 2 * index == root))
            continue;
        for (uint32_t i = 0; i < node->count; i++) {
            ZC_PUSH(ctx, pairs, (zc_pair){index, zc_node_index(node->operands[i])});
            ZC_PUSH(ctx, pairs, (zc_pair){zc_node_index(node->operands[i]), index});
        }
    }
    zc_lists links = zc_lists_group(ctx, zc_node_index(root) + 1, pairs.data, pairs.count);
    zc_free(ctx, pairs.data);
    return links;
}

// The most items that a breadth-first sweep has met and not yet passed.
static uint32_t sweep_width(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                            const zc_indexes *nodes) {
    zc_lists links = circuit_links(ctx, formulas, root, nodes);
    bool *met = ZC_NEW(ctx, bool, links.count);
    uint32_t *queue = ZC_NEW(ctx, uint32_t, nodes->count);
    uint32_t width = 0;
    uint32_t open = 0;
    for (size_t n = 0, next = 0, end = 0; n < nodes->count; n++) {
        if (met[nodes->data[n]] || !zc_is_gate(&formulas->nodes.data[nodes->data[n]]))
            continue;
        met[queue[end++] = nodes->data[n]] = true;
        for (; next < end; next++) {
            open -= formulas->nodes.data[queue[next]].kind == ZC_CHOSEN;
            for (uint32_t i = 0; i < zc_list_length(&links, queue[next]); i++) {
                uint32_t other = zc_list(&links, queue[next])[i];
                if (met[other])
                    continue;
                met[queue[end++] = other] = true;
                open += formulas->nodes.data[other].kind == ZC_CHOSEN;
            }
            width = ZC_MAX(width, open);
        }
    }
    zc_free(ctx, queue);
    zc_free(ctx, met);
    zc_lists_free(ctx, &links);
    return width;
}

// The most vertices that a breadth-first sweep has met and not yet passed.
static uint32_t frontier_width(zc_context *ctx, const zc_graph *graph) {
    bool *met = ZC_NEW(ctx, bool, graph->vertex_count);
    uint32_t *queue = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    uint32_t width = 0;
    for (uint32_t start = 0, next = 0, end = 0; start < graph->vertex_count; start++) {
        if (!met[start])
            met[queue[end++] = start] = true;
        for (; next < end; next++) {
            width = ZC_MAX(width, end - next);
            for (uint32_t i = 0; i < zc_list_length(&graph->incident, queue[next]); i++) {
                const uint32_t edge = zc_list(&graph->incident, queue[next])[i];
                const uint32_t other = zc_other_end(graph, edge, queue[next]);
                if (!met[other])
                    met[queue[end++] = other] = true;
            }
        }
    }
    zc_free(ctx, queue);
    zc_free(ctx, met);
    return width;
}

typedef struct presence {
    uint32_t open; // the vertices that may be present or not
    bool has_clue; // some vertex is always present
} presence;

static presence presence_in(const zc_formulas *formulas, const zc_subgraph *subgraph,
                            const zc_domain *domains) {
    presence p = {0};
    for (uint32_t v = 0; subgraph->vertices && v < subgraph->graph->vertex_count; v++) {
        const zc_formula condition = subgraph->vertices[v];
        const uint32_t item = zc_item_of(formulas, condition);
        p.open += item != ZC_NONE && domains[item] == ZC_FREE;
        p.has_clue |=
            item == ZC_NONE ? condition == ZC_TRUE : domains[item] == zc_satisfying(condition);
    }
    return p;
}

static bool tests_components(const zc_formula_node *node) {
    return node->kind == ZC_COMPONENTS && node->test != ZC_TRUE;
}

typedef struct estimate {
    double tightness;
    uint32_t width;
} estimate;

// What the required constraints on the components of chosen vertices contribute. Without a clue, a
// family has too many solutions to have a backbone; but the clues of one test serve the others.
static estimate of_components(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                              const zc_domain *domains, uint32_t free_items) {
    estimate total = {0};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &root, &count);
    bool tests_have_clue = false;
    for (uint32_t i = 0; i < count && !tests_have_clue; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts[i]);
        tests_have_clue =
            tests_components(node) && presence_in(formulas, node->subgraph, domains).has_clue;
    }
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts[i]);
        const bool has_test = tests_components(node);
        if (!has_test && (node->kind != ZC_CONNECTED || zc_is_negated(conjuncts[i])))
            continue;
        const presence p = presence_in(formulas, node->subgraph, domains);
        const uint32_t open = (has_test ? tests_have_clue : p.has_clue) ? p.open : 0;
        total.tightness += (has_test ? ZC_SAT_TIGHTNESS_OF_TESTS : ZC_SAT_TIGHTNESS_OF_CONNECTED) *
                           open / free_items;
        const uint32_t frontier = open ? frontier_width(ctx, node->subgraph->graph) : 0;
        total.width = ZC_MAX(
            total.width, (has_test ? ZC_SAT_WIDTH_OF_TESTS : ZC_SAT_WIDTH_OF_CONNECTED) * frontier);
    }
    return total;
}

uint64_t zc_effort_worth(zc_context *ctx, const zc_model *model, zc_formula root,
                         const zc_domain *domains) {
    uint32_t free_items = 0;
    for (uint32_t item = 0; item < model->universe.item_count; item++)
        free_items += domains[item] == ZC_FREE;
    if (free_items <= ZC_SAT_NARROW_WIDTH || free_items > ZC_SAT_MOST_ITEMS)
        return 0;
    zc_indexes nodes = zc_nodes_below(ctx, model->formulas, root);
    const estimate graphs = of_components(ctx, model->formulas, root, domains, free_items);
    double tightness =
        graphs.tightness + tightness_of(ctx, model->formulas, root, &nodes, free_items,
                                        ZC_SAT_SLIGHTLY_TIGHT - graphs.tightness);
    uint32_t width =
        tightness < ZC_SAT_SLIGHTLY_TIGHT ? 0 : sweep_width(ctx, model->formulas, root, &nodes);
    zc_free(ctx, nodes.data);
    if (tightness >= ZC_SAT_SLIGHTLY_TIGHT)
        width = ZC_MAX(width, graphs.width);
    if (width <= ZC_SAT_NARROW_WIDTH || (tightness < ZC_SAT_TIGHT && width < ZC_SAT_HOPELESS_WIDTH))
        return 0;
    return (uint64_t)fmin(ZC_SAT_MOST_EFFORT,
                          free_items * exp2((double)width / ZC_SAT_WIDTH_PER_DOUBLING));
}
