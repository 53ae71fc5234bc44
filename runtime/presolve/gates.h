// A formula seen as a circuit: conjunctions and counters are its gates, and items and graph
// constraints its inputs.
#ifndef ZC_PRESOLVE_GATES_H
#define ZC_PRESOLVE_GATES_H

#include "runtime/ir/spec.h"
#include "runtime/model/cone.h"
#include "runtime/model/model.h"

typedef enum zc_truth { ZC_UNKNOWN, ZC_HOLDS, ZC_FAILS } zc_truth;

// The indexes of the nodes that `root` depends on, itself included, in ascending order.
zc_indexes zc_nodes_below(zc_context *ctx, const zc_formulas *formulas, zc_formula root);

// The value of a gate whose true operands weigh anything from `low` to `high`.
zc_truth zc_gate_truth(const zc_formula_node *gate, int64_t low, int64_t high);

// The model's constraint, joined with the degrees that its paths and cycles imply.
zc_formula zc_with_degrees(zc_context *ctx, const zc_model *model);

// Narrows `domains` by what single gates imply, given that `root` holds. Returns false on a
// contradiction.
bool zc_propagate(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                  zc_domain *domains);

#endif
