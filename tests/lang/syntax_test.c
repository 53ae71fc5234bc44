#include "lang/diagnostic.h"
#include "lang/syntax.h"

#include <criterion/criterion.h>
#include <string.h>

// The source again, with each node that has parts in braces; "!" for a faulty statement.
static void add_shape(zc_context *ctx, zc_prose *shape, const zc_syntax *syntax) {
    const char *text = syntax->place.source->text;
    uint32_t at = syntax->place.start;
    zc_prose_add(ctx, shape, syntax->count ? "{" : "");
    for (const zc_syntax *part = syntax->first; part; part = part->next) {
        if (part->place.start > at)
            zc_prose_add(ctx, shape, "%.*s", (int)(part->place.start - at), text + at);
        add_shape(ctx, shape, part);
        at = part->place.end;
    }
    zc_prose_add(ctx, shape, "%.*s%s", (int)(syntax->place.end - at), text + at,
                 syntax->count ? "}" : "");
}

static void expect_shape(const char *text, const char *expected) {
    zc_context *ctx = zc_context_new(NULL);
    zc_arena arena = {0};
    zc_source source = {.name = "test", .text = text};
    const zc_syntax *term = zc_parse_term(ctx, &arena, &source)->first;
    cr_assert_null(term->fault, "%s", text);
    zc_prose shape = {0};
    add_shape(ctx, &shape, term->first);
    cr_expect_str_eq(shape.data, expected);
    zc_context_free(ctx);
}

// `expected` has '.' for each sound statement and '!' for each faulty one.
static void expect_statements(const char *text, const char *expected) {
    zc_context *ctx = zc_context_new(NULL);
    zc_arena arena = {0};
    zc_source source = {.name = "test", .text = text};
    zc_prose found = {0};
    zc_prose_add(ctx, &found, "%s", "");
    for (const zc_syntax *s = zc_parse_program(ctx, &arena, &source)->first; s; s = s->next)
        zc_prose_add(ctx, &found, s->fault ? "!" : ".");
    cr_expect_str_eq(found.data, expected, "%s gave %s", text, found.data);
    zc_context_free(ctx);
}

Test(syntax, operators_bind_from_loosest_to_tightest) {
    expect_shape(
        "a iff b implies c or d and not e == f -- g .. h + i * -j.k",
        "{a iff {b implies {c or {d and {not {e == {f -- {g .. {h + {i * {-{j.k}}}}}}}}}}}}");
    expect_shape("-a * b + c .. d -- e in f and g or h implies i iff j",
                 "{{{{{{{{{{-a} * b} + c} .. d} -- e} in f} and g} or h} implies i} iff j}");
}

Test(syntax, operators_of_one_strength_make_one_chain) {
    expect_shape("a + b - c + d", "{a + b - c + d}");
    expect_shape("a < b <= c not in d", "{a < b <= c not in d}");
    expect_shape("if a then b else if c then d else e", "{if a then b else if c then d else e}");
}

Test(syntax, a_range_is_no_decimal) {
    expect_shape("1..2.5", "{1..2.5}");
}

Test(syntax, a_statement_goes_on_in_brackets_and_after_an_operator) {
    expect_statements("", "");
    expect_statements("# only a comment", "");
    expect_statements("let a = 1; let b = 2\n\n;;let c = 3", "...");
    expect_statements("let a =\n  1 + # one\n\n  2\nrequire f(a,\n b\n)", "..");
    expect_statements("require a\n  and b\ndef f() = if a\n  then b\n  else c", "..");
    expect_statements("let a = 1\n+ 2", ".!");
}

Test(syntax, a_fault_spoils_only_its_own_statement) {
    expect_statements("let a = (1 +\nlet b = 2\nrequire ]\nrequire b", "!.!.");
    expect_statements("let a = \"open\nlet b = $; let c = 3", "!!.");
    expect_statements("require f(1 2,\n 3)\nrequire", "!!");
    expect_statements("let a = 1 -- 2 -- 3; let b = 1..2..3", "!!");
}
