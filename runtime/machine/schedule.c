#include "runtime/machine/schedule.h"

#include <assert.h>

static zc_vtree *lean_spine_left(zc_context *ctx, const zc_vtree *vtree) {
    const uint32_t placeholder = vtree->item_count;
    zc_children *inner = ZC_NEW(ctx, zc_children, vtree->item_count);
    uint32_t *node_of = ZC_NEW(ctx, uint32_t, vtree->vnode_count);
    uint32_t inner_count = 0;
    uint32_t context = placeholder;
    uint32_t spine = zc_vtree_root(vtree);
    for (uint32_t v = 0; spine != ZC_NONE; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        node_of[v] = vnode->item;
        if (!zc_is_leaf(vtree, v)) {
            inner[inner_count] = (zc_children){node_of[vnode->left], node_of[vnode->right]};
            node_of[v] = placeholder + 1 + inner_count++;
        }
        if (v == spine || v == vtree->vnodes[spine].left) {
            inner[inner_count] = (zc_children){context, node_of[v]};
            context = placeholder + 1 + inner_count++;
            spine = vtree->vnodes[spine].right;
        }
    }
    zc_vtree *tree = zc_vtree_new(ctx, placeholder + 1, inner);
    zc_free(ctx, inner);
    zc_free(ctx, node_of);
    return tree;
}

zc_schedule zc_schedule_new(zc_context *ctx, const zc_vtree *vtree) {
    assert(vtree->item_count >= 1);
    zc_vtree *tree = lean_spine_left(ctx, vtree);
    zc_label_place *places = ZC_NEW(ctx, zc_label_place, tree->vnode_count);
    uint32_t spine = zc_vtree_root(vtree);
    uint32_t inside = 0;
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        if (tree->vnodes[node].first != 0) {
            places[node] = (zc_label_place){inside++, ZC_VIEW_INSIDE};
            continue;
        }
        places[node] = (zc_label_place){spine, ZC_VIEW_CONTEXT};
        if (spine != ZC_NONE)
            spine = vtree->vnodes[spine].right;
    }
    return (zc_schedule){vtree, tree, places};
}

zc_schedule zc_schedule_upward(zc_context *ctx, const zc_vtree *vtree) {
    assert(vtree->item_count >= 2);
    zc_label_place *places = ZC_NEW(ctx, zc_label_place, vtree->vnode_count);
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        places[v] = (zc_label_place){v, ZC_VIEW_INSIDE};
    return (zc_schedule){vtree, zc_vtree_copy(ctx, vtree), places};
}

void zc_schedule_free(zc_context *ctx, zc_schedule *schedule) {
    zc_vtree_free(ctx, schedule->tree);
    zc_free(ctx, schedule->places);
    *schedule = (zc_schedule){0};
}
