// Shortest distances.
#ifndef ZC_GRAPH_SHORTEST_H
#define ZC_GRAPH_SHORTEST_H

#include "runtime/graph/graph.h"

// Three of these can be added without overflow.
#define ZC_UNREACHABLE ((int64_t)1 << 61)

// A new array, by vertex. Lengths are by edge, from 0 to ZC_UNREACHABLE.
int64_t *zc_shortest_distances(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                               uint32_t source);

// Arc 2e leads along edge e from `u` to `v`, and arc 2e + 1 leads back.
static inline uint32_t zc_arc_from(const zc_graph *graph, uint32_t edge, uint32_t tail) {
    return 2 * edge + (graph->edges[edge].u != tail);
}

// The same with lengths by arc, from the nearest of some vertices, or to it. `arrivals`, unless
// NULL, receives the last edge of the way to each vertex, or ZC_NONE.
int64_t *zc_distances_from(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                           const uint32_t *sources, uint32_t count, uint32_t *arrivals);
int64_t *zc_distances_to(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                         const uint32_t *targets, uint32_t count);

typedef enum zc_arc_direction { ZC_ALONG_ARCS, ZC_AGAINST_ARCS } zc_arc_direction;

// The same where each vertex has a distance to start with, which this lowers.
void zc_spread_distances(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                         zc_arc_direction direction, int64_t *distances, uint32_t *arrivals);

// Given the distances from and to some vertices, the length of the shortest walk along the edge.
static inline int64_t zc_distance_via(const zc_graph *graph, const int64_t *lengths,
                                      const int64_t *from, uint32_t edge, const int64_t *to) {
    const zc_edge ends = graph->edges[edge];
    return ZC_MIN(from[ends.u] + lengths[2 * (size_t)edge] + to[ends.v],
                  from[ends.v] + lengths[2 * (size_t)edge + 1] + to[ends.u]);
}

#endif
