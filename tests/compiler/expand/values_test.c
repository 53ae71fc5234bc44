#include "tests/compiler/expand/expanding.h"

static void expect_true(const char *claim) {
    expect_claim("choose []", claim);
}

Test(expand_values, numbers_are_exact) {
    expect_true("0.1 + 0.2 == 0.3 and 1 / 3 * 3 == 1 and 7 / 2 == 3.5 and 1.5e3 == 1500");
    expect_true("9223372036854775807 + 1 == 9223372036854775808");
    expect_true("-9223372036854775807 - 2 == -9223372036854775809");
    expect_true("(-9223372036854775807 - 1) / -1 == pow(2, 63)");
    expect_true("4294967296 * 4294967296 == 18446744073709551616");
    expect_true("pow(10, 30) + 1 > pow(10, 30) and pow(2, -2) == 0.25 and pow(0, 0) == 1");
    expect_true("10 - 3 - 2 == 5 and 24 / 4 / 2 == 3 and 2 + 3 * 4 == 14");
}

Test(expand_values, a_remainder_has_the_sign_of_the_divisor) {
    expect_true("7 % 3 == 1 and -7 % 3 == 2 and 7 % -3 == -2 and 5.5 % 2 == 1.5");
    expect_true("floor(-2.5) == -3 and ceil(-2.5) == -2 and abs(-2.5) == 2.5");
}

Test(expand_values, a_boolean_is_0_or_1) {
    expect_true("true + true == 2 and 3 * false == 0 and sum(x > 1 for x in 1..4) == 3");
}

Test(expand_values, logic_on_known_values) {
    expect_true("false implies false implies false");
    expect_true("not (true implies true implies false)");
    expect_true("(false iff false) and not (true iff false)");
    expect_true("all([]) and not any([]) and all(true, true) and any(false, true)");
    expect_true("not (false and 1 / 0 == 1) and (true or 1 / 0 == 1)");
    expect_true("1 < 2 <= 2 and not (1 < 3 < 2)");
}

Test(expand_values, lists_tuples_and_ranges) {
    expect_true("[4, 5, 6][1] == 4 and (4, 5)[2] == 5 and [[1, 2], [3, 4]][2, 1] == 3");
    expect_true("1..3 == [1, 2, 3] and 3..1 == [] and len(3..1) == 0 and (1, 2) != [1, 2]");
    expect_true("len(1..pow(10, 30)) == pow(10, 30) and last(1..pow(10, 30)) == pow(10, 30)");
    expect_true("2 in 1..3 and 2.5 not in 1..3 and \"a\" not in 1..3 and (1, 2) in [(1, 2)]");
    expect_true("[1] + (2..3) == 1..3 and first([7, 8]) == 7 and last([7, 8]) == 8");
    expect_true("min(3, 1, 2) == 1 and max([3, 1, 2]) == 3 and max(2..5) == 5");
    expect_true("sorted([(2, 1), (1, 3), (1, 2)]) == [(1, 2), (1, 3), (2, 1)]");
    expect_true("distinct([3, 1, 3, 2, 1]) == [3, 1, 2]");
}

Test(expand_values, a_list_gives_the_same_answers_once_it_is_indexed) {
    expect_claim("choose []; let squares = [i * i % 101 for i in 1..100]",
                 "sum(x in squares for x in 0..200) == 50 and len(distinct(squares)) == 50");
    expect_claim("graph [1 -- 2 for _ in 1..40]; let some = [edges[2 * i] for i in 1..20]",
                 "sum(e in some for e in edges) == 20 and len(distinct(edges)) == 40");
}

Test(expand_values, strings) {
    expect_true("\"n\" + str(12) == \"n12\" and len(\"Köln\") == 4 and len(\"\\\"\\\\\") == 2");
    expect_true("\"a\" < \"b\" and \"1\" != 1");
}

Test(expand_values, comprehensions) {
    expect_true("[(x, y) for x in 1..3 if x != 2 for y in 1..x if y != 2] == "
                "[(1, 1), (3, 1), (3, 3)]");
    expect_true("[a + c for (a, (_, c)) in [(1, (2, 3))]] == [4]");
    expect_true("[[x for x in 1..x] for x in 1..2] == [[1], [1, 2]]");
    expect_true("sum(len([(i, j) for j in 1..i]) for i in 1..300) == 300 * 301 / 2");
}

Test(expand_values, names_refer_to_what_was_defined_before) {
    expect_claim("choose []; let x = 1; def f() = x; let x = x + 1", "f() == 1 and x == 2");
    expect_claim("choose []; let (a, b) = (1, 2); def f(a) = a + b", "f(5) == 7");
    expect_claim("choose []; def f(n) = if n == 0 then 1 else n * f(n - 1)",
                 "f(25) == 15511210043330985984000000");
    expect_claim("choose []; def f() = 0; def f(x) = x", "f() + f(2) == 2");
}

Test(expand_values, shadowing_leaves_the_library_as_it_was) {
    expect_same("graph complete(3); let old = matching(); def degree(v) = 7; let vertices = []",
                "matching()", "old");
    expect_claim("choose []; def min(a, b) = 7; let len = 2", "min(1, 2) == 7 and len([0]) < len");
}

Test(expand_values, graphs_keep_their_order) {
    expect_claim("graph grid(2, 2)", "vertices == [(1, 1), (1, 2), (2, 1), (2, 2)] and edges == "
                                     "[(1, 1) -- (1, 2), (1, 1) -- (2, 1), (1, 2) -- (2, 2), "
                                     "(2, 1) -- (2, 2)]");
    expect_claim("graph complete(3)", "[(u, v) for (u, v) in edges] == [(1, 2), (1, 3), (2, 3)]");
    expect_claim("graph [3 -- 1, (1 -- \"a\", 0.5), 7 -- 7]",
                 "vertices == [3, 1, \"a\", 7] and items == edges and edges[1].u == 3 and "
                 "[e.weight for e in edges] == [1, 0.5] and (\"a\" -- 1).weight == 0.5");
}

Test(expand_values, edges_and_neighbours) {
    expect_claim("graph [1 -- 2, 2 -- 1, 2 -- 3]",
                 "neighbors(2) == [1, 3] and len(incident(2)) == 3 and edges[1] != edges[2] and "
                 "3 -- 2 in edges and 1 -- 3 not in edges and adjacent(3, 2) and 3 in edges[3]");
    expect_claim("graph complete(40)",
                 "all(chosen(e.v -- e.u) iff chosen(e) for e in edges) and not adjacent(5, 5)");
}
