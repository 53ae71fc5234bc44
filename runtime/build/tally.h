// Counts with no diagram: each summary carries the number of subsets that have it, and a node's
// summaries are freed as soon as its parent has its own.
#ifndef ZC_BUILD_TALLY_H
#define ZC_BUILD_TALLY_H

#include "runtime/spec/machine.h"

// `peak` receives the most summaries that one node had.
void zc_tally(zc_context *ctx, const zc_machine *machine, mpz_ptr count, uint64_t *peak);

#endif
