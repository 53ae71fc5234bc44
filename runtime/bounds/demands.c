// Gathers what the required constraints demand of each subgraph. A zc_demands has room for one set
// of terminals and one of vertices to keep apart, so further sets get entries of their own.
#include "runtime/atoms/atoms.h"
#include "runtime/bounds/instance.h"
#include "runtime/graph/union_find.h"
#include "runtime/model/cone.h"
#include "runtime/tuning.h"

typedef struct gathering {
    zc_context *ctx;
    zc_instance *instance;
    const zc_formula *conjuncts;
    uint32_t conjunct_count;
    ZC_ARRAY(zc_demands) sets; // each with nothing but one set of vertices
} gathering;

static zc_demands no_demands(const zc_subgraph *subgraph) {
    return (zc_demands){subgraph, .components = {0, subgraph->graph->vertex_count}};
}

static zc_demands *demands_on(const gathering *g, const zc_subgraph *subgraph) {
    zc_instance *instance = g->instance;
    for (size_t i = 0; i < instance->demands.count; i++)
        if (instance->demands.data[i].subgraph == subgraph)
            return &instance->demands.data[i];
    ZC_PUSH(g->ctx, instance->demands, no_demands(subgraph));
    return &instance->demands.data[instance->demands.count - 1];
}

static void read_conjunct(gathering *g, zc_formula conjunct) {
    zc_formulas *formulas = g->instance->model.formulas;
    conjunct = zc_without_negation(g->ctx, formulas, conjunct);
    const zc_formula_node *atom = zc_node_of(formulas, conjunct);
    if (!zc_is_graph_constraint(atom))
        return;
    zc_demand_maker *demand =
        zc_is_negated(conjunct) ? zc_class_of(atom)->demand_if_denied : zc_class_of(atom)->demand;
    zc_demands *all = demands_on(g, atom->subgraph);
    zc_demands alone = no_demands(atom->subgraph);
    demand(atom, &alone);
    if (alone.terminal_count || alone.apart_count)
        ZC_PUSH(g->ctx, g->sets, alone);
    else
        demand(atom, all);
}

// ---- The vertices that a subgraph must have

static bool is_forced(const gathering *g, zc_formula condition) {
    const uint32_t item = zc_item_of(g->instance->model.formulas, condition);
    return item == ZC_NONE ? condition == ZC_TRUE
                           : g->instance->domains[item] == zc_satisfying(condition);
}

static bool is_edge_forced(const gathering *g, const zc_subgraph *subgraph, uint32_t edge) {
    const zc_edge ends = subgraph->graph->edges[edge];
    return is_forced(g, subgraph->edges[edge]) &&
           is_forced(g, zc_vertex_present(subgraph, ends.u)) &&
           is_forced(g, zc_vertex_present(subgraph, ends.v));
}

// If the conjunct asks for at least one of some edges, the end that they all share; or ZC_NONE.
static uint32_t vertex_needed_by(const zc_formulas *formulas, const zc_graph *graph,
                                 const uint32_t *edge_of, zc_formula conjunct) {
    const zc_formula_node *gate = zc_node_of(formulas, conjunct);
    if (!zc_is_gate(gate) || !zc_is_flat(formulas, gate))
        return ZC_NONE;
    zc_edge shared = {0};
    int64_t sum_without_edges = 0;
    for (uint32_t i = 0; i < gate->count; i++) {
        const uint32_t edge = edge_of[zc_item_of(formulas, gate->operands[i])];
        if (edge == ZC_NONE)
            return ZC_NONE;
        const zc_edge ends = graph->edges[edge];
        shared = i ? shared : ends;
        shared.u = shared.u == ends.u || shared.u == ends.v ? shared.u : ZC_NONE;
        shared.v = shared.v == ends.u || shared.v == ends.v ? shared.v : ZC_NONE;
        sum_without_edges += zc_is_negated(gate->operands[i]) ? zc_operand_weight(gate, i) : 0;
    }
    const bool holds = zc_gate_truth(gate, sum_without_edges, sum_without_edges) == ZC_HOLDS;
    return holds == zc_is_negated(conjunct) ? ZC_MIN(shared.u, shared.v) : ZC_NONE;
}

