// The built-in names that make graphs and boards, and look into the program's graph.
#include "compiler/builtins/builtins.h"

static zc_value size_argument(zc_expander *ex, const zc_call *call, uint32_t index, int least) {
    zc_value size = zc_argument(ex, call, index);
    if (!zc_is_integer(size) || zc_number_order(size, zc_integer_value(least)) < 0)
        zc_expected(ex, ZC_WORDS(ex, "an integer of at least %d", least), size, NULL);
    ex->place = call->expression->place;
    return size;
}

static zc_value run_grid(zc_expander *ex, const zc_call *call) {
    zc_value rows = size_argument(ex, call, 0, 1);
    return zc_graph_value(zc_grid_network(ex, rows, size_argument(ex, call, 1, 1)));
}

static zc_value run_complete(zc_expander *ex, const zc_call *call) {
    return zc_graph_value(zc_complete_network(ex, size_argument(ex, call, 0, 0)));
}

static zc_value run_read(zc_expander *ex, const zc_call *call) {
    // With -g, the format is that file's.
    zc_graph_format format = ex->options.graph_path ? ZC_FORMAT_AUTO : ex->options.graph_format;
    return zc_graph_from_file(ex, zc_path_of(ex, zc_argument(ex, call, 0)), format);
}

static zc_value run_directed(zc_expander *ex, const zc_call *call) {
    return zc_graph_value(zc_directed_network(ex, zc_as_network(ex, zc_argument(ex, call, 0))));
}

static zc_value run_undirected(zc_expander *ex, const zc_call *call) {
    return zc_graph_value(zc_undirected_network(ex, zc_as_network(ex, zc_argument(ex, call, 0))));
}

static zc_board_kind kind_argument(zc_expander *ex, const zc_call *call) {
    if (call->count < 2)
        return ZC_BOARD_ANY;
    zc_value name = zc_argument(ex, call, 1);
    zc_board_kind kind =
        name.kind == ZC_VALUE_STRING ? zc_board_kind_named(name.text) : ZC_BOARD_ANY;
    if (kind == ZC_BOARD_ANY)
        zc_expected(ex, "a kind of puzzle, such as \"slitherlink\", \"numberlink\" or \"masyu\"",
                    name, NULL);
    return kind;
}

static zc_value run_board(zc_expander *ex, const zc_call *call) {
    zc_board_kind kind = kind_argument(ex, call);
    zc_value source = zc_argument(ex, call, 0);
    if (source.kind == ZC_VALUE_BOARD && kind && source.board->board->kind != kind)
        return zc_board_as_kind(ex, source.board->board, kind);
    if (source.kind == ZC_VALUE_BOARD)
        return source;
    bool is_inline = source.kind == ZC_VALUE_STRING && zc_is_inline_board(source.text);
    return zc_board_from_file(ex, is_inline ? source.text : zc_path_of(ex, source), kind);
}

static zc_value run_vertices(zc_expander *ex, const zc_call *call) {
    (void)call;
    return zc_need_graph(ex)->vertices;
}

static zc_value run_edges(zc_expander *ex, const zc_call *call) {
    (void)call;
    return zc_edge_list(ex, zc_need_graph(ex));
}

static zc_value run_items(zc_expander *ex, const zc_call *call) {
    (void)call;
    zc_need_items(ex);
    return ex->items.list;
}

void zc_warn_of_undirected(zc_expander *ex, const zc_call *call) {
    zc_caution(ex, ZC_WORDS(ex,
                            "'%s' takes each undirected edge to lead both ways; "
                            "--directed or directed(...) makes arcs",
                            call->expression->binding->name));
}

