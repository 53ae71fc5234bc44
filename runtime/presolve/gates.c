// Ways to look at a formula that propagation, the clauses and the cuts share.
#include "runtime/presolve/gates.h"

zc_indexes zc_nodes_below(zc_context *ctx, const zc_formulas *formulas, zc_formula root) {
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, formulas, &root, 1);
    zc_indexes nodes = cone.nodes;
    cone.nodes = (zc_indexes){0};
    zc_cone_free(ctx, &cone);
    return nodes;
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