// A new array, by vertex: whether it is sure to have an edge, or if it could be absent to be
// present.
static bool *find_occupied(const gathering *g, const zc_subgraph *subgraph) {
    const zc_model *model = &g->instance->model;
    const zc_graph *graph = subgraph->graph;
    bool *occupied = ZC_NEW(g->ctx, bool, graph->vertex_count);
    for (uint32_t v = 0; subgraph->vertices && v < graph->vertex_count; v++)
        occupied[v] = is_forced(g, subgraph->vertices[v]);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        if (is_edge_forced(g, subgraph, e))
            occupied[graph->edges[e].u] = occupied[graph->edges[e].v] = true;
    uint32_t *edge_of =
        zc_edges_by_item(g->ctx, model->formulas, subgraph, model->universe.item_count);
    for (uint32_t i = 0; edge_of && i < g->conjunct_count; i++) {
        const uint32_t v = vertex_needed_by(model->formulas, graph, edge_of, g->conjuncts[i]);
        if (v != ZC_NONE)
            occupied[v] = true;
    }
    zc_free(g->ctx, edge_of);
    for (size_t i = 0; i < g->sets.count; i++) {
        const zc_demands *set = &g->sets.data[i];
        for (uint32_t k = 0; set->subgraph == subgraph && k < set->terminal_count; k++)
            occupied[set->terminals[k]] = true;
    }
    return occupied;
}

// ---- Routes

static uint32_t stop_count(const zc_route *route) {
    return route->leg_count ? route->stride * (route->leg_count - 1) + 2 : 0;
}

// A directed path is an undirected one and some degrees, so its direction shows only in those.
static bool is_required_along(const gathering *g, const zc_demands *demands, int direction) {
    const zc_model *model = &g->instance->model;
    const uint32_t count = stop_count(&demands->route);
    uint32_t *stops = ZC_NEW(g->ctx, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        stops[i] = demands->route.stops[direction > 0 ? i : count - 1 - i];
    const zc_formula path =
        zc_path_along((zc_on_subgraph){g->ctx, model->formulas, demands->subgraph}, stops, count);
    zc_free(g->ctx, stops);
    return zc_and(g->ctx, model->formulas, model->constraint, path) == model->constraint;
}

// Of the vertices that forced edges tie together, one says all. Many visits are left to the cuts.
static void find_visits(const gathering *g, zc_demands *demands) {
    const zc_graph *graph = demands->subgraph->graph;
    zc_route *route = &demands->route;
    bool *occupied = find_occupied(g, demands->subgraph);
    bool *is_covered = ZC_NEW(g->ctx, bool, graph->vertex_count); // by leader
    uint32_t *leaders = zc_singletons(g->ctx, graph->vertex_count);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        if (is_edge_forced(g, demands->subgraph, e))
            zc_join_sets(leaders, graph->edges[e].u, graph->edges[e].v);
    for (uint32_t i = 0; i < stop_count(route); i++)
        is_covered[zc_find_leader(leaders, route->stops[i])] = true;
    zc_indexes visits = {0};
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (occupied[v] && !is_covered[zc_find_leader(leaders, v)]) {
            is_covered[zc_find_leader(leaders, v)] = true;
            ZC_PUSH(g->ctx, visits, v);
        }
    }
    zc_arena_adopt(g->ctx, &g->instance->arena, visits.data);
    route->visits = visits.data;
    route->visit_count = visits.count <= ZC_BOUNDS_MOST_VISITS ? (uint32_t)visits.count : 0;
    zc_free(g->ctx, occupied);
    zc_free(g->ctx, is_covered);
    zc_free(g->ctx, leaders);
}

static void complete_route(const gathering *g, zc_demands *demands) {
    zc_route *route = &demands->route;
    const bool is_one_path = route->leg_count == 1 || route->stride == 1;
    for (int direction = -1; demands->subgraph->directed && direction <= 1; direction += 2)
        if (is_one_path && is_required_along(g, demands, direction))
            route->direction = direction;
    if (route->leg_count == 1 || route->kind == ZC_CLOSED_ROUTE)
        find_visits(g, demands);
}

// ---- Terminals

static bool joins_on(const zc_demands *set, const zc_subgraph *subgraph) {
    return set->subgraph == subgraph && set->terminal_count && !set->along_arcs;
}

