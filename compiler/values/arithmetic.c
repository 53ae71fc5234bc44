// Each operation tries machine words first. Otherwise it works in the expander's GMP registers,
// and copies the limbs of the result into the arena, where GMP reads them in place.
#include "compiler/values/arithmetic.h"

#include "compiler/expand/expander.h"

#include <string.h>

_Static_assert(sizeof(long) == sizeof(int64_t), "GMP must take 64-bit integers as longs");

static bool both_small(zc_value a, zc_value b) {
    return a.kind == ZC_VALUE_INTEGER && b.kind == ZC_VALUE_INTEGER;
}

static _Noreturn void too_long(zc_expander *ex) {
    zc_past_limit(ex, "a number is longer than the limit of %d bits", ZC_NUMBER_BIT_LIMIT);
}

static size_t bits_of(mpq_srcptr number) {
    return ZC_MAX(mpz_sizeinbase(mpq_numref(number), 2), mpz_sizeinbase(mpq_denref(number), 2));
}

static void keep_integer(zc_expander *ex, mpz_ptr copy, mpz_srcptr integer) {
    size_t size = mpz_size(integer);
    zc_spend(ex, 2 + size + size * size / 1024);
    const mp_limb_t *limbs =
        zc_arena_copy(ex->ctx, &ex->arena, mpz_limbs_read(integer), size, sizeof *limbs);
    mpz_roinit_n(copy, limbs, mpz_sgn(integer) * (mp_size_t)size);
}

static mpq_srcptr keep_rational(zc_expander *ex, mpq_srcptr number) {
    mpq_ptr copy = zc_arena_alloc(ex->ctx, &ex->arena, 1, sizeof *copy);
    keep_integer(ex, mpq_numref(copy), mpq_numref(number));
    keep_integer(ex, mpq_denref(copy), mpq_denref(number));
    return copy;
}

zc_value zc_number_value(zc_expander *ex, mpq_srcptr number) {
    if (mpz_cmp_ui(mpq_denref(number), 1) == 0 && mpz_fits_slong_p(mpq_numref(number)))
        return zc_integer_value(mpz_get_si(mpq_numref(number)));
    if (bits_of(number) > ZC_NUMBER_BIT_LIMIT)
        too_long(ex);
    return (zc_value){.kind = ZC_VALUE_RATIONAL, .rational = keep_rational(ex, number)};
}

mpq_srcptr zc_number_rational(zc_expander *ex, zc_value number) {
    if (number.kind == ZC_VALUE_RATIONAL)
        return number.rational;
    zc_number_get(ex->registers, number);
    return keep_rational(ex, ex->registers);
}

bool zc_number_parse(zc_expander *ex, const char *text, zc_value *number) {
    size_t length = strcspn(text, "/");
    mpq_srcptr above = zc_read_decimal(ex->ctx, &ex->arena, text, length);
    if (!above)
        return false;
    *number = zc_number_value(ex, above);
    if (!text[length])
        return true;
    text += length + 1;
    mpq_srcptr below = zc_read_decimal(ex->ctx, &ex->arena, text, strlen(text));
    if (!below || !mpq_sgn(below))
        return false;
    *number = zc_quotient(ex, *number, zc_number_value(ex, below));
    return true;
}

void zc_number_get(mpq_ptr result, zc_value number) {
    if (number.kind == ZC_VALUE_INTEGER)
        mpq_set_si(result, number.integer, 1);
    else
        mpq_set(result, number.rational);
}

const char *zc_number_text(zc_expander *ex, zc_value number) {
    if (number.kind == ZC_VALUE_RATIONAL)
        return zc_arena_adopt(ex->ctx, &ex->arena, zc_rational_text(ex->ctx, number.rational));
    // Every vertex's name passes through here, and snprintf would take most of the time.
    char digits[24];
    size_t start = sizeof digits;
    uint64_t rest = number.integer < 0 ? -(uint64_t)number.integer : (uint64_t)number.integer;
    do
        digits[--start] = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number.integer < 0)
        digits[--start] = '-';
    return zc_arena_text(ex->ctx, &ex->arena, digits + start, sizeof digits - start);
}

static zc_value by_gmp(zc_expander *ex, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr),
                       zc_value a, zc_value b) {
    zc_number_get(ex->registers, a);
    zc_number_get(ex->registers + 1, b);
    operation(ex->registers, ex->registers, ex->registers + 1);
    return zc_number_value(ex, ex->registers);
}

zc_value zc_plus(zc_expander *ex, zc_value a, zc_value b) {
    int64_t sum = 0;
    if (both_small(a, b) && !__builtin_add_overflow(a.integer, b.integer, &sum))
        return zc_integer_value(sum);
    return by_gmp(ex, mpq_add, a, b);
}

