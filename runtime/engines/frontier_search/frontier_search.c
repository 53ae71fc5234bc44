// The levels are built a block at a time: each group of states goes through all of a block's
// levels before the next group starts.
#include "runtime/engines/frontier_search/frontier_search.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/engines/frontier_search/level.h"
#include "runtime/engines/shared/states/level_block.h"
#include "runtime/tuning.h"

#include <assert.h>

typedef struct search {
    const zc_machine *machine;
    zc_reporter *reporter;
    bool lookahead;
    zc_unreduced_zdd zdd;
    zc_level_builder *builders; // by worker

    // Of the block at hand.
    uint32_t depth;
    zc_level_block block;
    zc_records leaving; // a list for each group
} search;

static void cross_block(zc_context *ctx, void *argument, size_t group, unsigned worker) {
    search *s = argument;
    zc_level_builder builder = s->builders[worker];
    zc_node_run *runs = s->zdd.runs.data + s->zdd.runs.count + group;
    const bool may_stop = s->block.group_count == 1 && !zc_traces_steps(s->reporter);
    size_t count = 0;
    const zc_word *records = zc_group_records(&s->block, group, &count);
    zc_take_records(ctx, &builder, records, count);
    uint32_t depth = s->depth;
    for (uint32_t i = 0; i < s->block.items; i++) {
        runs[i * s->block.group_count] = zc_build_level(ctx, &builder, depth++, s->lookahead);
        if (may_stop && builder.candidates.count > ZC_GROUP_STATES)
            s->block.items = i + 1;
    }
    if (depth == s->machine->item_count)
        zc_build_level(ctx, &builder, depth, false);
    s->leaving.lists[group] = zc_give_records(ctx, &builder);
    s->builders[worker] = builder;
}

// Returns the number of their nodes.
static uint64_t note_levels(zc_context *ctx, search *s) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < s->block.items; i++, s->depth++) {
        uint64_t nodes = 0;
        for (size_t group = 0; group < s->block.group_count; group++)
            nodes += s->zdd.runs.data[s->zdd.runs.count++].count;
        ZC_PUSH(ctx, s->zdd.ends, s->zdd.runs.count);
        zc_trace_states(s->reporter, 2 * s->depth, nodes);
        zc_advance(ctx, s->depth, nodes);
        total += nodes;
    }
    return total;
}

static zc_records root_record(zc_context *ctx, search *s) {
    const size_t stride = s->machine->stride;
    zc_records records = zc_records_new(ctx, stride + 1, 1);
    ZC_RESERVE(ctx, records.lists[0], stride + 1);
    zc_word *record = records.lists[0].data;
    if (zc_machine_leaf(ctx, s->machine, (zc_move){0}, record) == ZC_ALIVE)
        records.lists[0].count = stride + 1;
    record[stride] = (zc_tag){.destination = &s->zdd.root}.word;
    return records;
}

zc_diagram *zc_frontier_search(zc_context *ctx, const zc_schedule *schedule,
                               const zc_machine *machine, bool lookahead, const zc_trace *trace,
                               uint64_t *unreduced) {
    assert(zc_vtree_is_linear(schedule->vtree));
    assert(machine->tree == schedule->tree);
    const unsigned threads = zc_context_settings(ctx)->threads;
    search s = {.machine = machine,
                .reporter = zc_reporter_for(ctx, trace, schedule, machine),
                .lookahead = lookahead,
                .zdd = {.node_end = ZC_EPSILON + 1},
                .builders = ZC_NEW(ctx, zc_level_builder, threads)};
    for (unsigned worker = 0; worker < threads; worker++)
        s.builders[worker] = zc_level_builder_new(ctx, machine, &s.zdd, s.reporter);
    const uint32_t longest = zc_traces_steps(s.reporter) ? UINT32_MAX : ZC_BLOCK_MOST_ITEMS;
    *unreduced = 0;
    zc_begin_stage(ctx, "frontier search", machine->item_count);
    for (s.leaving = root_record(ctx, &s); s.depth < machine->item_count;) {
        uint32_t most_items = ZC_MIN(machine->item_count - s.depth, longest);
        s.block = zc_level_block_after(ctx, s.block, machine, 2 * s.depth, most_items, s.leaving);
        s.leaving = zc_records_new(ctx, s.block.record_words, s.block.group_count);
        ZC_RESERVE(ctx, s.zdd.runs, s.zdd.runs.count + s.block.items * s.block.group_count);
        zc_parallel_for(ctx, s.block.group_count, cross_block, &s);
        *unreduced += note_levels(ctx, &s);
        zc_level_block_free(ctx, &s.block);
    }
    zc_records_free(ctx, s.leaving);
    for (unsigned worker = 0; worker < threads; worker++)
        zc_level_builder_free(ctx, &s.builders[worker]);
    zc_free(ctx, s.builders);
    zc_diagram *diagram = zc_reduce_levels(ctx, &s.zdd, schedule->vtree, s.reporter);
    zc_reporter_free(ctx, s.reporter);
    return diagram;
}
