#include "runtime/model/cone.h"

#include <assert.h>

static void visit(zc_context *ctx, zc_cone *cone, zc_formula formula) {
    uint32_t *place = &cone->places.data[zc_node_index(formula)];
    if (!*place)
        ZC_PUSH(ctx, cone->nodes, zc_node_index(formula));
    *place = 1;
}

static void visit_subgraph(zc_context *ctx, zc_cone *cone, const zc_subgraph *subgraph, bool deep) {
    const size_t known = cone->subgraph_numbers.keys.count;
    if (zc_intern(ctx, &cone->subgraph_numbers, &subgraph->number, sizeof(uint32_t)) < known)
        return;
    ZC_PUSH(ctx, cone->subgraphs, subgraph->number);
    if (!deep)
        return;
    for (uint32_t e = 0; e < subgraph->graph->edge_count; e++)
        visit(ctx, cone, subgraph->edges[e]);
    for (uint32_t v = 0; v < subgraph->graph->vertex_count; v++)
        visit(ctx, cone, zc_vertex_present(subgraph, v));
}

static void visit_operands(zc_context *ctx, zc_cone *cone, const zc_formulas *formulas,
                           const zc_formula_node *node, bool deep) {
    if (zc_is_gate(node))
        for (uint32_t i = 0; i < node->count; i++)
            visit(ctx, cone, node->operands[i]);
    if (zc_is_graph_constraint(node))
        visit_subgraph(ctx, cone, node->subgraph, deep);
    if (zc_has_pairs(node))
        visit_subgraph(ctx, cone, formulas->subgraphs.data[node->pairs], deep);
}

static void find_cone(zc_context *ctx, zc_cone *cone, const zc_formulas *formulas,
                      const zc_formula *roots, size_t count, bool deep) {
    assert(formulas->nodes.count > 0 && "the constants have a node");
    for (size_t i = 0; i < cone->nodes.count; i++)
        cone->places.data[cone->nodes.data[i]] = 0;
    while (cone->places.count < formulas->nodes.count)
        ZC_PUSH(ctx, cone->places, 0);
    cone->nodes.count = cone->items.count = cone->subgraphs.count = cone->atoms = 0;

    for (size_t i = 0; i < count; i++)
        visit(ctx, cone, roots[i]);
    for (size_t i = 0; i < cone->nodes.count; i++) {
        const zc_formula_node *node = &formulas->nodes.data[cone->nodes.data[i]];
        cone->atoms += zc_is_atom(node);
        if (node->kind == ZC_CHOSEN)
            ZC_PUSH(ctx, cone->items, node->item);
        visit_operands(ctx, cone, formulas, node, deep);
    }
    if (cone->subgraphs.count) {
        zc_interner_free(ctx, &cone->subgraph_numbers);
        zc_sort_indexes(cone->subgraphs.data, cone->subgraphs.count);
    }
    zc_sort_indexes(cone->nodes.data, cone->nodes.count);
    for (uint32_t i = 0; i < cone->nodes.count; i++)
        cone->places.data[cone->nodes.data[i]] = i + 1;
}

void zc_find_cone(zc_context *ctx, zc_cone *cone, const zc_formulas *formulas,
                  const zc_formula *roots, size_t count) {
    find_cone(ctx, cone, formulas, roots, count, false);
}

void zc_find_deep_cone(zc_context *ctx, zc_cone *cone, const zc_formulas *formulas,
                       const zc_formula *roots, size_t count) {
    find_cone(ctx, cone, formulas, roots, count, true);
}

zc_indexes zc_nodes_below(zc_context *ctx, const zc_formulas *formulas, zc_formula root) {
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, formulas, &root, 1);
    const zc_indexes nodes = cone.nodes;
    cone.nodes = (zc_indexes){0};
    zc_cone_free(ctx, &cone);
    return nodes;
}

void zc_cone_free(zc_context *ctx, zc_cone *cone) {
    zc_free(ctx, cone->nodes.data);
    zc_free(ctx, cone->items.data);
    zc_free(ctx, cone->subgraphs.data);
    zc_free(ctx, cone->places.data);
    *cone = (zc_cone){0};
}

bool zc_is_flat(const zc_formulas *formulas, const zc_formula_node *node) {
    for (uint32_t i = 0; zc_is_gate(node) && i < node->count; i++)
        if (zc_node_of(formulas, node->operands[i])->kind != ZC_CHOSEN)
            return false;
    return zc_is_gate(node);
}
