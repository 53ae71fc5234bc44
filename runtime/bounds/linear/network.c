#include "runtime/bounds/linear/network.h"

#include "runtime/bounds/direct/ascent.h"
#include "runtime/tuning.h"

typedef struct builder {
    zc_context *ctx;
    zc_linear_program *program;
    const zc_demands *demands;
    const zc_graph *graph; // the subgraph's
    zc_unknown *edges;     // whether each of its edges is present
    zc_unknown *visits;    // of its vertices, and of one more
    bool spans_all;
    ZC_ARRAY(zc_edge) ends;
    zc_indexes links;
} builder;

static zc_unknown presence(const builder *b, uint32_t vertex) {
    return zc_condition_unknown(b->program, zc_vertex_present(b->demands->subgraph, vertex));
}

static zc_unknown add_link(builder *b, uint32_t u, uint32_t v, zc_unknown link) {
    if (link != ZC_FALSE) {
        ZC_PUSH(b->ctx, b->ends, (zc_edge){u, v});
        ZC_PUSH(b->ctx, b->links, link);
    }
    return link;
}

static zc_unknown add_new_link(builder *b, uint32_t u, uint32_t v) {
    return add_link(b, u, v, zc_new_column(b->ctx, b->program));
}

// A column for each visit that is not settled, and that an edge allows.
static void add_open_visits(builder *b) {
    for (uint32_t e = 0; e < b->graph->edge_count; e++) {
        const uint32_t ends[] = {b->graph->edges[e].u, b->graph->edges[e].v};
        for (int side = 0; side < 2 && b->edges[e] != ZC_FALSE; side++)
            if (b->visits[ends[side]] == ZC_FALSE)
                b->visits[ends[side]] = zc_new_column(b->ctx, b->program);
    }
}

static void close_route(builder *b) {
    const zc_route *route = &b->demands->route;
    const uint32_t hub = b->graph->vertex_count;
    for (uint32_t leg = 0; leg < route->leg_count; leg++) {
        const uint32_t *ends = zc_leg(route, leg);
        const uint32_t next = zc_leg(route, (leg + 1) % route->leg_count)[0];
        b->visits[ends[0]] = b->visits[ends[1]] = ZC_TRUE;
        if (next != ends[1])
            add_link(b, ends[1], next, ZC_TRUE);
    }
    add_open_visits(b);
    for (uint32_t v = 0; v < hub; v++) {
        if (route->kind == ZC_OPEN_ROUTE && b->visits[v] != ZC_FALSE)
            add_new_link(b, v, hub);
        if (b->demands->subgraph->vertices)
            zc_add_implication(b->ctx, b->program, presence(b, v), b->visits[v]);
        zc_add_implication(b->ctx, b->program, b->visits[v], presence(b, v));
    }
    b->visits[hub] = route->kind == ZC_OPEN_ROUTE ? ZC_TRUE : ZC_FALSE;
    for (uint32_t v = 0; route->leg_count == 0 && v < hub; v++)
        zc_add_term(b->ctx, b->program, b->visits[v], 1);
    zc_end_row(b->ctx, b->program, route->leg_count ? 0 : 2, ZC_NO_SIDE);
}

static void add_route(builder *b) {
    for (uint32_t e = 0; e < b->graph->edge_count; e++)
        add_link(b, b->graph->edges[e].u, b->graph->edges[e].v, b->edges[e]);
    zc_add_flows(b->ctx, b->program, b->demands, b->edges);
    close_route(b);
}

// Whether the arborescence should span all that is present. Otherwise it leads just to the
// terminals, which gives the better bound unless there is something to gain on the side.
static bool should_span_all(const builder *b) {
    const zc_demands *demands = b->demands;
    if (demands->terminal_count == 0)
        return true;
    bool has_gains = demands->terminal_count == b->graph->vertex_count;
    for (size_t column = 0; column < b->program->items.count; column++)
        has_gains |= b->program->costs.data[column] < 0;
    return has_gains && demands->connected && !demands->along_arcs;
}

