// A cut is a clause that every solution satisfies and the last assignment does not. Each one here
// says: withdraw the claim about this graph constraint, or flip one of these items.
#include "runtime/presolve/sat/lazy_search.h"

typedef struct cutter {
    zc_sat *sat;
    zc_forest *forest;
    const zc_graph *graph;
    zc_lit withdrawn;
} cutter;

static void add_item(const cutter *c, uint32_t item) {
    zc_solver_add(c->sat->solver, zc_sat_flipped(c->sat, item));
}

static void end_cut(const cutter *c) {
    zc_solver_add(c->sat->solver, c->withdrawn);
    zc_solver_end_clause(c->sat->solver);
}

static uint32_t component_of(const cutter *c, uint32_t vertex) {
    return c->forest->vertices[vertex].component;
}

// The edges on the forest's path between two vertices.
static void add_path(const cutter *c, uint32_t u, uint32_t v) {
    const zc_forest_vertex *vertices = c->forest->vertices;
    while (u != v) {
        uint32_t *deeper = vertices[u].depth > vertices[v].depth ? &u : &v;
        uint32_t edge = vertices[*deeper].parent_edge;
        add_item(c, edge);
        *deeper = zc_other_end(c->graph, edge, *deeper);
    }
}

// The items that would extend a component.
static void add_boundary(const cutter *c, uint32_t number) {
    const zc_component *component = &c->forest->components[number];
    for (uint32_t place = component->start; place < component->end; place++) {
        uint32_t u = c->forest->order[place];
        for (uint32_t i = 0; i < zc_list_length(&c->graph->incident, u); i++) {
            uint32_t edge = zc_list(&c->graph->incident, u)[i];
            uint32_t v = zc_other_end(c->graph, edge, u);
            if (component_of(c, v) != number)
                add_item(c, c->forest->of_vertices ? v : edge);
        }
    }
}

// Whether the edge is chosen and lies outside the forest.
static bool closes_cycle(const cutter *c, uint32_t edge) {
    zc_edge ends = c->graph->edges[edge];
    return c->sat->chosen[edge] && c->forest->vertices[ends.u].parent_edge != edge &&
           c->forest->vertices[ends.v].parent_edge != edge;
}

static void add_cycle(const cutter *c, uint32_t edge) {
    add_item(c, edge);
    add_path(c, c->graph->edges[edge].u, c->graph->edges[edge].v);
}

static void cut_cycles(const cutter *c) {
    for (uint32_t edge = 0; edge < c->graph->edge_count; edge++)
        if (closes_cycle(c, edge)) {
            add_cycle(c, edge);
            end_cut(c);
        }
}

// Two pieces are named by one chosen item each, their anchors. The best anchor is one that is
// always chosen, since it drops out of the cut; the next best is the first, since the same few
// then recur and the cuts add up.
typedef struct anchors {
    uint64_t *ranks; // by component: the item, below a bit that is set unless it is fixed
    uint32_t best, second;
} anchors;

static anchors find_anchors(const cutter *c) {
    uint32_t count = c->forest->component_count;
    uint64_t *ranks = ZC_NEW(c->sat->ctx, uint64_t, count + 1);
    for (uint32_t number = 0; number <= count; number++)
        ranks[number] = UINT64_MAX;
    for (uint32_t item = 0; item < c->sat->model->universe.named_count; item++) {
        if (!c->sat->chosen[item])
            continue;
        uint32_t number = component_of(c, c->forest->of_vertices ? item : c->graph->edges[item].u);
        uint64_t is_free = !zc_solver_is_fixed(c->sat->solver, c->sat->of_item[item]);
        ranks[number] = ZC_MIN(ranks[number], is_free << 32 | item);
    }
    anchors found = {ranks, count, count};
    for (uint32_t number = 0; number < count; number++)
        if (ranks[number] < ranks[found.best])
            found = (anchors){ranks, number, found.best};
        else if (ranks[number] < ranks[found.second])
            found.second = number;
    return found;
}

static uint32_t anchor_outside(const anchors *a, uint32_t number) {
    return (uint32_t)a->ranks[number == a->best ? a->second : a->best];
}

// Each piece must grow, or else it or another must go.
static void cut_pieces(const cutter *c) {
    if (c->forest->occupied_count < 2)
        return;
    anchors a = find_anchors(c);
    for (uint32_t number = 0; number < c->forest->component_count; number++)
        if (!c->forest->components[number].is_empty) {
            add_item(c, (uint32_t)a.ranks[number]);
            add_item(c, anchor_outside(&a, number));
            add_boundary(c, number);
            end_cut(c);
        }
    zc_free(c->sat->ctx, a.ranks);
}

// A cycle leaves room for nothing else.
static void cut_lesser_cycles(const cutter *c) {
    if (c->forest->occupied_count < 2)
        return;
    anchors a = find_anchors(c);
    for (uint32_t edge = 0; edge < c->graph->edge_count; edge++)
        if (closes_cycle(c, edge)) {
            add_cycle(c, edge);
            add_item(c, anchor_outside(&a, component_of(c, c->graph->edges[edge].u)));
            end_cut(c);
        }
    zc_free(c->sat->ctx, a.ranks);
}

static void cut_empty_set(const cutter *c) {
    if (c->forest->edge_count > 0)
        return;
    for (uint32_t edge = 0; edge < c->graph->edge_count; edge++)
        add_item(c, edge);
    end_cut(c);
}

