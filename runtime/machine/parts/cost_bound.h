// A budget that multiplies no states: each carries, outside its key, the least cost at which it can
// be reached, and is pruned when that plus a bound on the rest is too much. The machine then
// accepts every set within the budget, and some beyond it, which runtime/engines/budget/budget.h
// takes out.
#ifndef ZC_PARTS_COST_BOUND_H
#define ZC_PARTS_COST_BOUND_H

#include "runtime/machine/parts/mates/mates.h"

// Must be the last part added. With `mates`, a required path, distances bound the rest.
void zc_add_cost_bound(zc_context *ctx, zc_machine *machine, const zc_budget *budget,
                       const zc_mates *mates);

#endif
