// Makes subgraphs. The edges of the program's graph come first and keep their order, however they
// were listed, so that two spellings of one subgraph are the same to the model.
#include "compiler/expand/expander.h"

static zc_formula *filled(zc_expander *ex, uint32_t count, zc_formula condition) {
    zc_formula *conditions = ZC_MAKE(ex, zc_formula, count);
    for (uint32_t i = 0; i < count; i++)
        conditions[i] = condition;
    return conditions;
}

static void add_case(zc_expander *ex, zc_formula *condition, zc_formula another) {
    *condition = zc_not(zc_both(ex, zc_not(*condition), zc_not(another)));
}

static zc_subgraph_view *new_view(zc_expander *ex) {
    zc_subgraph_view *view = ZC_MAKE(ex, zc_subgraph_view, 1);
    view->other_edges = zc_sequence_of(ex, ZC_VALUE_LIST, NULL, 0);
    zc_keep(ex);
    return view;
}

static const zc_name *further_names(zc_expander *ex, const zc_subgraph_view *view) {
    zc_name *names = ZC_MAKE(ex, zc_name, view->further_count);
    for (uint32_t i = 0; i < view->further_count; i++)
        zc_value_to_name(ex, ex->subgraphs.further_names.data[view->further[i]], &names[i]);
    return names;
}

// Puts the view's other edges after those that the draft has.
static void append_other_edges(zc_expander *ex, const zc_subgraph_view *view, zc_graph *graph,
                               zc_subgraph *draft) {
    uint32_t first = graph->edge_count;
    graph->edge_count += view->other_edges.count;
    zc_edge *ends = ZC_MAKE(ex, zc_edge, graph->edge_count);
    zc_formula *conditions = ZC_MAKE(ex, zc_formula, graph->edge_count);
    for (uint32_t e = 0; e < first; e++) {
        ends[e] = graph->edges[e];
        conditions[e] = draft->edges[e];
    }
    for (uint32_t e = first; e < graph->edge_count; e++) {
        zc_possible_entry edge = zc_possible_entry_of(ex, view->other_edges, e - first);
        ends[e] = (zc_edge){zc_find_subgraph_vertex(ex, view, zc_edge_end(edge.value, 0)),
                            zc_find_subgraph_vertex(ex, view, zc_edge_end(edge.value, 1))};
        conditions[e] = edge.condition;
    }
    graph->edges = ends;
    draft->edges = conditions;
}

// Gives the view, which has its edges and its further vertices, the model's subgraph.
static zc_subgraph_view *finish(zc_expander *ex, zc_subgraph_view *view, const zc_formula *vertices,
                                bool directed) {
    zc_graph graph = {.vertex_count = zc_graph_vertex_count(ex) + view->further_count};
    zc_subgraph draft = {.graph = &graph,
                         .directed = directed,
                         .edges = view->graph_edges,
                         .vertices = vertices,
                         .further_names = further_names(ex, view)};
    if (view->graph_edges) {
        graph.edges = ex->network->graph->edges;
        graph.edge_count = ex->network->graph->edge_count;
    }
    if (view->other_edges.count)
        append_other_edges(ex, view, &graph, &draft);
    zc_spend(ex, (uint64_t)graph.vertex_count + graph.edge_count);
    view->subgraph = zc_subgraph_of(ex->ctx, ex->program->model.formulas, &draft);
    return view;
}

static zc_subgraph_view *chosen_subgraph(zc_expander *ex) {
    const zc_graph *graph = ex->network->graph;
    zc_formula *edges = filled(ex, graph->edge_count, ZC_TRUE);
    for (uint32_t e = 0; zc_edges_are_items(ex) && e < graph->edge_count; e++)
        edges[e] = zc_edge_chosen(ex, e);
    zc_formula *vertices =
        zc_vertices_are_items(ex) ? ZC_MAKE(ex, zc_formula, graph->vertex_count) : NULL;
    for (uint32_t v = 0; vertices && v < graph->vertex_count; v++)
        vertices[v] = zc_vertex_chosen(ex, v);
    zc_subgraph_view *view = new_view(ex);
    view->graph_edges = edges;
    return finish(ex, view, vertices, ex->network->directed);
}

zc_subgraph_view *zc_default_view(zc_expander *ex) {
    zc_need_items(ex);
    if (!ex->subgraphs.chosen && (zc_edges_are_items(ex) || zc_vertices_are_items(ex)))
        ex->subgraphs.chosen = chosen_subgraph(ex);
    return ex->subgraphs.chosen;
}

const zc_subgraph *zc_default_subgraph(zc_expander *ex) {
    const zc_subgraph_view *view = zc_default_view(ex);
    return view ? view->subgraph : NULL;
}

// Notes the vertex among the `mentioned` ones if the program's graph lacks it.
static void mention(zc_expander *ex, zc_value name) {
    zc_subgraph_store *store = &ex->subgraphs;
    if (ex->network && zc_find_vertex(ex, ex->network, name) != ZC_NONE)
        return;
    zc_check_vertex_name(ex, name);
    uint32_t number = zc_add_name(ex, &store->further_keys, name);
    if (number == store->further_names.count)
        ZC_PUSH(ex->ctx, store->further_names, name);
    ZC_PUSH(ex->ctx, store->mentioned, number);
}

