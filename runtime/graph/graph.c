#include "runtime/graph/graph.h"

zc_graph *zc_graph_new(zc_context *ctx, uint32_t vertex_count, const zc_edge *edges,
                       uint32_t edge_count) {
    zc_pair *ends = ZC_NEW_UNSET(ctx, zc_pair, 2 * (size_t)edge_count);
    size_t end_count = 0;
    for (uint32_t e = 0; e < edge_count; e++) {
        ends[end_count++] = (zc_pair){edges[e].u, e};
        ends[end_count++] = (zc_pair){edges[e].v, e};
    }
    zc_graph *graph = ZC_NEW(ctx, zc_graph, 1);
    graph->vertex_count = vertex_count;
    graph->edge_count = edge_count;
    graph->edges = zc_copy(ctx, edges, edge_count, sizeof *edges);
    graph->incident = zc_lists_group(ctx, vertex_count, ends, end_count);
    zc_free(ctx, ends);
    return graph;
}

void zc_graph_free(zc_context *ctx, zc_graph *graph) {
    if (!graph)
        return;
    zc_free(ctx, graph->edges);
    zc_lists_free(ctx, &graph->incident);
    zc_free(ctx, graph);
}
