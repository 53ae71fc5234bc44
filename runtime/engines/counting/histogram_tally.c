// A cell points to counts for evenly spaced values. The paths in a grid, say, have only every other
// length. Most summaries come from one other, and then borrow its counts.
#include "runtime/engines/counting/tally.h"

#include <math.h>
#include <string.h>

typedef struct histogram {
    mp_limb_t *counts; // each as wide as `bits` needs
    int32_t low;
    uint32_t step; // 0 for one value
    uint32_t bits; // of the greatest count, or more
    uint16_t length;
    bool is_borrowed;
} histogram;

enum { CELL_WIDTH = sizeof(histogram) / sizeof(mp_limb_t) };

static histogram histogram_in(const mp_limb_t *cell) {
    histogram h;
    memcpy(&h, cell, sizeof h);
    return h;
}

static void set_histogram(mp_limb_t *cell, histogram h) {
    memcpy(cell, &h, sizeof h);
}

static uint32_t gcd(uint32_t a, uint32_t b) {
    while (b && a != b) {
        const uint32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

double zc_histogram_length(const zc_weights *weights) {
    double range = 0;
    uint32_t step = 0;
    for (uint32_t item = 0; item < weights->count; item++) {
        range += fabs(mpz_get_d(weights->of_item + item));
        if (range > INT32_MAX)
            return INFINITY;
        step = gcd(step, (uint32_t)mpz_get_ui(weights->of_item + item));
    }
    return step ? range / step + 1 : 1;
}

static int32_t high_of(histogram h) {
    return h.low + (int32_t)((h.length - 1U) * h.step);
}

static size_t width_of(histogram h) {
    return zc_width_for(h.bits);
}

static zc_limbs count_at(histogram h, size_t i) {
    return (zc_limbs){h.counts + i * width_of(h), width_of(h)};
}

// The place of a value's count, in counts.
static size_t place_of(histogram h, int32_t value) {
    return h.step ? (uint32_t)(value - h.low) / h.step : 0;
}

static void weigh(zc_context *ctx, const zc_measure *measure, zc_choices choices, mp_limb_t *cell,
                  size_t width) {
    (void)ctx;
    (void)width;
    static const mp_limb_t one = 1;
    histogram h = {(mp_limb_t *)&one, .bits = 1, .length = 1, .is_borrowed = true};
    for (uint32_t i = 0; i < choices.count; i++)
        if (choices.taken >> i & 1 && choices.items[i] < measure->by.count)
            h.low += (int32_t)mpz_get_si(measure->by.of_item + choices.items[i]);
    set_histogram(cell, h);
}

static void add_counts(histogram total, histogram part) {
    const size_t width = width_of(total);
    mp_limb_t *sum = total.counts + place_of(total, part.low) * width;
    if (width == width_of(part) && (part.step == total.step || part.length == 1)) {
        // No count carries into the next.
        mpn_add_n(sum, sum, part.counts, (mp_size_t)(part.length * width));
        return;
    }
    const size_t spacing = place_of(total, total.low + (int32_t)part.step) * width;
    for (size_t i = 0; i < part.length; i++, sum += spacing)
        zc_limbs_add(sum, width, (zc_limbs){sum, width}, count_at(part, i));
}

// The total, in counts of its own that have room for adding a histogram of this shape.
static histogram make_room(zc_context *ctx, zc_arena *arena, histogram total, histogram shape) {
    histogram both = shape;
    if (total.length) {
        both.low = ZC_MIN(total.low, shape.low);
        both.step =
            gcd(gcd((uint32_t)(ZC_MAX(total.low, shape.low) - both.low), total.step), shape.step);
        both.length = (uint16_t)(place_of(both, ZC_MAX(high_of(total), high_of(shape))) + 1);
        both.bits = ZC_MAX(total.bits, shape.bits) + 1;
    }
    both.is_borrowed = false;
    both.counts = total.counts;
    if (!total.is_borrowed && both.length == total.length && width_of(both) == width_of(total))
        return both;
    both.counts = ZC_ARENA_NEW(ctx, arena, mp_limb_t, both.length * width_of(both));
    if (total.length)
        add_counts(both, total);
    return both;
}

// Each sum raises the bound by a bit, so it is measured anew before it could cost a limb.
static histogram tighten(histogram h) {
    if (h.bits % GMP_NUMB_BITS == 0) {
        const size_t least = h.bits - GMP_NUMB_BITS + 1;
        h.bits = (uint32_t)ZC_MAX(zc_greatest_bits(h.counts, width_of(h), h.length), least);
    }
    return h;
}

static histogram add(zc_context *ctx, zc_arena *arena, histogram total, histogram part) {
    if (!total.length) {
        part.is_borrowed = true;
        return part;
    }
    total = make_room(ctx, arena, total, part);
    add_counts(total, part);
    return tighten(total);
}

static histogram add_product(zc_context *ctx, zc_arena *arena, histogram total, histogram a,
                             histogram b) {
    histogram shape = {.low = a.low + b.low, .step = gcd(a.step, b.step)};
    shape.length = (uint16_t)(place_of(shape, high_of(a) + high_of(b)) + 1);
    shape.bits = a.bits + b.bits + (uint32_t)zc_bits_for(ZC_MIN(a.length, b.length));
    total = make_room(ctx, arena, total, shape);
    const size_t width = width_of(total);
    const size_t spacing = place_of(total, total.low + (int32_t)b.step) * width;
    for (uint32_t i = 0; i < a.length; i++) {
        mp_limb_t *sum = total.counts + place_of(total, shape.low + (int32_t)(i * a.step)) * width;
        for (uint32_t k = 0; k < b.length; k++, sum += spacing)
            zc_add_product(sum, width, count_at(a, i), count_at(b, k));
    }
    total.bits = (uint32_t)ZC_MAX(zc_greatest_bits(total.counts, width, total.length),
                                  (width - 1) * GMP_NUMB_BITS + 1);
    return total;
}

static bool is_one_set(histogram h) {
    return h.length == 1 && h.bits == 1;
}

static void add_products(zc_context *ctx, const zc_products *products) {
    const zc_products p = *products;
    for (size_t i = 0; i < p.count; i++) {
        mp_limb_t *cell = p.totals + p.places[i] * p.width;
        const histogram total = histogram_in(cell);
        const histogram left = histogram_in(zc_cell_at(p.left, p.tags[i].left).data);
        const histogram right = p.right.limbs
                                    ? histogram_in(zc_cell_at(p.right, p.tags[i].right).data)
                                    : (histogram){.bits = 1, .length = 1};
        histogram shifted = is_one_set(right) ? left : right;
        shifted.low = left.low + right.low;
        set_histogram(cell, is_one_set(left) || is_one_set(right)
                                ? add(ctx, p.arena, total, shifted)
                                : add_product(ctx, p.arena, total, left, right));
    }
    zc_poll(ctx);
}

static void settle(zc_context *ctx, mp_limb_t *cells, size_t count, bool all, zc_arena *arena) {
    for (mp_limb_t *cell = cells; cell < cells + count * CELL_WIDTH; cell += CELL_WIDTH) {
        histogram h = histogram_in(cell);
        if (!all && !h.is_borrowed)
            continue;
        h.counts = zc_arena_copy(ctx, arena, h.counts, h.length * width_of(h), sizeof *h.counts);
        h.is_borrowed = false;
        set_histogram(cell, h);
    }
}

static size_t tail_length(const mp_limb_t *cell) {
    const histogram h = histogram_in(cell);
    return h.length * width_of(h);
}

static zc_total read_histogram(zc_context *ctx, const zc_measure *measure, zc_limbs cell) {
    const histogram h = histogram_in(cell.data);
    zc_histogram result = {0, zc_rationals(ctx, h.length), zc_integers(ctx, h.length)};
    for (uint32_t i = 0; i < h.length; i++) {
        mpz_t room;
        mpz_srcptr count = zc_limbs_integer(count_at(h, i), room);
        if (mpz_sgn(count) == 0)
            continue;
        const mp_limb_t sum = (mp_limb_t)((int64_t)h.low + (int64_t)i * h.step);
        zc_sum_value(&measure->by, (zc_limbs){&sum, 1}, false, result.values + result.length);
        mpz_set(result.counts + result.length++, count);
    }
    return (zc_total){.histogram = result};
}

const zc_tally zc_histogram_tally = {CELL_WIDTH, weigh,       add_products,
                                     settle,     tail_length, read_histogram};
