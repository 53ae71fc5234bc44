#include "runtime/presolve/component_count.h"

#include "runtime/atoms/component_test.h"
#include "runtime/tuning.h"

zc_formula_list zc_required_constraints(zc_context *ctx, const zc_model *model) {
    zc_formula_list list = {0};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++)
        ZC_PUSH(ctx, list, zc_without_negation(ctx, model->formulas, conjuncts[i]));
    return list;
}

static const zc_formula_node *counts_components(const zc_formulas *formulas, zc_formula conjunct,
                                                const zc_subgraph *subgraph) {
    const zc_formula_node *node = zc_node_of(formulas, conjunct);
    const bool counts = node->kind == ZC_COMPONENTS && !zc_is_negated(conjunct) &&
                        (!subgraph || node->subgraph == subgraph);
    return counts ? node : NULL;
}

bool zc_forbids_components(const zc_formulas *formulas, zc_formula conjunct,
                           const zc_subgraph *subgraph) {
    const zc_formula_node *node = counts_components(formulas, conjunct, subgraph);
    return node && node->test != ZC_TRUE && node->allowed[node->allowed_count - 1].high == 0;
}

// For a test of one sum: all values below this one are forbidden.
static int64_t least_allowed(const zc_component_test *test, uint8_t *truths) {
    int64_t least = 0;
    for (int64_t most = test->sums[0].range.high + 1; least < most;) {
        const int64_t middle = most - (most - least) / 2;
        if (zc_test_truth(test, &(zc_interval){0, middle - 1}, truths) == ZC_HOLDS)
            least = middle;
        else
            most = middle - 1;
    }
    return least;
}

// The components of a set of edges share out the whole sum, which bounds their number.
static zc_interval counts_by_sum(zc_context *ctx, const zc_component_test *test,
                                 const zc_subgraph *subgraph) {
    zc_interval counts = {0, INT64_MAX};
    if (subgraph->vertices || test->sum_count != 1 || test->sums[0].range.low < 0)
        return counts;
    uint8_t *truths = ZC_NEW(ctx, uint8_t, test->gate_count);
    const int64_t total = test->sums[0].range.high;
    const int64_t least = least_allowed(test, truths);
    const int64_t most = ZC_MIN(test->sums[0].ceiling, total);
    zc_free(ctx, truths);
    counts.low = most > 0 ? (total + most - 1) / most : 0;
    counts.high = least > 0 ? total / least : INT64_MAX;
    return counts;
}

static zc_interval narrowed(zc_interval a, zc_interval b) {
    return (zc_interval){ZC_MAX(a.low, b.low), ZC_MIN(a.high, b.high)};
}

static zc_interval stated_counts(zc_on_subgraph on, zc_formula_list conjuncts) {
    zc_interval counts = {0, INT64_MAX};
    for (size_t i = 0; i < conjuncts.count; i++) {
        const zc_formula_node *node =
            counts_components(on.formulas, conjuncts.data[i], on.subgraph);
        if (node && node->test == ZC_TRUE)
            counts = narrowed(counts, (zc_interval){node->allowed[0].low,
                                                    node->allowed[node->allowed_count - 1].high});
    }
    return counts;
}

zc_interval zc_possible_components(zc_on_subgraph on, zc_formula_list conjuncts) {
    zc_interval counts = stated_counts(on, conjuncts);
    zc_arena arena = {0};
    for (size_t i = 0; i < conjuncts.count; i++) {
        if (!zc_forbids_components(on.formulas, conjuncts.data[i], on.subgraph))
            continue;
        zc_component_test *test = zc_component_test_of(on.ctx, &arena, on.formulas,
                                                       zc_node_of(on.formulas, conjuncts.data[i]));
        zc_find_reductions(on.ctx, test);
        counts = narrowed(counts, counts_by_sum(on.ctx, test, on.subgraph));
    }
    zc_arena_free(on.ctx, &arena);
    return counts;
}

bool zc_state_component_count(zc_context *ctx, zc_model *model) {
    const zc_formula before = model->constraint;
    const zc_formula_list conjuncts = zc_required_constraints(ctx, model);
    bool *is_done = ZC_NEW(ctx, bool, model->formulas->subgraphs.count);
    for (size_t i = 0; i < conjuncts.count; i++) {
        if (!zc_forbids_components(model->formulas, conjuncts.data[i], NULL))
            continue;
        const zc_on_subgraph on = {ctx, model->formulas,
                                   zc_node_of(model->formulas, conjuncts.data[i])->subgraph};
        if (is_done[on.subgraph->number])
            continue;
        is_done[on.subgraph->number] = true;
        const zc_interval counts = {0, zc_possible_components(on, conjuncts).high};
        if (counts.high <= ZC_FEW_COMPONENTS && counts.high < stated_counts(on, conjuncts).high)
            model->constraint = zc_and(ctx, model->formulas, model->constraint,
                                       zc_component_count(on, ZC_TRUE, &counts, 1));
    }
    zc_free(ctx, is_done);
    zc_free(ctx, conjuncts.data);
    return model->constraint != before;
}
