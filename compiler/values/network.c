// Makes the networks: grids, complete graphs, lists of edges, and those that were read.
#include "compiler/expand/expander.h"

#include <string.h>

static void check_size(zc_expander *ex, zc_value count, const char *what) {
    if (zc_number_order(count, zc_integer_value(ZC_ITEM_LIMIT)) > 0)
        zc_past_limit(ex, "this graph has %s %s, more than the limit of %d",
                      zc_show_value(ex, count), what, ZC_ITEM_LIMIT);
}

static zc_network *start(zc_expander *ex, zc_value vertex_count, zc_value edge_count) {
    check_size(ex, vertex_count, "vertices");
    check_size(ex, edge_count, "edges");
    zc_spend(ex, (uint64_t)(vertex_count.integer + edge_count.integer));
    zc_network *network = ZC_MAKE(ex, zc_network, 1);
    ZC_PUSH(ex->ctx, ex->networks, network);
    return network;
}

static void add_edge(zc_expander *ex, zc_network *network, uint32_t u, uint32_t v) {
    ZC_PUSH(ex->ctx, network->draft, (zc_edge){u, v});
}

// The names of the vertices are on the stack from `base` on.
static zc_network *finish(zc_expander *ex, zc_network *network, size_t base) {
    network->vertices = zc_pop_list(ex, base);
    if (!network->graph)
        network->graph = network->own_graph = zc_graph_new(
            ex->ctx, network->vertices.count, network->draft.data, (uint32_t)network->draft.count);
    zc_free(ex->ctx, network->draft.data);
    network->draft.data = NULL;
    zc_keep(ex);
    return network;
}

zc_network *zc_grid_network(zc_expander *ex, zc_value rows, zc_value cols) {
    zc_value cells = zc_times(ex, rows, cols);
    zc_value edges = zc_minus(ex, zc_plus(ex, cells, cells), zc_plus(ex, rows, cols));
    zc_network *network = start(ex, cells, edges);
    network->grid_cols = (uint32_t)cols.integer;
    size_t base = ex->stack.count;
    uint32_t vertex = 0;
    for (int64_t row = 1; row <= rows.integer; row++)
        for (int64_t col = 1; col <= cols.integer; col++, vertex++) {
            zc_push_value(
                ex, zc_couple(ex, ZC_VALUE_TUPLE, zc_integer_value(row), zc_integer_value(col)));
            if (col < cols.integer)
                add_edge(ex, network, vertex, vertex + 1);
            if (row < rows.integer)
                add_edge(ex, network, vertex, vertex + network->grid_cols);
        }
    return finish(ex, network, base);
}

zc_network *zc_complete_network(zc_expander *ex, zc_value size) {
    check_size(ex, size, "vertices");
    zc_network *network = start(ex, size, zc_integer_value(size.integer * (size.integer - 1) / 2));
    size_t base = ex->stack.count;
    for (uint32_t u = 0; u < size.integer; u++) {
        zc_push_value(ex, zc_integer_value(u + 1));
        for (uint32_t v = u + 1; v < size.integer; v++)
            add_edge(ex, network, u, v);
    }
    return finish(ex, network, base);
}

void zc_check_vertex_name(zc_expander *ex, zc_value name) {
    if (name.kind == ZC_VALUE_TUPLE)
        for (uint32_t i = 0, count = zc_walk_length(ex, name); i < count; i++)
            zc_check_vertex_name(ex, name.sequence->entries[i]);
    else if (!zc_is_integer(name) && name.kind != ZC_VALUE_STRING)
        zc_expected(ex, "a vertex: an integer, a string or a tuple", name, NULL);
}

// Numbers a vertex of a list, and pushes its name if it is new.
static uint32_t meet(zc_expander *ex, zc_network *network, zc_value name) {
    size_t known = network->names.keys.count;
    uint32_t vertex = zc_add_name(ex, &network->names, name);
    if (vertex == known)
        zc_push_value(ex, name);
    return vertex;
}

