// The loop of the search: solve, check the assignment against the formula itself, cut, and again.
#include "runtime/presolve/sat/lazy_search.h"

#include "runtime/tuning.h"

static const zc_formula_node *node_at(const zc_sat *sat, size_t place) {
    return &sat->model->formulas->nodes.data[sat->nodes.data[place]];
}

// `value` is the node's literal.
static bool forbids_induced_components(const zc_formula_node *node, zc_lit value) {
    if (node->kind != ZC_COMPONENTS || node->test == ZC_TRUE || !node->subgraph->vertices)
        return false;
    const zc_truth with_some =
        zc_judge(node->allowed, node->allowed_count, 1, node->subgraph->graph->vertex_count);
    return value == ZC_ALWAYS ? with_some == ZC_FAILS : value == ZC_NEVER && with_some == ZC_HOLDS;
}

zc_sat *zc_sat_new(zc_context *ctx, const zc_model *model, zc_formula root,
                   const zc_domain *domains, uint64_t effort, zc_solver_aim aim) {
    uint32_t node_count = zc_node_index(root) + 1;
    zc_sat *sat = ZC_NEW(ctx, zc_sat, 1);
    *sat = (zc_sat){
        .ctx = ctx,
        .model = model,
        .root = root,
        .nodes = zc_nodes_below(ctx, model->formulas, root),
        .solver = zc_solver_new(ctx, effort, aim),
        .of_item = ZC_NEW(ctx, zc_lit, model->universe.item_count),
        .of_node = ZC_NEW(ctx, zc_lit, node_count),
        .chosen = ZC_NEW(ctx, bool, model->universe.item_count),
        .claimed = ZC_NEW(ctx, bool, node_count),
        .holds = ZC_NEW(ctx, bool, node_count),
        .forests = ZC_NEW(ctx, zc_forest *, model->formulas->subgraphs.count),
        .subgraph_count = model->formulas->subgraphs.count,
        .anchor_allowance = ZC_SAT_ANCHOR_LITERALS,
    };
    for (uint32_t item = 0; item < model->universe.item_count; item++)
        sat->of_item[item] = domains[item] == ZC_FREE ? zc_solver_lasting_variable(sat->solver)
                             : domains[item] == ZC_MAY_TAKE ? ZC_ALWAYS
                                                            : ZC_NEVER;
    zc_encode_gates(sat);
    for (size_t n = 0; n < sat->nodes.count; n++) {
        const zc_formula_node *node = node_at(sat, n);
        if (zc_is_graph_constraint(node) && !sat->forests[node->subgraph->number])
            sat->forests[node->subgraph->number] =
                zc_forest_new(ctx, model->formulas, node->subgraph, sat->chosen);
        if (node->kind == ZC_PATHS && sat->of_node[sat->nodes.data[n]] == ZC_ALWAYS)
            zc_encode_path_colours(sat, node);
        if (forbids_induced_components(node, sat->of_node[sat->nodes.data[n]]))
            zc_encode_anchored_components(sat, node);
        sat->has_member |= node->kind == ZC_MEMBER;
    }
    return sat;
}

void zc_sat_free(zc_sat *sat) {
    zc_context *ctx = sat->ctx;
    for (size_t i = 0; i < sat->subgraph_count; i++)
        zc_forest_free(ctx, sat->forests[i]);
    zc_free(ctx, sat->forests);
    zc_solver_free(sat->solver);
    zc_free(ctx, sat->nodes.data);
    zc_free(ctx, sat->of_item);
    zc_free(ctx, sat->of_node);
    zc_free(ctx, sat->chosen);
    zc_free(ctx, sat->claimed);
    zc_free(ctx, sat->holds);
    zc_free(ctx, sat);
}

static bool formula_holds(const zc_sat *sat, zc_formula formula) {
    return sat->holds[zc_node_index(formula)] != zc_is_negated(formula);
}

static bool atom_holds(const zc_sat *sat, const zc_formula_node *atom) {
    return zc_class_of(atom)->holds(sat->ctx, sat->forests[atom->subgraph->number], atom);
}

static void read_assignment(zc_sat *sat) {
    for (uint32_t item = 0; item < sat->model->universe.item_count; item++)
        sat->chosen[item] = zc_solver_holds(sat->solver, sat->of_item[item]);
    for (size_t i = 0; i < sat->subgraph_count; i++)
        if (sat->forests[i])
            zc_forest_grow(sat->forests[i]);
    for (size_t n = 0; n < sat->nodes.count; n++) {
        uint32_t index = sat->nodes.data[n];
        const zc_formula_node *node = node_at(sat, n);
        if (node->kind == ZC_CHOSEN) {
            sat->holds[index] = sat->chosen[node->item];
        } else if (zc_is_gate(node)) {
            sat->holds[index] = zc_gate_holds(node, sat->holds);
        } else {
            sat->claimed[index] = zc_solver_holds(sat->solver, sat->of_node[index]);
            sat->holds[index] =
                zc_is_graph_constraint(node) ? atom_holds(sat, node) : sat->claimed[index];
        }
    }
}

static void add_cuts(zc_sat *sat, uint32_t node) {
    const zc_formula_node *atom = &sat->model->formulas->nodes.data[node];
    const zc_lit claim = sat->claimed[node] ? sat->of_node[node] : -sat->of_node[node];
    const zc_cutter cutter = {sat->ctx, sat->forests[atom->subgraph->number], sat->solver,
                              sat->of_item, -claim};
    if (sat->claimed[node])
        zc_class_of(atom)->cut_if_claimed(&cutter, atom);
    else
        zc_class_of(atom)->cut_if_denied(&cutter, atom);
}

// Returns whether it added any.
static bool cut_wrong_claims(zc_sat *sat) {
    uint64_t before = zc_solver_clause_count(sat->solver);
    for (size_t n = 0; n < sat->nodes.count; n++) {
        uint32_t index = sat->nodes.data[n];
        if (zc_is_graph_constraint(node_at(sat, n)) && sat->claimed[index] != sat->holds[index])
            add_cuts(sat, index);
    }
    return zc_solver_clause_count(sat->solver) > before;
}

zc_outcome zc_sat_next(zc_sat *sat, zc_lit assumption, uint64_t rounds) {
    for (;;) {
        zc_outcome outcome = zc_solver_solve(sat->solver, assumption);
        if (outcome != ZC_FOUND)
            return outcome;
        read_assignment(sat);
        if (formula_holds(sat, sat->root) || !cut_wrong_claims(sat) || --rounds == 0)
            return ZC_FOUND;
    }
}

bool zc_sat_is_solution(const zc_sat *sat) {
    return !sat->has_member && formula_holds(sat, sat->root);
}
