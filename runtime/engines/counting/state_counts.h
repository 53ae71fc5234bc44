// The cells that go with the states of a sharded set. Each node's are as wide as they need to be,
// and all alike.
#ifndef ZC_COUNTING_STATE_COUNTS_H
#define ZC_COUNTING_STATE_COUNTS_H

#include "runtime/engines/counting/tally.h"
#include "runtime/engines/shared/states/sharded_set.h"

typedef struct zc_state_counts {
    mp_limb_t *limbs; // `width` for each state
    size_t width;
    size_t bits;      // of the greatest, if they are integers
    zc_arenas arenas; // what the cells point to
} zc_state_counts;

static inline zc_limbs zc_count_at(const zc_state_counts *counts, uint32_t state) {
    return (zc_limbs){counts->limbs + state * counts->width, zc_width_for(counts->bits)};
}

zc_state_counts zc_ones(zc_context *ctx, size_t count);

// The cells of a leaf's states, of which the first `skipping` skip its item.
zc_state_counts zc_leaf_counts(zc_context *ctx, const zc_measure *measure, uint32_t item,
                               size_t skipping, size_t count);

typedef struct zc_counted {
    zc_states states;
    zc_state_counts counts;
} zc_counted;

// Frees all but the arenas, which later cells may still point into, and returns those.
zc_arenas zc_counted_release(zc_context *ctx, zc_counted *counted);

typedef struct zc_adder zc_adder;

zc_adder *zc_adder_new(zc_context *ctx, const zc_tally *tally);
void zc_adder_free(zc_context *ctx, zc_adder *adder);

// Readies the adder for a fill of at most `terms` candidates. Each adds the left count that its tag
// names, times the right one.
void zc_adder_start(zc_adder *adder, const zc_state_counts *left, const zc_state_counts *right,
                    uint64_t terms);

void zc_adder_add(zc_context *ctx, zc_adder *adder, const zc_arrivals *arrivals);

// The counts of the filled sharded set's states.
zc_state_counts zc_adder_finish(zc_context *ctx, zc_adder *adder, const zc_numbering *numbering);

#endif
