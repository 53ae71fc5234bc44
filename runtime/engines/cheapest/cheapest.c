#include "runtime/engines/cheapest/cheapest.h"

#include "runtime/engines/cheapest/representatives.h"
#include "runtime/engines/shared/states/pair_merge.h"
#include "runtime/engines/shared/states/sharded_set.h"
#include "runtime/tuning.h"

// At a leaf, `left` says whether the item is taken.
typedef struct origin {
    uint32_t left, right;
} origin;

// The summaries at a node. Only their origins outlast the merge above it.
typedef struct table {
    zc_states states;
    int64_t *costs;
    origin *origins;
    uint32_t thinned_count; // the most that were left at the last thinnings below it
} table;

typedef struct way {
    int64_t cost;
    origin origin;
} way;

typedef struct shard_ways {
    ZC_ARRAY(way) ways; // by place
    char own_cache_line[40];
} shard_ways;

typedef struct finder {
    const zc_machine *machine;
    zc_account *account;
    table *tables;            // by node
    zc_batch_buffer *buffers; // ZC_PAIR_BUFFERS for each worker
    zc_sharded_set *sharded;
    shard_ways *shards;
    zc_pair_merge merge;
} finder;

static void send_unpruned(zc_context *ctx, void *outbox, zc_batch_buffer *buffer) {
    zc_buffer_drop_pruned(buffer);
    zc_send(ctx, outbox, buffer);
}

static void produce(zc_context *ctx, void *engine, size_t task, unsigned worker,
                    zc_outbox *outbox) {
    const finder *f = engine;
    zc_pair_merge_run(ctx, &f->merge, task, f->buffers + (size_t)worker * ZC_PAIR_BUFFERS,
                      send_unpruned, outbox);
}

static void keep_cheaper_ways(zc_context *ctx, void *engine, const zc_arrivals *arrivals) {
    const finder *f = engine;
    const zc_vnode *vnode = &f->machine->tree->vnodes[f->merge.node];
    const int64_t *left = f->tables[vnode->left].costs, *right = f->tables[vnode->right].costs;
    shard_ways *own = &f->shards[arrivals->shard];
    ZC_RESERVE(ctx, own->ways, arrivals->shard_size);
    while (own->ways.count < arrivals->shard_size)
        own->ways.data[own->ways.count++].cost = INT64_MAX;
    for (size_t i = 0; i < arrivals->count; i++) {
        const zc_tag tag = zc_arrival_tag(arrivals, i);
        const int64_t cost = left[tag.left] + right[tag.right];
        way *best = &own->ways.data[arrivals->places[i]];
        if (cost < best->cost)
            *best = (way){cost, {tag.left, tag.right}};
    }
}

static table table_for(zc_context *ctx, zc_states states) {
    return (table){states, ZC_NEW(ctx, int64_t, states.count), ZC_NEW(ctx, origin, states.count),
                   .thinned_count = ZC_THINNING_FEW_STATES};
}

static table leaf_table(zc_context *ctx, const zc_machine *machine, const int64_t *costs,
                        uint32_t leaf) {
    uint32_t skipping = 0;
    const table t = table_for(ctx, zc_leaf_states(ctx, machine, leaf, &skipping));
    for (uint32_t i = skipping; i < t.states.count; i++) {
        t.costs[i] = costs[machine->tree->vnodes[leaf].item];
        t.origins[i].left = true;
    }
    return t;
}

// Thinning costs more than a merge with a leaf, so there it waits until the states have multiplied.
static void thin(zc_context *ctx, const finder *f, table *t, uint32_t partners) {
    const uint32_t count = t->states.count;
    if (count <= ZC_THINNING_FEW_STATES ||
        (partners < ZC_THINNING_PARTNERS && count < ZC_THINNING_GROWTH * t->thinned_count))
        return;
    bool *needless = zc_find_needless(ctx, f->machine, t->states, t->costs, f->account);
    if (!needless)
        return;
    const size_t stride = f->machine->stride;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        memmove(t->states.words + kept * stride, t->states.words + i * stride,
                stride * sizeof(zc_word));
        t->costs[kept] = t->costs[i];
        t->origins[kept] = t->origins[i];
        kept += !needless[i];
    }
    t->states.count = t->thinned_count = kept;
    t->origins = zc_resize(ctx, t->origins, kept, sizeof *t->origins);
    zc_free(ctx, needless);
}

