// The built-in names that make subgraphs, and the constraints and terms on them. Each of those
// takes a subgraph as an optional first argument.
#include "compiler/builtins/builtins.h"

static zc_subgraph_view *default_view(zc_expander *ex, const zc_call *call) {
    zc_need_graph(ex);
    zc_subgraph_view *view = zc_default_view(ex);
    if (!view)
        ZC_FAULT(ex, "choose edges or vertices too, or give a subgraph as the first argument",
                 "%s(%s) is about chosen edges or vertices, but the items are neither",
                 call->expression->binding->name, call->count ? "..." : "");
    return view;
}

static zc_value run_subgraph(zc_expander *ex, const zc_call *call) {
    if (call->count == 0)
        return zc_subgraph_value(default_view(ex, call));
    uint32_t last = call->count - 1;
    zc_value first = zc_argument(ex, call, 0);
    return zc_subgraph_value(zc_listed_subgraph(ex, last ? &first : NULL, call->arguments[last],
                                                call->expression->parts[last].place));
}

static zc_value run_induced(zc_expander *ex, const zc_call *call) {
    return zc_subgraph_value(zc_induced_subgraph(ex, zc_argument(ex, call, 0)));
}

// A call, split into the subgraph that it speaks of and the other arguments.
typedef struct graph_call {
    const zc_call *whole;
    zc_subgraph_view *view;
    zc_on_subgraph on;
    uint32_t first, count; // of the other arguments
} graph_call;

static const char *advice_on_subgraph(const zc_expander *ex, zc_value found) {
    if (zc_is_component(ex, found))
        return zc_advice_on_conditional(ex, found);
    if (zc_is_list(found) || zc_is_conditional(found))
        return "write subgraph(...) around edges, or induced(...) around vertices";
    if (found.kind == ZC_VALUE_GRAPH)
        return "write subgraph(e for e in g.edges if ...)";
    return "several vertices stand in one list, as in [a, b]";
}

// With a subgraph, the function takes its most arguments.
static graph_call split(zc_expander *ex, const zc_call *call) {
    const zc_builtin *builtin = call->expression->binding->builtin;
    bool has_subgraph = call->count && call->arguments[0].kind == ZC_VALUE_SUBGRAPH;
    bool wants_subgraph = call->count == builtin->most_arguments ||
                          (call->count && call->arguments[0].kind == ZC_VALUE_GRAPH);
    if (wants_subgraph && !has_subgraph) {
        zc_value found = zc_argument(ex, call, 0);
        zc_expected(ex, "a subgraph", found, advice_on_subgraph(ex, found));
    }
    uint32_t count = call->count - has_subgraph;
    if (count < builtin->least_arguments)
        ZC_FAULT(ex, NULL, "'%s' takes %u argument%s after a subgraph, but is given %u",
                 builtin->name, builtin->least_arguments, builtin->least_arguments > 1 ? "s" : "",
                 count);
    zc_subgraph_view *view = has_subgraph ? call->arguments[0].subgraph : default_view(ex, call);
    return (graph_call){call, view, zc_on(ex, view), has_subgraph, count};
}

static uint32_t vertex_argument(zc_expander *ex, graph_call call, uint32_t index) {
    return zc_need_subgraph_vertex(ex, call.view, zc_argument(ex, call.whole, call.first + index));
}

// A tuple would do for a list, but is more likely one vertex.
static zc_value vertex_list(zc_expander *ex, graph_call call, uint32_t index) {
    zc_value list = zc_argument(ex, call.whole, call.first + index);
    if (!zc_is_list(list) && zc_find_subgraph_vertex(ex, call.view, list) != ZC_NONE)
        zc_expected(ex, "a list of vertices", list, "write [...] around them");
    return list;
}

static void expect_directions(zc_expander *ex, graph_call call) {
    const zc_subgraph *subgraph = call.view->subgraph;
    if (!subgraph->directed && subgraph->graph->edge_count)
        zc_warn_of_undirected(ex, call.whole);
}

static zc_value count_edges_at(zc_expander *ex, const zc_call *whole, zc_edges_at which) {
    graph_call call = split(ex, whole);
    const zc_subgraph *subgraph = call.view->subgraph;
    if (which != ZC_INCIDENT)
        expect_directions(ex, call);
    uint32_t vertex = vertex_argument(ex, call, 0);
    const zc_lists *incident = &subgraph->graph->incident;
    size_t base = ex->addends.count;
    zc_spend(ex, zc_list_length(incident, vertex));
    for (uint32_t i = 0; i < zc_list_length(incident, vertex); i++) {
        uint32_t edge = zc_list(incident, vertex)[i];
        if (!subgraph->directed || zc_is_edge_at(subgraph->graph->edges[edge], vertex, which))
            zc_push_addend(ex, zc_edge_present(ex->ctx, call.on.formulas, subgraph, edge),
                           zc_integer_value(1));
    }
    return zc_pop_term(ex, base);
}

static zc_value run_degree(zc_expander *ex, const zc_call *call) {
    return count_edges_at(ex, call, ZC_INCIDENT);
}

static zc_value run_indegree(zc_expander *ex, const zc_call *call) {
    return count_edges_at(ex, call, ZC_INCOMING);
}

static zc_value run_outdegree(zc_expander *ex, const zc_call *call) {
    return count_edges_at(ex, call, ZC_OUTGOING);
}

static zc_value run_connected(zc_expander *ex, const zc_call *whole) {
    graph_call call = split(ex, whole);
    return call.count ? zc_all_joined(ex, call.view, vertex_list(ex, call, 0))
                      : zc_constraint_value(zc_connected(call.on));
}

