// Reads a counter as a budget: one interval on a signed sum of items.
#include "runtime/ir/spec.h"
#include "runtime/model/cone.h"

static int64_t total_weight(const zc_formula_node *counter) {
    int64_t total = 0;
    for (uint32_t i = 0; i < counter->count; i++)
        total += counter->weights[i];
    return total;
}

// False unless the sums that satisfy the conjunct make one interval.
static bool satisfying_sums(const zc_formula_node *counter, bool negated, zc_interval *sums) {
    const int64_t total = total_weight(counter);
    const zc_interval first = counter->allowed[0];
    const zc_interval last = counter->allowed[counter->allowed_count - 1];
    uint32_t gaps = counter->allowed_count - 1 + (first.low > 0) + (last.high < total);
    if (!negated)
        *sums = first;
    else if (first.low > 0)
        *sums = (zc_interval){0, first.low - 1};
    else
        *sums = (zc_interval){first.high + 1, last.low > 0 ? last.low - 1 : total};
    return (negated ? gaps : counter->allowed_count) == 1;
}

int64_t zc_budget_range(const zc_formulas *formulas, zc_formula conjunct) {
    const zc_formula_node *node = zc_node_of(formulas, conjunct);
    zc_interval sums;
    if (node->kind != ZC_COUNTER || !zc_is_flat(formulas, node) ||
        !satisfying_sums(node, zc_is_negated(conjunct), &sums))
        return 0;
    return ZC_MIN(sums.high, total_weight(node) - sums.low) + 1;
}

zc_budget zc_read_budget(zc_context *ctx, const zc_formulas *formulas, zc_formula conjunct,
                         uint32_t item_count) {
    const zc_formula_node *node = zc_node_of(formulas, conjunct);
    zc_budget budget = {.counter = conjunct, .weights = ZC_NEW(ctx, int64_t, item_count)};
    satisfying_sums(node, zc_is_negated(conjunct), &budget.bounds);
    const int64_t total = total_weight(node);
    // Only the upper end prunes, so count from whichever side makes it the tighter one.
    const bool flipped = budget.bounds.high == total ||
                         (budget.bounds.low > 0 && total - budget.bounds.low < budget.bounds.high);
    if (flipped)
        budget.bounds = (zc_interval){total - budget.bounds.high, total - budget.bounds.low};
    for (uint32_t i = 0; i < node->count; i++) {
        int64_t weight = node->weights[i];
        if (zc_is_negated(node->operands[i]) != flipped) {
            budget.bounds = (zc_interval){budget.bounds.low - weight, budget.bounds.high - weight};
            weight = -weight;
        }
        budget.weights[zc_node_of(formulas, node->operands[i])->item] = weight;
    }
    return budget;
}
