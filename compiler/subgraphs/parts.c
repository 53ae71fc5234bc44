// Finds a subgraph's vertices by name, and lists its vertices and edges.
#include "compiler/expand/expander.h"

#include <string.h>

zc_on_subgraph zc_on(const zc_expander *ex, const zc_subgraph_view *view) {
    return (zc_on_subgraph){ex->ctx, ex->program->model.formulas, view->subgraph};
}

uint32_t zc_graph_vertex_count(const zc_expander *ex) {
    return ex->network ? ex->network->graph->vertex_count : 0;
}

uint32_t zc_find_subgraph_vertex(zc_expander *ex, const zc_subgraph_view *view, zc_value name) {
    uint32_t vertex = ex->network ? zc_find_vertex(ex, ex->network, name) : ZC_NONE;
    if (vertex != ZC_NONE)
        return vertex;
    uint32_t number = zc_find_name(ex, &ex->subgraphs.further_keys, name);
    for (uint32_t first = 0, end = view->further_count; first < end;) {
        uint32_t middle = first + (end - first) / 2;
        if (view->further[middle] == number)
            return zc_graph_vertex_count(ex) + middle;
        if (view->further[middle] < number)
            first = middle + 1;
        else
            end = middle;
    }
    return ZC_NONE;
}

zc_value zc_subgraph_vertex_name(const zc_expander *ex, const zc_subgraph_view *view,
                                 uint32_t vertex) {
    uint32_t first = zc_graph_vertex_count(ex);
    return vertex < first ? zc_vertex_name(ex->network, vertex)
                          : ex->subgraphs.further_names.data[view->further[vertex - first]];
}

uint32_t zc_need_subgraph_vertex(zc_expander *ex, const zc_subgraph_view *view, zc_value name) {
    uint32_t vertex = zc_find_subgraph_vertex(ex, view, name);
    if (vertex != ZC_NONE)
        return vertex;
    if (zc_is_edge(name))
        zc_expected(ex, "a vertex", name, "subgraph(...) makes a subgraph of a list of edges");
    if (ex->network && view->further_count == 0)
        return zc_need_vertex(ex, ex->network, name);
    zc_check_vertex_name(ex, name);
    size_t base = ex->stack.count;
    for (uint32_t v = 0; v < view->subgraph->graph->vertex_count; v++)
        zc_push_value(ex, zc_subgraph_vertex_name(ex, view, v));
    ZC_FAULT(ex, zc_hint_among(ex, zc_pop_list(ex, base), name), "the subgraph has no vertex %s",
             zc_show_value(ex, name));
}

static zc_value list_vertices(zc_expander *ex, const zc_subgraph_view *view) {
    const zc_subgraph *subgraph = view->subgraph;
    if (ex->network && !subgraph->vertices && view->further_count == 0)
        return ex->network->vertices;
    zc_list_draft list = zc_start_list(ex);
    list.is_conditional = subgraph->vertices != NULL;
    zc_spend(ex, subgraph->graph->vertex_count);
    for (uint32_t v = 0; v < subgraph->graph->vertex_count; v++)
        if (zc_vertex_present(subgraph, v) != ZC_FALSE)
            zc_add_entry(ex, &list, zc_subgraph_vertex_name(ex, view, v),
                         zc_vertex_present(subgraph, v));
    return zc_finish_list(ex, &list);
}

static zc_formula presence_of(zc_expander *ex, const zc_subgraph_view *view,
                              zc_possible_entry edge) {
    const zc_formula *vertices = view->subgraph->vertices;
    if (!vertices)
        return edge.condition;
    const zc_formula conditions[] = {
        edge.condition, vertices[zc_find_subgraph_vertex(ex, view, zc_edge_end(edge.value, 0))],
        vertices[zc_find_subgraph_vertex(ex, view, zc_edge_end(edge.value, 1))]};
    return zc_all(ex->ctx, ex->program->model.formulas, conditions, ZC_LENGTH(conditions));
}

// The edges that are present; or else those that are left out, whatever their ends.
static zc_value list_edges(zc_expander *ex, const zc_subgraph_view *view, bool are_present) {
    uint32_t of_graph = view->graph_edges ? ex->network->graph->edge_count : 0;
    uint32_t count = of_graph + view->other_edges.count;
    zc_list_draft list = zc_start_list(ex);
    list.is_conditional = true;
    zc_spend(ex, count);
    for (uint32_t i = 0; i < count; i++) {
        zc_possible_entry edge =
            i < of_graph ? (zc_possible_entry){zc_edge_value(ex->network, i), view->graph_edges[i]}
                         : zc_possible_entry_of(ex, view->other_edges, i - of_graph);
        zc_formula condition = are_present ? presence_of(ex, view, edge) : zc_not(edge.condition);
        if (condition != ZC_FALSE)
            zc_add_entry(ex, &list, edge.value, condition);
    }
    return zc_finish_list(ex, &list);
}

bool zc_find_subgraph_field(zc_expander *ex, zc_subgraph_view *view, const char *field,
                            zc_value *value) {
    if (strcmp(field, "directed") == 0) {
        *value = zc_boolean_value(view->subgraph->directed);
        return true;
    }
    zc_value *list = strcmp(field, "vertices") == 0   ? &view->vertices
                     : strcmp(field, "edges") == 0    ? &view->edges
                     : strcmp(field, "left_out") == 0 ? &view->left_out
                                                      : NULL;
    if (!list)
        return false;
    if (!list->sequence) {
        *list = list == &view->vertices ? list_vertices(ex, view)
                                        : list_edges(ex, view, list == &view->edges);
        zc_keep(ex);
    }
    *value = *list;
    return true;
}