static zc_value run_separated(zc_expander *ex, const zc_call *whole) {
    graph_call call = split(ex, whole);
    return zc_all_separated(ex, call.view, vertex_list(ex, call, 0));
}

static zc_value run_reaches(zc_expander *ex, const zc_call *whole) {
    graph_call call = split(ex, whole);
    uint32_t source = vertex_argument(ex, call, 0);
    return zc_all_reached(ex, call.view, source, vertex_list(ex, call, 1));
}

static zc_value run_components(zc_expander *ex, const zc_call *call) {
    return zc_component_term(ex, split(ex, call).view, ZC_TRUE);
}

static zc_value run_acyclic(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_acyclic(split(ex, call).on));
}

static zc_value run_dag(zc_expander *ex, const zc_call *whole) {
    graph_call call = split(ex, whole);
    expect_directions(ex, call);
    return zc_constraint_value(zc_dag(call.on));
}

static zc_value run_strongly_connected(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_strongly_connected(split(ex, call).on));
}

// A directed path or cycle has a constraint at each vertex.
static graph_call split_for_shape(zc_expander *ex, const zc_call *whole) {
    graph_call call = split(ex, whole);
    if (call.on.subgraph->directed)
        zc_spend(ex, call.on.subgraph->graph->edge_count);
    return call;
}

static zc_value run_cycle(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_cycle(split_for_shape(ex, call).on));
}

// Whether a vertex occurs twice, other than in two neighbouring places of one group.
static bool recurs(zc_expander *ex, const uint32_t *vertices, size_t count, size_t group_size) {
    ex->indexes.count = 0;
    for (size_t i = 0; i < count; i++)
        if (i % group_size == 0 || vertices[i] != vertices[i - 1])
            ZC_PUSH(ex->ctx, ex->indexes, vertices[i]);
    return count && zc_sort_distinct(ex->indexes.data, ex->indexes.count) < ex->indexes.count;
}

static zc_formula path_along(zc_expander *ex, graph_call call) {
    zc_value list = vertex_list(ex, call, 0);
    uint32_t count = zc_walk_length(ex, list);
    if (count == 0)
        ZC_FAULT(ex, NULL, "'path' needs a list that is not empty");
    uint32_t *waypoints = ZC_MAKE(ex, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        waypoints[i] = zc_need_subgraph_vertex(ex, call.view, zc_entry(ex, list, i));
    if (recurs(ex, waypoints, count, count))
        zc_caution(ex, "a vertex is listed twice, but a path visits it only once");
    return zc_path_along(call.on, waypoints, count);
}

static zc_value run_path(zc_expander *ex, const zc_call *whole) {
    graph_call call = split_for_shape(ex, whole);
    if (call.count < 2)
        return zc_constraint_value(call.count ? path_along(ex, call) : zc_any_path(call.on));
    uint32_t ends[2];
    for (uint32_t i = 0; i < 2; i++)
        ends[i] = vertex_argument(ex, call, i);
    return zc_constraint_value(zc_paths(call.on, ends, 1));
}

static zc_value run_paths(zc_expander *ex, const zc_call *whole) {
    graph_call call = split_for_shape(ex, whole);
    zc_value list = zc_argument(ex, whole, call.first);
    uint32_t count = zc_walk_length(ex, list);
    uint32_t *ends = ZC_MAKE(ex, uint32_t, 2 * (size_t)count);
    for (uint32_t i = 0; i < count; i++) {
        zc_value pair = zc_entry(ex, list, i);
        bool is_sequence = zc_is_list(pair) || pair.kind == ZC_VALUE_TUPLE;
        if (!is_sequence || zc_walk_length(ex, pair) != 2)
            zc_expected(ex, "the two ends of a path", pair, "write paths([(a, b), (c, d)])");
        for (uint32_t k = 0; k < 2; k++)
            ends[2 * i + k] = zc_need_subgraph_vertex(ex, call.view, zc_entry(ex, pair, k));
    }
    if (recurs(ex, ends, 2 * (size_t)count, 2))
        zc_caution(ex, "two of these paths share an end, so they cannot be disjoint");
    return zc_constraint_value(zc_paths(call.on, ends, count));
}

const zc_builtin zc_subgraph_builtins[] = {
    {"subgraph", run_subgraph, ZC_RECALLED, 0, 2},
    {"induced", run_induced, ZC_RECALLED, 1, 1},
    {"degree", run_degree, ZC_PLAIN_CALL, 1, 2},
    {"indegree", run_indegree, ZC_PLAIN_CALL, 1, 2},
    {"outdegree", run_outdegree, ZC_PLAIN_CALL, 1, 2},
    {"connected", run_connected, ZC_PLAIN_CALL, 0, 2},
    {"separated", run_separated, ZC_PLAIN_CALL, 1, 2},
    {"reaches", run_reaches, ZC_PLAIN_CALL, 2, 3},
    {"components", run_components, ZC_PLAIN_CALL, 0, 1},
    {"acyclic", run_acyclic, ZC_PLAIN_CALL, 0, 1},
    {"dag", run_dag, ZC_PLAIN_CALL, 0, 1},
    {"strongly_connected", run_strongly_connected, ZC_PLAIN_CALL, 0, 1},
    {"cycle", run_cycle, ZC_PLAIN_CALL, 0, 1},
    {"path", run_path, ZC_PLAIN_CALL, 0, 3},
    {"paths", run_paths, ZC_PLAIN_CALL, 1, 2},
    {0},
};
