// Operations that make a new diagram from old ones. They take either form, and the caller owns
// the result. Results are sorted, so equal families on one vtree give equal arrays.
#ifndef ZC_APPLY_APPLY_H
#define ZC_APPLY_APPLY_H

#include "runtime/diagram/diagram.h"

typedef enum zc_operation { ZC_UNION, ZC_INTERSECTION, ZC_DIFFERENCE } zc_operation;

// A canonical ZSDD. The vtrees must be equal.
zc_diagram *zc_apply(zc_context *ctx, zc_operation operation, const zc_diagram *a,
                     const zc_diagram *b);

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
