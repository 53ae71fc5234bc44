#include "tests/compiler/expand/expanding.h"

#include "lang/diagnostic.h"

#include <stdio.h>
#include <string.h>

static size_t count_errors(const char *text) {
    zc_context *ctx = zc_context_new(NULL);
    size_t count = 0;
    const char *rest = zc_expand_text(ctx, "test.zc", text, NULL)->diagnostics;
    for (; (rest = strstr(rest, "error: ")); rest++)
        count++;
    zc_context_free(ctx);
    return count;
}

Test(expand_faults, a_misspelt_name_gets_a_suggestion) {
    expect_fault("graph grid(3, 3)\nrequire spaning_tree()",
                 "test.zc:2:9: error: unknown name 'spaning_tree'\n"
                 "|require spaning_tree()\n|^~~~~~~~~~~~ did you mean 'spanning_tree'?");
    expect_fault("choose []; def unused(width) = widht", "1:32|did you mean 'width'?");
    expect_fault("choose []; require if true then True else x", "'true'?|unknown name 'x'");
    expect_fault("choose []; require later; let later = true", "unknown name 'later'");
    expect_fault("graph complete(3); require cycle", "is a function|write cycle()");
    expect_fault("graph complete(3); require regular()", "takes 1 or 2 arguments, but is given 0");
    expect_fault("graph complete(3); require edges() == []", "'edges' is not a function");
    expect_fault("graph complete(3); require edges[1].wieght > 0", "did you mean 'weight'?");
    expect_fault("import prelud", "did you mean 'prelude'?");
}

Test(expand_faults, a_misspelt_vertex_or_item_is_never_silent) {
    static const char *const uses[] = {
        "path(\"Bonn\", v)",
        "paths([(v, \"Bonn\")])",
        "connected([v])",
        "separated([v])",
        "degree(v) == 0",
        "chosen(v -- \"Bonn\")",
        "len(neighbors(v)) > 0",
        "rooted_forest([v])",
        "edges[1] == v -- \"Bonn\"",
        "edges[1] in [v -- \"Bonn\"]",
        "count(edges) > 9 and path(v, \"Bonn\")",
        "degree(\"Bonn\") >= 0 or degree(v) == 1",
    };
    for (size_t i = 0; i < ZC_LENGTH(uses); i++) {
        char text[200];
        snprintf(text, sizeof text, "graph [\"Köln\" -- \"Bonn\"]; let v = \"Koln\"; require %s",
                 uses[i]);
        expect_fault(text, "no vertex \"Koln\"|did you mean \"Köln\"?");
    }
    expect_fault("graph complete(3); require path(\"1\", 2)", "did you mean 1, without quotes?");
    expect_fault("graph grid(2, 2); require chosen((1, 1) -- (2, 2))", "no edge (1, 1) -- (2, 2)");
    expect_fault("graph [1 -- 2, 2 -- 1]; require chosen(1 -- 2)", "ambiguous");
    expect_fault("choose [\"tea\"]; require chosen(\"Tea\")", "not an item|did you mean \"tea\"?");
    expect_fault("choose 1..3; require chosen(4)", "4 is not an item");
}

Test(expand_faults, an_error_in_the_library_points_at_the_call) {
    expect_fault("graph grid(2, 2)\ndef f() = steiner_tree([(9, 9)])\nrequire f()",
                 "prelude.zc|no vertex (9, 9)|test.zc:2:11: note: in this call of 'steiner_tree'|"
                 "test.zc:3:9: note: in this call of 'f'");
    expect_fault("graph grid(2, 2); require independent_set()", "choose vertices|1:27: note");
}

Test(expand_faults, errors_of_every_stage_come_in_the_order_of_the_text) {
    expect_fault("graph complete(3)\nrequire path(1, 9)\nlet a = 1 / 0\nrequire (\nrequire b",
                 "2:17: error|3:9: error: division by zero|4:9: error|5:9: error");
}

Test(expand_faults, one_fault_gives_one_error) {
    cr_expect_eq(count_errors("choose []; let a = 1 +; let b = a; require b; require a"), 1);
    cr_expect_eq(count_errors("choose []; def f(x) = y; require f(1); require f(2)"), 1);
    cr_expect_eq(count_errors("choose []; def f(x) = ); require f(1)"), 1);
    cr_expect_eq(count_errors("graph grid(0, 1); choose vertices; require clique()"), 1);
    cr_expect_eq(count_errors("require cycle(); require acyclic()"), 1);
    cr_expect_eq(count_errors("import \"nowhere.zc\"; require its_name(); require cycle()"), 1);
    cr_expect_eq(count_errors("n = 3; graph grid(n, n)"), 1);
}

