// Conditional lists, subgraphs, arcs and components, as far as the expander goes.
#include "tests/compiler/expand/expanding.h"

#include <stdio.h>

#define SQUARE "graph [1 -- 2, 2 -- 3, 3 -- 4, 4 -- 1]\n"
#define OF_VERTICES SQUARE "choose vertices\nlet xs = [v for v in vertices if chosen(v)]\n"
#define ARCS "graph [1 -> 2, 2 -- 3, (3 -> 1, 5)]\n"

Test(expand_subgraphs, conditional_lists_work_on_their_present_entries) {
    expect_same(OF_VERTICES, "len(xs) == 2", "count(vertices) == 2");
    expect_same(OF_VERTICES, "3 in xs", "chosen(3)");
    expect_same(OF_VERTICES, "3 in [v + 1 for v in xs] + xs", "chosen(2) or chosen(3)");
    expect_same(OF_VERTICES, "len([9] + xs + [9]) == 3", "count(vertices) == 1");
    expect_same(OF_VERTICES, "sum(xs) <= 5", "sum(v * chosen(v) for v in vertices) <= 5");
    expect_same(OF_VERTICES, "all(v > 2 for v in xs)", "not (chosen(1) or chosen(2))");
    expect_same(OF_VERTICES, "any(v > 2 for v in xs)", "chosen(3) or chosen(4)");
    expect_same(OF_VERTICES, "weight(v + 1 for v in xs if v == 1) == 1", "chosen(1) and chosen(2)");
    expect_claim(OF_VERTICES, "7 not in xs");
}

Test(expand_subgraphs, a_long_conditional_list_finds_every_repeat) {
    expect_claim("choose 1..60\nlet xs = [i % 30 for i in items if chosen(i)]",
                 "all(i in xs iff chosen(i) or chosen(i + 30) for i in 1..29)");
}

Test(expand_subgraphs, what_a_conditional_list_cannot_do) {
    static const char *const uses[] = {
        "require xs[1] == 1",
        "require first(xs) == 1",
        "require len(sorted(xs)) == 1",
        "require max(xs) > 1",
        "require xs == [1]",
        "require path(xs)",
        "let (a, b) = xs",
        "minimize xs",
        "require len(distinct(xs)) == 1",
    };
    for (size_t i = 0; i < ZC_LENGTH(uses); i++) {
        char text[200];
        snprintf(text, sizeof text, "%s%s", OF_VERTICES, uses[i]);
        expect_fault(text, "a conditional list");
    }
    expect_fault(SQUARE "require count(v for v in vertices if degree(v) == 1) == 2", "len(...)");
}

Test(expand_subgraphs, two_spellings_are_one_subgraph) {
    expect_same(SQUARE, "cycle(subgraph(e for e in edges if chosen(e)))", "cycle()");
    expect_same(SQUARE, "cycle(subgraph(e for v in vertices for e in incident(v) if chosen(e)))",
                "cycle()");
    expect_same(SQUARE, "cycle(subgraph(v -- u for (u, v) in edges if chosen(u -- v)))", "cycle()");
    expect_same(SQUARE, "cycle(subgraph(subgraph().edges))", "cycle()");
    expect_same(OF_VERTICES, "acyclic(induced(xs))", "acyclic()");
    expect_same(OF_VERTICES, "acyclic(subgraph(xs, edges))", "acyclic()");
    expect_same(OF_VERTICES, "connected(xs)", "connected()");
    expect_same(SQUARE, "partition()", "all(chosen(e) or separated([e.u, e.v]) for e in edges)");
    expect_same(SQUARE, "path([1, 3])", "path(1, 3)");
}

// Made anew for each vertex, either would pass the limit on steps many times over.
Test(expand_subgraphs, a_subgraph_is_made_once_for_the_same_values) {
    expect_claim("graph grid(100, 100)\ndef side(k) = subgraph(e for e in edges if chosen(e) == k)",
                 "all(degree(side(k), v) <= 4 for v in vertices for k in 0..1)");
    expect_claim("graph grid(100, 100)",
                 "all(degree(subgraph(e for e in edges if chosen(e)), v) <= 4 for v in vertices)");
    expect_claim(SQUARE "def star(v) = subgraph(incident(v))",
                 "all(degree(star(u), v) == 2 iff u == v for u in vertices for v in vertices)");
}

