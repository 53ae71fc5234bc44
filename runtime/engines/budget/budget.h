// The sets of a diagram whose weight lies within bounds. A running sum in the state would multiply
// the states of every other constraint, so a wide sum is applied last, to the finished diagram.
// There the least and greatest weight of each node settle most budgets at once, and budgets that
// admit the same sets of a node are one. It follows no paper.
#ifndef ZC_BUDGET_BUDGET_H
#define ZC_BUDGET_BUDGET_H

#include "runtime/base/account.h"
#include "runtime/diagram/diagram.h"
#include "runtime/model/formula.h"

// `weights` has one entry for each item, of either sign; their magnitudes add up to less than
// ZC_WEIGHT_LIMIT, and the ends of `bounds` lie within plus and minus that limit.
void zc_count_within(zc_context *ctx, const zc_diagram *diagram, const int64_t *weights,
                     zc_interval bounds, mpz_ptr count);

// A new diagram of the same form. `account` may be NULL.
zc_diagram *zc_diagram_within(zc_context *ctx, const zc_diagram *diagram, const int64_t *weights,
                              zc_interval bounds, zc_account *account);

#endif
