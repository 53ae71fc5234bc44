// Subsetting (Iwashita and Minato, section 4.3) in two passes. The first builds the ZDD of the
// local constraints and of the degrees that a path implies. Reduction drops its dead ends, so the
// second, which follows it and adds connectivity, never enters them.
#ifndef ZC_PLAN_SUBSETTING_H
#define ZC_PLAN_SUBSETTING_H

#include "runtime/ir/spec.h"

// It must not move, since `second` points at `filter`.
typedef struct zc_subsetting {
    zc_spec first, second;
    const zc_diagram *filter; // for the caller to set to the diagram of `first`
} zc_subsetting;

// False, with `passes` left zeroed, where one pass should be quicker.
bool zc_split_for_subsetting(zc_context *ctx, const zc_spec *spec, zc_subsetting *passes);

// Frees the filter too.
void zc_subsetting_free(zc_context *ctx, zc_subsetting *passes);

#endif
