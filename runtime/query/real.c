#include "runtime/query/real.h"

#include <math.h>

enum { WORKING_BITS = 128, BEYOND_A_DOUBLE = 2048 };

static zc_real from_integer(mpz_srcptr integer) {
    size_t size = mpz_size(integer);
    size_t dropped = size - ZC_MIN(size, WORKING_BITS / GMP_NUMB_BITS);
    long double leading = 0;
    for (size_t i = size; i-- > dropped;)
        leading = ldexpl(leading, GMP_NUMB_BITS) + mpz_getlimbn(integer, (mp_size_t)i);
    int exponent = 0;
    long double mantissa = frexpl(leading, &exponent);
    return (zc_real){mantissa, exponent + (int64_t)dropped * GMP_NUMB_BITS};
}

zc_real zc_real_ratio(mpz_srcptr numerator, mpz_srcptr denominator) {
    return zc_real_divide(from_integer(numerator), from_integer(denominator));
}

zc_real zc_real_divide(zc_real a, zc_real b) {
    return zc_real_normalize(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

double zc_real_to_double(zc_real real) {
    int exponent = (int)ZC_MAX(ZC_MIN(real.exponent, BEYOND_A_DOUBLE), -BEYOND_A_DOUBLE);
    return (double)ldexpl(real.mantissa, exponent);
}

char *zc_real_text(zc_context *ctx, zc_real real, int digits) {
    size_t size = (size_t)digits + sizeof "0.0000e-9223372036854775808";
    char *text = ZC_NEW(ctx, char, size);
    // GMP reads no long double, but two doubles hold one.
    double high = (double)real.mantissa;
    mpf_t value;
    mpf_t low;
    mpf_init2(value, WORKING_BITS);
    mpf_set_d(value, high);
    mpf_init_set_d(low, (double)(real.mantissa - high));
    mpf_add(value, value, low);
    if (real.exponent < 0)
        mpf_div_2exp(value, value, (mp_bitcnt_t)-real.exponent);
    else
        mpf_mul_2exp(value, value, (mp_bitcnt_t)real.exponent);
    gmp_snprintf(text, size, "%.*Fg", digits, value);
    mpf_clears(value, low, NULL);
    return text;
}
