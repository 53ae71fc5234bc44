// A required gate is a row. Any other gate gets a column, and rows that tie it to its operands. Of
// a counter, only the least and the greatest sum that it allows are kept, unless it is short.
#include "runtime/bounds/linear/program.h"

#include "runtime/model/cone.h"

enum {
    SHORT_COUNTER = 4, // operands, up to which each wrong assignment gets a row
    WEIGHT_BITS = 28,  // that the weights of a row add up to
};

typedef struct linearizer {
    zc_context *ctx;
    zc_linear_program *program;
    zc_cone cone;
    zc_unknown *unknowns; // by place in the cone
    zc_indexes operands;  // the unknowns of the gate at hand
} linearizer;

static void read_operands(linearizer *l, const zc_formula_node *gate) {
    l->operands.count = 0;
    for (uint32_t i = 0; i < gate->count; i++)
        ZC_PUSH(l->ctx, l->operands,
                l->unknowns[zc_cone_place(&l->cone, gate->operands[i])] ^
                    zc_is_negated(gate->operands[i]));
}

static int64_t total_weight(const zc_formula_node *gate) {
    int64_t total = 0;
    for (uint32_t i = 0; i < gate->count; i++)
        total += zc_operand_weight(gate, i);
    return total;
}

// The least and the greatest sum at which the gate has this value.
static zc_interval hull_of(const zc_formula_node *gate, bool value) {
    const int64_t total = total_weight(gate);
    if (gate->kind == ZC_ALL)
        return value ? (zc_interval){total, total} : (zc_interval){0, total - 1};
    const zc_interval first = gate->allowed[0], last = gate->allowed[gate->allowed_count - 1];
    if (value)
        return (zc_interval){first.low, last.high};
    return (zc_interval){first.low > 0 ? 0 : first.high + 1,
                         last.high < total ? total : last.low - 1};
}

static void add_sum(linearizer *l, const zc_formula_node *gate, int shift) {
    for (uint32_t i = 0; i < gate->count; i++)
        zc_add_term(l->ctx, l->program, l->operands.data[i], zc_operand_weight(gate, i) >> shift);
}

// Large weights lose their last bits, and the hull is widened to make up for that.
static void imply_hull(linearizer *l, zc_unknown premise, const zc_formula_node *gate,
                       zc_interval hull) {
    int64_t total = total_weight(gate);
    int shift = 0;
    for (; total >> WEIGHT_BITS; total >>= 1)
        shift++;
    const int64_t low = ZC_MAX((hull.low >> shift) - (shift ? gate->count : 0), 0);
    const int64_t high = hull.high >> shift;
    add_sum(l, gate, shift);
    if (premise == ZC_TRUE) {
        zc_end_row(l->ctx, l->program, low, high);
        return;
    }
    zc_add_term(l->ctx, l->program, premise, -low);
    zc_end_row(l->ctx, l->program, 0, ZC_NO_SIDE);
    add_sum(l, gate, shift);
    zc_add_term(l->ctx, l->program, premise, total - high);
    zc_end_row(l->ctx, l->program, -ZC_NO_SIDE, total);
}

static void forbid_gaps(linearizer *l, zc_unknown premise, const zc_formula_node *gate, bool value,
                        zc_interval hull) {
    for (uint32_t set = 0; set < 1U << gate->count; set++) {
        int64_t sum = 0;
        for (uint32_t i = 0; i < gate->count; i++)
            sum += set >> i & 1 ? zc_operand_weight(gate, i) : 0;
        if (sum < hull.low || sum > hull.high ||
            (zc_gate_truth(gate, sum, sum) == ZC_HOLDS) == value)
            continue;
        for (uint32_t i = 0; i < gate->count; i++)
            zc_add_term(l->ctx, l->program, l->operands.data[i] ^ (set >> i & 1), 1);
        zc_add_term(l->ctx, l->program, premise, -1);
        zc_end_row(l->ctx, l->program, 0, ZC_NO_SIDE);
    }
}

// Rows by which the gate has this value if the premise holds.
static void imply(linearizer *l, zc_unknown premise, const zc_formula_node *gate, bool value) {
    const zc_interval hull = hull_of(gate, value);
    imply_hull(l, premise, gate, hull);
    if (gate->count <= SHORT_COUNTER)
        forbid_gaps(l, premise, gate, value, hull);
}

