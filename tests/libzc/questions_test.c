// What a C caller can do and Python's tests do not: wrong arrays, wrong JSON and wrong calls.
#include "libzc/zc.h"

#include <criterion/criterion.h>
#include <string.h>

static const uint32_t triangle[] = {0, 1, 1, 2, 2, 0};

static void expect_refusal(zc_family *family, zc_status status, const char *words) {
    cr_expect_eq(status, ZC_ERROR_INPUT, "%s", words);
    cr_expect(strstr(zc_family_message(family), words), "%s", zc_family_message(family));
}

static void expect_answer(zc_family *family, const char *question, const char *argument,
                          const char *expected) {
    const char *answer = NULL;
    size_t size = 0;
    cr_assert_eq(zc_family_ask(family, question, argument, &answer, &size), ZC_OK, "%s",
                 zc_family_message(family));
    cr_expect_str_eq(answer, expected);
    cr_expect_eq(size, strlen(expected));
}

// The spanning trees of a triangle whose edges weigh 1/3, 2 and 4.
static zc_family *defined_trees(void) {
    const zc_graph_column weights[] = {
        {"weight", (const char *[]){"{\"number\": \"1/3\"}", "2", "4.0"}}, {0}};
    const zc_graph_arrays graph = {3, 3, .ends = triangle, .edge_attributes = weights};
    zc_family *family = zc_family_new(0, 1);
    cr_assert_eq(zc_family_set_graph(family, &graph), ZC_OK);
    cr_assert_eq(zc_family_set_param(family, "ends", "[0, 1, 2]"), ZC_OK);
    cr_assert_eq(
        zc_family_define(family, "param ends; require steiner_tree(ends); maximize weight(edges)"),
        ZC_OK);
    return family;
}

Test(libzc_questions, a_program_answers_one_question_after_another) {
    zc_family *family = defined_trees();
    cr_expect_eq(zc_family_item_count(family), 3);
    for (int is_built = 0; is_built < 2; is_built++) {
        expect_answer(family, "histogram", "degree(0)", "[[\"1\", \"2\"], [\"2\", \"1\"]]");
        expect_answer(family, "exact-probability", "0.5", "3/8");
        expect_answer(family, "probability", "[1, 0.5, {\"number\": \"0/1\"}]", "0.5");
        expect_answer(family, "marginals", NULL,
                      "{\"count\": \"3\", \"counts\": [\"2\", \"2\", \"2\"]}");
        const zc_solution *best = NULL;
        size_t count = 0;
        cr_assert_eq(zc_family_best(family, 2, &best, &count), ZC_OK);
        cr_assert_eq(count, 2);
        cr_expect_str_eq(best[0].objective, "6");
        cr_expect_str_eq(best[1].objective, "13/3");
        cr_expect_arr_eq(best[0].items, ((uint32_t[]){1, 2, 0, 2}), 4 * sizeof(uint32_t));
        cr_assert_eq(zc_family_build(family), ZC_OK);
    }
    zc_family_free(family);
}

Test(libzc_questions, a_cursor_ends_after_its_last_batch) {
    zc_family *family = defined_trees();
    zc_cursor *cursor = NULL;
    cr_assert_eq(zc_family_iterate(family, &cursor), ZC_OK);
    const zc_solution *solutions = NULL;
    for (size_t expected = 3; expected-- > 0;) {
        size_t count = 0;
        cr_expect_eq(zc_cursor_take(cursor, 2, &solutions, &count), expected ? ZC_OK : ZC_END);
        cr_expect_eq(count, expected);
    }
    zc_family_free(family);
}

Test(libzc_questions, refuses_wrong_data_and_stays_new) {
    static const char *const wrong_values[][2] = {{"[1,", "malformed JSON"},
                                                  {"null", "not a value"},
                                                  {"{\"edge\": [1]}", "two ends"},
                                                  {"{\"set\": []}", "an object must be"},
                                                  {"{\"number\": \"1/0\"}", "not a number"},
                                                  {"\"a\\u0000\"", "no valid character"},
                                                  {"NaN", "not a number"},
                                                  {NULL, "no value"}};
    zc_family *family = zc_family_new(0, 1);
    for (size_t i = 0; i < sizeof wrong_values / sizeof *wrong_values; i++)
        expect_refusal(family, zc_family_set_param(family, "x", wrong_values[i][0]),
                       wrong_values[i][1]);
    zc_graph_arrays graph = {2, 3, .ends = triangle};
    expect_refusal(family, zc_family_set_graph(family, &graph), "there are only 2");
    graph = (zc_graph_arrays){3, 3, (const char *[]){"[1]", "\"1\"", "[1.0]"}, .ends = triangle};
    expect_refusal(family, zc_family_set_graph(family, &graph), "two vertices are named");
    expect_refusal(family, zc_family_set(family, "timout", "1"), "did you mean 'timeout'");
    expect_refusal(family, zc_family_set(family, "files", "no"), "false or true");
    expect_refusal(family, zc_family_decode(family, "zc", 2), "<bytes>");
    expect_refusal(family, zc_family_define(family, "choose [é]"), "unknown name");
    cr_expect(strstr(zc_family_errors(family),
                     "\"line\": 1, \"column\": 9, \"end_line\": 1, \"end_column\": 10"));
    cr_expect_eq(zc_family_define(family, "choose [1]"), ZC_OK);
    cr_expect_str_eq(zc_family_errors(family), "[]");
    expect_refusal(family, zc_family_set(family, "vtree", "input"), "already");
    zc_family_free(family);
}

Test(libzc_questions, refuses_wrong_calls) {
    zc_family *trees = defined_trees();
    zc_family *result = zc_family_new(0, 1);
    const char *answer = "";
    int found = 0;
    expect_refusal(result, zc_family_ask(result, "stats", NULL, &answer, NULL), "neither");
    cr_expect_null(answer);
    expect_refusal(trees, zc_family_ask(trees, "histogram", NULL, &answer, NULL), "an argument");
    expect_refusal(trees, zc_family_ask(trees, "probability", "[1]", &answer, NULL), "for 3 items");
    expect_refusal(result, zc_family_apply(result, "minimal", trees, NULL), "built first");
    expect_refusal(trees, zc_family_contains(trees, (uint32_t[]){3}, 1, &found), "no item 3");
    expect_refusal(result, zc_family_apply(result, "union", trees, NULL), "two families");
    cr_assert_eq(zc_family_apply(result, "hitting", trees, NULL), ZC_OK);
    zc_family_free(trees);
    expect_refusal(result, zc_family_ask(result, "explain", NULL, &answer, NULL), "from a program");
    cr_expect_eq(zc_family_contains(result, (uint32_t[]){2, 0, 1, 0}, 4, &found), ZC_OK);
    cr_expect(found);
    zc_family_free(result);
}
