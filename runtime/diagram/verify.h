// Checks of the invariants in diagram.h. Each returns NULL, or a new string that names a fault.
#ifndef ZC_DIAGRAM_VERIFY_H
#define ZC_DIAGRAM_VERIFY_H

#include "runtime/diagram/diagram.h"

// All of them, exactly, and compression where the diagram claims to be canonical. Proving that
// families share no set can take time quadratic in the size.
char *zc_verify(zc_context *ctx, const zc_diagram *diagram);

// Those that take linear time: all but that primes or elements share no set.
char *zc_verify_shape(zc_context *ctx, const zc_diagram *diagram);

// Whether two diagrams differ at most in the numbering of their nodes. Canonical diagrams do
// exactly when their vtrees and families are equal.
bool zc_diagram_equal(zc_context *ctx, const zc_diagram *a, const zc_diagram *b);

#endif
