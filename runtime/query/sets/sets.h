// The sets of a diagram, one at a time: all of them, the best first, or at random. The diagram
// must outlive each of these objects. Their orders depend only on the diagram and the arguments.
// After a failure in a `next`, the object can only be freed.
#ifndef ZC_SETS_SETS_H
#define ZC_SETS_SETS_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/universe.h"

// The items ascend, so any indicators come last. They are valid until the next set is asked for.
typedef struct zc_set {
    const uint32_t *items;
    uint32_t count;
} zc_set;

// Whether the diagram has a set whose items below `named_count` are just these, which may come in
// any order.
bool zc_diagram_contains(zc_context *ctx, const zc_diagram *diagram, uint32_t named_count,
                         zc_set set);

// Every set below `top`, once each, in memory that does not grow with their number.
typedef struct zc_iterator zc_iterator;

zc_iterator *zc_iterator_new(zc_context *ctx, const zc_diagram *diagram, zc_node top);
void zc_iterator_free(zc_context *ctx, zc_iterator *iterator);

// False when no set is left.
bool zc_iterator_next(zc_context *ctx, zc_iterator *iterator, zc_set *set);

// Every set once, best first. After one pass over the diagram, a set costs about its own size.
typedef struct zc_ranking zc_ranking;

// `weights` must outlive the ranking; items past its `count` weigh 0. `goal` is not ZC_NO_GOAL.
zc_ranking *zc_ranking_new(zc_context *ctx, const zc_diagram *diagram, const zc_weights *weights,
                           zc_goal goal);
void zc_ranking_free(zc_context *ctx, zc_ranking *ranking);

// False when no set is left. `value`, unless NULL, receives what the set is worth.
bool zc_ranking_next(zc_context *ctx, zc_ranking *ranking, zc_set *set, mpq_ptr value);

// Independent, exactly uniform samples. A seed gives the same ones on every machine.
typedef struct zc_sampler zc_sampler;

zc_sampler *zc_sampler_new(zc_context *ctx, const zc_diagram *diagram, uint64_t seed);
void zc_sampler_free(zc_context *ctx, zc_sampler *sampler);

// False if the family is empty.
bool zc_sampler_next(zc_context *ctx, zc_sampler *sampler, zc_set *set);

#endif
