#include "runtime/atoms/cut.h"

// The literal that is false in the last assignment.
static zc_lit flipped(const zc_cutter *c, zc_formula condition) {
    const uint32_t item = zc_item_of(c->forest->formulas, condition);
    if (item == ZC_NONE)
        return ZC_NEVER;
    return c->forest->chosen[item] ? -c->of_item[item] : c->of_item[item];
}

static void or_condition_flips(const zc_cutter *c, zc_formula condition) {
    if (zc_node_index(condition))
        zc_solver_add(c->solver, flipped(c, condition));
}

void zc_end_cut(const zc_cutter *c) {
    zc_solver_add(c->solver, c->withdrawn);
    zc_solver_end_clause(c->solver);
}

void zc_or_vertex_flips(const zc_cutter *c, uint32_t vertex) {
    or_condition_flips(c, zc_vertex_present(c->forest->subgraph, vertex));
}

void zc_or_edge_flips(const zc_cutter *c, const zc_subgraph *subgraph, uint32_t edge) {
    const zc_edge ends = subgraph->graph->edges[edge];
    if (!c->forest->vertices[ends.u].present) {
        zc_or_vertex_flips(c, ends.u);
    } else if (!c->forest->vertices[ends.v].present) {
        zc_or_vertex_flips(c, ends.v);
    } else {
        or_condition_flips(c, subgraph->edges[edge]);
        if (zc_condition_holds(c->forest, subgraph->edges[edge])) {
            zc_or_vertex_flips(c, ends.u);
            zc_or_vertex_flips(c, ends.v);
        }
    }
}

void zc_or_path_breaks(const zc_cutter *c, uint32_t u, uint32_t v) {
    const zc_forest_vertex *vertices = c->forest->vertices;
    while (u != v) {
        uint32_t *deeper = vertices[u].depth > vertices[v].depth ? &u : &v;
        const uint32_t edge = vertices[*deeper].parent_edge;
        zc_or_edge_flips(c, c->forest->subgraph, edge);
        *deeper = zc_other_end(c->forest->graph, edge, *deeper);
    }
}

void zc_or_component_grows(const zc_cutter *c, uint32_t component) {
    const zc_forest *forest = c->forest;
    const zc_lists *incident = &forest->graph->incident;
    const zc_component own = forest->components[component];
    if (!forest->vertices[forest->order[own.start]].present) {
        zc_or_vertex_flips(c, forest->order[own.start]);
        return;
    }
    for (uint32_t place = own.start; place < own.end; place++) {
        const uint32_t u = forest->order[place];
        for (uint32_t i = 0; i < zc_list_length(incident, u); i++) {
            const uint32_t edge = zc_list(incident, u)[i];
            if (zc_component_of(forest, zc_other_end(forest->graph, edge, u)) != component)
                zc_or_edge_flips(c, forest->subgraph, edge);
        }
    }
}

void zc_or_cycle_breaks(const zc_cutter *c, uint32_t edge) {
    zc_or_edge_flips(c, c->forest->subgraph, edge);
    zc_or_path_breaks(c, c->forest->graph->edges[edge].u, c->forest->graph->edges[edge].v);
}

void zc_cut_cycles(const zc_cutter *c) {
    for (uint32_t edge = 0; edge < c->forest->graph->edge_count; edge++) {
        if (zc_closes_cycle(c->forest, edge)) {
            zc_or_cycle_breaks(c, edge);
            zc_end_cut(c);
        }
    }
}

// A piece is named by one of its edges, or of its vertices where those can be absent: its anchor.
// The best anchor is one that is always present, since it drops out of the cut; the next best is
// the first, since the same few then recur and the cuts add up.
typedef struct anchors {
    const zc_formula *conditions; // of the edges or the vertices
    uint64_t *ranks; // by component: its anchor, below a bit that is set unless that is fixed
    uint32_t best, second;
} anchors;

static anchors find_anchors(const zc_cutter *c) {
    const zc_forest *forest = c->forest;
    const bool by_vertices = forest->subgraph->vertices;
    const uint32_t count = forest->component_count;
    anchors a = {by_vertices ? forest->subgraph->vertices : forest->subgraph->edges,
                 ZC_NEW(c->ctx, uint64_t, count + 1), count, count};
    for (uint32_t component = 0; component <= count; component++)
        a.ranks[component] = UINT64_MAX;
    const uint32_t candidates =
        by_vertices ? forest->graph->vertex_count : forest->graph->edge_count;
    for (uint32_t i = 0; i < candidates; i++) {
        if (!zc_condition_holds(forest, a.conditions[i]))
            continue;
        const uint64_t is_free = !zc_solver_is_fixed(c->solver, -flipped(c, a.conditions[i]));
        uint64_t *rank =
            &a.ranks[zc_component_of(forest, by_vertices ? i : forest->graph->edges[i].u)];
        *rank = ZC_MIN(*rank, is_free << 32 | i);
    }
    for (uint32_t component = 0; component < count; component++) {
        if (a.ranks[component] < a.ranks[a.best]) {
            a.second = a.best;
            a.best = component;
        } else if (a.ranks[component] < a.ranks[a.second]) {
            a.second = component;
        }
    }
    return a;
}

static void or_anchor_goes(const zc_cutter *c, const anchors *a, uint32_t component) {
    or_condition_flips(c, a->conditions[(uint32_t)a->ranks[component]]);
}

static void or_another_goes(const zc_cutter *c, const anchors *a, uint32_t component) {
    or_anchor_goes(c, a, component == a->best ? a->second : a->best);
}

// Each piece must grow, or else it or another must go.
void zc_cut_pieces(const zc_cutter *c) {
    if (c->forest->occupied_count < 2)
        return;
    const anchors a = find_anchors(c);
    for (uint32_t component = 0; component < c->forest->component_count; component++) {
        if (c->forest->components[component].is_empty)
            continue;
        or_anchor_goes(c, &a, component);
        or_another_goes(c, &a, component);
        zc_or_component_grows(c, component);
        zc_end_cut(c);
    }
    zc_free(c->ctx, a.ranks);
}

void zc_cut_lesser_cycles(const zc_cutter *c) {
    const zc_forest *forest = c->forest;
    if (forest->occupied_count < 2)
        return;
    const anchors a = find_anchors(c);
    for (uint32_t edge = 0; edge < forest->graph->edge_count; edge++) {
        if (!zc_closes_cycle(forest, edge))
            continue;
        zc_or_cycle_breaks(c, edge);
        or_another_goes(c, &a, zc_component_of(forest, forest->graph->edges[edge].u));
        zc_end_cut(c);
    }
    zc_free(c->ctx, a.ranks);
}