static void add_arcs(builder *b, uint32_t root) {
    const zc_demands *demands = b->demands;
    for (uint32_t e = 0; e < b->graph->edge_count; e++) {
        const zc_edge edge = b->graph->edges[e];
        if (b->edges[e] == ZC_FALSE)
            continue;
        if (edge.v != root)
            zc_add_term(b->ctx, b->program, add_new_link(b, edge.u, edge.v), 1);
        if (edge.u != root && !demands->along_arcs)
            zc_add_term(b->ctx, b->program, add_new_link(b, edge.v, edge.u), 1);
        zc_end_row_with_total(b->ctx, b->program, b->edges[e], demands->acyclic && b->spans_all);
    }
}

// In a forest, vertices are kept apart by making each the root of its tree.
static bool roots_those_apart(const zc_demands *demands) {
    return demands->acyclic && !demands->route.kind && !demands->connected &&
           !demands->terminal_count && !demands->is_apart_along_arcs;
}

// A new root leads to one vertex of each component.
static void add_root(builder *b, uint32_t root, zc_interval components) {
    bool *is_apart = ZC_NEW(b->ctx, bool, root);
    for (uint32_t i = 0; roots_those_apart(b->demands) && i < b->demands->apart_count; i++)
        is_apart[b->demands->apart[i]] = true;
    for (uint32_t v = 0; v < root; v++) {
        if (b->visits[v] == ZC_FALSE)
            continue;
        const zc_unknown link = is_apart[v] ? b->visits[v] : zc_new_column(b->ctx, b->program);
        zc_add_term(b->ctx, b->program, add_link(b, root, v, link), 1);
    }
    zc_end_row(b->ctx, b->program, components.low, components.high);
    zc_free(b->ctx, is_apart);
}

// Returns the root.
static uint32_t add_arborescence(builder *b) {
    const zc_demands *demands = b->demands;
    const uint32_t count = b->graph->vertex_count;
    const uint32_t root = demands->terminal_count ? demands->terminals[0] : count;
    b->spans_all = should_span_all(b);
    const bool overlooks_untouched =
        !demands->subgraph->vertices && (demands->connected || demands->terminal_count);
    const bool visits_all_present = b->spans_all && !overlooks_untouched;
    for (uint32_t v = 0; visits_all_present && v < count; v++)
        b->visits[v] = presence(b, v);
    for (uint32_t i = 0; i < demands->terminal_count; i++)
        b->visits[demands->terminals[i]] = ZC_TRUE;
    b->visits[root] = ZC_TRUE;
    add_open_visits(b);
    add_arcs(b, root);
    if (root == count)
        add_root(b, root, demands->connected ? (zc_interval){0, 1} : demands->components);
    for (uint32_t v = 0; !visits_all_present && v < count; v++)
        zc_add_implication(b->ctx, b->program, b->visits[v], presence(b, v));
    const bool needs_ties = overlooks_untouched && b->spans_all && !demands->acyclic;
    for (uint32_t e = 0; needs_ties && e < b->graph->edge_count; e++) {
        zc_add_implication(b->ctx, b->program, b->edges[e], b->visits[b->graph->edges[e].u]);
        zc_add_implication(b->ctx, b->program, b->edges[e], b->visits[b->graph->edges[e].v]);
    }
    return root;
}

static void add_degrees(zc_context *ctx, zc_linear_program *program,
                        const zc_cut_network *network) {
    const zc_graph *graph = network->graph;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (v == network->root)
            continue;
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++) {
            const uint32_t link = zc_list(&graph->incident, v)[i];
            if (!network->directed || graph->edges[link].v == v)
                zc_add_term(ctx, program, network->links[link], 1);
        }
        zc_add_term(ctx, program, network->visits[v], network->directed ? -1 : -2);
        zc_end_row(ctx, program, 0, 0);
    }
}

