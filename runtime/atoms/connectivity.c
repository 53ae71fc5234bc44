// The graph constraints on which vertices share a component, and on cycles.
#include "runtime/atoms/atoms.h"

static bool is_connected(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    (void)atom;
    return forest->occupied_count <= 1;
}

static void cut_pieces(const zc_cutter *c, const zc_formula_node *atom) {
    (void)atom;
    zc_cut_pieces(c);
}

static bool are_joined(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    for (uint32_t i = 1; i < atom->count; i++)
        if (zc_component_of(forest, atom->vertices[i]) !=
            zc_component_of(forest, atom->vertices[0]))
            return false;
    return true;
}

// Asks each component of the atom's vertices once to grow: in one cut, or each in its own.
static void cut_boundaries(const zc_cutter *c, const zc_formula_node *atom, bool in_one) {
    zc_component *components = c->forest->components;
    for (uint32_t i = 0; i < atom->count; i++)
        components[zc_component_of(c->forest, atom->vertices[i])].mark = i;
    for (uint32_t i = 0; i < atom->count; i++) {
        const uint32_t component = zc_component_of(c->forest, atom->vertices[i]);
        if (components[component].mark != i)
            continue;
        components[component].mark = ZC_NONE;
        zc_or_component_grows(c, component);
        if (!in_one)
            zc_end_cut(c);
    }
    if (in_one)
        zc_end_cut(c);
}

static void cut_each_boundary(const zc_cutter *c, const zc_formula_node *atom) {
    cut_boundaries(c, atom, false);
}

static void cut_all_boundaries(const zc_cutter *c, const zc_formula_node *atom) {
    cut_boundaries(c, atom, true);
}

static void cut_joining_paths(const zc_cutter *c, const zc_formula_node *atom) {
    for (uint32_t i = 1; i < atom->count; i++)
        zc_or_path_breaks(c, atom->vertices[i - 1], atom->vertices[i]);
    zc_end_cut(c);
}

// Two of the atom's vertices that share a component, or ZC_NONE twice.
static zc_pair find_joined(zc_forest *forest, const zc_formula_node *atom) {
    zc_pair joined = {ZC_NONE, ZC_NONE};
    for (uint32_t i = 0; i < atom->count; i++) {
        zc_component *component = &forest->components[zc_component_of(forest, atom->vertices[i])];
        if (component->mark != ZC_NONE)
            joined = (zc_pair){component->mark, atom->vertices[i]};
        component->mark = atom->vertices[i];
    }
    for (uint32_t i = 0; i < atom->count; i++)
        forest->components[zc_component_of(forest, atom->vertices[i])].mark = ZC_NONE;
    return joined;
}

static bool are_separated(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    return find_joined(forest, atom).first == ZC_NONE;
}

static void cut_joining_path(const zc_cutter *c, const zc_formula_node *atom) {
    const zc_pair joined = find_joined(c->forest, atom);
    zc_or_path_breaks(c, joined.first, joined.second);
    zc_end_cut(c);
}

static const zc_subgraph *pairs_of(const zc_formulas *formulas, const zc_formula_node *atom) {
    return formulas->subgraphs.data[atom->pairs];
}

static bool is_violated(const zc_forest *forest, const zc_formula_node *atom, uint32_t pair) {
    const zc_subgraph *pairs = pairs_of(forest->formulas, atom);
    const zc_edge ends = pairs->graph->edges[pair];
    const bool joined = zc_component_of(forest, ends.u) == zc_component_of(forest, ends.v);
    return zc_edge_holds(forest, pairs, pair) && joined != (atom->kind == ZC_PAIRS_JOINED);
}

static bool pairs_agree(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    for (uint32_t pair = 0; pair < pairs_of(forest->formulas, atom)->graph->edge_count; pair++)
        if (is_violated(forest, atom, pair))
            return false;
    return true;
}

static uint32_t size_of_component(const zc_forest *forest, uint32_t vertex) {
    const zc_component *component = &forest->components[zc_component_of(forest, vertex)];
    return component->end - component->start;
}

