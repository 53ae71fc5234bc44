// Simulated annealing on trees, by rotations that each change a single cut.
#ifndef ZC_VTREE_ANNEAL_H
#define ZC_VTREE_ANNEAL_H

#include "runtime/base/random.h"
#include "runtime/vtree/cost.h"

#include <math.h>

typedef struct zc_annealing {
    zc_random *random;
    uint64_t steps;
    double temperature; // at first, in bits; it falls evenly to zero
} zc_annealing;

// A new vtree from a branch decomposition, found from `start` and its width.
zc_vtree *zc_anneal_branches(zc_context *ctx, const zc_costs *costs, const zc_candidate *start,
                             zc_annealing annealing);

// Improves an elimination order of the ties in place. Its separators have up to `width` vertices.
void zc_anneal_separators(zc_context *ctx, const zc_costs *costs, uint32_t *order, uint32_t width,
                          zc_annealing annealing);

// A new vtree with the same cuts, whose spine is the path that has the most `weight`, by vnode.
zc_vtree *zc_reroot(zc_context *ctx, const zc_vtree *vtree, const double *weight);

// Metropolis's rule, on the ratio of the costs.
static inline bool zc_accepts(zc_random *random, double temperature, double before, double after) {
    if (after <= before)
        return true;
    return after < before * (1 + 8 * temperature) &&
           log2(after / before) < -temperature * log(1 - zc_random_unit(random));
}

#endif
