#include "runtime/query/measure.h"
#include "runtime/query/count.h"
#include "runtime/query/probability.h"
#include "runtime/vtree/restriction.h"

#include <assert.h>

zc_measure zc_measure_onto(zc_context *ctx, zc_arena *arena, const zc_measure *measure,
                           const uint32_t *items, uint32_t item_count) {
    zc_measure part = *measure;
    part.by.count = zc_rank(items, item_count, measure->by.count);
    part.by.of_item = zc_arena_adopt(ctx, arena, zc_integers(ctx, part.by.count));
    for (uint32_t i = 0; i < part.by.count; i++)
        mpz_set(part.by.of_item + i, measure->by.of_item + items[i]);
    part.chance_count = zc_rank(items, item_count, measure->chance_count);
    mpq_ptr chances = zc_arena_adopt(ctx, arena, zc_rationals(ctx, part.chance_count));
    for (uint32_t i = 0; i < part.chance_count; i++)
        mpq_set(chances + i, measure->chances + items[i]);
    part.chances = chances;
    return part;
}

zc_total zc_measure_diagram(zc_context *ctx, const zc_diagram *diagram, const zc_measure *measure) {
    zc_total total = {0};
    switch (measure->kind) {
    case ZC_MEASURE_COUNT:
        total.count = zc_integers(ctx, 1);
        zc_diagram_count(ctx, diagram, total.count);
        break;
    case ZC_MEASURE_HISTOGRAM:
        total.histogram = zc_count_by(ctx, diagram, &measure->by);
        break;
    case ZC_MEASURE_CHANCE:
        total.chance = zc_probability(ctx, diagram, measure->chances, measure->chance_count);
        break;
    case ZC_MEASURE_EXACT_CHANCE:
        total.exact_chance = zc_rationals(ctx, 1);
        zc_exact_probability(ctx, diagram, measure->chances, measure->chance_count,
                             total.exact_chance);
        break;
    }
    return total;
}

static void scale_count(mpz_ptr count, mpq_srcptr factor) {
    mpz_mul(count, count, mpq_numref(factor));
    assert(mpz_divisible_p(count, mpq_denref(factor)));
    mpz_divexact(count, count, mpq_denref(factor));
}

void zc_scale_total(zc_context *ctx, zc_total *total, mpq_srcptr factor) {
    if (total->count)
        scale_count(total->count, factor);
    for (size_t i = 0; i < total->histogram.length; i++) {
        scale_count(total->histogram.counts + i, factor);
        zc_poll_at(ctx, i);
    }
    total->chance = zc_scaled_probability(total->chance, factor);
    if (total->exact_chance)
        mpq_mul(total->exact_chance, total->exact_chance, factor);
}

void zc_total_free(zc_context *ctx, zc_total *total) {
    zc_free(ctx, total->count);
    zc_histogram_free(ctx, &total->histogram);
    zc_free(ctx, total->exact_chance);
    *total = (zc_total){0};
}
