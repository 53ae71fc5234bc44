#include "tests/runtime/vtree/shapes.h"

#include <criterion/criterion.h>

typedef ZC_ARRAY(zc_edge) edge_list;

static zc_graph *finish(zc_context *ctx, uint32_t vertex_count, edge_list edges) {
    ZC_RESERVE(ctx, edges, 1);
    return zc_graph_new(ctx, vertex_count, edges.data, (uint32_t)edges.count);
}

zc_graph *shape_grid(zc_context *ctx, uint32_t rows, uint32_t columns) {
    edge_list edges = {0};
    for (uint32_t v = 0; v < rows * columns; v++) {
        if ((v + 1) % columns != 0)
            ZC_PUSH(ctx, edges, (zc_edge){v, v + 1});
        if (v + columns < rows * columns)
            ZC_PUSH(ctx, edges, (zc_edge){v, v + columns});
    }
    return finish(ctx, rows * columns, edges);
}

zc_graph *shape_clique(zc_context *ctx, uint32_t vertex_count) {
    edge_list edges = {0};
    for (uint32_t v = 0; v < vertex_count; v++)
        for (uint32_t u = 0; u < v; u++)
            ZC_PUSH(ctx, edges, (zc_edge){u, v});
    return finish(ctx, vertex_count, edges);
}

zc_graph *shape_tree(zc_context *ctx, uint32_t vertex_count, uint32_t arity) {
    edge_list edges = {0};
    for (uint32_t v = 1; v < vertex_count; v++)
        ZC_PUSH(ctx, edges, (zc_edge){(v - 1) / arity, v});
    return finish(ctx, vertex_count, edges);
}

zc_graph *shape_random(zc_context *ctx, uint32_t vertex_count, uint32_t edge_count, uint64_t seed) {
    zc_random random = {seed};
    edge_list edges = {0};
    while (edges.count < edge_count) {
        zc_edge edge;
        edge.u = zc_random_below(&random, vertex_count);
        edge.v = zc_random_below(&random, vertex_count);
        if (edge.u != edge.v)
            ZC_PUSH(ctx, edges, edge);
    }
    return finish(ctx, vertex_count, edges);
}

static uint32_t *permutation(zc_context *ctx, uint32_t count, zc_random *random) {
    uint32_t *result = ZC_NEW(ctx, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = zc_random_below(random, i + 1);
        result[i] = result[other];
        result[other] = i;
    }
    return result;
}

zc_graph *shape_shuffled(zc_context *ctx, const zc_graph *graph, uint64_t seed) {
    zc_random random = {seed};
    const uint32_t *name = permutation(ctx, graph->vertex_count, &random);
    const uint32_t *order = permutation(ctx, graph->edge_count, &random);
    edge_list edges = {0};
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        zc_edge edge = graph->edges[order[e]];
        ZC_PUSH(ctx, edges, (zc_edge){name[edge.u], name[edge.v]});
    }
    return finish(ctx, graph->vertex_count, edges);
}

zc_hypergraph shape_over_edges(zc_context *ctx, const zc_graph *graph, zc_net net) {
    zc_hypergraph result = {.item_count = graph->edge_count,
                            .nets = ZC_NEW(ctx, zc_net, graph->vertex_count)};
    zc_pairs pins = {0};
    uint32_t count = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (zc_list_length(&graph->incident, v) < 2)
            continue;
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++)
            ZC_PUSH(ctx, pins, (zc_pair){count, zc_list(&graph->incident, v)[i]});
        result.nets[count++] = net;
    }
    result.pins = zc_lists_group(ctx, count, pins.data, pins.count);
    return result;
}

