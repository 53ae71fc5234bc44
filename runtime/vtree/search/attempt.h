// One attempt at a good vtree of a kind. Attempts share nothing, so they can run in threads.
#ifndef ZC_SEARCH_ATTEMPT_H
#define ZC_SEARCH_ATTEMPT_H

#include "runtime/base/random.h"
#include "runtime/vtree/cost/cost.h"

typedef struct zc_vtree_attempt {
    const zc_costs *costs;
    const zc_lists *graph;    // what to eliminate: the primal graph, or else from zc_net_graph
    const zc_candidate *best; // so far, of the kind; a linear attempt needs one
    zc_vtree_kind kind;       // branch, tree or linear
    bool afresh;              // do not start from the best
    zc_random random;
    uint64_t steps; // to spend, and afterwards what was spent: a start may take more
    zc_candidate result;
} zc_vtree_attempt;

void zc_run_attempt(zc_context *ctx, zc_vtree_attempt *attempt);

// The graph whose first vertices are the nets, adjacent where they share an item.
zc_lists zc_net_graph(zc_context *ctx, const zc_costs *costs);

// The right-linear vtree on `order`, which is freed.
zc_candidate zc_linear_candidate(zc_context *ctx, const zc_costs *costs, uint32_t *order);

// Leaves the cheaper in `kept`, or the older of equals, and frees the other's vtree. Either
// may have none.
void zc_keep_cheaper(zc_context *ctx, zc_candidate *kept, zc_candidate other);

#endif
