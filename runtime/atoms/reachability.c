// The graph constraints that follow arcs.
#include "runtime/atoms/atoms.h"
#include "runtime/tuning.h"

// What a search keeps for each vertex: the arc that it was reached by, or one of these.
#define UNREACHED ZC_NONE
#define ORIGIN (ZC_NONE - 1)

static uint32_t tail_of(const zc_forest *forest, uint32_t arc, bool backward) {
    return backward ? forest->graph->edges[arc].v : forest->graph->edges[arc].u;
}

// A new array, by vertex. An absent origin reaches no other.
static uint32_t *search_from(zc_context *ctx, const zc_forest *forest, uint32_t origin,
                             bool backward) {
    const zc_graph *graph = forest->graph;
    uint32_t *arrivals = ZC_NEW_UNSET(ctx, uint32_t, graph->vertex_count);
    uint32_t *queue = ZC_NEW_UNSET(ctx, uint32_t, graph->vertex_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        arrivals[v] = v == origin ? ORIGIN : UNREACHED;
    queue[0] = origin;
    for (uint32_t next = 0, end = 1; next < end; next++) {
        const uint32_t u = queue[next];
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, u); i++) {
            const uint32_t arc = zc_list(&graph->incident, u)[i];
            const uint32_t v = zc_other_end(graph, arc, u);
            if (forest->has_edge[arc] && tail_of(forest, arc, backward) == u &&
                arrivals[v] == UNREACHED) {
                arrivals[v] = arc;
                queue[end++] = v;
            }
        }
    }
    zc_free(ctx, queue);
    return arrivals;
}

static void or_search_goes_further(const zc_cutter *c, const uint32_t *arrivals, bool backward) {
    const zc_forest *forest = c->forest;
    for (uint32_t arc = 0; arc < forest->graph->edge_count; arc++) {
        const uint32_t tail = tail_of(forest, arc, backward);
        if (arrivals[tail] != UNREACHED && arrivals[tail_of(forest, arc, !backward)] == UNREACHED)
            zc_or_edge_flips(c, forest->subgraph, arc);
    }
}

static bool reaches_targets(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    uint32_t *arrivals = search_from(ctx, forest, atom->vertices[0], false);
    bool holds = true;
    for (uint32_t i = 1; i < atom->count; i++)
        holds &= arrivals[atom->vertices[i]] != UNREACHED;
    zc_free(ctx, arrivals);
    return holds;
}

// More must be reached from the source, and more must reach each target that is not.
static void cut_unreached(const zc_cutter *c, const zc_formula_node *atom) {
    uint32_t *arrivals = search_from(c->ctx, c->forest, atom->vertices[0], false);
    or_search_goes_further(c, arrivals, false);
    zc_end_cut(c);
    for (uint32_t i = 1, cuts = 0; i < atom->count && cuts < ZC_SAT_TARGET_CUTS; i++) {
        if (arrivals[atom->vertices[i]] != UNREACHED)
            continue;
        uint32_t *departures = search_from(c->ctx, c->forest, atom->vertices[i], true);
        or_search_goes_further(c, departures, true);
        zc_end_cut(c);
        zc_free(c->ctx, departures);
        cuts++;
    }
    zc_free(c->ctx, arrivals);
}

static void cut_ways_to_targets(const zc_cutter *c, const zc_formula_node *atom) {
    uint32_t *arrivals = search_from(c->ctx, c->forest, atom->vertices[0], false);
    for (uint32_t i = 1; i < atom->count; i++) {
        for (uint32_t v = atom->vertices[i]; arrivals[v] != ORIGIN;) {
            const uint32_t arc = arrivals[v];
            zc_or_edge_flips(c, c->forest->subgraph, arc);
            arrivals[v] = ORIGIN; // so that no arc is named twice
            v = tail_of(c->forest, arc, false);
        }
    }
    zc_end_cut(c);
    zc_free(c->ctx, arrivals);
}

// An arc into the vertex from one that is marked, or ZC_NONE.
static uint32_t arc_from_marked(const zc_forest *forest, const uint32_t *marks, uint32_t vertex) {
    const zc_lists *incident = &forest->graph->incident;
    for (uint32_t i = 0; i < zc_list_length(incident, vertex); i++) {
        const uint32_t arc = zc_list(incident, vertex)[i];
        const zc_edge ends = forest->graph->edges[arc];
        if (forest->has_edge[arc] && ends.v == vertex && marks[ends.u])
            return arc;
    }
    return ZC_NONE;
}

// Takes away vertices that no arc enters while there are any (Kahn 1962). Returns a new array: the
// arcs that still enter each.
static uint32_t *peel_sources(zc_context *ctx, const zc_forest *forest) {
    const zc_graph *graph = forest->graph;
    uint32_t *entering = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    for (uint32_t arc = 0; arc < graph->edge_count; arc++)
        entering[graph->edges[arc].v] += forest->has_edge[arc];
    zc_indexes sources = {0};
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        if (!entering[v])
            ZC_PUSH(ctx, sources, v);
    while (sources.count) {
        const uint32_t u = sources.data[--sources.count];
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, u); i++) {
            const uint32_t arc = zc_list(&graph->incident, u)[i];
            if (!forest->has_edge[arc] || graph->edges[arc].u != u)
                continue;
            if (--entering[graph->edges[arc].v] == 0)
                ZC_PUSH(ctx, sources, graph->edges[arc].v);
        }
    }
    zc_free(ctx, sources.data);
    return entering;
}

