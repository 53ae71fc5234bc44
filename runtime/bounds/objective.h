// An objective as a cost to minimise. A cost is exact: a sum of integers of any size, with no
// common factor. Bounds work on scaled costs, which fit a word and are rounded down, so a bound on
// those is a bound on the cost.
#ifndef ZC_BOUNDS_OBJECTIVE_H
#define ZC_BOUNDS_OBJECTIVE_H

#include "runtime/model/universe.h"
#include "runtime/query/sets/sets.h"

// The magnitudes of scaled costs add up to about 2^52. Every scaled bound is cut off at this.
#define ZC_SCALED_LIMIT ((int64_t)1 << 60)

typedef struct zc_objective {
    zc_weights costs;     // by item; their constant is 0 and their denominator 1
    int64_t *scaled;      // by item: the cost times 2^shift
    long shift;           // of either sign
    mpz_ptr least, most;  // of any set
    mpq_ptr unit, origin; // a set's value is `origin` plus `unit` times its cost
} zc_objective;

// Items past the weights cost nothing. So do all, if `weights` is NULL.
zc_objective zc_objective_new(zc_context *ctx, const zc_weights *weights, zc_goal goal,
                              uint32_t item_count);
void zc_objective_free(zc_context *ctx, zc_objective *objective);

void zc_cost_of(const zc_objective *objective, zc_set set, mpz_ptr cost);

int64_t zc_scaled_cost_of(const zc_objective *objective, zc_set set);

// No set of at most this cost has a greater scaled cost than the result.
int64_t zc_scale_cost(zc_context *ctx, const zc_objective *objective, mpz_srcptr cost);

// The least cost of a set whose scaled cost is at least `scaled`.
void zc_unscale_cost(const zc_objective *objective, int64_t scaled, mpz_ptr cost);

// A new string: the objective's value at this cost.
char *zc_value_text(zc_context *ctx, const zc_objective *objective, mpz_srcptr cost);

#endif
