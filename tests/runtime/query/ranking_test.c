#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>

static bool ranks_both_ways(zc_context *ctx, zc_random *random, brute_case subject) {
    brute_term term = brute_weights(ctx, random, subject.family);
    return brute_ranking_agrees(ctx, subject, term, ZC_MINIMIZE) &&
           brute_ranking_agrees(ctx, subject, term, ZC_MAXIMIZE);
}

Test(ranking, agrees_with_brute_force) {
    cr_assert_eq(brute_first_failure(ranks_both_ways), 0);
}

// Item i weighs 2^i, so the sets come as the binary numbers do.
Test(ranking, finds_the_first_few_of_very_many) {
    enum { ITEMS = 100 };
    zc_context *ctx = zc_context_new(NULL);
    zc_diagram *diagram = brute_power_set(ctx, brute_vtree(ctx, &(zc_random){1}, ITEMS));
    mpz_ptr numbers = zc_integers(ctx, ITEMS + 1);
    for (uint32_t item = 0; item < ITEMS; item++)
        mpz_setbit(numbers + item, item);
    zc_weights weights = {ITEMS, numbers, numbers + ITEMS, numbers};
    mpq_ptr value = zc_rationals(ctx, 1);
    size_t used = zc_memory_used(ctx);
    zc_ranking *ranking = zc_ranking_new(ctx, diagram, &weights, ZC_MINIMIZE);
    for (uint32_t n = 0; n < 5000; n++) {
        zc_set set;
        cr_assert(zc_ranking_next(ctx, ranking, &set, value));
        cr_assert_eq(mpq_cmp_ui(value, n, 1), 0);
        cr_assert_eq(brute_mask((brute_family){.item_count = 31}, set), n);
    }
    zc_ranking_free(ctx, ranking);
    cr_assert_eq(zc_memory_used(ctx), used);
    zc_context_free(ctx);
}
