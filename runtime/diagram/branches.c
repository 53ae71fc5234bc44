// Reduces a whole level of a ZDD at once. Each thread takes the branches of one hash shard and
// finds the first that equals each; one pass then numbers those firsts and packs them in place.
#include "runtime/base/threads/parallel.h"
#include "runtime/diagram/reduce.h"
#include "runtime/diagram/writer.h"

#include <assert.h>

enum {
    BATCH = 128,             // branches whose slots are fetched from memory together
    SHARD_MINIMUM = 1 << 15, // fewer branches are not worth a thread
    SHARD_LIMIT = 8,         // every shard scans the whole level, so more gain nothing
};

typedef struct level {
    const zc_branch *branches;
    uint32_t count, item, shard_count;
    uint32_t *first_equal; // by branch, unless it is trimmed
} level;

// A slot is 0 when free. Else its low bits hold an index plus 1, and its spare bits some of the
// hash, so that a collision seldom costs a look at the branch.
typedef struct shard {
    uint32_t *slots;
    size_t slot_count;
    uint32_t index_mask;
} shard;

typedef struct candidate {
    uint32_t index, hash;
} candidate;

static uint32_t scale(uint32_t hash, size_t range) {
    return (uint32_t)(((uint64_t)hash * range) >> 32);
}

static uint32_t find_first(shard table, const zc_branch *branches, candidate sought) {
    uint32_t tag = (sought.hash * 0x9e3779b1) & ~table.index_mask;
    for (size_t i = scale(sought.hash, table.slot_count);;
         i = i + 1 < table.slot_count ? i + 1 : 0) {
        uint32_t slot = table.slots[i];
        if (!slot) {
            table.slots[i] = tag | (sought.index + 1);
            return sought.index;
        }
        uint32_t index = (slot & table.index_mask) - 1;
        if ((slot & ~table.index_mask) == tag &&
            zc_branch_key(branches[index]) == zc_branch_key(branches[sought.index]))
            return index;
    }
}

// Picks the shard's branches from one batch without a jump, which could not be predicted.
static uint32_t pick(const level *work, size_t shard_index, size_t begin, candidate *picked) {
    uint32_t count = 0;
    size_t end = ZC_MIN(begin + BATCH, work->count);
    for (size_t i = begin; i < end; i++) {
        uint64_t hash = zc_mix(zc_branch_key(work->branches[i]));
        picked[count] = (candidate){(uint32_t)i, (uint32_t)(hash >> 32)};
        count += (scale((uint32_t)hash, work->shard_count) == shard_index) &
                 (work->branches[i].high != ZC_BOTTOM);
    }
    return count;
}

static void search_shard(zc_context *ctx, void *argument, size_t shard_index, unsigned worker) {
    (void)worker;
    const level *work = argument;
    // Even a shard that drew every branch would leave a slot free.
    size_t slot_count = ZC_MAX(work->count, 3 * (size_t)work->count / work->shard_count) + 1;
    shard table = {.slot_count = ZC_MIN(slot_count, UINT32_MAX),
                   .index_mask = UINT32_MAX >> __builtin_clz(work->count)};
    table.slots = ZC_NEW(ctx, uint32_t, table.slot_count);
    for (size_t begin = 0; begin < work->count; begin += BATCH) {
        candidate picked[BATCH];
        uint32_t count = pick(work, shard_index, begin, picked);
        for (uint32_t i = 0; i < count; i++)
            __builtin_prefetch(&table.slots[scale(picked[i].hash, table.slot_count)], 1);
        for (uint32_t i = 0; i < count; i++)
            work->first_equal[picked[i].index] = find_first(table, work->branches, picked[i]);
    }
    zc_free(ctx, table.slots);
}

void zc_reduce_branches(zc_context *ctx, zc_diagram *diagram, uint32_t vnode, zc_branch *branches,
                        size_t count, zc_node *nodes) {
    assert(zc_decides_item(diagram->vtree, vnode));
    zc_check_node_room(ctx, diagram->node_end + count);
    size_t shard_count = ZC_MIN(zc_context_settings(ctx)->threads, count / SHARD_MINIMUM);
    level work = {.branches = branches,
                  .count = (uint32_t)count,
                  .item = zc_decided_item(diagram->vtree, vnode),
                  .shard_count = (uint32_t)ZC_MAX(1, ZC_MIN(shard_count, SHARD_LIMIT)),
                  .first_equal = nodes};
    if (count)
        zc_parallel_for(ctx, work.shard_count, search_shard, &work);

    zc_node first = diagram->node_end;
    uint32_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        zc_node trimmed = zc_trim_branch(branches[i], work.item);
        if (trimmed != ZC_NONE) {
            nodes[i] = trimmed;
        } else if (nodes[i] == i) {
            branches[kept] = branches[i];
            nodes[i] = first + kept++;
        } else {
            nodes[i] = nodes[nodes[i]];
        }
    }
    branches = zc_resize(ctx, branches, kept, sizeof *branches);
    zc_diagram_add_layer(ctx, diagram,
                         (zc_layer){.vnode = vnode, .count = kept, .branches = branches});
}
