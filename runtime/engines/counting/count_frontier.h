// Counting where one item after another is added on the right, as in frontier search.
#ifndef ZC_COUNTING_COUNT_FRONTIER_H
#define ZC_COUNTING_COUNT_FRONTIER_H

#include "runtime/engines/cluster/cluster.h"
#include "runtime/engines/counting/state_counts.h"

typedef struct zc_frontier_counter zc_frontier_counter;

// `cluster` may be NULL.
zc_frontier_counter *zc_frontier_counter_new(zc_context *ctx, const zc_machine *machine,
                                             const zc_measure *measure, const zc_cluster *cluster);
void zc_frontier_counter_free(zc_context *ctx, zc_frontier_counter *counter);

// Whether the right child of an inner node is a leaf with nothing to guess.
bool zc_adds_one_item(const zc_machine *machine, uint32_t node);

// Takes the counted states of `node` up through the ancestors that each add one item to it, and
// returns the last of those. `peak` is raised to the most states that it held. In a cluster, all
// ranks call it together, and rank 0 is left with the root's state.
uint32_t zc_count_frontier(zc_context *ctx, zc_frontier_counter *counter, uint32_t node,
                           zc_counted *counted, uint64_t *peak);

// The same from the cluster's checkpoint, or ZC_NONE if there is none.
uint32_t zc_resume_frontier(zc_context *ctx, zc_frontier_counter *counter, zc_counted *counted,
                            uint64_t *peak);

#endif
