// Non-negative floating-point numbers with a long double's precision and an exponent that no
// product of probabilities can exhaust.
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

// The mantissa is 0, or in [1/4, 2).
static inline zc_real zc_real_normalize(long double mantissa, int64_t exponent) {
    if (mantissa >= 1)
        return (zc_real){mantissa / 2, exponent + 1};
    if (mantissa >= 0.5L)
        return (zc_real){mantissa, exponent};
    return (zc_real){mantissa * 2, mantissa == 0 ? 0 : exponent - 1};
}

static inline zc_real zc_real_add(zc_real a, zc_real b) {
    if (a.mantissa == 0 || b.mantissa == 0)
        return a.mantissa == 0 ? b : a;
    zc_real larger = a.exponent < b.exponent ? b : a;
    zc_real smaller = a.exponent < b.exponent ? a : b;
    int64_t gap = larger.exponent - smaller.exponent;
    if (gap >= 64) // below the last digit
        return larger;
    return zc_real_normalize(larger.mantissa + smaller.mantissa / (long double)((uint64_t)1 << gap),
                             larger.exponent);
}

static inline zc_real zc_real_multiply(zc_real a, zc_real b) {
    return zc_real_normalize(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

// `b` is not 0.
zc_real zc_real_divide(zc_real a, zc_real b);

// The nearest double, which may be 0.
double zc_real_to_double(zc_real real);

// A new string, as "%.*g" would write it: "0.25", "3.5e-4000". It is also a JSON number.
char *zc_real_text(zc_context *ctx, zc_real real, int digits);

#endif
