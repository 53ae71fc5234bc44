// Gives an indicator to each condition that is no literal, and to each edge that is always there.
#include "runtime/model/rewrite.h"
#include "runtime/presolve/indicators.h"

typedef struct indication {
    zc_model *model;
    zc_interner conditions;
    zc_formula_list indicators; // by the number of the condition
    zc_formula_list definitions;
} indication;

static bool is_literal(const zc_formulas *formulas, zc_formula condition) {
    const zc_formula_kind kind = zc_node_of(formulas, condition)->kind;
    return kind == ZC_CHOSEN || kind == ZC_CONSTANT;
}

static bool is_constant_edge(const zc_graph *graph, const zc_formula *edges,
                             const zc_formula *vertices, uint32_t edge) {
    const zc_edge ends = graph->edges[edge];
    return edges[edge] == ZC_TRUE &&
           (!vertices || (vertices[ends.u] == ZC_TRUE && vertices[ends.v] == ZC_TRUE));
}

static bool needs_indicators(const zc_formulas *formulas, const zc_subgraph *subgraph) {
    for (uint32_t e = 0; e < subgraph->graph->edge_count; e++)
        if (!is_literal(formulas, subgraph->edges[e]) ||
            is_constant_edge(subgraph->graph, subgraph->edges, subgraph->vertices, e))
            return true;
    for (uint32_t v = 0; v < subgraph->graph->vertex_count; v++)
        if (!is_literal(formulas, zc_vertex_present(subgraph, v)))
            return true;
    return false;
}

static zc_formula define(zc_context *ctx, indication *in, zc_formula condition) {
    const zc_formula indicator = zc_new_indicator(ctx, in->model);
    ZC_PUSH(ctx, in->definitions, zc_iff(ctx, in->model->formulas, indicator, condition));
    return indicator;
}

static zc_formula as_literal(zc_context *ctx, indication *in, zc_formula condition) {
    if (is_literal(in->model->formulas, condition))
        return condition;
    const zc_formula positive = zc_positive(condition);
    const uint32_t number = zc_intern(ctx, &in->conditions, &positive, sizeof positive);
    if (number == in->indicators.count)
        ZC_PUSH(ctx, in->indicators, define(ctx, in, condition) ^ zc_is_negated(condition));
    return in->indicators.data[number] ^ zc_is_negated(condition);
}

static void indicate(zc_context *ctx, void *argument, zc_conditions conditions) {
    indication *in = argument;
    const zc_graph *graph = conditions.original->graph;
    for (uint32_t v = 0; conditions.vertices && v < graph->vertex_count; v++)
        conditions.vertices[v] = as_literal(ctx, in, conditions.vertices[v]);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        conditions.edges[e] = is_constant_edge(graph, conditions.edges, conditions.vertices, e)
                                  ? define(ctx, in, ZC_TRUE)
                                  : as_literal(ctx, in, conditions.edges[e]);
}

bool zc_indicate_conditions(zc_context *ctx, zc_model *model) {
    zc_formulas *formulas = model->formulas;
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, formulas, &model->constraint, 1);
    bool needed = false;
    for (size_t i = 0; !needed && i < cone.subgraphs.count; i++)
        needed = needs_indicators(formulas, formulas->subgraphs.data[cone.subgraphs.data[i]]);
    zc_cone_free(ctx, &cone);
    if (!needed)
        return false;

    indication in = {.model = model};
    const zc_formula rewritten =
        zc_rewrite(ctx, &(zc_rewriter){formulas, formulas, &in, NULL, indicate}, model->constraint);
    ZC_PUSH(ctx, in.definitions, rewritten);
    model->constraint = zc_all(ctx, formulas, in.definitions.data, in.definitions.count);
    zc_interner_free(ctx, &in.conditions);
    zc_free(ctx, in.indicators.data);
    zc_free(ctx, in.definitions.data);
    return true;
}
