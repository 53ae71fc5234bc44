// Distances, for trees: the shortest from each vertex to each set of terminals (Dreyfus and Wagner,
// 1971). An edge lies on the way from the root to some terminals, or else costs its whole length.
#include "runtime/bounds/direct/ascent.h"
#include "runtime/bounds/direct/direct.h"
#include "runtime/graph/shortest.h"

// Bit i of a set stands for terminal i + 1. The first terminal is the root.
typedef struct trees {
    zc_context *ctx;
    const zc_graph *graph;
    const uint32_t *terminals;
    uint32_t all;
    int64_t *lengths;
    int64_t *below;        // by set and vertex: the shortest tree from the vertex to the set
    uint32_t *first_edges; // likewise; ZC_NONE where that tree forks at once, or is a terminal
    int64_t *above;        // likewise: the shortest from the root to the set and to the vertex
} trees;

static size_t row(const trees *t, uint32_t set) {
    return (size_t)set * t->graph->vertex_count;
}

static uint32_t next_subset(uint32_t subset, uint32_t set) {
    return (subset - 1) & set;
}

static int64_t *new_table(const trees *t) {
    int64_t *table = ZC_NEW_UNSET(t->ctx, int64_t, row(t, t->all + 1));
    for (size_t i = 0; i < row(t, t->all + 1); i++)
        table[i] = ZC_UNREACHABLE;
    return table;
}

static void lower_to_sums(const trees *t, int64_t *least, const int64_t *a, const int64_t *b) {
    for (uint32_t v = 0; v < t->graph->vertex_count; v++)
        least[v] = ZC_MIN(least[v], a[v] + b[v]);
}

static void measure_below(trees *t) {
    t->below = new_table(t);
    t->first_edges = ZC_NEW_UNSET(t->ctx, uint32_t, row(t, t->all + 1));
    for (uint32_t set = 1; set <= t->all; set++) {
        zc_poll(t->ctx);
        int64_t *own = t->below + row(t, set);
        if (next_subset(set, set) == 0)
            own[t->terminals[1 + __builtin_ctz(set)]] = 0;
        for (uint32_t part = next_subset(set, set); part > (set ^ part);
             part = next_subset(part, set))
            lower_to_sums(t, own, t->below + row(t, part), t->below + row(t, set ^ part));
        zc_spread_distances(t->ctx, t->graph, t->lengths, ZC_AGAINST_ARCS, own,
                            t->first_edges + row(t, set));
    }
}

static void measure_above(trees *t) {
    t->above = new_table(t);
    t->above[t->terminals[0]] = 0;
    for (uint32_t set = 0; set < t->all; set++) {
        zc_poll(t->ctx);
        int64_t *own = t->above + row(t, set);
        for (uint32_t part = set; part; part = next_subset(part, set))
            lower_to_sums(t, own, t->below + row(t, part), t->above + row(t, set ^ part));
        zc_spread_distances(t->ctx, t->graph, t->lengths, ZC_ALONG_ARCS, own, NULL);
    }
}

static void take_tree(const trees *t, uint32_t set, uint32_t v, bool *taken) {
    const uint32_t *first_edges = t->first_edges + row(t, set);
    for (; first_edges[v] != ZC_NONE; v = zc_other_end(t->graph, first_edges[v], v))
        taken[first_edges[v]] = true;
    const int64_t *below = t->below + v;
    for (uint32_t part = next_subset(set, set); part; part = next_subset(part, set)) {
        if (below[row(t, part)] + below[row(t, set ^ part)] == below[row(t, set)]) {
            take_tree(t, part, v, taken);
            take_tree(t, set ^ part, v, taken);
            return;
        }
    }
}

// A new array, by edge: how much longer than the shortest a tree with it is.
static int64_t *find_detours(trees *t, int64_t shortest) {
    measure_above(t);
    int64_t *detours = ZC_NEW_UNSET(t->ctx, int64_t, t->graph->edge_count);
    for (uint32_t e = 0; e < t->graph->edge_count; e++)
        detours[e] = t->lengths[2 * (size_t)e];
    for (uint32_t set = 1; set <= t->all; set++) {
        const int64_t *from = t->above + row(t, t->all ^ set), *to = t->below + row(t, set);
        for (uint32_t e = 0; e < t->graph->edge_count; e++)
            detours[e] =
                ZC_MIN(detours[e], zc_distance_via(t->graph, t->lengths, from, e, to) - shortest);
    }
    return detours;
}

void zc_price_few_terminals(zc_context *ctx, const zc_linear_program *program,
                            const zc_demands *demands, bool in_full, zc_prices *prices) {
    const zc_subgraph *subgraph = demands->subgraph;
    trees t = {ctx, subgraph->graph, demands->terminals, (1U << (demands->terminal_count - 1)) - 1,
               .lengths = zc_arc_lengths(ctx, program, subgraph, prices, demands->along_arcs)};
    measure_below(&t);
    const int64_t shortest = t.below[row(&t, t.all) + t.terminals[0]];
    prices->bound = zc_narrow(prices->bound + shortest);
    const bool exists = shortest < ZC_UNREACHABLE;
    bool *taken = ZC_NEW(ctx, bool, t.graph->edge_count);
    if (exists)
        take_tree(&t, t.all, t.terminals[0], taken);
    int64_t *detours = exists && in_full ? find_detours(&t, shortest) : NULL;
    for (uint32_t e = 0; e < t.graph->edge_count; e++) {
        zc_price *price = zc_edge_price(program, subgraph, prices, e);
        if (price)
            price->proposed |= taken[e];
        if (price && detours)
            price->if_taken = detours[e];
    }
    const void *blocks[] = {t.lengths, t.below, t.first_edges, t.above, taken, detours};
    for (size_t i = 0; i < ZC_LENGTH(blocks); i++)
        zc_free(ctx, blocks[i]);
}
