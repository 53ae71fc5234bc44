// Each level's nodes are its distinct contexts. A candidate for the next level is tagged with the
// branch that is to point at it.
//
// With lookahead (section 4.1), a candidate that cannot take the next item gets no node there.
// It skips the item at once and waits, with its tag, for the level after.
#include "runtime/build/frontier.h"

#include "runtime/build/decision.h"
#include "runtime/build/unreduced.h"

// Waiting candidates are not merged, so now and then a crowd of them is given nodes after all.
enum { CROWD_CHECK_LEVELS = 16, TRAYS = 3 };

// The candidates that one task left waiting.
typedef struct queue {
    ZC_ARRAY(zc_word) states;
    ZC_ARRAY(zc_tag) tags;
} queue;

typedef ZC_ARRAY(queue) queues;

typedef struct search {
    const zc_machine *machine;
    zc_tracer *tracer;
    zc_tray *trays; // TRAYS for each worker
    zc_pool *pool;
    zc_unreduced zdd;
    zc_states states; // of the last level
    zc_decision decision, next_decision;
    uint32_t node; // the merge node that the candidates belong to
    bool looks_ahead;
    queues waiting, next_waiting; // by task
    size_t task_count, next_task_count;
} search;

static void trace_candidate(zc_context *ctx, const search *s, const zc_tray *tray, size_t i,
                            zc_step step, uint32_t node) {
    uintptr_t destination = (uintptr_t)tray->tags[i].destination;
    for (uint32_t depth = 0; depth < s->zdd.levels.count; depth++) {
        const zc_level *level = &s->zdd.levels.data[depth];
        size_t branch = (destination - (uintptr_t)level->branches) / sizeof(zc_node);
        if (branch / 2 < level->count) {
            step.from = zc_label_at(s->tracer, 2 * depth, (uint32_t)(branch / 2));
            step.item = s->machine->tree->vnodes[2 * depth + 1].item;
            step.chosen = branch % 2;
        }
    }
    zc_trace_step(ctx, s->tracer, step, node, tray->states + i * tray->stride);
}

static void trace_pruned(zc_context *ctx, const search *s, const zc_tray *tray, uint32_t node) {
    zc_step step = zc_blank_step();
    for (size_t i = 0; zc_traces_steps(s->tracer) && i < tray->count; i++)
        if ((step.fate = tray->fates[i]))
            trace_candidate(ctx, s, tray, i, step, node);
}

static void trace_all(zc_context *ctx, const search *s, const zc_tray *tray,
                      zc_step_outcome outcome) {
    zc_step step = zc_blank_step();
    step.outcome = outcome;
    for (size_t i = 0; zc_traces_steps(s->tracer) && i < tray->count; i++)
        trace_candidate(ctx, s, tray, i, step, s->node);
}

static void enqueue(zc_context *ctx, queue *waiting, const zc_tray *tray) {
    size_t words = tray->count * tray->stride;
    ZC_RESERVE(ctx, waiting->states, waiting->states.count + words);
    ZC_RESERVE(ctx, waiting->tags, waiting->tags.count + tray->count);
    memcpy(waiting->states.data + waiting->states.count, tray->states, words * sizeof(zc_word));
    memcpy(waiting->tags.data + waiting->tags.count, tray->tags, tray->count * sizeof(zc_tag));
    waiting->states.count += words;
    waiting->tags.count += tray->count;
}

// Sends the candidates in trays[0] to the pool, or has them wait.
static void settle(zc_context *ctx, const search *s, zc_tray *trays, queue *waiting,
                   zc_outbox *outbox) {
    zc_tray *candidates = &trays[0];
    zc_tray *trial = &trays[1];
    zc_tray *skipping = &trays[2];
    if (s->looks_ahead) {
        zc_tray_load(trial, candidates->states, candidates->count);
        zc_decide(ctx, &s->next_decision, true, trial);
        skipping->count = 0;
        zc_tray_sift(skipping, candidates, trial->fates, false);
        zc_tray_sift(candidates, candidates, trial->fates, true);
        trace_all(ctx, s, skipping, ZC_STEP_SKIPPED);
        zc_decide(ctx, &s->next_decision, false, skipping);
        trace_pruned(ctx, s, skipping, s->next_decision.node);
        zc_tray_sift(skipping, skipping, skipping->fates, true);
        enqueue(ctx, waiting, skipping);
    }
    trace_all(ctx, s, candidates, ZC_STEP_NEW);
    zc_send(ctx, outbox, candidates);
}

// Puts the children of some nodes of the last level in trays[0].
static void branch(zc_context *ctx, const search *s, size_t first, size_t count, zc_tray *trays) {
    zc_branch *branches = s->zdd.levels.data[s->zdd.levels.count - 1].branches + first;
    zc_tray *children = &trays[1];
    trays[0].count = 0;
    for (int chosen = 0; chosen < 2; chosen++) {
        zc_tray_load(children, s->states.words + first * children->stride, count);
        for (size_t i = 0; i < count; i++)
            children->tags[i].destination = chosen ? &branches[i].high : &branches[i].low;
        zc_decide(ctx, &s->decision, chosen, children);
        trace_pruned(ctx, s, children, s->node);
        zc_tray_sift(&trays[0], children, children->fates, true);
    }
}

static size_t waiting_count(const search *s) {
    size_t count = 0;
    for (size_t task = 0; task < s->task_count; task++)
        count += s->waiting.data[task].tags.count;
    return count;
}

