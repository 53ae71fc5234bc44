// Bounds on linear terms, against arithmetic on every subset.
#include "tests/compiler/expand/expanding.h"

#include "lang/diagnostic.h"
#include "runtime/base/random.h"

enum { ITEMS = 6, ROUNDS = 240 };

// Numbers such as 3 * 10^40 + 2, whose sums differ only in their last digits.
static void draw_number(zc_random *random, mpq_ptr number, int round) {
    static const unsigned long exponents[] = {0, 0, 17, 18, 19, 40};
    mpq_set_ui(number, 0, 1);
    mpz_ptr above = mpq_numref(number);
    mpz_ui_pow_ui(above, 10, exponents[zc_random_below(random, 1 + round % ZC_LENGTH(exponents))]);
    mpz_mul_si(above, above, (long)zc_random_below(random, 7) - 3);
    mpz_add_ui(above, above, zc_random_below(random, 4));
    if (round % 7 == 0) // no longer round, so that the columns carry
        mpz_mul_ui(above, above, UINT64_C(7777777777777777777) + zc_random_below(random, 2));
    mpz_set_ui(mpq_denref(number), round % 5 ? 1 : 1 + zc_random_below(random, 4));
    mpq_canonicalize(number);
}

static void add_up(mpq_ptr sum, mpq_srcptr factors, uint32_t set) {
    mpq_set_ui(sum, 0, 1);
    for (int i = 0; i < ITEMS; i++)
        if (set >> i & 1)
            mpq_add(sum, sum, factors + i);
}

Test(expand_terms, every_relation_is_exact_at_every_size) {
    static const struct {
        const char *text;
        bool below, at, above;
    } relations[] = {{"==", 0, 1, 0}, {"!=", 1, 0, 1}, {"<", 1, 0, 0},
                     {"<=", 1, 1, 0}, {">", 0, 0, 1},  {">=", 0, 1, 1}};
    zc_random random = {1};
    for (int round = 0; round < ROUNDS; round++) {
        zc_context *ctx = zc_context_new(NULL);
        mpq_ptr factors = zc_rationals(ctx, ITEMS);
        mpq_ptr bound = zc_rationals(ctx, 1);
        mpq_ptr sum = zc_rationals(ctx, 1);
        zc_prose text = {0};
        zc_prose_add(ctx, &text, "choose 1..%d; require 0", ITEMS);
        for (int i = 0; i < ITEMS; i++) {
            draw_number(&random, factors + i, round);
            zc_prose_add(ctx, &text, " + %s * chosen(%d)", zc_rational_text(ctx, factors + i),
                         i + 1);
        }
        add_up(bound, factors, zc_random_below(&random, 1 << ITEMS));
        mpq_set_si(sum, (long)zc_random_below(&random, 2), 7);
        mpq_canonicalize(sum);
        mpq_add(bound, bound, sum);
        uint32_t pick = zc_random_below(&random, ZC_LENGTH(relations));
        zc_prose_add(ctx, &text, " %s %s", relations[pick].text, zc_rational_text(ctx, bound));

        const zc_model *model = &zc_expand_text(ctx, "test.zc", text.data, NULL)->model;
        for (uint32_t set = 0; set < 1 << ITEMS; set++) {
            add_up(sum, factors, set);
            int order = mpq_cmp(sum, bound);
            bool expected = order < 0   ? relations[pick].below
                            : order > 0 ? relations[pick].above
                                        : relations[pick].at;
            if (formula_holds(ctx, model->formulas, model->constraint, set) != expected)
                cr_assert_fail("%s on the set %u", text.data, set);
        }
        zc_context_free(ctx);
    }
}

// The constraint on x = the binary number of the chosen items, against the same words on a number.
static void expect_like_a_number(const char *condition) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = zc_format(ctx,
                                 "choose 0..4; def f(x) = %s\n"
                                 "require f(sum(pow(2, i) * chosen(i) for i in items))\n"
                                 "let known = [f(x) for x in 0..31]",
                                 condition);
    zc_program *program = zc_expand_text(ctx, "test.zc", text, NULL);
    zc_name known;
    cr_assert(zc_program_value(ctx, program, "known", &known), "%s", program->diagnostics);
    for (uint32_t set = 0; set < 32; set++)
        cr_expect_eq(formula_holds(ctx, program->model.formulas, program->model.constraint, set),
                     known.parts[set].text[0] == 't', "%s at %u", condition, set);
    zc_context_free(ctx);
}

Test(expand_terms, a_term_behaves_as_its_value_would) {
    static const char *const conditions[] = {
        "x in 3..17",
        "5 - 2 * x in -20..-3",
        "x / 4 in 2..5",
        "x + 0.5 in 0..40",
        "x / 2 not in [1, 2.5, 99, -1]",
        "x in []",
        "x in -pow(10, 30)..pow(10, 30)",
        "pow(10, 30) * x + (x > 3) in [pow(10, 30), 5 * pow(10, 30) + 1]",
        "7 in [x, x + 1, 9]",
        "3 <= x < 20",
        "x % 2 == 0",
        "(3 - 2 * x) % 5 >= 2",
        "x % -4 == -1",
        "(x / 2) % 1.5 == 0.5",
        "x % 100 > 9",
        "x - x == 0",
        "(x > 4) + (x < 9) - (x == 6) == 2",
        "(x > 4) == (x % 2 == 1)",
    };
    for (size_t i = 0; i < ZC_LENGTH(conditions); i++)
        expect_like_a_number(conditions[i]);
}

Test(expand_terms, bounds_on_components_stay_one_constraint) {
    const char *graph = "graph grid(2, 3)";
    expect_same(graph, "7 - 2 * components() > 0", "components() in 1..3");
    expect_same(graph, "components() / 2 == 1", "components() == 2");
    expect_same(graph, "-components() in -3..-2", "components() in [3, 2]");
    expect_same(graph, "components() >= 1", "true");
    expect_same(graph, "components() > 6", "false");
}

Test(expand_terms, lesser_cases_of_graph_constraints) {
    const char *graph = "graph complete(4)";
    expect_same(graph, "connected([1, 1]) and separated([2]) and connected([])", "true");
    expect_same(graph, "connected([3, 1, 3])", "connected([1, 3])");
    expect_same(graph, "path(2, 1)", "paths([(1, 2)])");
    expect_same(graph, "path(1, 1)", "count(edges) == 0");
    expect_same(graph, "paths([])", "count(edges) == 0");
    expect_same(graph, "paths([(1, 2), (3, 3)])", "path(1, 2) and degree(3) == 0");
    expect_same(graph, "paths([(1, 2), (2, 3)])", "false");
}

Test(expand_terms, an_edge_that_is_no_item_is_never_chosen) {
    const char *setup = "graph [(1 -- 2, 5), (2 -- 3, 7), 1 -- 3]; choose [2 -- 3, 1 -- 2]";
    expect_same(setup, "chosen(1 -- 3)", "false");
    expect_same(setup, "degree(3) == 1", "chosen(items[1])");
    expect_same(setup, "weight(edges) == 12", "count(items) == 2");
}
