// Finds violated cuts by maximum flows into each visited vertex. Augmenting paths are sought
// backwards from it, so the cut is the one nearest to it. A vertex that gets the whole flow is a
// source for those that follow, which keeps most searches short.
#include "runtime/bounds/linear/network.h"

#include "runtime/graph/shortest.h"
#include "runtime/tuning.h"

#include <math.h>

static const double NO_FLOW = 1e-7;

// With a little more capacity on each arc, a cut has few arcs, and then far fewer rounds are needed
// (the creep flow of Koch and Martin, 1998).
static const double CREEP = 1e-6;

static bool enters(const zc_cut_network *network, uint32_t link, uint32_t vertex) {
    return !network->directed || network->graph->edges[link].v == vertex;
}

// How many links lie within the set, and how many enter it.
static zc_pair count_links(const zc_cut_network *network, const uint32_t *vertices, size_t count) {
    const zc_graph *graph = network->graph;
    zc_pair counts = {0, 0};
    for (size_t i = 0; i < count; i++) {
        for (uint32_t k = 0; k < zc_list_length(&graph->incident, vertices[i]); k++) {
            const uint32_t link = zc_list(&graph->incident, vertices[i])[k];
            if (network->inside[zc_other_end(graph, link, vertices[i])])
                counts.first += graph->edges[link].v == vertices[i];
            else
                counts.second += enters(network, link, vertices[i]);
        }
    }
    return counts;
}

// Given the degrees, it can be said of the links within the set, or of those that enter it.
void zc_add_cut(zc_context *ctx, zc_linear_program *program, const zc_cut_network *network,
                const uint32_t *vertices, size_t count, uint32_t outsider) {
    const zc_graph *graph = network->graph;
    for (size_t i = 0; i < count; i++)
        network->inside[vertices[i]] = true;
    const zc_pair counts = count_links(network, vertices, count);
    const bool within = counts.first + count < counts.second;
    for (size_t i = 0; i < count; i++) {
        for (uint32_t k = 0; k < zc_list_length(&graph->incident, vertices[i]); k++) {
            const uint32_t link = zc_list(&graph->incident, vertices[i])[k];
            const bool is_inner = network->inside[zc_other_end(graph, link, vertices[i])];
            if (within && is_inner && graph->edges[link].v == vertices[i])
                zc_add_term(ctx, program, network->links[link], -1);
            else if (!within && !is_inner && enters(network, link, vertices[i]))
                zc_add_term(ctx, program, network->links[link], 1);
        }
        if (within)
            zc_add_term(ctx, program, network->visits[vertices[i]], 1);
    }
    const int64_t need = within || network->directed ? 1 : 2;
    zc_add_term(ctx, program, network->visits[vertices[0]], -need);
    zc_add_term(ctx, program, network->visits[outsider], -need);
    zc_end_row(ctx, program, -need, ZC_NO_SIDE);
    for (size_t i = 0; i < count; i++)
        network->inside[vertices[i]] = false;
}

typedef struct separator {
    zc_context *ctx;
    const zc_cut_network *network;
    double tolerance;
    zc_pair *inward;    // like the graph's `incident`: the other end, and the arc from there
    double *capacities; // by arc: two for each link
    double *flows;      // likewise; an arc's is minus its reverse's
    zc_indexes used;    // the arcs that may have a flow
    bool *is_source;
    uint32_t *onward;   // by vertex: the arc by which the search came, towards the sink; or ZC_NONE
    zc_indexes reached; // the sink first
    size_t steps;
} separator;

static double value_of(const double *values, zc_unknown unknown) {
    const double value = zc_is_constant(unknown) ? 1 : values[zc_column_of(unknown)];
    return zc_is_negated(unknown) ? 1 - value : value;
}

// Returns a source that has spare capacity to the sink, or ZC_NONE.
static uint32_t search_back(separator *s, uint32_t sink) {
    const zc_graph *graph = s->network->graph;
    for (size_t i = 0; i < s->reached.count; i++)
        s->onward[s->reached.data[i]] = ZC_NONE;
    s->reached.count = 0;
    ZC_PUSH(s->ctx, s->reached, sink);
    for (size_t next = 0; next < s->reached.count; next++) {
        const uint32_t v = s->reached.data[next];
        s->steps += zc_list_length(&graph->incident, v);
        for (size_t i = graph->incident.starts[v]; i < graph->incident.starts[v + 1]; i++) {
            const uint32_t u = s->inward[i].first, arc = s->inward[i].second;
            if (s->onward[u] != ZC_NONE || u == sink ||
                s->capacities[arc] - s->flows[arc] < NO_FLOW)
                continue;
            s->onward[u] = arc;
            ZC_PUSH(s->ctx, s->reached, u);
            if (s->is_source[u])
                return u;
        }
    }
    return ZC_NONE;
}

static double augment(separator *s, uint32_t source, uint32_t sink) {
    const zc_graph *graph = s->network->graph;
    double amount = INFINITY;
    for (uint32_t v = source; v != sink; v = zc_other_end(graph, s->onward[v] / 2, v))
        amount = fmin(amount, s->capacities[s->onward[v]] - s->flows[s->onward[v]]);
    for (uint32_t v = source; v != sink; v = zc_other_end(graph, s->onward[v] / 2, v)) {
        s->flows[s->onward[v]] += amount;
        s->flows[s->onward[v] ^ 1] -= amount;
        ZC_PUSH(s->ctx, s->used, s->onward[v]);
    }
    return amount;
}

