// The graph constraint on the number of components, or of those that pass a test.
#include "runtime/atoms/atoms.h"

// A test, with room to judge it.
typedef struct examiner {
    const zc_forest *forest;
    zc_arena arena;
    const zc_component_test *test; // NULL if all pass
    zc_interval *sums;
    uint8_t *truths;
} examiner;

static examiner examiner_new(zc_context *ctx, const zc_forest *forest,
                             const zc_formula_node *atom) {
    examiner e = {.forest = forest};
    if (atom->test == ZC_TRUE)
        return e;
    e.test = zc_component_test_of(ctx, &e.arena, forest->formulas, atom);
    e.sums = ZC_ARENA_NEW(ctx, &e.arena, zc_interval, e.test->sum_count);
    e.truths = ZC_ARENA_NEW(ctx, &e.arena, uint8_t, e.test->gate_count);
    return e;
}

// Whether the test passes for the vertices at some places in the forest's order, together with any
// of those at some more places; or with any at all, if that range is empty.
static bool surely_passes(const examiner *e, zc_pair sure, zc_pair possible) {
    const uint32_t *order = e->forest->order;
    for (uint32_t s = 0; s < e->test->sum_count; s++) {
        const zc_vertex_sum *sum = &e->test->sums[s];
        int64_t value = 0;
        for (uint32_t place = sure.first; place < sure.second; place++)
            value += sum->weights[order[place]];
        e->sums[s] = possible.first == possible.second ? zc_sum_ahead(sum, value)
                                                       : (zc_interval){value, value};
        for (uint32_t place = possible.first; place < possible.second; place++) {
            const int64_t weight = sum->weights[order[place]];
            if (place < sure.first || place >= sure.second)
                *(weight < 0 ? &e->sums[s].low : &e->sums[s].high) += weight;
        }
    }
    return zc_test_truth(e->test, e->sums, e->truths) == ZC_HOLDS;
}

static bool passes(const examiner *e, uint32_t number) {
    const zc_component *component = &e->forest->components[number];
    const zc_pair all = {component->start, component->end};
    return e->forest->vertices[e->forest->order[all.first]].present &&
           (!e->test || surely_passes(e, all, all));
}

static uint32_t count_passing(const examiner *e) {
    uint32_t count = 0;
    for (uint32_t component = 0; component < e->forest->component_count; component++)
        count += passes(e, component);
    return count;
}

static bool has_allowed_count(zc_context *ctx, zc_forest *forest, const zc_formula_node *atom) {
    examiner e = examiner_new(ctx, forest, atom);
    const bool holds = zc_allows(atom->allowed, atom->allowed_count, count_passing(&e));
    zc_arena_free(ctx, &e.arena);
    return holds;
}

// That the tree on the first vertices of a component breaks.
static void or_tree_breaks(const zc_cutter *c, uint32_t start, uint32_t end) {
    const zc_forest *forest = c->forest;
    zc_or_vertex_flips(c, forest->order[start]);
    for (uint32_t place = start + 1; place < end; place++)
        zc_or_edge_flips(c, forest->subgraph, forest->vertices[forest->order[place]].parent_edge);
}

// The fewest first vertices of a component that pass the test however they grow, as the place after
// them; or ZC_NONE.
static uint32_t end_of_sufficient_part(const examiner *e, zc_pair all) {
    const zc_pair any = {0, 0};
    if (!surely_passes(e, all, any))
        return ZC_NONE;
    uint32_t end = all.second;
    for (uint32_t low = all.first + 1; low < end;) {
        const uint32_t middle = low + (end - low) / 2;
        if (surely_passes(e, (zc_pair){all.first, middle}, any))
            end = middle;
        else
            low = middle + 1;
    }
    return end;
}

// A vertex with which any part of the component passes, as its place; or ZC_NONE.
static uint32_t place_of_sufficient_vertex(const examiner *e, zc_pair all) {
    for (uint32_t place = all.first; place < all.second; place++)
        if (surely_passes(e, (zc_pair){place, place + 1}, all))
            return place;
    return ZC_NONE;
}

// No component may pass the test, and this one does. The cut names as little of it as will do: a
// part that is too much already, or one vertex and the boundary that leaves it too little.
static void cut_passing_component(const zc_cutter *c, const examiner *e, uint32_t component) {
    const zc_pair all = {c->forest->components[component].start,
                         c->forest->components[component].end};
    const uint32_t end = end_of_sufficient_part(e, all);
    if (end != ZC_NONE) {
        or_tree_breaks(c, all.first, end);
    } else {
        const uint32_t place = place_of_sufficient_vertex(e, all);
        if (place != ZC_NONE)
            zc_or_vertex_flips(c, c->forest->order[place]);
        else
            or_tree_breaks(c, all.first, all.second);
        zc_or_component_grows(c, component);
    }
    zc_end_cut(c);
}

