#include "runtime/model/universe.h"
#include "tests/runtime/vtree/shapes.h"

#include <criterion/criterion.h>
#include <string.h>

typedef struct given {
    zc_graph *graph;
    zc_tree_decomposition decomposition;
} given;

// Vertices and bags are digits: "012 123" are two bags, and "01" links them.
static zc_tree_decomposition parse(zc_context *ctx, uint32_t vertex_count, const char *bags,
                                   const char *links) {
    zc_tree_decomposition result = {.vertex_count = vertex_count};
    zc_pairs members = {0};
    uint32_t bag = 0;
    for (const char *c = bags; *c; c++) {
        if (*c == ' ')
            bag++;
        else
            ZC_PUSH(ctx, members, (zc_pair){bag, *c - '0'});
    }
    result.bags = zc_lists_group(ctx, bag + 1, members.data, members.count);
    for (size_t i = 0; i < strlen(links); i += 3)
        ZC_PUSH(ctx, result.links, (zc_pair){links[i] - '0', links[i + 1] - '0'});
    return result;
}

static zc_vtree *vtree_over(zc_context *ctx, const zc_tree_decomposition *bags,
                            const zc_graph *graph, zc_item_kind kind) {
    uint32_t count = kind == ZC_ITEMS_EDGES ? graph->edge_count : graph->vertex_count;
    return zc_vtree_from_decomposition(ctx, bags, &(zc_universe){kind, count, .graph = graph});
}

static void convert(zc_context *ctx, void *argument) {
    given *g = argument;
    vtree_over(ctx, &g->decomposition, g->graph, ZC_ITEMS_VERTICES);
}

Test(vtree_decomposition, the_vtree_is_no_wider_than_the_bags) {
    zc_context *ctx = zc_context_new(NULL);
    zc_graph *ladder = shape_grid(ctx, 5, 2);
    zc_tree_decomposition bags =
        parse(ctx, 10, "345 012 123 234 456 567 678 789", "12 23 30 04 45 56 67");
    zc_vtree *vertices = vtree_over(ctx, &bags, ladder, ZC_ITEMS_VERTICES);
    zc_vtree *edges = vtree_over(ctx, &bags, ladder, ZC_ITEMS_EDGES);
    shape_check_vtree(vertices, 10);
    shape_check_vtree(edges, 13);
    cr_assert_leq(shape_separator_width(vertices, ladder), 3);
    cr_assert_leq(shape_width(edges, &ladder->incident), 3);
    cr_assert_not(zc_vtree_is_linear(vertices));
    zc_context_free(ctx);
}

Test(vtree_decomposition, each_fault_is_named) {
    const struct {
        uint32_t vertex_count;
        const char *bags, *links, *message;
    } cases[] = {
        {5, "012 123", "01", "is for 5 vertices, but the graph has 4"},
        {4, "012 127", "01", "has a vertex in bag 2 that the graph lacks"},
        {4, "012 123", "02", "has an edge to a bag that it lacks"},
        {4, "012 123", "", "is not a tree: it has 2 bags and 0 edges"},
        {4, "012 123 3", "01 10", "is not a tree: its bags are not all connected"},
        {4, "012 12", "01", "has no bag that holds vertex 4"},
        {4, "012 23 13", "01 12", "has vertex 2 in bags 1 and 3, but not in all between them"},
        {4, "012 23", "01", "has no bag that holds both ends of the edge 2 -- 4"},
    };
    zc_context *ctx = zc_context_new(NULL);
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        given g = {shape_grid(ctx, 2, 2),
                   parse(ctx, cases[i].vertex_count, cases[i].bags, cases[i].links)};
        cr_assert_eq(zc_try(ctx, convert, &g), ZC_BAD_INPUT);
        cr_assert_str_eq(zc_failure_message(ctx),
                         zc_format(ctx, "the tree decomposition %s", cases[i].message));
    }
    zc_context_free(ctx);
}
