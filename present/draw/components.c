#include "present/draw/components.h"

#include "runtime/model/cone.h"

enum { FAILS, HOLDS, UNKNOWN };

static const zc_subgraph *divided_subgraph(const zc_formulas *formulas) {
    for (size_t i = 0; i < formulas->nodes.count; i++) {
        const zc_formula_node *node = &formulas->nodes.data[i];
        if (node->kind == ZC_COMPONENTS || node->kind == ZC_PAIRS_APART)
            return node->subgraph;
    }
    return NULL;
}

static uint8_t truth_of(const uint8_t *truths, zc_formula formula) {
    const uint8_t truth = truths[zc_node_index(formula)];
    return truth == UNKNOWN ? UNKNOWN : truth ^ zc_is_negated(formula);
}

static uint8_t truth_of_gate(const uint8_t *truths, const zc_formula_node *gate) {
    int64_t sum = 0;
    for (uint32_t i = 0; i < gate->count; i++) {
        if (truth_of(truths, gate->operands[i]) == UNKNOWN)
            return UNKNOWN;
        sum += truth_of(truths, gate->operands[i]) * zc_operand_weight(gate, i);
    }
    return gate->kind == ZC_ALL ? sum == gate->count
                                : zc_allows(gate->allowed, gate->allowed_count, sum);
}

// A new array, by node.
static uint8_t *evaluate(zc_context *ctx, const zc_model *model, zc_set solution) {
    const zc_formulas *formulas = model->formulas;
    bool *is_chosen = ZC_NEW(ctx, bool, model->universe.named_count);
    for (uint32_t i = 0; i < solution.count && solution.items[i] < model->universe.named_count; i++)
        is_chosen[solution.items[i]] = true;
    uint8_t *truths = ZC_NEW(ctx, uint8_t, formulas->nodes.count);
    truths[0] = HOLDS;
    for (size_t i = 1; i < formulas->nodes.count; i++) {
        const zc_formula_node *node = &formulas->nodes.data[i];
        if (node->kind == ZC_CHOSEN && node->item < model->universe.named_count)
            truths[i] = is_chosen[node->item];
        else
            truths[i] = zc_is_gate(node) ? truth_of_gate(truths, node) : UNKNOWN;
    }
    zc_free(ctx, is_chosen);
    return truths;
}

static bool is_known(const uint8_t *truths, const zc_subgraph *subgraph) {
    bool known = true;
    for (uint32_t e = 0; e < subgraph->graph->edge_count; e++)
        known &= truth_of(truths, subgraph->edges[e]) != UNKNOWN;
    for (uint32_t v = 0; v < subgraph->graph->vertex_count; v++)
        known &= truth_of(truths, zc_vertex_present(subgraph, v)) != UNKNOWN;
    return known;
}

static uint32_t *number_components(zc_context *ctx, const uint8_t *truths,
                                   const zc_subgraph *subgraph) {
    const zc_graph *graph = subgraph->graph;
    uint32_t *component_of = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        component_of[v] = ZC_NONE;
    zc_indexes stack = {0};
    for (uint32_t start = 0, count = 0; start < graph->vertex_count; start++) {
        ZC_PUSH(ctx, stack, start);
        while (stack.count) {
            const uint32_t v = stack.data[--stack.count];
            if (component_of[v] != ZC_NONE || !truth_of(truths, zc_vertex_present(subgraph, v)))
                continue;
            component_of[v] = count;
            const uint32_t *edges = zc_list(&graph->incident, v);
            for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++)
                if (truth_of(truths, subgraph->edges[edges[i]]))
                    ZC_PUSH(ctx, stack, zc_other_end(graph, edges[i], v));
        }
        count += component_of[start] == count;
    }
    zc_free(ctx, stack.data);
    return component_of;
}

uint32_t *zc_solution_components(zc_context *ctx, const zc_model *model, zc_set solution) {
    const zc_subgraph *subgraph = divided_subgraph(model->formulas);
    if (!subgraph)
        return NULL;
    uint8_t *truths = evaluate(ctx, model, solution);
    uint32_t *component_of =
        is_known(truths, subgraph) ? number_components(ctx, truths, subgraph) : NULL;
    zc_free(ctx, truths);
    return component_of;
}
