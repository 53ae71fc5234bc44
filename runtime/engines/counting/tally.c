// The tallies whose cells are numbers. For an exact chance, an item with chance a / d weighs a when
// taken and d - a when skipped, and the product of all d divides the result.
#include "runtime/engines/counting/tally.h"
#include "runtime/query/probability.h"

const zc_tally *zc_tally_of(const zc_measure *measure) {
    if (measure->kind == ZC_MEASURE_HISTOGRAM)
        return &zc_histogram_tally;
    return measure->kind == ZC_MEASURE_CHANCE ? &zc_real_tally : &zc_integer_tally;
}

size_t zc_item_bits(const zc_measure *measure, uint32_t item) {
    return item < measure->chance_count ? mpz_sizeinbase(mpq_denref(measure->chances + item), 2)
                                        : 1;
}

size_t zc_greatest_bits(const mp_limb_t *limbs, size_t width, size_t count) {
    for (size_t limb = width; limb-- > 0;) {
        mp_limb_t any = 0;
        for (size_t i = 0; i < count; i++)
            any |= limbs[i * width + limb];
        if (any)
            return limb * GMP_NUMB_BITS + 64 - __builtin_clzll(any);
    }
    return 0;
}

enum { ABOVE, BELOW, FACTOR, SCRATCH_COUNT };

// New integers, with the chance of the choices as ABOVE over BELOW.
static mpz_ptr chance_of(zc_context *ctx, const zc_measure *measure, zc_choices choices) {
    mpz_ptr parts = zc_integers(ctx, SCRATCH_COUNT);
    mpz_set_ui(parts + ABOVE, 1);
    mpz_set_ui(parts + BELOW, 1);
    for (uint32_t i = 0; i < choices.count; i++) {
        if (choices.items[i] >= measure->chance_count)
            continue;
        mpq_srcptr chance = measure->chances + choices.items[i];
        mpz_sub(parts + FACTOR, mpq_denref(chance), mpq_numref(chance));
        mpz_mul(parts + ABOVE, parts + ABOVE,
                choices.taken >> i & 1 ? mpq_numref(chance) : parts + FACTOR);
        mpz_mul(parts + BELOW, parts + BELOW, mpq_denref(chance));
    }
    return parts;
}

static void weigh_integer(zc_context *ctx, const zc_measure *measure, zc_choices choices,
                          mp_limb_t *cell, size_t width) {
    cell[0] = 1;
    if (measure->chance_count) {
        mpz_ptr parts = chance_of(ctx, measure, choices);
        zc_limbs_set(cell, width, parts + ABOVE);
        zc_free(ctx, parts);
    }
}

// Short counts need no call into GMP.
ZC_KERNEL void add_count(mp_limb_t *total, const mp_limb_t *count, size_t width) {
    if (width > 4) {
        mpn_add_n(total, total, count, (mp_size_t)width);
        return;
    }
    bool carry = false;
#pragma GCC unroll 4
    for (size_t k = 0; k < width; k++) {
        mp_limb_t sum = 0;
        bool first = __builtin_add_overflow(total[k], count[k], &sum);
        carry = first | __builtin_add_overflow(sum, carry, &total[k]);
    }
}

ZC_KERNEL void add_counts(zc_products p, size_t width) {
    for (size_t i = 0; i < p.count; i++)
        add_count(p.totals + p.places[i] * width, zc_cell_at(p.left, p.tags[i].left).data, width);
}

static void add_integer_products(zc_context *ctx, const zc_products *products) {
    (void)ctx;
    const zc_products p = *products;
    if (!p.right.limbs && p.left.width >= p.width) {
        ZC_UNROLLED(p.width, add_counts, p);
        return;
    }
    for (size_t i = 0; i < p.count; i++) {
        mp_limb_t *total = p.totals + p.places[i] * p.width;
        const zc_limbs left = zc_cell_at(p.left, p.tags[i].left);
        if (p.right.limbs)
            zc_add_product(total, p.width, left, zc_cell_at(p.right, p.tags[i].right));
        else
            mpn_add(total, total, (mp_size_t)p.width, left.data, (mp_size_t)left.width);
    }
}

static zc_total read_integer(zc_context *ctx, const zc_measure *measure, zc_limbs cell) {
    mpz_t room;
    zc_total total = {0};
    if (measure->kind == ZC_MEASURE_COUNT) {
        total.count = zc_integers(ctx, 1);
        mpz_set(total.count, zc_limbs_integer(cell, room));
        return total;
    }
    total.exact_chance = zc_rationals(ctx, 1);
    mpq_set_num(total.exact_chance, zc_limbs_integer(cell, room));
    zc_multiply_denominators(ctx, measure->chances, measure->chance_count,
                             mpq_denref(total.exact_chance));
    mpq_canonicalize(total.exact_chance);
    return total;
}

const zc_tally zc_integer_tally = {0, weigh_integer, add_integer_products, .read = read_integer};

static zc_real real_in(const mp_limb_t *cell) {
    return (zc_real){cell[0], (int64_t)cell[1]};
}

static void set_real(mp_limb_t *cell, zc_real real) {
    cell[0] = real.mantissa;
    cell[1] = (mp_limb_t)real.exponent;
}

static void weigh_real(zc_context *ctx, const zc_measure *measure, zc_choices choices,
                       mp_limb_t *cell, size_t width) {
    (void)width;
    mpz_ptr parts = chance_of(ctx, measure, choices);
    set_real(cell, zc_real_ratio(parts + ABOVE, parts + BELOW));
    zc_free(ctx, parts);
}

static void add_real_products(zc_context *ctx, const zc_products *products) {
    (void)ctx;
    const zc_products p = *products;
    for (size_t i = 0; i < p.count; i++) {
        zc_real product = real_in(zc_cell_at(p.left, p.tags[i].left).data);
        if (p.right.limbs)
            product = zc_real_multiply(product, real_in(zc_cell_at(p.right, p.tags[i].right).data));
        mp_limb_t *total = p.totals + p.places[i] * p.width;
        set_real(total, zc_real_add(real_in(total), product));
    }
}

static zc_total read_real(zc_context *ctx, const zc_measure *measure, zc_limbs cell) {
    (void)ctx;
    (void)measure;
    return (zc_total){.chance = real_in(cell.data)};
}

const zc_tally zc_real_tally = {2, weigh_real, add_real_products, .read = read_real};
