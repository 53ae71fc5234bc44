// What member() asks of a compilation: the saved diagram's vtree, and rounds of their own where it
// is not simply required.
#ifndef ZC_PLAN_MEMBERS_H
#define ZC_PLAN_MEMBERS_H

#include "runtime/plan/compile.h"

typedef struct zc_members {
    const zc_vtree *vtree; // the first one's; NULL if there are none
    zc_formula nested;     // one that is negated or inside another formula, or ZC_TRUE
} zc_members;

zc_members zc_find_members(zc_context *ctx, const zc_model *model);

// Compiles the model once with the member true and once with it false, and combines the two.
// `options` must give the vtree.
zc_diagram *zc_compile_by_cases(zc_context *ctx, const zc_model *model, zc_formula member,
                                const zc_compile_options *options, zc_report *report);

#endif
