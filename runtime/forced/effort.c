// SAT pays when a program is both tight and wide. Tight: were its constraints independent, they
// would leave few of the subsets, as a puzzle's do. Wide: a sweep over the items would have many
// constraints open at once, so that compiling is dear. Both estimates take linear time.
#include "runtime/forced/effort.h"

#include "runtime/forced/circuit.h"

#include <math.h>

enum {
    NARROW = 14,          // up to this width, compiling is quicker than asking
    HOPELESS = 40,        // from this width on, anything is worth a try
    MOST_ITEMS = 1 << 17, // beyond, each call of the solver is slow
    LONGEST_SUM = 64,
    LOCAL = 64, // a gate with more operands is left out of the sweep
    MOST_EFFORT = 1 << 20,
};

// The share of the items' bits that the constraints take away. Paths and Hamiltonian cycles on a
// grid have 0.6 and 0.71; published Slitherlinks and Masyu have about 1.
static const double TIGHT = 0.8;
static const double SLIGHTLY_TIGHT = 0.65;

// What is known of a node: its chance of holding for a random set, and its value for two others.
typedef struct estimate {
    float chance;
    bool if_empty, if_full;
} estimate;

static estimate estimate_of(const estimate *estimates, zc_formula formula) {
    estimate e = estimates[zc_node_index(formula)];
    return zc_is_negated(formula) ? (estimate){1 - e.chance, !e.if_empty, !e.if_full} : e;
}

static float gate_chance(const estimate *estimates, const zc_formula_node *gate) {
    float chance = 1;
    if (gate->kind == ZC_ALL) {
        for (uint32_t i = 0; i < gate->count; i++)
            chance *= estimate_of(estimates, gate->operands[i]).chance;
        return chance;
    }
    float of_sum[LONGEST_SUM + 1] = {1};
    int64_t total = 0;
    for (uint32_t i = 0; i < gate->count; i++) {
        int64_t weight = gate->weights[i];
        float p = estimate_of(estimates, gate->operands[i]).chance;
        if ((total += weight) > LONGEST_SUM)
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

static estimate estimate_node(const estimate *estimates, const zc_formula_node *node) {
    if (!zc_is_gate(node)) {
        bool is_lenient = node->kind != ZC_CHOSEN && node->kind != ZC_PATHS &&
                          node->kind != ZC_ANY_PATH && node->kind != ZC_CYCLE;
        return (estimate){0.5F, is_lenient && node->kind != ZC_JOINED,
                          node->kind == ZC_CHOSEN || node->kind == ZC_JOINED ||
                              node->kind == ZC_CONNECTED};
    }
    int64_t if_empty = 0;
    int64_t if_full = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        estimate operand = estimate_of(estimates, node->operands[i]);
        if_empty += operand.if_empty * zc_operand_weight(node, i);
        if_full += operand.if_full * zc_operand_weight(node, i);
    }
    return (estimate){gate_chance(estimates, node),
                      zc_gate_truth(node, if_empty, if_empty) == ZC_HOLDS,
                      zc_gate_truth(node, if_full, if_full) == ZC_HOLDS};
}

// How many bits the conjuncts take away. Counters on the same operands, such as two rules for one
// degree, are far from independent: only the strictest counts.
static double bits_of_conjuncts(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                                const estimate *estimates) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts(formulas, &root, &count);
    float *strictest = ZC_NEW(ctx, float, count);
    zc_interner scopes = {0};
    double total = 0;
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts[i]);
        if (!zc_is_gate(node))
            continue;
        float bits = -log2f(fmaxf(estimate_of(estimates, conjuncts[i]).chance, 0x1p-64F));
        uint32_t scope = zc_intern(ctx, &scopes, node->operands, node->count * sizeof(zc_formula));
        total += fmaxf(0, bits - strictest[scope]);
        strictest[scope] = fmaxf(strictest[scope], bits);
    }
    zc_interner_free(ctx, &scopes);
    zc_free(ctx, strictest);
    return total;
}

// Packings and covers, which the empty or the full set satisfies, are loose whatever their bits.
static double bits_taken(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                         const zc_indexes *nodes) {
    estimate *estimates = ZC_NEW(ctx, estimate, zc_node_index(root) + 1);
    for (size_t n = 0; n < nodes->count; n++)
        estimates[nodes->data[n]] = estimate_node(estimates, &formulas->nodes.data[nodes->data[n]]);
    estimate whole = estimate_of(estimates, root);
    double bits =
        whole.if_empty || whole.if_full ? 0 : bits_of_conjuncts(ctx, formulas, root, estimates);
    zc_free(ctx, estimates);
    return bits;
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
    if (free_items <= NARROW || free_items > MOST_ITEMS)
        return 0;
    zc_indexes nodes = zc_nodes_below(ctx, model->formulas, root);
    double tightness = bits_taken(ctx, model->formulas, root, &nodes) / free_items;
    uint32_t width =
        tightness < SLIGHTLY_TIGHT ? 0 : sweep_width(ctx, model->formulas, root, &nodes);
    zc_free(ctx, nodes.data);
    if (width <= NARROW || (tightness < TIGHT && width < HOPELESS))
        return 0;
    return (uint64_t)fmin(MOST_EFFORT, free_items * exp2(width / 8.0));
}
