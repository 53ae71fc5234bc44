// What a summary carries through the counting pass: the measure of the subsets that have it. Each
// measure has a tally, which keeps such a value in a cell of a few limbs. All zero is nothing.
#ifndef ZC_COUNTING_TALLY_H
#define ZC_COUNTING_TALLY_H

#include "runtime/engines/shared/states/batch_buffer.h"
#include "runtime/query/limbs.h"
#include "runtime/query/measure.h"

// A view of cells that lie `spacing` limbs apart.
typedef struct zc_cells {
    const mp_limb_t *limbs;
    size_t spacing, width;
} zc_cells;

static inline zc_limbs zc_cell_at(zc_cells cells, size_t i) {
    return (zc_limbs){cells.limbs + i * cells.spacing, cells.width};
}

// Each tag names a left and a right cell, whose product is added to the total at its place.
typedef struct zc_products {
    size_t count;
    const zc_tag *tags;
    const uint32_t *places;
    zc_cells left, right; // with no right limbs, the left cells are added as they are
    mp_limb_t *totals;
    size_t width;
    zc_arena *arena; // for what the totals point to
} zc_products;

// Some items, and which of them are taken.
typedef struct zc_choices {
    const uint32_t *items;
    uint32_t count;
    uint32_t taken; // a bit for each
} zc_choices;

typedef struct zc_tally {
    size_t width; // 0 if a cell is an integer, as wide as it needs to be

    // Sets a cell that is zero.
    void (*weigh)(zc_context *ctx, const zc_measure *measure, zc_choices choices, mp_limb_t *cell,
                  size_t width);

    void (*add_products)(zc_context *ctx, const zc_products *products);

    // A total may point into the cells that were added to it. This copies all such to the arena,
    // and with `all` the rest too. NULL if cells point nowhere.
    void (*settle)(zc_context *ctx, mp_limb_t *cells, size_t count, bool all, zc_arena *arena);

    // How many limbs a cell's first limb points to. NULL likewise.
    size_t (*tail_length)(const mp_limb_t *cell);

    zc_total (*read)(zc_context *ctx, const zc_measure *measure, zc_limbs cell);
} zc_tally;

extern const zc_tally zc_integer_tally, zc_real_tally, zc_histogram_tally;

const zc_tally *zc_tally_of(const zc_measure *measure);

// The most bits by which an item lengthens the sum of all integers.
size_t zc_item_bits(const zc_measure *measure, uint32_t item);

// The limbs of a cell that could hold an integer of so many bits.
static inline size_t zc_cell_width(const zc_tally *tally, size_t bits) {
    return tally->width ? tally->width : zc_width_for(bits);
}

// The length in bits of the greatest of some integers.
size_t zc_greatest_bits(const mp_limb_t *limbs, size_t width, size_t count);

// The same for cells, or 0 if they are not integers.
static inline size_t zc_cell_bits(const zc_tally *tally, const mp_limb_t *limbs, size_t width,
                                  size_t count) {
    return tally->width ? 0 : zc_greatest_bits(limbs, width, count);
}

// How many values lie evenly spaced from the least sum of the weights to the greatest. INFINITY if
// the sums are too large for a cell.
double zc_histogram_length(const zc_weights *weights);

#endif