static uint32_t length_of(zc_expander *ex, zc_value list, const char *wanted) {
    if (!zc_is_list(list) && !zc_is_conditional(list))
        zc_expected(ex, wanted, list,
                    list.kind == ZC_VALUE_GRAPH || list.kind == ZC_VALUE_SUBGRAPH
                        ? "its lists are g.vertices and g.edges"
                        : "write [...] around one");
    zc_refuse_component(ex, list);
    return zc_possible_length(ex, list);
}

// An empty list is as the program's graph is.
static bool is_directed(zc_expander *ex, zc_value edges, uint32_t count) {
    bool directed = count == 0 && ex->network && ex->network->directed;
    for (uint32_t i = 0; i < count; i++) {
        zc_value edge = zc_entry(ex, edges, i);
        if (!zc_is_edge(edge))
            zc_expected(ex, "an edge", edge, "for a list of vertices, write induced(...)");
        directed |= edge.is_arc;
    }
    return directed;
}

static void add_other_edge(zc_expander *ex, zc_list_draft *others, zc_possible_entry edge,
                           bool directed) {
    zc_value ends[] = {zc_edge_end(edge.value, 0), zc_edge_end(edge.value, 1)};
    mention(ex, ends[0]);
    mention(ex, ends[1]);
    if (zc_value_equal(ex, ends[0], ends[1])) {
        zc_caution(ex, "dropped a self-loop");
    } else if (directed == edge.value.is_arc) {
        zc_add_entry(ex, others, edge.value, edge.condition);
    } else {
        zc_add_entry(ex, others, zc_pair_value(ex, ends[0], ends[1], true), edge.condition);
        zc_add_entry(ex, others, zc_pair_value(ex, ends[1], ends[0], true), edge.condition);
    }
}

// Sorts the edges into those of the program's graph and the others. Returns whether they are arcs.
static bool take_edges(zc_expander *ex, zc_subgraph_view *view, zc_value edges) {
    uint32_t count = length_of(ex, edges, "a list of edges");
    bool directed = is_directed(ex, edges, count);
    zc_formula *graph_edges = NULL;
    zc_list_draft others = zc_start_list(ex);
    others.is_conditional = true;
    for (uint32_t i = 0; i < count; i++) {
        zc_possible_entry edge = zc_possible_entry_of(ex, edges, i);
        if (edge.value.kind != ZC_VALUE_EDGE || edge.value.network != ex->network ||
            edge.value.is_arc != directed) {
            add_other_edge(ex, &others, edge, directed);
            continue;
        }
        if (!graph_edges)
            graph_edges = filled(ex, ex->network->graph->edge_count, ZC_FALSE);
        add_case(ex, &graph_edges[edge.value.count], edge.condition);
    }
    view->graph_edges = graph_edges;
    view->other_edges = zc_finish_list(ex, &others);
    return directed;
}

static const zc_formula *vertex_conditions(zc_expander *ex, const zc_subgraph_view *view,
                                           zc_value vertices) {
    zc_formula *conditions = filled(ex, zc_graph_vertex_count(ex) + view->further_count, ZC_FALSE);
    for (uint32_t i = 0, count = zc_possible_length(ex, vertices); i < count; i++) {
        zc_possible_entry vertex = zc_possible_entry_of(ex, vertices, i);
        add_case(ex, &conditions[zc_need_subgraph_vertex(ex, view, vertex.value)],
                 vertex.condition);
    }
    return conditions;
}

zc_subgraph_view *zc_listed_subgraph(zc_expander *ex, const zc_value *vertices, zc_value edges,
                                     zc_place edges_place) {
    if (ex->graph_statement || ex->graph_state != ZC_PENDING)
        zc_need_graph(ex);
    zc_indexes *mentioned = &ex->subgraphs.mentioned;
    mentioned->count = 0;
    ex->subgraphs.any_is_listed = true;
    zc_subgraph_view *view = new_view(ex);
    uint32_t count = vertices ? length_of(ex, *vertices, "a list of vertices") : 0;
    for (uint32_t i = 0; i < count; i++)
        mention(ex, zc_entry(ex, *vertices, i));
    ex->place = edges_place;
    bool directed = take_edges(ex, view, edges);
    if (mentioned->count) {
        view->further_count = (uint32_t)zc_sort_distinct(mentioned->data, mentioned->count);
        view->further = zc_arena_copy(ex->ctx, &ex->arena, mentioned->data, view->further_count,
                                      sizeof *view->further);
    }
    return finish(ex, view, vertices ? vertex_conditions(ex, view, *vertices) : NULL, directed);
}

zc_subgraph_view *zc_induced_subgraph(zc_expander *ex, zc_value vertices) {
    const zc_network *network = zc_need_graph(ex);
    length_of(ex, vertices, "a list of vertices");
    ex->subgraphs.any_is_listed = true;
    zc_subgraph_view *view = new_view(ex);
    view->graph_edges = filled(ex, network->graph->edge_count, ZC_TRUE);
    return finish(ex, view, vertex_conditions(ex, view, vertices), network->directed);
}

void zc_subgraph_store_free(zc_context *ctx, zc_subgraph_store *store) {
    zc_interner_free(ctx, &store->further_keys);
    zc_interner_free(ctx, &store->call_keys);
    zc_cone_free(ctx, &store->cone);
    zc_free(ctx, store->further_names.data);
    zc_free(ctx, store->call_results.data);
    zc_free(ctx, store->mentioned.data);
}
