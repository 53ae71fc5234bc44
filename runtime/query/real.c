#include "runtime/query/real.h"

#include <math.h>

enum { WORKING_BITS = 128, BEYOND_A_DOUBLE = 2048 };

static zc_real from_integer(mpz_srcptr integer) {
    const mp_size_t size = (mp_size_t)mpz_size(integer);
    if (size == 0)
        return (zc_real){0};
    const uint64_t top = mpz_getlimbn(integer, size - 1);
    const int zeros = __builtin_clzll(top);
    const zc_wide_mantissa wide = (zc_wide_mantissa)top << 64 | mpz_getlimbn(integer, size - 2);
    return zc_real_round(wide << zeros, size * GMP_NUMB_BITS - zeros);
}

zc_real zc_real_ratio(mpz_srcptr numerator, mpz_srcptr denominator) {
    return zc_real_divide(from_integer(numerator), from_integer(denominator));
}

zc_real zc_real_divide(zc_real a, zc_real b) {
    if (a.mantissa == 0)
        return a;
    const zc_wide_mantissa above = (zc_wide_mantissa)a.mantissa << 63;
    const zc_wide_mantissa rest = above % b.mantissa << 64;
    return zc_real_round(above / b.mantissa << 64 | rest / b.mantissa, a.exponent - b.exponent + 1);
}

double zc_real_to_double(zc_real real) {
    int exponent = (int)ZC_MAX(ZC_MIN(real.exponent, BEYOND_A_DOUBLE), -BEYOND_A_DOUBLE);
    return ldexp((double)real.mantissa, exponent - 64);
}

char *zc_real_text(zc_context *ctx, zc_real real, int digits) {
    size_t size = (size_t)digits + sizeof "0.0000e-9223372036854775808";
    char *text = ZC_NEW(ctx, char, size);
    const int64_t exponent = real.exponent - 64;
    mpf_t value;
    mpf_init2(value, WORKING_BITS);
    mpf_set_ui(value, real.mantissa);
    if (exponent < 0)
        mpf_div_2exp(value, value, (mp_bitcnt_t)-exponent);
    else
        mpf_mul_2exp(value, value, (mp_bitcnt_t)exponent);
    gmp_snprintf(text, size, "%.*Fg", digits, value);
    mpf_clear(value);
    return text;
}
