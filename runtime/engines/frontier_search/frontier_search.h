// Frontier search (Iwashita and Minato 2013) builds a ZDD from the top, one level for each item.
// A node's state summarises the decisions above it, as far as the items below can tell them apart.
// Each state gives two candidates, of skipping and of taking the item, and equal candidates share
// a node (level.h). The result is then reduced from the bottom up (unreduced_zdd.h).
#ifndef ZC_FRONTIER_SEARCH_FRONTIER_SEARCH_H
#define ZC_FRONTIER_SEARCH_FRONTIER_SEARCH_H

#include "runtime/engines/shared/reporter.h"

// The schedule's vtree must be right-linear. `unreduced` receives the number of nodes before
// reduction. `trace` may be NULL.
zc_diagram *zc_frontier_search(zc_context *ctx, const zc_schedule *schedule,
                               const zc_machine *machine, bool lookahead, const zc_trace *trace,
                               uint64_t *unreduced);

#endif
