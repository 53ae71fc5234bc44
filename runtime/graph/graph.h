// An undirected multigraph on vertices 0, 1, 2, ..., with no self-loops and no names.
#ifndef ZC_GRAPH_GRAPH_H
#define ZC_GRAPH_GRAPH_H

#include "runtime/base/lists.h"

typedef struct zc_edge {
    uint32_t u, v;
} zc_edge;

typedef struct zc_graph {
    uint32_t vertex_count, edge_count;
    zc_edge *edges;
    zc_lists incident; // for each vertex, its edges in ascending order
} zc_graph;

// Copies the edges.
zc_graph *zc_graph_new(zc_context *ctx, uint32_t vertex_count, const zc_edge *edges,
                       uint32_t edge_count);

void zc_graph_free(zc_context *ctx, zc_graph *graph);

static inline uint32_t zc_other_end(const zc_graph *graph, uint32_t edge, uint32_t vertex) {
    return graph->edges[edge].u ^ graph->edges[edge].v ^ vertex;
}

#endif
