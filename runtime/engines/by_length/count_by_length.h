// Counts the paths between two vertices by growing them from one end, an edge at a time. Prefixes
// with the same summary (path_prefix.h) are merged, and their counts added. On a dense graph with
// a short limit, there are far fewer of those than there are sets of fragments on any frontier.
// It follows no paper, and uses no vtree.
#ifndef ZC_BY_LENGTH_COUNT_BY_LENGTH_H
#define ZC_BY_LENGTH_COUNT_BY_LENGTH_H

#include "runtime/engines/by_length/path_prefix.h"

// Gives up, and returns false, once it expects to need more than `allowance` states. `peak`
// receives the most that one length had.
bool zc_count_by_length(zc_context *ctx, const zc_path_prefixes *prefixes, double allowance,
                        mpz_ptr count, uint64_t *peak);

#endif