zc_value zc_minus(zc_expander *ex, zc_value a, zc_value b) {
    int64_t difference = 0;
    if (both_small(a, b) && !__builtin_sub_overflow(a.integer, b.integer, &difference))
        return zc_integer_value(difference);
    return by_gmp(ex, mpq_sub, a, b);
}

zc_value zc_times(zc_expander *ex, zc_value a, zc_value b) {
    int64_t product = 0;
    if (both_small(a, b) && !__builtin_mul_overflow(a.integer, b.integer, &product))
        return zc_integer_value(product);
    return by_gmp(ex, mpq_mul, a, b);
}

zc_value zc_negative(zc_expander *ex, zc_value a) {
    return zc_minus(ex, zc_integer_value(0), a);
}

zc_value zc_magnitude(zc_expander *ex, zc_value a) {
    return zc_sign(a) < 0 ? zc_negative(ex, a) : a;
}

zc_value zc_power(zc_expander *ex, zc_value base, zc_value exponent) {
    if (zc_sign(exponent) < 0)
        base = zc_quotient(ex, zc_integer_value(1), base);
    const zc_value two = zc_integer_value(2);
    zc_value power = zc_integer_value(1);
    for (zc_value rest = zc_magnitude(ex, exponent); zc_sign(rest);) {
        if (zc_sign(zc_remainder(ex, rest, two)))
            power = zc_times(ex, power, base);
        rest = zc_floor(ex, zc_quotient(ex, rest, two));
        if (zc_sign(rest))
            base = zc_times(ex, base, base);
    }
    return power;
}

zc_value zc_quotient(zc_expander *ex, zc_value a, zc_value b) {
    if (b.kind == ZC_VALUE_INTEGER && b.integer == 1)
        return a;
    if (both_small(a, b) && b.integer > 0 && a.integer % b.integer == 0)
        return zc_integer_value(a.integer / b.integer);
    return by_gmp(ex, mpq_div, a, b);
}

zc_value zc_remainder(zc_expander *ex, zc_value a, zc_value b) {
    if (both_small(a, b) && a.integer >= 0 && b.integer > 0)
        return zc_integer_value(a.integer % b.integer);
    return zc_minus(ex, a, zc_times(ex, b, zc_floor(ex, zc_quotient(ex, a, b))));
}

static zc_value rounded(zc_expander *ex, void (*divide)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                        zc_value a) {
    if (a.kind == ZC_VALUE_INTEGER)
        return a;
    mpq_set_ui(ex->registers, 0, 1);
    divide(mpq_numref(ex->registers), mpq_numref(a.rational), mpq_denref(a.rational));
    return zc_number_value(ex, ex->registers);
}

zc_value zc_floor(zc_expander *ex, zc_value a) {
    return rounded(ex, mpz_fdiv_q, a);
}

zc_value zc_ceiling(zc_expander *ex, zc_value a) {
    return rounded(ex, mpz_cdiv_q, a);
}

static void rational_gcd(mpq_ptr result, mpq_srcptr a, mpq_srcptr b) {
    mpz_gcd(mpq_numref(result), mpq_numref(a), mpq_numref(b));
    mpz_lcm(mpq_denref(result), mpq_denref(a), mpq_denref(b));
}

zc_value zc_common_measure(zc_expander *ex, zc_value a, zc_value b) {
    if (!both_small(a, b) || a.integer == INT64_MIN || b.integer == INT64_MIN)
        return by_gmp(ex, rational_gcd, a, b);
    while (a.integer != 1 && b.integer != 0) {
        int64_t rest = a.integer % b.integer;
        a.integer = b.integer;
        b.integer = rest;
    }
    return zc_magnitude(ex, a);
}

int zc_number_order(zc_value a, zc_value b) {
    if (both_small(a, b))
        return (a.integer > b.integer) - (a.integer < b.integer);
    if (a.kind == ZC_VALUE_INTEGER)
        return -zc_number_order(b, a);
    int order = b.kind == ZC_VALUE_INTEGER ? mpq_cmp_si(a.rational, b.integer, 1)
                                           : mpq_cmp(a.rational, b.rational);
    return (order > 0) - (order < 0);
}

int zc_sign(zc_value a) {
    return zc_number_order(a, zc_integer_value(0));
}

bool zc_is_integer(zc_value value) {
    return value.kind == ZC_VALUE_INTEGER ||
           (value.kind == ZC_VALUE_RATIONAL && mpz_cmp_ui(mpq_denref(value.rational), 1) == 0);
}
