// Bounds for a constraint: a required limit on a large sum is a threshold on that sum as a cost.
#ifndef ZC_BOUNDS_TRIM_H
#define ZC_BOUNDS_TRIM_H

#include "runtime/model/model.h"

// Narrows `domains`, one for each item, without losing a solution. Some may become empty. It reads
// only the model's constraint.
void zc_trim_to_budgets(zc_context *ctx, const zc_model *model, zc_domain *domains);

#endif
