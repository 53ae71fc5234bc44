// Twins are vertices with the same neighbours, each other apart. Swapping two is a symmetry.
#ifndef ZC_GRAPH_TWINS_H
#define ZC_GRAPH_TWINS_H

#include "runtime/graph/graph.h"

// The classes of twins, in a graph with no parallel edges. Vertices with no edges are left out, and
// each of `alone` is a class of its own; those come first, in order.
zc_lists zc_find_twins(zc_context *ctx, const zc_graph *graph, const uint32_t *alone,
                       uint32_t alone_count);

#endif
