// Each leg is at least as long as the distance between its ends, and an edge on it costs a detour.
// Edges of negative cost are paid for in advance, and have no length.
#include "runtime/bounds/direct/ascent.h"
#include "runtime/bounds/direct/direct.h"
#include "runtime/graph/shortest.h"

void zc_price_route(zc_context *ctx, const zc_linear_program *program, const zc_demands *demands,
                    bool in_full, zc_prices *prices) {
    const zc_subgraph *subgraph = demands->subgraph;
    const zc_graph *graph = subgraph->graph;
    const zc_route *route = &demands->route;
    int64_t *lengths = zc_arc_lengths(ctx, program, subgraph, prices, route->direction != 0);
    int64_t *detours = ZC_NEW_UNSET(ctx, int64_t, graph->edge_count);
    uint32_t *arrivals = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        detours[e] = ZC_SCALED_LIMIT;
    for (uint32_t leg = 0; leg < route->leg_count && prices->bound < ZC_SCALED_LIMIT; leg++) {
        const uint32_t source = zc_leg(route, leg)[route->direction < 0];
        const uint32_t target = zc_leg(route, leg)[route->direction >= 0];
        int64_t *from = zc_distances_from(ctx, graph, lengths, &source, 1, arrivals);
        prices->bound = zc_narrow(prices->bound + from[target]);
        for (uint32_t v = target; arrivals[v] != ZC_NONE; v = zc_other_end(graph, arrivals[v], v)) {
            zc_price *price = zc_edge_price(program, subgraph, prices, arrivals[v]);
            if (price)
                price->proposed = true;
        }
        int64_t *to = in_full ? zc_distances_to(ctx, graph, lengths, &target, 1) : NULL;
        for (uint32_t e = 0; to && e < graph->edge_count; e++)
            detours[e] =
                ZC_MIN(detours[e], zc_distance_via(graph, lengths, from, e, to) - from[target]);
        zc_free(ctx, from);
        zc_free(ctx, to);
    }
    for (uint32_t e = 0; in_full && e < graph->edge_count; e++) {
        zc_price *price = zc_edge_price(program, subgraph, prices, e);
        if (price)
            price->if_taken = detours[e];
    }
    zc_free(ctx, lengths);
    zc_free(ctx, detours);
    zc_free(ctx, arrivals);
}
