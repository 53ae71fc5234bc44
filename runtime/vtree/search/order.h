// Orders of the items for right-linear vtrees. Each function returns a new array.
#ifndef ZC_SEARCH_ORDER_H
#define ZC_SEARCH_ORDER_H

#include "runtime/base/random.h"
#include "runtime/vtree/cost/cost.h"

// Breadth-first, each component from a net at its rim.
uint32_t *zc_breadth_first_order(zc_context *ctx, const zc_costs *costs);

// A direction is a set of these. On a grid, they give its eight symmetries.
enum { ZC_SWEEP_ACROSS = 1, ZC_SWEEP_MIRRORED = 2, ZC_SWEEP_OPPOSITE = 4, ZC_SWEEP_DIRECTIONS = 8 };

// Breadth-first from a whole side: a straight line of nets that leaves a corner. On a grid these
// are the sweeps by rows and by columns.
uint32_t *zc_side_order(zc_context *ctx, const zc_costs *costs, uint32_t direction);

// Beam search that finishes one net at a time, in about `steps` steps. Where no net is open, it
// takes the next item of the order `fallback`. Returns NULL if the steps are too few or the cuts
// too wide.
uint32_t *zc_beam_order(zc_context *ctx, const zc_costs *costs, const uint32_t *fallback,
                        uint32_t expected_width, zc_random *random, uint64_t steps);

// Improves `order` in place by annealing, moving one item at a time.
void zc_sift_order(zc_context *ctx, const zc_costs *costs, uint32_t *order, zc_random *random,
                   uint64_t steps);

#endif
