#include "runtime/base/number.h"

#include <string.h>

static void clear_integers(void *block, size_t bytes) {
    for (size_t i = 0; i < bytes / sizeof(mpz_t); i++)
        mpz_clear((mpz_ptr)block + i);
}

static void clear_rationals(void *block, size_t bytes) {
    for (size_t i = 0; i < bytes / sizeof(mpq_t); i++)
        mpq_clear((mpq_ptr)block + i);
}

mpz_ptr zc_integers(zc_context *ctx, size_t count) {
    mpz_ptr numbers = zc_alloc(ctx, count, sizeof(mpz_t));
    for (size_t i = 0; i < count; i++)
        mpz_init(numbers + i);
    zc_on_free(numbers, clear_integers);
    return numbers;
}

mpq_ptr zc_rationals(zc_context *ctx, size_t count) {
    mpq_ptr numbers = zc_alloc(ctx, count, sizeof(mpq_t));
    for (size_t i = 0; i < count; i++)
        mpq_init(numbers + i);
    zc_on_free(numbers, clear_rationals);
    return numbers;
}

char *zc_integer_text(zc_context *ctx, mpz_srcptr number) {
    return mpz_get_str(ZC_NEW(ctx, char, mpz_sizeinbase(number, 10) + 2), 10, number);
}

// Writes `scaled` divided by 10 to the power `places`.
static char *decimal_text(zc_context *ctx, mpz_srcptr scaled, size_t places) {
    char *signed_digits = zc_integer_text(ctx, scaled);
    if (places == 0)
        return signed_digits;
    size_t sign = mpz_sgn(scaled) < 0;
    size_t digits = strlen(signed_digits) - sign;
    size_t padded = ZC_MAX(digits, places + 1);
    char *text = ZC_NEW(ctx, char, sign + padded + 2);
    text[0] = '-';
    memset(text + sign, '0', padded - digits);
    memcpy(text + sign + padded - digits, signed_digits + sign, digits + 1);
    char *point = text + sign + padded - places;
    memmove(point + 1, point, places);
    *point = '.';
    zc_free(ctx, signed_digits);
    return text;
}

char *zc_rational_text(zc_context *ctx, mpq_srcptr number) {
    mpz_ptr rest = zc_integers(ctx, 2);
    mpz_ptr five = rest + 1;
    mpz_set_ui(five, 5);
    size_t twos = mpz_scan1(mpq_denref(number), 0);
    mpz_tdiv_q_2exp(rest, mpq_denref(number), twos);
    size_t fives = mpz_remove(rest, rest, five);
    char *text = NULL;
    if (mpz_cmp_ui(rest, 1) == 0) {
        size_t places = ZC_MAX(twos, fives);
        mpz_ui_pow_ui(rest, 10, places);
        mpz_mul(rest, rest, mpq_numref(number));
        mpz_divexact(rest, rest, mpq_denref(number));
        text = decimal_text(ctx, rest, places);
    } else {
        size_t size =
            mpz_sizeinbase(mpq_numref(number), 10) + mpz_sizeinbase(mpq_denref(number), 10) + 3;
        text = mpq_get_str(ZC_NEW(ctx, char, size), 10, number);
    }
    zc_free(ctx, rest);
    return text;
}
