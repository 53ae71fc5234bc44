// How many sets of a diagram hold each item.
#ifndef ZC_QUERY_MARGINALS_H
#define ZC_QUERY_MARGINALS_H

#include "runtime/diagram/diagram.h"
#include "runtime/query/real.h"

// Returns new integers, one for each item, and sets `total` to the number of all sets.
mpz_ptr zc_marginals(zc_context *ctx, const zc_diagram *diagram, mpz_ptr total);

// The same counts over the total, as new reals; NULL if there is no set. Exact counts take memory
// and time that are quadratic in a long diagram, and these do not.
zc_real *zc_shares(zc_context *ctx, const zc_diagram *diagram);

#endif
