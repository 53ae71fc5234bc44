// Settles the vtree: the one over all the model's items, and its restriction onto the spec's.
#ifndef ZC_PLAN_CHOICE_H
#define ZC_PLAN_CHOICE_H

#include "runtime/ir/spec.h"
#include "runtime/plan/ask.h"

typedef struct zc_choice {
    zc_candidates candidates; // over the spec's items; the first is chosen
    zc_vtree *whole;
} zc_choice;

zc_choice zc_make_choice(zc_context *ctx, const zc_model *model, const zc_spec *spec,
                         const zc_compile_options *options, bool count_only);

void zc_choice_free(zc_context *ctx, zc_choice *choice);

// A new vtree over all the model's items, or NULL for the kinds that are searched for.
zc_vtree *zc_fixed_vtree(zc_context *ctx, const zc_model *model, const zc_compile_options *options);

#endif