zc_hypergraph shape_over_vertices(zc_context *ctx, const zc_graph *graph) {
    zc_hypergraph result = {.item_count = graph->vertex_count,
                            .nets = ZC_NEW(ctx, zc_net, graph->edge_count)};
    zc_pairs pins = {0};
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        zc_edge edge = graph->edges[e];
        ZC_PUSH(ctx, pins, (zc_pair){e, ZC_MIN(edge.u, edge.v)});
        ZC_PUSH(ctx, pins, (zc_pair){e, ZC_MAX(edge.u, edge.v)});
        ZC_PUSH(ctx, result.primal_edges, (zc_pair){edge.u, edge.v});
        result.nets[e] = (zc_net){ZC_NET_LOCAL, 2};
    }
    result.pins = zc_lists_group(ctx, graph->edge_count, pins.data, pins.count);
    return result;
}

zc_candidate shape_search(zc_context *ctx, const zc_hypergraph *hypergraph, zc_vtree_kind kind) {
    zc_candidates all = zc_search_vtrees(ctx, hypergraph, (zc_vtree_goal){.kind = kind});
    cr_assert_gt(all.count, 0);
    for (size_t i = 0; i < all.count; i++) {
        shape_check_vtree(all.data[i].vtree, hypergraph->item_count);
        cr_assert_neq(all.data[i].kind, ZC_VTREE_AUTO);
        cr_assert(kind == ZC_VTREE_AUTO || all.data[i].kind == kind);
        cr_assert(i == 0 || all.data[i - 1].log2_cost <= all.data[i].log2_cost);
        if (i > 0)
            zc_vtree_free(ctx, all.data[i].vtree);
    }
    zc_candidate best = all.data[0];
    zc_free(ctx, all.data);
    return best;
}

static bool is_well_linked(const zc_vtree *vtree, uint32_t v) {
    const zc_vnode *vnodes = vtree->vnodes;
    zc_vnode vnode = vnodes[v];
    if (zc_is_leaf(vtree, v))
        return vnode.item < vtree->item_count && vtree->leaf_of[vnode.item] == v &&
               vnode.first == v;
    return vnode.right == v - 1 && vnode.left == vnodes[vnode.right].first - 1 &&
           vnode.first == vnodes[vnode.left].first && vnodes[vnode.left].parent == v &&
           vnodes[vnode.right].parent == v;
}

void shape_check_vtree(const zc_vtree *vtree, uint32_t item_count) {
    cr_assert_eq(vtree->item_count, item_count);
    cr_assert_eq(vtree->vnode_count, item_count ? 2 * item_count - 1 : 0);
    bool valid = item_count == 0 || zc_vnode_size(vtree, zc_vtree_root(vtree)) == item_count;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        valid = valid && is_well_linked(vtree, v);
    cr_assert(valid);
}

static uint32_t count_below(const zc_vtree *vtree, uint32_t vnode, const zc_lists *pins,
                            uint32_t net) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < zc_list_length(pins, net); i++)
        count += zc_vnode_contains(vtree, vnode, vtree->leaf_of[zc_list(pins, net)[i]]);
    return count;
}

uint32_t shape_width(const zc_vtree *vtree, const zc_lists *pins) {
    uint32_t width = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        uint32_t cut = 0;
        for (uint32_t net = 0; net < pins->count; net++) {
            uint32_t below = count_below(vtree, v, pins, net);
            cut += below > 0 && below < zc_list_length(pins, net);
        }
        width = ZC_MAX(width, cut);
    }
    return width;
}

static bool separates(const zc_vtree *vtree, uint32_t vnode, const zc_graph *graph, uint32_t v) {
    bool is_adjacent = false;
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++) {
        uint32_t other = zc_other_end(graph, zc_list(&graph->incident, v)[i], v);
        is_adjacent |= zc_vnode_contains(vtree, vnode, vtree->leaf_of[other]);
    }
    return is_adjacent && !zc_vnode_contains(vtree, vnode, vtree->leaf_of[v]);
}

uint32_t shape_separator_width(const zc_vtree *vtree, const zc_graph *graph) {
    uint32_t width = 0;
    for (uint32_t vnode = 0; vnode < vtree->vnode_count; vnode++) {
        uint32_t size = 0;
        for (uint32_t v = 0; v < graph->vertex_count && !zc_is_leaf(vtree, vnode); v++)
            size += separates(vtree, vnode, graph, v);
        width = ZC_MAX(width, size);
    }
    return width;
}
