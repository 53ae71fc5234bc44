// The measures that the counting pass carries, against sums over the known solutions.
#include "tests/property/round.h"

#include <math.h>

enum { MOST_WEIGHT = 3, MOST_SUM = 64 * MOST_WEIGHT };

static zc_total total_of(trial *t, const char *command, variant v, zc_measure wanted) {
    v.options.measure = wanted;
    return zc_ask(t->ctx, expand_for(t, command), ZC_ASK_COUNT, &v.options).total;
}

static void check_chances(trial *t, const truth *known, variant v) {
    enum { SUM, PRODUCT, FACTOR };
    mpq_ptr parts = zc_rationals(t->ctx, FACTOR + 1);
    for (size_t i = 0; i < known->solutions.count; i++) {
        mpq_set_ui(parts + PRODUCT, 1, 1);
        for (uint32_t item = 0; item < t->visible_count; item++) {
            mpq_set_ui(parts + FACTOR, 1, 1);
            mpq_sub(parts + FACTOR, parts + FACTOR, known->chances + item);
            mpq_mul(parts + PRODUCT, parts + PRODUCT,
                    known->solutions.data[i] & bit(item) ? known->chances + item : parts + FACTOR);
        }
        mpq_add(parts + SUM, parts + SUM, parts + PRODUCT);
    }
    zc_measure wanted = {ZC_MEASURE_EXACT_CHANCE, .chances = known->chances,
                         .chance_count = t->visible_count};
    expect(t, mpq_equal(total_of(t, "probability --exact", v, wanted).exact_chance, parts + SUM),
           "the exact chance of the program is wrong");
    wanted.kind = ZC_MEASURE_CHANCE;
    const double expected = mpq_get_d(parts + SUM);
    const double found = zc_real_to_double(total_of(t, "probability", v, wanted).chance);
    expect(t, fabs(found - expected) <= 1e-14 * expected, "the chance of the program is wrong");
}

static void check_histogram(trial *t, const truth *known, variant v) {
    zc_random random = {choose(&t->record->tapes[OPTIONS_TAPE], UINT32_MAX)};
    const zc_weights by = {t->visible_count, zc_integers(t->ctx, t->visible_count),
                           zc_integers(t->ctx, 1), zc_integers(t->ctx, 1)};
    mpz_set_ui(by.denominator, 1);
    for (uint32_t item = 0; item < by.count; item++)
        mpz_set_si(by.of_item + item,
                   (long)zc_random_below(&random, 2 * MOST_WEIGHT + 1) - MOST_WEIGHT);
    unsigned long counts[2 * MOST_SUM + 1] = {0};
    for (size_t i = 0; i < known->solutions.count; i++) {
        long sum = 0;
        for (mask set = known->solutions.data[i]; set; set &= set - 1)
            sum += mpz_get_si(by.of_item + lowest(set));
        counts[sum + MOST_SUM]++;
    }
    const zc_histogram found =
        total_of(t, "count --by", v, (zc_measure){ZC_MEASURE_HISTOGRAM, .by = by}).histogram;
    size_t bar = 0;
    for (long sum = -MOST_SUM; sum <= MOST_SUM; sum++) {
        if (counts[sum + MOST_SUM] == 0)
            continue;
        expect(t,
               bar < found.length && mpq_cmp_si(found.values + bar, sum, 1) == 0 &&
                   mpz_cmp_ui(found.counts + bar, counts[sum + MOST_SUM]) == 0,
               "the histogram of the program is wrong");
        bar++;
    }
    expect(t, bar == found.length, "the histogram of the program has a value too many");
}

void check_measures(trial *t, const truth *known, variant v) {
    check_chances(t, known, v);
    check_histogram(t, known, v);
}
