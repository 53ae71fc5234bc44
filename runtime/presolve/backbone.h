// Lookahead at its strongest: finds items that are the same in every solution, or one solution.
// These functions are deterministic, and may add nodes to the model's formulas. They read only its
// constraint, in whose subgraphs each condition must be a literal (indicators.h).
#ifndef ZC_PRESOLVE_BACKBONE_H
#define ZC_PRESOLVE_BACKBONE_H

#include "runtime/model/model.h"

// Narrows `domains`, one for each item, without losing a solution that lies within them. It may
// miss forced items. Returns false if it proves that there is no solution.
bool zc_find_backbone(zc_context *ctx, const zc_model *model, zc_domain *domains);

// The same, with no more than this effort.
bool zc_find_backbone_within(zc_context *ctx, const zc_model *model, zc_domain *domains,
                             uint64_t most_effort);

// The same, with the SAT solver's effort given, where zc_find_backbone fits it to the model.
#define ZC_FITTING_EFFORT UINT64_MAX
bool zc_find_backbone_with(zc_context *ctx, const zc_model *model, zc_domain *domains,
                           uint64_t effort);

// The model's constraint, with the local ones that its required graph constraints imply.
zc_formula zc_with_implications(zc_context *ctx, const zc_model *model);

typedef enum zc_outcome { ZC_FOUND, ZC_NO_SOLUTION, ZC_GAVE_UP } zc_outcome;

// Looks for any solution with a SAT solver, whatever the objective. `effort` counts conflicts, of
// which some ten thousand take a second. On ZC_FOUND, the solution's items, indicators included,
// are appended to `solution` in ascending order.
zc_outcome zc_find_one(zc_context *ctx, const zc_model *model, uint64_t effort,
                       zc_indexes *solution);

// The same, but quicker where there is none.
zc_outcome zc_refute(zc_context *ctx, const zc_model *model, uint64_t effort, zc_indexes *solution);

// The same for solutions that differ in their named items, for as long as `take` returns true.
// ZC_NO_SOLUTION says that there are no more.
typedef bool zc_solution_taker(zc_context *ctx, void *argument, const bool *chosen);
zc_outcome zc_find_some(zc_context *ctx, const zc_model *model, uint64_t effort,
                        zc_solution_taker *take, void *argument);

// Whether `domains` leave just one set, which is certainly a solution.
bool zc_leaves_one_solution(zc_context *ctx, const zc_model *model, const zc_domain *domains);

#endif
