// Frontier search (Iwashita and Minato 2013): builds a ZDD from the top, one level at a time.
#ifndef ZC_FRONTIER_SEARCH_FRONTIER_SEARCH_H
#define ZC_FRONTIER_SEARCH_FRONTIER_SEARCH_H

#include "runtime/engines/shared/reporter.h"

// The schedule's vtree must be right-linear. `unreduced` receives the number of nodes before
// reduction. `trace` may be NULL.
zc_diagram *zc_frontier_search(zc_context *ctx, const zc_schedule *schedule,
                               const zc_machine *machine, bool lookahead, const zc_trace *trace,
                               uint64_t *unreduced);

#endif
