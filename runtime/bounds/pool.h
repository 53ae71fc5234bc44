// The solutions that have turned up out of order, until it is proved that their turn has come.
#ifndef ZC_BOUNDS_POOL_H
#define ZC_BOUNDS_POOL_H

#include "runtime/bounds/instance.h"

typedef struct zc_pooled {
    mpz_ptr cost;
    uint32_t number; // in `sets`
} zc_pooled;

// The least cost of a known solution that is still to be given out, and a bound on all those.
typedef struct zc_standing {
    mpz_srcptr best, bound; // either may be NULL for none
    bool is_unknown;        // as yet, so that nothing can be reported
} zc_standing;

// That of two families together.
zc_standing zc_lower_standing(zc_standing a, zc_standing b);

typedef struct zc_pool {
    zc_instance *instance;
    mpz_ptr floor;               // every cheaper solution has been given out, or is waiting
    uint64_t wanted;             // how many more are worth finding; at least 1
    bool is_reported;            // in the context's progress
    const zc_standing *rivals;   // of the other cases, which a report takes in; may be NULL
    zc_interner sets;            // all that ever waited
    ZC_ARRAY(zc_pooled) waiting; // the cheapest last
    zc_indexes shown;            // room for a set
    mpz_ptr cost;                // and for its cost
} zc_pool;

zc_pool zc_pool_new(zc_context *ctx, zc_instance *instance);
void zc_pool_free(zc_context *ctx, zc_pool *pool);

// The items of the set that belong in an answer, valid until the next call. It sets `cost`.
zc_set zc_pool_show(zc_context *ctx, zc_pool *pool, zc_set set);

// Keeps a solution, unless it is known already or enough better ones are.
void zc_pool_add(zc_context *ctx, zc_pool *pool, zc_set set);

// The same for the instance's chosen set, if that is a solution.
void zc_pool_offer(zc_context *ctx, zc_pool *pool);

// Lowers `cutoff` to the greatest cost at which a further solution is of use.
void zc_pool_cut_off(const zc_pool *pool, mpz_ptr cutoff);

// Raises the floor to what a bound on the scaled cost of all solutions proves.
void zc_pool_raise_floor(zc_pool *pool, int64_t bound);

// Raises it past a cost, up to which every solution of use has turned up.
void zc_pool_pass(zc_pool *pool, mpz_srcptr cost);

// The cost of the cheapest that waits, or NULL.
mpz_srcptr zc_pool_best(const zc_pool *pool);

// Whether it is proved that none is cheaper.
bool zc_pool_has_optimum(const zc_pool *pool);

// Gives that one out. It is valid until the next is added.
zc_set zc_pool_take(zc_context *ctx, zc_pool *pool);

// Gives out a shown set that comes from elsewhere. False if it has been given out before.
bool zc_pool_claim(zc_context *ctx, zc_pool *pool, zc_set set);

zc_standing zc_pool_standing(const zc_pool *pool);

// Puts the best value and the bound in the context's progress.
void zc_pool_report(zc_context *ctx, const zc_pool *pool);

#endif
