#include "runtime/engines/frontier_search/level.h"

#include "runtime/tuning.h"

#include <assert.h>

// Whether a candidate lives, or a state gets a node, cannot be predicted. So the loops here write
// every result, and then advance past only those that they keep.

// `condition ? a : b`, without a jump.
static inline uint32_t choose(bool condition, uint32_t a, uint32_t b) {
    uint32_t mask = -(uint32_t)condition;
    return (a & mask) | (b & ~mask);
}

static inline uint32_t candidate_number(size_t index) {
    return (uint32_t)index + ZC_FIRST_CANDIDATE;
}

static inline bool is_alive(uint32_t candidate) {
    return candidate >= ZC_FIRST_CANDIDATE;
}

zc_level_builder zc_level_builder_new(zc_context *ctx, const zc_machine *machine,
                                      zc_unreduced_zdd *zdd, zc_reporter *reporter) {
    return (zc_level_builder){.zdd = zdd,
                              .reporter = reporter,
                              .decision = zc_decision_new(ctx, machine),
                              .buffer = zc_buffers_new(ctx, 1, machine->stride),
                              .set = {.key_words = machine->key_words, .stride = machine->stride}};
}

void zc_level_builder_free(zc_context *ctx, zc_level_builder *l) {
    zc_state_set_free(ctx, &l->set);
    zc_free(ctx, l->decision.summaries);
    zc_free(ctx, l->buffer);
    zc_free(ctx, l->candidates.data);
    zc_free(ctx, l->waiting.data);
    zc_free(ctx, l->state_of.data);
    zc_free(ctx, l->node_of.data);
    zc_free(ctx, l->children.data);
}

void zc_take_records(zc_context *ctx, zc_level_builder *l, const zc_word *records, size_t count) {
    const size_t stride = l->set.stride;
    l->last = (zc_node_run){0};
    l->candidates.count = l->waiting.count = count;
    ZC_RESERVE(ctx, l->candidates, count * stride);
    ZC_RESERVE(ctx, l->waiting, count);
    for (size_t i = 0; i < count; i++, records += stride + 1) {
        ZC_UNROLLED(stride, zc_copy_words, l->candidates.data + i * stride, records);
        zc_tag tag = {.word = records[stride]};
        l->waiting.data[i] = (zc_waiting){tag.destination, candidate_number(i)};
    }
}

// The i-th branch that has no node yet: the older ones, then those of the last level.
static inline zc_waiting open_branch(const zc_level_builder *l, size_t i) {
    if (i < l->waiting.count)
        return l->waiting.data[i];
    zc_node *branch = (zc_node *)l->last.branches + (i - l->waiting.count);
    return (zc_waiting){branch, *branch};
}

static size_t open_branch_count(const zc_level_builder *l) {
    return l->waiting.count + 2 * (size_t)l->last.count;
}

zc_words zc_give_records(zc_context *ctx, const zc_level_builder *l) {
    const size_t stride = l->set.stride;
    zc_words records = {0};
    ZC_RESERVE(ctx, records, open_branch_count(l) * (stride + 1));
    for (size_t i = 0; i < open_branch_count(l); i++) {
        zc_waiting open = open_branch(l, i);
        bool alive = is_alive(open.candidate);
        size_t index = choose(alive, open.candidate - ZC_FIRST_CANDIDATE, 0);
        *open.branch = ZC_BOTTOM;
        ZC_UNROLLED(stride, zc_copy_words, records.data + records.count,
                    l->candidates.data + index * stride);
        records.data[records.count + stride] = (zc_tag){.destination = open.branch}.word;
        records.count += alive * (stride + 1);
    }
    return records;
}

// Pruned candidates go to one more state after the last, whose node is ⊥.
static void merge_candidates(zc_context *ctx, zc_level_builder *l) {
    const size_t count = l->candidates.count;
    ZC_RESERVE(ctx, l->state_of, ZC_FIRST_CANDIDATE + count);
    zc_state_set_clear(&l->set, count);
    zc_state_set_enter(ctx, &l->set, l->candidates.data, l->set.stride, count,
                       l->state_of.data + ZC_FIRST_CANDIDATE);
    const uint32_t states = (uint32_t)l->set.states.count;
    for (size_t fate = 0; fate < ZC_FIRST_CANDIDATE; fate++)
        l->state_of.data[fate] = states;
    ZC_RESERVE(ctx, l->node_of, (size_t)states + 1);
    ZC_RESERVE(ctx, l->children, (size_t)states + 1);
    l->node_of.data[states] = ZC_BOTTOM;
    l->children.data[states] = (zc_branch){0};
}

// Makes candidates of the buffer's survivors, and returns how many there are. `children` points at
// the low or the high of a row of branches, so it advances by two.
ZC_KERNEL size_t keep_children(zc_level_builder *l, const zc_batch_buffer *buffer,
                               zc_node *children, size_t stride) {
    const zc_word *child = buffer->states;
    zc_word *candidates = l->candidates.data;
    const size_t before = l->candidates.count;
    size_t count = before;
    for (size_t i = 0, end = buffer->count; i < end; i++, child += stride) {
        const zc_fate fate = buffer->fates[i];
        const bool alive = fate == ZC_ALIVE;
        zc_copy_words(candidates + count * stride, child, stride);
        // A live one's fate is 0, and adds nothing.
        children[2 * i] = choose(alive, candidate_number(count), 0) + fate;
        count += alive;
    }
    l->candidates.count = count;
    return count - before;
}

