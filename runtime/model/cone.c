#include "runtime/model/cone.h"

static void visit(zc_context *ctx, zc_cone *cone, zc_formula formula) {
    uint32_t *place = &cone->places.data[zc_node_index(formula)];
    if (!*place)
        ZC_PUSH(ctx, cone->nodes, zc_node_index(formula));
    *place = 1;
}

void zc_find_cone(zc_context *ctx, zc_cone *cone, const zc_formulas *formulas,
                  const zc_formula *roots, size_t count) {
    for (size_t i = 0; i < cone->nodes.count; i++)
        cone->places.data[cone->nodes.data[i]] = 0;
    while (cone->places.count < formulas->nodes.count)
        ZC_PUSH(ctx, cone->places, 0);
    cone->nodes.count = cone->items.count = cone->atoms = 0;

    for (size_t i = 0; i < count; i++)
        visit(ctx, cone, roots[i]);
    for (size_t i = 0; i < cone->nodes.count; i++) {
        const zc_formula_node *node = &formulas->nodes.data[cone->nodes.data[i]];
        cone->atoms += zc_is_atom(node);
        if (node->kind == ZC_CHOSEN)
            ZC_PUSH(ctx, cone->items, node->item);
        for (uint32_t k = 0; zc_is_gate(node) && k < node->count; k++)
            visit(ctx, cone, node->operands[k]);
    }
    zc_sort_indexes(cone->nodes.data, cone->nodes.count);
    for (uint32_t i = 0; i < cone->nodes.count; i++)
        cone->places.data[cone->nodes.data[i]] = i + 1;
}

void zc_cone_free(zc_context *ctx, zc_cone *cone) {
    zc_free(ctx, cone->nodes.data);
    zc_free(ctx, cone->items.data);
    zc_free(ctx, cone->places.data);
    *cone = (zc_cone){0};
}

bool zc_is_flat(const zc_formulas *formulas, const zc_formula_node *node) {
    for (uint32_t i = 0; zc_is_gate(node) && i < node->count; i++)
        if (zc_node_of(formulas, node->operands[i])->kind != ZC_CHOSEN)
            return false;
    return zc_is_gate(node);
}
