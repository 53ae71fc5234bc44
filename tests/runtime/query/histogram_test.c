#include "runtime/query/histogram.h"
#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>

static bool counts_by_weight(zc_context *ctx, zc_random *random, brute_case subject) {
    return brute_histogram_agrees(ctx, subject, brute_weights(ctx, random, subject.family));
}

Test(histogram, agrees_with_brute_force) {
    cr_assert_eq(brute_first_failure(counts_by_weight), 0);
}

Test(histogram, sizes_of_all_sets_give_the_binomial_coefficients) {
    enum { ITEMS = 300 };
    zc_context *ctx = zc_context_new(NULL);
    mpz_ptr numbers = zc_integers(ctx, ITEMS + 1);
    for (uint32_t item = 0; item < ITEMS; item++)
        mpz_set_ui(numbers + item, 1);
    zc_weights weights = {ITEMS, numbers, numbers + ITEMS, numbers};
    mpz_ptr expected = zc_integers(ctx, 1);
    for (uint64_t seed = 0; seed < 8; seed++) {
        zc_diagram *diagram = brute_power_set(ctx, brute_vtree(ctx, &(zc_random){seed}, ITEMS));
        size_t used = zc_memory_used(ctx);
        zc_histogram histogram = zc_count_by(ctx, diagram, &weights);
        cr_assert_eq(histogram.length, ITEMS + 1);
        for (uint32_t size = 0; size <= ITEMS; size++) {
            mpz_bin_uiui(expected, ITEMS, size);
            cr_assert_eq(mpq_cmp_ui(histogram.values + size, size, 1), 0);
            cr_assert_eq(mpz_cmp(histogram.counts + size, expected), 0);
        }
        zc_histogram_free(ctx, &histogram);
        cr_assert_eq(zc_memory_used(ctx), used);
    }
    zc_context_free(ctx);
}
