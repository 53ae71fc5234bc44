// Lookahead at its strongest: finds items that are the same in every solution.
#ifndef ZC_FORCED_FORCED_H
#define ZC_FORCED_FORCED_H

#include "runtime/model/model.h"

// Narrows `domains`, one for each item, without losing a solution that lies within them. It may
// miss forced items. Returns false if it proves that there is no solution.
bool zc_find_forced(zc_context *ctx, const zc_model *model, zc_domain *domains);

#endif