// On the way to the terminals, no other vertex is a leaf.
static void forbid_leaves(zc_context *ctx, zc_linear_program *program,
                          const zc_cut_network *network) {
    const zc_graph *graph = network->graph;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (zc_is_constant(network->visits[v]))
            continue;
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++) {
            const uint32_t link = zc_list(&graph->incident, v)[i];
            if (graph->edges[link].u == v)
                zc_add_term(ctx, program, network->links[link], 1);
        }
        zc_add_term(ctx, program, network->visits[v], -1);
        zc_end_row(ctx, program, 0, ZC_NO_SIDE);
    }
}

// A new array, by edge: whether it is present.
static zc_unknown *add_edges(const builder *b) {
    zc_unknown *edges = ZC_NEW(b->ctx, zc_unknown, b->graph->edge_count);
    for (uint32_t e = 0; e < b->graph->edge_count; e++) {
        const zc_unknown needs[] = {
            zc_condition_unknown(b->program, b->demands->subgraph->edges[e]),
            presence(b, b->graph->edges[e].u), presence(b, b->graph->edges[e].v)};
        edges[e] = zc_conjunction(b->ctx, b->program, needs, ZC_LENGTH(needs));
    }
    return edges;
}

static bool needs_network(const zc_demands *demands) {
    return demands->route.kind || demands->acyclic || demands->connected ||
           demands->terminal_count || demands->components.low > 1 ||
           demands->components.high < demands->subgraph->graph->vertex_count;
}

zc_cut_network zc_cut_network_new(zc_context *ctx, zc_linear_program *program,
                                  const zc_demands *demands) {
    const zc_graph *graph = demands->subgraph->graph;
    zc_cut_network network = {.directed = !demands->route.kind, .root = ZC_NONE};
    if (!needs_network(demands) && !demands->apart_count)
        return network;
    builder b = {.ctx = ctx, .program = program, .demands = demands, .graph = graph};
    b.edges = add_edges(&b);
    if (demands->apart_count && !roots_those_apart(demands))
        zc_add_potentials(ctx, program, demands, b.edges);
    if (!needs_network(demands)) {
        zc_free(ctx, b.edges);
        return network;
    }
    ZC_RESERVE(ctx, b.links, 1);
    b.visits = network.visits = ZC_NEW(ctx, zc_unknown, (size_t)graph->vertex_count + 1);
    for (uint32_t v = 0; v <= graph->vertex_count; v++)
        b.visits[v] = ZC_FALSE;
    if (network.directed)
        network.root = add_arborescence(&b);
    else
        add_route(&b);
    network.graph = zc_graph_new(ctx, graph->vertex_count + 1, b.ends.data, (uint32_t)b.ends.count);
    network.links = b.links.data;
    network.inside = ZC_NEW(ctx, bool, network.graph->vertex_count);
    add_degrees(ctx, program, &network);
    if (network.directed && !b.spans_all)
        forbid_leaves(ctx, program, &network);
    zc_free(ctx, b.edges);
    zc_free(ctx, b.ends.data);
    return network;
}

void zc_cut_network_free(zc_context *ctx, zc_cut_network *network) {
    zc_graph_free(ctx, network->graph);
    zc_free(ctx, network->links);
    zc_free(ctx, network->visits);
    zc_free(ctx, network->inside);
}

typedef struct seeding {
    zc_linear_program *program;
    const zc_cut_network *network;
} seeding;

static void seed_cut(zc_context *ctx, void *argument, const uint32_t *vertices, size_t count) {
    const seeding *s = argument;
    if (count > 1 && s->program->coefficients.count < ZC_LP_MOST_SEEDED_COEFFICIENTS)
        zc_add_cut(ctx, s->program, s->network, vertices, count, s->network->root);
}

void zc_seed_cuts(zc_context *ctx, zc_linear_program *program, const zc_cut_network *network,
                  const zc_demands *demands) {
    if (!network->directed || demands->terminal_count == 0)
        return;
    int64_t *lengths = zc_arc_lengths(ctx, program, demands->subgraph, NULL, demands->along_arcs);
    seeding s = {program, network};
    zc_ascend(ctx, demands, lengths, seed_cut, &s);
    zc_free(ctx, lengths);
}
