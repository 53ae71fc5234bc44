// The required gates on items alone, kept up to date as items enter a set and leave it.
#ifndef ZC_ENUMERATION_RUNNING_SUMS_H
#define ZC_ENUMERATION_RUNNING_SUMS_H

#include "runtime/model/cone.h"
#include "runtime/model/model.h"

typedef struct zc_running_sum {
    zc_formula conjunct;
    int64_t sum;
    bool fails;
} zc_running_sum;

typedef struct zc_sum_change {
    uint32_t gate;
    int64_t weight; // of the item, or minus that if the gate counts its absence
} zc_sum_change;

typedef struct zc_running_sums {
    const zc_formulas *formulas;
    ZC_ARRAY(zc_running_sum) gates;
    ZC_ARRAY(zc_sum_change) changes;
    zc_lists changes_of;    // by item
    zc_formula_list others; // the conjuncts that are no such gate
    size_t failing;         // so many gates
} zc_running_sums;

// For the empty set.
zc_running_sums zc_running_sums_new(zc_context *ctx, const zc_model *model);
void zc_running_sums_free(zc_context *ctx, zc_running_sums *sums);

// The item enters the set if `sign` is 1, and leaves it if -1.
void zc_move_item(zc_running_sums *sums, uint32_t item, int sign);

#endif
