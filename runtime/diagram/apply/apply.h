// Operations that make a new diagram from old ones. They take either form, and the caller owns
// the result. Results are sorted, so equal families on one vtree give equal arrays.
//
// What they cost on each kind of vtree:
// - The Boolean operations and projection are fast on any vtree that keeps the diagram small.
// - The others cross the elements of two nodes, so they are fastest on a right-linear vtree, where
//   a node has two. On grids, a branch decomposition makes minimal and maximal about 15 times as
//   slow and join 50 times, though the operands are smaller.
// - Restructuring takes up to the product of the sizes before and after.
#ifndef ZC_APPLY_APPLY_H
#define ZC_APPLY_APPLY_H

#include "runtime/diagram/diagram.h"

typedef enum zc_operation {
    ZC_UNION,
    ZC_INTERSECTION,
    ZC_DIFFERENCE,
    ZC_SYMMETRIC_DIFFERENCE,
    ZC_JOIN,      // the union of each set of A with each set of B
    ZC_MEET,      // likewise the intersection
    ZC_SUBSETS,   // the sets of A that lie within some set of B
    ZC_SUPERSETS, // those that contain one
    // These have one operand.
    ZC_MINIMAL,
    ZC_MAXIMAL,
    ZC_HITTING, // every set that shares an item with each set of A
    // Steps of the others. A filter keeps the sets of A that are so related to no set of B.
    ZC_NOT_SUBSETS,
    ZC_NOT_SUPERSETS,
    ZC_NOT_DISJOINT,
    ZC_INCLUDES, // ε if every set of B is in A, and else ⊥
} zc_operation;

static inline bool zc_is_unary(zc_operation operation) {
    return operation >= ZC_MINIMAL && operation <= ZC_HITTING;
}

// A canonical ZSDD on the vtree of `a`. `b` has the same items on any vtree, or is NULL if the
// operation has one operand.
zc_diagram *zc_apply(zc_context *ctx, zc_operation operation, const zc_diagram *a,
                     const zc_diagram *b);

// The canonical ZSDD of the same family on another vtree over the same items.
zc_diagram *zc_restructure(zc_context *ctx, const zc_diagram *diagram, const zc_vtree *vtree);

// The compressed, trimmed ZSDD of the same family on the same vtree.
zc_diagram *zc_canonical(zc_context *ctx, const zc_diagram *diagram);

// The canonical ZSDD of the sets with only the `kept` items left in them. Those are renumbered in
// ascending order, and the vtree loses the other leaves.
zc_diagram *zc_project(zc_context *ctx, const zc_diagram *diagram, const bool *kept);

// The same for the items below `kept_count`.
zc_diagram *zc_project_first(zc_context *ctx, const zc_diagram *diagram, uint32_t kept_count);

// The canonical ZSDD of the sets that have no other as a proper subset, or superset.
zc_diagram *zc_minimal(zc_context *ctx, const zc_diagram *diagram);
zc_diagram *zc_maximal(zc_context *ctx, const zc_diagram *diagram);

#endif
