#include "runtime/vtree/restriction.h"

#include <assert.h>

// Skew-binary jump pointers: one for each node is enough for logarithmic climbs.
zc_ancestry zc_ancestry_of(zc_context *ctx, const zc_vtree *tree) {
    uint32_t *jumps = ZC_NEW(ctx, uint32_t, tree->vnode_count);
    uint32_t *depths = ZC_NEW(ctx, uint32_t, tree->vnode_count);
    for (uint32_t v = tree->vnode_count; v-- > 0;) {
        uint32_t parent = tree->vnodes[v].parent;
        if (parent == ZC_NONE) {
            jumps[v] = v;
            continue;
        }
        uint32_t once = jumps[parent];
        uint32_t twice = jumps[once];
        depths[v] = depths[parent] + 1;
        jumps[v] = depths[parent] - depths[once] == depths[once] - depths[twice] ? twice : parent;
    }
    zc_free(ctx, depths);
    return (zc_ancestry){tree, jumps};
}

uint32_t zc_common_ancestor(const zc_ancestry *ancestry, uint32_t a, uint32_t b) {
    const zc_vtree *tree = ancestry->tree;
    while (!zc_vnode_contains(tree, a, b)) {
        uint32_t jump = ancestry->jumps[a];
        a = zc_vnode_contains(tree, jump, b) ? tree->vnodes[a].parent : jump;
    }
    return a;
}

void zc_restrict_to_items(zc_context *ctx, const zc_ancestry *ancestry, const uint32_t *items,
                          size_t count, zc_indexes *nodes) {
    if (count == 0)
        return;
    ZC_RESERVE(ctx, *nodes, nodes->count + 2 * count);
    uint32_t *added = nodes->data + nodes->count;
    for (size_t i = 0; i < count; i++)
        added[i] = ancestry->tree->leaf_of[items[i]];
    zc_sort_indexes(added, count);
    for (size_t i = 0; i + 1 < count; i++)
        added[count + i] = zc_common_ancestor(ancestry, added[i], added[i + 1]);
    zc_sort_indexes(added, 2 * count - 1);
    nodes->count += 2 * count - 1;
}

zc_vtree *zc_restricted_tree(zc_context *ctx, const zc_vtree *tree, const uint32_t *nodes,
                             size_t count) {
    assert(count == 0 || count % 2 == 1);
    uint32_t item_count = (uint32_t)(count + 1) / 2;
    zc_children *inner = ZC_NEW(ctx, zc_children, item_count);
    uint32_t *stack = ZC_NEW(ctx, uint32_t, item_count);
    uint32_t height = 0;
    uint32_t leaf_count = 0;
    uint32_t inner_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (zc_is_leaf(tree, nodes[i])) {
            stack[height++] = leaf_count++;
        } else {
            height--;
            inner[inner_count] = (zc_children){stack[height - 1], stack[height]};
            stack[height - 1] = item_count + inner_count++;
        }
    }
    zc_vtree *restricted = zc_vtree_new(ctx, item_count, inner);
    zc_free(ctx, inner);
    zc_free(ctx, stack);
    return restricted;
}

zc_vtree *zc_vtree_onto(zc_context *ctx, const zc_vtree *vtree, const uint32_t *items,
                        uint32_t count) {
    if (count == vtree->item_count)
        return zc_vtree_copy(ctx, vtree);
    uint32_t *kept = ZC_NEW_UNSET(ctx, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        kept[i] = items ? items[i] : i;
    zc_ancestry ancestry = zc_ancestry_of(ctx, vtree);
    zc_indexes nodes = {0};
    zc_restrict_to_items(ctx, &ancestry, kept, count, &nodes);
    zc_vtree *restricted = zc_restricted_tree(ctx, vtree, nodes.data, nodes.count);
    for (uint32_t v = 0; v < nodes.count; v++) {
        if (!zc_is_leaf(restricted, v))
            continue;
        uint32_t item = zc_rank(kept, count, vtree->vnodes[nodes.data[v]].item);
        restricted->vnodes[v].item = item;
        restricted->leaf_of[item] = v;
    }
    zc_free(ctx, nodes.data);
    zc_free(ctx, ancestry.jumps);
    zc_free(ctx, kept);
    return restricted;
}

uint32_t zc_rank(const uint32_t *values, uint32_t count, uint32_t bound) {
    uint32_t low = 0;
    while (low < count) {
        uint32_t middle = low + (count - low) / 2;
        if (values[middle] < bound)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
