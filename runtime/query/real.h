// Non-negative floating-point numbers with a long double's precision and an exponent that no product
// of probabilities can exhaust.
#ifndef ZC_QUERY_REAL_H
#define ZC_QUERY_REAL_H

#include "runtime/base/number.h"

// The mantissa times 2 to the exponent. The mantissa is 0, or in [1/2, 1).
typedef struct zc_real {
    long double mantissa;
    int64_t exponent;
} zc_real;

// `denominator` is positive.
zc_real zc_real_ratio(mpz_srcptr numerator, mpz_srcptr denominator);

zc_real zc_real_add(zc_real a, zc_real b);
zc_real zc_real_multiply(zc_real a, zc_real b);

// `b` is not 0.
zc_real zc_real_divide(zc_real a, zc_real b);

// The nearest double, which may be 0.
double zc_real_to_double(zc_real real);

// A new string, as "%.*g" would write it: "0.25", "3.5e-4000". It is also a JSON number.
char *zc_real_text(zc_context *ctx, zc_real real, int digits);

#endif
