// The exact number of sets in a diagram.
#ifndef ZC_QUERY_COUNT_H
#define ZC_QUERY_COUNT_H

#include "runtime/base/number.h"
#include "runtime/diagram/diagram.h"

// A layer's counts are freed after their last use, so this needs far less memory than the diagram.
void zc_diagram_count(zc_context *ctx, const zc_diagram *diagram, mpz_ptr count);

#endif
