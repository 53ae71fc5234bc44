// Finds a network's vertices and edges. Each index is built when it is first needed, so a program
// pays only for the lookups that it makes.
#include "compiler/expand/expander.h"

#include <string.h>

enum { LONGEST_SCAN = 16 };

static uint32_t find_in_grid(const zc_network *network, zc_value name) {
    if (name.kind != ZC_VALUE_TUPLE || name.count != 2)
        return ZC_NONE;
    zc_value row = name.sequence->entries[0];
    zc_value col = name.sequence->entries[1];
    uint32_t cols = network->grid_cols;
    if (row.kind != ZC_VALUE_INTEGER || col.kind != ZC_VALUE_INTEGER || row.integer < 1 ||
        col.integer < 1 || row.integer > network->vertices.count / cols || col.integer > cols)
        return ZC_NONE;
    return (uint32_t)((row.integer - 1) * cols + col.integer - 1);
}

uint32_t zc_find_vertex(zc_expander *ex, zc_network *network, zc_value name) {
    if (network->grid_cols)
        return find_in_grid(network, name);
    for (uint32_t v = (uint32_t)network->names.keys.count; v < network->vertices.count; v++)
        zc_add_name(ex, &network->names, zc_vertex_name(network, v));
    return zc_find_name(ex, &network->names, name);
}

// Notes that a key stands for `owner`, or for more than one.
static void index_owner(zc_expander *ex, zc_interner *keys, zc_indexes *owners, const void *key,
                        size_t bytes, uint32_t owner) {
    uint32_t number = zc_intern(ex->ctx, keys, key, bytes);
    if (number == owners->count)
        ZC_PUSH(ex->ctx, *owners, owner);
    else
        owners->data[number] = ZC_AMBIGUOUS;
}

static const char *label_of(const zc_network *network, uint32_t vertex) {
    return network->file && network->file->labels ? network->file->labels[vertex] : NULL;
}

// Where a drawing breaks a label's line, a program may write a space.
static const char *on_one_line(zc_expander *ex, const char *label) {
    if (!strchr(label, '\n'))
        return label;
    char *line = zc_arena_text(ex->ctx, &ex->arena, label, strlen(label));
    for (char *end = strchr(line, '\n'); end; end = strchr(end, '\n'))
        *end = ' ';
    return line;
}

static uint32_t find_labelled(zc_expander *ex, zc_network *network, const char *label) {
    if (!network->vertex_of_label.data) {
        ZC_RESERVE(ex->ctx, network->vertex_of_label, 1);
        for (uint32_t v = 0; v < network->vertices.count; v++) {
            const char *own = label_of(network, v);
            if (own)
                index_owner(ex, &network->labels, &network->vertex_of_label, on_one_line(ex, own),
                            strlen(own), v);
        }
    }
    uint32_t number = zc_interner_find(&network->labels, on_one_line(ex, label), strlen(label));
    return number == ZC_NONE ? ZC_NONE : network->vertex_of_label.data[number];
}

static const char *hint_among_labels(zc_expander *ex, const zc_network *network, zc_value wanted) {
    size_t base = ex->stack.count;
    for (uint32_t v = 0; v < network->vertices.count; v++)
        if (label_of(network, v))
            zc_push_value(ex, zc_string_value(label_of(network, v)));
    return zc_hint_among(ex, zc_pop_list(ex, base), wanted);
}

static const char *advice_on_vertex(zc_expander *ex, zc_network *network, zc_value name) {
    if (name.kind == ZC_VALUE_STRING && find_labelled(ex, network, name.text) != ZC_NONE)
        return ZC_WORDS(ex, "that is a label: write vertex(%s)", zc_show_value(ex, name));
    const char *hint = zc_hint_among(ex, network->vertices, name);
    uint32_t count = network->vertices.count;
    if (hint || count == 0)
        return hint;
    return ZC_WORDS(ex, "its first vertex is %s, and its last %s",
                    zc_show_value(ex, zc_vertex_name(network, 0)),
                    zc_show_value(ex, zc_vertex_name(network, count - 1)));
}

uint32_t zc_need_vertex(zc_expander *ex, zc_network *network, zc_value name) {
    uint32_t vertex = zc_find_vertex(ex, network, name);
    if (vertex != ZC_NONE)
        return vertex;
    zc_check_vertex_name(ex, name);
    ZC_FAULT(ex, advice_on_vertex(ex, network, name), "the graph has no vertex %s",
             zc_show_value(ex, name));
}

// A vertex may be asked for by its name too, with or without quotes.
uint32_t zc_need_labelled(zc_expander *ex, zc_network *network, zc_value label) {
    if (label.kind == ZC_VALUE_TRUTH)
        label = zc_as_spelled(ex, label);
    if (label.kind != ZC_VALUE_STRING && !zc_is_number(label))
        return zc_need_vertex(ex, network, label);
    const char *text = zc_is_number(label) ? zc_number_text(ex, label) : label.text;
    uint32_t vertex = find_labelled(ex, network, text);
    if (vertex == ZC_AMBIGUOUS)
        ZC_FAULT(ex, "use the name of the one that you mean", "several vertices have the label %s",
                 zc_show_value(ex, label));
    if (vertex == ZC_NONE)
        vertex = zc_find_vertex(ex, network, label);
    zc_value number;
    if (vertex == ZC_NONE && zc_number_parse(ex, text, &number))
        vertex = zc_find_vertex(ex, network, number);
    if (vertex != ZC_NONE)
        return vertex;
    const char *hint = hint_among_labels(ex, network, label);
    ZC_FAULT(ex, hint ? hint : zc_hint_among(ex, network->vertices, label),
             "no vertex has the label %s", zc_show_value(ex, label));
}

