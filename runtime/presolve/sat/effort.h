// How much a search by SAT for forced items is worth.
#ifndef ZC_SAT_EFFORT_H
#define ZC_SAT_EFFORT_H

#include "runtime/model/model.h"

// In the units of zc_find_one; 0 where the search would not pay. Items that `domains` has settled
// must be gone from `root`.
uint64_t zc_effort_worth(zc_context *ctx, const zc_model *model, zc_formula root,
                         const zc_domain *domains);

#endif
