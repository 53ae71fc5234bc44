// directed(g) and undirected(g). The result has the same vertices, and each of its edges has the
// weight and the attributes of one of the original's.
#include "compiler/expand/expander.h"

// The edges of the new network, and for each the one that it comes from.
typedef struct rewiring {
    zc_edge *ends;
    uint32_t *origins;
    uint32_t count;
} rewiring;

static rewiring start_rewiring(zc_expander *ex, size_t most) {
    return (rewiring){ZC_MAKE(ex, zc_edge, most), ZC_MAKE(ex, uint32_t, most), 0};
}

static void add_edge(rewiring *edges, uint32_t u, uint32_t v, uint32_t origin) {
    edges->ends[edges->count] = (zc_edge){u, v};
    edges->origins[edges->count++] = origin;
}

// A row of a table that says nothing of its direction leads from its first vertex to its second.
static bool is_one_way(const zc_network *network, uint32_t edge) {
    return network->directed || (network->file && network->file->directions[edge] != ZC_UNDIRECTED);
}

static zc_attributes rewire_attributes(zc_expander *ex, const zc_attributes *from, rewiring edges) {
    zc_attributes to = *from;
    to.given.count = 0;
    for (uint32_t e = 0; e < edges.count; e++)
        to.given.count += zc_list_length(&from->of_owner, edges.origins[e]);
    to.given.data = ZC_MAKE(ex, zc_attribute, to.given.count);
    to.of_owner = (zc_lists){edges.count, ZC_MAKE(ex, size_t, (size_t)edges.count + 1),
                             ZC_MAKE(ex, uint32_t, to.given.count)};
    uint32_t next = 0;
    for (uint32_t e = 0; e < edges.count; e++) {
        const uint32_t *given = zc_list(&from->of_owner, edges.origins[e]);
        for (uint32_t i = 0; i < zc_list_length(&from->of_owner, edges.origins[e]); i++, next++) {
            to.given.data[next] = from->given.data[given[i]];
            to.given.data[next].owner = e;
            to.of_owner.entries[next] = next;
        }
        to.of_owner.starts[e + 1] = next;
    }
    return to;
}

// The file as it would be if it had the network's edges. It lives in the arena, and shares the rest
// with the original.
static const zc_graph_file *rewire_file(zc_expander *ex, const zc_graph_file *from,
                                        const zc_network *network, rewiring edges) {
    zc_graph_file *file = zc_arena_copy(ex->ctx, &ex->arena, from, 1, sizeof *from);
    file->graph = network->own_graph;
    file->with_all_arcs = NULL;
    file->weights = ZC_MAKE(ex, mpq_srcptr, edges.count);
    file->directions = ZC_MAKE(ex, zc_direction, edges.count);
    for (uint32_t e = 0; e < edges.count; e++) {
        file->weights[e] = from->weights[edges.origins[e]];
        file->directions[e] = network->directed ? ZC_DIRECTED : ZC_UNDIRECTED;
    }
    file->edge_attributes = rewire_attributes(ex, &from->edge_attributes, edges);
    return file;
}

static zc_network *rewire(zc_expander *ex, const zc_network *from, rewiring edges, bool directed) {
    zc_network *network = zc_network_with_edges(ex, from, edges.ends, edges.count);
    network->directed = directed;
    if (from->file)
        network->file = rewire_file(ex, from->file, network, edges);
    zc_value *weights = from->weights ? ZC_MAKE(ex, zc_value, edges.count) : NULL;
    for (uint32_t e = 0; weights && e < edges.count; e++)
        weights[e] = from->weights[edges.origins[e]];
    network->weights = weights;
    return network;
}

static zc_network *with_all_arcs(zc_expander *ex, zc_network *network) {
    network->directions_were_used = true;
    const zc_graph_file *file = network->file ? network->file->with_all_arcs : NULL;
    return file ? zc_file_network(ex, file) : network;
}

static zc_network *make_directed(zc_expander *ex, const zc_network *from) {
    rewiring arcs = start_rewiring(ex, 2 * (size_t)from->graph->edge_count);
    for (uint32_t e = 0; e < from->graph->edge_count; e++) {
        zc_edge ends = from->graph->edges[e];
        add_edge(&arcs, ends.u, ends.v, e);
        if (!is_one_way(from, e))
            add_edge(&arcs, ends.v, ends.u, e);
    }
    return rewire(ex, from, arcs, true);
}

zc_network *zc_directed_network(zc_expander *ex, zc_network *network) {
    if (network->directed)
        return network;
    if (!network->as_directed)
        network->as_directed = make_directed(ex, with_all_arcs(ex, network));
    return network->as_directed;
}

// Whether an earlier arc the other way is still without a partner; if so, this one becomes it.
// `waiting` holds how many such arcs there are for each of the `ends`.
static bool find_partner(zc_context *ctx, zc_interner *ends, uint32_t *waiting, zc_edge arc) {
    const zc_edge opposite = {arc.v, arc.u};
    uint32_t partners = zc_interner_find(ends, &opposite, sizeof opposite);
    if (partners != ZC_NONE && waiting[partners]) {
        waiting[partners]--;
        return true;
    }
    waiting[zc_intern(ctx, ends, &arc, sizeof arc)]++;
    return false;
}

static zc_network *make_undirected(zc_expander *ex, const zc_network *from) {
    rewiring edges = start_rewiring(ex, from->graph->edge_count);
    zc_interner ends = {0};
    uint32_t *waiting = ZC_NEW(ex->ctx, uint32_t, from->graph->edge_count);
    for (uint32_t e = 0; e < from->graph->edge_count; e++) {
        zc_edge edge = from->graph->edges[e];
        bool is_second = is_one_way(from, e) && find_partner(ex->ctx, &ends, waiting, edge);
        if (!is_second)
            add_edge(&edges, edge.u, edge.v, e);
    }
    zc_interner_free(ex->ctx, &ends);
    zc_free(ex->ctx, waiting);
    return rewire(ex, from, edges, false);
}

zc_network *zc_undirected_network(zc_expander *ex, zc_network *network) {
    if (!network->directed && !network->file)
        return network;
    if (!network->as_undirected)
        network->as_undirected = make_undirected(ex, with_all_arcs(ex, network));
    return network->as_undirected;
}
