#include "runtime/engines/shared/reporter.h"

zc_reporter *zc_reporter_new(zc_context *ctx, zc_reporter reporter) {
    if (!reporter.trace)
        return NULL;
    reporter.seen = reporter.trace->on_step ? ZC_NEW(ctx, zc_interner, reporter.node_count) : NULL;
    return zc_copy(ctx, &reporter, 1, sizeof reporter);
}

static void describe_summary(zc_context *ctx, const void *machine, uint32_t node,
                             const zc_word *state, zc_facts *facts) {
    zc_machine_describe(ctx, machine, node, state, facts);
}

zc_reporter *zc_reporter_for(zc_context *ctx, const zc_trace *trace, const zc_schedule *schedule,
                             const zc_machine *machine) {
    return zc_reporter_new(ctx, (zc_reporter){trace, schedule->places, schedule->tree->vnode_count,
                                              machine->key_words, describe_summary, machine, NULL});
}

void zc_reporter_free(zc_context *ctx, zc_reporter *reporter) {
    if (!reporter)
        return;
    if (reporter->seen)
        for (uint32_t node = 0; node < reporter->node_count; node++)
            zc_interner_free(ctx, &reporter->seen[node]);
    zc_free(ctx, reporter->seen);
    zc_free(ctx, reporter);
}

zc_label_id zc_label_at(const zc_reporter *reporter, uint32_t node, uint32_t number) {
    return (zc_label_id){reporter->places[node], number};
}

zc_step zc_blank_step(void) {
    zc_label_id none = {{ZC_NONE, ZC_VIEW_CONTEXT}, ZC_NONE};
    return (zc_step){.from = none, .with = none, .to = none, .item = ZC_NONE};
}

void zc_trace_step(zc_context *ctx, zc_reporter *reporter, zc_step step, uint32_t node,
                   const zc_word *state) {
    if (!zc_traces_steps(reporter))
        return;
    zc_facts facts = {0};
    step.facts = &facts;
    step.to.place = reporter->places[node];
    if (step.fate)
        step.outcome = ZC_STEP_PRUNED;
    else
        reporter->describe(ctx, reporter->subject, node, state, &facts);
    if (step.outcome == ZC_STEP_NEW && step.to.number == ZC_NONE) {
        zc_interner *seen = &reporter->seen[node];
        size_t known = seen->keys.count;
        step.to.number = zc_intern(ctx, seen, state, reporter->key_words * sizeof *state);
        step.outcome = step.to.number < known ? ZC_STEP_MERGED : ZC_STEP_NEW;
    }
    reporter->trace->on_step(reporter->trace->listener, &step);
    zc_free(ctx, facts.data);
}

void zc_trace_states(const zc_reporter *reporter, uint32_t node, uint64_t count) {
    if (reporter && reporter->trace->on_states)
        reporter->trace->on_states(reporter->trace->listener, reporter->places[node], count);
}

void zc_trace_node(const zc_reporter *reporter, uint32_t node, const uint32_t *labels, size_t count,
                   zc_node made) {
    if (zc_traces_steps(reporter) && reporter->trace->on_node)
        reporter->trace->on_node(reporter->trace->listener, reporter->places[node], labels, count,
                                 made);
}