// A task takes its share of the last level's nodes, and of the queues.
static void produce(zc_context *ctx, void *builder, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    search *s = builder;
    zc_tray *trays = s->trays + (size_t)worker * TRAYS;
    queue next = s->next_waiting.data[task];
    next.states.count = next.tags.count = 0;
    for (size_t q = task; q < s->task_count; q += s->next_task_count) {
        const queue *waiting = &s->waiting.data[q];
        for (size_t i = 0; i < waiting->tags.count; i += ZC_BATCH_LIMIT) {
            size_t count = ZC_MIN(waiting->tags.count - i, ZC_BATCH_LIMIT);
            zc_tray_load(trays, waiting->states.data + i * trays->stride, count);
            memcpy(trays->tags, waiting->tags.data + i, count * sizeof(zc_tag));
            settle(ctx, s, trays, &next, outbox);
        }
    }
    size_t at_once = zc_traces_steps(s->tracer) ? 1 : ZC_BATCH_LIMIT / 2;
    size_t end = s->states.count * (task + 1) / s->next_task_count;
    for (size_t i = s->states.count * task / s->next_task_count; i < end; i += at_once) {
        branch(ctx, s, i, ZC_MIN(end - i, at_once), trays);
        settle(ctx, s, trays, &next, outbox);
    }
    s->next_waiting.data[task] = next;
}

static void produce_root(zc_context *ctx, void *builder, size_t task, unsigned worker,
                         zc_outbox *outbox) {
    (void)task;
    search *s = builder;
    zc_tray *trays = s->trays + (size_t)worker * TRAYS;
    trays->count = zc_machine_leaf(ctx, s->machine, (zc_move){0}, trays->states) == ZC_ALIVE;
    trays->tags[0].destination = &s->zdd.root;
    settle(ctx, s, trays, &s->next_waiting.data[0], outbox);
}

static void consume(zc_context *ctx, void *builder, const zc_arrivals *arrivals) {
    (void)ctx;
    const uint32_t base = ((const search *)builder)->zdd.end;
    for (size_t i = 0; i < arrivals->count; i++)
        *zc_arrival_tag(arrivals, i).destination = base + zc_arrival_ticket(arrivals, i);
}

static void build_level(zc_context *ctx, search *s, uint32_t depth, bool lookahead) {
    size_t waiting = waiting_count(s);
    size_t sources = s->states.count + waiting;
    bool is_last = 2 * depth == zc_vtree_root(s->machine->tree);
    bool crowded = depth % CROWD_CHECK_LEVELS == 0 && waiting > 4 * (size_t)s->states.count + 8;
    s->node = 2 * depth;
    s->looks_ahead = lookahead && depth > 0 && !is_last && !crowded;
    zc_decision spent = s->decision;
    s->decision = s->next_decision;
    s->next_decision = spent;
    if (!is_last)
        zc_decision_aim(ctx, &s->next_decision, 2 * depth + 2);

    s->next_task_count = sources / zc_task_size(sources) + 1;
    while (s->next_waiting.count < s->next_task_count)
        ZC_PUSH(ctx, s->next_waiting, (queue){0});
    zc_pool_fill(ctx, s->pool,
                 &(zc_fill){s, depth ? produce : produce_root, consume, s->next_task_count, sources,
                            zc_traces_steps(s->tracer)});
    queues emptied = s->waiting;
    s->waiting = s->next_waiting;
    s->next_waiting = emptied;
    s->task_count = s->next_task_count;

    zc_free(ctx, s->states.words);
    s->states = zc_pool_states(ctx, s->pool);
    zc_add_level(ctx, &s->zdd, zc_pool_numbering(s->pool));
    zc_trace_states(s->tracer, s->node, s->states.count);
}

static void free_queues(zc_context *ctx, queues *all) {
    for (size_t i = 0; i < all->count; i++) {
        zc_free(ctx, all->data[i].states.data);
        zc_free(ctx, all->data[i].tags.data);
    }
    zc_free(ctx, all->data);
}

zc_diagram *zc_frontier_search(zc_context *ctx, const zc_schedule *schedule,
                               const zc_machine *machine, bool lookahead, const zc_trace *trace,
                               uint64_t *unreduced) {
    const size_t stride = machine->stride;
    const uint32_t item_count = schedule->vtree->item_count;
    zc_word *summaries = ZC_NEW(ctx, zc_word, 4 * stride);
    search s = {.machine = machine,
                .tracer = zc_tracer_for(ctx, trace, schedule, machine),
                .trays =
                    zc_trays_new(ctx, (size_t)zc_context_settings(ctx)->threads * TRAYS, stride),
                .pool = zc_pool_new(ctx, machine->key_words, stride),
                .zdd = {.end = 1},
                .decision = {.machine = machine, .summaries = summaries},
                .next_decision = {.machine = machine, .summaries = summaries + 2 * stride}};
    *unreduced = 0;
    zc_begin_stage(ctx, "frontier search", item_count);
    for (uint32_t depth = 0; depth <= item_count; depth++) {
        *unreduced += s.states.count;
        build_level(ctx, &s, depth, lookahead);
        zc_advance(ctx, depth, s.states.count);
    }
    zc_pool_free(ctx, s.pool);
    free_queues(ctx, &s.waiting);
    free_queues(ctx, &s.next_waiting);
    zc_free(ctx, s.states.words);
    zc_free(ctx, s.trays);
    zc_free(ctx, summaries);
    zc_diagram *diagram = zc_reduce_levels(ctx, &s.zdd, schedule->vtree, s.tracer);
    zc_tracer_free(ctx, s.tracer);
    return diagram;
}
