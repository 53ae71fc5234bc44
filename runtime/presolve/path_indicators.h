// Makes many connected(vs) and separated(vs) cheap where paths are required.
#ifndef ZC_PRESOLVE_PATH_INDICATORS_H
#define ZC_PRESOLVE_PATH_INDICATORS_H

#include "runtime/model/model.h"

// Where it pays, gives `model` more indicator items and a constraint that has the same solutions
// on the old items, and returns true.
bool zc_add_path_indicators(zc_context *ctx, zc_model *model);

#endif
