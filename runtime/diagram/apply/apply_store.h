// The workspace of Apply: compressed, trimmed ZSDD nodes on one vtree, which unlike those of a
// diagram can be made in any order. Each family has one node, so equal numbers mean equal
// families. Terminals have their usual numbers, and children smaller ones than their parents.
#ifndef ZC_APPLY_APPLY_STORE_H
#define ZC_APPLY_APPLY_STORE_H

#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/apply/memo.h"

#include <setjmp.h>

typedef struct zc_stored {
    uint32_t vnode; // ZC_NONE for ⊥ and ε
    union {
        zc_branch branch; // where the vnode's left child is a leaf
        struct {
            uint32_t start, count; // among the store's elements
        };
    };
} zc_stored;

typedef struct zc_apply_store {
    const zc_vtree *vtree;
    ZC_ARRAY(zc_stored) nodes;
    ZC_ARRAY(zc_element) elements;
    zc_unique_table unique; // of the decision nodes

    zc_memo memo;
    ZC_ARRAY(zc_element) stack;       // see element_lists.h
    zc_indexes spare;                 // a stack of nodes, for overlay.c
    ZC_ARRAY(zc_memo_key) unfinished; // the tasks under way, the outermost first
    size_t depth_limit;               // with more of them, the recursion jumps to `too_deep`
    jmp_buf too_deep;
} zc_apply_store;

// The vtree must outlive the store.
zc_apply_store *zc_store_new(zc_context *ctx, const zc_vtree *vtree);
void zc_store_free(zc_context *ctx, zc_apply_store *store);

// The node of a branch, at a vnode whose left child is a leaf.
zc_node zc_store_branch(zc_context *ctx, zc_apply_store *store, uint32_t vnode, zc_branch branch);

// The node of elements whose primes share no set and whose subs differ. It reorders them.
zc_node zc_store_decision(zc_context *ctx, zc_apply_store *store, uint32_t vnode,
                          zc_element *elements, size_t count);

static inline zc_node zc_store_element(zc_context *ctx, zc_apply_store *store, uint32_t vnode,
                                       zc_element element) {
    return zc_store_decision(ctx, store, vnode, &element, 1);
}

// A node at or below an inner vnode as elements of that vnode, in the manner of zc_elements.
// They are valid until the next node is made.
uint32_t zc_store_elements(const zc_apply_store *store, zc_node node, uint32_t vnode,
                           zc_element room[2], const zc_element **elements);

// The node of a diagram's family, whatever its vtree. Item i becomes `item_for[i]`, or is left out
// of every set if that is ZC_NONE. NULL renames nothing.
zc_node zc_store_import(zc_context *ctx, zc_apply_store *store, const zc_diagram *diagram,
                        const uint32_t *item_for);

// Drops the nodes from `first` on that the roots do not reach, renumbers the others there and in
// `roots`, and empties the memo. No operation may be under way.
void zc_store_collect(zc_context *ctx, zc_apply_store *store, zc_node first, zc_node *roots,
                      size_t root_count);

// Frees the store, and returns the sorted diagram of one of its nodes.
zc_diagram *zc_store_finish(zc_context *ctx, zc_apply_store *store, zc_node root);

#endif
