// Lets a caller watch a compilation. Every callback may be NULL, is called from the calling thread,
// and must copy what it keeps. A program with a negated or nested member() is compiled in several
// rounds, each of which starts with on_forced.
#ifndef ZC_PLAN_OBSERVER_H
#define ZC_PLAN_OBSERVER_H

#include "runtime/engines/shared/trace.h"
#include "runtime/ir/spec.h"
#include "runtime/vtree/search/search.h"

typedef struct zc_observer {
    void *listener;

    // By the model's item.
    void (*on_forced)(void *listener, const zc_domain *domains);

    // Called twice: before and after optimisation.
    void (*on_spec)(void *listener, const zc_spec *spec, bool optimized);

    // The first is the one chosen. Their vtrees are over the spec's items; `vtree` is the chosen
    // one over the model's, and all vnodes reported later are its.
    void (*on_vtrees)(void *listener, const zc_candidates *candidates, const zc_vtree *vtree);

    // Each step of the plan, as it starts: `method` as in zc_report, and why it was chosen.
    void (*on_pass)(void *listener, const char *method, const char *reason);

    // The diagram that the pass made; the nodes that `trace.on_node` reported are its. That of the
    // last pass is the result. Unless `trace.on_step` is set, it may be over the spec's items.
    void (*on_pass_done)(void *listener, const zc_diagram *diagram);

    // What the builders report during a pass. Setting `trace.on_step` keeps every item in the
    // spec, so that the spec's numbers are the model's, and makes the builders use one thread.
    zc_trace trace;
} zc_observer;

#endif
