// Sums of weighted literals, as clauses.
#ifndef ZC_SAT_SUMS_H
#define ZC_SAT_SUMS_H

#include "runtime/presolve/sat/solver.h"

typedef struct zc_weighted_lit {
    zc_lit literal;
    int64_t weight; // positive
} zc_weighted_lit;

// Empty when zeroed. Free its `addends`.
typedef struct zc_sum {
    ZC_ARRAY(zc_weighted_lit) addends;
    int64_t constant;
} zc_sum;

// Takes any literal, and a weight of either sign.
void zc_add_to_sum(zc_context *ctx, zc_sum *sum, zc_lit literal, int64_t weight);

// A literal for "the sum lies in one of the ascending intervals". The partial sums that it takes
// come out of `*allowance`; if they are too many, it adds nothing and returns 0.
zc_lit zc_encode_sum(zc_context *ctx, zc_solver *solver, const zc_sum *sum,
                     const zc_interval *allowed, size_t allowed_count, int64_t *allowance);

#endif
