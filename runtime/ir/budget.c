// Reads a counter as a budget: one interval on a signed sum of items.
#include "runtime/ir/spec.h"
#include "runtime/model/cone.h"
#include "runtime/tuning.h"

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

// The conjunct that would multiply the states most, if it is worth a pass of its own; else NULL.
static zc_formula *widest_conjunct(zc_context *ctx, const zc_spec *spec) {
    const zc_degree_reader degrees = zc_degree_reader_new(ctx, spec, spec->subgraph);
    zc_formula *widest = NULL;
    int64_t widest_range = spec->budgets.count ? ZC_FURTHER_BUDGET_SUMS : 0;
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_formula *conjunct = &spec->conjuncts.data[i];
        const int64_t range = zc_budget_range(spec->formulas, *conjunct);
        const bool is_global =
            zc_node_of(spec->formulas, *conjunct)->count > ZC_LOCAL_COUNTER_ITEMS &&
            zc_degree_constraint(&degrees, *conjunct, NULL) == ZC_NONE;
        if (range > widest_range && (range > ZC_LOCAL_COUNTER_SUMS || (is_global && range > 2))) {
            widest = conjunct;
            widest_range = range;
        }
    }
    zc_free(ctx, degrees.edge_of);
    return widest;
}

static bool are_multiples(const int64_t *a, const int64_t *b, uint32_t count, int64_t factor) {
    for (uint32_t i = 0; i < count; i++)
        if (a[i] != factor * b[i])
            return false;
    return true;
}

// Narrows an earlier budget on the same sum, if there is one, in place of a second pass.
static bool narrow_earlier(zc_context *ctx, zc_spec *spec, zc_budget budget) {
    for (zc_budget *earlier = spec->budgets.data;
         earlier < spec->budgets.data + spec->budgets.count; earlier++) {
        zc_interval bounds = budget.bounds;
        if (are_multiples(earlier->weights, budget.weights, spec->item_count, -1))
            bounds = (zc_interval){-bounds.high, -bounds.low};
        else if (!are_multiples(earlier->weights, budget.weights, spec->item_count, 1))
            continue;
        earlier->bounds.low = ZC_MAX(earlier->bounds.low, bounds.low);
        earlier->bounds.high = ZC_MIN(earlier->bounds.high, bounds.high);
        earlier->counter = zc_and(ctx, spec->formulas, earlier->counter, budget.counter);
        spec->impossible |= earlier->bounds.low > earlier->bounds.high;
        return true;
    }
    return false;
}

void zc_extract_budgets(zc_context *ctx, zc_spec *spec) {
    for (uint32_t taken = 0; taken < ZC_MOST_BUDGETS; taken++) {
        zc_formula *widest = widest_conjunct(ctx, spec);
        if (!widest)
            return;
        const zc_budget budget = zc_read_budget(ctx, spec->formulas, *widest, spec->item_count);
        zc_arena_adopt(ctx, &spec->arena, budget.weights);
        *widest = spec->conjuncts.data[--spec->conjuncts.count];
        if (!narrow_earlier(ctx, spec, budget))
            ZC_PUSH(ctx, spec->budgets, budget);
    }
}

void zc_set_ceiling(zc_context *ctx, zc_spec *spec, const int64_t *penalties, uint32_t count,
                    int64_t slack) {
    zc_budget ceiling = {ZC_TRUE,
                         ZC_ARENA_NEW(ctx, &spec->arena, int64_t, spec->item_count),
                         {-ZC_WEIGHT_LIMIT, slack}};
    int64_t total = 0;
    for (uint32_t item = 0; item < spec->item_count && spec->model_items[item] < count; item++) {
        const int64_t penalty = penalties[spec->model_items[item]];
        ceiling.weights[item] = penalty;
        ceiling.bounds.high += ZC_MIN(penalty, 0);
        total += ZC_MAX(penalty, -penalty);
    }
    if (total > slack)
        spec->ceiling = zc_arena_copy(ctx, &spec->arena, &ceiling, 1, sizeof ceiling);
}
