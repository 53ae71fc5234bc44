// A file may hold millions of numbers, so their limbs are kept in the arena, where GMP reads them
// in place, and those of a few digits never pass through GMP's allocator.
#include "compiler/read/text/datum.h"

#include "compiler/read/text/scan.h"

enum { LIMB_DIGITS = GMP_NUMB_BITS * 3 / 10 };

// The value is the digits, read as one integer, times 10 to the power `scale`.
typedef struct decimal {
    bool negative;
    zc_span whole, fraction;
    long scale;
    bool is_over_limit;
} decimal;

static zc_span next_digits(zc_span *rest) {
    zc_span digits = {rest->data, 0};
    while (digits.length < rest->length && zc_is_digit(rest->data[digits.length]))
        digits.length++;
    *rest = zc_span_after(*rest, digits.length);
    return digits;
}

static bool skip(zc_span *rest, const char *prefix) {
    bool found = zc_span_starts(*rest, prefix);
    if (found)
        *rest = zc_span_after(*rest, strlen(prefix));
    return found;
}

// Takes any sign off `rest`, and says whether it was a minus.
static bool next_sign(zc_span *rest) {
    return !skip(rest, "+") && (skip(rest, "-") || skip(rest, "\u2212"));
}

static bool split_decimal(zc_span rest, decimal *parts) {
    *parts = (decimal){.negative = next_sign(&rest)};
    parts->whole = next_digits(&rest);
    parts->fraction = skip(&rest, ".") ? next_digits(&rest) : (zc_span){rest.data, 0};
    if (!parts->whole.length && !parts->fraction.length)
        return false;
    parts->scale = -(long)parts->fraction.length;
    if (skip(&rest, "e")) {
        long sign = next_sign(&rest) ? -1 : 1;
        zc_span digits = next_digits(&rest);
        uint32_t exponent = zc_span_natural(digits);
        if (exponent > ZC_EXPONENT_LIMIT) {
            parts->is_over_limit = digits.length && !rest.length;
            return false;
        }
        parts->scale += sign * (long)exponent;
    }
    return !rest.length;
}

static void keep_limbs(zc_context *ctx, zc_arena *arena, mpz_ptr number, const mp_limb_t *limbs,
                       size_t count, bool negative) {
    mp_size_t size = negative ? -(mp_size_t)count : (mp_size_t)count;
    mpz_roinit_n(number, zc_arena_copy(ctx, arena, limbs, ZC_MAX(count, 1), sizeof *limbs), size);
}

static mp_limb_t append_digits(mp_limb_t value, zc_span digits) {
    for (size_t i = 0; i < digits.length; i++)
        value = 10 * value + (mp_limb_t)(digits.data[i] - '0');
    return value;
}

static void set_short(zc_context *ctx, zc_arena *arena, mpq_ptr number, const decimal *parts) {
    mp_limb_t numerator = append_digits(append_digits(0, parts->whole), parts->fraction);
    mp_limb_t denominator = 1;
    for (long i = parts->scale; i < 0; i++)
        denominator *= 10;
    mp_limb_t common = numerator ? mpn_gcd_1(&numerator, 1, denominator) : denominator;
    numerator /= common;
    denominator /= common;
    keep_limbs(ctx, arena, mpq_numref(number), &numerator, 1, parts->negative);
    keep_limbs(ctx, arena, mpq_denref(number), &denominator, 1, false);
}

static void set_long(zc_context *ctx, zc_arena *arena, mpq_ptr number, const decimal *parts) {
    char *digits = zc_format(ctx, "%.*s%.*s", (int)parts->whole.length, parts->whole.data,
                             (int)parts->fraction.length, parts->fraction.data);
    mpq_ptr value = zc_rationals(ctx, 1);
    mpz_ptr numerator = mpq_numref(value);
    mpz_ptr denominator = mpq_denref(value);
    mpz_set_str(numerator, digits, 10);
    mpz_ui_pow_ui(denominator, 10, (unsigned long)ZC_MAX(parts->scale, -parts->scale));
    if (parts->scale > 0) {
        mpz_mul(numerator, numerator, denominator);
        mpz_set_ui(denominator, 1);
    }
    mpq_canonicalize(value);
    keep_limbs(ctx, arena, mpq_numref(number), mpz_limbs_read(numerator), mpz_size(numerator),
               parts->negative);
    keep_limbs(ctx, arena, mpq_denref(number), mpz_limbs_read(denominator), mpz_size(denominator),
               false);
    zc_free(ctx, value);
    zc_free(ctx, digits);
}

mpq_srcptr zc_read_decimal(zc_context *ctx, zc_arena *arena, const char *text, size_t length) {
    decimal parts;
    if (!split_decimal((zc_span){text, length}, &parts))
        return NULL;
    mpq_ptr number = zc_arena_alloc(ctx, arena, 1, sizeof(mpq_t));
    if (parts.whole.length + parts.fraction.length <= LIMB_DIGITS && parts.scale <= 0 &&
        parts.scale >= -LIMB_DIGITS)
        set_short(ctx, arena, number, &parts);
    else
        set_long(ctx, arena, number, &parts);
    return number;
}

bool zc_is_decimal(const char *text, size_t length) {
    decimal parts;
    return split_decimal((zc_span){text, length}, &parts);
}

bool zc_exceeds_exponent(const char *text, size_t length) {
    decimal parts;
    return !split_decimal((zc_span){text, length}, &parts) && parts.is_over_limit;
}

bool zc_is_missing_number(const char *text, size_t length) {
    zc_span word = {text, length};
    next_sign(&word);
    return zc_span_is(word, "nan inf infinity ∞ na n/a <na> null none \\N") ||
           zc_is_sheet_error(word);
}

zc_datum_kind zc_datum_kind_of(const char *text, size_t length) {
    zc_span span = {text, length};
    if (zc_span_alike(span, zc_span_of("true")))
        return ZC_DATUM_TRUE;
    if (zc_span_alike(span, zc_span_of("false")))
        return ZC_DATUM_FALSE;
    bool is_padded = length > 1 && text[0] == '0' && zc_span_is_integer(span);
    return is_padded ? ZC_DATUM_CODE : ZC_DATUM_PLAIN;
}

char *zc_shortest_integer(zc_context *ctx, zc_arena *arena, const char *text, size_t length) {
    zc_span digits = {text, length};
    bool negative = next_sign(&digits);
    while (digits.length > 1 && digits.data[0] == '0')
        digits = zc_span_after(digits, 1);
    size_t sign = negative && digits.data[0] != '0';
    char *shortest = ZC_ARENA_NEW(ctx, arena, char, sign + digits.length + 1);
    shortest[0] = '-';
    memcpy(shortest + sign, digits.data, digits.length);
    return shortest;
}

char *zc_whole_decimal(zc_context *ctx, zc_arena *arena, const char *text, size_t length) {
    // "1e3" is more often a name.
    bool is_formatted = memchr(text, '.', length) || memchr(text, '+', length);
    mpq_srcptr number = is_formatted ? zc_read_decimal(ctx, arena, text, length) : NULL;
    if (!number || mpz_cmp_ui(mpq_denref(number), 1) != 0)
        return NULL;
    char *digits = ZC_ARENA_NEW(ctx, arena, char, mpz_sizeinbase(mpq_numref(number), 10) + 2);
    return mpz_get_str(digits, 10, mpq_numref(number));
}
