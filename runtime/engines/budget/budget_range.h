// The least and the greatest weight of the sets of each node. Both budget queries prune by them.
#ifndef ZC_BUDGET_BUDGET_RANGE_H
#define ZC_BUDGET_BUDGET_RANGE_H

#include "runtime/engines/budget/budget.h"

// Beyond every weight, yet a weight or a bound can be added to it.
#define ZC_BEYOND (2 * ZC_WEIGHT_LIMIT)

// The range of no weights.
#define ZC_NO_RANGE ((zc_interval){ZC_BEYOND, -ZC_BEYOND})

// A new array, by node.
zc_interval *zc_weight_ranges(zc_context *ctx, const zc_diagram *diagram, const int64_t *weights);

// Widens `range` to hold each sum of a weight in `a` and one in `b`.
static inline void zc_cover_sums(zc_interval *range, zc_interval a, zc_interval b) {
    range->low = ZC_MIN(range->low, a.low + b.low);
    range->high = ZC_MAX(range->high, a.high + b.high);
}

#endif
