// Simulated annealing on trees, by rotations that each change a single cut.
#ifndef ZC_SEARCH_ANNEAL_H
#define ZC_SEARCH_ANNEAL_H

#include "runtime/base/random.h"
#include "runtime/vtree/cost/cost.h"

typedef struct zc_annealing {
    zc_random *random;
    uint64_t steps;
    double temperature; // at first, in bits; it falls evenly to zero
} zc_annealing;

// A new vtree from a branch decomposition, found from `start` and its width.
zc_vtree *zc_anneal_branches(zc_context *ctx, const zc_costs *costs, const zc_candidate *start,
                             zc_annealing annealing);

// Improves an elimination order of the primal graph in place. Its separators have up to `width`
// vertices.
void zc_anneal_separators(zc_context *ctx, const zc_costs *costs, uint32_t *order, uint32_t width,
                          zc_annealing annealing);

// A new vtree with the same cuts, whose spine is the path that has the most `weight`, by vnode.
zc_vtree *zc_reroot(zc_context *ctx, const zc_vtree *vtree, const double *weight);

// A random amount with mean 1 that is rarely large: nearly -ln u, for u uniform.
static inline double zc_random_slack(zc_random *random) {
    uint64_t word = zc_random_word(random);
    return 0.6931 * (__builtin_ctzll(word | (uint64_t)1 << 32) + (double)(word >> 48) * 0x1p-16);
}

// Metropolis's rule, on the ratio of the costs.
static inline bool zc_accepts(zc_random *random, double temperature, double before, double after) {
    return after <= before * zc_amount(temperature * zc_random_slack(random));
}

#endif
