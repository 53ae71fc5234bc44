// Each operation imports its operands into a store, and takes the result out again.
#include "runtime/diagram/apply/apply.h"

#include "runtime/diagram/apply/combine.h"
#include "runtime/diagram/apply/memo.h"
#include "runtime/vtree/restriction.h"

#include <assert.h>

zc_diagram *zc_apply(zc_context *ctx, zc_operation operation, const zc_diagram *a,
                     const zc_diagram *b) {
    assert(zc_vtree_equal(a->vtree, b->vtree));
    zc_apply_store *store = zc_store_new(ctx, a->vtree);
    zc_node a_root = zc_store_import(ctx, store, a, NULL);
    zc_node b_root = zc_store_import(ctx, store, b, NULL);
    zc_begin_stage(ctx, "Apply", 0);
    return zc_store_finish(ctx, store, zc_combine(ctx, store, operation, a_root, b_root));
}

zc_diagram *zc_canonical(zc_context *ctx, const zc_diagram *diagram) {
    return zc_project_first(ctx, diagram, diagram->vtree->item_count);
}

// Branches are compressed as they stand, so a reduced ZDD is canonical.
static bool is_compressed(const zc_diagram *diagram) {
    return diagram->form == ZC_FORM_ZSDD &&
           (diagram->canonical || zc_vtree_is_linear(diagram->vtree));
}

static zc_diagram *sorted_copy(zc_context *ctx, const zc_diagram *diagram) {
    zc_diagram *copy = zc_diagram_copy(ctx, diagram);
    copy->canonical = true;
    zc_diagram_sort(ctx, copy);
    return copy;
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
    zc_diagram *result = NULL;
    if (kept_count == item_count && is_compressed(diagram)) {
        result = sorted_copy(ctx, diagram);
    } else {
        zc_vtree *vtree = zc_vtree_onto(ctx, diagram->vtree, items, kept_count);
        zc_apply_store *store = zc_store_new(ctx, vtree);
        result = zc_store_finish(ctx, store, zc_store_import(ctx, store, diagram, item_for));
        zc_vtree_free(ctx, vtree);
    }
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

// A family's closure under taking subsets or supersets, and the sets that are proper ones.
typedef struct closure {
    zc_node all, proper;
} closure;

static zc_node product(zc_context *ctx, zc_apply_store *store, uint32_t vnode, zc_node prime,
                       zc_node sub) {
    return zc_store_decision(ctx, store, vnode, &(zc_element){prime, sub}, 1);
}

static closure close_node(zc_context *ctx, zc_apply_store *store, zc_memo *memo, bool upward,
                          zc_node node, uint32_t vnode) {
    const zc_vnode *at = &store->vtree->vnodes[vnode];
    if (zc_is_leaf(store->vtree, vnode)) {
        zc_node top = upward ? ZC_EPSILON : zc_literal(at->item);
        zc_node bottom = upward ? zc_literal(at->item) : ZC_EPSILON;
        return node == bottom ? (closure){bottom, ZC_BOTTOM}
                              : (closure){zc_combine(ctx, store, ZC_UNION, top, bottom), bottom};
    }
    closure result = {zc_memo_find(memo, (zc_memo_key){node, vnode, 0}),
                      zc_memo_find(memo, (zc_memo_key){node, vnode, 1})};
    if (result.all != ZC_NONE)
        return result;
    result = (closure){ZC_BOTTOM, ZC_BOTTOM};
    zc_element room[2];
    const zc_element *elements = NULL;
    for (uint32_t i = 0; i < zc_store_elements(store, node, vnode, room, &elements); i++) {
        zc_element element = elements[i];
        closure prime = close_node(ctx, store, memo, upward, element.prime, at->left);
        closure sub = close_node(ctx, store, memo, upward, element.sub, at->right);
        zc_node parts[] = {result.proper, product(ctx, store, vnode, prime.proper, sub.all),
                           product(ctx, store, vnode, prime.all, sub.proper)};
        result.proper = zc_unite(ctx, store, parts, ZC_LENGTH(parts));
    }
    result.all = zc_combine(ctx, store, ZC_UNION, node, result.proper);
    zc_memo_add(ctx, memo, (zc_memo_key){node, vnode, 0}, result.all);
    zc_memo_add(ctx, memo, (zc_memo_key){node, vnode, 1}, result.proper);
    return result;
}

static zc_diagram *extremal(zc_context *ctx, const zc_diagram *diagram, bool upward) {
    zc_apply_store *store = zc_store_new(ctx, diagram->vtree);
    zc_node root = zc_store_import(ctx, store, diagram, NULL);
    if (root > ZC_EPSILON) {
        zc_memo memo = {0};
        closure beyond = close_node(ctx, store, &memo, upward, root, zc_vtree_root(store->vtree));
        zc_free(ctx, memo.slots);
        root = zc_combine(ctx, store, ZC_DIFFERENCE, root, beyond.proper);
    }
    return zc_store_finish(ctx, store, root);
}

zc_diagram *zc_minimal(zc_context *ctx, const zc_diagram *diagram) {
    return extremal(ctx, diagram, true);
}

zc_diagram *zc_maximal(zc_context *ctx, const zc_diagram *diagram) {
    return extremal(ctx, diagram, false);
}
