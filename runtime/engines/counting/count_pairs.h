// Counting with no diagram, after Sugaya, Nishino, Yasuda and Minato (2017). It is merging search
// in which each summary carries the number of subsets that have it, or another measure of them: a
// pair that merges adds the product of its counts to the merged summary's. A node's summaries are
// freed as soon as its parent has its own. Where one item after another is added, count_frontier.h
// takes over.
#ifndef ZC_COUNTING_COUNT_PAIRS_H
#define ZC_COUNTING_COUNT_PAIRS_H

#include "runtime/engines/cluster/cluster.h"
#include "runtime/machine/machine.h"
#include "runtime/query/measure.h"

// `peak` receives the most summaries that one node had. `cluster` may be NULL. If it is not, the
// machine must be for a linear vtree, and rank 0 gets the total.
zc_total zc_count_pairs(zc_context *ctx, const zc_machine *machine, const zc_measure *measure,
                        const zc_cluster *cluster, uint64_t *peak);

#endif
