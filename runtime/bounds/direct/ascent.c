// Some arc must enter each set that holds a terminal and not the root, so all of those can be
// charged the length of the shortest. Sets that few arcs enter come first.
#include "runtime/bounds/direct/ascent.h"

#include "runtime/bounds/direct/direct.h"
#include "runtime/graph/shortest.h"

int64_t *zc_arc_lengths(zc_context *ctx, const zc_linear_program *program,
                        const zc_subgraph *subgraph, const zc_prices *prices, bool one_way) {
    int64_t *lengths = ZC_NEW(ctx, int64_t, 2 * (size_t)subgraph->graph->edge_count);
    for (size_t e = 0; e < subgraph->graph->edge_count; e++) {
        const zc_unknown edge = zc_condition_unknown(program, subgraph->edges[e]);
        int64_t cost = edge == ZC_FALSE ? ZC_UNREACHABLE : 0;
        if (!zc_is_constant(edge) && !zc_is_negated(edge))
            cost = prices ? prices->of_column[zc_column_of(edge)].reduced
                          : program->costs.data[zc_column_of(edge)];
        lengths[2 * e] = ZC_MAX(cost, 0);
        lengths[2 * e + 1] = one_way ? ZC_UNREACHABLE : lengths[2 * e];
    }
    return lengths;
}

typedef struct ascent {
    zc_context *ctx;
    const zc_graph *graph;
    int64_t *lengths;
    bool *is_active; // by vertex: the root, and the terminals that no other such reaches for free
    bool *inside;
    zc_indexes set, entering;
} ascent;

