// Random graphs and lists of items, with the statements that declare them.
#include "tests/property/problem.h"

enum { MOST_SMALL_ITEMS = 12, FEWEST_MEDIUM_ITEMS = 30, MOST_MEDIUM_ITEMS = 60 };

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

static void add_edge(world *w, uint32_t u, uint32_t v) {
    if (u != v && w->edge_count < MOST_MEDIUM_ITEMS)
        w->ends[w->edge_count++] = bit(u) | bit(v);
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

// Numbers the vertices in order of appearance, as a list of edges does, and then adds lone ones.
static void number_vertices(world *w, uint32_t lone_count) {
    uint32_t numbers[MASK_BITS] = {0}; // plus 1
    for (uint32_t e = 0; e < w->edge_count; e++) {
        mask ends = 0;
        for (mask rest = w->ends[e]; rest; rest &= rest - 1) {
            uint32_t *number = &numbers[lowest(rest)];
            *number = *number ? *number : ++w->vertex_count;
            ends |= bit(*number - 1);
        }
        w->ends[e] = ends;
        for (mask rest = ends; rest; rest &= rest - 1) {
            w->incident[lowest(rest)] |= bit(e);
            w->neighbors[lowest(rest)] |= ends & ~bit(lowest(rest));
        }
    }
    w->vertex_count += lone_count;
}

// Only a file can hold lone vertices.
static void describe_graph(zc_context *ctx, world *w, bool as_file) {
    const char *list = "";
    const char *gml = "graph [ multigraph 1";
    for (uint32_t v = 1; v <= w->vertex_count; v++)
        gml = zc_format(ctx, "%s node [ id %u ]", gml, v);
    for (uint32_t e = 0; e < w->edge_count; e++) {
        uint32_t u = lowest(w->ends[e]) + 1;
        uint32_t v = lowest(w->ends[e] & (w->ends[e] - 1)) + 1;
        const char *weight = decimal(ctx, (amount)10 * w->weights[e]);
        gml = zc_format(ctx, "%s edge [ source %u target %u weight %s ]", gml, u, v, weight);
        list = append(ctx, list, ", ",
                      w->weights[e] == 10 ? zc_format(ctx, "%u -- %u", u, v)
                                          : zc_format(ctx, "(%u -- %u, %s)", u, v, weight));
    }
    w->gml = as_file ? zc_format(ctx, "%s ]", gml) : NULL;
    w->text = as_file ? "graph read(\"" GRAPH_FILE "\")" : zc_format(ctx, "graph [%s]", list);
    if (w->kind == ZC_ITEMS_VERTICES)
        w->text = append(ctx, w->text, "; ", "choose vertices");
}

static void finish_graph(zc_context *ctx, tape *t, world *w, uint32_t lone_count) {
    lone_count += w->edge_count == 0;
    number_vertices(w, lone_count);
    w->item_count = w->kind == ZC_ITEMS_EDGES ? w->edge_count : w->vertex_count;
    uint32_t style = w->kind == ZC_ITEMS_EDGES ? choose(t, 6) : 0;
    for (uint32_t e = 0; e < w->edge_count; e++)
        w->weights[e] = random_weight(t, style);
    describe_graph(ctx, w, lone_count > 0);
}

static zc_item_kind random_kind(tape *t) {
    const zc_item_kind kinds[] = {ZC_ITEMS_EDGES,    ZC_ITEMS_EDGES,   ZC_ITEMS_EDGES,
                                  ZC_ITEMS_EDGES,    ZC_ITEMS_EDGES,   ZC_ITEMS_PLAIN,
                                  ZC_ITEMS_VERTICES, ZC_ITEMS_VERTICES};
    return kinds[choose(t, ZC_LENGTH(kinds))];
}

static world plain_world(zc_context *ctx, uint32_t item_count) {
    return (world){.kind = ZC_ITEMS_PLAIN,
                   .item_count = item_count,
                   .text = zc_format(ctx, "choose 1..%u", item_count)};
}

world small_world(zc_context *ctx, tape *t) {
    world w = {.kind = random_kind(t)};
    if (w.kind == ZC_ITEMS_PLAIN)
        return plain_world(ctx, choose(t, MOST_SMALL_ITEMS));
    uint32_t lone_count = one_in(t, 10) ? 1 + choose(t, 2) : 0;
    uint32_t vertex_count = 2 + choose(t, 8);
    uint32_t most = w.kind == ZC_ITEMS_EDGES ? MOST_SMALL_ITEMS : 2 * MOST_SMALL_ITEMS;
    for (uint32_t tries = ZC_MAX(choose(t, 2 * most), 1); tries > 0; tries--) {
        uint32_t u = choose(t, vertex_count);
        uint32_t v = choose(t, vertex_count);
        if (w.edge_count < most)
            add_edge(&w, u, v);
    }
    finish_graph(ctx, t, &w, lone_count);
    return w;
}

static void add_grid(tape *t, world *w, uint32_t vertex_count) {
    uint32_t columns = 3 + choose(t, 4);
    for (uint32_t v = 0; v < vertex_count; v++) {
        if ((v + 1) % columns && v + 1 < vertex_count)
            add_edge(w, v, v + 1);
        if (v + columns < vertex_count)
            add_edge(w, v, v + columns);
    }
}

// A ring with chords has long chains, and few cycles.
static void add_ring(tape *t, world *w, uint32_t vertex_count) {
    uint32_t chords = 3 + choose(t, 10);
    for (uint32_t v = 0; v < vertex_count; v++) {
        add_edge(w, v, (v + 1) % vertex_count);
        if (choose(t, vertex_count) >= vertex_count - chords)
            add_edge(w, v, choose(t, vertex_count));
    }
}

// In the input's order, the frontier holds every spoke: states are long, yet few.
static void add_hubs(tape *t, world *w, uint32_t spoke_count) {
    for (uint32_t hub = 0, hub_count = 2 + choose(t, 2); hub < hub_count; hub++)
        for (uint32_t v = 0; v < spoke_count; v++)
            add_edge(w, hub, hub_count + v);
}

static void add_band(tape *t, world *w, uint32_t vertex_count) {
    uint32_t reach = 3 + choose(t, 5);
    for (uint32_t v = 1; v < vertex_count; v++)
        for (uint32_t i = 1 + choose(t, 3); i > 0; i--)
            add_edge(w, v, v - 1 - choose(t, ZC_MIN(v, reach)));
}

static void add_clique(tape *t, world *w, uint32_t size) {
    for (uint32_t u = 0; u < size; u++)
        for (uint32_t v = u + 1; v < size; v++)
            if (choose(t, 8) > 0)
                add_edge(w, u, v);
}

world medium_world(zc_context *ctx, tape *t) {
    world w = {.kind = random_kind(t)};
    uint32_t size = FEWEST_MEDIUM_ITEMS + choose(t, MOST_MEDIUM_ITEMS - FEWEST_MEDIUM_ITEMS + 1);
    if (w.kind == ZC_ITEMS_PLAIN)
        return plain_world(ctx, size);
    uint32_t shape = choose(t, 5);
    uint32_t vertex_count = w.kind == ZC_ITEMS_EDGES ? size * 3 / 5 : size;
    if (shape == 0)
        add_grid(t, &w, vertex_count);
    else if (shape == 1)
        add_ring(t, &w, size - 3);
    else if (shape == 2)
        add_hubs(t, &w, size / 2);
    else if (shape == 3 || w.kind == ZC_ITEMS_VERTICES)
        add_band(t, &w, vertex_count);
    else
        add_clique(t, &w, 9 + choose(t, 2));
    finish_graph(ctx, t, &w, 0);
    return w;
}
