#include "runtime/engines/merging_search/merges.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/engines/shared/states/pair_merge.h"
#include "runtime/engines/shared/states/sharded_set.h"
#include "runtime/tuning.h"

typedef struct recorder {
    const zc_machine *machine;
    uint32_t most_states;
    zc_reporter *reporter;
    zc_batch_buffer *buffers; // ZC_PAIR_BUFFERS for each worker
    zc_sharded_set *sharded;
    zc_pair_merge merge;
    zc_merge_list *pieces; // by task
} recorder;

typedef struct recording {
    const recorder *shared;
    zc_merge_list piece;
    zc_outbox *outbox;
} recording;

static void trace_merges(zc_context *ctx, const recorder *r, const zc_batch_buffer *buffer) {
    const zc_vnode *vnode = &r->machine->tree->vnodes[r->merge.node];
    for (size_t i = 0; i < buffer->count; i++) {
        zc_step step = zc_blank_step();
        step.from = zc_label_at(r->reporter, vnode->left, buffer->tags[i].left);
        step.with = zc_label_at(r->reporter, vnode->right, buffer->tags[i].right);
        step.fate = buffer->fates[i];
        zc_trace_step(ctx, r->reporter, step, r->merge.node, buffer->states + i * buffer->stride);
    }
}

static void record(zc_context *ctx, void *argument, zc_batch_buffer *buffer) {
    recording *own = argument;
    if (zc_traces_steps(own->shared->reporter))
        trace_merges(ctx, own->shared, buffer);
    zc_buffer_drop_pruned(buffer);
    zc_merge *merges = own->piece.data + own->piece.count;
    for (size_t i = 0; i < buffer->count; i++) {
        merges[i] = (zc_merge){buffer->tags[i].left, buffer->tags[i].right, 0};
        buffer->tags[i].destination = &merges[i].merged;
    }
    own->piece.count += buffer->count;
    zc_send(ctx, own->outbox, buffer);
}

static void produce(zc_context *ctx, void *engine, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    recorder *r = engine;
    recording own = {r, {ZC_NEW_UNSET(ctx, zc_merge, r->merge.tasks.data[task].pairs), 0}, outbox};
    zc_pair_merge_run(ctx, &r->merge, task, r->buffers + (size_t)worker * ZC_PAIR_BUFFERS, record,
                      &own);
    r->pieces[task] = own.piece;
}

static void redeem_piece(zc_context *ctx, void *engine, size_t index, unsigned worker) {
    (void)worker;
    const recorder *r = engine;
    const zc_numbering *numbering = zc_sharded_set_numbering(r->sharded);
    zc_merge_list *piece = &r->pieces[index];
    piece->data = zc_resize(ctx, piece->data, piece->count, sizeof *piece->data);
    for (size_t i = 0; i < piece->count; i++)
        piece->data[i].merged = zc_redeem(numbering, piece->data[i].merged);
}

static zc_states merge_children(zc_context *ctx, recorder *r, uint32_t node, zc_states left,
                                zc_states right, zc_merges *merges) {
    r->merge = zc_pair_merge_new(ctx, r->machine, node, left, right);
    if (r->most_states < UINT32_MAX &&
        r->merge.pairs > (uint64_t)r->most_states * ZC_PRECOMPILE_PAIRS_PER_STATE)
        zc_fail(ctx, ZC_OUT_OF_STEPS, "too many merges");
    r->pieces = ZC_NEW(ctx, zc_merge_list, r->merge.tasks.count);
    *merges = (zc_merges){r->merge.tasks.count, r->pieces};
    zc_sharded_set_fill(ctx, r->sharded,
                        &(zc_fill){r, produce, zc_deliver_tickets, merges->piece_count,
                                   r->merge.expected, zc_traces_steps(r->reporter)});
    zc_pair_merge_free(ctx, &r->merge);
    zc_free(ctx, left.words);
    zc_free(ctx, right.words);
    zc_parallel_for(ctx, merges->piece_count, redeem_piece, r);
    return zc_sharded_set_states(ctx, r->sharded);
}

static void trace_leaf(zc_context *ctx, const recorder *r, uint32_t leaf, zc_states states,
                       uint32_t skipping) {
    if (!zc_traces_steps(r->reporter))
        return;
    uint32_t item = r->machine->tree->vnodes[leaf].item;
    for (uint32_t i = 0; i < states.count; i++) {
        zc_step step = zc_blank_step();
        step.item = item < r->machine->item_count ? item : ZC_NONE;
        step.chosen = i >= skipping;
        step.to.number = i;
        zc_trace_step(ctx, r->reporter, step, leaf, states.words + (size_t)i * r->machine->stride);
    }
}

zc_merged_node *zc_record_merges(zc_context *ctx, const zc_machine *machine, uint32_t most_states,
                                 zc_reporter *reporter) {
    const zc_vtree *tree = machine->tree;
    size_t buffer_count = (size_t)zc_context_settings(ctx)->threads * ZC_PAIR_BUFFERS;
    recorder r = {.machine = machine,
                  .most_states = most_states,
                  .reporter = reporter,
                  .buffers = zc_buffers_new(ctx, buffer_count, machine->stride),
                  .sharded = zc_sharded_set_new(ctx, machine->key_words, machine->stride)};
    zc_merged_node *nodes = ZC_NEW(ctx, zc_merged_node, tree->vnode_count);
    zc_states *states = ZC_NEW(ctx, zc_states, tree->vnode_count);
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        const zc_vnode *vnode = &tree->vnodes[node];
        if (zc_is_leaf(tree, node)) {
            states[node] = zc_leaf_states(ctx, machine, node, &nodes[node].skipping);
            trace_leaf(ctx, &r, node, states[node], nodes[node].skipping);
        } else {
            states[node] = merge_children(ctx, &r, node, states[vnode->left], states[vnode->right],
                                          &nodes[node].merges);
        }
        nodes[node].state_count = states[node].count;
        if (states[node].count > most_states)
            zc_fail(ctx, ZC_OUT_OF_STEPS, "too many states");
        zc_trace_states(reporter, node, states[node].count);
        if (most_states == UINT32_MAX)
            zc_advance(ctx, node, states[node].count);
    }
    zc_free(ctx, states[zc_vtree_root(tree)].words);
    zc_free(ctx, states);
    zc_sharded_set_free(ctx, r.sharded);
    zc_free(ctx, r.buffers);
    return nodes;
}

void zc_merges_free(zc_context *ctx, zc_merges *merges) {
    for (size_t p = 0; p < merges->piece_count; p++)
        zc_free(ctx, merges->pieces[p].data);
    zc_free(ctx, merges->pieces);
    *merges = (zc_merges){0};
}
