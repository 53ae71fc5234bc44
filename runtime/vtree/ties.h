// Reads the ties of a hypergraph over vertex items off its nets.
#ifndef ZC_VTREE_TIES_H
#define ZC_VTREE_TIES_H

#include "runtime/graph/graph.h"
#include "runtime/vtree/search.h"

// Fills in the ties and what they cost. A net too large to be tied becomes a ZC_NET_COUNTER.
// The first items are the vertices of `graph`, which may be NULL.
void zc_find_ties(zc_context *ctx, zc_hypergraph *hypergraph, const zc_graph *graph);

#endif
