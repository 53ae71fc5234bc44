// Directed constraints at sizes beyond brute force.
#include "tests/runtime/plan/compiling.h"

#define DE_BRUIJN(n)                                                                               \
    "graph [v -> (2 * v + b) % " #n " for v in 0.." #n " - 1 for b in 0..1"                        \
    "       if v != (2 * v + b) % " #n "]\n"

// In the input's order, the frontier holds every spoke. Each hub lacks at most one.
#define SPOKES(n)                                                                                  \
    "let spokes = 1.." #n "\n"                                                                     \
    "graph [\"a\" -> v for v in spokes] + [v -> \"b\" for v in spokes] + [\"b\" -> \"a\"]\n"       \
    "require outdegree(\"a\") >= " #n " - 1 and indegree(\"b\") >= " #n " - 1\n"

Test(closure, labelled_dags) {
    expect_count("graph directed(complete(6)); require dag()", "3781503"); // OEIS A003024
}

Test(closure, strongly_connected_digraphs) {
    // OEIS A003030, and the other 2^20 digraphs.
    expect_count("graph directed(complete(5)); require strongly_connected()", "565080");
    expect_count("graph directed(complete(5)); require not strongly_connected()", "483496");
}

// One vertex reaches all in as large a share of the digraphs as the connected graphs have of all.
Test(closure, digraphs_that_one_vertex_reaches) {
    expect_count("graph directed(complete(5)); require reaches(1, vertices)",
                 "745472"); // 728 << 10
}

Test(closure, orientations_of_a_ring) {
#define RING                                                                                       \
    "graph directed([v -- v % 40 + 1 for v in 1..40])\n"                                           \
    "require all(chosen(u -> v) iff not chosen(v -> u) for (u, v) in edges)\n"
    expect_count(RING "require dag()", "1099511627774"); // 2^40 - 2
    expect_count(RING "require strongly_connected()", "2");
}

Test(closure, a_frontier_of_nearly_a_word) {
    expect_wide_count(SPOKES(60) "require dag()", 60, "3721");                    // 61^2
    expect_wide_count(SPOKES(60) "require reaches(\"a\", spokes)", 60, "122");    // 61 * 2
    expect_wide_count(SPOKES(60) "require reaches(60, [\"a\", 59])", 60, "3600"); // 60^2
    expect_wide_count(SPOKES(60) "require not strongly_connected()", 60, "7441"); // 2 * 61^2 - 1
}

// By Cayley's formula; and by Tutte's theorem, 2^(2^n - n - 1) on 2^n vertices.
Test(arcs, arborescences) {
    expect_count("graph directed(complete(6)); require arborescence(3)", "1296");
    expect_count(DE_BRUIJN(16) "require arborescence(5)", "2048");
}

Test(arcs, de_bruijn_sequences) {
    expect_count(DE_BRUIJN(32) "require hamiltonian_cycle()", "2048"); // 2^(2^(n - 1) - n)
}

// Any j of the four other vertices, in any order, are shared out among the three legs.
Test(arcs, waypoints_in_a_complete_graph) {
    expect_count("graph complete(8); require path([7, 2, 5, 1])", "685");
    expect_count("graph directed(complete(7)); require path([7, 2, 5, 1])", "106");
}
