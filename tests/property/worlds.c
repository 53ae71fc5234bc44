// Random graphs, with the statements that declare them.
#include "tests/property/author.h"

void set_hundredths(mpq_ptr number, amount hundredths) {
    mpz_set_ui(mpq_denref(number), 100);
    mpz_set_si(mpq_numref(number), (long)(hundredths >> 64));
    mpz_mul_2exp(mpq_numref(number), mpq_numref(number), 64);
    mpz_add_ui(mpq_numref(number), mpq_numref(number), (uint64_t)hundredths);
    mpq_canonicalize(number);
}

const char *decimal(zc_context *ctx, amount hundredths) {
    mpq_ptr number = zc_rationals(ctx, 1);
    set_hundredths(number, hundredths);
    return zc_rational_text(ctx, number);
}

const char *append(zc_context *ctx, const char *list, const char *separator, const char *entry) {
    return *list ? zc_format(ctx, "%s%s%s", list, separator, entry) : entry;
}

const char *list_of(zc_context *ctx, mask set, uint32_t offset) {
    const char *list = "";
    for (; set; set &= set - 1)
        list = append(ctx, list, ", ", zc_format(ctx, "%u", lowest(set) + offset));
    return zc_format(ctx, "[%s]", list);
}

void add_edge(graph *g, uint32_t u, uint32_t v) {
    if (u == v || g->edge_count == MOST_MEDIUM_ITEMS)
        return;
    const mask edge = bit(g->edge_count);
    g->edges[g->edge_count++] = (zc_edge){u, v};
    g->incident[u] |= edge;
    g->incident[v] |= edge;
    g->outgoing[u] |= edge;
    g->incoming[v] |= edge;
    g->outgoing[v] |= g->directed ? 0 : edge;
    g->incoming[u] |= g->directed ? 0 : edge;
    g->neighbors[u] |= bit(v);
    g->neighbors[v] |= bit(u);
}

static int64_t random_weight(tape *t, uint32_t style) {
    const int64_t tenths[] = {
        10,
        10 + 10 * (int64_t)choose(t, 5),
        10 * (int64_t)choose(t, 3),
        10 + 10 * (int64_t)choose(t, 5000),
        (int64_t)choose(t, 100) - 30,
        10 + 10 * (int64_t)choose(t, 100000000),
    };
    return tenths[style];
}

// Numbers the vertices in order of appearance, as a list of edges does.
static void take_edges(graph *g, const graph *draft) {
    uint32_t numbers[MASK_BITS] = {0}; // plus 1
    for (const zc_edge *edge = draft->edges; edge < draft->edges + draft->edge_count; edge++) {
        numbers[edge->u] = numbers[edge->u] ? numbers[edge->u] : ++g->vertex_count;
        numbers[edge->v] = numbers[edge->v] ? numbers[edge->v] : ++g->vertex_count;
        add_edge(g, numbers[edge->u] - 1, numbers[edge->v] - 1);
    }
}

// Only a file can hold lone vertices.
static void describe_graph(zc_context *ctx, world *w, bool as_file) {
    const graph *g = &w->graph;
    const char *list = "";
    const char *gml = zc_format(ctx, "graph [ multigraph 1 directed %d", g->directed);
    for (uint32_t v = 1; v <= g->vertex_count; v++)
        gml = zc_format(ctx, "%s node [ id %u ]", gml, v);
    for (uint32_t e = 0; e < g->edge_count; e++) {
        uint32_t u = g->edges[e].u + 1;
        uint32_t v = g->edges[e].v + 1;
        const char *weight = decimal(ctx, (amount)10 * w->edge_weights[e]);
        const char *edge = zc_format(ctx, "%u %s %u", u, g->directed ? "->" : "--", v);
        gml = zc_format(ctx, "%s edge [ source %u target %u weight %s ]", gml, u, v, weight);
        list = append(ctx, list, ", ",
                      w->edge_weights[e] == 10 ? edge : zc_format(ctx, "(%s, %s)", edge, weight));
    }
    w->gml = as_file ? zc_format(ctx, "%s ]", gml) : NULL;
    w->text = !as_file      ? zc_format(ctx, "graph [%s]", list)
              : g->directed ? "graph directed(read(\"" GRAPH_FILE "\"))"
                            : "graph read(\"" GRAPH_FILE "\")";
}

