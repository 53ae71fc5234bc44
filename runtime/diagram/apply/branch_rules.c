// The operations as they are on ZDDs: each operand is its sets without one item, `low`, and those
// with it, `high`. They hold on any vtree where a vnode decides one item.
#include "runtime/diagram/apply/rules.h"

static zc_branch as_branch(const zc_apply_store *store, zc_node node, uint32_t vnode,
                           uint32_t leaf) {
    const zc_stored *stored = &store->nodes.data[node];
    if (stored->vnode == leaf)
        return (zc_branch){node % 2 ? ZC_EPSILON : ZC_BOTTOM, ZC_EPSILON};
    return stored->vnode == vnode ? stored->branch : (zc_branch){node, ZC_BOTTOM};
}

// The operation on `a` and the sets of `b` with the item left out of them. The union of its low and
// high is never made: unions of unions multiply, where the pairs of old nodes cannot. One includes
// the other wherever a family is closed under subsets or supersets, as many are.
static zc_node with_either(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                           zc_node a, zc_branch b) {
    if (a == ZC_BOTTOM)
        return ZC_BOTTOM;
    if (zc_combine(ctx, store, ZC_INCLUDES, b.low, b.high))
        return zc_combine(ctx, store, operation, a, b.low);
    if (zc_combine(ctx, store, ZC_INCLUDES, b.high, b.low))
        return zc_combine(ctx, store, operation, a, b.high);
    zc_node by_low = zc_combine(ctx, store, operation, a, b.low);
    if (by_low == ZC_BOTTOM)
        return ZC_BOTTOM;
    zc_node by_high = zc_combine(ctx, store, operation, a, b.high);
    return zc_combine(ctx, store, zc_is_filter(operation) ? ZC_INTERSECTION : ZC_UNION, by_low,
                      by_high);
}

static zc_branch split(zc_context *ctx, zc_apply_store *store, zc_operation operation, zc_branch a,
                       zc_branch b) {
    zc_node low = ZC_BOTTOM, high = ZC_BOTTOM;
    switch (operation) {
    case ZC_JOIN:
        low = zc_combine(ctx, store, operation, a.low, b.low);
        high = with_either(ctx, store, operation, a.high, b);
        high = zc_union(ctx, store, high, zc_combine(ctx, store, operation, a.low, b.high));
        break;
    case ZC_MEET:
        high = zc_combine(ctx, store, operation, a.high, b.high);
        low = with_either(ctx, store, operation, a.low, b);
        low = zc_union(ctx, store, low, zc_combine(ctx, store, operation, a.high, b.low));
        break;
    case ZC_MINIMAL:
        low = zc_combine(ctx, store, operation, a.low, a.low);
        high = zc_combine(ctx, store, operation, a.high, a.high);
        high = zc_combine(ctx, store, ZC_NOT_SUPERSETS, high, a.low);
        break;
    case ZC_MAXIMAL:
        low = zc_combine(ctx, store, operation, a.low, a.low);
        high = zc_combine(ctx, store, operation, a.high, a.high);
        low = zc_combine(ctx, store, ZC_NOT_SUBSETS, low, a.high);
        break;
    case ZC_NOT_SUBSETS:
        low = with_either(ctx, store, operation, a.low, b);
        high = zc_combine(ctx, store, operation, a.high, b.high);
        break;
    case ZC_NOT_SUPERSETS:
        low = zc_combine(ctx, store, operation, a.low, b.low);
        high = with_either(ctx, store, operation, a.high, b);
        break;
    case ZC_NOT_DISJOINT:
        // The minimal sets of `b` decide the result, so with only those no work is done twice.
        low = zc_combine(ctx, store, ZC_NOT_SUPERSETS, b.low, b.high);
        low = zc_combine(ctx, store, operation, a.low, zc_union(ctx, store, low, b.high));
        high = zc_combine(ctx, store, operation, a.high, b.low);
        break;
    case ZC_INCLUDES: // ⊥ and ε, as a low without a high, stand for themselves
        if (zc_combine(ctx, store, operation, a.high, b.high))
            low = zc_combine(ctx, store, operation, a.low, b.low);
        break;
    default:
        low = zc_combine(ctx, store, operation, a.low, b.low);
        high = zc_combine(ctx, store, operation, a.high, b.high);
    }
    return (zc_branch){low, high};
}

zc_node zc_split_branches(zc_context *ctx, zc_apply_store *store, zc_memo_key task,
                          uint32_t vnode) {
    const zc_vnode *vnodes = store->vtree->vnodes;
    uint32_t leaf = zc_is_leaf(store->vtree, vnode) ? vnode : vnodes[vnode].left;
    zc_branch a = as_branch(store, task.a, vnode, leaf), b = as_branch(store, task.b, vnode, leaf);
    zc_prefetch_task(store, task.operation, a.high, b.high);
    zc_branch result = split(ctx, store, task.operation, a, b);
    // An operand that comes back whole saves a look in the unique table.
    if (zc_branch_key(result) == zc_branch_key(a))
        return task.a;
    if (zc_branch_key(result) == zc_branch_key(b))
        return task.b;
    return leaf == vnode ? zc_trim_branch(result, vnodes[leaf].item)
                         : zc_store_branch(ctx, store, vnode, result);
}
