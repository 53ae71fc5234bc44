// A search for the constraints that would leave hardly two summaries alike: tests of components by
// large sums. The diagram of the other constraints guides it, and says exactly how much each
// partial set must still cost. It goes depth first, so it needs little memory, and can be resumed.
#ifndef ZC_METHODS_GUIDED_H
#define ZC_METHODS_GUIDED_H

#include "runtime/bounds/pool.h"
#include "runtime/diagram/diagram.h"

typedef struct zc_guided zc_guided;

// The subgraph whose components the model requires to pass such a test, or NULL.
const zc_subgraph *zc_subgraph_with_large_sums(zc_context *ctx, const zc_model *model);

// An objective to maximise where there is none: the number of that subgraph's edges. The search is
// lost among all sets, but compact components are few. Its numbers are one block, at `constant`.
zc_weights zc_compactness(zc_context *ctx, const zc_model *model, const zc_subgraph *subgraph);

// `guide` is a ZDD, which it takes over. It holds every solution within `domains` that costs at
// most `threshold`, and only sets that satisfy the instance's `loose` constraint.
zc_guided *zc_guided_new(zc_context *ctx, zc_pool *pool, zc_diagram *guide,
                         const zc_domain *domains, mpz_srcptr threshold);

// `search` may be NULL.
void zc_guided_free(zc_context *ctx, zc_guided *search);

// Puts what it finds in the pool, and raises the floor as it goes. Returns whether it came to the
// end before `*work` reached `most_work`.
bool zc_search_guided(zc_context *ctx, zc_guided *search, double *work, double most_work);

#endif
