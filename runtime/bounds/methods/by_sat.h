// Settles a threshold with the SAT solver, for which a limit on a short sum is one more counter.
// It learns from conflicts, so it suits constraints of which the relaxation sees little.
#ifndef ZC_METHODS_BY_SAT_H
#define ZC_METHODS_BY_SAT_H

#include "runtime/bounds/pool.h"

// Whether the costs are small enough to be added up in unary.
bool zc_suits_sat(const zc_instance *instance);

// Pools the solutions of use within the domains and the threshold. If it has found them all, it
// raises the floor and returns true. Adds to `*work`, up to about the allowance.
bool zc_search_by_sat(zc_context *ctx, zc_pool *pool, const zc_domain *domains,
                      mpz_srcptr threshold, double *work, double allowance);

#endif
