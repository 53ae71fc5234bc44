// Subsetting (Iwashita and Minato, section 4.3) in two passes. The first builds the ZDD of the
// local constraints and of the degrees that a path implies. Reduction drops its dead ends, so the
// second, which follows it and adds connectivity, never enters them.
#ifndef ZC_PLAN_SUBSETTING_H
#define ZC_PLAN_SUBSETTING_H

#include "runtime/ir/spec.h"

// Both parts start as copies of the spec, and the arena keeps their new lists. False where one pass
// should be quicker.
bool zc_split_for_subsetting(zc_context *ctx, zc_arena *arena, const zc_spec *spec, zc_spec *first,
                             zc_spec *second);

#endif
