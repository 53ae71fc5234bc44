// Turns what an engine does into the reports of trace.h. Every function accepts a NULL reporter.
#ifndef ZC_SHARED_REPORTER_H
#define ZC_SHARED_REPORTER_H

#include "runtime/machine/machine.h"
#include "runtime/machine/schedule.h"

typedef void zc_describer(zc_context *ctx, const void *subject, uint32_t node, const zc_word *state,
                          zc_facts *facts);

typedef struct zc_reporter {
    const zc_trace *trace;
    const zc_label_place *places; // by node
    uint32_t node_count;
    size_t key_words;
    zc_describer *describe;
    const void *subject;
    zc_interner *seen; // by node
} zc_reporter;

// A heap copy of `reporter`, whose `seen` is unset; or NULL if it has no trace.
zc_reporter *zc_reporter_new(zc_context *ctx, zc_reporter reporter);
zc_reporter *zc_reporter_for(zc_context *ctx, const zc_trace *trace, const zc_schedule *schedule,
                             const zc_machine *machine);
void zc_reporter_free(zc_context *ctx, zc_reporter *reporter);

// If so, the engine must send states to its sharded set in the order that it reports them.
static inline bool zc_traces_steps(const zc_reporter *reporter) {
    return reporter && reporter->trace->on_step;
}

zc_label_id zc_label_at(const zc_reporter *reporter, uint32_t node, uint32_t number);

// Completes and reports a step whose candidate at `node` is `state`. The caller sets the origin
// and the fate, and the outcome if it is ZC_STEP_SKIPPED, or a `to` that no merging can change.
void zc_trace_step(zc_context *ctx, zc_reporter *reporter, zc_step step, uint32_t node,
                   const zc_word *state);

// A step from nothing.
zc_step zc_blank_step(void);

void zc_trace_states(const zc_reporter *reporter, uint32_t node, uint64_t count);

void zc_trace_node(const zc_reporter *reporter, uint32_t node, const uint32_t *labels, size_t count,
                   zc_node made);

#endif
