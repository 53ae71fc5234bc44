// The Boolean operations on two lists of elements.
#ifndef ZC_APPLY_OVERLAY_H
#define ZC_APPLY_OVERLAY_H

#include "runtime/diagram/apply/element_lists.h"

// Pushes the elements of the result, whose primes share no set. Each list must be a node's, and
// is overwritten.
void zc_push_overlay(zc_context *ctx, zc_apply_store *store, zc_operation operation,
                     zc_element_list a, zc_element_list b);

#endif
