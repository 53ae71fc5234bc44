// The cone of some formulas: every node that they depend on.
#ifndef ZC_MODEL_CONE_H
#define ZC_MODEL_CONE_H

#include "runtime/base/lists.h"
#include "runtime/model/subgraph.h"

// Empty when zeroed. Reusing one makes each search cost only as much as the cone is large.
typedef struct zc_cone {
    zc_indexes nodes;     // ascending, so operands come first
    zc_indexes items;     // of the ZC_CHOSEN nodes
    uint32_t atoms;       // how many nodes are graph constraints or diagrams
    zc_indexes subgraphs; // the numbers of theirs, ascending
    zc_indexes places;
    zc_interner subgraph_numbers;
} zc_cone;

void zc_find_cone(zc_context *ctx, zc_cone *cone, const zc_formulas *formulas,
                  const zc_formula *roots, size_t count);

// The same, with the conditions of the graph constraints' subgraphs.
void zc_find_deep_cone(zc_context *ctx, zc_cone *cone, const zc_formulas *formulas,
                       const zc_formula *roots, size_t count);

// Just the `nodes` of one formula's cone.
zc_indexes zc_nodes_below(zc_context *ctx, const zc_formulas *formulas, zc_formula root);

// The place in `nodes` of a formula that lies in the cone.
static inline uint32_t zc_cone_place(const zc_cone *cone, zc_formula formula) {
    return cone->places.data[zc_node_index(formula)] - 1;
}

void zc_cone_free(zc_context *ctx, zc_cone *cone);

static inline bool zc_is_gate(const zc_formula_node *node) {
    return node->kind == ZC_ALL || node->kind == ZC_COUNTER;
}

static inline bool zc_is_graph_constraint(const zc_formula_node *node) {
    return node->kind >= ZC_FIRST_GRAPH_CONSTRAINT;
}

static inline bool zc_is_atom(const zc_formula_node *node) {
    return node->kind == ZC_MEMBER || zc_is_graph_constraint(node);
}

// ZC_ALL reads as a counter whose weights are 1.
static inline int64_t zc_operand_weight(const zc_formula_node *gate, uint32_t operand) {
    return gate->kind == ZC_ALL ? 1 : gate->weights[operand];
}

// The value of a gate whose true operands weigh anything from `least` to `most`.
static inline zc_truth zc_gate_truth(const zc_formula_node *gate, int64_t least, int64_t most) {
    if (gate->kind == ZC_ALL)
        return zc_judge(&(zc_interval){gate->count, gate->count}, 1, least, most);
    return zc_judge(gate->allowed, gate->allowed_count, least, most);
}

// The same, given whether each node holds.
static inline bool zc_gate_holds(const zc_formula_node *gate, const bool *holds) {
    int64_t sum = 0;
    for (uint32_t i = 0; i < gate->count; i++)
        if (holds[zc_node_index(gate->operands[i])] != zc_is_negated(gate->operands[i]))
            sum += zc_operand_weight(gate, i);
    return zc_gate_truth(gate, sum, sum) == ZC_HOLDS;
}

static inline bool zc_has_pairs(const zc_formula_node *node) {
    return node->kind == ZC_PAIRS_JOINED || node->kind == ZC_PAIRS_APART;
}

// Whether the node is a gate whose operands are all items or their complements.
bool zc_is_flat(const zc_formulas *formulas, const zc_formula_node *node);

#endif
