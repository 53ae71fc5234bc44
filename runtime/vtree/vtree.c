#include "runtime/vtree/vtree.h"

#include <assert.h>
#include <string.h>

static uint32_t find_top(zc_context *ctx, uint32_t item_count, const zc_children *inner) {
    bool *is_child = ZC_NEW(ctx, bool, 2 * (size_t)item_count);
    for (uint32_t i = 0; i + 1 < item_count; i++)
        is_child[inner[i].left] = is_child[inner[i].right] = true;
    uint32_t top = 0;
    while (is_child[top])
        top++;
    zc_free(ctx, is_child);
    return top;
}

zc_vtree *zc_vtree_new(zc_context *ctx, uint32_t item_count, const zc_children *inner) {
    zc_vtree *vtree = ZC_NEW(ctx, zc_vtree, 1);
    vtree->item_count = item_count;
    vtree->vnode_count = item_count ? 2 * item_count - 1 : 0;
    vtree->leaf_of = ZC_NEW(ctx, uint32_t, item_count);
    zc_vnode *vnodes = vtree->vnodes = ZC_NEW(ctx, zc_vnode, vtree->vnode_count);
    if (item_count == 0)
        return vtree;

    // Parent, right, left is post-order backwards.
    zc_indexes pending = {0};
    ZC_PUSH(ctx, pending, find_top(ctx, item_count, inner));
    for (uint32_t v = vtree->vnode_count; v-- > 0;) {
        uint32_t node = pending.data[--pending.count];
        vnodes[v] = (zc_vnode){ZC_NONE, ZC_NONE, ZC_NONE, node < item_count ? node : ZC_NONE, v};
        if (node < item_count) {
            vtree->leaf_of[node] = v;
        } else {
            ZC_PUSH(ctx, pending, inner[node - item_count].left);
            ZC_PUSH(ctx, pending, inner[node - item_count].right);
        }
    }
    assert(pending.count == 0 && "the inner vnodes make one tree");
    zc_free(ctx, pending.data);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (vnodes[v].item != ZC_NONE)
            continue;
        uint32_t left = vnodes[v - 1].first - 1;
        vnodes[v] = (zc_vnode){left, v - 1, ZC_NONE, ZC_NONE, vnodes[left].first};
        vnodes[left].parent = vnodes[v - 1].parent = v;
    }
    return vtree;
}

static zc_vtree *consume_inner(zc_context *ctx, uint32_t item_count, zc_children *inner) {
    zc_vtree *vtree = zc_vtree_new(ctx, item_count, inner);
    zc_free(ctx, inner);
    return vtree;
}

zc_vtree *zc_vtree_linear(zc_context *ctx, uint32_t item_count, const uint32_t *order) {
    zc_children *inner = ZC_NEW(ctx, zc_children, item_count);
    for (uint32_t i = 0; i + 1 < item_count; i++) {
        uint32_t next = order ? order[i + 1] : i + 1;
        inner[i] =
            (zc_children){order ? order[i] : i, i + 2 < item_count ? item_count + i + 1 : next};
    }
    return consume_inner(ctx, item_count, inner);
}

// The inner vnode that splits a range before item `middle` is number `middle - 1`.
static uint32_t split_in_halves(zc_children *inner, uint32_t item_count, uint32_t begin,
                                uint32_t end) {
    if (end - begin <= 1)
        return begin;
    uint32_t middle = begin + (end - begin) / 2;
    inner[middle - 1] = (zc_children){split_in_halves(inner, item_count, begin, middle),
                                      split_in_halves(inner, item_count, middle, end)};
    return item_count + middle - 1;
}

zc_vtree *zc_vtree_balanced(zc_context *ctx, uint32_t item_count) {
    zc_children *inner = ZC_NEW(ctx, zc_children, item_count);
    split_in_halves(inner, item_count, 0, item_count);
    return consume_inner(ctx, item_count, inner);
}

