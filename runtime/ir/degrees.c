// Recognises the conjuncts that bound the degree of one vertex.
#include "runtime/ir/spec.h"

zc_degree_reader zc_degree_reader_new(zc_context *ctx, const zc_spec *spec,
                                      const zc_subgraph *subgraph) {
    return (zc_degree_reader){spec, subgraph,
                              zc_edges_by_item(ctx, spec->formulas, subgraph, spec->item_count)};
}

static uint32_t edge_of_operand(const zc_degree_reader *reader, zc_formula operand) {
    return reader->edge_of[zc_item_of(reader->spec->formulas, operand)];
}

// Whether the gate counts chosen edges, or counts unchosen ones.
static bool counts_edges(const zc_degree_reader *reader, const zc_formula_node *gate) {
    if (!reader->edge_of || !zc_is_flat(reader->spec->formulas, gate))
        return false;
    for (uint32_t i = 0; i < gate->count; i++)
        if (edge_of_operand(reader, gate->operands[i]) == ZC_NONE ||
            zc_operand_weight(gate, i) != 1 ||
            zc_is_negated(gate->operands[i]) != zc_is_negated(gate->operands[0]))
            return false;
    return true;
}

static zc_domain domain_of(const zc_degree_reader *reader, uint32_t edge) {
    const zc_spec *spec = reader->spec;
    return spec->domains[zc_item_of(spec->formulas, reader->subgraph->edges[edge])];
}

// If the operands are all the free edges at the vertex, the number of its edges forced in.
static uint32_t forced_degree(const zc_degree_reader *reader, const zc_formula_node *gate,
                              uint32_t vertex) {
    const zc_graph *graph = reader->subgraph->graph;
    for (uint32_t i = 0; i < gate->count; i++) {
        const uint32_t e = edge_of_operand(reader, gate->operands[i]);
        if ((graph->edges[e].u != vertex && graph->edges[e].v != vertex) ||
            domain_of(reader, e) != ZC_FREE)
            return ZC_NONE;
    }
    uint32_t free_edges = 0;
    uint32_t forced = 0;
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, vertex); i++) {
        const zc_domain domain = domain_of(reader, zc_list(&graph->incident, vertex)[i]);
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

uint32_t zc_degree_constraint(const zc_degree_reader *reader, zc_formula conjunct,
                              zc_degrees *degrees) {
    const zc_formula_node *gate = zc_node_of(reader->spec->formulas, conjunct);
    if (!counts_edges(reader, gate))
        return ZC_NONE;
    const zc_edge edge = reader->subgraph->graph->edges[edge_of_operand(reader, gate->operands[0])];
    const uint32_t vertex = forced_degree(reader, gate, edge.u) != ZC_NONE ? edge.u : edge.v;
    const uint32_t forced = forced_degree(reader, gate, vertex);
    if (forced == ZC_NONE)
        return ZC_NONE;
    if (degrees)
        *degrees = satisfying_degrees(gate, zc_is_negated(conjunct), forced);
    return vertex;
}
