// Counts the paths of a prefixes, one length after another. On a dense graph with a short limit,
// there are far fewer first parts of paths than there are sets of fragments on any frontier.
#ifndef ZC_BY_LENGTH_COUNT_BY_LENGTH_H
#define ZC_BY_LENGTH_COUNT_BY_LENGTH_H

#include "runtime/engines/by_length/path_prefix.h"

// Gives up, and returns false, once it expects to need more than `allowance` states. `peak`
// receives the most that one length had.
bool zc_count_by_length(zc_context *ctx, const zc_path_prefixes *prefixes, double allowance,
                        mpz_ptr count, uint64_t *peak);

#endif
