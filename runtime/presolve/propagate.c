// Unit propagation on the circuit, in both directions. Each gate keeps the range of weights that
// its true operands can still reach. The range may settle the gate; and a settled gate settles
// each operand whose other value would put the whole range on the wrong side.
#include "runtime/presolve/propagate.h"
#include "runtime/model/cone.h"

typedef struct gate_state {
    int64_t low, high;
    int64_t heaviest; // no unknown operand weighs more
} gate_state;

typedef struct propagation {
    zc_context *ctx;
    const zc_formula_node *nodes;
    uint8_t *truths;    // a zc_truth for each node
    gate_state *states; // for each node
    zc_pairs uses;      // a gate, and the place of one of its operands
    zc_lists uses_of;   // for each node, the indexes in `uses` where it is the operand
    zc_indexes settled; // nodes, in the order in which they became known
    bool contradiction;
} propagation;

static void require(propagation *p, zc_formula formula) {
    uint32_t index = zc_node_index(formula);
    zc_truth truth = zc_is_negated(formula) ? ZC_FAILS : ZC_HOLDS;
    if (p->truths[index] == ZC_UNKNOWN) {
        p->truths[index] = truth;
        ZC_PUSH(p->ctx, p->settled, index);
    }
    p->contradiction |= p->truths[index] != truth;
}

// Whether the gate would take the value `wrong` if an operand of this weight took `value`.
static bool rules_out(const zc_formula_node *gate, const gate_state *state, zc_truth wrong,
                      int64_t weight, bool value) {
    return value ? zc_gate_truth(gate, state->low + weight, state->high) == wrong
                 : zc_gate_truth(gate, state->low, state->high - weight) == wrong;
}

static void settle_operands(propagation *p, uint32_t index) {
    const zc_formula_node *gate = &p->nodes[index];
    gate_state *state = &p->states[index];
    zc_truth wrong = p->truths[index] == ZC_HOLDS ? ZC_FAILS : ZC_HOLDS;
    // Testing the heaviest first spares a long gate a scan for each operand that becomes known.
    int64_t heaviest = ZC_MIN(state->heaviest, state->high - state->low);
    if (!rules_out(gate, state, wrong, heaviest, true) &&
        !rules_out(gate, state, wrong, heaviest, false))
        return;
    state->heaviest = 0;
    for (uint32_t i = 0; i < gate->count; i++) {
        int64_t weight = zc_operand_weight(gate, i);
        if (p->truths[zc_node_index(gate->operands[i])] != ZC_UNKNOWN)
            continue;
        if (rules_out(gate, state, wrong, weight, true))
            require(p, zc_not(gate->operands[i]));
        else if (rules_out(gate, state, wrong, weight, false))
            require(p, gate->operands[i]);
        else
            state->heaviest = ZC_MAX(state->heaviest, weight);
    }
}

static void review(propagation *p, uint32_t index) {
    const gate_state *state = &p->states[index];
    zc_truth truth = zc_gate_truth(&p->nodes[index], state->low, state->high);
    if (truth != ZC_UNKNOWN)
        require(p, 2 * index + (truth == ZC_FAILS));
    else if (p->truths[index] != ZC_UNKNOWN)
        settle_operands(p, index);
}

static void spread(propagation *p, uint32_t index) {
    if (zc_is_gate(&p->nodes[index]))
        review(p, index);
    for (uint32_t i = 0; i < zc_list_length(&p->uses_of, index); i++) {
        zc_pair use = p->uses.data[zc_list(&p->uses_of, index)[i]];
        const zc_formula_node *gate = &p->nodes[use.first];
        if ((p->truths[index] == ZC_HOLDS) != zc_is_negated(gate->operands[use.second]))
            p->states[use.first].low += zc_operand_weight(gate, use.second);
        else
            p->states[use.first].high -= zc_operand_weight(gate, use.second);
        review(p, use.first);
    }
}

static void wire_gates(propagation *p, const zc_indexes *below, uint32_t node_count) {
    zc_pairs operands = {0};
    for (size_t n = 0; n < below->count; n++) {
        uint32_t index = below->data[n];
        const zc_formula_node *node = &p->nodes[index];
        gate_state *state = &p->states[index];
        for (uint32_t i = 0; zc_is_gate(node) && i < node->count; i++) {
            state->high += zc_operand_weight(node, i);
            state->heaviest = ZC_MAX(state->heaviest, zc_operand_weight(node, i));
            if (p->uses.count == ZC_NONE)
                zc_fail(p->ctx, ZC_OVER_LIMIT, "the constraints passed the limit of 2^32 operands");
            ZC_PUSH(p->ctx, operands,
                    (zc_pair){zc_node_index(node->operands[i]), (uint32_t)p->uses.count});
            ZC_PUSH(p->ctx, p->uses, (zc_pair){index, i});
        }
    }
    p->uses_of = zc_lists_group(p->ctx, node_count, operands.data, operands.count);
    zc_free(p->ctx, operands.data);
}

bool zc_propagate(zc_context *ctx, const zc_formulas *formulas, zc_formula root,
                  zc_domain *domains) {
    uint32_t node_count = zc_node_index(root) + 1;
    zc_indexes below = zc_nodes_below(ctx, formulas, root);
    propagation p = {
        .ctx = ctx,
        .nodes = formulas->nodes.data,
        .truths = ZC_NEW(ctx, uint8_t, node_count),
        .states = ZC_NEW(ctx, gate_state, node_count),
    };
    wire_gates(&p, &below, node_count);
    require(&p, ZC_TRUE);
    require(&p, root);
    for (size_t n = 0; n < below.count; n++) {
        const zc_formula_node *node = &p.nodes[below.data[n]];
        if (node->kind == ZC_CHOSEN && domains[node->item] != ZC_FREE)
            require(&p, 2 * below.data[n] + (domains[node->item] != ZC_MAY_TAKE));
    }
    for (size_t next = 0; next < p.settled.count && !p.contradiction; next++) {
        uint32_t index = p.settled.data[next];
        zc_poll_at(ctx, next);
        if (p.nodes[index].kind == ZC_CHOSEN)
            domains[p.nodes[index].item] &= p.truths[index] == ZC_HOLDS ? ZC_MAY_TAKE : ZC_MAY_SKIP;
        spread(&p, index);
    }
    zc_free(ctx, p.settled.data);
    zc_lists_free(ctx, &p.uses_of);
    zc_free(ctx, p.uses.data);
    zc_free(ctx, p.states);
    zc_free(ctx, p.truths);
    zc_free(ctx, below.data);
    return !p.contradiction;
}