// Finds the vertices that reach the terminal for free, and the arcs that enter them. False if one
// of those vertices is active.
static bool find_cut(ascent *a, uint32_t terminal) {
    for (size_t i = 0; i < a->set.count; i++)
        a->inside[a->set.data[i]] = false;
    a->set.count = a->entering.count = 0;
    ZC_PUSH(a->ctx, a->set, terminal);
    a->inside[terminal] = true;
    for (size_t next = 0; next < a->set.count; next++) {
        const uint32_t v = a->set.data[next];
        for (uint32_t i = 0; i < zc_list_length(&a->graph->incident, v); i++) {
            const uint32_t edge = zc_list(&a->graph->incident, v)[i];
            const uint32_t u = zc_other_end(a->graph, edge, v);
            const uint32_t arc = zc_arc_from(a->graph, edge, u);
            if (a->inside[u] || a->lengths[arc] == ZC_UNREACHABLE)
                continue;
            if (a->lengths[arc] > 0) {
                ZC_PUSH(a->ctx, a->entering, arc);
                continue;
            }
            if (a->is_active[u])
                return false;
            ZC_PUSH(a->ctx, a->set, u);
            a->inside[u] = true;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < a->entering.count; i++) {
        const uint32_t arc = a->entering.data[i];
        if (!a->inside[arc % 2 ? a->graph->edges[arc / 2].v : a->graph->edges[arc / 2].u])
            a->entering.data[kept++] = arc;
    }
    a->entering.count = kept;
    return true;
}

static int64_t charge_cut(ascent *a) {
    int64_t charge = ZC_UNREACHABLE;
    for (size_t i = 0; i < a->entering.count; i++)
        charge = ZC_MIN(charge, a->lengths[a->entering.data[i]]);
    for (size_t i = 0; i < a->entering.count; i++)
        a->lengths[a->entering.data[i]] -= charge;
    return charge;
}

int64_t zc_ascend(zc_context *ctx, const zc_demands *demands, int64_t *lengths,
                  zc_cut_listener *on_cut, void *argument) {
    const zc_graph *graph = demands->subgraph->graph;
    ascent a = {ctx, graph, .is_active = ZC_NEW(ctx, bool, graph->vertex_count),
                .inside = ZC_NEW(ctx, bool, graph->vertex_count)};
    a.lengths = lengths;
    for (uint32_t i = 0; i < demands->terminal_count; i++)
        a.is_active[demands->terminals[i]] = true;
    int64_t total = 0;
    for (size_t widest = 1, left = demands->terminal_count - 1; left && total < ZC_UNREACHABLE;
         widest += widest / 8 + 1) {
        for (uint32_t i = 1; i < demands->terminal_count; i++) {
            const uint32_t terminal = demands->terminals[i];
            while (a.is_active[terminal] && total < ZC_UNREACHABLE) {
                zc_poll(ctx);
                a.is_active[terminal] = find_cut(&a, terminal);
                left -= !a.is_active[terminal];
                if (!a.is_active[terminal] || a.entering.count > widest)
                    break;
                total += charge_cut(&a);
                if (on_cut)
                    on_cut(ctx, argument, a.set.data, a.set.count);
            }
        }
    }
    zc_free(ctx, a.is_active);
    zc_free(ctx, a.inside);
    zc_free(ctx, a.set.data);
    zc_free(ctx, a.entering.data);
    return ZC_MIN(total, ZC_UNREACHABLE);
}

// The shortest ways to the terminals, along arcs that are now free.
static void propose_tree(zc_context *ctx, const zc_linear_program *program,
                         const zc_demands *demands, const int64_t *lengths, const int64_t *left,
                         zc_prices *prices) {
    const zc_graph *graph = demands->subgraph->graph;
    int64_t *allowed = ZC_NEW_UNSET(ctx, int64_t, 2 * (size_t)graph->edge_count);
    for (uint32_t arc = 0; arc < 2 * graph->edge_count; arc++)
        allowed[arc] = left[arc] ? ZC_UNREACHABLE : lengths[arc];
    uint32_t *arrivals = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    zc_free(ctx, zc_distances_from(ctx, graph, allowed, demands->terminals, 1, arrivals));
    for (uint32_t i = 1; i < demands->terminal_count; i++) {
        for (uint32_t v = demands->terminals[i]; arrivals[v] != ZC_NONE;) {
            const uint32_t edge = arrivals[v];
            zc_price *price = zc_edge_price(program, demands->subgraph, prices, edge);
            if (price)
                price->proposed = true;
            arrivals[v] = ZC_NONE;
            v = zc_other_end(graph, edge, v);
        }
    }
    zc_free(ctx, allowed);
    zc_free(ctx, arrivals);
}

// An edge lies on the way from the root to a terminal, or else it costs its whole length.
static void price_edges(zc_context *ctx, const zc_linear_program *program,
                        const zc_demands *demands, const int64_t *lengths, const int64_t *left,
                        zc_prices *prices) {
    const zc_graph *graph = demands->subgraph->graph;
    int64_t *from = zc_distances_from(ctx, graph, left, demands->terminals, 1, NULL);
    int64_t *to =
        zc_distances_to(ctx, graph, left, demands->terminals + 1, demands->terminal_count - 1);
    for (size_t e = 0; e < graph->edge_count; e++) {
        zc_price *price = zc_edge_price(program, demands->subgraph, prices, (uint32_t)e);
        if (!price || price->reduced < 0)
            continue;
        const zc_edge edge = graph->edges[e];
        const bool is_attached = demands->connected && !demands->along_arcs;
        const int64_t aside =
            lengths[2 * e] + (is_attached ? ZC_MIN(from[edge.u], from[edge.v]) : 0);
        price->reduced = ZC_MIN(left[2 * e], left[2 * e + 1]);
        price->if_taken = ZC_MIN(aside, zc_distance_via(graph, left, from, (uint32_t)e, to));
    }
    zc_free(ctx, from);
    zc_free(ctx, to);
}

void zc_price_terminals(zc_context *ctx, const zc_linear_program *program,
                        const zc_demands *demands, bool in_full, zc_prices *prices) {
    const zc_subgraph *subgraph = demands->subgraph;
    int64_t *lengths = zc_arc_lengths(ctx, program, subgraph, prices, demands->along_arcs);
    int64_t *left = zc_copy(ctx, lengths, 2 * (size_t)subgraph->graph->edge_count, sizeof *left);
    prices->bound = zc_narrow(prices->bound + zc_ascend(ctx, demands, left, NULL, NULL));
    prices->base = prices->bound;
    propose_tree(ctx, program, demands, lengths, left, prices);
    if (in_full)
        price_edges(ctx, program, demands, lengths, left, prices);
    zc_free(ctx, lengths);
    zc_free(ctx, left);
}
