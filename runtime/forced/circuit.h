// A formula seen as a circuit: conjunctions and counters are its gates, and items and graph
// constraints its inputs.
#ifndef ZC_FORCED_CIRCUIT_H
#define ZC_FORCED_CIRCUIT_H

#include "runtime/model/model.h"

typedef enum zc_truth { ZC_UNKNOWN, ZC_HOLDS, ZC_FAILS } zc_truth;

// The indexes of the nodes that `root` depends on, itself included, in ascending order.
zc_indexes zc_nodes_below(zc_context *ctx, const zc_formulas *formulas, zc_formula root);

// The formulas that `*root` is the conjunction of: its operands, or else itself.
const zc_formula *zc_conjuncts(const zc_formulas *formulas, const zc_formula *root,
                               uint32_t *count);

// The value of a gate whose true operands weigh anything from `low` to `high`.
zc_truth zc_gate_truth(const zc_formula_node *gate, int64_t low, int64_t high);

// The model's constraint, joined with the degrees that its paths and cycles imply.
zc_formula zc_with_degrees(zc_context *ctx, const zc_model *model);

// Narrows `domains` by what single gates imply, given that `root` holds. Returns false on a
// contradiction.
bool zc_propagate(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                  zc_domain *domains);

static inline bool zc_is_gate(const zc_formula_node *node) {
    return node->kind == ZC_ALL || node->kind == ZC_COUNTER;
}

static inline int64_t zc_operand_weight(const zc_formula_node *gate, uint32_t i) {
    return gate->weights ? gate->weights[i] : 1;
}

#endif
