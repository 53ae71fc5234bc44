#include "runtime/query/limbs.h"

void zc_limbs_set(mp_limb_t *limbs, size_t width, mpz_srcptr number) {
    size_t used = mpz_size(number);
    mpn_copyi(limbs, mpz_limbs_read(number), (mp_size_t)used);
    mpn_zero(limbs + used, (mp_size_t)(width - used));
    if (mpz_sgn(number) < 0)
        mpn_neg(limbs, limbs, (mp_size_t)width);
}

static size_t used_limbs(zc_limbs number) {
    while (number.width > 0 && number.data[number.width - 1] == 0)
        number.width--;
    return number.width;
}

void zc_add_long_product(mp_limb_t *total, size_t width, zc_limbs a, zc_limbs b) {
    a.width = used_limbs(a);
    b.width = used_limbs(b);
    zc_limbs longer = a.width < b.width ? b : a;
    zc_limbs shorter = a.width < b.width ? a : b;
    for (size_t i = 0; i < shorter.width; i++) {
        mp_limb_t carry =
            mpn_addmul_1(total + i, longer.data, (mp_size_t)longer.width, shorter.data[i]);
        for (size_t k = i + longer.width; carry && k < width; k++)
            carry = __builtin_add_overflow(total[k], carry, &total[k]);
    }
}

size_t zc_sum_width(zc_context *ctx, const zc_weights *weights) {
    mpz_ptr magnitude = zc_integers(ctx, 1);
    for (uint32_t item = 0; item < weights->count; item++) {
        if (mpz_sgn(weights->of_item + item) < 0)
            mpz_sub(magnitude, magnitude, weights->of_item + item);
        else
            mpz_add(magnitude, magnitude, weights->of_item + item);
    }
    size_t width = zc_width_for(mpz_sizeinbase(magnitude, 2) + 1);
    zc_free(ctx, magnitude);
    return width;
}

void zc_sum_value(const zc_weights *weights, zc_limbs sum, bool negated, mpq_ptr value) {
    mpz_ptr numerator = mpq_numref(value);
    mp_size_t width = (mp_size_t)sum.width;
    bool negative = (mp_limb_signed_t)sum.data[width - 1] < 0;
    mp_limb_t *magnitude = mpz_limbs_write(numerator, width);
    if (negative)
        mpn_neg(magnitude, sum.data, width);
    else
        mpn_copyi(magnitude, sum.data, width);
    mpz_limbs_finish(numerator, negative != negated ? -width : width);
    mpz_add(numerator, numerator, weights->constant);
    mpq_set_den(value, weights->denominator);
    mpq_canonicalize(value);
}
