// Each operation imports its operands into a store, and takes the result out again.
#include "runtime/diagram/apply/apply.h"

#include "runtime/diagram/apply/combine.h"
#include "runtime/vtree/restriction.h"

static zc_node all_sets(zc_context *ctx, zc_apply_store *store) {
    const zc_vtree *vtree = store->vtree;
    zc_node *below = ZC_NEW(ctx, zc_node, vtree->vnode_count);
    zc_node all = ZC_EPSILON;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        all = zc_is_leaf(vtree, v)
                  ? zc_optional(vnode->item)
                  : zc_store_element(ctx, store, v,
                                     (zc_element){below[vnode->left], below[vnode->right]});
        below[v] = all;
    }
    zc_free(ctx, below);
    return all;
}

static zc_node operate(zc_context *ctx, zc_apply_store *store, zc_operation operation, zc_node a,
                       zc_node b) {
    if (operation == ZC_HITTING) {
        zc_node minimal = zc_combine(ctx, store, ZC_MINIMAL, a, a);
        return zc_combine(ctx, store, ZC_NOT_DISJOINT, all_sets(ctx, store), minimal);
    }
    if (operation != ZC_SUBSETS && operation != ZC_SUPERSETS)
        return zc_combine(ctx, store, operation, a, b);
    zc_operation filter = operation == ZC_SUBSETS ? ZC_NOT_SUBSETS : ZC_NOT_SUPERSETS;
    return zc_combine(ctx, store, ZC_DIFFERENCE, a, zc_combine(ctx, store, filter, a, b));
}

zc_diagram *zc_apply(zc_context *ctx, zc_operation operation, const zc_diagram *a,
                     const zc_diagram *b) {
    zc_apply_store *store = zc_store_new(ctx, a->vtree);
    zc_node a_root = zc_store_import(ctx, store, a, NULL);
    zc_node b_root = b ? zc_store_import(ctx, store, b, NULL) : a_root;
    zc_begin_stage(ctx, "Apply", 0);
    return zc_store_finish(ctx, store, operate(ctx, store, operation, a_root, b_root));
}

// Branches are compressed as they stand, so a reduced ZDD is canonical.
static bool is_compressed(const zc_diagram *diagram) {
    return diagram->form == ZC_FORM_ZSDD &&
           (diagram->canonical || zc_vtree_is_linear(diagram->vtree));
}

static zc_diagram *rebuild(zc_context *ctx, const zc_diagram *diagram, const zc_vtree *vtree,
                           const uint32_t *item_for) {
    if (is_compressed(diagram) && zc_vtree_equal(vtree, diagram->vtree)) {
        zc_diagram *copy = zc_diagram_copy(ctx, diagram);
        copy->canonical = true;
        zc_diagram_sort(ctx, copy);
        return copy;
    }
    zc_apply_store *store = zc_store_new(ctx, vtree);
    return zc_store_finish(ctx, store, zc_store_import(ctx, store, diagram, item_for));
}

zc_diagram *zc_canonical(zc_context *ctx, const zc_diagram *diagram) {
    return rebuild(ctx, diagram, diagram->vtree, NULL);
}

zc_diagram *zc_restructure(zc_context *ctx, const zc_diagram *diagram, const zc_vtree *vtree) {
    return rebuild(ctx, diagram, vtree, NULL);
}

zc_diagram *zc_project(zc_context *ctx, const zc_diagram *diagram, const bool *kept) {
    uint32_t item_count = diagram->vtree->item_count;
    uint32_t *items = ZC_NEW(ctx, uint32_t, item_count);
    uint32_t *item_for = ZC_NEW(ctx, uint32_t, item_count);
    uint32_t kept_count = 0;
    for (uint32_t item = 0; item < item_count; item++) {
        item_for[item] = kept[item] ? kept_count : ZC_NONE;
        if (kept[item])
            items[kept_count++] = item;
    }
    zc_vtree *vtree = zc_vtree_onto(ctx, diagram->vtree, items, kept_count);
    zc_diagram *result = rebuild(ctx, diagram, vtree, item_for);
    zc_vtree_free(ctx, vtree);
    zc_free(ctx, items);
    zc_free(ctx, item_for);
    return result;
}

zc_diagram *zc_project_first(zc_context *ctx, const zc_diagram *diagram, uint32_t kept_count) {
    bool *kept = ZC_NEW(ctx, bool, diagram->vtree->item_count);
    for (uint32_t item = 0; item < kept_count; item++)
        kept[item] = true;
    zc_diagram *result = zc_project(ctx, diagram, kept);
    zc_free(ctx, kept);
    return result;
}

zc_diagram *zc_minimal(zc_context *ctx, const zc_diagram *diagram) {
    return zc_apply(ctx, ZC_MINIMAL, diagram, NULL);
}

zc_diagram *zc_maximal(zc_context *ctx, const zc_diagram *diagram) {
    return zc_apply(ctx, ZC_MAXIMAL, diagram, NULL);
}
