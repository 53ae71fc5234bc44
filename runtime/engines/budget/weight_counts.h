// Tallies: how many sets have each weight, as far as a budget can tell weights apart.
#ifndef ZC_BUDGET_WEIGHT_COUNTS_H
#define ZC_BUDGET_WEIGHT_COUNTS_H

#include "runtime/engines/budget/budget.h"
#include "runtime/query/limbs.h"

// One block. A term is a weight followed by a count that is not 0, and the weights ascend.
typedef struct zc_weight_tally {
    size_t length; // terms
    size_t width;  // limbs in a count
    mp_limb_t terms[];
} zc_weight_tally;

// What matters about the weight of a part of a set. Outside `live`, the whole set is sure to miss
// the budget. Within `safe` it is sure to meet it, so all those weights count as the least.
typedef struct zc_window {
    zc_interval live, safe;
} zc_window;

typedef struct zc_factors {
    const zc_weight_tally *a, *b;
} zc_factors;

// Room for making tallies. Empty when zeroed.
typedef struct zc_tallier {
    ZC_ARRAY(zc_factors) products; // the caller lists them
    ZC_ARRAY(mp_limb_t) terms, spare;
    ZC_ARRAY(size_t) runs; // where each sorted stretch of `terms` starts
} zc_tallier;

void zc_tallier_free(zc_context *ctx, zc_tallier *tallier);

// For a part whose weight lies in `part`, when that of the rest of the set lies in `rest`.
zc_window zc_window_for(zc_interval bounds, zc_interval part, zc_interval rest);

// One set for each end of the range, or one in all if the ends are those of the same set.
zc_weight_tally *zc_tally_of_terminal(zc_context *ctx, zc_node terminal, zc_interval range);

// The sum of the listed products, seen through the window. Empties the list. `width` must hold
// the total of the counts.
zc_weight_tally *zc_tally_products(zc_context *ctx, zc_tallier *tallier, zc_window window,
                                   size_t width);

// Adds to `total` the number of pairs, one set from each tally, that weigh within the bounds.
void zc_tally_pairs(zc_context *ctx, zc_factors factors, zc_interval bounds, mp_limb_t *total,
                    size_t width);

#endif
