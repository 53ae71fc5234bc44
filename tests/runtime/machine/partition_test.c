// Components, and vertices that can be absent, at sizes beyond brute force.
#include "tests/runtime/plan/compiling.h"

#define SET_PARTITIONS "graph complete(8); require partition()\n"

// In the input's order, the frontier holds every spoke. Each hub lacks at most one, so all is
// connected unless both lack the same.
#define SPOKES                                                                                     \
    "let spokes = 1..70\n"                                                                         \
    "graph [hub -- v for hub in [\"a\", \"b\"] for v in spokes]\n"                                 \
    "require degree(\"a\") >= 69 and degree(\"b\") >= 69\n"

Test(partition, bell_and_stirling_numbers) {
    expect_count(SET_PARTITIONS, "4140");
    expect_count(SET_PARTITIONS "require components() == 3", "966");
}

Test(partition, blocks_of_given_sizes) {
    expect_count(SET_PARTITIONS "require all(len(c) % 2 == 0 for c in components())",
                 "379"); // OEIS A005046
    expect_count(SET_PARTITIONS "require not any(len(c) == 1 for c in components())",
                 "715"); // OEIS A000296
}

Test(partition, blocks_with_as_many_odd_members_as_even_ones) {
    expect_count(SET_PARTITIONS
                 "require all(sum(2 * (v % 2) - 1 for v in c) == 0 for c in components())",
                 "131"); // OEIS A023998
}

Test(partition, a_square_in_equal_parts) {
    expect_count("graph grid(5, 5); require partition() and all(len(c) == 5 for c in components())",
                 "4006"); // OEIS A172477
}

Test(partition, many_tests_of_pairs) {
    expect_count(SET_PARTITIONS "require count(connected([1, v]) for v in vertices) == 3",
                 "1092"); // C(7, 2) times the fifth Bell number
}

// Only parts of two can meet the bounds, and there are 5!! ways to pair six.
Test(partition, large_weights_become_colours) {
    expect_count("graph complete(6); require partition()\n"
                 "require all(2000 <= sum(1000 + v * v for v in c) <= 2100 for c in components())",
                 "15");
}

Test(partition, relations_on_more_slots_than_a_word_has_bits) {
    expect_wide_count(SPOKES "require partition()", 70, "71");
    expect_wide_count(SPOKES "require count(connected([v, v + 1]) for v in 1..69) == 68", 70, "2");
    expect_wide_count(SPOKES "require all(len(c) > 1 for c in components())", 70,
                      "4971"); // 71^2 - 70
}

// The empty one, and C(6, k) k^(k - 2) on each k vertices.
Test(presence, subtrees_of_a_complete_graph) {
    expect_count("graph complete(6); choose edges + vertices; require spanning_tree()\n"
                 "require all(chosen(e) implies chosen(e.u) and chosen(e.v) for e in edges)",
                 "2368");
}

Test(presence, a_vertex_with_more_neighbours_than_a_leaf_may_guess) {
    zc_context *ctx = zc_context_new(NULL);
    const char *star =
        "graph [v -- 20 for v in 1..19]; choose sorted(vertices); require connected()";
    const zc_compile_options options = {.vtree_kind = ZC_VTREE_BALANCED};
    cr_expect_str_eq(count_text(ctx, star, options).count, "524308"); // 2^19 + 19 + 1
    zc_context_free(ctx);
}

// The complement of each of the 12 pentagons is one too.
Test(presence, two_subgraphs_on_the_same_items) {
    expect_count("graph complete(5); require hamiltonian_cycle()\n"
                 "require hamiltonian_cycle(subgraph(e for e in edges if not chosen(e)))",
                 "12");
}