Test(expand_faults, the_errors_are_capped) {
    cr_expect_eq(count_errors("require [a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u,v,w,x]"), 20);
}

Test(expand_faults, habits_from_other_languages_get_advice) {
    expect_fault("require a && b", "write 'and'");
    expect_fault("require count(edges) = 3", "write '==' to compare");
    expect_fault("let s = 'a'", "double quotes");
    expect_fault("minimise 1", "did you mean 'minimize'?");
    expect_fault("path(1, 2)", "needs 'require'");
    expect_fault("graph grid(3, 3\n", "1:11: error: this '(' is never closed");
    expect_fault("choose []; let x = [1][0]", "indexes start at 1");
    expect_fault("graph \"a.csv\"", "read(...)");
    expect_fault("graph [(1, 2)]", "u -- v");
    expect_fault("choose []; require 5--1 == 6", "'--' makes an edge");
    expect_fault("graph complete(3); require 2 == incident(1)", "len(...) or count(...)");
}

Test(expand_faults, only_linear_terms_and_known_conditions) {
    expect_fault("choose 1..2; require chosen(1) * chosen(2) == 1", "product of two unknowns");
    expect_fault("choose 1..2; require 1 / count(items) == 1", "not linear");
    expect_fault("choose 1..2; require max(chosen(1), 0) == 1", "known values");
    expect_fault("choose 1..2; require if count(items) < 9 then true else false", "must be known");
    expect_fault("choose 1..2; require count(items)", "expected a constraint");
    expect_fault("choose 1..2; minimize items", "expected a number or a linear term");
}

Test(expand_faults, statements_that_do_not_fit_together) {
    expect_fault("", "no graph and no items");
    expect_fault("graph complete(2); graph complete(3)", "1:20|at most one graph|test.zc:1:1");
    expect_fault("choose [1]; choose [2, 1]", "1 is listed twice");
    expect_fault("choose []; minimize 1; maximize 1", "at most one objective");
    expect_fault("choose []; param n = 1; param n = 2", "at most one param 'n'");
    expect_fault("param n; choose 1..n", "-D n=");
    expect_fault("let e = edges; graph complete(2)", "must come first");
    expect_fault("let c = chosen(1); choose 1..2", "must come first");
    expect_fault("choose [1, 2, 1]", "1 is listed twice");
    expect_fault("graph complete(2); choose [7]; require cycle()", "items are neither");
}

Test(expand_faults, each_limit_is_named) {
    expect_limit("def f(x) = f(x + 1); choose []; require f(0)", "limit of 2500 calls");
    expect_limit("def f(x) = x[x[x[x[x[f(x)]]]]]; let y = f([1])", "limit of 10000");
    expect_limit("def f(x) = f((x, x)); let y = f(1)", "limit of 256");
    expect_limit("def f(x) = f(x * x); let y = f(2)", "limit of 1000000 bits");
    expect_limit("let x = 1e1001", "limit of 1000");
    expect_limit("choose 1..10000001", "limit of 10000000");
    expect_limit("graph grid(100000, 100000)", "limit of 10000000");
    expect_limit("graph complete(5000)", "12497500 edges|limit");
    expect_limit("let x = [i for i in 1..pow(10, 30)]", "limit of 20000000 entries");
    expect_limit("def f(x) = f(x + x); let y = f(\"a\")", "limit of 20000000 bytes");
    expect_limit("def f(n) = pow(3, 600000) > 0 and (n == 0 or (f(n - 1) and f(n - 1)))\n"
                 "let y = f(99)",
                 "limit of 100000000 steps");
}

static const char *repeated(zc_context *ctx, const char *start, const char *open, int times,
                            const char *middle, const char *close) {
    zc_prose text = {0};
    zc_prose_add(ctx, &text, "%s", start);
    for (int i = 0; i <= 2 * times; i++)
        zc_prose_add(ctx, &text, "%s", i < times ? open : i == times ? middle : close);
    return text.data;
}

Test(expand_faults, deep_text_meets_a_limit_but_long_text_does_not) {
    zc_context *ctx = zc_context_new(NULL);
    expect_limit(repeated(ctx, "let x = ", "(", 300, "1", ")"), "limit of 256");
    expect_limit(repeated(ctx, "let x = ", "[", 200000, "1", "]"), "limit of 256");
    expect_limit(repeated(ctx, "let x = ", "", 20000, "[1]", "[1]"), "limit of 256");
    expect_claim("choose []", repeated(ctx, "20001 == ", "1 + ", 20000, "1", ""));
    expect_claim("choose []", repeated(ctx, "", "if false then false else ", 2000, "true", ""));
    expect_claim("choose []; def f(n) = if n == 0 then 0 else 1 + f(n - 1)", "f(2499) == 2499");
    zc_context_free(ctx);
}
