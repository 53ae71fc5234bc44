// Branch and cut, depth first, on the linear relaxation. It can be left and resumed. Where very
// many solutions tie, or the relaxation is nearly exact, it is far quicker than any diagram.
#ifndef ZC_LINEAR_SEARCH_H
#define ZC_LINEAR_SEARCH_H

#include "runtime/bounds/pool.h"
#include "runtime/bounds/prices.h"

typedef struct zc_branching zc_branching;

// It looks for the solutions within `domains`, which it copies, that cost at most `threshold`.
zc_branching *zc_branching_new(zc_context *ctx, zc_pool *pool, const zc_domain *domains,
                               mpz_srcptr threshold);

// `search` may be NULL.
void zc_branching_free(zc_context *ctx, zc_branching *search);

// Adds cuts without branching, until none is of use or `*work` reaches `most_work`. Returns whether
// the former. The domains must be the instance's. Replaces `prices` with any better ones.
bool zc_tighten_root(zc_context *ctx, zc_branching *search, zc_prices *prices, double *work,
                     double most_work);

// After that: whether the simplex was too slow, and so has yet to solve the root.
bool zc_root_is_approximate(const zc_branching *search);

// Rules out the items that the relaxation's last point has no share of.
void zc_narrow_to_support(const zc_branching *search, zc_domain *domains);

// Puts what it finds in the pool. Returns whether it came to the end, and then raises the floor.
bool zc_branch_and_cut(zc_context *ctx, zc_branching *search, double *work, double most_work);

#endif