static table gather_ways(zc_context *ctx, const finder *f) {
    const table t = table_for(ctx, zc_sharded_set_states(ctx, f->sharded));
    for (uint32_t shard = 0, state = 0; state < t.states.count; shard++) {
        shard_ways *own = &f->shards[shard];
        for (size_t place = 0; place < own->ways.count; place++, state++) {
            t.costs[state] = own->ways.data[place].cost;
            t.origins[state] = own->ways.data[place].origin;
        }
        own->ways.count = 0;
    }
    return t;
}

static void keep_only_origins(zc_context *ctx, const table *t) {
    zc_free(ctx, t->states.words);
    zc_free(ctx, t->costs);
}

static table merge_tables(zc_context *ctx, finder *f, uint32_t node) {
    const zc_vnode *vnode = &f->machine->tree->vnodes[node];
    table *left = &f->tables[vnode->left], *right = &f->tables[vnode->right];
    thin(ctx, f, left, right->states.count);
    thin(ctx, f, right, left->states.count);
    f->merge = zc_pair_merge_new(ctx, f->machine, node, left->states, right->states);
    zc_debit(ctx, f->account, (double)f->merge.pairs);
    zc_sharded_set_fill(
        ctx, f->sharded,
        &(zc_fill){f, produce, keep_cheaper_ways, f->merge.tasks.count, f->merge.expected, false});
    zc_pair_merge_free(ctx, &f->merge);
    keep_only_origins(ctx, left);
    keep_only_origins(ctx, right);
    table merged = gather_ways(ctx, f);
    merged.thinned_count = ZC_MAX(left->thinned_count, right->thinned_count);
    return merged;
}

// From the one summary at the root.
static void trace_back(zc_context *ctx, const finder *f, zc_indexes *set) {
    const zc_vtree *tree = f->machine->tree;
    uint32_t *state_at = ZC_NEW(ctx, uint32_t, tree->vnode_count);
    for (uint32_t node = tree->vnode_count; node-- > 0;) {
        const origin from = f->tables[node].origins[state_at[node]];
        if (!zc_is_leaf(tree, node)) {
            state_at[tree->vnodes[node].left] = from.left;
            state_at[tree->vnodes[node].right] = from.right;
        } else if (from.left) {
            ZC_PUSH(ctx, *set, tree->vnodes[node].item);
        }
    }
    zc_free(ctx, state_at);
}

bool zc_find_cheapest(zc_context *ctx, const zc_machine *machine, const int64_t *costs,
                      zc_account *account, zc_indexes *set) {
    const zc_vtree *tree = machine->tree;
    const size_t workers = zc_context_settings(ctx)->threads;
    finder f = {machine,
                account,
                .tables = ZC_NEW(ctx, table, tree->vnode_count),
                .buffers = zc_buffers_new(ctx, workers * ZC_PAIR_BUFFERS, machine->stride),
                .sharded = zc_sharded_set_new(ctx, machine->key_words, machine->stride),
                .shards = ZC_NEW(ctx, shard_ways, ZC_SHARD_LIMIT)};
    zc_begin_stage(ctx, "cheapest set", tree->vnode_count);
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        f.tables[node] = zc_is_leaf(tree, node) ? leaf_table(ctx, machine, costs, node)
                                                : merge_tables(ctx, &f, node);
        zc_advance(ctx, node, f.tables[node].states.count);
    }
    const table *root = &f.tables[zc_vtree_root(tree)];
    const bool exists = root->states.count > 0;
    if (exists)
        trace_back(ctx, &f, set);
    keep_only_origins(ctx, root);
    for (uint32_t node = 0; node < tree->vnode_count; node++)
        zc_free(ctx, f.tables[node].origins);
    for (size_t shard = 0; shard < ZC_SHARD_LIMIT; shard++)
        zc_free(ctx, f.shards[shard].ways.data);
    zc_free(ctx, f.shards);
    zc_sharded_set_free(ctx, f.sharded);
    zc_free(ctx, f.buffers);
    zc_free(ctx, f.tables);
    return exists;
}
