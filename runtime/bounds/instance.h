// A model, readied for bounds on one objective.
#ifndef ZC_BOUNDS_INSTANCE_H
#define ZC_BOUNDS_INSTANCE_H

#include "runtime/atoms/demands.h"
#include "runtime/atoms/forest.h"
#include "runtime/bounds/objective.h"
#include "runtime/model/model.h"

typedef struct zc_instance {
    const zc_model *asked;

    // A copy, with the definitions in its constraint, and literals for the conditions of subgraphs.
    // Every solution of `asked` is part of one of this.
    zc_model model;
    zc_objective objective;
    zc_domain *domains; // by item, after propagation
    bool impossible;
    ZC_ARRAY(zc_demands) demands;

    // The constraint in two parts: tests of components by large sums, or ZC_TRUE; and the rest.
    zc_formula sums, loose;

    // Whether a set can be judged by itself, which `keep` and member() prevent.
    bool is_checkable;
    zc_indexes nodes;    // below the constraint
    bool *chosen;        // by item: the set that zc_is_solution judges
    bool *holds;         // by node
    zc_forest **forests; // by the number of a subgraph
    size_t forest_count;
    zc_arena arena;
} zc_instance;

// `asked` must outlive it. `weights` may be NULL.
zc_instance *zc_instance_new(zc_context *ctx, const zc_model *asked, const zc_weights *weights,
                             zc_goal goal);
void zc_instance_free(zc_context *ctx, zc_instance *instance);

// In demands.c, for zc_instance_new.
void zc_gather_demands(zc_context *ctx, zc_instance *instance);

// Whether `chosen` is certainly a solution.
bool zc_is_solution(zc_context *ctx, zc_instance *instance);

// Whether the item belongs in an answer: it is named, or an indicator of the model that was asked.
static inline bool zc_is_shown(const zc_instance *instance, uint32_t item) {
    const zc_universe *universe = &instance->asked->universe;
    return item < universe->named_count ||
           (item >= universe->named_count + instance->asked->hidden_count &&
            item < universe->item_count);
}

#endif
