#include "runtime/vtree/cost/nets.h"
#include "tests/runtime/plan/compiling.h"

static zc_hypergraph *nets_of(zc_context *ctx, const char *program) {
    return zc_spec_hypergraph(ctx, spec_of(ctx, program), NULL, NULL);
}

static uint32_t count_kind(const zc_hypergraph *hypergraph, zc_net_kind kind) {
    uint32_t count = 0;
    for (uint32_t net = 0; net < hypergraph->pins.count; net++)
        count += hypergraph->nets[net].kind == kind;
    return count;
}

Test(nets, a_path_has_a_net_for_each_vertex_and_one_for_its_ends) {
    zc_context *ctx = zc_context_new(NULL);
    zc_hypergraph *hypergraph = nets_of(ctx, "graph grid(3, 4); require path((1, 1), (3, 4))");
    cr_assert_eq(count_kind(hypergraph, ZC_NET_MATE), 12);
    cr_assert_eq(count_kind(hypergraph, ZC_NET_ENDS), 1);
    cr_assert_eq(hypergraph->pins.count, 13);
    cr_assert_eq(hypergraph->primal_edges.count, 0);
    zc_context_free(ctx);
}

Test(nets, a_board_is_swept_from_the_side_that_holds_the_ends) {
    enum { ROWS = 30, COLUMNS = 8 };
    zc_context *ctx = zc_context_new(NULL);
    for (int row = 1; row <= ROWS; row += ROWS - 1) {
        zc_spec *spec = spec_of(
            ctx,
            zc_format(ctx,
                      "graph grid(%d, %d); require paths([((%d, c), (%d, 9 - c)) for c in 1..4])",
                      ROWS, COLUMNS, row, row));
        zc_vtree_goal goal = {.kind = ZC_VTREE_LINEAR, .count_only = true};
        zc_vtree *vtree =
            zc_search_vtrees(ctx, zc_spec_hypergraph(ctx, spec, NULL, NULL), goal).data[0].vtree;
        int first_row = 1 + (int)spec->subgraph->graph->edges[vtree->vnodes[0].item].u / COLUMNS;
        cr_assert(row == 1 ? first_row < ROWS / 2 : first_row > ROWS / 2, "%d", first_row);
    }
    zc_context_free(ctx);
}

Test(nets, a_degree_joins_the_net_of_its_vertex) {
    zc_context *ctx = zc_context_new(NULL);
    zc_hypergraph *plain = nets_of(ctx, "graph grid(3, 3); require spanning_tree()");
    zc_hypergraph *bounded =
        nets_of(ctx, "graph grid(3, 3); require spanning_tree() and degree((2, 2)) <= 3");
    cr_assert_eq(count_kind(bounded, ZC_NET_PARTITION), 9);
    cr_assert_eq(bounded->pins.count, 9);
    cr_assert_gt(bounded->nets[4].states, plain->nets[4].states);
    zc_context_free(ctx);
}

Test(nets, a_counter_has_a_state_for_each_sum_that_matters) {
    const struct {
        const char *bound;
        double states;
    } cases[] = {{"<= 1", 2}, {"== 2", 3}, {">= 1", 2}, {">= 5", 2}, {"!= 2", 4}};
    zc_context *ctx = zc_context_new(NULL);
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        zc_hypergraph *hypergraph =
            nets_of(ctx, zc_format(ctx, "choose 1..9; require count(1..6) %s", cases[i].bound));
        cr_assert_eq(hypergraph->pins.count, 1);
        cr_assert_eq(zc_list_length(&hypergraph->pins, 0), 6);
        cr_assert_eq(hypergraph->nets[0].states, cases[i].states, "%s", cases[i].bound);
    }
    zc_context_free(ctx);
}

Test(nets, domination_gives_the_primal_graph_no_new_edges) {
    zc_context *ctx = zc_context_new(NULL);
    zc_hypergraph *hypergraph =
        nets_of(ctx, "graph grid(4, 5); choose vertices; require dominating_set()");
    cr_assert_gt(hypergraph->primal_edges.count, 0);
    for (size_t i = 0; i < hypergraph->primal_edges.count; i++) {
        zc_pair edge = hypergraph->primal_edges.data[i];
        uint32_t gap = ZC_MAX(edge.first, edge.second) - ZC_MIN(edge.first, edge.second);
        cr_assert(gap <= 1 || gap == 5, "%u and %u", edge.first, edge.second);
    }
    zc_context_free(ctx);
}

Test(nets, freeing_returns_all_the_memory) {
    zc_context *ctx = zc_context_new(NULL);
    zc_spec *spec = spec_of(ctx, "graph grid(3, 3); choose vertices; require connected() and "
                                 "dominating_set() and count(vertices) <= 5");
    size_t used = zc_memory_used(ctx);
    zc_hypergraph_free(ctx, zc_spec_hypergraph(ctx, spec, NULL, NULL));
    cr_assert_eq(zc_memory_used(ctx), used);
    zc_context_free(ctx);
}
