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
static double tightness_of(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                           const zc_indexes *nodes, uint32_t free_items) {
    float *chances = ZC_NEW(ctx, float, zc_node_index(root) + 1);
    double least = INFINITY;
    for (size_t d = 0; d < ZC_LENGTH(DENSITIES) && least >= ZC_SAT_SLIGHTLY_TIGHT; d++) {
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

uint64_t zc_effort_worth(zc_context *ctx, const zc_model *model, zc_formula root,
                         const zc_domain *domains) {
    uint32_t free_items = 0;
    for (uint32_t item = 0; item < model->universe.item_count; item++)
        free_items += domains[item] == ZC_FREE;
    if (free_items <= ZC_SAT_NARROW_WIDTH || free_items > ZC_SAT_MOST_ITEMS)
        return 0;
    zc_indexes nodes = zc_nodes_below(ctx, model->formulas, root);
    double tightness = tightness_of(ctx, model->formulas, root, &nodes, free_items);
    uint32_t width =
        tightness < ZC_SAT_SLIGHTLY_TIGHT ? 0 : sweep_width(ctx, model->formulas, root, &nodes);
    zc_free(ctx, nodes.data);
    if (width <= ZC_SAT_NARROW_WIDTH || (tightness < ZC_SAT_TIGHT && width < ZC_SAT_HOPELESS_WIDTH))
        return 0;
    return (uint64_t)fmin(ZC_SAT_MOST_EFFORT,
                          free_items * exp2((double)width / ZC_SAT_WIDTH_PER_DOUBLING));
}
