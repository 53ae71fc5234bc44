// Orders of the items for right-linear vtrees. Each function returns a new array.
#ifndef ZC_VTREE_ORDER_H
#define ZC_VTREE_ORDER_H

#include "runtime/base/random.h"
#include "runtime/vtree/cost.h"

// Breadth-first, each component from a net at its rim.
uint32_t *zc_breadth_first_order(zc_context *ctx, const zc_costs *costs);

// Breadth-first from a whole side: a straight line of nets that leaves a corner in the given
// direction, 0 or 1. On a grid these are the sweeps by rows and by columns.
uint32_t *zc_side_order(zc_context *ctx, const zc_costs *costs, uint32_t direction);

// Beam search that finishes one net at a time, in about `steps` steps. It enters components as
// `guide` does. Returns NULL if the steps are too few or the cuts too wide.
uint32_t *zc_beam_order(zc_context *ctx, const zc_costs *costs, const uint32_t *guide,
                        uint32_t expected_width, zc_random *random, uint64_t steps);

// Improves `order` in place by annealing, moving one item at a time.
void zc_sift_order(zc_context *ctx, const zc_costs *costs, uint32_t *order, zc_random *random,
                   uint64_t steps);

#endif
