// The solutions of a family, with their objectives, in any of the three orders.
#ifndef ZC_WRITE_SOLUTIONS_H
#define ZC_WRITE_SOLUTIONS_H

#include "runtime/bounds/listing.h"
#include "runtime/diagram/zcd/saved.h"
#include "runtime/query/sets/sets.h"

typedef enum zc_solution_order { ZC_ANY_ORDER, ZC_BEST_FIRST, ZC_AT_RANDOM } zc_solution_order;

typedef struct zc_solutions {
    zc_set set;        // the current one, without indicators
    mpq_ptr objective; // its value; NULL if the family has no goal

    const zc_saved *family;
    zc_iterator *iterator; // exactly one of these four is set
    zc_ranking *ranking;
    zc_sampler *sampler;
    zc_listing *listing;
} zc_solutions;

// The family must outlive the result. Without a goal, best first is any order.
zc_solutions zc_solutions_of(zc_context *ctx, const zc_saved *family, zc_solution_order order,
                             uint64_t seed);

// The same for a family that has no diagram. The result owns the listing.
zc_solutions zc_solutions_listed(zc_context *ctx, const zc_saved *family, zc_listing *listing);

// Moves to the next solution; false if none is left. After a failure, they can only be freed.
bool zc_solutions_next(zc_context *ctx, zc_solutions *solutions);

void zc_solutions_free(zc_context *ctx, zc_solutions *solutions);

#endif
