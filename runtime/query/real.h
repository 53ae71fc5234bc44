// Non-negative floating-point numbers with 64 bits of precision, and an exponent that no product of
// probabilities can exhaust. All zero is 0.
#ifndef ZC_QUERY_REAL_H
#define ZC_QUERY_REAL_H

#include "runtime/base/number.h"

// The mantissa over 2^64, times 2 to the exponent. The mantissa is 0, or has its top bit set.
typedef struct zc_real {
    uint64_t mantissa;
    int64_t exponent;
} zc_real;

#define ZC_REAL_ONE ((zc_real){UINT64_C(1) << 63, 1})

__extension__ typedef unsigned __int128 zc_wide_mantissa;

// `denominator` is positive.
zc_real zc_real_ratio(mpz_srcptr numerator, mpz_srcptr denominator);

// The nearest to `wide` over 2^128, times 2 to the exponent. One of its two top bits is set.
static inline zc_real zc_real_round(zc_wide_mantissa wide, int64_t exponent) {
    const bool is_short = !(wide >> 127);
    wide = is_short ? wide << 1 : wide;
    const uint64_t mantissa = (uint64_t)(wide >> 64) + ((uint64_t)wide >> 63);
    exponent -= is_short;
    return mantissa ? (zc_real){mantissa, exponent} : (zc_real){ZC_REAL_ONE.mantissa, exponent + 1};
}

static inline zc_real zc_real_add(zc_real a, zc_real b) {
    if (a.mantissa == 0 || b.mantissa == 0)
        return a.mantissa == 0 ? b : a;
    const int64_t exponent = ZC_MAX(a.exponent, b.exponent);
    return zc_real_round(
        ((zc_wide_mantissa)a.mantissa << 63 >> ZC_MIN(exponent - a.exponent, 127)) +
            ((zc_wide_mantissa)b.mantissa << 63 >> ZC_MIN(exponent - b.exponent, 127)),
        exponent + 1);
}

static inline zc_real zc_real_multiply(zc_real a, zc_real b) {
    if (a.mantissa == 0 || b.mantissa == 0)
        return (zc_real){0};
    return zc_real_round((zc_wide_mantissa)a.mantissa * b.mantissa, a.exponent + b.exponent);
}

// `b` is not 0.
zc_real zc_real_divide(zc_real a, zc_real b);

// The nearest double, which may be 0.
double zc_real_to_double(zc_real real);

// A new string, as "%.*g" would write it: "0.25", "3.5e-4000". It is also a JSON number.
char *zc_real_text(zc_context *ctx, zc_real real, int digits);

#endif
