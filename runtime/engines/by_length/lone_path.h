// A spec that asks for nothing but one path, perhaps of bounded length, can be counted along the
// path instead of along a vtree.
#ifndef ZC_BY_LENGTH_LONE_PATH_H
#define ZC_BY_LENGTH_LONE_PATH_H

#include "runtime/engines/by_length/path_prefix.h"
#include "runtime/ir/spec.h"

// NULL for a spec of another kind.
zc_path_prefixes *zc_lone_path_of(zc_context *ctx, const zc_spec *spec);

#endif
