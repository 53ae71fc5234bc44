// Cuts alone would refute wrong pairings one path at a time. So each vertex gets a colour, in
// binary, which the two ends of a chosen edge share, and each pair of terminals has its own.
// Binary colours solve large boards several times as fast as one variable for each colour.
#include "runtime/presolve/sat/lazy_search.h"
#include "runtime/tuning.h"

typedef struct colours {
    zc_sat *sat;
    const zc_subgraph *subgraph;
    const zc_graph *graph;
    uint32_t width;
    zc_lit *bits; // `width` for each vertex
} colours;

static zc_lit *colour_of(const colours *c, uint32_t vertex) {
    return c->bits + (size_t)vertex * c->width;
}

static void make_colours(const colours *c, const zc_formula_node *paths) {
    for (uint32_t i = 0; i < paths->count; i++)
        for (uint32_t bit = 0; bit < c->width; bit++)
            colour_of(c, paths->vertices[i])[bit] = i / 2 >> bit & 1 ? ZC_ALWAYS : ZC_NEVER;
    for (size_t i = 0; i < (size_t)c->graph->vertex_count * c->width; i++)
        if (!c->bits[i])
            c->bits[i] = zc_solver_variable(c->sat->solver);
}

static zc_lit literal_of(const zc_sat *sat, zc_formula condition) {
    const uint32_t item = zc_item_of(sat->model->formulas, condition);
    const zc_lit literal = item == ZC_NONE ? ZC_ALWAYS : sat->of_item[item];
    return zc_is_negated(condition) ? -literal : literal;
}

// If the edge is present and one bit is set, so is the other.
static void pass_on(const colours *c, uint32_t edge, zc_lit from, zc_lit to) {
    const zc_edge ends = c->graph->edges[edge];
    zc_solver *solver = c->sat->solver;
    if (c->subgraph->vertices) {
        zc_solver_add(solver, -literal_of(c->sat, c->subgraph->vertices[ends.u]));
        zc_solver_add(solver, -literal_of(c->sat, c->subgraph->vertices[ends.v]));
    }
    zc_solver_clause(solver, -literal_of(c->sat, c->subgraph->edges[edge]), -from, to);
}

static void share_colour(const colours *c, uint32_t edge) {
    const zc_lit *u = colour_of(c, c->graph->edges[edge].u);
    const zc_lit *v = colour_of(c, c->graph->edges[edge].v);
    for (uint32_t bit = 0; bit < c->width; bit++) {
        pass_on(c, edge, u[bit], v[bit]);
        pass_on(c, edge, v[bit], u[bit]);
    }
}

void zc_encode_path_colours(zc_sat *sat, const zc_formula_node *paths) {
    colours c = {
        .sat = sat, .subgraph = paths->subgraph, .graph = paths->subgraph->graph, .width = 1};
    while ((paths->count / 2 - 1) >> c.width)
        c.width++;
    if (paths->count < 4 ||
        2 * (uint64_t)c.graph->edge_count * c.width > ZC_SAT_MOST_COLOUR_CLAUSES)
        return;
    c.bits = ZC_NEW(sat->ctx, zc_lit, (size_t)c.graph->vertex_count * c.width);
    make_colours(&c, paths);
    for (uint32_t edge = 0; edge < c.graph->edge_count; edge++)
        share_colour(&c, edge);
    zc_free(sat->ctx, c.bits);
}
