// Apply on the nodes of a store.
#ifndef ZC_APPLY_COMBINE_H
#define ZC_APPLY_COMBINE_H

#include "runtime/diagram/apply/apply_store.h"

// The stack of Apply and the results that it remembers. Each store owns one.
typedef struct zc_combiner zc_combiner;

zc_combiner *zc_combiner_new(zc_context *ctx, zc_apply_store *store);
void zc_combiner_free(zc_context *ctx, zc_combiner *combiner);

zc_node zc_combine(zc_context *ctx, zc_apply_store *store, zc_operation operation, zc_node a,
                   zc_node b);

// The union of any number of nodes. It overwrites them.
zc_node zc_unite(zc_context *ctx, zc_apply_store *store, zc_node *nodes, size_t count);

// The node of elements whose primes share no set: those with equal subs become one.
zc_node zc_compress(zc_context *ctx, zc_apply_store *store, uint32_t vnode,
                    const zc_element *elements, size_t count);

#endif
