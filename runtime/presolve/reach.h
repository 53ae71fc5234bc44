// Forces out the edges that a required path or cycle cannot use: those in other blocks of the
// graph, and those too far away for a budget.
#ifndef ZC_PRESOLVE_REACH_H
#define ZC_PRESOLVE_REACH_H

#include "runtime/model/model.h"

void zc_trim_to_reach(zc_context *ctx, const zc_model *model, zc_domain *domains);

#endif
