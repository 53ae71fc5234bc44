// GMP numbers that the context owns: zc_free, or a failure, clears them.
#ifndef ZC_BASE_NUMBER_H
#define ZC_BASE_NUMBER_H

#include "runtime/base/memory.h"

#include <gmp.h>

// Limbs lie among the words of states, and GMP's `_ui` functions are given 64-bit counts.
_Static_assert(GMP_NUMB_BITS == 64 && sizeof(mp_limb_t) == sizeof(uint64_t),
               "zc needs 64-bit limbs");
_Static_assert(sizeof(unsigned long) == sizeof(uint64_t), "zc needs a 64-bit long");

// `count` zeros, side by side: number i is `result + i`.
mpz_ptr zc_integers(zc_context *ctx, size_t count);
mpq_ptr zc_rationals(zc_context *ctx, size_t count);

// A new string of decimal digits.
char *zc_integer_text(zc_context *ctx, mpz_srcptr number);

// A new string: an exact decimal such as "3.75" where there is one, else a fraction such as "1/3".
char *zc_rational_text(zc_context *ctx, mpq_srcptr number);

#endif
