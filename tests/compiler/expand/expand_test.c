// The entry points, their options, and what they give the later stages.
#include "tests/compiler/expand/expanding.h"

#include <string.h>

static zc_program *with_definitions(zc_context *ctx, const char *text, const char *a,
                                    const char *b) {
    zc_expand_options options = {.definitions = (const char *[]){a, b},
                                 .definition_count = b ? 2 : 1};
    return zc_expand_text(ctx, "test.zc", text, &options);
}

static void expect_definition(const char *definition, zc_name_kind kind, const char *text) {
    zc_context *ctx = zc_context_new(NULL);
    zc_program *program = with_definitions(ctx, "param x = 1 / 0; choose []", "x=0", definition);
    zc_name value;
    cr_assert(zc_program_value(ctx, program, "x", &value), "%s", program->diagnostics);
    cr_expect_eq(value.kind, kind);
    cr_expect_str_eq(value.text, text);
    zc_context_free(ctx);
}

Test(expand, a_definition_is_a_number_or_a_boolean_if_it_reads_as_one) {
    expect_definition("x=-12", ZC_NAME_NUMBER, "-12");
    expect_definition("x=2.50", ZC_NAME_NUMBER, "2.5");
    expect_definition("x=false", ZC_NAME_BOOLEAN, "false");
    expect_definition("x=3x3", ZC_NAME_STRING, "3x3");
    expect_definition("x=a=b", ZC_NAME_STRING, "a=b");
    expect_definition("x=", ZC_NAME_STRING, "");
}

Test(expand, a_definition_must_name_a_param) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = "param width = 1; let n = 2; choose []";
    cr_expect(strstr(with_definitions(ctx, text, "widht=2", NULL)->diagnostics, "mean 'width'?"));
    cr_expect(strstr(with_definitions(ctx, text, "n=2", NULL)->diagnostics, "no param 'n'"));
    cr_expect_eq(with_definitions(ctx, text, "width", NULL)->failure, ZC_BAD_INPUT);
    zc_context_free(ctx);
}

Test(expand, the_universe_names_and_places_a_grid) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = "require clique(); choose vertices; graph grid(2, 3)";
    const zc_universe *universe = &zc_expand_text(ctx, "test.zc", text, NULL)->model.universe;
    cr_assert_eq(universe->kind, ZC_ITEMS_VERTICES);
    cr_expect_eq(universe->item_count, 6);
    cr_expect_eq(universe->graph->edge_count, 7);
    cr_expect_str_eq(universe->names[5].parts[0].text, "2");
    cr_expect_str_eq(universe->names[5].parts[1].text, "3");
    cr_expect(universe->positions[5].x == 3 && universe->positions[5].y == 2);
    zc_context_free(ctx);
}

Test(expand, the_objective_is_exact) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = "graph [(1 -- 2, 0.5), (2 -- 3, -3)]\n"
                       "maximize 1 + weight(edges) / 3 + (not chosen(1 -- 2))";
    zc_model *model = &zc_expand_text(ctx, "test.zc", text, NULL)->model;
    cr_assert_eq(model->goal, ZC_MAXIMIZE);
    zc_weights weights = zc_model_weigh(ctx, model, &model->objective);
    cr_expect_eq(mpz_get_si(weights.denominator), 6);
    cr_expect_eq(mpz_get_si(weights.constant), 12);
    cr_expect_eq(mpz_get_si(weights.of_item), -5);
    cr_expect_eq(mpz_get_si(weights.of_item + 1), -6);
    zc_context_free(ctx);
}

Test(expand, a_term_sees_the_names_of_its_program) {
    zc_context *ctx = zc_context_new(NULL);
    zc_program *program = zc_expand_text(ctx, "test.zc", "graph complete(4); let hub = 2", NULL);
    zc_linear_term term;
    cr_assert(zc_expand_term(ctx, program, "--by", "degree(hub) + 4", &term));
    cr_expect_eq(term.count, 3);
    cr_expect_eq(mpq_cmp_si(term.constant, 4, 1), 0);
    cr_expect_not(zc_expand_term(ctx, program, "--by", "degree(hbu)", &term));
    cr_expect(strstr(program->diagnostics, "--by:1:8: error: unknown name 'hbu'"));
    zc_context_free(ctx);
}

Test(expand, a_term_is_one_expression) {
    static const char *const texts[] = {"", "1 +", "1; 2", "require true"};
    zc_context *ctx = zc_context_new(NULL);
    for (size_t i = 0; i < ZC_LENGTH(texts); i++) {
        zc_program *program = zc_expand_text(ctx, "test.zc", "choose []", NULL);
        zc_linear_term term;
        cr_expect_not(zc_expand_term(ctx, program, "--by", texts[i], &term), "%s", texts[i]);
        cr_expect(strstr(program->diagnostics, "error"));
    }
    zc_context_free(ctx);
}

Test(expand, a_universe_alone_gives_terms_but_no_attributes) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = "choose [1 / 3, true, (\"a\", 2), 1 -- 2]";
    zc_program *over = zc_program_over(ctx, &zc_expand_text(ctx, "a", text, NULL)->model.universe);
    zc_linear_term term;
    cr_assert(zc_expand_term(ctx, over, "b", "count([2 -- 1, (\"a\", 2), true, 1 / 3])", &term));
    for (uint32_t i = 0; i < 4; i++)
        cr_expect_eq(zc_node_of(over->model.formulas, term.operands[i])->item, 3 - i);

    over =
        zc_program_over(ctx, &zc_expand_text(ctx, "a", "graph grid(2, 2)", NULL)->model.universe);
    cr_expect(zc_expand_term(ctx, over, "b", "degree((1, 2))", &term));
    cr_expect(zc_expand_term(ctx, over, "b", "weight(edges)", &term));
    cr_expect_not(zc_expand_term(ctx, over, "b", "has(first(edges), \"p\")", &term));
    zc_context_free(ctx);
}

Test(expand, a_million_items) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = "choose 1..1000000; require count(items) == 2";
    const zc_model *model = &zc_expand_text(ctx, "test.zc", text, NULL)->model;
    cr_assert_eq(model->universe.item_count, 1000000);
    cr_expect_eq(zc_node_of(model->formulas, model->constraint)->count, 1000000);
    zc_context_free(ctx);
}

static void expand_large_grid(zc_context *ctx, void *unused) {
    (void)unused;
    zc_expand_text(ctx, "test.zc", "graph grid(300, 300); require matching()", NULL);
}

Test(expand, running_out_of_memory_leaves_nothing_behind) {
    for (size_t limit = 1 << 12; limit < 1 << 25; limit *= 3) {
        zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = limit});
        cr_expect_eq(zc_try(ctx, expand_large_grid, NULL), ZC_OUT_OF_MEMORY);
        cr_expect_eq(zc_memory_used(ctx), 0);
        zc_context_free(ctx);
    }
}