static void cut_violated_pairs(const zc_cutter *c, const zc_formula_node *atom) {
    const zc_forest *forest = c->forest;
    const zc_subgraph *pairs = pairs_of(forest->formulas, atom);
    for (uint32_t pair = 0; pair < pairs->graph->edge_count; pair++) {
        if (!is_violated(forest, atom, pair))
            continue;
        const zc_edge ends = pairs->graph->edges[pair];
        const bool u_is_smaller =
            size_of_component(forest, ends.u) < size_of_component(forest, ends.v);
        zc_or_edge_flips(c, pairs, pair);
        if (atom->kind == ZC_PAIRS_APART)
            zc_or_path_breaks(c, ends.u, ends.v);
        else
            zc_or_component_grows(c, zc_component_of(forest, u_is_smaller ? ends.u : ends.v));
        zc_end_cut(c);
    }
}

static bool is_acyclic(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    (void)ctx;
    (void)atom;
    return zc_is_acyclic(forest);
}

static void cut_cycles(const zc_cutter *c, const zc_formula_node *atom) {
    (void)atom;
    zc_cut_cycles(c);
}

static void demand_connection(const zc_formula_node *atom, zc_demands *demands) {
    (void)atom;
    demands->connected = true;
}

static void demand_no_cycle(const zc_formula_node *atom, zc_demands *demands) {
    (void)atom;
    demands->acyclic = true;
}

static void lower(zc_context *ctx, zc_spec *spec, const zc_formula_node *atom,
                  zc_primitive *primitive) {
    (void)ctx;
    zc_partition_rule rule = {.joins_touched = atom->kind == ZC_CONNECTED,
                              .acyclic = atom->kind == ZC_ACYCLIC};
    if (atom->kind == ZC_JOINED)
        rule = (zc_partition_rule){.joined = atom->vertices, .joined_count = atom->count};
    if (atom->kind == ZC_SEPARATED)
        rule = (zc_partition_rule){.separated = atom->vertices, .separated_count = atom->count};
    if (atom->kind == ZC_PAIRS_JOINED)
        rule.joined_pairs = pairs_of(spec->formulas, atom);
    if (atom->kind == ZC_PAIRS_APART)
        rule.apart_pairs = pairs_of(spec->formulas, atom);
    primitive->partition = rule;
}

const zc_atom_class zc_connected_class = {
    .name = "connected",
    .arguments = ZC_NO_ARGUMENTS,
    .holds = is_connected,
    .cut_if_claimed = cut_pieces,
    .cut_if_denied = zc_no_cuts,
    .imply = zc_imply_nothing,
    .demand = demand_connection,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_PARTITION,
    .lower = lower,
};

const zc_atom_class zc_joined_class = {
    .name = "connected",
    .arguments = ZC_VERTEX_LIST,
    .holds = are_joined,
    .cut_if_claimed = cut_each_boundary,
    .cut_if_denied = cut_joining_paths,
    .imply = zc_imply_presence,
    .demand = zc_demand_terminals,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_PARTITION,
    .lower = lower,
};

const zc_atom_class zc_separated_class = {
    .name = "separated",
    .arguments = ZC_VERTEX_LIST,
    .holds = are_separated,
    .cut_if_claimed = cut_joining_path,
    .cut_if_denied = cut_all_boundaries,
    .imply = zc_imply_nothing,
    .demand = zc_demand_apart,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_PARTITION,
    .lower = lower,
};

const zc_atom_class zc_pairs_joined_class = {
    .name = "connected",
    .arguments = ZC_PAIRS_SUBGRAPH,
    .holds = pairs_agree,
    .cut_if_claimed = cut_violated_pairs,
    .cut_if_denied = zc_no_cuts,
    .imply = zc_imply_nothing,
    .demand = zc_demand_nothing,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_PARTITION,
    .lower = lower,
};

const zc_atom_class zc_pairs_apart_class = {
    .name = "separated",
    .arguments = ZC_PAIRS_SUBGRAPH,
    .holds = pairs_agree,
    .cut_if_claimed = cut_violated_pairs,
    .cut_if_denied = zc_no_cuts,
    .imply = zc_imply_nothing,
    .demand = zc_demand_nothing,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_PARTITION,
    .lower = lower,
};

const zc_atom_class zc_acyclic_class = {
    .name = "acyclic",
    .arguments = ZC_NO_ARGUMENTS,
    .holds = is_acyclic,
    .cut_if_claimed = cut_cycles,
    .cut_if_denied = zc_no_cuts,
    .imply = zc_imply_nothing,
    .demand = demand_no_cycle,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_PARTITION,
    .lower = lower,
};
