// The search for solutions by SAT. The gates become clauses at once. A graph constraint starts as
// a free variable, and gains clauses, its cuts, whenever an assignment gets it wrong.
#ifndef ZC_SAT_LAZY_SEARCH_H
#define ZC_SAT_LAZY_SEARCH_H

#include "runtime/atoms/atoms.h"
#include "runtime/model/cone.h"
#include "runtime/presolve/sat/solver.h"

typedef struct zc_sat {
    zc_context *ctx;
    const zc_model *model;
    zc_formula root;
    zc_indexes nodes; // below the root
    zc_solver *solver;
    zc_lit *of_item, *of_node;
    bool lacks_counter;       // one was too large for clauses
    int64_t anchor_allowance; // of further literals for anchored components
    bool has_member;          // a diagram's value is left to the solver, and never checked

    // The last assignment.
    bool *chosen;        // by item
    bool *claimed;       // by node: what the solver took a graph constraint to be
    bool *holds;         // by node: what it really is
    zc_forest **forests; // by the number of a subgraph; NULL if no constraint is on it
    size_t subgraph_count;
} zc_sat;

// Searches the sets within `domains` that satisfy `root`.
zc_sat *zc_sat_new(zc_context *ctx, const zc_model *model, zc_formula root,
                   const zc_domain *domains, uint64_t effort, zc_solver_aim aim);
void zc_sat_free(zc_sat *sat);

// Leaves in `chosen` an assignment where `assumption` holds: one that no cut rules out, or else the
// last of `rounds`.
#define ZC_ALL_ROUNDS UINT64_MAX
zc_outcome zc_sat_next(zc_sat *sat, zc_lit assumption, uint64_t rounds);

// Whether that assignment is certainly a solution.
bool zc_sat_is_solution(const zc_sat *sat);

// The item's literal that is false in the last assignment.
static inline zc_lit zc_sat_flipped(const zc_sat *sat, uint32_t item) {
    return sat->chosen[item] ? -sat->of_item[item] : sat->of_item[item];
}

// For a condition of a subgraph.
static inline zc_lit zc_sat_literal(const zc_sat *sat, zc_formula condition) {
    const uint32_t item = zc_item_of(sat->model->formulas, condition);
    const zc_lit literal = item == ZC_NONE ? ZC_ALWAYS : sat->of_item[item];
    return zc_is_negated(condition) ? -literal : literal;
}

// Fills in `of_node`, and adds the clauses of the gates and those that require the root.
void zc_encode_gates(zc_sat *sat);

// Adds clauses that keep the paths of a required ZC_PATHS apart.
void zc_encode_path_colours(zc_sat *sat, const zc_formula_node *paths);

// Adds clauses for a ZC_COMPONENTS whose test no component may pass.
void zc_encode_anchored_components(zc_sat *sat, const zc_formula_node *atom);

#endif
