#include "tests/runtime/vtree/shapes.h"

#include <criterion/criterion.h>
#include <math.h>

static const zc_net MATCHED = {ZC_NET_LOCAL, 2};
static const zc_net ON_PATH = {ZC_NET_MATE, 4.5};

static void check_every_kind(zc_context *ctx, const zc_hypergraph *hypergraph) {
    for (zc_vtree_kind kind = ZC_VTREE_AUTO; kind < ZC_VTREE_GIVEN; kind++) {
        size_t used = zc_memory_used(ctx);
        zc_candidate found = shape_search(ctx, hypergraph, kind);
        cr_assert(isfinite(found.log2_cost) && isfinite(found.log2_states));
        if (kind == ZC_VTREE_LINEAR || kind == ZC_VTREE_BFS || kind == ZC_VTREE_INPUT)
            cr_assert(zc_vtree_is_linear(found.vtree));
        if (hypergraph->primal_edges.count == 0)
            cr_assert_eq(found.width, shape_width(found.vtree, &hypergraph->pins));
        zc_vtree_free(ctx, found.vtree);
        cr_assert_eq(zc_memory_used(ctx), used);
    }
}

Test(vtree_search, every_kind_is_valid_on_small_multigraphs) {
    zc_context *ctx = zc_context_new(NULL);
    for (uint32_t seed = 0; seed < 60; seed++) {
        zc_graph *graph = shape_random(ctx, 2 + seed % 11, seed / 3, seed);
        zc_hypergraph edges = shape_over_edges(ctx, graph, seed % 2 ? MATCHED : ON_PATH);
        zc_hypergraph vertices = shape_over_vertices(ctx, graph);
        vertices.edges_exclude = seed % 2;
        check_every_kind(ctx, &edges);
        check_every_kind(ctx, &vertices);
    }
    zc_context_free(ctx);
}

Test(vtree_search, every_kind_is_valid_on_overlapping_nets) {
    zc_context *ctx = zc_context_new(NULL);
    for (uint64_t seed = 0; seed < 16; seed++) {
        zc_random random = {seed};
        zc_hypergraph hypergraph = {.item_count = 14, .nets = ZC_NEW(ctx, zc_net, 2 * seed)};
        zc_pairs pins = {0};
        for (uint32_t net = 0; net < 2 * seed; net++) {
            hypergraph.nets[net] = (zc_net){(zc_net_kind)(net % 4), 1 + net * net};
            for (uint32_t item = 0; item < 12; item++)
                if (item == 0 || item == 1 + net % 11 || zc_random_below(&random, 1 + net) == 0)
                    ZC_PUSH(ctx, pins, (zc_pair){net, item});
        }
        hypergraph.pins = zc_lists_group(ctx, 2 * seed, pins.data, pins.count);
        check_every_kind(ctx, &hypergraph);
    }
    zc_context_free(ctx);
}

Test(vtree_search, a_shuffled_grid_is_swept_along_its_length) {
    zc_context *ctx = zc_context_new(NULL);
    zc_graph *grid = shape_grid(ctx, 30, 9);
    zc_hypergraph rows = shape_over_edges(ctx, grid, ON_PATH);
    double by_rows = shape_search(ctx, &rows, ZC_VTREE_INPUT).log2_cost;
    for (uint64_t seed = 0; seed < 3; seed++) {
        zc_hypergraph shuffled = shape_over_edges(ctx, shape_shuffled(ctx, grid, seed), ON_PATH);
        zc_candidate found = shape_search(ctx, &shuffled, ZC_VTREE_AUTO);
        cr_assert_eq(found.kind, ZC_VTREE_LINEAR);
        cr_assert_leq(found.width, 10);
        cr_assert_leq(found.log2_cost, by_rows + 0.1);
        cr_assert_leq(shape_search(ctx, &shuffled, ZC_VTREE_BFS).width, 11);
    }
    zc_context_free(ctx);
}

Test(vtree_search, a_long_shuffled_strip_gets_its_exact_width) {
    zc_context *ctx = zc_context_new(NULL);
    zc_graph *strip = shape_shuffled(ctx, shape_grid(ctx, 4, 2000), 1);
    zc_hypergraph edges = shape_over_edges(ctx, strip, ON_PATH);
    zc_hypergraph vertices = shape_over_vertices(ctx, strip);
    cr_assert_eq(shape_search(ctx, &edges, ZC_VTREE_AUTO).width, 4);
    cr_assert_leq(shape_search(ctx, &vertices, ZC_VTREE_AUTO).log2_cost, log2(8000) + 4 + 1.1);
    zc_context_free(ctx);
}

Test(vtree_search, branch_widths_are_the_known_ones) {
    zc_context *ctx = zc_context_new(NULL);
    const struct {
        zc_graph *graph;
        uint32_t width, slack; // the search minimises the cost, not the width
    } cases[] = {{shape_tree(ctx, 500, 2), 2, 1},
                 {shape_tree(ctx, 50, 50), 1, 0},
                 {shape_grid(ctx, 7, 7), 7, 1},
                 {shape_clique(ctx, 9), 6, 2}};
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        zc_hypergraph edges =
            shape_over_edges(ctx, shape_shuffled(ctx, cases[i].graph, i), ON_PATH);
        uint32_t width = shape_search(ctx, &edges, ZC_VTREE_BRANCH).width;
        cr_assert(cases[i].width <= width && width <= cases[i].width + cases[i].slack, "%zu: %u", i,
                  width);
    }
    zc_context_free(ctx);
}

