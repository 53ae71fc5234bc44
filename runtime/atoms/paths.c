// The graph constraints that ask for exactly some paths, or one cycle.
#include "runtime/atoms/atoms.h"

#include <stdlib.h>
#include <string.h>

static zc_degrees degrees_of_terminal(const zc_formula_node *atom, uint32_t place) {
    const bool is_inner = atom->kind == ZC_WAYPOINTS && place > 0 && place + 1 < atom->count;
    return is_inner ? ZC_DEGREE_2 : ZC_DEGREE_1;
}

// A new array: the degrees that each vertex may have, if it is present.
static zc_degrees *allowed_degrees(zc_context *ctx, const zc_formula_node *atom) {
    const uint32_t count = atom->subgraph->graph->vertex_count;
    const zc_degrees usual = ZC_DEGREE_2 | (atom->kind == ZC_ANY_PATH ? ZC_DEGREE_1 : 0) |
                             (atom->subgraph->vertices ? 0 : ZC_DEGREE_0);
    zc_degrees *degrees = memset(ZC_NEW_UNSET(ctx, zc_degrees, count), usual, count);
    for (uint32_t i = 0; i < atom->count; i++)
        degrees[atom->vertices[i]] = degrees_of_terminal(atom, i);
    return degrees;
}

static void imply_degrees(zc_on_subgraph on, const zc_formula_node *atom,
                          zc_formula_list *implied) {
    zc_degrees *degrees = allowed_degrees(on.ctx, atom);
    for (uint32_t v = 0; v < on.subgraph->graph->vertex_count; v++) {
        zc_poll_at(on.ctx, v);
        const zc_formula right = zc_degree_among(on.ctx, on.formulas, on.subgraph, v, degrees[v]);
        ZC_PUSH(on.ctx, *implied,
                zc_implies(on.ctx, on.formulas, zc_vertex_present(on.subgraph, v), right));
    }
    zc_imply_presence(on, atom, implied);
    zc_free(on.ctx, degrees);
}

static bool is_paths(const zc_forest *forest, uint32_t count) {
    return forest->max_degree <= 2 && zc_is_acyclic(forest) && forest->occupied_count == count &&
           forest->end_count == 2 * count;
}

static bool links(const zc_forest *forest, uint32_t s, uint32_t t) {
    return forest->vertices[s].degree == 1 && forest->vertices[t].degree == 1 &&
           zc_component_of(forest, s) == zc_component_of(forest, t);
}

// Only a path or cycle that is not required outright can come with wrong degrees.
static void cut_degrees(const zc_cutter *c, const zc_formula_node *atom) {
    const zc_forest *forest = c->forest;
    const zc_lists *incident = &forest->graph->incident;
    zc_degrees *allowed = allowed_degrees(c->ctx, atom);
    for (uint32_t v = 0; v < forest->graph->vertex_count; v++) {
        const uint32_t degree = forest->vertices[v].degree;
        if (!forest->vertices[v].present || allowed[v] >> ZC_MIN(degree, 3) & 1)
            continue;
        zc_or_vertex_flips(c, v);
        for (uint32_t i = 0; i < zc_list_length(incident, v); i++)
            if (degree < 2 || forest->has_edge[zc_list(incident, v)[i]])
                zc_or_edge_flips(c, forest->subgraph, zc_list(incident, v)[i]);
        zc_end_cut(c);
    }
    for (uint32_t i = 0; i < atom->count; i++) {
        if (!forest->vertices[atom->vertices[i]].present) {
            zc_or_vertex_flips(c, atom->vertices[i]);
            zc_end_cut(c);
        }
    }
    zc_free(c->ctx, allowed);
}

static void cut_empty_set(const zc_cutter *c) {
    if (c->forest->edge_count > 0)
        return;
    for (uint32_t edge = 0; edge < c->forest->graph->edge_count; edge++)
        zc_or_edge_flips(c, c->forest->subgraph, edge);
    zc_end_cut(c);
}

static bool links_pairs(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    for (uint32_t i = 0; i < atom->count; i += 2)
        if (!links(forest, atom->vertices[i], atom->vertices[i + 1]))
            return false;
    return is_paths(forest, atom->count / 2);
}

static void cut_wrong_pairs(const zc_cutter *c, const zc_formula_node *atom) {
    zc_component *components = c->forest->components;
    cut_degrees(c, atom);
    zc_cut_cycles(c);
    for (uint32_t i = 0; i < atom->count; i++) {
        uint32_t *other = &components[zc_component_of(c->forest, atom->vertices[i])].mark;
        if (*other != ZC_NONE && *other / 2 != i / 2) {
            zc_or_path_breaks(c, atom->vertices[*other], atom->vertices[i]);
            zc_end_cut(c);
        }
        *other = i;
    }
    for (uint32_t i = 0; i < atom->count; i++)
        components[zc_component_of(c->forest, atom->vertices[i])].mark = ZC_NONE;
}

// In a component that is a path, the place of a vertex along it, from any origin.
static int64_t place_along(const zc_forest *forest, uint32_t vertex) {
    const zc_component *component = &forest->components[zc_component_of(forest, vertex)];
    const uint32_t depth = forest->vertices[vertex].depth;
    while (forest->vertices[vertex].depth > 1)
        vertex = zc_other_end(forest->graph, forest->vertices[vertex].parent_edge, vertex);
    return depth && vertex == forest->order[component->start + 1] ? -(int64_t)depth : depth;
}

