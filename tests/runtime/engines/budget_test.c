#include "runtime/diagram/verify.h"
#include "runtime/engines/budget/budget.h"
#include "runtime/query/count.h"
#include "tests/runtime/diagram/subsets.h"

#include <criterion/criterion.h>

static int64_t weigh(const int64_t *weights, uint32_t set) {
    int64_t weight = 0;
    for (uint32_t item = 0; item < SUBSET_ITEMS; item++)
        weight += set >> item & 1 ? weights[item] : 0;
    return weight;
}

// At or beside the weight of some set, or else the given limit.
static int64_t random_bound(zc_random *random, const int64_t *weights, int64_t limit) {
    int64_t weight = weigh(weights, zc_random_below(random, SUBSET_COUNT));
    return zc_random_below(random, 4) ? weight + zc_random_below(random, 3) - 1 : limit;
}

// Checks both queries, and frees the diagram.
static void check_count(zc_context *ctx, zc_diagram *diagram, const int64_t *weights,
                        zc_interval bounds, mpz_srcptr expected) {
    mpz_ptr count = zc_integers(ctx, 1);
    zc_count_within(ctx, diagram, weights, bounds, count);
    cr_assert_eq(mpz_cmp(count, expected), 0);
    zc_diagram *within = zc_diagram_within(ctx, diagram, weights, bounds, NULL);
    cr_assert_null(zc_verify_shape(ctx, within));
    zc_diagram_count(ctx, within, count);
    cr_assert_eq(mpz_cmp(count, expected), 0);
    zc_diagram_free(ctx, within);
    zc_diagram_free(ctx, diagram);
    zc_free(ctx, count);
}

Test(budget, both_queries_agree_with_brute_force) {
    static const int64_t magnitudes[] = {2, 5, 30, 5000, ZC_WEIGHT_LIMIT / SUBSET_ITEMS - 1};
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {1};
    for (uint32_t round = 0; round < 1500; round++) {
        uint32_t item_count = round % 2 ? SUBSET_ITEMS : zc_random_below(&random, SUBSET_ITEMS);
        int64_t weights[SUBSET_ITEMS] = {0};
        for (uint32_t item = 0; item < item_count; item++) {
            weights[item] = (int64_t)(zc_random_word(&random) >> 1) % magnitudes[round % 5];
            weights[item] *= round % 3 == 0 && zc_random_below(&random, 2) ? -1 : 1;
        }
        zc_interval bounds = {.low = random_bound(&random, weights, -ZC_WEIGHT_LIMIT)};
        bounds.high = random_bound(&random, weights, ZC_WEIGHT_LIMIT);
        zc_vtree *vtree = subsets_vtree(ctx, &random, item_count);
        subsets family = subsets_random(&random, item_count);
        zc_diagram *diagram =
            subsets_diagram(ctx, &random, vtree, &family, zc_random_below(&random, STYLE_COUNT));
        mpz_ptr expected = zc_integers(ctx, 1);
        for (uint32_t set = 0; set < SUBSET_COUNT; set++) {
            family.has[set] &=
                bounds.low <= weigh(weights, set) && weigh(weights, set) <= bounds.high;
            mpz_add_ui(expected, expected, family.has[set]);
        }
        zc_diagram *within = zc_diagram_within(ctx, diagram, weights, bounds, NULL);
        cr_assert_eq(within->form, diagram->form);
        subsets_check(ctx, within, &family);
        check_count(ctx, diagram, weights, bounds, expected);
        zc_diagram_free(ctx, within);
        zc_vtree_free(ctx, vtree);
        zc_free(ctx, expected);
        cr_assert_eq(zc_memory_used(ctx), 0);
    }
    zc_context_free(ctx);
}

// The weights are so nearly equal that only the number of items matters. There are thousands of
// sums, but the memory limit leaves no room for a state for each.
Test(budget, budgets_that_admit_the_same_sets_share_their_work) {
    enum { ITEMS = 200, MOST = 100, UNIT = 1000000 };
    zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = 8 << 20});
    int64_t weights[ITEMS];
    zc_random random = {2};
    for (uint32_t item = 0; item < ITEMS; item++)
        weights[item] = UNIT + zc_random_below(&random, 1000);
    zc_diagram *all = subsets_all(ctx, zc_vtree_linear(ctx, ITEMS, NULL));
    zc_diagram *within =
        zc_diagram_within(ctx, all, weights, (zc_interval){0, MOST * UNIT + UNIT / 2}, NULL);
    for (uint32_t item = 0; item < ITEMS; item++)
        weights[item] = 1;
    zc_diagram *by_size = zc_diagram_within(ctx, all, weights, (zc_interval){0, MOST}, NULL);
    cr_assert(zc_diagram_equal(ctx, within, by_size));
    zc_context_free(ctx);
}

Test(budget, counts_of_several_limbs_are_sums_of_binomials) {
    enum { ITEMS = 200, LEAST = 90, MOST = 105 };
    zc_context *ctx = zc_context_new(NULL);
    mpz_ptr expected = zc_integers(ctx, 2);
    for (unsigned size = LEAST; size <= MOST; size++) {
        mpz_bin_uiui(expected + 1, ITEMS, size);
        mpz_add(expected, expected, expected + 1);
    }
    zc_vtree *vtrees[] = {zc_vtree_linear(ctx, ITEMS, NULL), zc_vtree_balanced(ctx, ITEMS),
                          subsets_left_linear(ctx, ITEMS)};
    // A unit of 1 makes the polynomials dense, and one of 1000 sparse.
    for (int64_t unit = 1; unit <= 1000; unit *= 1000) {
        int64_t weights[ITEMS];
        for (uint32_t item = 0; item < ITEMS; item++)
            weights[item] = unit;
        for (size_t i = 0; i < ZC_LENGTH(vtrees); i++)
            check_count(ctx, subsets_all(ctx, vtrees[i]), weights,
                        (zc_interval){LEAST * unit, MOST * unit}, expected);
    }
    zc_context_free(ctx);
}

// With an odd total, exactly one of a set and its complement weighs less than half of it.
Test(budget, unrelated_weights_are_counted_from_both_ends) {
    enum { ITEMS = 30 };
    zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = 32 << 20});
    zc_random random = {3};
    int64_t weights[ITEMS];
    int64_t total = 0;
    for (uint32_t item = 0; item < ITEMS; item++)
        total += weights[item] = 2 * (int64_t)(zc_random_word(&random) >> 20) + (item == 0);
    mpz_ptr expected = zc_integers(ctx, 1);
    mpz_setbit(expected, ITEMS - 1);
    check_count(ctx, subsets_all(ctx, zc_vtree_linear(ctx, ITEMS, NULL)), weights,
                (zc_interval){0, total / 2}, expected);
    zc_context_free(ctx);
}

Test(budget, deep_vtrees_need_no_deep_recursion) {
    enum { ITEMS = 100000 };
    zc_context *ctx = zc_context_new(NULL);
    int64_t *weights = ZC_NEW(ctx, int64_t, ITEMS);
    for (uint32_t item = 0; item < ITEMS; item++)
        weights[item] = 2;
    zc_diagram *all = subsets_all(ctx, zc_vtree_linear(ctx, ITEMS, NULL));
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, zc_diagram_within(ctx, all, weights, (zc_interval){0, 3}, NULL), count);
    cr_assert_eq(mpz_cmp_ui(count, ITEMS + 1), 0);
    zc_context_free(ctx);
}
