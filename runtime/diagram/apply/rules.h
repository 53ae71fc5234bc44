// How a task that is not trivial splits into smaller ones at a vnode.
#ifndef ZC_APPLY_RULES_H
#define ZC_APPLY_RULES_H

#include "runtime/diagram/apply/combine.h"

static inline bool zc_is_filter(zc_operation operation) {
    return operation >= ZC_NOT_SUBSETS && operation <= ZC_NOT_DISJOINT;
}

// At a leaf, or a vnode whose left child is one.
zc_node zc_split_branches(zc_context *ctx, zc_apply_store *store, zc_memo_key task, uint32_t vnode);

// At any other.
zc_node zc_split_elements(zc_context *ctx, zc_apply_store *store, zc_memo_key task, uint32_t vnode);

#endif