// Later cuts then avoid the links of this one.
static void fill_cut(separator *s, double capacity) {
    const zc_graph *graph = s->network->graph;
    for (size_t i = 0; i < s->reached.count; i++) {
        const uint32_t v = s->reached.data[i];
        for (uint32_t k = 0; k < zc_list_length(&graph->incident, v); k++) {
            const uint32_t link = zc_list(&graph->incident, v)[k];
            const uint32_t u = zc_other_end(graph, link, v);
            if (s->onward[u] == ZC_NONE && u != s->reached.data[0] && enters(s->network, link, v))
                s->capacities[zc_arc_from(graph, link, u)] = capacity;
        }
    }
}

// Returns whether the sink gets all that it needs, once its cuts are filled.
static bool cut_off(separator *s, zc_linear_program *program, uint32_t root, uint32_t sink,
                    double need) {
    double flow = 0;
    for (int cuts = 0; flow < need - s->tolerance && cuts < ZC_LP_NESTED_CUTS;) {
        const uint32_t source = search_back(s, sink);
        if (source != ZC_NONE) {
            flow += augment(s, source, sink);
            continue;
        }
        zc_add_cut(s->ctx, program, s->network, s->reached.data, s->reached.count, root);
        fill_cut(s, 2);
        cuts += s->network->directed ? 1 : ZC_LP_NESTED_CUTS;
    }
    for (; s->used.count; s->used.count--) {
        const uint32_t arc = s->used.data[s->used.count - 1];
        s->flows[arc] = s->flows[arc ^ 1] = 0;
    }
    return flow >= need - s->tolerance;
}

static uint32_t most_visited(const zc_cut_network *network, const double *values) {
    uint32_t best = 0;
    for (uint32_t v = 1; v < network->graph->vertex_count; v++)
        if (value_of(values, network->visits[v]) > value_of(values, network->visits[best]))
            best = v;
    return best;
}

// No link is used more than an end of it is visited. These rows are short, and need no flow.
static void separate_links(zc_context *ctx, zc_linear_program *program,
                           const zc_cut_network *network, const double *values, double tolerance) {
    const zc_graph *graph = network->graph;
    for (uint32_t link = 0; link < graph->edge_count; link++) {
        const zc_edge ends = graph->edges[link];
        const zc_edge next = link + 1 < graph->edge_count ? graph->edges[link + 1] : ends;
        const zc_unknown there = network->links[link];
        const bool has_reverse = network->directed && next.u == ends.v && next.v == ends.u;
        const zc_unknown back = has_reverse ? network->links[++link] : ZC_FALSE;
        const zc_unknown visits[] = {network->visits[ends.u], network->visits[ends.v]};
        for (size_t side = 0; side < ZC_LENGTH(visits); side++) {
            if (value_of(values, there) + value_of(values, back) <
                value_of(values, visits[side]) + tolerance)
                continue;
            zc_add_term(ctx, program, there, 1);
            zc_add_term(ctx, program, back, 1);
            zc_add_term(ctx, program, visits[side], -1);
            zc_end_row(ctx, program, -ZC_NO_SIDE, 0);
        }
    }
}

static void separate_sets(zc_context *ctx, zc_linear_program *program,
                          const zc_cut_network *network, const double *values, double tolerance,
                          double creep, double *work) {
    const zc_graph *graph = network->graph;
    separator s = {ctx,
                   network,
                   tolerance,
                   .inward = ZC_NEW(ctx, zc_pair, 2 * (size_t)graph->edge_count),
                   .capacities = ZC_NEW(ctx, double, 2 * (size_t)graph->edge_count),
                   .flows = ZC_NEW(ctx, double, 2 * (size_t)graph->edge_count),
                   .is_source = ZC_NEW(ctx, bool, graph->vertex_count),
                   .onward = ZC_NEW(ctx, uint32_t, graph->vertex_count)};
    for (uint32_t arc = 0; arc < 2 * graph->edge_count; arc++)
        if (arc % 2 == 0 || !network->directed)
            s.capacities[arc] = value_of(values, network->links[arc / 2]) + creep;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        s.onward[v] = ZC_NONE;
        for (size_t i = graph->incident.starts[v]; i < graph->incident.starts[v + 1]; i++) {
            const uint32_t link = graph->incident.entries[i], u = zc_other_end(graph, link, v);
            s.inward[i] = (zc_pair){u, zc_arc_from(graph, link, u)};
        }
    }
    const uint32_t root = network->directed ? network->root : most_visited(network, values);
    s.is_source[root] = true;
    for (uint32_t turn = 0; turn < 2 * graph->vertex_count; turn++) {
        zc_poll_at(ctx, turn);
        const uint32_t v = turn % graph->vertex_count;
        const double share =
            value_of(values, network->visits[v]) + value_of(values, network->visits[root]) - 1;
        // The cuts of vertices that must be visited are the strongest, so those come first.
        if (s.is_source[v] || (network->visits[v] == ZC_TRUE) != (turn == v))
            continue;
        const bool is_fed = cut_off(&s, program, root, v, network->directed ? share : 2 * share);
        s.is_source[v] = is_fed && share > 1 - tolerance / 4;
    }
    *work += (double)s.steps / ZC_BOUNDS_STEPS_PER_WORK;
    zc_free(ctx, s.inward);
    zc_free(ctx, s.capacities);
    zc_free(ctx, s.flows);
    zc_free(ctx, s.is_source);
    zc_free(ctx, s.onward);
    zc_free(ctx, s.used.data);
    zc_free(ctx, s.reached.data);
}

void zc_separate(zc_context *ctx, zc_linear_program *program, const zc_cut_network *network,
                 const double *values, double tolerance, double *work) {
    const size_t before = program->rows.count;
    separate_links(ctx, program, network, values, tolerance);
    separate_sets(ctx, program, network, values, tolerance, network->directed ? CREEP : 0, work);
    if (program->rows.count == before && network->directed)
        separate_sets(ctx, program, network, values, tolerance, 0, work);
}
