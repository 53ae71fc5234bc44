// The part of a tree that matters to a few of its leaves: those leaves, and the nodes where the
// ways up from them meet. It is a binary tree itself, and its nodes ascend in its own post-order.
#ifndef ZC_VTREE_RESTRICTION_H
#define ZC_VTREE_RESTRICTION_H

#include "runtime/base/lists.h"
#include "runtime/vtree/vtree.h"

// Finds common ancestors in logarithmic time. Free `jumps`.
typedef struct zc_ancestry {
    const zc_vtree *tree;
    uint32_t *jumps;
} zc_ancestry;

zc_ancestry zc_ancestry_of(zc_context *ctx, const zc_vtree *tree);

uint32_t zc_common_ancestor(const zc_ancestry *ancestry, uint32_t a, uint32_t b);

// Appends the restriction to the leaves of some distinct items to `nodes`.
void zc_restrict_to_items(zc_context *ctx, const zc_ancestry *ancestry, const uint32_t *items,
                          size_t count, zc_indexes *nodes);

// A restriction as a vtree of its own. Its vnode i is `nodes[i]`; its items count from the left.
zc_vtree *zc_restricted_tree(zc_context *ctx, const zc_vtree *tree, const uint32_t *nodes,
                             size_t count);

// The vtree with only some ascending items, which are renumbered from 0. NULL stands for the first.
zc_vtree *zc_vtree_onto(zc_context *ctx, const zc_vtree *vtree, const uint32_t *items,
                        uint32_t count);

// How many of the ascending `values` are below `bound`.
uint32_t zc_rank(const uint32_t *values, uint32_t count, uint32_t bound);

#endif
