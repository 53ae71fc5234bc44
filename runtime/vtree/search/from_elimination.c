// Grows a forest of subtrees, from single items to one vtree. Subtrees that come together are
// united from the smallest up, the smaller on the left, so that the large one is touched once.
#include "runtime/vtree/search/from_elimination.h"

#include "runtime/vtree/restriction.h"

// Nodes are numbered as for zc_vtree_new.
typedef struct forest {
    zc_context *ctx;
    uint32_t item_count, node_count;
    zc_children *inner;
    uint32_t *size;
    uint32_t *above;             // a short cut towards the root of the node's subtree
    ZC_ARRAY(uint64_t) gathered; // size above node
} forest;

static forest forest_new(zc_context *ctx, uint32_t item_count) {
    forest f = {.ctx = ctx,
                .item_count = item_count,
                .node_count = item_count,
                .inner = ZC_NEW(ctx, zc_children, item_count),
                .size = ZC_NEW(ctx, uint32_t, 2 * (size_t)item_count),
                .above = ZC_NEW(ctx, uint32_t, 2 * (size_t)item_count)};
    for (uint32_t item = 0; item < item_count; item++) {
        f.size[item] = 1;
        f.above[item] = item;
    }
    return f;
}

static uint32_t root_of(forest *f, uint32_t node) {
    while (f->above[node] != node)
        node = f->above[node] = f->above[f->above[node]];
    return node;
}

static uint32_t unite(forest *f, uint32_t left, uint32_t right) {
    uint32_t node = f->node_count++;
    f->inner[node - f->item_count] = (zc_children){left, right};
    f->size[node] = f->size[left] + f->size[right];
    f->above[left] = f->above[right] = f->above[node] = node;
    return node;
}

static void gather(forest *f, uint32_t member) {
    uint32_t root = root_of(f, member);
    ZC_PUSH(f->ctx, f->gathered, (uint64_t)f->size[root] << 32 | root);
}

// Returns the united subtree, or ZC_NONE if nothing was gathered.
static uint32_t unite_gathered(forest *f) {
    zc_sort_words(f->gathered.data, f->gathered.count);
    uint32_t top = ZC_NONE;
    for (size_t i = 0; i < f->gathered.count; i++) {
        uint32_t next = (uint32_t)f->gathered.data[i];
        if (i == 0)
            top = next;
        else if (f->gathered.data[i] != f->gathered.data[i - 1])
            top = f->size[next] <= f->size[top] ? unite(f, next, top) : unite(f, top, next);
    }
    f->gathered.count = 0;
    return top;
}

// Hangs what is still apart from one spine, with the largest at its end.
static zc_vtree *finish(forest *f) {
    for (uint32_t node = 0; node < f->node_count; node++)
        if (f->above[node] == node)
            gather(f, node);
    zc_sort_words(f->gathered.data, f->gathered.count);
    uint32_t top = ZC_NONE;
    for (size_t i = f->gathered.count; i-- > 0;) {
        uint32_t next = (uint32_t)f->gathered.data[i];
        top = top == ZC_NONE ? next : unite(f, next, top);
    }
    zc_vtree *vtree = zc_vtree_new(f->ctx, f->item_count, f->inner);
    zc_free(f->ctx, f->inner);
    zc_free(f->ctx, f->size);
    zc_free(f->ctx, f->above);
    zc_free(f->ctx, f->gathered.data);
    return vtree;
}

zc_vtree *zc_vtree_by_nets(zc_context *ctx, uint32_t item_count, const zc_lists *pins,
                           const uint32_t *order, uint32_t order_length) {
    forest f = forest_new(ctx, item_count);
    for (uint32_t i = 0; i < order_length; i++) {
        if (order[i] >= pins->count)
            continue;
        for (uint32_t k = 0; k < zc_list_length(pins, order[i]); k++)
            gather(&f, zc_list(pins, order[i])[k]);
        unite_gathered(&f);
    }
    return finish(&f);
}

zc_vtree *zc_vtree_by_separators(zc_context *ctx, const zc_lists *neighbours,
                                 const uint32_t *order) {
    forest f = forest_new(ctx, neighbours->count);
    bool *eliminated = ZC_NEW(ctx, bool, neighbours->count);
    for (uint32_t i = 0; i < neighbours->count; i++) {
        uint32_t v = order[i];
        for (uint32_t k = 0; k < zc_list_length(neighbours, v); k++)
            if (eliminated[zc_list(neighbours, v)[k]])
                gather(&f, zc_list(neighbours, v)[k]);
        uint32_t below = unite_gathered(&f);
        if (below != ZC_NONE)
            unite(&f, v, below);
        eliminated[v] = true;
    }
    zc_free(ctx, eliminated);
    return finish(&f);
}

uint32_t *zc_closing_order(zc_context *ctx, const zc_vtree *vtree, const zc_lists *pins) {
    zc_ancestry ancestry = zc_ancestry_of(ctx, vtree);
    zc_pair *closings = ZC_NEW(ctx, zc_pair, pins->count);
    for (uint32_t net = 0; net < pins->count; net++) {
        uint32_t v = 0;
        for (uint32_t i = 0; i < zc_list_length(pins, net); i++) {
            uint32_t leaf = vtree->leaf_of[zc_list(pins, net)[i]];
            v = i == 0 ? leaf : zc_common_ancestor(&ancestry, v, leaf);
        }
        closings[net] = (zc_pair){v, net};
    }
    zc_lists by_vnode = zc_lists_group(ctx, vtree->vnode_count + 1, closings, pins->count);
    zc_free(ctx, ancestry.jumps);
    zc_free(ctx, closings);
    zc_free(ctx, by_vnode.starts);
    return by_vnode.entries;
}

uint32_t *zc_leaf_order(zc_context *ctx, const zc_vtree *vtree) {
    uint32_t *order = ZC_NEW(ctx, uint32_t, vtree->item_count);
    uint32_t count = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        if (zc_is_leaf(vtree, v))
            order[count++] = vtree->vnodes[v].item;
    return order;
}

uint32_t *zc_reverse(uint32_t *order, uint32_t count) {
    for (uint32_t i = 0; i < count / 2; i++) {
        uint32_t kept = order[i];
        order[i] = order[count - 1 - i];
        order[count - 1 - i] = kept;
    }
    return order;
}
