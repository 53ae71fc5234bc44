// Shortest distances from one vertex.
#ifndef ZC_GRAPH_SHORTEST_H
#define ZC_GRAPH_SHORTEST_H

#include "runtime/graph/graph.h"

// Three of these can be added without overflow.
#define ZC_UNREACHABLE ((int64_t)1 << 61)

// A new array, by vertex. Lengths are by edge, from 0 to ZC_UNREACHABLE.
int64_t *zc_shortest_distances(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                               uint32_t source);

#endif
