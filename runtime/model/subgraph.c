// Subgraphs are shared as formulas are, by a key that spells out their contents. So two spellings
// of one subgraph give the same atoms, and its constraints can share their state.
#include "runtime/model/subgraph.h"

// The edge's own condition, less what its ends already say.
static zc_formula own_condition(const zc_subgraph *draft, uint32_t edge) {
    const zc_formula own = draft->edges[edge];
    const zc_formula u = zc_vertex_present(draft, draft->graph->edges[edge].u);
    const zc_formula v = zc_vertex_present(draft, draft->graph->edges[edge].v);
    if (u == ZC_FALSE || v == ZC_FALSE || u == zc_not(v) || own == zc_not(u) || own == zc_not(v))
        return ZC_FALSE;
    return own == u || own == v ? ZC_TRUE : own;
}

// Three words for the whole, three for each edge, and then the conditions of the vertices.
static zc_indexes spell_key(zc_context *ctx, const zc_subgraph *draft) {
    const zc_graph *graph = draft->graph;
    zc_indexes key = {0};
    ZC_PUSH(ctx, key, graph->vertex_count);
    ZC_PUSH(ctx, key, draft->directed);
    ZC_PUSH(ctx, key, draft->vertices != NULL);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        const zc_formula condition = own_condition(draft, e);
        if (condition == ZC_FALSE)
            continue;
        const zc_edge edge = graph->edges[e];
        ZC_PUSH(ctx, key, draft->directed ? edge.u : ZC_MIN(edge.u, edge.v));
        ZC_PUSH(ctx, key, draft->directed ? edge.v : ZC_MAX(edge.u, edge.v));
        ZC_PUSH(ctx, key, condition);
    }
    for (uint32_t v = 0; draft->vertices && v < graph->vertex_count; v++)
        ZC_PUSH(ctx, key, draft->vertices[v]);
    return key;
}

static zc_subgraph *copy_subgraph(zc_context *ctx, const zc_subgraph *draft, uint32_t number) {
    const zc_graph *graph = draft->graph;
    zc_edge *edges = ZC_NEW_UNSET(ctx, zc_edge, graph->edge_count);
    zc_formula *conditions = ZC_NEW_UNSET(ctx, zc_formula, graph->edge_count);
    uint32_t edge_count = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        const zc_formula condition = own_condition(draft, e);
        if (condition == ZC_FALSE)
            continue;
        edges[edge_count] = graph->edges[e];
        conditions[edge_count++] = condition;
    }
    zc_subgraph *copy = zc_copy(ctx, draft, 1, sizeof *draft);
    copy->graph = zc_graph_new(ctx, graph->vertex_count, edges, edge_count);
    copy->edges = conditions;
    if (draft->vertices)
        copy->vertices = zc_copy(ctx, draft->vertices, graph->vertex_count, sizeof(zc_formula));
    copy->number = number;
    zc_free(ctx, edges);
    return copy;
}

const zc_subgraph *zc_subgraph_of(zc_context *ctx, zc_formulas *formulas,
                                  const zc_subgraph *draft) {
    zc_indexes key = spell_key(ctx, draft);
    const uint32_t number =
        zc_intern(ctx, &formulas->subgraph_keys, key.data, key.count * sizeof *key.data);
    zc_free(ctx, key.data);
    if (number == formulas->subgraphs.count) {
        zc_subgraph *copy = copy_subgraph(ctx, draft, number);
        ZC_PUSH(ctx, formulas->subgraphs, copy);
    }
    return formulas->subgraphs.data[number];
}

void zc_subgraph_free(zc_context *ctx, zc_subgraph *subgraph) {
    zc_graph_free(ctx, (zc_graph *)subgraph->graph);
    zc_free(ctx, subgraph->edges);
    zc_free(ctx, subgraph->vertices);
    zc_free(ctx, subgraph);
}

zc_formula zc_edge_present(zc_context *ctx, zc_formulas *formulas, const zc_subgraph *subgraph,
                           uint32_t edge) {
    if (!subgraph->vertices)
        return subgraph->edges[edge];
    const zc_edge ends = subgraph->graph->edges[edge];
    const zc_formula conditions[] = {subgraph->edges[edge], subgraph->vertices[ends.u],
                                     subgraph->vertices[ends.v]};
    return zc_all(ctx, formulas, conditions, ZC_LENGTH(conditions));
}

zc_formula zc_degree_within(zc_context *ctx, zc_formulas *formulas, const zc_subgraph *subgraph,
                            uint32_t vertex, zc_edges_at which, const zc_interval *allowed,
                            size_t allowed_count) {
    const zc_graph *graph = subgraph->graph;
    zc_formula_list edges = {0};
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, vertex); i++) {
        const uint32_t edge = zc_list(&graph->incident, vertex)[i];
        const zc_edges_at side = graph->edges[edge].u == vertex ? ZC_OUTGOING : ZC_INCOMING;
        if (which == ZC_INCIDENT || which == side)
            ZC_PUSH(ctx, edges, zc_edge_present(ctx, formulas, subgraph, edge));
    }
    const zc_formula formula =
        zc_counter(ctx, formulas, edges.data, NULL, edges.count, allowed, allowed_count);
    zc_free(ctx, edges.data);
    return formula;
}

zc_formula zc_degree_among(zc_context *ctx, zc_formulas *formulas, const zc_subgraph *subgraph,
                           uint32_t vertex, zc_degrees degrees) {
    zc_interval allowed[3];
    size_t count = 0;
    for (int64_t degree = 0; degree <= 2; degree++)
        if (degrees >> degree & 1)
            allowed[count++] = (zc_interval){degree, degree};
    return zc_degree_within(ctx, formulas, subgraph, vertex, ZC_INCIDENT, allowed, count);
}

uint32_t *zc_edges_by_item(zc_context *ctx, const zc_formulas *formulas,
                           const zc_subgraph *subgraph, uint32_t item_count) {
    if (!subgraph || subgraph->vertices)
        return NULL;
    uint32_t *edge_of = ZC_NEW_UNSET(ctx, uint32_t, item_count);
    for (uint32_t item = 0; item < item_count; item++)
        edge_of[item] = ZC_NONE;
    for (uint32_t e = 0; e < subgraph->graph->edge_count; e++) {
        const zc_formula_node *node = zc_node_of(formulas, subgraph->edges[e]);
        if (node->kind != ZC_CHOSEN || zc_is_negated(subgraph->edges[e]) ||
            edge_of[node->item] != ZC_NONE) {
            zc_free(ctx, edge_of);
            return NULL;
        }
        edge_of[node->item] = e;
    }
    return edge_of;
}

bool zc_has_item_for_each_edge(zc_context *ctx, const zc_formulas *formulas,
                               const zc_subgraph *subgraph) {
    uint32_t *edge_of =
        zc_edges_by_item(ctx, formulas, subgraph, (uint32_t)formulas->of_item.count);
    const bool answered = edge_of != NULL;
    zc_free(ctx, edge_of);
    return answered;
}

bool zc_has_edge_conditions(const zc_subgraph *subgraph) {
    for (uint32_t e = 0; e < subgraph->graph->edge_count; e++)
        if (subgraph->edges[e] != ZC_TRUE)
            return true;
    return false;
}
