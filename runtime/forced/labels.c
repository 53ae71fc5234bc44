// Cuts alone would refute wrong pairings one path at a time. So each vertex gets a label, in
// binary, which the two ends of a chosen edge share, and each pair of terminals has its own.
// Binary labels solve large boards several times as fast as one variable for each label.
#include "runtime/forced/search.h"

enum { MOST_LABEL_CLAUSES = 1 << 22 };

typedef struct labels {
    zc_sat *sat;
    const zc_graph *graph;
    uint32_t width;
    zc_literal *bits; // `width` for each vertex
} labels;

static zc_literal *label_of(const labels *l, uint32_t vertex) {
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
    const zc_literal *u = label_of(l, l->graph->edges[edge].u);
    const zc_literal *v = label_of(l, l->graph->edges[edge].v);
    for (uint32_t bit = 0; bit < l->width; bit++) {
        zc_solver_clause(l->sat->solver, -l->sat->of_item[edge], -u[bit], v[bit]);
        zc_solver_clause(l->sat->solver, -l->sat->of_item[edge], u[bit], -v[bit]);
    }
}

// Two vertices that are separated differ in label, if the first is on a path. Those on no path
// can all take a spare label.
static void keep_apart(const labels *l, uint32_t u, uint32_t v, zc_literal separated) {
    zc_solver *solver = l->sat->solver;
    zc_literal differs[33] = {zc_solver_variable(solver)}; // in any bit, then in each
    for (uint32_t bit = 0; bit < l->width; bit++) {
        differs[bit + 1] = zc_solver_variable(solver);
        zc_solver_clause(solver, -differs[bit + 1], label_of(l, u)[bit], label_of(l, v)[bit]);
        zc_solver_clause(solver, -differs[bit + 1], -label_of(l, u)[bit], -label_of(l, v)[bit]);
    }
    for (uint32_t i = 0; i <= l->width; i++)
        zc_solver_add(solver, i == 0 ? -differs[i] : differs[i]);
    zc_solver_end_clause(solver);
    for (uint32_t i = 0; i < zc_list_length(&l->graph->incident, u); i++)
        zc_solver_clause(solver, -separated, -l->sat->of_item[zc_list(&l->graph->incident, u)[i]],
                         differs[0]);
}

void zc_encode_labels(zc_sat *sat, const zc_formula_node *paths) {
    labels l = {.sat = sat, .graph = sat->model->universe.graph, .width = 1};
    while (paths->count / 2 >> l.width)
        l.width++;
    if (paths->count < 4 || 2 * (uint64_t)l.graph->edge_count * l.width > MOST_LABEL_CLAUSES)
        return;
    l.bits = ZC_NEW(sat->ctx, zc_literal, (size_t)l.graph->vertex_count * l.width);
    make_labels(&l, paths);
    for (uint32_t edge = 0; edge < l.graph->edge_count; edge++)
        share_label(&l, edge);
    for (size_t n = 0; n < sat->nodes.count; n++) {
        uint32_t index = sat->nodes.data[n];
        const zc_formula_node *node = &sat->model->formulas->nodes.data[index];
        if (node->kind == ZC_SEPARATED && node->count == 2)
            keep_apart(&l, node->vertices[0], node->vertices[1], sat->of_node[index]);
    }
    zc_free(sat->ctx, l.bits);
}
