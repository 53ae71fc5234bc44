// Flows that a route must be able to carry. Cuts would say as much, but a long route in a sparse
// graph needs very many.
#include "runtime/bounds/linear/network.h"

#include "runtime/graph/shortest.h"
#include "runtime/tuning.h"

typedef struct flow_builder {
    zc_context *ctx;
    zc_linear_program *program;
    const zc_graph *graph;
    const zc_unknown *edges;
} flow_builder;

// One unit flows from the source to each sink, along the arcs or against them if `direction` is
// not 0. Returns a new array with two columns for each edge.
static zc_unknown *add_flow(const flow_builder *b, uint32_t source, const uint32_t *sinks,
                            int sink_count, int direction) {
    zc_unknown *flows = ZC_NEW(b->ctx, zc_unknown, 2 * (size_t)b->graph->edge_count);
    for (uint32_t arc = 0; arc < 2 * b->graph->edge_count; arc++) {
        const bool is_barred = b->edges[arc / 2] == ZC_FALSE || direction == (arc % 2 ? 1 : -1);
        flows[arc] = is_barred ? ZC_FALSE : zc_new_column(b->ctx, b->program);
    }
    for (uint32_t v = 0; v < b->graph->vertex_count; v++) {
        for (uint32_t i = 0; i < zc_list_length(&b->graph->incident, v); i++) {
            const uint32_t arc = zc_arc_from(b->graph, zc_list(&b->graph->incident, v)[i], v);
            zc_add_term(b->ctx, b->program, flows[arc], 1);
            zc_add_term(b->ctx, b->program, flows[arc ^ 1], -1);
        }
        int surplus = v == source ? sink_count : 0;
        for (int i = 0; i < sink_count; i++)
            surplus -= v == sinks[i];
        zc_end_row(b->ctx, b->program, surplus, surplus);
    }
    return flows;
}

// The flows use each edge of the route once between them. Frees them.
static void fill_edges(const flow_builder *b, zc_unknown **flows, uint32_t count) {
    for (size_t e = 0; e < b->graph->edge_count; e++) {
        for (uint32_t i = 0; i < count; i++) {
            zc_add_term(b->ctx, b->program, flows[i][2 * e], 1);
            zc_add_term(b->ctx, b->program, flows[i][2 * e + 1], 1);
        }
        zc_end_row_with_total(b->ctx, b->program, b->edges[e], true);
    }
    for (uint32_t i = 0; i < count; i++)
        zc_free(b->ctx, flows[i]);
}

static void add_legs(const flow_builder *b, const zc_route *route) {
    zc_unknown *flows[ZC_LP_MOST_FLOWS];
    for (uint32_t leg = 0; leg < route->leg_count; leg++)
        flows[leg] =
            add_flow(b, zc_leg(route, leg)[0], zc_leg(route, leg) + 1, 1, route->direction);
    fill_edges(b, flows, route->leg_count);
}

// From each visit, the route leads both ways: to its two ends, or twice to the first visit.
static void add_visits(const flow_builder *b, const zc_route *route) {
    const bool is_closed = route->kind == ZC_CLOSED_ROUTE;
    const uint32_t anchors[] = {route->visits[0], route->visits[0]};
    for (uint32_t i = is_closed; i < route->visit_count && i < ZC_LP_MOST_FLOWS; i++) {
        zc_unknown *flow = add_flow(b, route->visits[i], is_closed ? anchors : route->stops, 2, 0);
        fill_edges(b, &flow, 1);
    }
}

void zc_add_flows(zc_context *ctx, zc_linear_program *program, const zc_demands *demands,
                  const zc_unknown *edges) {
    const flow_builder b = {ctx, program, demands->subgraph->graph, edges};
    const zc_route *route = &demands->route;
    size_t usable = 0;
    for (uint32_t e = 0; e < b.graph->edge_count; e++)
        usable += edges[e] != ZC_FALSE;
    if (usable > (size_t)ZC_LP_SPARSE_DEGREE * b.graph->vertex_count / 2)
        return;
    if (route->visit_count)
        add_visits(&b, route);
    else if (route->leg_count && route->leg_count <= ZC_LP_MOST_FLOWS)
        add_legs(&b, route);
}