static void finish_graph(zc_context *ctx, tape *t, world *w, const graph *draft,
                         uint32_t lone_count) {
    lone_count += draft->edge_count == 0;
    w->graph.directed = draft->directed && draft->edge_count > 0;
    take_edges(&w->graph, draft);
    w->graph.vertex_count += lone_count;
    uint32_t style = choose(t, 6);
    for (uint32_t e = 0; e < w->graph.edge_count; e++)
        w->edge_weights[e] = random_weight(t, style);
    describe_graph(ctx, w, lone_count > 0);
}

static bool is_directed(tape *t, setting wanted) {
    return wanted == ON_ARCS || one_in(t, wanted == ANY_WORLD ? 3 : 6);
}

void add_small_graph(zc_context *ctx, tape *t, world *w, setting wanted, uint32_t most_vertices,
                     uint32_t most_edges) {
    graph draft = {.directed = is_directed(t, wanted)};
    uint32_t lone_count = one_in(t, 10) ? 1 + choose(t, 2) : 0;
    const uint32_t least = ZC_MIN(most_vertices, wanted == ANY_WORLD ? 2 : 5);
    const uint32_t most = ZC_MIN(most_vertices, draft.directed ? 6 : wanted == ANY_WORLD ? 9 : 8);
    const uint32_t vertex_count = least + choose(t, most - least + 1);
    for (uint32_t tries = wanted == ANY_WORLD ? ZC_MAX(choose(t, 2 * most_edges), 1)
                                              : 2 * most_edges;
         tries > 0; tries--) {
        uint32_t u = choose(t, vertex_count);
        uint32_t v = choose(t, vertex_count);
        if (draft.edge_count < most_edges)
            add_edge(&draft, u, v);
    }
    finish_graph(ctx, t, w, &draft, lone_count);
}

// In a directed graph it leads one way, the other or both.
static void add_street(tape *t, graph *g, uint32_t u, uint32_t v) {
    uint32_t ways = g->directed ? choose(t, 4) : 0;
    if (ways != 1)
        add_edge(g, u, v);
    if (ways != 0)
        add_edge(g, v, u);
}

static void add_grid(tape *t, graph *g, uint32_t vertex_count) {
    uint32_t columns = 3 + choose(t, 4);
    for (uint32_t v = 0; v < vertex_count; v++) {
        if ((v + 1) % columns && v + 1 < vertex_count)
            add_street(t, g, v, v + 1);
        if (v + columns < vertex_count)
            add_street(t, g, v, v + columns);
    }
}

// A ring with chords has long chains, and few cycles.
static void add_ring(tape *t, graph *g, uint32_t vertex_count) {
    uint32_t chords = 3 + choose(t, 10);
    for (uint32_t v = 0; v < vertex_count; v++) {
        add_street(t, g, v, (v + 1) % vertex_count);
        if (choose(t, vertex_count) >= vertex_count - chords)
            add_street(t, g, v, choose(t, vertex_count));
    }
}

// In the input's order, the frontier holds every spoke: states are long, yet few.
static void add_hubs(tape *t, graph *g, uint32_t spoke_count) {
    for (uint32_t hub = 0, hub_count = 2 + choose(t, 2); hub < hub_count; hub++)
        for (uint32_t v = 0; v < spoke_count; v++)
            add_street(t, g, hub, hub_count + v);
}

static void add_band(tape *t, graph *g, uint32_t vertex_count) {
    uint32_t reach = 3 + choose(t, 5);
    for (uint32_t v = 1; v < vertex_count; v++)
        for (uint32_t i = 1 + choose(t, 3); i > 0; i--)
            add_street(t, g, v, v - 1 - choose(t, ZC_MIN(v, reach)));
}

static void add_clique(tape *t, graph *g, uint32_t size) {
    for (uint32_t u = 0; u < size; u++)
        for (uint32_t v = u + 1; v < size; v++)
            if (choose(t, 8) > 0)
                add_street(t, g, u, v);
}

void add_medium_graph(zc_context *ctx, tape *t, world *w, setting wanted, uint32_t vertex_count,
                      bool may_be_dense) {
    graph draft = {.directed = is_directed(t, wanted)};
    uint32_t shape = choose(t, 5);
    if (shape == 0)
        add_grid(t, &draft, vertex_count);
    else if (shape == 1)
        add_ring(t, &draft, may_be_dense ? vertex_count * 3 / 2 : vertex_count);
    else if (shape == 2)
        add_hubs(t, &draft, may_be_dense ? vertex_count * 5 / 6 : vertex_count / 2);
    else if (shape == 3 || !may_be_dense)
        add_band(t, &draft, vertex_count);
    else
        add_clique(t, &draft, draft.directed ? 7 : 9 + choose(t, 2));
    finish_graph(ctx, t, w, &draft, 0);
}