// Leaves the edge alone in `entry`, and returns its weight.
static zc_value split_entry(zc_expander *ex, zc_value *entry) {
    const zc_value *parts = entry->kind == ZC_VALUE_TUPLE ? entry->sequence->entries : NULL;
    if (parts && entry->count == 2 && zc_is_edge(parts[0])) {
        *entry = parts[0];
        bool is_missing = parts[1].kind == ZC_VALUE_STRING &&
                          zc_is_missing_number(parts[1].text, strlen(parts[1].text));
        return is_missing ? parts[1] : zc_as_number(ex, parts[1]);
    }
    if (!zc_is_edge(*entry))
        zc_expected(ex, "an edge", *entry, "write u -- v, or (u -- v, weight)");
    return entry->kind == ZC_VALUE_EDGE ? zc_edge_weight(ex, entry->network, entry->count)
                                        : zc_integer_value(1);
}

static bool has_arc(zc_expander *ex, zc_value list) {
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++) {
        zc_value edge = zc_entry(ex, list, i);
        split_entry(ex, &edge);
        if (edge.is_arc)
            return true;
    }
    return false;
}

zc_network *zc_listed_network(zc_expander *ex, zc_value list) {
    zc_network *network = start(ex, zc_integer_value(0), zc_exact_length(ex, list));
    network->directed = has_arc(ex, list);
    uint32_t count = zc_walk_length(ex, list);
    zc_value *weights = ZC_MAKE(ex, zc_value, (size_t)count * (network->directed ? 2 : 1));
    size_t base = ex->stack.count;
    size_t loops = 0;
    for (uint32_t i = 0; i < count; i++) {
        zc_value edge = zc_entry(ex, list, i);
        zc_value weight = split_entry(ex, &edge);
        uint32_t u = meet(ex, network, zc_edge_end(edge, 0));
        uint32_t v = meet(ex, network, zc_edge_end(edge, 1));
        int ways = u == v ? 0 : network->directed && !edge.is_arc ? 2 : 1;
        loops += u == v;
        for (int way = 0; way < ways; way++) {
            weights[network->draft.count] = weight;
            add_edge(ex, network, way ? v : u, way ? u : v);
        }
    }
    if (loops)
        zc_caution(ex, ZC_WORDS(ex, "dropped %zu self-loop%s", loops, loops > 1 ? "s" : ""));
    check_size(ex, zc_integer_value((int64_t)network->names.keys.count), "vertices");
    check_size(ex, zc_integer_value((int64_t)network->draft.count), "edges");
    network->weights = weights;
    return finish(ex, network, base);
}

static zc_network *named_network(zc_expander *ex, const zc_graph *graph, const zc_name *names) {
    zc_network *network =
        start(ex, zc_integer_value(graph->vertex_count), zc_integer_value(graph->edge_count));
    network->graph = graph;
    size_t base = ex->stack.count;
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        zc_push_value(ex, zc_value_of_name(ex, &names[v]));
    return finish(ex, network, base);
}

zc_network *zc_file_network(zc_expander *ex, const zc_graph_file *file) {
    zc_network *network = named_network(ex, file->graph, file->names);
    network->file = file;
    return network;
}

zc_network *zc_saved_network(zc_expander *ex, const zc_universe *universe) {
    zc_network *network = named_network(ex, universe->graph, universe->names);
    network->is_saved = true;
    return network;
}

zc_network *zc_network_with_edges(zc_expander *ex, const zc_network *of_vertices,
                                  const zc_edge *edges, uint32_t count) {
    zc_value vertices = of_vertices->vertices;
    zc_network *network = start(ex, zc_integer_value(vertices.count), zc_integer_value(count));
    network->vertices = vertices;
    network->grid_cols = of_vertices->grid_cols;
    network->graph = network->own_graph = zc_graph_new(ex->ctx, vertices.count, edges, count);
    zc_keep(ex);
    return network;
}

zc_network *zc_as_network(zc_expander *ex, zc_value graph) {
    if (graph.kind != ZC_VALUE_GRAPH && !zc_is_list(graph))
        zc_expected(ex, "a graph or a list of edges", graph,
                    graph.kind == ZC_VALUE_STRING ? "write read(...) around a file's name" : NULL);
    return graph.kind == ZC_VALUE_GRAPH ? graph.network : zc_listed_network(ex, graph);
}

void zc_network_free(zc_context *ctx, zc_network *network) {
    zc_interner_free(ctx, &network->names);
    zc_interner_free(ctx, &network->ends);
    zc_interner_free(ctx, &network->labels);
    zc_free(ctx, network->edge_of_ends.data);
    zc_free(ctx, network->vertex_of_label.data);
    zc_free(ctx, network->draft.data);
    if (network->own_graph)
        zc_graph_free(ctx, network->own_graph);
}
