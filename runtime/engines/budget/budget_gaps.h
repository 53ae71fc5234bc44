// Where a bound falls among the weights of a node's sets. All bounds that fall into one gap
// between two weights admit the same sets, which is what lets budgets share a state.
#ifndef ZC_BUDGET_BUDGET_GAPS_H
#define ZC_BUDGET_BUDGET_GAPS_H

#include "runtime/engines/budget/budget_range.h"

// Two neighbouring weights. Where there is none, it is -ZC_BEYOND or ZC_BEYOND.
typedef struct zc_gap {
    int64_t below, above;
} zc_gap;

typedef struct zc_gaps zc_gaps;

// The diagram and its zc_weight_ranges must outlive the result.
zc_gaps *zc_gaps_new(zc_context *ctx, const zc_diagram *diagram, const zc_interval *ranges);
void zc_gaps_free(zc_context *ctx, zc_gaps *gaps);

// The gap with below < bound <= above. The node is not ⊥.
zc_gap zc_gap_at(zc_context *ctx, zc_gaps *gaps, zc_node node, int64_t bound);

#endif
