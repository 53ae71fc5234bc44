// Finds the nodes of one diagram in another on the same vtree.
#ifndef ZC_PAGE_MATCH_H
#define ZC_PAGE_MATCH_H

#include "runtime/diagram/diagram.h"

// A new array: for each node of `from`, the node of `to` with the same structure, or ZC_NONE.
zc_node *zc_match_nodes(zc_context *ctx, const zc_diagram *from, const zc_diagram *to);

#endif
