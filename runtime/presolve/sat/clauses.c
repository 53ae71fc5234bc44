// Turns gates into clauses, each gate with a literal for its value (Tseitin's way). A required
// gate takes a constant, which leaves just the clauses that require it. A short counter is spelt
// out case by case; a longer one adds up its operands in unary; a huge one is left out.
#include "runtime/presolve/sat/lazy_search.h"
#include "runtime/presolve/sat/sums.h"
#include "runtime/tuning.h"

typedef struct encoder {
    zc_sat *sat;
    zc_solver *solver;
    int64_t sums_left; // how many more variables all unary counters together may take
} encoder;

static zc_lit literal_of(const encoder *e, zc_formula formula) {
    zc_lit literal = e->sat->of_node[zc_node_index(formula)];
    return zc_is_negated(formula) ? -literal : literal;
}

static void encode_conjunction(encoder *e, const zc_formula_node *gate, zc_lit value) {
    for (uint32_t i = 0; i < gate->count; i++)
        zc_solver_clause(e->solver, -value, literal_of(e, gate->operands[i]), ZC_NEVER);
    for (uint32_t i = 0; i < gate->count; i++)
        zc_solver_add(e->solver, -literal_of(e, gate->operands[i]));
    zc_solver_add(e->solver, value);
    zc_solver_end_clause(e->solver);
}

// Adds a clause if the gate is settled when the operands in the mask `on` hold and those in `off`
// fail, and is not settled by fewer. `sums` has the weight of each mask.
static void encode_case(encoder *e, const zc_formula_node *gate, zc_lit value, const int64_t *sums,
                        unsigned on, unsigned off) {
    unsigned all = (1U << gate->count) - 1;
    zc_truth truth = zc_gate_truth(gate, sums[on], sums[all & ~off]);
    zc_lit conclusion = truth == ZC_HOLDS ? value : -value;
    if (truth == ZC_UNKNOWN || conclusion == ZC_ALWAYS)
        return;
    for (unsigned bit = 1; bit <= all; bit *= 2)
        if ((on | off) & bit &&
            zc_gate_truth(gate, sums[on & ~bit], sums[(all & ~off) | bit]) != ZC_UNKNOWN)
            return;
    for (uint32_t i = 0; i < gate->count; i++)
        if ((on | off) >> i & 1)
            zc_solver_add(e->solver, literal_of(e, gate->operands[i] ^ (on >> i & 1)));
    zc_solver_add(e->solver, conclusion);
    zc_solver_end_clause(e->solver);
}

static void encode_short_counter(encoder *e, const zc_formula_node *gate, zc_lit value) {
    unsigned all = (1U << gate->count) - 1;
    int64_t sums[1 << ZC_SAT_SHORT_COUNTER] = {0};
    for (unsigned mask = 1; mask <= all; mask++)
        sums[mask] = sums[mask & (mask - 1)] + gate->weights[__builtin_ctz(mask)];
    for (unsigned known = 0; known <= all; known++)
        for (unsigned on = known;; on = (on - 1) & known) {
            encode_case(e, gate, value, sums, on, known & ~on);
            if (on == 0)
                break;
        }
}

static void encode_unary_counter(encoder *e, const zc_formula_node *gate, zc_lit value) {
    zc_context *ctx = e->sat->ctx;
    zc_sum sum = {0};
    for (uint32_t i = 0; i < gate->count; i++)
        zc_add_to_sum(ctx, &sum, literal_of(e, gate->operands[i]), gate->weights[i]);
    const zc_lit allowed =
        zc_encode_sum(ctx, e->solver, &sum, gate->allowed, gate->allowed_count, &e->sums_left);
    zc_free(ctx, sum.addends.data);
    if (!allowed) {
        e->sat->lacks_counter = true;
        return;
    }
    zc_solver_clause(e->solver, -value, allowed, ZC_NEVER);
    zc_solver_clause(e->solver, value, -allowed, ZC_NEVER);
}

static void encode_node(encoder *e, const zc_formula_node *node, zc_lit *value) {
    if (node->kind == ZC_CHOSEN || node->kind == ZC_CONSTANT)
        *value = node->kind == ZC_CHOSEN ? e->sat->of_item[node->item] : ZC_ALWAYS;
    else if (!*value)
        *value = (zc_is_gate(node) ? zc_solver_variable : zc_solver_lasting_variable)(e->solver);
    if (node->kind == ZC_ALL)
        encode_conjunction(e, node, *value);
    else if (node->kind == ZC_COUNTER && node->count <= ZC_SAT_SHORT_COUNTER)
        encode_short_counter(e, node, *value);
    else if (node->kind == ZC_COUNTER)
        encode_unary_counter(e, node, *value);
}

static void assume_required(zc_sat *sat, zc_formula formula) {
    sat->of_node[zc_node_index(formula)] = zc_is_negated(formula) ? ZC_NEVER : ZC_ALWAYS;
}

void zc_encode_gates(zc_sat *sat) {
    encoder e = {.sat = sat, .solver = sat->solver, .sums_left = ZC_SAT_UNARY_SUMS};
    const zc_formulas *formulas = sat->model->formulas;
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &sat->root, &count);
    assume_required(sat, sat->root);
    for (uint32_t i = 0; i < count; i++)
        assume_required(sat, conjuncts[i]);
    for (size_t n = 0; n < sat->nodes.count; n++) {
        uint32_t index = sat->nodes.data[n];
        encode_node(&e, &formulas->nodes.data[index], &sat->of_node[index]);
    }
    zc_solver_clause(e.solver, literal_of(&e, sat->root), ZC_NEVER, ZC_NEVER);
}
