#include "runtime/engines/frontier_search/unreduced_zdd.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/diagram/reduce.h"
#include "runtime/diagram/writer.h"

#include <string.h>

zc_node_run zc_new_run(zc_context *ctx, zc_unreduced_zdd *zdd, uint32_t count) {
    uint64_t base = atomic_fetch_add(&zdd->node_end, count);
    zc_check_node_room(ctx, base + count);
    return (zc_node_run){(uint32_t)base, count, count ? ZC_NEW_UNSET(ctx, zc_branch, count) : NULL};
}

typedef struct reduction {
    zc_node *reduced; // by unreduced node

    // Of the level at hand.
    const zc_node_run *runs;
    ZC_ARRAY(size_t) starts; // by run: its place in the level
    zc_branch *branches;
    zc_indexes nodes;
} reduction;

static void follow_branches(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    const reduction *r = argument;
    const zc_node_run run = r->runs[index];
    zc_branch *followed = r->branches + r->starts.data[index];
    for (size_t i = 0; i < run.count; i++)
        followed[i] =
            (zc_branch){r->reduced[run.branches[i].low], r->reduced[run.branches[i].high]};
    zc_free(ctx, run.branches);
}

static void remember_nodes(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)ctx;
    (void)worker;
    const reduction *r = argument;
    memcpy(r->reduced + r->runs[index].base, r->nodes.data + r->starts.data[index],
           r->runs[index].count * sizeof(zc_node));
}

// Takes over the level's branches.
static void make_nodes(zc_context *ctx, zc_diagram *diagram, uint32_t depth, const reduction *r) {
    const zc_vnode *leaf = &diagram->vtree->vnodes[depth];
    if (depth + 1 < diagram->vtree->item_count) {
        zc_reduce_branches(ctx, diagram, leaf->parent, r->branches, r->nodes.count, r->nodes.data);
        return;
    }
    // The last item has no vnode of its own, and both its branches lead to ⊥ or ε.
    for (size_t i = 0; i < r->nodes.count; i++)
        r->nodes.data[i] = zc_trim_branch(r->branches[i], leaf->item);
    zc_free(ctx, r->branches);
}

static void reduce_level(zc_context *ctx, zc_diagram *diagram, const zc_unreduced_zdd *zdd,
                         uint32_t depth, reduction *r) {
    const size_t first_run = depth ? zdd->ends.data[depth - 1] : 0;
    const size_t run_count = zdd->ends.data[depth] - first_run;
    r->runs = zdd->runs.data + first_run;
    r->starts.count = r->nodes.count = 0;
    for (size_t i = 0; i < run_count; i++) {
        ZC_PUSH(ctx, r->starts, r->nodes.count);
        r->nodes.count += r->runs[i].count;
    }
    ZC_RESERVE(ctx, r->nodes, r->nodes.count);
    r->branches = ZC_NEW_UNSET(ctx, zc_branch, r->nodes.count);
    zc_parallel_for(ctx, run_count, follow_branches, r);
    make_nodes(ctx, diagram, depth, r);
    zc_parallel_for(ctx, run_count, remember_nodes, r);
}

zc_diagram *zc_reduce_levels(zc_context *ctx, zc_unreduced_zdd *zdd, const zc_vtree *vtree,
                             const zc_reporter *reporter) {
    zc_diagram *diagram = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
    reduction r = {.reduced = ZC_NEW_UNSET(ctx, zc_node, zdd->node_end)};
    r.reduced[ZC_BOTTOM] = ZC_BOTTOM;
    r.reduced[ZC_EPSILON] = ZC_EPSILON;
    zc_begin_stage(ctx, "reduction", zdd->ends.count);
    for (uint32_t depth = (uint32_t)zdd->ends.count; depth-- > 0;) {
        reduce_level(ctx, diagram, zdd, depth, &r);
        if (zc_traces_steps(reporter))
            for (uint32_t i = 0; i < r.nodes.count; i++)
                zc_trace_node(reporter, 2 * depth, &i, 1, r.nodes.data[i]);
        zc_advance(ctx, zdd->ends.count - depth, r.nodes.count);
    }
    diagram->root = r.reduced[zdd->root];
    diagram->canonical = true;
    zc_free(ctx, r.reduced);
    zc_free(ctx, r.starts.data);
    zc_free(ctx, r.nodes.data);
    zc_free(ctx, zdd->runs.data);
    zc_free(ctx, zdd->ends.data);
    return diagram;
}