zc_vtree *zc_vtree_extend(zc_context *ctx, const zc_vtree *core, const uint32_t *items,
                          uint32_t item_count) {
    zc_children *inner = ZC_NEW(ctx, zc_children, item_count);
    uint32_t *node_of = ZC_NEW(ctx, uint32_t, core->vnode_count);
    bool *in_core = ZC_NEW(ctx, bool, item_count);
    uint32_t inner_count = 0;
    uint32_t top = ZC_NONE;
    for (uint32_t v = 0; v < core->vnode_count; v++) {
        const zc_vnode *vnode = &core->vnodes[v];
        if (zc_is_leaf(core, v)) {
            top = items[vnode->item];
            in_core[top] = true;
        } else {
            inner[inner_count] = (zc_children){node_of[vnode->left], node_of[vnode->right]};
            top = item_count + inner_count++;
        }
        node_of[v] = top;
    }
    for (uint32_t item = item_count; item-- > 0;) {
        if (in_core[item])
            continue;
        inner[inner_count] = (zc_children){item, top};
        top = top == ZC_NONE ? item : item_count + inner_count++;
    }
    zc_free(ctx, node_of);
    zc_free(ctx, in_core);
    return consume_inner(ctx, item_count, inner);
}

zc_vtree *zc_vtree_reverse_spine(zc_context *ctx, const zc_vtree *vtree) {
    assert(vtree->item_count > 0);
    uint32_t *name = ZC_NEW_UNSET(ctx, uint32_t, vtree->vnode_count);
    zc_children *inner = ZC_NEW(ctx, zc_children, vtree->item_count);
    uint32_t inner_count = 0;
    uint32_t passed = ZC_NONE; // the subtrees so far, as one
    uint32_t spine = zc_vtree_root(vtree);
    for (uint32_t v = 0; spine != ZC_NONE; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        name[v] = vnode->item;
        if (!zc_is_leaf(vtree, v)) {
            inner[inner_count] = (zc_children){name[vnode->left], name[vnode->right]};
            name[v] = vtree->item_count + inner_count++;
        }
        if (v != spine && v != vtree->vnodes[spine].left)
            continue;
        inner[inner_count] = (zc_children){name[v], passed};
        passed = passed == ZC_NONE ? name[v] : vtree->item_count + inner_count++;
        spine = vtree->vnodes[spine].right;
    }
    zc_vtree *reversed = zc_vtree_new(ctx, vtree->item_count, inner);
    zc_free(ctx, name);
    zc_free(ctx, inner);
    return reversed;
}

zc_vtree *zc_vtree_copy(zc_context *ctx, const zc_vtree *vtree) {
    zc_vtree *copy = zc_copy(ctx, vtree, 1, sizeof *vtree);
    copy->vnodes = zc_copy(ctx, vtree->vnodes, vtree->vnode_count, sizeof *vtree->vnodes);
    copy->leaf_of = zc_copy(ctx, vtree->leaf_of, vtree->item_count, sizeof *vtree->leaf_of);
    return copy;
}

void zc_vtree_free(zc_context *ctx, zc_vtree *vtree) {
    if (!vtree)
        return;
    zc_free(ctx, vtree->vnodes);
    zc_free(ctx, vtree->leaf_of);
    zc_free(ctx, vtree);
}

bool zc_vtree_equal(const zc_vtree *a, const zc_vtree *b) {
    return a->vnode_count == b->vnode_count &&
           memcmp(a->vnodes, b->vnodes, a->vnode_count * sizeof *a->vnodes) == 0;
}

bool zc_vtree_is_linear(const zc_vtree *vtree) {
    // Only then does post-order put all the leaves first.
    for (uint32_t v = 0; v < vtree->item_count; v++)
        if (!zc_is_leaf(vtree, v))
            return false;
    return true;
}

uint32_t *zc_vtree_in_order(zc_context *ctx, const zc_vtree *vtree) {
    uint32_t *place = ZC_NEW(ctx, uint32_t, vtree->vnode_count);
    uint32_t leaves = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (zc_is_leaf(vtree, v))
            place[v] = 2 * leaves++;
        else
            place[v] = place[vtree->vnodes[v - 1].first] - 1;
    }
    return place;
}
