// Apply on the nodes of a store.
#ifndef ZC_APPLY_COMBINE_H
#define ZC_APPLY_COMBINE_H

#include "runtime/diagram/apply/apply_store.h"

// Minimal and maximal take their operand as both. Subsets, supersets and hitting are not for here:
// apply.c makes them from the filters.
zc_node zc_combine(zc_context *ctx, zc_apply_store *store, zc_operation operation, zc_node a,
                   zc_node b);

// Starts to fetch what the memo and the store hold on a task that is soon to come.
void zc_prefetch_task(const zc_apply_store *store, zc_operation operation, zc_node a, zc_node b);

static inline zc_node zc_union(zc_context *ctx, zc_apply_store *store, zc_node a, zc_node b) {
    return zc_combine(ctx, store, ZC_UNION, a, b);
}

#endif
