// A graph as a program sees it: with names, weights and attributes.
#ifndef ZC_VALUES_NETWORK_H
#define ZC_VALUES_NETWORK_H

#include "compiler/read/graphs/graph_file.h"
#include "compiler/values/value.h"

typedef struct zc_network {
    const zc_graph *graph;
    bool directed;             // each edge is an arc from `u` to `v`
    zc_value vertices;         // a list of their names
    const zc_value *weights;   // of the edges of a list; else NULL
    const zc_graph_file *file; // or NULL
    bool is_saved;             // it comes from a diagram, whose universe has the weights
    uint32_t grid_cols;        // 0 unless it is a grid
    bool weights_were_used, directions_were_used;

    // Made when first needed.
    struct zc_network *as_directed, *as_undirected;
    zc_value edges;
    zc_interner names;
    zc_interner ends;        // pairs of vertices that have an edge
    zc_indexes edge_of_ends; // for each such pair
    zc_interner labels;
    zc_indexes vertex_of_label;

    ZC_ARRAY(zc_edge) draft; // its edges, while it is being made
    zc_graph *own_graph;
} zc_network;

// In place of a vertex or an edge: more than one fits.
#define ZC_AMBIGUOUS (ZC_NONE - 1)

static inline zc_value zc_graph_value(zc_network *network) {
    return (zc_value){.kind = ZC_VALUE_GRAPH, .network = network};
}

static inline zc_value zc_edge_value(zc_network *network, uint32_t edge) {
    return (zc_value){
        .kind = ZC_VALUE_EDGE, .is_arc = network->directed, .count = edge, .network = network};
}

static inline zc_value zc_vertex_name(const zc_network *network, uint32_t vertex) {
    return network->vertices.sequence->entries[vertex];
}

// ---- network.c: the expander owns what these make ----

zc_network *zc_grid_network(zc_expander *ex, zc_value rows, zc_value cols);
zc_network *zc_complete_network(zc_expander *ex, zc_value size);
zc_network *zc_listed_network(zc_expander *ex, zc_value list);
zc_network *zc_file_network(zc_expander *ex, const zc_graph_file *file);
zc_network *zc_saved_network(zc_expander *ex, const zc_universe *universe);
zc_network *zc_network_with_edges(zc_expander *ex, const zc_network *of_vertices,
                                  const zc_edge *edges, uint32_t count);
void zc_network_free(zc_context *ctx, zc_network *network);

// That of a graph, or of a list of edges. Fails on any other value.
zc_network *zc_as_network(zc_expander *ex, zc_value graph);

// Fails unless the value is an integer, a string or a tuple of such.
void zc_check_vertex_name(zc_expander *ex, zc_value name);

// ---- directions.c ----

// Keeps the directions. An edge that has none becomes two opposite arcs.
zc_network *zc_directed_network(zc_expander *ex, zc_network *network);

// Makes one edge of each two opposite arcs, which stands where the first did.
zc_network *zc_undirected_network(zc_expander *ex, zc_network *network);

// ---- lookup.c: "find" gives ZC_NONE where "need" fails ----

uint32_t zc_find_vertex(zc_expander *ex, zc_network *network, zc_value name);
uint32_t zc_need_vertex(zc_expander *ex, zc_network *network, zc_value name);
uint32_t zc_need_labelled(zc_expander *ex, zc_network *network, zc_value label);

// From `u` to `v`, if the network is directed. May give ZC_AMBIGUOUS.
uint32_t zc_find_edge(zc_expander *ex, zc_network *network, uint32_t u, uint32_t v);

// Takes an edge or a pair.
uint32_t zc_need_edge(zc_expander *ex, zc_network *network, zc_value edge);

zc_value zc_edge_list(zc_expander *ex, zc_network *network);

// It is a string where a file has NaN or the like, which is a fault only where it is used.
zc_value zc_edge_weight(zc_expander *ex, zc_network *network, uint32_t edge);

#endif
