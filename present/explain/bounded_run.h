// A compilation that may be given up. It runs on a copy of the model in a context of its own, so
// it has tighter limits than the caller, warns of nothing, and leaves nothing behind.
#ifndef ZC_EXPLAIN_BOUNDED_RUN_H
#define ZC_EXPLAIN_BOUNDED_RUN_H

#include "runtime/plan/plan.h"

typedef struct zc_bounded_run {
    zc_context *ctx;     // an observer gives up by failing in it
    zc_diagram *diagram; // NULL if it was given up
    zc_report report;
} zc_bounded_run;

// zc_free releases it, with its diagram.
zc_bounded_run *zc_bounded_run_new(zc_context *ctx);

// Asks for the diagram, over the named items. Returns why it was given up, if it was. `observer`
// may be NULL.
zc_failure zc_compile_bounded(zc_context *ctx, zc_bounded_run *trial, const zc_model *model,
                              const zc_compile_options *options, const zc_observer *observer);

#endif