static bool is_dag(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)atom;
    uint32_t *entering = peel_sources(ctx, forest);
    bool holds = true;
    for (uint32_t v = 0; v < forest->graph->vertex_count; v++)
        holds &= !entering[v];
    zc_free(ctx, entering);
    return holds;
}

// From a vertex that peeling leaves, a walk backwards comes round to itself or to an earlier walk.
static void cut_directed_cycles(const zc_cutter *c, const zc_formula_node *atom) {
    (void)atom;
    const zc_forest *forest = c->forest;
    uint32_t *entering = peel_sources(c->ctx, forest);
    uint32_t *walk_of = ZC_NEW(c->ctx, uint32_t, forest->graph->vertex_count);
    for (uint32_t start = 0; start < forest->graph->vertex_count; start++) {
        uint32_t v = start;
        while (entering[v] && !walk_of[v]) {
            walk_of[v] = start + 1;
            v = forest->graph->edges[arc_from_marked(forest, entering, v)].u;
        }
        if (walk_of[v] != start + 1)
            continue;
        const uint32_t first = v;
        do {
            const uint32_t arc = arc_from_marked(forest, entering, v);
            zc_or_edge_flips(c, forest->subgraph, arc);
            v = forest->graph->edges[arc].u;
        } while (v != first);
        zc_end_cut(c);
    }
    zc_free(c->ctx, entering);
    zc_free(c->ctx, walk_of);
}

// The first present vertex, of those unreached if a search is given; or ZC_NONE.
static uint32_t first_present(const zc_forest *forest, const uint32_t *arrivals) {
    for (uint32_t v = 0; v < forest->graph->vertex_count; v++)
        if (forest->vertices[v].present && (!arrivals || arrivals[v] == UNREACHED))
            return v;
    return ZC_NONE;
}

static bool is_strongly_connected(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)atom;
    const uint32_t root = first_present(forest, NULL);
    bool holds = true;
    for (int backward = 0; root != ZC_NONE && backward < 2; backward++) {
        uint32_t *arrivals = search_from(ctx, forest, root, backward);
        holds &= first_present(forest, arrivals) == ZC_NONE;
        zc_free(ctx, arrivals);
    }
    return holds;
}

static void cut_weak_parts(const zc_cutter *c, const zc_formula_node *atom) {
    (void)atom;
    const uint32_t root = first_present(c->forest, NULL);
    for (int backward = 0; backward < 2; backward++) {
        uint32_t *arrivals = search_from(c->ctx, c->forest, root, backward);
        const uint32_t unreached = first_present(c->forest, arrivals);
        if (unreached != ZC_NONE) {
            zc_or_vertex_flips(c, root);
            zc_or_vertex_flips(c, unreached);
            or_search_goes_further(c, arrivals, backward);
            zc_end_cut(c);
        }
        zc_free(c->ctx, arrivals);
    }
}

// Of several targets, any one might be the one that is cut off.
static void demand_no_way(const zc_formula_node *atom, zc_demands *demands) {
    if (atom->count == 2)
        zc_demand_apart(atom, demands);
}

static void demand_one_component(const zc_formula_node *atom, zc_demands *demands) {
    (void)atom;
    demands->components.high = ZC_MIN(demands->components.high, 1);
}

static void lower(zc_context *ctx, zc_spec *spec, const zc_formula_node *atom,
                  zc_primitive *primitive) {
    static const zc_closure_goal GOALS[] = {[ZC_REACHES] = ZC_CLOSURE_REACHES,
                                            [ZC_DAG] = ZC_CLOSURE_ACYCLIC,
                                            [ZC_STRONGLY_CONNECTED] = ZC_CLOSURE_STRONG};
    (void)ctx;
    (void)spec;
    primitive->closure = (zc_closure_rule){GOALS[atom->kind], atom->count, atom->vertices};
}

const zc_atom_class zc_reaches_class = {
    .name = "reaches",
    .arguments = ZC_SOURCE_AND_TARGETS,
    .holds = reaches_targets,
    .cut_if_claimed = cut_unreached,
    .cut_if_denied = cut_ways_to_targets,
    .imply = zc_imply_presence,
    .demand = zc_demand_terminals,
    .demand_if_denied = demand_no_way,
    .primitive = ZC_CLOSURE,
    .lower = lower,
};

const zc_atom_class zc_dag_class = {
    .name = "dag",
    .arguments = ZC_NO_ARGUMENTS,
    .holds = is_dag,
    .cut_if_claimed = cut_directed_cycles,
    .cut_if_denied = zc_no_cuts,
    .imply = zc_imply_nothing,
    .demand = zc_demand_nothing,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_CLOSURE,
    .lower = lower,
};

const zc_atom_class zc_strongly_connected_class = {
    .name = "strongly_connected",
    .arguments = ZC_NO_ARGUMENTS,
    .holds = is_strongly_connected,
    .cut_if_claimed = cut_weak_parts,
    .cut_if_denied = zc_no_cuts,
    .imply = zc_imply_nothing,
    .demand = demand_one_component,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_CLOSURE,
    .lower = lower,
};
