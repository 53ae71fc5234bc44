#include "runtime/query/probability.h"
#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>

static bool both_kinds_agree(zc_context *ctx, zc_random *random, brute_case subject) {
    mpq_srcptr chances = brute_chances(ctx, random, subject.family.item_count);
    return brute_probability_agrees(ctx, subject, chances) &&
           brute_exact_probability_agrees(ctx, subject, chances);
}

Test(probability, agrees_with_brute_force) {
    cr_assert_eq(brute_first_failure(both_kinds_agree), 0);
}

static bool ignores_an_indicator(zc_context *ctx, zc_random *random, brute_case subject) {
    uint32_t indicator = brute_set_count(subject.family);
    bool *holds = ZC_NEW(ctx, bool, 2 * (size_t)indicator);
    for (uint32_t set = 0; set < indicator; set++)
        holds[set + indicator * zc_random_below(random, 2)] = subject.family.holds[set];
    brute_family wider = {subject.family.item_count + 1, holds};
    subject.diagram = brute_diagram(ctx, wider, brute_vtree(ctx, random, wider.item_count),
                                    subject.diagram->form);
    return both_kinds_agree(ctx, random, subject);
}

Test(probability, indicators_weigh_one_either_way) {
    cr_assert_eq(brute_first_failure(ignores_an_indicator), 0);
}

static const char *chance_of(zc_context *ctx, const zc_diagram *diagram, const char *each) {
    uint32_t count = diagram->vtree->item_count;
    mpq_ptr chances = zc_rationals(ctx, count);
    for (uint32_t item = 0; item < count; item++)
        mpq_set_str(chances + item, each, 10);
    return zc_real_text(ctx, zc_probability(ctx, diagram, chances, count), 12);
}

Test(probability, does_not_underflow_or_drift) {
    zc_context *ctx = zc_context_new(NULL);
    zc_vtree *vtree = zc_vtree_balanced(ctx, 100000);
    zc_diagram *only_empty = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
    only_empty->root = ZC_EPSILON;
    cr_assert_str_eq(chance_of(ctx, only_empty, "9/10"), "1e-100000");
    cr_assert_str_eq(chance_of(ctx, brute_power_set(ctx, vtree), "3/10"), "1");
    zc_context_free(ctx);
}

Test(probability, of_sparse_sets_is_a_fibonacci_number_over_a_power_of_two) {
    enum { ITEMS = 2000 };
    zc_context *ctx = zc_context_new(NULL);
    mpq_ptr chances = zc_rationals(ctx, ITEMS);
    for (uint32_t item = 0; item < ITEMS; item++)
        mpq_set_ui(chances + item, 1, 2);
    mpq_ptr found = zc_rationals(ctx, 2);
    zc_exact_probability(ctx, brute_sparse_sets(ctx, ITEMS), chances, ITEMS, found);
    mpz_fib_ui(mpq_numref(found + 1), ITEMS + 2);
    mpq_div_2exp(found + 1, found + 1, ITEMS);
    cr_assert(mpq_equal(found, found + 1));
    zc_context_free(ctx);
}
