// Cuts alone would refute wrong pairings one path at a time. So each vertex gets a label, in
// binary, which the two ends of a chosen edge share, and each pair of terminals has its own.
// Binary labels solve large boards several times as fast as one variable for each label.
#include "runtime/presolve/sat/lazy_search.h"
#include "runtime/tuning.h"

typedef struct labels {
    zc_sat *sat;
    const zc_graph *graph;
    uint32_t width;
    zc_lit *bits; // `width` for each vertex
} labels;

static zc_lit *label_of(const labels *l, uint32_t vertex) {
    return l->bits + (size_t)vertex * l->width;
}

static void make_labels(const labels *l, const zc_formula_node *paths) {
    for (uint32_t i = 0; i < paths->count; i++)
        for (uint32_t bit = 0; bit < l->width; bit++)
            label_of(l, paths->vertices[i])[bit] = i / 2 >> bit & 1 ? ZC_ALWAYS : ZC_NEVER;
    for (size_t i = 0; i < (size_t)l->graph->vertex_count * l->width; i++)
        if (!l->bits[i])
            l->bits[i] = zc_solver_variable(l->sat->solver);
}

static void share_label(const labels *l, uint32_t edge) {
    const zc_lit *u = label_of(l, l->graph->edges[edge].u);
    const zc_lit *v = label_of(l, l->graph->edges[edge].v);
    for (uint32_t bit = 0; bit < l->width; bit++) {
        zc_solver_clause(l->sat->solver, -l->sat->of_item[edge], -u[bit], v[bit]);
        zc_solver_clause(l->sat->solver, -l->sat->of_item[edge], u[bit], -v[bit]);
    }
}

void zc_encode_path_colours(zc_sat *sat, const zc_formula_node *paths) {
    labels l = {.sat = sat, .graph = sat->model->universe.graph, .width = 1};
    while ((paths->count / 2 - 1) >> l.width)
        l.width++;
    if (paths->count < 4 ||
        2 * (uint64_t)l.graph->edge_count * l.width > ZC_SAT_MOST_COLOUR_CLAUSES)
        return;
    l.bits = ZC_NEW(sat->ctx, zc_lit, (size_t)l.graph->vertex_count * l.width);
    make_labels(&l, paths);
    for (uint32_t edge = 0; edge < l.graph->edge_count; edge++)
        share_label(&l, edge);
    zc_free(sat->ctx, l.bits);
}
