// A lower bound on what it costs to complete a set of path fragments. The edges outside a node
// must pair up the fragments' ends and the terminals that have no edge yet, so the cheapest
// perfect matching of those by distance is a bound, and so is any solution of its dual.
#ifndef ZC_MATES_DISTANCES_H
#define ZC_MATES_DISTANCES_H

#include "runtime/machine/parts/mates/mates.h"

typedef struct zc_distances zc_distances;

// Each edge must be an item of its own. Negative weights count as 0. Returns NULL where the ends
// are free, or the tables too large.
const zc_distances *zc_distances_new(zc_context *ctx, zc_arena *arena, const zc_mates *mates,
                                     const int64_t *weights, int64_t limit);

// Prunes the states whose cost, in word `cost_word`, leaves too little of the limit.
void zc_prune_by_distance(const zc_distances *distances, uint32_t node, zc_batch batch,
                          uint32_t cost_word);

#endif
