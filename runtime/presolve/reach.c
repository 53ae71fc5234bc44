#include "runtime/presolve/reach.h"

#include "runtime/graph/blocks.h"
#include "runtime/graph/shortest.h"
#include "runtime/ir/spec.h"
#include "runtime/tuning.h"

// Lowers `detours` to what a path between the two pays for using each edge, above the shortest
// one. Returns the length of that.
static int64_t measure_pair(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                            const uint32_t ends[2], int64_t *detours) {
    int64_t *from = zc_shortest_distances(ctx, graph, lengths, ends[0]);
    int64_t *to = zc_shortest_distances(ctx, graph, lengths, ends[1]);
    int64_t shortest = from[ends[1]];
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        zc_edge edge = graph->edges[e];
        int64_t rest = ZC_MIN(from[edge.u] + to[edge.v], from[edge.v] + to[edge.u]);
        detours[e] = ZC_MIN(detours[e], rest + lengths[e] - shortest);
    }
    zc_free(ctx, from);
    zc_free(ctx, to);
    return shortest;
}

static void trim_by_distance(zc_context *ctx, const zc_universe *universe,
                             const zc_formula_node *paths, zc_budget budget, zc_domain *domains) {
    const zc_graph *graph = universe->graph;
    int64_t spare = budget.bounds.high;
    for (uint32_t item = 0; item < universe->item_count; item++) {
        spare += ZC_MAX(-budget.weights[item], 0);
        budget.weights[item] =
            domains[item] & ZC_MAY_TAKE ? ZC_MAX(budget.weights[item], 0) : ZC_UNREACHABLE;
    }
    int64_t *detours = ZC_NEW(ctx, int64_t, graph->edge_count);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        detours[e] = ZC_UNREACHABLE;
    for (uint32_t i = 0; spare >= 0 && i < paths->count; i += 2)
        spare -= measure_pair(ctx, graph, budget.weights, paths->vertices + i, detours);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        if (detours[e] > spare)
            domains[e] &= ZC_MAY_SKIP;
    zc_free(ctx, detours);
    zc_free(ctx, budget.weights);
}

// With one more edge between its ends, a path is a cycle, and so lies within one block.
static void trim_by_blocks(zc_context *ctx, const zc_graph *graph, const zc_formula_node *shape,
                           zc_domain *domains) {
    zc_edge *edges = ZC_NEW(ctx, zc_edge, (size_t)graph->edge_count + shape->count);
    uint32_t usable = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++)
        if (domains[e] & ZC_MAY_TAKE)
            edges[usable++] = graph->edges[e];
    uint32_t count = usable;
    for (uint32_t i = 0; i < shape->count; i += 2)
        edges[count++] = (zc_edge){shape->vertices[i], shape->vertices[i + 1]};
    zc_graph *closed = zc_graph_new(ctx, graph->vertex_count, edges, count);
    uint32_t *blocks = zc_find_blocks(ctx, closed);
    bool *useful = ZC_NEW(ctx, bool, count);
    for (uint32_t e = 0; e < count; e++)
        useful[blocks[e]] |= shape->kind == ZC_CYCLE ? blocks[e] != e : e >= usable;
    for (uint32_t e = 0, next = 0; e < graph->edge_count; e++)
        if (domains[e] & ZC_MAY_TAKE && !useful[blocks[next++]])
            domains[e] &= ZC_MAY_SKIP;
    zc_free(ctx, useful);
    zc_free(ctx, blocks);
    zc_graph_free(ctx, closed);
    zc_free(ctx, edges);
}

void zc_trim_to_reach(zc_context *ctx, const zc_model *model, zc_domain *domains) {
    const zc_universe *universe = &model->universe;
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    const zc_formula_node *shape = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(model->formulas, conjuncts[i]);
        if (!zc_is_negated(conjuncts[i]) && (node->kind == ZC_PATHS || node->kind == ZC_CYCLE))
            shape = node;
    }
    if (!shape)
        return;
    bool measurable = shape->kind == ZC_PATHS && shape->count <= 2 * ZC_REACH_MOST_PAIRS;
    for (uint32_t i = 0, budgets = 0; measurable && budgets < ZC_REACH_MOST_BUDGETS && i < count;
         i++) {
        if (2 * zc_node_of(model->formulas, conjuncts[i])->count < universe->graph->edge_count ||
            !zc_budget_range(model->formulas, conjuncts[i]))
            continue;
        zc_budget budget = zc_read_budget(ctx, model->formulas, conjuncts[i], universe->item_count);
        trim_by_distance(ctx, universe, shape, budget, domains);
        budgets++;
    }
    trim_by_blocks(ctx, universe->graph, shape, domains);
}
