// Counts with no diagram: each summary carries the number of subsets that have it, and a node's
// summaries are freed as soon as its parent has its own.
#ifndef ZC_COUNTING_COUNT_PAIRS_H
#define ZC_COUNTING_COUNT_PAIRS_H

#include "runtime/machine/machine.h"

// `peak` receives the most summaries that one node had.
void zc_count_pairs(zc_context *ctx, const zc_machine *machine, mpz_ptr count, uint64_t *peak);

#endif
