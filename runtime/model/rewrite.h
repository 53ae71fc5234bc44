// Rebuilds a formula with some of its nodes replaced.
#ifndef ZC_MODEL_REWRITE_H
#define ZC_MODEL_REWRITE_H

#include "runtime/model/cone.h"

// `cone` is that of `formula` in `from`. `images` has an entry for each place in it: what the node
// becomes in `to`, or ZC_NONE to have it rebuilt. `to` may be `from`.
zc_formula zc_rewrite(zc_context *ctx, zc_formulas *to, const zc_formulas *from, zc_formula formula,
                      const zc_cone *cone, zc_formula *images);

#endif
