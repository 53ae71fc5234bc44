#include "runtime/engines/enumeration/running_sums.h"

static void change_sum(zc_running_sums *sums, zc_running_sum *gate, int64_t change) {
    gate->sum += change;
    const zc_truth truth =
        zc_gate_truth(zc_node_of(sums->formulas, gate->conjunct), gate->sum, gate->sum);
    sums->failing -= gate->fails;
    gate->fails = (truth == ZC_HOLDS) == zc_is_negated(gate->conjunct);
    sums->failing += gate->fails;
}

static void add_gate(zc_context *ctx, zc_running_sums *sums, zc_formula conjunct, zc_pairs *uses) {
    const zc_formula_node *node = zc_node_of(sums->formulas, conjunct);
    const uint32_t gate = (uint32_t)sums->gates.count;
    int64_t of_empty_set = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        const int64_t weight = zc_operand_weight(node, i);
        const bool counts_absence = zc_is_negated(node->operands[i]);
        of_empty_set += counts_absence ? weight : 0;
        ZC_PUSH(ctx, *uses,
                (zc_pair){zc_item_of(sums->formulas, node->operands[i]),
                          (uint32_t)sums->changes.count});
        ZC_PUSH(ctx, sums->changes, (zc_sum_change){gate, counts_absence ? -weight : weight});
    }
    ZC_PUSH(ctx, sums->gates, (zc_running_sum){.conjunct = conjunct});
    change_sum(sums, &sums->gates.data[gate], of_empty_set);
}

zc_running_sums zc_running_sums_new(zc_context *ctx, const zc_model *model) {
    zc_running_sums sums = {.formulas = model->formulas};
    zc_pairs uses = {0};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(model->formulas, conjuncts[i]);
        if (zc_is_gate(node) && zc_is_flat(model->formulas, node))
            add_gate(ctx, &sums, conjuncts[i], &uses);
        else
            ZC_PUSH(ctx, sums.others, conjuncts[i]);
    }
    sums.changes_of = zc_lists_group(ctx, model->universe.item_count, uses.data, uses.count);
    zc_free(ctx, uses.data);
    return sums;
}

void zc_running_sums_free(zc_context *ctx, zc_running_sums *sums) {
    zc_free(ctx, sums->gates.data);
    zc_free(ctx, sums->changes.data);
    zc_free(ctx, sums->others.data);
    zc_lists_free(ctx, &sums->changes_of);
}

void zc_move_item(zc_running_sums *sums, uint32_t item, int sign) {
    for (uint32_t i = 0; i < zc_list_length(&sums->changes_of, item); i++) {
        const zc_sum_change change = sums->changes.data[zc_list(&sums->changes_of, item)[i]];
        change_sum(sums, &sums->gates.data[change.gate], sign * change.weight);
    }
}
