// A model that asks for nothing but one path, perhaps of bounded length, can be counted along the
// path instead of along a vtree. Which is cheaper is hard to foresee, so this way is tried first.
#ifndef ZC_BY_LENGTH_LONE_PATH_H
#define ZC_BY_LENGTH_LONE_PATH_H

#include "runtime/plan/compile.h"

// False if the model is of another kind, or would need more than about `allowance` states.
bool zc_count_lone_path(zc_context *ctx, const zc_model *model, double allowance, zc_report *report,
                        mpz_ptr count);

#endif