Test(vtree_search, trees_cost_no_more_than_the_known_widths_allow) {
    zc_context *ctx = zc_context_new(NULL);
    const struct {
        zc_graph *graph;
        uint32_t width;
    } cases[] = {{shape_tree(ctx, 300, 3), 1},
                 {shape_grid(ctx, 8, 8), 8},
                 {shape_grid(ctx, 3, 40), 3},
                 {shape_clique(ctx, 12), 11}};
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        zc_graph *graph = shape_shuffled(ctx, cases[i].graph, i);
        zc_hypergraph vertices = shape_over_vertices(ctx, graph);
        zc_candidate found = shape_search(ctx, &vertices, ZC_VTREE_TREE);
        cr_assert_leq(shape_separator_width(found.vtree, graph), found.width);
        // An optimal decomposition costs at most two elements for each subset of each separator.
        double bound = log2(graph->vertex_count) + cases[i].width + 1;
        cr_assert_leq(found.log2_cost, bound, "%zu: %f", i, found.log2_cost);
    }
    zc_context_free(ctx);
}

Test(vtree_search, shuffling_hardly_changes_the_cost) {
    zc_context *ctx = zc_context_new(NULL);
    zc_graph *graph = shape_random(ctx, 70, 105, 1);
    double least = INFINITY;
    double most = 0;
    for (uint64_t seed = 0; seed < 4; seed++) {
        zc_hypergraph edges = shape_over_edges(ctx, shape_shuffled(ctx, graph, seed), ON_PATH);
        double cost = shape_search(ctx, &edges, ZC_VTREE_AUTO).log2_cost;
        least = fmin(least, cost);
        most = fmax(most, cost);
    }
    cr_assert_lt(most - least, 1);
    zc_context_free(ctx);
}

Test(vtree_search, threads_do_not_change_the_result) {
    zc_context *one = zc_context_new(NULL);
    zc_context *three = zc_context_new(&(zc_settings){.threads = 3});
    zc_hypergraph edges = shape_over_edges(one, shape_random(one, 80, 140, 2), ON_PATH);
    cr_assert(zc_vtree_equal(shape_search(one, &edges, ZC_VTREE_AUTO).vtree,
                             shape_search(three, &edges, ZC_VTREE_AUTO).vtree));
    zc_context_free(one);
    zc_context_free(three);
}

Test(vtree_search, long_chains_and_big_stars_stay_narrow) {
    zc_context *ctx = zc_context_new(NULL);
    for (uint32_t arity = 1; arity <= 30000; arity *= 30000) {
        zc_graph *graph = shape_shuffled(ctx, shape_tree(ctx, 30000, arity), 3);
        zc_hypergraph edges = shape_over_edges(ctx, graph, MATCHED);
        zc_hypergraph vertices = shape_over_vertices(ctx, graph);
        cr_assert_leq(shape_search(ctx, &edges, ZC_VTREE_AUTO).width, 2);
        cr_assert_leq(shape_search(ctx, &edges, ZC_VTREE_BRANCH).width, 3);
        cr_assert_leq(shape_search(ctx, &vertices, ZC_VTREE_TREE).width, 3);
    }
    zc_context_free(ctx);
}

// Too many vertices for the matrix, and hubs whose lists are too long to be read through.
Test(vtree_search, two_adjacent_hubs_separate_all_the_rest) {
    enum { VERTICES = 5000 };
    zc_context *ctx = zc_context_new(NULL);
    zc_edge *edges = ZC_NEW(ctx, zc_edge, 2 * (size_t)VERTICES);
    uint32_t count = 0;
    for (uint32_t v = 1; v < VERTICES; v++)
        for (uint32_t hub = 0; hub < ZC_MIN(v, 2); hub++)
            edges[count++] = (zc_edge){hub, v};
    zc_graph *graph = shape_shuffled(ctx, zc_graph_new(ctx, VERTICES, edges, count), 1);
    zc_hypergraph vertices = shape_over_vertices(ctx, graph);
    uint32_t width = shape_search(ctx, &vertices, ZC_VTREE_TREE).width;
    cr_assert_leq(width, 3); // the tree-width is 2, and ties in min-fill are random
    zc_context_free(ctx);
}

Test(vtree_search, interleaved_wide_nets_are_taken_one_at_a_time) {
    enum { NETS = 20, ITEMS = NETS * 300 };
    zc_context *ctx = zc_context_new(NULL);
    zc_net nets[NETS];
    zc_pairs pins = {0};
    for (uint32_t item = 0; item < ITEMS; item++) {
        nets[item % NETS] = (zc_net){ZC_NET_COUNTER, 10};
        ZC_PUSH(ctx, pins, (zc_pair){item % NETS, item});
    }
    zc_hypergraph hypergraph = {.item_count = ITEMS,
                                .pins = zc_lists_group(ctx, NETS, pins.data, pins.count),
                                .nets = nets};
    cr_assert_eq(shape_search(ctx, &hypergraph, ZC_VTREE_BFS).width, 1);
    cr_assert_eq(shape_search(ctx, &hypergraph, ZC_VTREE_AUTO).width, 1);
    zc_context_free(ctx);
}

static void search_anything(zc_context *ctx, void *hypergraph) {
    zc_search_vtrees(ctx, hypergraph, (zc_vtree_goal){0});
}

Test(vtree_search, an_interrupt_stops_it) {
    static const volatile sig_atomic_t raised = 1;
    zc_context *ctx = zc_context_new(NULL);
    zc_context *stopped = zc_context_new(&(zc_settings){.interrupt = &raised});
    zc_hypergraph edges = shape_over_edges(ctx, shape_grid(ctx, 30, 30), ON_PATH);
    cr_assert_eq(zc_try(stopped, search_anything, &edges), ZC_INTERRUPTED);
    zc_context_free(stopped);
    zc_context_free(ctx);
}
