// Grows the forest breadth first, which keeps the paths in it, and so the cuts, short.
#include "runtime/atoms/forest.h"

zc_forest *zc_forest_new(zc_context *ctx, const zc_formulas *formulas, const zc_subgraph *subgraph,
                         const bool *chosen) {
    const zc_graph *graph = subgraph->graph;
    const zc_forest forest = {formulas,
                              subgraph,
                              graph,
                              chosen,
                              .has_edge = ZC_NEW(ctx, bool, graph->edge_count),
                              .vertices = ZC_NEW(ctx, zc_forest_vertex, graph->vertex_count),
                              .order = ZC_NEW(ctx, uint32_t, graph->vertex_count),
                              .components = ZC_NEW(ctx, zc_component, graph->vertex_count)};
    return zc_copy(ctx, &forest, 1, sizeof forest);
}

void zc_forest_free(zc_context *ctx, zc_forest *forest) {
    if (!forest)
        return;
    zc_free(ctx, forest->has_edge);
    zc_free(ctx, forest->vertices);
    zc_free(ctx, forest->order);
    zc_free(ctx, forest->components);
    zc_free(ctx, forest);
}

bool zc_edge_holds(const zc_forest *forest, const zc_subgraph *subgraph, uint32_t edge) {
    const zc_edge ends = subgraph->graph->edges[edge];
    return forest->vertices[ends.u].present && forest->vertices[ends.v].present &&
           zc_condition_holds(forest, subgraph->edges[edge]);
}

// Adds the root's component to `order`, from `start` on. Returns where it ends.
static uint32_t grow_tree(zc_forest *forest, uint32_t root, uint32_t start) {
    const zc_graph *graph = forest->graph;
    uint32_t end = start;
    forest->vertices[root].component = forest->component_count;
    forest->order[end++] = root;
    for (uint32_t next = start; next < end; next++) {
        const uint32_t u = forest->order[next];
        zc_forest_vertex *from = &forest->vertices[u];
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, u); i++) {
            const uint32_t edge = zc_list(&graph->incident, u)[i];
            const uint32_t v = zc_other_end(graph, edge, u);
            from->degree += forest->has_edge[edge];
            if (!forest->has_edge[edge] || forest->vertices[v].component != ZC_NONE)
                continue;
            forest->vertices[v] =
                (zc_forest_vertex){true, from->component, 0, edge, from->depth + 1};
            forest->order[end++] = v;
        }
        forest->end_count += from->degree == 1;
        forest->max_degree = ZC_MAX(forest->max_degree, from->degree);
    }
    return end;
}

void zc_forest_grow(zc_forest *forest) {
    const zc_subgraph *subgraph = forest->subgraph;
    forest->component_count = forest->occupied_count = 0;
    forest->edge_count = forest->end_count = forest->max_degree = 0;
    for (uint32_t v = 0; v < forest->graph->vertex_count; v++) {
        const bool present = zc_condition_holds(forest, zc_vertex_present(subgraph, v));
        forest->vertices[v] = (zc_forest_vertex){present, ZC_NONE, 0, ZC_NONE, 0};
    }
    for (uint32_t e = 0; e < forest->graph->edge_count; e++) {
        forest->has_edge[e] = zc_edge_holds(forest, subgraph, e);
        forest->edge_count += forest->has_edge[e];
    }
    for (uint32_t root = 0, start = 0; root < forest->graph->vertex_count; root++) {
        if (forest->vertices[root].component != ZC_NONE)
            continue;
        const uint32_t end = grow_tree(forest, root, start);
        const bool is_empty =
            subgraph->vertices ? !forest->vertices[root].present : end == start + 1;
        forest->components[forest->component_count++] =
            (zc_component){start, end, is_empty, ZC_NONE};
        forest->occupied_count += !is_empty;
        start = end;
    }
}