Test(expand_subgraphs, mistakes_with_subgraphs) {
    expect_fault(SQUARE "require acyclic(edges)", "expected a subgraph|subgraph(...)");
    expect_fault(SQUARE "require matching(edges)", "subgraph(...)|in this call of 'matching'");
    expect_fault(SQUARE "require connected(1, 2)", "expected a subgraph|[a, b]");
    expect_fault(SQUARE "require separated(subgraph())", "takes 1 argument after a subgraph");
    expect_fault(SQUARE "require cycle(subgraph(vertices))", "expected an edge|induced(...)");
    expect_fault(SQUARE "require cycle(induced([1, 9]))", "the graph has no vertex 9");
    expect_fault(SQUARE "require path([])", "not empty");
    expect_fault("choose [1]\nlet g = subgraph([\"north\" -- \"south\"])\n"
                 "require path(g, \"north\", \"soutj\")",
                 "the subgraph has no vertex \"soutj\"|did you mean \"south\"?");
    expect_fault("let g = subgraph([1 -- 2])\n" SQUARE, "the graph is not known yet");
}

Test(expand_subgraphs, arcs) {
    expect_claim(ARCS, "edges == [1 -> 2, 2 -> 3, 3 -> 2, 3 -> 1] and 2 -> 1 not in edges");
    expect_claim(ARCS, "incoming(2) == [1 -> 2, 3 -> 2] and outgoing(2) == [2 -> 3]");
    expect_claim(ARCS, "neighbors(2) == [1, 3] and adjacent(2, 1) and (3 -> 1).weight == 5");
    expect_claim(ARCS, "1 -> 2 != 2 -> 1 and len(distinct([1 -> 2, 2 -> 1, 1 -- 2, 2 -- 1])) == 3");
    expect_same(ARCS, "indegree(2) == 2", "chosen(1 -> 2) and chosen(3 -> 2)");
    expect_claim("graph directed(complete(20))", "all(e.v -> e.u in edges for e in edges) and "
                                                 "not (chosen(1 -> 2) and not chosen(edges[1]))");
    expect_claim("graph undirected([(1 -> 2, 3), (2 -> 1, 4), (2 -> 1, 5), 2 -> 3])",
                 "[e.weight for e in edges] == [3, 5, 1] and edges[3] == 3 -- 2");
    expect_fault(ARCS "require chosen(2 -> 1)", "no arc 2 -> 1|did you mean 1 -> 2?");
    expect_fault(ARCS "require chosen(2 -- 3)", "no edge 2 -- 3|write 2 -> 3 or 3 -> 2");
    expect_fault(SQUARE "require chosen(1 -> 2)", "no arc 1 -> 2|undirected: write 1 -- 2");
    expect_fault(SQUARE "require cycle() -> path()", "did you mean 'implies'?");
}

Test(expand_subgraphs, tests_of_components) {
    expect_same(SQUARE, "count(true for c in components()) == 2", "components() == 2");
    expect_same(SQUARE, "all(len(c) > 1 for c in components())",
                "not any(not len(c) > 1 for c in components())");
    expect_same(SQUARE, "all(len(c) > 1 for c in components() if 1 in c)",
                "count(1 in c and not len(c) > 1 for c in components()) == 0");
    expect_same(SQUARE, "all(sum(v / 3 for v in c) >= 2 for c in components())",
                "all(sum(c) >= 6 for c in components())");
}

Test(expand_subgraphs, misuses_of_a_component) {
    static const char *const misuses[][2] = {
        {"all(c[1] == 1 for c in components())", "cannot index a component"},
        {"all(min(c) == 1 for c in components())", "found a component|len(c)"},
        {"all(count(c) == 1 for c in components())", "found a component|len(c)"},
        {"all(weight(c) == 1 for c in components())", "found a component|v.weight"},
        {"all(acyclic(induced(c)) for c in components())", "cannot be used in a subgraph"},
        {"all(connected([v for v in c]) for c in components())", "cannot be used in a subgraph"},
        {"count(c for c in components()) == 1", "expected a test of the component"},
        {"sum(len(c) for c in components()) == 1", "only inside all, any and count"},
        {"all(c == d for c in components() for d in components())", "another component"},
        {"all(any(degree(v) == 2 for v in c) for c in components())", "only known values"},
        {"all(len(c) <= count(edges) for c in components())", "other unknowns|64 cases"},
    };
    for (size_t i = 0; i < ZC_LENGTH(misuses); i++) {
        char text[200];
        snprintf(text, sizeof text, "graph complete(5); require %s", misuses[i][0]);
        expect_fault(text, misuses[i][1]);
    }
}
