// How many sets of a diagram hold each item.
#ifndef ZC_QUERY_MARGINALS_H
#define ZC_QUERY_MARGINALS_H

#include "runtime/base/number.h"
#include "runtime/diagram/diagram.h"

// Returns new integers, one for each item, and sets `total` to the number of all sets.
mpz_ptr zc_marginals(zc_context *ctx, const zc_diagram *diagram, mpz_ptr total);

#endif