// Too many pass, so one of them must change.
static void cut_all_passing(const zc_cutter *c, const examiner *e, int64_t most) {
    for (uint32_t component = 0; most >= 0 && component < c->forest->component_count; component++) {
        if (!passes(e, component))
            continue;
        const zc_component own = c->forest->components[component];
        or_tree_breaks(c, own.start, e->test ? own.end : own.start);
        zc_or_component_grows(c, component);
        most--;
    }
    zc_end_cut(c);
}

// In a set of edges, fewer components need an edge between two, and more need one of the forest's
// edges to go. Where one is the most allowed, every component needs an edge out.
static void cut_count_on_edges(const zc_cutter *c, zc_interval wanted) {
    const zc_forest *forest = c->forest;
    const uint32_t count = forest->component_count;
    if (wanted.high == 1 && count > 1) {
        for (uint32_t component = 0; component < count; component++) {
            zc_or_component_grows(c, component);
            zc_end_cut(c);
        }
        return;
    }
    for (uint32_t edge = 0; edge < forest->graph->edge_count; edge++) {
        const zc_edge ends = forest->graph->edges[edge];
        const bool splits = forest->has_edge[edge] && !zc_closes_cycle(forest, edge);
        const bool joins = zc_component_of(forest, ends.u) != zc_component_of(forest, ends.v);
        if ((splits && wanted.high > count) || (joins && wanted.low < count))
            zc_or_edge_flips(c, forest->subgraph, edge);
    }
    zc_end_cut(c);
}

// The count is wrong, and those that are wanted lie within the interval.
static void cut_count(const zc_cutter *c, const zc_formula_node *atom, zc_interval wanted) {
    examiner e = examiner_new(c->ctx, c->forest, atom);
    if (!e.test && !atom->subgraph->vertices) {
        cut_count_on_edges(c, wanted);
    } else if (!e.test && wanted.high == 1 && c->forest->occupied_count > 1) {
        zc_cut_pieces(c);
    } else if (e.test && wanted.high == 0) {
        for (uint32_t component = 0; component < c->forest->component_count; component++)
            if (passes(&e, component))
                cut_passing_component(c, &e, component);
    } else if (count_passing(&e) > wanted.high) {
        cut_all_passing(c, &e, wanted.high);
    }
    zc_arena_free(c->ctx, &e.arena);
}

static void cut_to_allowed(const zc_cutter *c, const zc_formula_node *atom) {
    cut_count(c, atom,
              (zc_interval){atom->allowed[0].low, atom->allowed[atom->allowed_count - 1].high});
}

static void cut_to_others(const zc_cutter *c, const zc_formula_node *atom) {
    const zc_interval first = atom->allowed[0];
    const zc_interval last = atom->allowed[atom->allowed_count - 1];
    const int64_t most = atom->subgraph->graph->vertex_count;
    cut_count(
        c, atom,
        (zc_interval){first.low > 0 ? 0 : first.high + 1, last.high < most ? most : last.low - 1});
}

static void demand_count(const zc_formula_node *atom, zc_demands *demands) {
    zc_interval *counts = &demands->components;
    counts->low = ZC_MAX(counts->low, atom->allowed[0].low);
    if (atom->test == ZC_TRUE)
        counts->high = ZC_MIN(counts->high, atom->allowed[atom->allowed_count - 1].high);
}

static void lower(zc_context *ctx, zc_spec *spec, const zc_formula_node *atom,
                  zc_primitive *primitive) {
    if (atom->test == ZC_TRUE) {
        primitive->partition = (zc_partition_rule){.components = atom->allowed,
                                                   .components_count = atom->allowed_count};
        return;
    }
    zc_component_bound *bound = ZC_ARENA_NEW(ctx, &spec->arena, zc_component_bound, 1);
    zc_component_test *test = zc_component_test_of(ctx, &spec->arena, spec->formulas, atom);
    zc_find_reductions(ctx, test);
    *bound = (zc_component_bound){test, atom->allowed, atom->allowed_count};
    primitive->partition = (zc_partition_rule){.bounds = bound, .bound_count = 1};
}

const zc_atom_class zc_components_class = {
    .name = "components",
    .arguments = ZC_TEST_AND_COUNTS,
    .holds = has_allowed_count,
    .cut_if_claimed = cut_to_allowed,
    .cut_if_denied = cut_to_others,
    .imply = zc_imply_nothing,
    .demand = demand_count,
    .demand_if_denied = zc_demand_nothing,
    .primitive = ZC_PARTITION,
    .lower = lower,
};
