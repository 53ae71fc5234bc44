// The cost of the cheapest set of each node, and the order of a node's elements by cost.
#ifndef ZC_SETS_COSTS_H
#define ZC_SETS_COSTS_H

#include "runtime/query/sets/walk.h"

typedef ZC_ARRAY(mp_limb_t) zc_sums;

// A node's elements, cheapest first. Rank r is choice `first + r`.
typedef struct zc_choice_list {
    size_t first;
    uint32_t count;
} zc_choice_list;

typedef struct zc_node_costs {
    size_t width;             // limbs in each cost and regret
    mp_limb_t *cheapest;      // by node
    uint32_t *choice_list_of; // by node: its number plus 1, or 0 while it has none
    ZC_ARRAY(zc_choice_list) choice_lists;
    zc_indexes elements; // by choice: the element's index in its node
    zc_sums regrets;     // by choice: how much more it costs than the node's cheapest
    zc_sums scratch;
} zc_node_costs;

// With `negated`, an item costs minus its weight.
zc_node_costs zc_node_costs_new(zc_context *ctx, const zc_diagram *diagram,
                                const zc_weights *weights, bool negated);
void zc_node_costs_free(zc_context *ctx, zc_node_costs *costs);

// The number of the fork's choice list, which is sorted when first asked for. Ties keep their
// order.
uint32_t zc_choice_list_for(zc_context *ctx, zc_node_costs *costs, zc_fork fork);

static inline mp_limb_t *zc_cheapest(const zc_node_costs *costs, zc_node node) {
    return costs->cheapest + node * costs->width;
}

static inline const mp_limb_t *zc_regret(const zc_node_costs *costs, uint32_t choice_list,
                                         uint32_t rank) {
    return costs->regrets.data +
           (costs->choice_lists.data[choice_list].first + rank) * costs->width;
}

#endif
