// GMP numbers that the context owns: zc_free, or a failure, clears them.
#ifndef ZC_BASE_NUMBER_H
#define ZC_BASE_NUMBER_H

#include "runtime/base/memory.h"

#include <gmp.h>

// `count` zeros, side by side: number i is `result + i`.
mpz_ptr zc_integers(zc_context *ctx, size_t count);
mpq_ptr zc_rationals(zc_context *ctx, size_t count);

// A new string of decimal digits.
char *zc_integer_text(zc_context *ctx, mpz_srcptr number);

// A new string: an exact decimal such as "3.75" where there is one, else a fraction such as "1/3".
char *zc_rational_text(zc_context *ctx, mpq_srcptr number);

#endif
