// Each primitive against a theorem or the OEIS.
#include "tests/runtime/plan/compiling.h"

Test(mates, paths_across_a_grid_are_A007764) {
    expect_count("graph grid(6, 6); require path((1, 1), (6, 6))", "1262816");
}

Test(mates, cycles_in_a_grid_are_A140517) {
    expect_count("graph grid(6, 6); require cycle()", "1222363");
}

Test(mates, hamiltonian_cycles_in_a_grid_are_A003763) {
    expect_count("graph grid(6, 6); require hamiltonian_cycle()", "1072");
    expect_count("graph grid(6, 6); require connected() and regular(2)", "1072");
}

Test(mates, free_paths_in_a_complete_graph_are_half_the_arrangements) {
    // (30 + 120 + 360 + 720 + 720) / 2
    expect_count("graph complete(6); require path()", "975");
}

Test(mates, more_pairs_than_a_byte_has_colours) {
    // Each pair has a triangle of its own, and two ways through it.
    expect_count("graph [3 * i + k -- 3 * i + (k + 1) % 3 for i in 1..300 for k in 0..2]\n"
                 "require paths([(3 * i, 3 * i + 1) for i in 1..300])\n"
                 "require all(chosen(3 * i -- 3 * i + 1) for i in 11..300)",
                 "1024");
}

Test(partition, spanning_trees_follow_cayley) {
    expect_count("graph complete(7); require spanning_tree()", "16807");
    expect_count("graph complete(7); require components() == 1 and count(edges) == 6", "16807");
}

Test(partition, rooted_forests_follow_cayley) {
    // k * n^(n - k - 1)
    expect_count("graph complete(7); require rooted_forest([1, 2, 3])", "1029");
}

Test(partition, forests_are_A001858) {
    expect_count("graph complete(6); require acyclic()", "2932");
}

Test(partition, connected_graphs_are_A001187) {
    expect_count("graph complete(6); require connected(vertices)", "26704");
    expect_count("graph complete(6); require not connected(vertices)", "6064");
}

Test(partition, connected_vertex_sets_of_a_grid_are_A059525_and_the_empty_one) {
    expect_count("graph grid(4, 4); choose vertices; require connected()", "11507");
}

Test(tables, perfect_matchings_of_a_grid_are_A004003) {
    expect_count("graph grid(6, 6); require perfect_matching()", "6728");
}

Test(tables, independent_sets_of_a_grid_are_A006506) {
    expect_count("graph grid(6, 6); choose vertices; require independent_set()", "5598861");
}

Test(tables, dominating_sets_of_a_grid_are_A133515) {
    expect_count("graph grid(4, 4); choose vertices; require dominating_set()", "28661");
}

Test(circuit, a_union_of_disjoint_families_adds_up) {
    expect_count("graph grid(4, 4); require path((1, 1), (4, 4)) or cycle()", "397");
}

Test(cost_bound, shortest_paths_in_a_grid_are_binomial) {
    expect_count("graph grid(8, 8); require path((1, 1), (8, 8)) and count(edges) <= 15", "3432");
}

Test(cost_bound, subsets_of_one_size_are_binomial) {
    expect_count("choose 1..60; require count(items) == 30", "118264581564861424");
    expect_count("choose 1..60; require count(items) >= 58", "1831");
}

Test(cost_bound, powers_of_two_reach_each_sum_once) {
    expect_count("def two(n) = if n == 0 then 1 else 2 * two(n - 1)\n"
                 "choose 0..15; require sum(two(i) * chosen(i) for i in items) in 1000..41000",
                 "40001");
}

Test(stars, opposite_rays_leave_only_the_centre_to_forbid) {
    zc_context *ctx = zc_context_new(NULL);
    const char *program =
        "choose 1..2; require not (chosen(1) and chosen(2)) and (chosen(1) or not chosen(2))";
    zc_compile_options options = {.vtree_kind = ZC_VTREE_INPUT, .no_lookahead = true};
    cr_expect_str_eq(count_text(ctx, program, options).count, "2");
    zc_context_free(ctx);
}

// Every spoke comes before the rim, so the frontier needs cells of two bytes.
Test(partition, a_frontier_too_wide_for_bytes) {
    zc_context *ctx = zc_context_new(NULL);
    const char *fan = "graph [0 -- i for i in 1..300] + [i -- i + 1 for i in 1..299]\n"
                      "require count([0 -- i for i in 1..300]) == 1 and %s";
    zc_compile_options options = {
        .vtree_kind = ZC_VTREE_INPUT, .no_lookahead = true, .no_subsetting = true};
    // Either way, the one spoke settles the rest.
    cr_expect_str_eq(count_text(ctx, zc_format(ctx, fan, "spanning_tree()"), options).count, "300");
    cr_expect_str_eq(count_text(ctx, zc_format(ctx, fan, "path(0, 300)"), options).count, "300");
    zc_context_free(ctx);
}
