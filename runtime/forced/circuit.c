// Ways to look at a formula that propagation, the clauses and the cuts share.
#include "runtime/forced/circuit.h"

zc_indexes zc_nodes_below(zc_context *ctx, const zc_formulas *formulas, zc_formula root) {
    uint32_t end = zc_node_index(root) + 1;
    bool *reached = ZC_NEW(ctx, bool, end);
    reached[end - 1] = true;
    for (uint32_t index = end; index-- > 0;) {
        const zc_formula_node *node = &formulas->nodes.data[index];
        for (uint32_t i = 0; reached[index] && zc_is_gate(node) && i < node->count; i++)
            reached[zc_node_index(node->operands[i])] = true;
    }
    zc_indexes nodes = {0};
    for (uint32_t index = 0; index < end; index++)
        if (reached[index])
            ZC_PUSH(ctx, nodes, index);
    zc_free(ctx, reached);
    return nodes;
}

const zc_formula *zc_conjuncts(const zc_formulas *formulas, const zc_formula *root,
                               uint32_t *count) {
    const zc_formula_node *node = zc_node_of(formulas, *root);
    bool is_conjunction = node->kind == ZC_ALL && !zc_is_negated(*root);
    *count = is_conjunction ? node->count : 1;
    return is_conjunction ? node->operands : root;
}

zc_truth zc_gate_truth(const zc_formula_node *gate, int64_t low, int64_t high) {
    if (gate->kind == ZC_ALL)
        return high < gate->count ? ZC_FAILS : low == gate->count ? ZC_HOLDS : ZC_UNKNOWN;
    uint32_t first = 0; // the first interval that reaches `low`
    for (uint32_t end = gate->allowed_count; first < end;) {
        uint32_t middle = first + (end - first) / 2;
        if (gate->allowed[middle].high < low)
            first = middle + 1;
        else
            end = middle;
    }
    if (first == gate->allowed_count || gate->allowed[first].low > high)
        return ZC_FAILS;
    const zc_interval *allowed = &gate->allowed[first];
    return allowed->low <= low && high <= allowed->high ? ZC_HOLDS : ZC_UNKNOWN;
}