// The first waypoint that is no further from the start than the one before it, as its place; or 0.
static uint32_t first_out_of_order(const zc_forest *forest, const zc_formula_node *atom) {
    const int64_t start = place_along(forest, atom->vertices[0]);
    int64_t before = 0;
    for (uint32_t i = 1; i < atom->count; i++) {
        const int64_t distance = llabs(place_along(forest, atom->vertices[i]) - start);
        if (distance <= before)
            return i;
        before = distance;
    }
    return 0;
}

static bool is_one_path_through(const zc_forest *forest, const zc_formula_node *atom) {
    for (uint32_t i = 0; i < atom->count; i++)
        if (forest->vertices[atom->vertices[i]].degree == 0)
            return false;
    return is_paths(forest, 1) && links(forest, atom->vertices[0], atom->vertices[atom->count - 1]);
}

static bool follows_waypoints(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    return is_one_path_through(forest, atom) && !first_out_of_order(forest, atom);
}

// The way to a waypoint that comes too soon lacks the one before it.
static void cut_wrong_order(const zc_cutter *c, const zc_formula_node *atom) {
    cut_degrees(c, atom);
    zc_cut_cycles(c);
    if (is_one_path_through(c->forest, atom)) {
        zc_or_path_breaks(c, atom->vertices[0],
                          atom->vertices[first_out_of_order(c->forest, atom)]);
        zc_end_cut(c);
    }
}

static bool is_any_path(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    (void)atom;
    return is_paths(forest, 1);
}

static void cut_all_but_a_path(const zc_cutter *c, const zc_formula_node *atom) {
    cut_degrees(c, atom);
    cut_empty_set(c);
    zc_cut_cycles(c);
    zc_cut_pieces(c);
}

static bool is_cycle(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    (void)atom;
    return forest->max_degree == 2 && forest->end_count == 0 && forest->occupied_count == 1;
}

static void cut_all_but_a_cycle(const zc_cutter *c, const zc_formula_node *atom) {
    cut_degrees(c, atom);
    cut_empty_set(c);
    zc_cut_lesser_cycles(c);
}

static void demand_route(const zc_formula_node *atom, zc_demands *demands) {
    if (atom->kind == ZC_PATHS)
        demands->route = (zc_route){ZC_ROUTE_BY_LEGS, atom->count / 2, 2, .stops = atom->vertices};
    else if (atom->kind == ZC_WAYPOINTS)
        demands->route = (zc_route){ZC_ROUTE_BY_LEGS, atom->count - 1, 1, .stops = atom->vertices};
    else if (!demands->route.kind)
        demands->route.kind = atom->kind == ZC_CYCLE ? ZC_CLOSED_ROUTE : ZC_OPEN_ROUTE;
}

static void lower(zc_context *ctx, zc_spec *spec, const zc_formula_node *atom,
                  zc_primitive *primitive) {
    static const zc_shape SHAPES[] = {[ZC_PATHS] = ZC_SHAPE_PAIRS,
                                      [ZC_WAYPOINTS] = ZC_SHAPE_WAYPOINTS,
                                      [ZC_ANY_PATH] = ZC_SHAPE_ANY_PATH,
                                      [ZC_CYCLE] = ZC_SHAPE_CYCLE};
    zc_mate_rule rule = zc_mate_rule_for(ctx, spec, atom->subgraph, SHAPES[atom->kind]);
    rule.terminal_count = atom->count;
    rule.terminals = atom->vertices;
    for (uint32_t i = 0; i < atom->count; i++)
        rule.degrees[atom->vertices[i]] = degrees_of_terminal(atom, i);
    primitive->mates = rule;
}

const zc_atom_class zc_paths_class = {
    .name = "path",
    .arguments = ZC_VERTEX_PAIRS,
    .holds = links_pairs,
    .cut_if_claimed = cut_wrong_pairs,
    .cut_if_denied = zc_no_cuts,
    .imply = imply_degrees,
    .demand = demand_route,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_MATES,
    .lower = lower,
};

const zc_atom_class zc_waypoints_class = {
    .name = "path",
    .arguments = ZC_VERTEX_LIST,
    .holds = follows_waypoints,
    .cut_if_claimed = cut_wrong_order,
    .cut_if_denied = zc_no_cuts,
    .imply = imply_degrees,
    .demand = demand_route,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_MATES,
    .lower = lower,
};

const zc_atom_class zc_any_path_class = {
    .name = "path",
    .arguments = ZC_NO_ARGUMENTS,
    .holds = is_any_path,
    .cut_if_claimed = cut_all_but_a_path,
    .cut_if_denied = zc_no_cuts,
    .imply = imply_degrees,
    .demand = demand_route,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_MATES,
    .lower = lower,
};

const zc_atom_class zc_cycle_class = {
    .name = "cycle",
    .arguments = ZC_NO_ARGUMENTS,
    .holds = is_cycle,
    .cut_if_claimed = cut_all_but_a_cycle,
    .cut_if_denied = zc_no_cuts,
    .imply = imply_degrees,
    .demand = demand_route,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_MATES,
    .lower = lower,
};
