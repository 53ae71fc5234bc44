// A ZDD as frontier search leaves it: one node for each state, equal or empty ones included.
#ifndef ZC_BUILD_UNREDUCED_H
#define ZC_BUILD_UNREDUCED_H

#include "runtime/build/pool.h"
#include "runtime/build/tracer.h"

// A branch leads to a later level's `base` plus a ticket of its pool, or to 0 for ⊥.
typedef struct zc_level {
    uint32_t base, count;
    uint32_t shard_bits;
    uint32_t *shard_starts;
    zc_branch *branches;
} zc_level;

// Level i decides the i-th item, and its states are those of merge node 2i. One more level at the
// end holds acceptance.
typedef struct zc_unreduced {
    ZC_ARRAY(zc_level) levels;
    uint32_t end; // of the numbers that branches use
    uint32_t root;
} zc_unreduced;

// Adds a level for the states of a pool, with every branch at ⊥.
void zc_add_level(zc_context *ctx, zc_unreduced *zdd, const zc_numbering *numbering);

// Frees each level once it is reduced.
zc_diagram *zc_reduce_levels(zc_context *ctx, zc_unreduced *zdd, const zc_vtree *vtree,
                             const zc_tracer *tracer);

#endif
