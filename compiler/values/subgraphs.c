#include "compiler/expand/expander.h"

static const zc_formula *chosen_vertices(zc_expander *ex) {
    uint32_t count = ex->network->graph->vertex_count;
    zc_formula *conditions = ZC_MAKE(ex, zc_formula, count);
    for (uint32_t v = 0; v < count; v++)
        conditions[v] = zc_vertex_chosen(ex, v);
    return conditions;
}

const zc_subgraph *zc_default_subgraph(zc_expander *ex) {
    zc_model *model = &ex->program->model;
    zc_need_items(ex);
    bool of_edges = zc_edges_are_items(ex);
    bool of_vertices = zc_vertices_are_items(ex);
    if (model->subgraph || !(of_edges || of_vertices))
        return model->subgraph;
    const zc_graph *graph = ex->network->graph;
    zc_formula *edges = ZC_MAKE(ex, zc_formula, graph->edge_count);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        edges[e] = of_edges ? zc_edge_chosen(ex, e) : ZC_TRUE;
    const zc_subgraph draft = {.graph = graph,
                               .directed = ex->network->directed,
                               .edges = edges,
                               .vertices = of_vertices ? chosen_vertices(ex) : NULL};
    model->subgraph = zc_subgraph_of(ex->ctx, model->formulas, &draft);
    return model->subgraph;
}

zc_on_subgraph zc_on(const zc_expander *ex, const zc_subgraph *subgraph) {
    return (zc_on_subgraph){ex->ctx, ex->program->model.formulas, subgraph};
}
