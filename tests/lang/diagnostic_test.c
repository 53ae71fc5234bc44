#include "lang/diagnostic.h"
#include "lang/suggest.h"

#include <criterion/criterion.h>
#include <string.h>

static char *diagnose(zc_context *ctx, const char *text, const char *part, const char *hint) {
    zc_source source = {.name = "walks.zc", .text = text};
    uint32_t start = (uint32_t)(strstr(text, part) - text);
    zc_prose prose = {0};
    zc_place place = {&source, start, start + (uint32_t)strlen(part)};
    zc_diagnose(ctx, &prose, "error", place, "wrong", hint);
    return prose.data;
}

Test(diagnostic, shows_the_place_the_line_and_an_underline) {
    zc_context *ctx = zc_context_new(NULL);
    cr_expect_str_eq(diagnose(ctx, "one\ntwo three\nfour", "three", "a hint"),
                     "walks.zc:2:5: error: wrong\n"
                     "    2 | two three\n"
                     "      |     ^~~~~ a hint\n");
    zc_context_free(ctx);
}

Test(diagnostic, counts_characters_and_underlines_by_their_width) {
    zc_context *ctx = zc_context_new(NULL);
    cr_expect_str_eq(diagnose(ctx, "\tö東 京\nx", "京\nx", NULL), "walks.zc:1:5: error: wrong\n"
                                                                  "    1 |  ö東 京\n"
                                                                  "      |      ^~\n");
    zc_context_free(ctx);
}

Test(diagnostic, lets_no_control_character_through) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = diagnose(ctx, "a \033[2J \xc2\x9b b", "b", "\a\xff");
    cr_expect_null(strpbrk(text, "\033\a\x9b\xff"));
    zc_context_free(ctx);
}

Test(diagnostic, cuts_a_long_line_around_the_place) {
    zc_context *ctx = zc_context_new(NULL);
    const char *text = diagnose(ctx, zc_format(ctx, "%05000d here %05000d", 0, 0), "here", NULL);
    cr_expect_lt(strlen(text), 400);
    cr_expect_not_null(strstr(text, ":1:5002:"));
    cr_expect_not_null(strstr(text, "0 here 0"));
    zc_context_free(ctx);
}

static const char *nearest(const char *wanted) {
    static const char *const words[] = {"path", "paths", "degree", "spanning_tree", "x"};
    zc_suggestion suggestion = {.wanted = wanted};
    for (size_t i = 0; i < ZC_LENGTH(words); i++)
        zc_suggest(&suggestion, words[i]);
    return suggestion.best ? suggestion.best : "";
}

Test(diagnostic, suggests_only_a_word_that_is_near) {
    cr_expect_str_eq(nearest("spaning_tree"), "spanning_tree");
    cr_expect_str_eq(nearest("SpanningTree"), "spanning_tree");
    cr_expect_str_eq(nearest("ptah"), "path");
    cr_expect_str_eq(nearest("pathss"), "paths");
    cr_expect_str_eq(nearest("y"), "");
    cr_expect_str_eq(nearest("matching"), "");
}
