// Blocks, or biconnected components: two edges share one exactly when some cycle holds both.
#ifndef ZC_GRAPH_BLOCKS_H
#define ZC_GRAPH_BLOCKS_H

#include "runtime/graph/graph.h"

// A new array: for each edge, one edge that stands for its block.
uint32_t *zc_find_blocks(zc_context *ctx, const zc_graph *graph);

#endif
