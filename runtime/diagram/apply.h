// Operations that make a new diagram from old ones. They take either form, and the caller owns
// the result.
#ifndef ZC_DIAGRAM_APPLY_H
#define ZC_DIAGRAM_APPLY_H

#include "runtime/diagram/diagram.h"

typedef enum zc_operation { ZC_UNION, ZC_INTERSECTION, ZC_DIFFERENCE } zc_operation;

// A canonical ZSDD. The vtrees must be equal.
zc_diagram *zc_apply(zc_context *ctx, zc_operation operation, const zc_diagram *a,
                     const zc_diagram *b);

// The compressed, trimmed ZSDD of the same family on the same vtree.
zc_diagram *zc_canonical(zc_context *ctx, const zc_diagram *diagram);

#endif
