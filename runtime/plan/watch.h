// The engines report in terms of the spec. An observer is told in terms of the named items.
#ifndef ZC_PLAN_WATCH_H
#define ZC_PLAN_WATCH_H

#include "runtime/plan/plan.h"

// It must not move, since `trace` points at it.
typedef struct zc_watch {
    zc_trace trace; // for the engines
    const zc_observer *observer;
    const zc_spec *spec;
    zc_vtree *vtree;  // see zc_plan_vtree
    uint32_t *vnodes; // of that, by the vnode of the spec's; ZC_NONE above no named item
} zc_watch;

// Returns what the engines are to report to, or NULL if nothing of theirs is watched.
const zc_trace *zc_begin_watch(zc_context *ctx, zc_watch *watch, const zc_plan *plan,
                               const zc_observer *observer);

// Reports the end of a pass. Its diagram may be NULL, or over the spec's items or the model's.
void zc_report_pass_done(zc_context *ctx, const zc_watch *watch, const zc_diagram *diagram,
                         bool gave_up);

void zc_end_watch(zc_context *ctx, zc_watch *watch);

#endif