// The same for two edges only if they are parallel.
static zc_edge key_of(const zc_network *network, uint32_t u, uint32_t v) {
    return network->directed ? (zc_edge){u, v} : (zc_edge){ZC_MIN(u, v), ZC_MAX(u, v)};
}

static uint32_t find_by_ends(zc_expander *ex, zc_network *network, zc_edge wanted) {
    const zc_graph *graph = network->graph;
    if (!network->edge_of_ends.data)
        for (uint32_t e = 0; e < graph->edge_count; e++) {
            zc_edge ends = key_of(network, graph->edges[e].u, graph->edges[e].v);
            index_owner(ex, &network->ends, &network->edge_of_ends, &ends, sizeof ends, e);
        }
    uint32_t number = zc_interner_find(&network->ends, &wanted, sizeof wanted);
    return number == ZC_NONE || !network->edge_of_ends.data ? ZC_NONE
                                                            : network->edge_of_ends.data[number];
}

uint32_t zc_find_edge(zc_expander *ex, zc_network *network, uint32_t u, uint32_t v) {
    const zc_graph *graph = network->graph;
    uint32_t from =
        zc_list_length(&graph->incident, u) < zc_list_length(&graph->incident, v) ? u : v;
    uint32_t degree = zc_list_length(&graph->incident, from);
    if (degree > LONGEST_SCAN)
        return find_by_ends(ex, network, key_of(network, u, v));
    uint32_t found = ZC_NONE;
    for (uint32_t i = 0; i < degree; i++) {
        uint32_t edge = zc_list(&graph->incident, from)[i];
        bool leads_on = !network->directed || graph->edges[edge].u == u;
        if (leads_on && zc_other_end(graph, edge, from) == (from == u ? v : u))
            found = found == ZC_NONE ? edge : ZC_AMBIGUOUS;
    }
    return found;
}

static const char *show_pair(zc_expander *ex, const zc_network *network, uint32_t u, uint32_t v) {
    return zc_show_value(ex, zc_pair_value(ex, zc_vertex_name(network, u),
                                           zc_vertex_name(network, v), network->directed));
}

static const char *advice_on_edge(zc_expander *ex, zc_network *network, uint32_t u, uint32_t v) {
    bool has_forward = zc_find_edge(ex, network, u, v) != ZC_NONE;
    bool has_backward = network->directed && zc_find_edge(ex, network, v, u) != ZC_NONE;
    if (has_forward && has_backward)
        return ZC_WORDS(ex, "it is directed: write %s or %s", show_pair(ex, network, u, v),
                        show_pair(ex, network, v, u));
    if (has_forward)
        return ZC_WORDS(ex, "it is %s: write %s", network->directed ? "directed" : "undirected",
                        show_pair(ex, network, u, v));
    return has_backward ? ZC_WORDS(ex, "did you mean %s?", show_pair(ex, network, v, u)) : NULL;
}

uint32_t zc_need_edge(zc_expander *ex, zc_network *network, zc_value edge) {
    if (edge.kind == ZC_VALUE_EDGE && edge.network == network)
        return edge.count;
    uint32_t u = zc_need_vertex(ex, network, zc_edge_end(edge, 0));
    uint32_t v = zc_need_vertex(ex, network, zc_edge_end(edge, 1));
    uint32_t found = zc_find_edge(ex, network, u, v);
    if (found == ZC_NONE || edge.is_arc != network->directed)
        ZC_FAULT(ex, advice_on_edge(ex, network, u, v), "the graph has no %s %s",
                 edge.is_arc ? "arc" : "edge", zc_show_value(ex, edge));
    if (found == ZC_AMBIGUOUS)
        ZC_FAULT(ex, "pick one from edges or from incident(v)",
                 "%s is ambiguous, since the graph has parallel edges there",
                 zc_show_value(ex, edge));
    return found;
}

zc_value zc_edge_list(zc_expander *ex, zc_network *network) {
    if (network->edges.kind != ZC_VALUE_LIST) {
        size_t base = ex->stack.count;
        for (uint32_t e = 0; e < network->graph->edge_count; e++)
            zc_push_value(ex, zc_edge_value(network, e));
        network->edges = zc_pop_list(ex, base);
        zc_keep(ex);
    }
    return network->edges;
}

zc_value zc_edge_weight(zc_expander *ex, zc_network *network, uint32_t edge) {
    if (network->is_saved)
        return zc_saved_weight(ex, ZC_ITEMS_EDGES, edge);
    if (network->file && network->file->weights[edge])
        return zc_number_value(ex, network->file->weights[edge]);
    if (network->file) {
        const zc_attributes *attributes = &network->file->edge_attributes;
        uint32_t key = zc_attribute_key(attributes, "weight");
        return zc_string_value(zc_attribute_of(attributes, edge, key)->text);
    }
    return network->weights ? network->weights[edge] : zc_integer_value(1);
}