zc_unknown zc_conjunction(zc_context *ctx, zc_linear_program *program, const zc_unknown *operands,
                          uint32_t count) {
    zc_unknown all = ZC_TRUE;
    uint32_t open = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (operands[i] == ZC_FALSE)
            return ZC_FALSE;
        open += operands[i] != ZC_TRUE;
        all = ZC_MAX(all, operands[i]);
    }
    if (open <= 1)
        return all;
    all = zc_new_column(ctx, program);
    for (uint32_t i = 0; i < count; i++)
        zc_add_implication(ctx, program, all, operands[i]);
    for (uint32_t i = 0; i < count; i++)
        zc_add_term(ctx, program, zc_not(operands[i]), 1);
    zc_add_term(ctx, program, all, 1);
    zc_end_row(ctx, program, 1, ZC_NO_SIDE);
    return all;
}

static zc_unknown define_counter(linearizer *l, const zc_formula_node *counter) {
    zc_interval sums = {0, 0};
    for (uint32_t i = 0; i < counter->count; i++) {
        sums.low += l->operands.data[i] == ZC_TRUE ? counter->weights[i] : 0;
        sums.high += l->operands.data[i] != ZC_FALSE ? counter->weights[i] : 0;
    }
    const zc_truth truth = zc_gate_truth(counter, sums.low, sums.high);
    if (truth != ZC_UNKNOWN)
        return truth == ZC_HOLDS ? ZC_TRUE : ZC_FALSE;
    const zc_unknown column = zc_new_column(l->ctx, l->program);
    imply(l, column, counter, true);
    imply(l, zc_not(column), counter, false);
    return column;
}

static zc_unknown define(linearizer *l, const zc_formula_node *node) {
    if (node->kind == ZC_CONSTANT)
        return ZC_TRUE;
    if (node->kind == ZC_CHOSEN)
        return l->program->of_item[node->item];
    if (!zc_is_gate(node))
        return zc_new_column(l->ctx, l->program);
    read_operands(l, node);
    return node->kind == ZC_ALL ? zc_conjunction(l->ctx, l->program, l->operands.data, node->count)
                                : define_counter(l, node);
}

static void add_items(zc_context *ctx, zc_linear_program *program) {
    const zc_instance *instance = program->instance;
    program->of_item = ZC_NEW(ctx, zc_unknown, instance->model.universe.item_count);
    for (uint32_t item = 0; item < instance->model.universe.item_count; item++) {
        const zc_domain domain = program->domains[item];
        program->impossible |= domain == 0;
        program->constant += domain == ZC_MAY_TAKE ? instance->objective.scaled[item] : 0;
        program->of_item[item] = domain == ZC_MAY_TAKE ? ZC_TRUE : ZC_FALSE;
        if (domain != ZC_FREE)
            continue;
        program->of_item[item] = zc_new_column(ctx, program);
        program->costs.data[program->items.count] = instance->objective.scaled[item];
        ZC_PUSH(ctx, program->items, item);
    }
}

// Conjuncts that are items have been propagated into the domains.
zc_linear_program *zc_linearize(zc_context *ctx, zc_instance *instance, const zc_domain *domains) {
    zc_linear_program *program = ZC_NEW(ctx, zc_linear_program, 1);
    *program = (zc_linear_program){.instance = instance, .domains = domains};
    add_items(ctx, program);

    const zc_formulas *formulas = instance->model.formulas;
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &instance->model.constraint, &count);
    zc_formula_list inner = {0};
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts[i]);
        for (uint32_t k = 0; zc_is_gate(node) && k < node->count; k++)
            ZC_PUSH(ctx, inner, node->operands[k]);
    }
    linearizer l = {.ctx = ctx, .program = program};
    zc_find_cone(ctx, &l.cone, formulas, inner.data, inner.count);
    l.unknowns = ZC_NEW(ctx, zc_unknown, l.cone.nodes.count);
    for (size_t place = 0; place < l.cone.nodes.count; place++) {
        zc_poll_at(ctx, place);
        l.unknowns[place] = define(&l, &formulas->nodes.data[l.cone.nodes.data[place]]);
    }
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts[i]);
        if (!zc_is_gate(node))
            continue;
        read_operands(&l, node);
        imply(&l, ZC_TRUE, node, !zc_is_negated(conjuncts[i]));
    }
    zc_free(ctx, inner.data);
    zc_free(ctx, l.unknowns);
    zc_free(ctx, l.operands.data);
    zc_cone_free(ctx, &l.cone);
    return program;
}

zc_unknown zc_condition_unknown(const zc_linear_program *program, zc_formula condition) {
    const uint32_t item = zc_item_of(program->instance->model.formulas, condition);
    return item == ZC_NONE ? condition : program->of_item[item] ^ zc_is_negated(condition);
}
