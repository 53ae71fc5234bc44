// A candidate is tagged with the two summaries that it came from, and its shard adds up the
// products of their counts.
#include "runtime/engines/counting/count_pairs.h"

#include "runtime/engines/counting/count_frontier.h"
#include "runtime/engines/shared/states/pair_merge.h"

#include <assert.h>

typedef struct counter {
    const zc_machine *machine;
    const zc_measure *measure;
    zc_frontier_counter *frontier;
    zc_batch_buffer *buffers; // ZC_PAIR_BUFFERS for each worker
    zc_sharded_set *sharded;
    zc_adder *adder;
    zc_pair_merge merge;
} counter;

static void send_survivors(zc_context *ctx, void *outbox, zc_batch_buffer *buffer) {
    zc_buffer_drop_pruned(buffer);
    zc_send(ctx, outbox, buffer);
}

static void produce(zc_context *ctx, void *engine, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    const counter *work = engine;
    zc_batch_buffer *buffers = work->buffers + (size_t)worker * ZC_PAIR_BUFFERS;
    zc_pair_merge_run(ctx, &work->merge, task, buffers, send_survivors, outbox);
}

static void consume(zc_context *ctx, void *engine, const zc_arrivals *arrivals) {
    zc_adder_add(ctx, ((counter *)engine)->adder, arrivals);
}

static zc_counted merge_children(zc_context *ctx, counter *work, uint32_t node, zc_counted left,
                                 zc_counted right) {
    work->merge = zc_pair_merge_new(ctx, work->machine, node, left.states, right.states);
    zc_adder_start(work->adder, &left.counts, &right.counts, work->merge.pairs);
    zc_sharded_set_fill(
        ctx, work->sharded,
        &(zc_fill){work, produce, consume, work->merge.tasks.count, work->merge.expected, false});
    zc_pair_merge_free(ctx, &work->merge);
    const zc_arenas lent[] = {zc_counted_release(ctx, &left), zc_counted_release(ctx, &right)};
    zc_counted merged = {.states = zc_sharded_set_states(ctx, work->sharded)};
    merged.counts = zc_adder_finish(ctx, work->adder, zc_sharded_set_numbering(work->sharded));
    zc_arenas_free(ctx, lent[0]);
    zc_arenas_free(ctx, lent[1]);
    return merged;
}

static zc_counted count_leaf(zc_context *ctx, const counter *work, uint32_t leaf) {
    const zc_machine *machine = work->machine;
    uint32_t skipping = 0;
    zc_states states = zc_leaf_states(ctx, machine, leaf, &skipping);
    return (zc_counted){states, zc_leaf_counts(ctx, work->measure, machine->tree->vnodes[leaf].item,
                                               skipping, states.count)};
}

static zc_counted take_child(zc_context *ctx, const counter *work, const zc_counted *done,
                             uint32_t child) {
    return zc_is_leaf(work->machine->tree, child) ? count_leaf(ctx, work, child) : done[child];
}

static zc_counted count_tree(zc_context *ctx, counter *work, uint64_t *peak) {
    const zc_vtree *tree = work->machine->tree;
    zc_counted *done = ZC_NEW(ctx, zc_counted, tree->vnode_count);
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        const zc_vnode *vnode = &tree->vnodes[node];
        if (zc_is_leaf(tree, node))
            continue;
        zc_counted counted = take_child(ctx, work, done, vnode->left);
        if (zc_adds_one_item(work->machine, node))
            node = zc_count_frontier(ctx, work->frontier, vnode->left, &counted, peak);
        else
            counted =
                merge_children(ctx, work, node, counted, take_child(ctx, work, done, vnode->right));
        done[node] = counted;
        *peak = ZC_MAX(*peak, counted.states.count);
        zc_advance(ctx, node, counted.states.count);
    }
    const zc_counted root = done[zc_vtree_root(tree)];
    zc_free(ctx, done);
    return root;
}

// On a linear vtree no leaf guesses, so one item after another is added up to the root.
static zc_counted count_in_cluster(zc_context *ctx, const counter *work, const zc_cluster *cluster,
                                   uint64_t *peak) {
    zc_counted counted = {0};
    uint32_t node = zc_resume_frontier(ctx, work->frontier, &counted, peak);
    if (node == ZC_NONE) {
        counted = count_leaf(ctx, work, 0);
        if (zc_own_rank(cluster->exchange) > 0)
            counted.states.count = 0;
        node = zc_count_frontier(ctx, work->frontier, 0, &counted, peak);
    }
    assert(node == zc_vtree_root(work->machine->tree));
    return counted;
}

static zc_total read_root(zc_context *ctx, const zc_measure *measure, const zc_counted *root) {
    assert(root->states.count <= 1 && "all that survive the root have one state");
    mp_limb_t *nothing = ZC_NEW(ctx, mp_limb_t, root->counts.width);
    const zc_limbs cell = {root->states.count ? root->counts.limbs : nothing, root->counts.width};
    const zc_total total = zc_tally_of(measure)->read(ctx, measure, cell);
    zc_free(ctx, nothing);
    return total;
}

zc_total zc_count_pairs(zc_context *ctx, const zc_machine *machine, const zc_measure *measure,
                        const zc_cluster *cluster, uint64_t *peak) {
    size_t buffer_count = (size_t)zc_context_settings(ctx)->threads * ZC_PAIR_BUFFERS;
    counter work = {.machine = machine,
                    .measure = measure,
                    .frontier = zc_frontier_counter_new(ctx, machine, measure, cluster),
                    .buffers = zc_buffers_new(ctx, buffer_count, machine->stride),
                    .sharded = zc_sharded_set_new(ctx, machine->key_words, machine->stride),
                    .adder = zc_adder_new(ctx, zc_tally_of(measure))};
    *peak = 0;
    zc_begin_stage(ctx, "counting", machine->tree->vnode_count);
    zc_counted root =
        cluster ? count_in_cluster(ctx, &work, cluster, peak) : count_tree(ctx, &work, peak);
    const zc_total total = read_root(ctx, measure, &root);
    zc_arenas_free(ctx, zc_counted_release(ctx, &root));
    zc_frontier_counter_free(ctx, work.frontier);
    zc_adder_free(ctx, work.adder);
    zc_sharded_set_free(ctx, work.sharded);
    zc_free(ctx, work.buffers);
    return total;
}
