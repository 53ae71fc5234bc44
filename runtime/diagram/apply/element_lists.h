// Lists of elements on their way to becoming a node. They lie on the store's stack, which any
// operation may move, so they are known by their places in it.
#ifndef ZC_APPLY_ELEMENT_LISTS_H
#define ZC_APPLY_ELEMENT_LISTS_H

#include "runtime/diagram/apply/combine.h"

typedef struct zc_element_list {
    size_t first, end;
} zc_element_list;

// Pushes nothing if the element holds no set.
static inline void zc_push_element(zc_context *ctx, zc_apply_store *store, zc_node prime,
                                   zc_node sub) {
    if (prime != ZC_BOTTOM && sub != ZC_BOTTOM)
        ZC_PUSH(ctx, store->stack, (zc_element){prime, sub});
}

// Pushes the elements of a node at or below an inner vnode.
zc_element_list zc_push_node(zc_context *ctx, zc_apply_store *store, zc_node node, uint32_t vnode);

// The rest take the elements from `first` to the top of the stack.

// Pops elements whose primes share no set, and returns their node.
zc_node zc_pop_partition(zc_context *ctx, zc_apply_store *store, size_t first, uint32_t vnode);

// Pops any elements, and returns the node of their union.
zc_node zc_pop_union(zc_context *ctx, zc_apply_store *store, size_t first, uint32_t vnode);

// Pops any elements, and returns the union of their primes.
zc_node zc_pop_primes(zc_context *ctx, zc_apply_store *store, size_t first);

#endif
