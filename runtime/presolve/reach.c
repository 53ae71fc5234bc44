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

// A required path or cycle in a subgraph whose edges are items.
typedef struct trimming {
    const zc_model *model;
    const zc_formula_node *shape;
    const zc_graph *graph;
    zc_domain *domains; // by item
} trimming;

static uint32_t item_of_edge(const trimming *t, uint32_t edge) {
    return zc_item_of(t->model->formulas, t->shape->subgraph->edges[edge]);
}

static bool is_usable(const trimming *t, uint32_t edge) {
    return t->domains[item_of_edge(t, edge)] & ZC_MAY_TAKE;
}

// The two ends of each leg: a path, or the way from one waypoint to the next.
static const uint32_t *leg_of(const zc_formula_node *shape, uint32_t leg) {
    return shape->vertices + (shape->kind == ZC_PATHS ? 2 * leg : leg);
}

static uint32_t leg_count(const zc_formula_node *shape) {
    return shape->kind == ZC_WAYPOINTS ? shape->count - 1 : shape->count / 2;
}

static void trim_by_distance(zc_context *ctx, const trimming *t, zc_budget budget) {
    const uint32_t edge_count = t->graph->edge_count;
    int64_t spare = budget.bounds.high;
    for (uint32_t item = 0; item < t->model->universe.item_count; item++)
        spare += ZC_MAX(-budget.weights[item], 0);
    int64_t *lengths = ZC_NEW(ctx, int64_t, edge_count);
    int64_t *detours = ZC_NEW(ctx, int64_t, edge_count);
    for (uint32_t e = 0; e < edge_count; e++) {
        lengths[e] =
            is_usable(t, e) ? ZC_MAX(budget.weights[item_of_edge(t, e)], 0) : ZC_UNREACHABLE;
        detours[e] = ZC_UNREACHABLE;
    }
    for (uint32_t leg = 0; spare >= 0 && leg < leg_count(t->shape); leg++)
        spare -= measure_pair(ctx, t->graph, lengths, leg_of(t->shape, leg), detours);
    for (uint32_t e = 0; e < edge_count; e++)
        if (detours[e] > spare)
            t->domains[item_of_edge(t, e)] &= ZC_MAY_SKIP;
    zc_free(ctx, lengths);
    zc_free(ctx, detours);
    zc_free(ctx, budget.weights);
}

static void trim_by_budgets(zc_context *ctx, const trimming *t) {
    const zc_formulas *formulas = t->model->formulas;
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &t->model->constraint, &count);
    for (uint32_t i = 0, budgets = 0; i < count && budgets < ZC_REACH_MOST_BUDGETS; i++) {
        if (2 * zc_node_of(formulas, conjuncts[i])->count < t->graph->edge_count ||
            !zc_budget_range(formulas, conjuncts[i]))
            continue;
        trim_by_distance(
            ctx, t, zc_read_budget(ctx, formulas, conjuncts[i], t->model->universe.item_count));
        budgets++;
    }
}

// With one more edge between its ends, a leg is a cycle, and so lies within one block.
static void trim_by_blocks(zc_context *ctx, const trimming *t) {
    const zc_graph *graph = t->graph;
    zc_edge *edges = ZC_NEW(ctx, zc_edge, (size_t)graph->edge_count + t->shape->count);
    uint32_t usable = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++)
        if (is_usable(t, e))
            edges[usable++] = graph->edges[e];
    uint32_t count = usable;
    for (uint32_t leg = 0; leg < leg_count(t->shape); leg++)
        edges[count++] = (zc_edge){leg_of(t->shape, leg)[0], leg_of(t->shape, leg)[1]};
    zc_graph *closed = zc_graph_new(ctx, graph->vertex_count, edges, count);
    uint32_t *blocks = zc_find_blocks(ctx, closed);
    bool *useful = ZC_NEW(ctx, bool, count);
    for (uint32_t e = 0; e < count; e++)
        useful[blocks[e]] |= t->shape->kind == ZC_CYCLE ? blocks[e] != e : e >= usable;
    for (uint32_t e = 0, next = 0; e < graph->edge_count; e++) {
        if (!is_usable(t, e))
            continue;
        if (!useful[blocks[next++]])
            t->domains[item_of_edge(t, e)] &= ZC_MAY_SKIP;
    }
    zc_free(ctx, useful);
    zc_free(ctx, blocks);
    zc_graph_free(ctx, closed);
    zc_free(ctx, edges);
}

void zc_trim_to_reach(zc_context *ctx, const zc_model *model, zc_domain *domains) {
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *shape = zc_node_of(model->formulas, conjuncts[i]);
        const bool has_ends = shape->kind == ZC_PATHS || shape->kind == ZC_WAYPOINTS;
        if (zc_is_negated(conjuncts[i]) || !(has_ends || shape->kind == ZC_CYCLE) ||
            !zc_has_item_for_each_edge(ctx, model->formulas, shape->subgraph))
            continue;
        const trimming t = {model, shape, shape->subgraph->graph, domains};
        if (has_ends && leg_count(shape) <= ZC_REACH_MOST_PAIRS)
            trim_by_budgets(ctx, &t);
        trim_by_blocks(ctx, &t);
    }
}
