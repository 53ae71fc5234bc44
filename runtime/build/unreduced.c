#include "runtime/build/unreduced.h"

#include "runtime/base/parallel.h"
#include "runtime/diagram/writer.h"

enum { TASK_NODES = 8192 };

void zc_add_level(zc_context *ctx, zc_unreduced *zdd, const zc_numbering *numbering) {
    const uint32_t *starts = numbering->starts;
    size_t shard_count = (size_t)1 << numbering->shard_bits;
    uint64_t largest = 0;
    for (size_t s = 0; s < shard_count; s++)
        largest = ZC_MAX(largest, starts[s + 1] - starts[s]);
    if (zdd->end + largest * shard_count >= UINT32_MAX)
        zc_fail(ctx, ZC_OVER_LIMIT, "the diagram passed the limit of 2^32 nodes");
    zc_level level = {zdd->end, starts[shard_count], numbering->shard_bits, NULL, NULL};
    level.shard_starts = zc_copy(ctx, starts, shard_count + 1, sizeof *starts);
    level.branches = ZC_NEW(ctx, zc_branch, level.count);
    ZC_PUSH(ctx, zdd->levels, level);
    zdd->end += (uint32_t)(largest * shard_count);
}

typedef struct reduction {
    zc_level *level;
    zc_node *reduced; // by the numbers that branches use
} reduction;

static void follow_branches(zc_context *ctx, void *argument, size_t task, unsigned worker) {
    (void)ctx;
    (void)worker;
    const reduction *r = argument;
    zc_branch *branches = r->level->branches;
    size_t end = ZC_MIN((task + 1) * TASK_NODES, r->level->count);
    for (size_t i = task * TASK_NODES; i < end; i++)
        branches[i] = (zc_branch){r->reduced[branches[i].low], r->reduced[branches[i].high]};
}

static void remember_nodes(const reduction *r, const zc_node *nodes) {
    const zc_level *level = r->level;
    const uint32_t *starts = level->shard_starts;
    for (uint32_t shard = 0; shard < 1U << level->shard_bits; shard++)
        for (uint32_t i = starts[shard]; i < starts[shard + 1]; i++)
            r->reduced[level->base + ((i - starts[shard]) << level->shard_bits | shard)] = nodes[i];
}

// The last item has no vnode of its own, and both its branches lead to ⊥ or ε.
static zc_node last_node(zc_branch branch, uint32_t item) {
    if (branch.high == ZC_BOTTOM)
        return branch.low;
    return branch.low == ZC_BOTTOM ? zc_literal(item) : zc_optional(item);
}

// Frees the level's branches.
static void make_nodes(zc_context *ctx, zc_diagram *diagram, uint32_t depth, const zc_level *level,
                       zc_node *nodes) {
    const zc_vtree *vtree = diagram->vtree;
    if (depth + 1 < vtree->item_count) {
        uint32_t vnode = vtree->vnodes[depth].parent;
        zc_reduce_branches(ctx, diagram, vnode, level->branches, level->count, nodes);
        return;
    }
    for (uint32_t i = 0; i < level->count; i++)
        nodes[i] = depth == vtree->item_count
                       ? ZC_EPSILON
                       : last_node(level->branches[i], vtree->vnodes[depth].item);
    zc_free(ctx, level->branches);
}

zc_diagram *zc_reduce_levels(zc_context *ctx, zc_unreduced *zdd, const zc_vtree *vtree,
                             const zc_tracer *tracer) {
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
    reduction r = {.reduced = ZC_NEW(ctx, zc_node, zdd->end)};
    zc_indexes nodes = {0};
    zc_begin_stage(ctx, "reduction", zdd->levels.count);
    for (uint32_t depth = (uint32_t)zdd->levels.count; depth-- > 0;) {
        zc_level *level = r.level = &zdd->levels.data[depth];
        ZC_RESERVE(ctx, nodes, level->count);
        zc_parallel_for(ctx, ((size_t)level->count + TASK_NODES - 1) / TASK_NODES, follow_branches,
                        &r);
        make_nodes(ctx, diagram, depth, level, nodes.data);
        remember_nodes(&r, nodes.data);
        for (uint32_t i = 0; zc_traces_steps(tracer) && i < level->count; i++)
            zc_trace_node(tracer, 2 * depth, &i, 1, nodes.data[i]);
        zc_free(ctx, level->shard_starts);
        zc_advance(ctx, zdd->levels.count - depth, level->count);
    }
    diagram->root = r.reduced[zdd->root];
    diagram->canonical = true;
    zc_free(ctx, nodes.data);
    zc_free(ctx, r.reduced);
    zc_free(ctx, zdd->levels.data);
    *zdd = (zc_unreduced){0};
    return diagram;
}
