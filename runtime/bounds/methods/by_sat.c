#include "runtime/bounds/methods/by_sat.h"

#include "runtime/presolve/backbone.h"
#include "runtime/tuning.h"

#include <math.h>
#include <string.h>

typedef struct descent {
    zc_pool *pool;
    mpz_ptr asked, cutoff; // the limit that the solver has, and the one that is of use
} descent;

bool zc_suits_sat(const zc_instance *instance) {
    const zc_objective *objective = &instance->objective;
    return instance->is_checkable && instance->sums == ZC_TRUE &&
           mpz_cmpabs_ui(objective->least, ZC_BOUNDS_SAT_MOST_COST) <= 0 &&
           mpz_cmpabs_ui(objective->most, ZC_BOUNDS_SAT_MOST_COST) <= 0;
}

static zc_model within(zc_context *ctx, const zc_instance *instance, const zc_domain *domains,
                       int64_t most_cost) {
    zc_model model = instance->model;
    const zc_weights *costs = &instance->objective.costs;
    zc_formula *items = ZC_NEW(ctx, zc_formula, model.universe.item_count);
    int64_t *weights = ZC_NEW(ctx, int64_t, model.universe.item_count);
    zc_formula_list parts = {0};
    ZC_PUSH(ctx, parts, model.constraint);
    for (uint32_t item = 0; item < model.universe.item_count; item++) {
        const zc_formula chosen = zc_chosen(ctx, model.formulas, item);
        const bool is_free = domains[item] == ZC_FREE;
        const bool is_taken = domains[item] == ZC_MAY_TAKE;
        items[item] = is_free ? chosen : is_taken ? ZC_TRUE : ZC_FALSE;
        weights[item] = item < costs->count ? mpz_get_si(costs->of_item + item) : 0;
        if (!is_free)
            ZC_PUSH(ctx, parts, is_taken ? chosen : zc_not(chosen));
    }
    const zc_interval allowed = {-ZC_BOUNDS_SAT_MOST_COST, most_cost};
    const zc_formula limit =
        zc_counter(ctx, model.formulas, items, weights, model.universe.item_count, &allowed, 1);
    ZC_PUSH(ctx, parts, limit);
    model.constraint = zc_all(ctx, model.formulas, parts.data, parts.count);
    zc_free(ctx, parts.data);
    zc_free(ctx, weights);
    zc_free(ctx, items);
    return model;
}

// Stops the solver once its limit is out of date.
static bool take(zc_context *ctx, void *argument, const bool *chosen) {
    const descent *d = argument;
    zc_instance *instance = d->pool->instance;
    memcpy(instance->chosen, chosen, instance->model.universe.item_count * sizeof *chosen);
    zc_pool_offer(ctx, d->pool);
    zc_pool_cut_off(d->pool, d->cutoff);
    return mpz_cmp(d->cutoff, d->asked) == 0;
}

bool zc_search_by_sat(zc_context *ctx, zc_pool *pool, const zc_domain *domains,
                      mpz_srcptr threshold, double *work, double allowance) {
    descent d = {pool, zc_integers(ctx, 1), zc_integers(ctx, 1)};
    const double effort = fmin(allowance / ZC_BOUNDS_SAT_WORK_PER_CONFLICT + 1, UINT32_MAX);
    mpz_set(d.cutoff, threshold);
    zc_pool_cut_off(pool, d.cutoff);
    zc_outcome outcome = ZC_FOUND;
    while (outcome == ZC_FOUND && mpz_cmp(d.cutoff, pool->floor) >= 0) {
        mpz_set(d.asked, d.cutoff);
        const zc_model model = within(ctx, pool->instance, domains, mpz_get_si(d.asked));
        outcome = zc_find_some(ctx, &model, (uint64_t)effort, take, &d);
        *work += ZC_BOUNDS_PLAN_WORK_PER_ITEM * (double)model.universe.item_count;
    }
    if (outcome == ZC_GAVE_UP)
        *work += allowance;
    else
        zc_pool_pass(pool, d.cutoff);
    zc_free(ctx, d.asked);
    zc_free(ctx, d.cutoff);
    return outcome != ZC_GAVE_UP;
}