// Returns how many states can take the item.
static size_t make_children(zc_context *ctx, zc_level_builder *l, uint32_t depth) {
    const size_t stride = l->set.stride;
    const size_t count = l->set.states.count;
    size_t takers = 0;
    zc_decision_aim(ctx, &l->decision, 2 * depth + 2);
    l->candidates.count = 0;
    ZC_RESERVE(ctx, l->candidates, (2 * count + 1) * stride);
    for (size_t first = 0; first < count; first += ZC_BATCH_LIMIT) {
        for (int chosen = 0; chosen < 2; chosen++) {
            zc_buffer_load(l->buffer, l->set.states.data + first * stride,
                           ZC_MIN(count - first, ZC_BATCH_LIMIT));
            zc_decide(ctx, &l->decision, chosen, l->buffer);
            zc_node *children = (zc_node *)(l->children.data + first) + chosen;
            size_t survivors = ZC_UNROLLED(stride, keep_children, l, l->buffer, children);
            if (chosen)
                takers += survivors;
        }
        zc_poll(ctx);
    }
    return takers;
}

// Gives nodes to `count` states: all of them, or if it `skips`, those that can take the item.
static zc_node_run make_nodes(zc_context *ctx, zc_level_builder *l, uint32_t count, bool skips) {
    zc_node_run run = zc_new_run(ctx, l->zdd, count);
    const zc_branch *children = l->children.data;
    uint32_t *node_of = l->node_of.data;
    size_t state = 0;
    for (uint32_t made = 0; made < count; state++) {
        bool has_node = !skips | is_alive(children[state].high);
        run.branches[made] = children[state];
        node_of[state] = choose(has_node, run.base + made, ZC_NONE);
        made += has_node;
    }
    for (; state < l->set.states.count; state++)
        node_of[state] = ZC_NONE;
    return run;
}

// Points each open branch at its state's node. If that has none, the branch waits on for the
// candidate of skipping the item.
static void point_branches(zc_context *ctx, zc_level_builder *l) {
    const size_t count = open_branch_count(l);
    ZC_RESERVE(ctx, l->waiting, count + 1);
    const zc_level_builder fixed = *l; // a copy, which no store in the loop can change
    size_t waiting = 0;
    for (size_t i = 0; i < count; i++) {
        zc_waiting open = open_branch(&fixed, i);
        uint32_t state = fixed.state_of.data[open.candidate];
        *open.branch = fixed.node_of.data[state];
        fixed.waiting.data[waiting] = (zc_waiting){open.branch, fixed.children.data[state].low};
        waiting += fixed.node_of.data[state] == ZC_NONE;
    }
    l->waiting.count = waiting;
}

// In a traced search there is one group, so run i is level i.
static zc_step step_along(const zc_level_builder *l, const zc_node *branch, uint32_t depth) {
    zc_step step = zc_blank_step();
    while (depth-- > 0) {
        const zc_node_run *run = &l->zdd->runs.data[depth];
        size_t place = ((uintptr_t)branch - (uintptr_t)run->branches) / sizeof *branch;
        if (place / 2 < run->count) {
            step.from = zc_label_at(l->reporter, 2 * depth, (uint32_t)(place / 2));
            step.item = l->decision.machine->tree->vnodes[2 * depth + 1].item;
            step.chosen = place % 2;
        }
    }
    return step;
}

static void trace_branches(zc_context *ctx, const zc_level_builder *l, uint32_t depth,
                           uint32_t base) {
    bool *seen = ZC_NEW(ctx, bool, l->set.states.count + 1);
    for (size_t i = 0; i < open_branch_count(l); i++) {
        zc_waiting open = open_branch(l, i);
        uint32_t state = l->state_of.data[open.candidate];
        zc_step step = step_along(l, open.branch, depth);
        if (!is_alive(open.candidate)) {
            step.fate = (zc_fate)open.candidate;
        } else if (l->node_of.data[state] == ZC_NONE) {
            step.outcome = ZC_STEP_SKIPPED;
        } else {
            step.outcome = seen[state] ? ZC_STEP_MERGED : ZC_STEP_NEW;
            step.to.number = l->node_of.data[state] - base;
        }
        seen[state] = true;
        zc_trace_step(ctx, l->reporter, step, 2 * depth,
                      l->set.states.data + state * l->set.stride);
    }
    zc_free(ctx, seen);
}

// Branches that wait are handled at every level, so now and then they are given nodes after all.
static bool too_many_wait(const zc_level_builder *l, uint32_t depth) {
    return depth % ZC_WAITING_CHECK_LEVELS == 0 &&
           l->waiting.count > ZC_WAITING_PER_STATE * l->set.states.count + ZC_WAITING_SPARE;
}

zc_node_run zc_build_level(zc_context *ctx, zc_level_builder *l, uint32_t depth, bool lookahead) {
    merge_candidates(ctx, l);
    const size_t states = l->set.states.count;
    zc_node_run run = {.base = ZC_EPSILON};
    if (2 * depth < zc_vtree_root(l->decision.machine->tree)) {
        bool skips = lookahead && depth > 0 && !too_many_wait(l, depth);
        size_t takers = make_children(ctx, l, depth);
        run = make_nodes(ctx, l, (uint32_t)(skips ? takers : states), skips);
    } else if (states) {
        assert(states == 1 && "all that pass the last item have one state");
        l->node_of.data[0] = ZC_EPSILON;
        l->children.data[0] = (zc_branch){0};
    }
    if (zc_traces_steps(l->reporter))
        trace_branches(ctx, l, depth, run.base);
    point_branches(ctx, l);
    return l->last = run;
}
