// How many components the constraints allow, whether they say so or only bound each one's sum.
#ifndef ZC_PRESOLVE_COMPONENT_COUNT_H
#define ZC_PRESOLVE_COMPONENT_COUNT_H

#include "runtime/model/graph_constraints.h"
#include "runtime/model/model.h"

// A new list of the model's conjuncts, with no test of components negated.
zc_formula_list zc_required_constraints(zc_context *ctx, const zc_model *model);

// Whether it says that no component of the subgraph passes a test. NULL stands for any subgraph.
bool zc_forbids_components(const zc_formulas *formulas, zc_formula conjunct,
                           const zc_subgraph *subgraph);

zc_interval zc_possible_components(zc_on_subgraph on, zc_formula_list conjuncts);

// Where the sums leave room for only a few components, requires that too, since a partition prunes
// by it. Returns whether it changed anything.
bool zc_state_component_count(zc_context *ctx, zc_model *model);

#endif
