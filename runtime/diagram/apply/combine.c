// The one skeleton of all operations: settle the trivial cases, put the operands in order, look
// the task up, and else split it at the lowest vnode above both operands and recurse.
//
// A vtree can be far deeper than the C stack. So once the recursion is MOST_DEPTH deep, it is
// abandoned, and its unfinished tasks are started again one by one, the innermost first. Each then
// finds in the memo all that it had worked out.
#include "runtime/diagram/apply/combine.h"

#include "runtime/diagram/align.h"
#include "runtime/diagram/apply/rules.h"

#include <stdlib.h>

enum { MOST_DEPTH = 200 };

// The result where it takes no recursion, or else ZC_NONE. That covers all pairs of ⊥ and ε.
static inline zc_node trivial_result(zc_operation operation, zc_node a, zc_node b) {
    const zc_node lesser = ZC_MIN(a, b), greater = ZC_MAX(a, b);
    if (lesser > ZC_EPSILON && a != b)
        return ZC_NONE;
    switch (operation) {
    case ZC_UNION:
        return a == b || lesser == ZC_BOTTOM ? greater : ZC_NONE;
    case ZC_INTERSECTION:
        return a == b || lesser == ZC_BOTTOM ? lesser : ZC_NONE;
    case ZC_DIFFERENCE:
        return a == b ? ZC_BOTTOM : lesser == ZC_BOTTOM ? a : ZC_NONE;
    case ZC_SYMMETRIC_DIFFERENCE:
        return a == b ? ZC_BOTTOM : lesser == ZC_BOTTOM ? greater : ZC_NONE;
    case ZC_JOIN:
        return lesser == ZC_BOTTOM ? ZC_BOTTOM : lesser == ZC_EPSILON ? greater : ZC_NONE;
    case ZC_MEET:
    case ZC_MINIMAL:
    case ZC_MAXIMAL:
        return lesser <= ZC_EPSILON ? lesser : ZC_NONE;
    case ZC_NOT_SUBSETS:
        return b == ZC_BOTTOM ? a : a == lesser ? ZC_BOTTOM : ZC_NONE;
    case ZC_NOT_SUPERSETS:
        return lesser == ZC_BOTTOM ? a : b == lesser ? ZC_BOTTOM : ZC_NONE;
    case ZC_NOT_DISJOINT:
        return b == ZC_BOTTOM ? a : lesser <= ZC_EPSILON ? ZC_BOTTOM : ZC_NONE;
    case ZC_INCLUDES:
        return a == b || b == ZC_BOTTOM ? ZC_EPSILON : a <= ZC_EPSILON ? ZC_BOTTOM : ZC_NONE;
    default:
        abort();
    }
}

static bool commutes(zc_operation operation) {
    return operation == ZC_UNION || operation == ZC_INTERSECTION ||
           operation == ZC_SYMMETRIC_DIFFERENCE || operation == ZC_JOIN || operation == ZC_MEET;
}

static inline zc_memo_key task_of(zc_operation operation, zc_node a, zc_node b) {
    bool swaps = commutes(operation) && a > b;
    return (zc_memo_key){swaps ? b : a, swaps ? a : b, operation};
}

void zc_prefetch_task(const zc_apply_store *store, zc_operation operation, zc_node a, zc_node b) {
    if (store->memo.slots)
        __builtin_prefetch(
            &store->memo.slots[zc_memo_home(&store->memo, task_of(operation, a, b))]);
    __builtin_prefetch(&store->nodes.data[a]);
    __builtin_prefetch(&store->nodes.data[b]);
}

static zc_node solve(zc_context *ctx, zc_apply_store *store, zc_memo_key task) {
    ZC_PUSH(ctx, store->unfinished, task);
    if (store->unfinished.count > store->depth_limit)
        longjmp(store->too_deep, 1);
    const zc_vtree *vtree = store->vtree;
    uint32_t vnode =
        zc_common_vnode(vtree, store->nodes.data[task.a].vnode, store->nodes.data[task.b].vnode);
    zc_node result = zc_is_leaf(vtree, vnode) || zc_decides_item(vtree, vnode)
                         ? zc_split_branches(ctx, store, task, vnode)
                         : zc_split_elements(ctx, store, task, vnode);
    zc_memo_add(ctx, &store->memo, task, result);
    store->unfinished.count--;
    return result;
}

static zc_node solve_outermost(zc_context *ctx, zc_apply_store *store, zc_memo_key task) {
    const size_t height = store->stack.count;
    ZC_PUSH(ctx, store->unfinished, task);
    (void)setjmp(store->too_deep);
    for (;;) {
        store->stack.count = height;
        store->spare.count = 0;
        store->depth_limit = store->unfinished.count + MOST_DEPTH;
        zc_node result = solve(ctx, store, store->unfinished.data[--store->unfinished.count]);
        if (store->unfinished.count == 0)
            return result;
    }
}

zc_node zc_combine(zc_context *ctx, zc_apply_store *store, zc_operation operation, zc_node a,
                   zc_node b) {
    zc_node result = trivial_result(operation, a, b);
    if (result != ZC_NONE)
        return result;
    zc_memo_key task = task_of(operation, a, b);
    result = zc_memo_find(&store->memo, task);
    if (result != ZC_NONE)
        return result;
    return store->unfinished.count ? solve(ctx, store, task) : solve_outermost(ctx, store, task);
}