// A new array: for each vertex, the leader of those that share its component; or ZC_NONE.
static uint32_t *group_terminals(const gathering *g, const zc_demands *demands) {
    const uint32_t count = demands->subgraph->graph->vertex_count;
    const bool spans = demands->components.high == 1 && !demands->subgraph->vertices;
    bool *is_terminal =
        demands->connected ? find_occupied(g, demands->subgraph) : ZC_NEW(g->ctx, bool, count);
    uint32_t *leaders = zc_singletons(g->ctx, count);
    for (size_t i = 0; i < g->sets.count; i++) {
        const zc_demands *set = &g->sets.data[i];
        for (uint32_t k = 0; joins_on(set, demands->subgraph) && k < set->terminal_count; k++) {
            is_terminal[set->terminals[k]] = true;
            zc_join_sets(leaders, set->terminals[k], set->terminals[0]);
        }
    }
    uint32_t *groups = ZC_NEW(g->ctx, uint32_t, count);
    for (uint32_t v = 0; v < count; v++) {
        const uint32_t leader = demands->connected ? 0 : zc_find_leader(leaders, v);
        groups[v] = spans || is_terminal[v] ? leader : ZC_NONE;
    }
    zc_free(g->ctx, is_terminal);
    zc_free(g->ctx, leaders);
    return groups;
}

// Replaces the sets that must be joined by the largest that follow from them.
static void merge_terminals(gathering *g, const zc_demands *demands) {
    const uint32_t count = demands->subgraph->graph->vertex_count;
    uint32_t *groups = group_terminals(g, demands);
    size_t kept = 0;
    for (size_t i = 0; i < g->sets.count; i++)
        if (!joins_on(&g->sets.data[i], demands->subgraph))
            g->sets.data[kept++] = g->sets.data[i];
    g->sets.count = kept;
    zc_pairs members = {0};
    for (uint32_t v = 0; v < count; v++)
        if (groups[v] != ZC_NONE)
            ZC_PUSH(g->ctx, members, (zc_pair){groups[v], v});
    zc_lists lists = zc_lists_group(g->ctx, count, members.data, members.count);
    for (uint32_t group = 0; group < count; group++) {
        zc_demands set = no_demands(demands->subgraph);
        set.terminal_count = zc_list_length(&lists, group);
        if (set.terminal_count == 0)
            continue;
        set.terminals = zc_arena_copy(g->ctx, &g->instance->arena, zc_list(&lists, group),
                                      set.terminal_count, sizeof(uint32_t));
        ZC_PUSH(g->ctx, g->sets, set);
    }
    zc_lists_free(g->ctx, &lists);
    zc_free(g->ctx, members.data);
    zc_free(g->ctx, groups);
}

static void complete(gathering *g, zc_demands *demands) {
    demands->connected |= demands->components.high == 1;
    if (demands->route.kind)
        complete_route(g, demands);
    merge_terminals(g, demands);
}

static size_t largest_set(const gathering *g) {
    size_t best = 0;
    for (size_t i = 1; i < g->sets.count; i++)
        if (g->sets.data[i].terminal_count + g->sets.data[i].apart_count >
            g->sets.data[best].terminal_count + g->sets.data[best].apart_count)
            best = i;
    return best;
}

// Returns false if the subgraph's own entry has no room for the set.
static bool give_set(zc_demands *demands, const zc_demands *set) {
    if (set->terminal_count ? demands->terminal_count : demands->apart_count)
        return false;
    if (set->apart_count) {
        demands->apart_count = set->apart_count;
        demands->apart = set->apart;
        demands->is_apart_along_arcs = set->is_apart_along_arcs;
        return true;
    }
    demands->terminal_count = set->terminal_count;
    demands->terminals = set->terminals;
    demands->along_arcs = set->along_arcs;
    if (set->terminal_count == set->subgraph->graph->vertex_count) {
        demands->components.high = ZC_MIN(demands->components.high, 1);
        demands->connected = true;
    }
    return true;
}

static void give_sets(gathering *g) {
    for (uint32_t further = 0; g->sets.count && further < ZC_BOUNDS_MOST_FURTHER_SETS;) {
        zc_demands *largest = &g->sets.data[largest_set(g)];
        if (!give_set(demands_on(g, largest->subgraph), largest)) {
            ZC_PUSH(g->ctx, g->instance->demands, *largest);
            further++;
        }
        *largest = g->sets.data[--g->sets.count];
    }
}

void zc_gather_demands(zc_context *ctx, zc_instance *instance) {
    gathering g = {.ctx = ctx, .instance = instance};
    g.conjuncts =
        zc_conjuncts_of(instance->model.formulas, &instance->model.constraint, &g.conjunct_count);
    for (uint32_t i = 0; i < g.conjunct_count; i++)
        read_conjunct(&g, g.conjuncts[i]);
    for (size_t i = 0; i < instance->demands.count; i++)
        complete(&g, &instance->demands.data[i]);
    give_sets(&g);
    zc_free(ctx, g.sets.data);
}
