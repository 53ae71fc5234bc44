// The counts that go with the states of a sharded set. Each node's are as wide as they need to be,
// and all alike.
#ifndef ZC_COUNTING_STATE_COUNTS_H
#define ZC_COUNTING_STATE_COUNTS_H

#include "runtime/engines/shared/states/sharded_set.h"
#include "runtime/query/limbs.h"

typedef struct zc_state_counts {
    mp_limb_t *limbs; // `width` for each state
    size_t width;
    size_t bits; // of the greatest
} zc_state_counts;

static inline zc_limbs zc_count_at(const zc_state_counts *counts, uint32_t state) {
    return (zc_limbs){counts->limbs + state * counts->width, zc_width_for(counts->bits)};
}

zc_state_counts zc_ones(zc_context *ctx, size_t count);

typedef struct zc_counted {
    zc_states states;
    zc_state_counts counts;
} zc_counted;

void zc_counted_free(zc_context *ctx, zc_counted *counted);

// The length in bits of the greatest of some counts.
size_t zc_greatest_bits(const mp_limb_t *limbs, size_t width, size_t count);

// Short counts need no call into GMP.
ZC_KERNEL void zc_add_count(mp_limb_t *total, const mp_limb_t *count, size_t width) {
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

typedef struct zc_adder zc_adder;

zc_adder *zc_adder_new(zc_context *ctx);
void zc_adder_free(zc_context *ctx, zc_adder *adder);

// Readies the adder for a fill of at most `terms` candidates. Each adds the left count that its tag
// names, times the right one.
void zc_adder_start(zc_adder *adder, const zc_state_counts *left, const zc_state_counts *right,
                    uint64_t terms);

void zc_adder_add(zc_context *ctx, zc_adder *adder, const zc_arrivals *arrivals);

// The counts of the filled sharded set's states.
zc_state_counts zc_adder_finish(zc_context *ctx, zc_adder *adder, const zc_numbering *numbering);

#endif
