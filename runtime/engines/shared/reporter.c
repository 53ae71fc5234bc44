#include "runtime/engines/shared/reporter.h"

zc_tracer *zc_tracer_new(zc_context *ctx, zc_tracer tracer) {
    if (!tracer.trace)
        return NULL;
    tracer.seen = tracer.trace->on_step ? ZC_NEW(ctx, zc_interner, tracer.node_count) : NULL;
    return zc_copy(ctx, &tracer, 1, sizeof tracer);
}

static void describe_summary(zc_context *ctx, const void *machine, uint32_t node,
                             const zc_word *state, zc_facts *facts) {
    zc_machine_describe(ctx, machine, node, state, facts);
}

zc_tracer *zc_tracer_for(zc_context *ctx, const zc_trace *trace, const zc_schedule *schedule,
                         const zc_machine *machine) {
    return zc_tracer_new(ctx, (zc_tracer){trace, schedule->places, schedule->tree->vnode_count,
                                          machine->key_words, describe_summary, machine, NULL});
}

void zc_tracer_free(zc_context *ctx, zc_tracer *tracer) {
    if (!tracer)
        return;
    for (uint32_t node = 0; tracer->seen && node < tracer->node_count; node++)
        zc_interner_free(ctx, &tracer->seen[node]);
    zc_free(ctx, tracer->seen);
    zc_free(ctx, tracer);
}

zc_label_id zc_label_at(const zc_tracer *tracer, uint32_t node, uint32_t number) {
    return (zc_label_id){tracer->places[node], number};
}

zc_step zc_blank_step(void) {
    zc_label_id none = {{ZC_NONE, ZC_VIEW_CONTEXT}, ZC_NONE};
    return (zc_step){.from = none, .with = none, .to = none, .item = ZC_NONE};
}

void zc_trace_step(zc_context *ctx, zc_tracer *tracer, zc_step step, uint32_t node,
                   const zc_word *state) {
    if (!zc_traces_steps(tracer))
        return;
    zc_facts facts = {0};
    step.facts = &facts;
    step.to.place = tracer->places[node];
    if (step.fate)
        step.outcome = ZC_STEP_PRUNED;
    else
        tracer->describe(ctx, tracer->subject, node, state, &facts);
    if (step.outcome == ZC_STEP_NEW && step.to.number == ZC_NONE) {
        zc_interner *seen = &tracer->seen[node];
        size_t known = seen->keys.count;
        step.to.number = zc_intern(ctx, seen, state, tracer->key_words * sizeof *state);
        step.outcome = step.to.number < known ? ZC_STEP_MERGED : ZC_STEP_NEW;
    }
    tracer->trace->on_step(tracer->trace->listener, &step);
    zc_free(ctx, facts.data);
}

void zc_trace_states(const zc_tracer *tracer, uint32_t node, uint64_t count) {
    if (tracer && tracer->trace->on_states)
        tracer->trace->on_states(tracer->trace->listener, tracer->places[node], count);
}

void zc_trace_node(const zc_tracer *tracer, uint32_t node, const uint32_t *labels, size_t count,
                   zc_node made) {
    if (zc_traces_steps(tracer) && tracer->trace->on_node)
        tracer->trace->on_node(tracer->trace->listener, tracer->places[node], labels, count, made);
}
