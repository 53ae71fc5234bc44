// Each operation imports its operands into a store, and takes the result out again.
#include "runtime/diagram/apply/apply.h"

#include "runtime/diagram/apply/combine.h"

#include <assert.h>

zc_diagram *zc_apply(zc_context *ctx, zc_operation operation, const zc_diagram *a,
                     const zc_diagram *b) {
    assert(zc_vtree_equal(a->vtree, b->vtree));
    zc_apply_store *store = zc_store_new(ctx, a->vtree);
    zc_node a_root = zc_store_import(ctx, store, a);
    zc_node b_root = zc_store_import(ctx, store, b);
    zc_begin_stage(ctx, "Apply", 0);
    return zc_store_finish(ctx, store, zc_combine(ctx, store, operation, a_root, b_root));
}

zc_diagram *zc_canonical(zc_context *ctx, const zc_diagram *diagram) {
    return zc_project(ctx, diagram, diagram->vtree->item_count);
}

zc_vtree *zc_project_vtree(zc_context *ctx, const zc_vtree *vtree, uint32_t kept_count) {
    zc_join *joins = ZC_NEW(ctx, zc_join, kept_count);
    uint32_t *kept_as = ZC_NEW(ctx, uint32_t, vtree->vnode_count);
    uint32_t join_count = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        if (zc_is_leaf(vtree, v)) {
            kept_as[v] = vnode->item < kept_count ? vnode->item : ZC_NONE;
        } else if (kept_as[vnode->left] == ZC_NONE || kept_as[vnode->right] == ZC_NONE) {
            kept_as[v] = ZC_MIN(kept_as[vnode->left], kept_as[vnode->right]);
        } else {
            joins[join_count] = (zc_join){kept_as[vnode->left], kept_as[vnode->right]};
            kept_as[v] = kept_count + join_count++;
        }
    }
    zc_vtree *projected = zc_vtree_new(ctx, kept_count, joins);
    zc_free(ctx, kept_as);
    zc_free(ctx, joins);
    return projected;
}

// Branches are compressed as they stand, so a reduced ZDD is canonical.
static bool is_compressed(const zc_diagram *diagram) {
    return diagram->form == ZC_FORM_ZSDD &&
           (diagram->canonical || zc_vtree_is_linear(diagram->vtree));
}

zc_diagram *zc_project(zc_context *ctx, const zc_diagram *diagram, uint32_t kept_count) {
    if (kept_count == diagram->vtree->item_count && is_compressed(diagram)) {
        zc_diagram *copy = zc_diagram_copy(ctx, diagram);
        copy->canonical = true;
        zc_diagram_sort(ctx, copy);
        return copy;
    }
    zc_vtree *vtree = zc_project_vtree(ctx, diagram->vtree, kept_count);
    zc_apply_store *store = zc_store_new(ctx, vtree);
    zc_diagram *result = zc_store_finish(ctx, store, zc_store_import(ctx, store, diagram));
    zc_vtree_free(ctx, vtree);
    return result;
}