static zc_value edges_at(zc_expander *ex, const zc_call *call, zc_edges_at which) {
    zc_network *network = zc_need_graph(ex);
    const zc_graph *graph = network->graph;
    if (which != ZC_INCIDENT && !network->directed && graph->edge_count)
        zc_warn_of_undirected(ex, call);
    uint32_t vertex = zc_need_vertex(ex, network, zc_argument(ex, call, 0));
    size_t base = ex->stack.count;
    zc_spend(ex, zc_list_length(&graph->incident, vertex));
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, vertex); i++) {
        uint32_t edge = zc_list(&graph->incident, vertex)[i];
        if (!network->directed || zc_is_edge_at(graph->edges[edge], vertex, which))
            zc_push_value(ex, zc_edge_value(network, edge));
    }
    return zc_pop_list(ex, base);
}

static zc_value run_incident(zc_expander *ex, const zc_call *call) {
    return edges_at(ex, call, ZC_INCIDENT);
}

static zc_value run_incoming(zc_expander *ex, const zc_call *call) {
    return edges_at(ex, call, ZC_INCOMING);
}

static zc_value run_outgoing(zc_expander *ex, const zc_call *call) {
    return edges_at(ex, call, ZC_OUTGOING);
}

// Each once, in the order of the vertices.
static zc_value run_neighbors(zc_expander *ex, const zc_call *call) {
    zc_network *network = zc_need_graph(ex);
    const zc_graph *graph = network->graph;
    uint32_t vertex = zc_need_vertex(ex, network, zc_argument(ex, call, 0));
    uint32_t degree = zc_list_length(&graph->incident, vertex);
    zc_spend(ex, degree);
    ZC_RESERVE(ex->ctx, ex->indexes, degree);
    for (uint32_t i = 0; i < degree; i++)
        ex->indexes.data[i] = zc_other_end(graph, zc_list(&graph->incident, vertex)[i], vertex);
    size_t base = ex->stack.count;
    for (size_t i = 0, count = zc_sort_distinct(ex->indexes.data, degree); i < count; i++)
        zc_push_value(ex, zc_vertex_name(network, ex->indexes.data[i]));
    return zc_pop_list(ex, base);
}

static zc_value run_adjacent(zc_expander *ex, const zc_call *call) {
    zc_network *network = zc_need_graph(ex);
    uint32_t u = zc_need_vertex(ex, network, zc_argument(ex, call, 0));
    uint32_t v = zc_need_vertex(ex, network, zc_argument(ex, call, 1));
    return zc_boolean_value(zc_find_edge(ex, network, u, v) != ZC_NONE ||
                            zc_find_edge(ex, network, v, u) != ZC_NONE);
}

static zc_value run_vertex(zc_expander *ex, const zc_call *call) {
    zc_network *network = zc_need_graph(ex);
    return zc_vertex_name(network, zc_need_labelled(ex, network, zc_argument(ex, call, 0)));
}

const zc_builtin zc_graph_builtins[] = {
    {"grid", run_grid, ZC_PLAIN_CALL, 2, 2},
    {"complete", run_complete, ZC_PLAIN_CALL, 1, 1},
    {"read", run_read, ZC_PLAIN_CALL, 1, 1},
    {"directed", run_directed, ZC_PLAIN_CALL, 1, 1},
    {"undirected", run_undirected, ZC_PLAIN_CALL, 1, 1},
    {"board", run_board, ZC_PLAIN_CALL, 1, 2},
    {"vertices", run_vertices, ZC_BARE_NAME, 0, 0},
    {"edges", run_edges, ZC_BARE_NAME, 0, 0},
    {"items", run_items, ZC_BARE_NAME, 0, 0},
    {"incident", run_incident, ZC_PLAIN_CALL, 1, 1},
    {"incoming", run_incoming, ZC_PLAIN_CALL, 1, 1},
    {"outgoing", run_outgoing, ZC_PLAIN_CALL, 1, 1},
    {"neighbors", run_neighbors, ZC_PLAIN_CALL, 1, 1},
    {"adjacent", run_adjacent, ZC_PLAIN_CALL, 2, 2},
    {"vertex", run_vertex, ZC_PLAIN_CALL, 1, 1},
    {0},
};
