// The components that a program speaks of, in one of its solutions.
#ifndef ZC_DRAW_COMPONENTS_H
#define ZC_DRAW_COMPONENTS_H

#include "runtime/model/model.h"
#include "runtime/query/sets/sets.h"

// A new array with a number for each vertex's component, or ZC_NONE if it is absent, in the first
// subgraph whose components the model counts, tests or keeps apart. NULL if there is none, or if
// what is present in it depends on more than the solution's items.
uint32_t *zc_solution_components(zc_context *ctx, const zc_model *model, zc_set solution);

#endif
