// What a family is summed up by. Each is a sum over the sets of a product over the items, so the
// counting pass can carry it as well as a diagram can give it.
#ifndef ZC_QUERY_MEASURE_H
#define ZC_QUERY_MEASURE_H

#include "runtime/base/arena.h"
#include "runtime/query/histogram.h"
#include "runtime/query/real.h"

typedef enum zc_measure_kind {
    ZC_MEASURE_COUNT,
    ZC_MEASURE_HISTOGRAM,
    ZC_MEASURE_CHANCE,
    ZC_MEASURE_EXACT_CHANCE,
} zc_measure_kind;

// All zero is the count.
typedef struct zc_measure {
    zc_measure_kind kind;
    zc_weights by;         // of a histogram
    mpq_srcptr chances;    // of the first items; the others are indicators, as in probability.h
    uint32_t chance_count; // 0 for a count or a histogram
} zc_measure;

// It has, and owns, the one that the measure asks for.
typedef struct zc_total {
    mpz_ptr count;
    zc_histogram histogram;
    zc_real chance;
    mpq_ptr exact_chance;
} zc_total;

static inline bool zc_is_weighed(const zc_measure *measure, uint32_t item) {
    return item < measure->by.count && mpz_sgn(measure->by.of_item + item) != 0;
}

// The measure over some of its items, which ascend and are numbered anew. ZC_NONE weighs nothing.
zc_measure zc_measure_onto(zc_context *ctx, zc_arena *arena, const zc_measure *measure,
                           const uint32_t *items, uint32_t item_count);

zc_total zc_measure_diagram(zc_context *ctx, const zc_diagram *diagram, const zc_measure *measure);

// Counts must come out whole.
void zc_scale_total(zc_context *ctx, zc_total *total, mpq_srcptr factor);

void zc_total_free(zc_context *ctx, zc_total *total);

#endif
