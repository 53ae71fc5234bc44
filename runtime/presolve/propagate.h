// What single gates imply.
#ifndef ZC_PRESOLVE_PROPAGATE_H
#define ZC_PRESOLVE_PROPAGATE_H

#include "runtime/model/model.h"

// Narrows `domains`, given that `root` holds. Returns false on a contradiction.
bool zc_propagate(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                  zc_domain *domains);

#endif
