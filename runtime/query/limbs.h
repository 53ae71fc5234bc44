// Arithmetic on numbers that lie side by side in flat arrays, each in a fixed number of limbs.
// Counts are unsigned. Sums of weights are in two's complement. The caller picks a width that
// holds every result.
#ifndef ZC_QUERY_LIMBS_H
#define ZC_QUERY_LIMBS_H

#include "runtime/model/universe.h"

// A view of an unsigned number. Its top limbs may be 0.
typedef struct zc_limbs {
    const mp_limb_t *data;
    size_t width;
} zc_limbs;

static inline size_t zc_width_for(size_t bits) {
    return bits ? (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS : 1;
}

// The same number for mpz functions to read. It lives in `room`, which needs no clearing.
static inline mpz_srcptr zc_limbs_integer(zc_limbs number, mpz_ptr room) {
    return mpz_roinit_n(room, number.data, (mp_size_t)number.width);
}

// Either sign.
void zc_limbs_set(mp_limb_t *limbs, size_t width, mpz_srcptr number);

// For a few limbs, this loop beats a call to GMP. `sum` may be where `a` is.
static inline void zc_limbs_add(mp_limb_t *sum, size_t width, zc_limbs a, zc_limbs b) {
    mp_limb_t carry = 0;
#pragma GCC unroll 4
    for (size_t k = 0; k < width; k++) {
        mp_limb_t limb = k < a.width ? a.data[k] : 0;
        carry = __builtin_add_overflow(limb, carry, &limb);
        carry += __builtin_add_overflow(limb, k < b.width ? b.data[k] : 0, &limb);
        sum[k] = limb;
    }
}

void zc_add_long_product(mp_limb_t *total, size_t width, zc_limbs a, zc_limbs b);

static inline void zc_add_product(mp_limb_t *total, size_t width, zc_limbs a, zc_limbs b) {
    if (width == 1)
        total[0] += a.data[0] * b.data[0];
    else
        zc_add_long_product(total, width, a, b);
}

// A width that holds the sum of any of the weights, and the difference of two such sums.
size_t zc_sum_width(zc_context *ctx, const zc_weights *weights);

// What a set is worth if its weights add up to `sum`, or with `negated` to minus `sum`.
void zc_sum_value(const zc_weights *weights, zc_limbs sum, bool negated, mpq_ptr value);

static inline void zc_sum_add(mp_limb_t *sum, const mp_limb_t *a, const mp_limb_t *b,
                              size_t width) {
    if (width == 1)
        sum[0] = a[0] + b[0];
    else
        mpn_add_n(sum, a, b, (mp_size_t)width);
}

// Negative, 0 or positive, as for qsort.
static inline int zc_sum_compare(const mp_limb_t *a, const mp_limb_t *b, size_t width) {
    mp_limb_signed_t top_a = (mp_limb_signed_t)a[width - 1];
    mp_limb_signed_t top_b = (mp_limb_signed_t)b[width - 1];
    if (top_a != top_b)
        return top_a < top_b ? -1 : 1;
    return width == 1 ? 0 : mpn_cmp(a, b, (mp_size_t)width - 1);
}

#endif
