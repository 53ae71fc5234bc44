#include "runtime/engines/merging_search/merges.h"

#include "runtime/base/parallel.h"
#include "runtime/engines/shared/states/pair_join.h"
#include "runtime/engines/shared/states/sharded_set.h"

enum { PAIRS_PER_STATE = 128 };

typedef struct recorder {
    const zc_machine *machine;
    uint32_t most_states;
    zc_tracer *tracer;
    zc_tray *trays; // ZC_JOIN_TRAYS for each worker
    zc_pool *pool;
    zc_pair_join join;
    zc_merge_list *pieces; // by task
} recorder;

typedef struct recording {
    const recorder *shared;
    zc_merge_list piece;
    zc_outbox *outbox;
} recording;

static void trace_merges(zc_context *ctx, const recorder *r, const zc_tray *tray) {
    const zc_vnode *vnode = &r->machine->tree->vnodes[r->join.node];
    for (size_t i = 0; i < tray->count; i++) {
        zc_step step = zc_blank_step();
        step.from = zc_label_at(r->tracer, vnode->left, tray->tags[i].left);
        step.with = zc_label_at(r->tracer, vnode->right, tray->tags[i].right);
        step.fate = tray->fates[i];
        zc_trace_step(ctx, r->tracer, step, r->join.node, tray->states + i * tray->stride);
    }
}

static void record(zc_context *ctx, void *argument, zc_tray *tray) {
    recording *own = argument;
    if (zc_traces_steps(own->shared->tracer))
        trace_merges(ctx, own->shared, tray);
    zc_tray_sift(tray);
    zc_merge *merges = own->piece.data + own->piece.count;
    for (size_t i = 0; i < tray->count; i++) {
        merges[i] = (zc_merge){tray->tags[i].left, tray->tags[i].right, 0};
        tray->tags[i].destination = &merges[i].merged;
    }
    own->piece.count += tray->count;
    zc_send(ctx, own->outbox, tray);
}

static void produce(zc_context *ctx, void *builder, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    recorder *r = builder;
    recording own = {r, {ZC_NEW_UNSET(ctx, zc_merge, r->join.tasks.data[task].pairs), 0}, outbox};
    zc_join_run(ctx, &r->join, task, r->trays + (size_t)worker * ZC_JOIN_TRAYS, record, &own);
    r->pieces[task] = own.piece;
}

static void redeem_piece(zc_context *ctx, void *builder, size_t index, unsigned worker) {
    (void)worker;
    const recorder *r = builder;
    const zc_numbering *numbering = zc_pool_numbering(r->pool);
    zc_merge_list *piece = &r->pieces[index];
    piece->data = zc_resize(ctx, piece->data, piece->count, sizeof *piece->data);
    for (size_t i = 0; i < piece->count; i++)
        piece->data[i].merged = zc_redeem(numbering, piece->data[i].merged);
}

static zc_states merge_children(zc_context *ctx, recorder *r, uint32_t node, zc_states left,
                                zc_states right, zc_merges *merges) {
    r->join = zc_join_new(ctx, r->machine, node, left, right);
    if (r->most_states < UINT32_MAX && r->join.pairs > (uint64_t)r->most_states * PAIRS_PER_STATE)
        zc_fail(ctx, ZC_OUT_OF_STEPS, "too many merges");
    r->pieces = ZC_NEW(ctx, zc_merge_list, r->join.tasks.count);
    *merges = (zc_merges){r->join.tasks.count, r->pieces};
    zc_pool_fill(ctx, r->pool,
                 &(zc_fill){r, produce, zc_deliver_tickets, merges->piece_count, r->join.expected,
                            zc_traces_steps(r->tracer)});
    zc_join_free(ctx, &r->join);
    zc_free(ctx, left.words);
    zc_free(ctx, right.words);
    zc_parallel_for(ctx, merges->piece_count, redeem_piece, r);
    return zc_pool_states(ctx, r->pool);
}

static void trace_leaf(zc_context *ctx, const recorder *r, uint32_t leaf, zc_states states,
                       uint32_t skipping) {
    uint32_t item = r->machine->tree->vnodes[leaf].item;
    for (uint32_t i = 0; zc_traces_steps(r->tracer) && i < states.count; i++) {
        zc_step step = zc_blank_step();
        step.item = item < r->machine->item_count ? item : ZC_NONE;
        step.chosen = i >= skipping;
        step.to.number = i;
        zc_trace_step(ctx, r->tracer, step, leaf, states.words + (size_t)i * r->machine->stride);
    }
}

zc_merged_node *zc_record_merges(zc_context *ctx, const zc_machine *machine, uint32_t most_states,
                                 zc_tracer *tracer) {
    const zc_vtree *tree = machine->tree;
    size_t tray_count = (size_t)zc_context_settings(ctx)->threads * ZC_JOIN_TRAYS;
    recorder r = {.machine = machine,
                  .most_states = most_states,
                  .tracer = tracer,
                  .trays = zc_trays_new(ctx, tray_count, machine->stride),
                  .pool = zc_pool_new(ctx, machine->key_words, machine->stride)};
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
        zc_trace_states(tracer, node, states[node].count);
        if (most_states == UINT32_MAX)
            zc_advance(ctx, node, states[node].count);
    }
    zc_free(ctx, states[zc_vtree_root(tree)].words);
    zc_free(ctx, states);
    zc_pool_free(ctx, r.pool);
    zc_free(ctx, r.trays);
    return nodes;
}

void zc_merges_free(zc_context *ctx, zc_merges *merges) {
    for (size_t p = 0; p < merges->piece_count; p++)
        zc_free(ctx, merges->pieces[p].data);
    zc_free(ctx, merges->pieces);
    *merges = (zc_merges){0};
}
