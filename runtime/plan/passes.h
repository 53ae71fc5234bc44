// Chooses the builders for a spec on a vtree, and runs them.
#ifndef ZC_PLAN_PASSES_H
#define ZC_PLAN_PASSES_H

#include "runtime/engines/shared/trace.h"
#include "runtime/ir/spec.h"
#include "runtime/plan/compile.h"

typedef struct zc_plan {
    const zc_spec *spec;
    const zc_vtree *vtree; // over the spec's items
    const zc_compile_options *options;
    const zc_trace *trace; // may be NULL
    zc_report *report;
} zc_plan;

zc_diagram *zc_plan_diagram(zc_context *ctx, const zc_plan *plan);

void zc_plan_count(zc_context *ctx, const zc_plan *plan, mpz_ptr count);

// For a step that turns a whole diagram into another, as reports and observers are to see it.
void zc_begin_pass(const zc_plan *plan, const char *method, const char *reason);
zc_diagram *zc_end_pass(const zc_plan *plan, zc_diagram *diagram, uint64_t unreduced);

#endif
