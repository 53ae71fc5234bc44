// Reads the ties of a hypergraph over vertex items off its nets.
#ifndef ZC_COST_PRIMAL_GRAPH_H
#define ZC_COST_PRIMAL_GRAPH_H

#include "runtime/graph/graph.h"
#include "runtime/vtree/search/search.h"

// Fills in the ties and what they cost. A net too large to be tied becomes a ZC_NET_COUNTER.
// The first items are the vertices of `graph`, which may be NULL.
void zc_find_primal_graph(zc_context *ctx, zc_hypergraph *hypergraph, const zc_graph *graph);

// The hypergraph with an item for each tie and a net for each vertex. Free its pins and nets.
zc_hypergraph zc_dual_of_primal_graph(zc_context *ctx, const zc_lists *neighbours);

#endif