// Only a path or cycle that is not required outright can come with wrong degrees.
static void cut_degrees(const cutter *c, const zc_formula_node *atom) {
    bool *is_end = ZC_NEW(c->sat->ctx, bool, c->graph->vertex_count);
    for (uint32_t i = 0; atom->kind == ZC_PATHS && i < atom->count; i++)
        is_end[atom->vertices[i]] = true;
    for (uint32_t vertex = 0; vertex < c->graph->vertex_count; vertex++) {
        uint32_t degree = c->forest->vertices[vertex].degree;
        if (degree <= 2 && (atom->kind == ZC_ANY_PATH || (degree == 1) == is_end[vertex]))
            continue;
        for (uint32_t i = 0; i < zc_list_length(&c->graph->incident, vertex); i++) {
            uint32_t edge = zc_list(&c->graph->incident, vertex)[i];
            if (degree < 2 || c->sat->chosen[edge])
                add_item(c, edge);
        }
        end_cut(c);
    }
    zc_free(c->sat->ctx, is_end);
}

static void cut_wrong_pairs(const cutter *c, const zc_formula_node *atom) {
    zc_component *components = c->forest->components;
    for (uint32_t i = 0; i < atom->count; i++) {
        uint32_t *other = &components[component_of(c, atom->vertices[i])].mark;
        if (*other != ZC_NONE && *other / 2 != i / 2) {
            add_path(c, atom->vertices[*other], atom->vertices[i]);
            end_cut(c);
        }
        *other = i;
    }
    for (uint32_t i = 0; i < atom->count; i++)
        components[component_of(c, atom->vertices[i])].mark = ZC_NONE;
}

// Adds each component of the atom's vertices once: to one cut, or each to its own.
static void cut_boundaries(const cutter *c, const zc_formula_node *atom, bool together) {
    zc_component *components = c->forest->components;
    for (uint32_t i = 0; i < atom->count; i++)
        components[component_of(c, atom->vertices[i])].mark = i;
    for (uint32_t i = 0; i < atom->count; i++) {
        uint32_t number = component_of(c, atom->vertices[i]);
        if (components[number].mark != i)
            continue;
        components[number].mark = ZC_NONE;
        add_boundary(c, number);
        if (!together)
            end_cut(c);
    }
    if (together)
        end_cut(c);
}

// With too many components, an edge between two of them is needed; with too few, one of the
// forest's edges must go. Where one is the most allowed, every component needs an edge out.
static void cut_component_count(const cutter *c, const zc_formula_node *atom) {
    uint32_t count = c->forest->component_count;
    int64_t most = atom->allowed_count ? atom->allowed[atom->allowed_count - 1].high : 0;
    if (most == 1 && count > 1) {
        for (uint32_t number = 0; number < count; number++) {
            add_boundary(c, number);
            end_cut(c);
        }
        return;
    }
    bool may_join = atom->allowed_count && atom->allowed[0].low < count;
    for (uint32_t edge = 0; edge < c->graph->edge_count; edge++) {
        zc_edge ends = c->graph->edges[edge];
        if (c->sat->chosen[edge] ? most > count && !closes_cycle(c, edge)
                                 : may_join && component_of(c, ends.u) != component_of(c, ends.v))
            add_item(c, edge);
    }
    end_cut(c);
}

static void cut_claim_that_it_holds(const cutter *c, const zc_formula_node *atom) {
    switch (atom->kind) {
    case ZC_CONNECTED:
        cut_pieces(c);
        break;
    case ZC_JOINED:
        cut_boundaries(c, atom, false);
        break;
    case ZC_SEPARATED: {
        zc_pair joined = zc_forest_find_joined(c->forest, atom->vertices, atom->count);
        add_path(c, joined.first, joined.second);
        end_cut(c);
        break;
    }
    case ZC_COMPONENTS:
        cut_component_count(c, atom);
        break;
    case ZC_ACYCLIC:
        cut_cycles(c);
        break;
    case ZC_PATHS:
        cut_degrees(c, atom);
        cut_cycles(c);
        cut_wrong_pairs(c, atom);
        break;
    case ZC_ANY_PATH:
        cut_degrees(c, atom);
        cut_empty_set(c);
        cut_cycles(c);
        cut_pieces(c);
        break;
    case ZC_CYCLE:
        cut_degrees(c, atom);
        cut_empty_set(c);
        cut_lesser_cycles(c);
        break;
    default:
        break;
    }
}

static void cut_claim_that_it_fails(const cutter *c, const zc_formula_node *atom) {
    if (atom->kind == ZC_SEPARATED) {
        cut_boundaries(c, atom, true);
    } else if (atom->kind == ZC_JOINED) {
        for (uint32_t i = 1; i < atom->count; i++)
            add_path(c, atom->vertices[i - 1], atom->vertices[i]);
        end_cut(c);
    }
}

void zc_add_cuts(zc_sat *sat, uint32_t node) {
    const zc_formula_node *atom = &sat->model->formulas->nodes.data[node];
    zc_lit claim = sat->claimed[node] ? sat->of_node[node] : -sat->of_node[node];
    cutter c = {sat, sat->forest, sat->forest->graph, -claim};
    if (sat->claimed[node])
        cut_claim_that_it_holds(&c, atom);
    else
        cut_claim_that_it_fails(&c, atom);
}
