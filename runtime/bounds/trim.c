#include "runtime/bounds/trim.h"

#include "runtime/bounds/direct/direct.h"
#include "runtime/bounds/linear/search.h"
#include "runtime/bounds/methods/attempt.h"
#include "runtime/ir/spec.h"
#include "runtime/tuning.h"

#include <math.h>

// The simplex gets a small share of the work that it might save.
static zc_prices relax(zc_context *ctx, const zc_model *model, zc_pool *pool) {
    zc_prices prices = {0};
    const double most_work =
        fmin(zc_family_work(ctx, model) / ZC_TRIM_WORK_DIVISOR, ZC_TRIM_MOST_WORK);
    if (most_work == 0)
        return prices;
    const zc_instance *instance = pool->instance;
    zc_branching *root = zc_branching_new(ctx, pool, instance->domains, instance->objective.most);
    double work = 0;
    zc_tighten_root(ctx, root, &prices, &work, most_work);
    zc_branching_free(ctx, root);
    return prices;
}

static void trim(zc_context *ctx, const zc_model *model, zc_instance *instance, int64_t most,
                 zc_domain *domains) {
    zc_pool pool = zc_pool_new(ctx, instance);
    bool is_direct = false;
    const zc_prices direct = zc_price_directly(ctx, &pool, &is_direct);
    const zc_prices linear = zc_pool_has_optimum(&pool) ? (zc_prices){0} : relax(ctx, model, &pool);
    mpz_set_si(pool.cost, most);
    const int64_t limit = zc_scale_cost(ctx, &instance->objective, pool.cost);
    const size_t item_count = instance->model.universe.item_count;
    zc_domain *left = zc_copy(ctx, instance->domains, item_count, sizeof *left);
    zc_fix_by_prices(instance, &direct, limit, left);
    zc_fix_by_prices(instance, &linear, limit, left);
    for (uint32_t item = 0; item < model->universe.item_count; item++)
        domains[item] &= left[item];
    zc_free(ctx, left);
    zc_free(ctx, direct.of_column);
    zc_free(ctx, linear.of_column);
    zc_pool_free(ctx, &pool);
}

// A counter's weights have no common factor, so they are the costs as they stand.
static void trim_to_budget(zc_context *ctx, const zc_model *model, zc_formula conjunct,
                           zc_domain *domains) {
    const uint32_t item_count = model->universe.item_count;
    const zc_budget budget = zc_read_budget(ctx, model->formulas, conjunct, item_count);
    mpz_ptr numbers = zc_integers(ctx, (size_t)item_count + 2);
    const zc_weights weights = {item_count, numbers + 2, numbers, numbers + 1};
    mpz_set_ui(weights.denominator, 1);
    for (uint32_t item = 0; item < item_count; item++)
        mpz_set_si(weights.of_item + item, budget.weights[item]);
    zc_instance *instance = zc_instance_new(ctx, model, &weights, ZC_MINIMIZE);
    if (!instance->impossible)
        trim(ctx, model, instance, budget.bounds.high, domains);
    zc_instance_free(ctx, instance);
    zc_free(ctx, numbers);
    zc_free(ctx, budget.weights);
}

void zc_trim_to_budgets(zc_context *ctx, const zc_model *model, zc_domain *domains) {
    zc_model plain = *model;
    plain.keeping = ZC_KEEP_ALL;
    plain.hidden_count = 0;
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0, budgets = 0; i < count && budgets < ZC_TRIM_MOST_BUDGETS; i++) {
        const uint32_t operands = zc_node_of(model->formulas, conjuncts[i])->count;
        if (operands <= ZC_TRIM_FEW_ITEMS || 2 * operands < model->universe.named_count ||
            !zc_budget_range(model->formulas, conjuncts[i]))
            continue;
        trim_to_budget(ctx, &plain, conjuncts[i], domains);
        budgets++;
    }
}
