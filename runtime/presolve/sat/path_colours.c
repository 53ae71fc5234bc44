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

// If the edge is present and one bit is set, so is the other.
static void pass_on(const colours *c, uint32_t edge, zc_lit from, zc_lit to) {
    const zc_edge ends = c->graph->edges[edge];
    zc_solver *solver = c->sat->solver;
    if (c->subgraph->vertices) {
        zc_solver_add(solver, -zc_sat_literal(c->sat, c->subgraph->vertices[ends.u]));
        zc_solver_add(solver, -zc_sat_literal(c->sat, c->subgraph->vertices[ends.v]));
    }
    zc_solver_clause(solver, -zc_sat_literal(c->sat, c->subgraph->edges[edge]), -from, to);
}

static void share_colour(const colours *c, uint32_t edge) {
    const zc_lit *u = colour_of(c, c->graph->edges[edge].u);
    const zc_lit *v = colour_of(c, c->graph->edges[edge].v);
    for (uint32_t bit = 0; bit < c->width; bit++) {
        pass_on(c, edge, u[bit], v[bit]);
        pass_on(c, edge, v[bit], u[bit]);
    }
}

// A new array of literals, each of which holds if an edge at its vertex is present.
static zc_lit *find_touched(const colours *c) {
    zc_lit *touched = ZC_NEW(c->sat->ctx, zc_lit, c->graph->vertex_count);
    for (uint32_t v = 0; v < c->graph->vertex_count; v++)
        touched[v] = zc_solver_variable(c->sat->solver);
    for (uint32_t edge = 0; edge < c->graph->edge_count; edge++) {
        pass_on(c, edge, ZC_ALWAYS, touched[c->graph->edges[edge].u]);
        pass_on(c, edge, ZC_ALWAYS, touched[c->graph->edges[edge].v]);
    }
    return touched;
}

// Two vertices on the paths that must stay apart have different colours.
static void keep_apart(const colours *c, const zc_subgraph *pairs) {
    zc_solver *solver = c->sat->solver;
    zc_lit *touched = find_touched(c);
    zc_lit *differs = ZC_NEW(c->sat->ctx, zc_lit, c->width);
    for (uint32_t pair = 0; pair < pairs->graph->edge_count; pair++) {
        const zc_edge ends = pairs->graph->edges[pair];
        const zc_lit *u = colour_of(c, ends.u);
        const zc_lit *v = colour_of(c, ends.v);
        for (uint32_t bit = 0; bit < c->width; bit++) {
            differs[bit] = zc_solver_variable(solver);
            zc_solver_clause(solver, -differs[bit], u[bit], v[bit]);
            zc_solver_clause(solver, -differs[bit], -u[bit], -v[bit]);
        }
        for (uint32_t bit = 0; bit < c->width; bit++)
            zc_solver_add(solver, differs[bit]);
        zc_solver_clause(solver, -zc_sat_literal(c->sat, pairs->edges[pair]), -touched[ends.u],
                         -touched[ends.v]);
    }
    zc_free(c->sat->ctx, differs);
    zc_free(c->sat->ctx, touched);
}

// The pairs that are required to stay apart in the subgraph, or NULL.
static const zc_subgraph *pairs_apart(const zc_sat *sat, const zc_subgraph *subgraph) {
    const zc_formulas *formulas = sat->model->formulas;
    for (size_t n = 0; n < sat->nodes.count; n++) {
        const zc_formula_node *node = &formulas->nodes.data[sat->nodes.data[n]];
        if (node->kind == ZC_PAIRS_APART && node->subgraph == subgraph &&
            sat->of_node[sat->nodes.data[n]] == ZC_ALWAYS)
            return formulas->subgraphs.data[node->pairs];
    }
    return NULL;
}

void zc_encode_path_colours(zc_sat *sat, const zc_formula_node *paths) {
    colours c = {
        .sat = sat, .subgraph = paths->subgraph, .graph = paths->subgraph->graph, .width = 1};
    while ((paths->count / 2 - 1) >> c.width)
        c.width++;
    const zc_subgraph *apart = pairs_apart(sat, c.subgraph);
    if ((paths->count < 4 && !apart) ||
        2 * (uint64_t)c.graph->edge_count * c.width > ZC_SAT_MOST_COLOUR_CLAUSES)
        return;
    c.bits = ZC_NEW(sat->ctx, zc_lit, (size_t)c.graph->vertex_count * c.width);
    make_colours(&c, paths);
    for (uint32_t edge = 0; edge < c.graph->edge_count; edge++)
        share_colour(&c, edge);
    if (apart)
        keep_apart(&c, apart);
    zc_free(sat->ctx, c.bits);
}
