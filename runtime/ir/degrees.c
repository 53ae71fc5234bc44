// Conjuncts on the degree of one vertex, both ways: recognising them, and writing them.
#include "runtime/ir/spec.h"
#include "runtime/model/cone.h"

// Whether the gate counts chosen edges, or counts unchosen ones.
static bool counts_edges(const zc_spec *spec, const zc_formula_node *gate) {
    if (spec->item_kind != ZC_ITEMS_EDGES || !zc_is_flat(spec->formulas, gate))
        return false;
    for (uint32_t i = 0; i < gate->count; i++)
        if (zc_node_of(spec->formulas, gate->operands[i])->item >= spec->graph->edge_count ||
            zc_operand_weight(gate, i) != 1 ||
            zc_is_negated(gate->operands[i]) != zc_is_negated(gate->operands[0]))
            return false;
    return true;
}

// If the operands are all the free edges at the vertex, the number of its edges forced in.
static uint32_t forced_degree(const zc_spec *spec, const zc_formula_node *gate, uint32_t vertex) {
    const zc_graph *graph = spec->graph;
    for (uint32_t i = 0; i < gate->count; i++) {
        uint32_t e = zc_node_of(spec->formulas, gate->operands[i])->item;
        if ((graph->edges[e].u != vertex && graph->edges[e].v != vertex) ||
            spec->domains[e] != ZC_FREE)
            return ZC_NONE;
    }
    uint32_t free_edges = 0;
    uint32_t forced = 0;
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, vertex); i++) {
        zc_domain domain = spec->domains[zc_list(&graph->incident, vertex)[i]];
        free_edges += domain == ZC_FREE;
        forced += domain == ZC_MAY_TAKE;
    }
    return free_edges == gate->count ? forced : ZC_NONE;
}

static zc_degrees satisfying_degrees(const zc_formula_node *gate, bool negated, uint32_t forced) {
    zc_degrees degrees = 0;
    for (uint32_t chosen = 0; chosen <= gate->count; chosen++) {
        uint32_t sum = zc_is_negated(gate->operands[0]) ? gate->count - chosen : chosen;
        bool holds = gate->kind == ZC_ALL ? sum == gate->count
                                          : zc_allows(gate->allowed, gate->allowed_count, sum);
        degrees |= (holds != negated) << ZC_MIN(forced + chosen, 3);
    }
    return degrees;
}

uint32_t zc_degree_constraint(const zc_spec *spec, zc_formula conjunct, zc_degrees *degrees) {
    const zc_formula_node *gate = zc_node_of(spec->formulas, conjunct);
    if (!counts_edges(spec, gate))
        return ZC_NONE;
    zc_edge edge = spec->graph->edges[zc_node_of(spec->formulas, gate->operands[0])->item];
    uint32_t vertex = forced_degree(spec, gate, edge.u) != ZC_NONE ? edge.u : edge.v;
    uint32_t forced = forced_degree(spec, gate, vertex);
    if (forced == ZC_NONE)
        return ZC_NONE;
    if (degrees)
        *degrees = satisfying_degrees(gate, zc_is_negated(conjunct), forced);
    return vertex;
}

zc_formula zc_degree_formula(zc_context *ctx, const zc_spec *spec, uint32_t vertex,
                             zc_degrees degrees) {
    uint32_t count = zc_list_length(&spec->graph->incident, vertex);
    zc_formula *edges = ZC_NEW(ctx, zc_formula, count);
    for (uint32_t i = 0; i < count; i++)
        edges[i] = zc_chosen(ctx, spec->formulas, zc_list(&spec->graph->incident, vertex)[i]);
    zc_interval allowed[3];
    size_t allowed_count = 0;
    for (int64_t degree = 0; degree < 3; degree++)
        if (degrees >> degree & 1)
            allowed[allowed_count++] = (zc_interval){degree, degree};
    zc_formula formula =
        zc_counter(ctx, spec->formulas, edges, NULL, count, allowed, allowed_count);
    zc_free(ctx, edges);
    return formula;
}
