// Subgraphs as a program sees them.
#ifndef ZC_VALUES_SUBGRAPHS_H
#define ZC_VALUES_SUBGRAPHS_H

#include "compiler/values/network.h"
#include "runtime/model/graph_constraints.h"

// The chosen edges, the graph that the chosen vertices induce, or both. NULL if the items are
// neither.
const zc_subgraph *zc_default_subgraph(zc_expander *ex);

zc_on_subgraph zc_on(const zc_expander *ex, const zc_subgraph *subgraph);

#endif
