// A vtree is a full binary tree with one leaf for each item.
#ifndef ZC_VTREE_VTREE_H
#define ZC_VTREE_VTREE_H

#include "runtime/base/memory.h"

typedef struct zc_vnode {
    uint32_t left, right; // ZC_NONE at a leaf
    uint32_t parent;      // ZC_NONE at the root
    uint32_t item;        // ZC_NONE unless a leaf
    uint32_t first;       // the subtree is the vnodes from this one up to the vnode itself
} zc_vnode;

// Vnodes are numbered in post-order, left before right. So children come before their parent,
// leaves ascend from left to right, the root is last, and equal vtrees have equal arrays.
// With no items there are no vnodes.
typedef struct zc_vtree {
    uint32_t item_count, vnode_count;
    zc_vnode *vnodes;
    uint32_t *leaf_of; // by item
} zc_vtree;

// One inner vnode of a tree under construction. A child below the number of items is that item's
// leaf; child `item_count + i` is inner vnode i.
typedef struct zc_children {
    uint32_t left, right;
} zc_children;

// `inner` holds the `item_count - 1` inner vnodes of one tree, in any order.
zc_vtree *zc_vtree_new(zc_context *ctx, uint32_t item_count, const zc_children *inner);

// Right-linear, with `order[0]` at the top. A NULL order is 0, 1, 2, ...
zc_vtree *zc_vtree_linear(zc_context *ctx, uint32_t item_count, const uint32_t *order);

zc_vtree *zc_vtree_balanced(zc_context *ctx, uint32_t item_count);

// A vtree over `item_count` items in which item i of `core` becomes `items[i]`. The other items
// go above it, right-linear and ascending.
zc_vtree *zc_vtree_extend(zc_context *ctx, const zc_vtree *core, const uint32_t *items,
                          uint32_t item_count);

// The subtrees that hang from the spine, the path to the rightmost leaf, in the opposite order.
// The vtree must have an item.
zc_vtree *zc_vtree_reverse_spine(zc_context *ctx, const zc_vtree *vtree);

zc_vtree *zc_vtree_copy(zc_context *ctx, const zc_vtree *vtree);
void zc_vtree_free(zc_context *ctx, zc_vtree *vtree);
bool zc_vtree_equal(const zc_vtree *a, const zc_vtree *b);
bool zc_vtree_is_linear(const zc_vtree *vtree);

static inline uint32_t zc_vtree_root(const zc_vtree *vtree) {
    return vtree->vnode_count - 1;
}

static inline bool zc_is_leaf(const zc_vtree *vtree, uint32_t vnode) {
    return vtree->vnodes[vnode].left == ZC_NONE;
}

// Whether `inner` is `outer` or lies below it.
static inline bool zc_vnode_contains(const zc_vtree *vtree, uint32_t outer, uint32_t inner) {
    return vtree->vnodes[outer].first <= inner && inner <= outer;
}

// How many items lie below the vnode.
static inline uint32_t zc_vnode_size(const zc_vtree *vtree, uint32_t vnode) {
    return (vnode - vtree->vnodes[vnode].first) / 2 + 1;
}

// The number that the papers and the SDD package give the vnode: its place from left to right.
// Returns a new array, by vnode.
uint32_t *zc_vtree_in_order(zc_context *ctx, const zc_vtree *vtree);

#endif
