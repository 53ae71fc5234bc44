// The primal graph of a hypergraph over vertex items: two items are adjacent if a net needs them in
// one bag of a tree decomposition.
#ifndef ZC_COST_PRIMAL_GRAPH_H
#define ZC_COST_PRIMAL_GRAPH_H

#include "runtime/graph/graph.h"
#include "runtime/vtree/search/search.h"

// Fills in its edges and what they cost. A net too large for a clique becomes a ZC_NET_COUNTER.
// The first items are the vertices of `graph`, which may be NULL.
void zc_find_primal_graph(zc_context *ctx, zc_hypergraph *hypergraph, const zc_graph *graph);

// The hypergraph with an item for each edge and a net for each vertex. Free its pins and nets.
zc_hypergraph zc_dual_of_primal_graph(zc_context *ctx, const zc_lists *neighbours);

#endif
