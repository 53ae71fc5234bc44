// Finds the equal ones among rows of pairs, such as the elements of nodes.
#ifndef ZC_SHARED_EQUAL_ROWS_H
#define ZC_SHARED_EQUAL_ROWS_H

#include "runtime/base/lists.h"

// A new array: for each row, the first that equals it, or ZC_NONE if it is empty. Entries are pairs
// of 32-bit numbers, and row i has those from starts[i] up to ends[i].
uint32_t *zc_first_equal_rows(zc_context *ctx, const void *entries, const uint32_t *starts,
                              const uint32_t *ends, uint32_t count);

#endif
