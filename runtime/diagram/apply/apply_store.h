// The workspace of Apply: compressed, trimmed ZSDD nodes on one vtree, which unlike those of a
// diagram can be made in any order. Each family has one node, so equal numbers mean equal
// families. Terminals have their usual numbers, and children smaller ones than their parents.
#ifndef ZC_APPLY_APPLY_STORE_H
#define ZC_APPLY_APPLY_STORE_H

#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/reduce.h"

typedef struct zc_pooled {
    uint32_t vnode; // ZC_NONE for ⊥ and ε
    union {
        zc_branch branch; // where the vnode's left child is a leaf
        struct {
            uint32_t start, count; // among the pool's elements
        };
    };
} zc_pooled;

typedef struct zc_node_pool {
    const zc_vtree *vtree;
    ZC_ARRAY(zc_pooled) nodes;
    ZC_ARRAY(zc_element) elements;
    zc_unique_table unique; // of the decision nodes
    struct zc_combiner *combiner;
} zc_node_pool;

// The vtree must outlive the pool.
zc_node_pool *zc_node_pool_new(zc_context *ctx, const zc_vtree *vtree);
void zc_node_pool_free(zc_context *ctx, zc_node_pool *pool);

// The node of a branch, at a vnode whose left child is a leaf.
zc_node zc_node_pool_branch(zc_context *ctx, zc_node_pool *pool, uint32_t vnode, zc_branch branch);

// The node of elements whose primes share no set and whose subs differ. It reorders them.
zc_node zc_node_pool_decision(zc_context *ctx, zc_node_pool *pool, uint32_t vnode,
                              zc_element *elements, size_t count);

// A node at or below an inner vnode as elements of that vnode, in the manner of zc_elements.
// They are valid until the next node is made.
uint32_t zc_node_pool_elements(const zc_node_pool *pool, zc_node node, uint32_t vnode,
                               zc_element room[2], const zc_element **elements);

// The node of a diagram's family. The pool's vtree must be the diagram's, or that less the leaves
// of its last items, which are then left out of every set.
zc_node zc_node_pool_import(zc_context *ctx, zc_node_pool *pool, const zc_diagram *diagram);

// Frees the pool, and returns the sorted diagram of one of its nodes.
zc_diagram *zc_node_pool_finish(zc_context *ctx, zc_node_pool *pool, zc_node root);

#endif
