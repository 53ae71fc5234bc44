// Each leg is at least as long as the shortest walk through its visits, in the best order, and an
// edge on it costs a detour. Edges of negative cost are paid for in advance, and have no length.
#include "runtime/bounds/direct/ascent.h"
#include "runtime/bounds/direct/direct.h"
#include "runtime/graph/shortest.h"
#include "runtime/tuning.h"

enum { MOST_POINTS = ZC_BOUNDS_MOST_VISITS + 2 };

typedef struct route_pricer {
    zc_context *ctx;
    const zc_linear_program *program;
    const zc_subgraph *subgraph;
    zc_prices *prices;
    int64_t *lengths;
    int64_t *detours; // by edge; NULL unless the prices are wanted in full
} route_pricer;

// It leads from point 0 to point `last`, by all the others. A hop leads from one to the next.
typedef struct walk {
    uint32_t last;
    uint32_t points[MOST_POINTS];
    int64_t *from[MOST_POINTS];
    uint32_t *arrivals[MOST_POINTS];
    uint32_t order[MOST_POINTS], best_order[MOST_POINTS];
    int64_t shortest;
    int64_t with_hop[MOST_POINTS][MOST_POINTS]; // the shortest among the orders that have it
} walk;

static int64_t hop_length(const walk *w, uint32_t i, uint32_t j) {
    return w->from[i][w->points[j]];
}

static void note_order(walk *w, int64_t length) {
    for (uint32_t i = 0; i < w->last; i++) {
        int64_t *with_hop = &w->with_hop[w->order[i]][w->order[i + 1]];
        *with_hop = ZC_MIN(*with_hop, length);
    }
    for (uint32_t i = 0; length < w->shortest && i <= w->last; i++)
        w->best_order[i] = w->order[i];
    w->shortest = ZC_MIN(w->shortest, length);
}

static void swap_points(walk *w, uint32_t a, uint32_t b) {
    const uint32_t point = w->order[a];
    w->order[a] = w->order[b];
    w->order[b] = point;
}

// `length` is that of the order before `place`.
static void try_orders(walk *w, uint32_t place, int64_t length) {
    if (length >= ZC_UNREACHABLE)
        return;
    if (place == w->last)
        note_order(w, length + hop_length(w, w->order[place - 1], w->last));
    for (uint32_t i = place; i < w->last; i++) {
        swap_points(w, place, i);
        try_orders(w, place + 1, length + hop_length(w, w->order[place - 1], w->order[place]));
        swap_points(w, place, i);
    }
}

static void propose_hop(const route_pricer *p, const uint32_t *arrivals, uint32_t target) {
    const zc_graph *graph = p->subgraph->graph;
    for (uint32_t v = target; arrivals[v] != ZC_NONE; v = zc_other_end(graph, arrivals[v], v)) {
        zc_price *price = zc_edge_price(p->program, p->subgraph, p->prices, arrivals[v]);
        if (price)
            price->proposed = true;
    }
}

static void lower_detours(const route_pricer *p, const walk *w, uint32_t target) {
    const zc_graph *graph = p->subgraph->graph;
    int64_t *to = zc_distances_to(p->ctx, graph, p->lengths, &w->points[target], 1);
    for (uint32_t source = 0; source < w->last; source++) {
        if (w->with_hop[source][target] >= ZC_UNREACHABLE)
            continue;
        const int64_t rest =
            w->with_hop[source][target] - hop_length(w, source, target) - w->shortest;
        for (uint32_t e = 0; e < graph->edge_count; e++) {
            const int64_t via = zc_distance_via(graph, p->lengths, w->from[source], e, to);
            p->detours[e] = ZC_MIN(p->detours[e], rest + ZC_MIN(via, 2 * ZC_UNREACHABLE));
        }
    }
    zc_free(p->ctx, to);
}

static void price_leg(const route_pricer *p, uint32_t source, const uint32_t *visits,
                      uint32_t visit_count, uint32_t target) {
    const zc_graph *graph = p->subgraph->graph;
    walk w = {.last = visit_count + 1, .shortest = ZC_UNREACHABLE};
    for (uint32_t i = 0; i <= w.last; i++) {
        w.points[i] = i == 0 ? source : i == w.last ? target : visits[i - 1];
        w.order[i] = i;
        for (uint32_t j = 0; j <= w.last; j++)
            w.with_hop[i][j] = ZC_UNREACHABLE;
    }
    for (uint32_t i = 0; i < w.last; i++) {
        w.arrivals[i] = ZC_NEW(p->ctx, uint32_t, graph->vertex_count);
        w.from[i] = zc_distances_from(p->ctx, graph, p->lengths, &w.points[i], 1, w.arrivals[i]);
    }
    try_orders(&w, 1, 0);
    p->prices->bound = zc_narrow(p->prices->bound + w.shortest);
    for (uint32_t i = 0; w.shortest < ZC_UNREACHABLE && i < w.last; i++) {
        propose_hop(p, w.arrivals[w.best_order[i]], w.points[w.best_order[i + 1]]);
        if (p->detours)
            lower_detours(p, &w, i + 1);
    }
    for (uint32_t i = 0; i < w.last; i++) {
        zc_free(p->ctx, w.from[i]);
        zc_free(p->ctx, w.arrivals[i]);
    }
}

void zc_price_route(zc_context *ctx, const zc_linear_program *program, const zc_demands *demands,
                    bool in_full, zc_prices *prices) {
    const zc_subgraph *subgraph = demands->subgraph;
    const uint32_t edge_count = subgraph->graph->edge_count;
    const zc_route *route = &demands->route;
    const route_pricer p = {ctx,
                            program,
                            subgraph,
                            prices,
                            zc_arc_lengths(ctx, program, subgraph, prices, route->direction != 0),
                            in_full ? ZC_NEW_UNSET(ctx, int64_t, edge_count) : NULL};
    for (uint32_t e = 0; p.detours && e < edge_count; e++)
        p.detours[e] = ZC_SCALED_LIMIT;
    if (route->kind == ZC_CLOSED_ROUTE)
        price_leg(&p, route->visits[0], route->visits + 1, route->visit_count - 1,
                  route->visits[0]);
    for (uint32_t leg = 0; leg < route->leg_count && prices->bound < ZC_SCALED_LIMIT; leg++)
        price_leg(&p, zc_leg(route, leg)[route->direction < 0], route->visits, route->visit_count,
                  zc_leg(route, leg)[route->direction >= 0]);
    for (uint32_t e = 0; p.detours && e < edge_count; e++) {
        zc_price *price = zc_edge_price(program, subgraph, prices, e);
        if (price)
            price->if_taken = p.detours[e];
    }
    zc_free(ctx, p.lengths);
    zc_free(ctx, p.detours);
}
