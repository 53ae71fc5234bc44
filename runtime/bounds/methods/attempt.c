// Planning adds to a model's formulas, with blocks that die when an attempt is given up, so each
// attempt has a copy of the model.
#include "runtime/bounds/methods/attempt.h"

#include "runtime/plan/plan.h"
#include "runtime/tuning.h"
#include "runtime/vtree/cost/nets.h"

#include <math.h>

typedef struct trial {
    zc_context *ctx;
    const zc_instance *instance;
    const zc_attempt_options *attempt;
    zc_compile_options options;
    bool branches; // the vtree, so that states are merged in pairs
    uint32_t planned_items;
    zc_answer answer;
} trial;

// A set is minimal among those that avoid some items exactly if it is so among all, and likewise a
// maximal one among those that hold some. Any other restriction could make more sets so.
static zc_domain *harmless_domains(zc_context *ctx, const zc_model *model,
                                   const zc_domain *domains) {
    zc_domain *harmless = zc_copy(ctx, domains, model->universe.item_count, sizeof *domains);
    const zc_domain allowed = model->keeping == ZC_KEEP_MINIMAL ? ZC_MAY_SKIP : ZC_MAY_TAKE;
    for (uint32_t item = 0; model->keeping && item < model->universe.item_count; item++)
        if (item >= model->universe.named_count || domains[item] != allowed)
            harmless[item] = ZC_FREE;
    return harmless;
}

static zc_model restricted_model(zc_context *ctx, const zc_model *asked, const zc_domain *domains) {
    zc_domain *harmless = harmless_domains(ctx, asked, domains);
    zc_model model = zc_copy_model(ctx, asked, harmless);
    const uint32_t first_indicator = model.universe.named_count + model.hidden_count;
    zc_formula_list required = {0}, defined = {0};
    ZC_PUSH(ctx, required, model.constraint);
    ZC_PUSH(ctx, defined, model.definitions);
    for (uint32_t item = 0; item < model.universe.item_count; item++) {
        if (harmless[item] == ZC_FREE)
            continue;
        const zc_formula chosen = zc_chosen(ctx, model.formulas, item);
        zc_formula_list *list = item < first_indicator ? &required : &defined;
        ZC_PUSH(ctx, *list, harmless[item] == ZC_MAY_TAKE ? chosen : zc_not(chosen));
    }
    model.constraint = zc_all(ctx, model.formulas, required.data, required.count);
    model.definitions = zc_all(ctx, model.formulas, defined.data, defined.count);
    zc_free(ctx, required.data);
    zc_free(ctx, defined.data);
    zc_free(ctx, harmless);
    return model;
}

// The estimate for representative sets is good, except that it knows nothing of pruning. A pass
// that is sure to end soon is worth waiting for, and one that needs luck is given little time.
static void adjust_allowance(zc_account *account, const zc_plan *plan) {
    const double expected =
        ZC_CHEAPEST_WORK_PER_MERGE * exp2(plan->choice.candidates.data[0].log2_cost);
    if (expected <= ZC_CHEAPEST_PATIENCE * account->allowance)
        account->allowance = fmax(account->allowance, ZC_CHEAPEST_MARGIN * expected);
    else
        account->allowance /= ZC_CHEAPEST_PATIENCE;
}

static void on_plan(void *listener, const zc_plan *plan) {
    trial *t = listener;
    if (plan->seeks_cheapest)
        adjust_allowance(t->options.account, plan);
    const zc_candidates *candidates = &plan->choice.candidates;
    t->planned_items += plan->spec ? plan->spec->item_count : 0;
    t->branches = candidates->count && !zc_vtree_is_linear(candidates->data[0].vtree);
}

static void on_states(void *listener, zc_label_place place, uint64_t count) {
    (void)place;
    const trial *t = listener;
    const double states = (double)count;
    zc_debit(t->ctx, t->options.account,
             t->branches ? states * (1 + sqrt(states) / ZC_BOUNDS_MERGES_DIVISOR) : states);
}

static zc_model loose_model(const zc_instance *instance) {
    zc_model model = instance->model;
    model.constraint = instance->loose;
    model.hidden_count = 0;
    return model;
}

static void build(zc_context *ctx, void *argument) {
    trial *t = argument;
    const bool is_guide = t->attempt->aim == ZC_AIM_GUIDE;
    const zc_model whole = is_guide ? loose_model(t->instance) : *t->instance->asked;
    const zc_model model = restricted_model(ctx, &whole, t->attempt->domains);
    zc_plan *plan =
        zc_make_plan(ctx, &model, is_guide ? ZC_ASK_DIAGRAM : ZC_ASK_FAMILY, &t->options);
    const zc_observer observer = {t, on_plan, .trace = {t, .on_states = on_states}};
    t->answer = zc_run_plan(ctx, plan, &observer);
    zc_plan_free(ctx, plan);
    zc_formulas_free(ctx, model.formulas);
}

zc_answer zc_make_attempt(zc_context *ctx, const zc_instance *instance,
                          const zc_attempt_options *attempt, double *work) {
    zc_account account = {.allowance = attempt->allowance};
    trial t = {ctx, instance, attempt,
               .options = {.no_subsetting = attempt->no_subsetting, .account = &account},
               .answer = {.outcome = ZC_GAVE_UP}};
    int64_t *penalties =
        zc_penalties(ctx, instance, attempt->prices, attempt->limit, &t.options.slack);
    t.options.penalties = instance->asked->keeping == ZC_KEEP_ALL ? penalties : NULL;
    t.options.costs = attempt->aim == ZC_AIM_CHEAPEST ? instance->objective.scaled : NULL;
    t.options.vtree_kind = attempt->aim == ZC_AIM_GUIDE ? ZC_VTREE_LINEAR : ZC_VTREE_AUTO;
    zc_within_allowance(ctx, build, &t);
    zc_free(ctx, penalties);
    *work += account.spent + (double)ZC_BOUNDS_PLAN_WORK_PER_ITEM * t.planned_items;
    return t.answer;
}

// No estimate covers the pass that applies a budget.
static bool has_wide_budget(const zc_spec *spec) {
    for (size_t i = 0; i < spec->budgets.count; i++)
        if (zc_budget_range(spec->formulas, spec->budgets.data[i].counter) > ZC_FURTHER_BUDGET_SUMS)
            return true;
    return false;
}

// The search for a vtree takes a variable for one item, and so constraints on its different values
// for one constraint. Here they count apart.
static zc_candidate assess_by_items(zc_context *ctx, const zc_plan *plan) {
    const zc_candidate *best = plan->choice.candidates.data;
    if (!plan->spec->variables.count)
        return *best;
    zc_hypergraph *hypergraph = zc_spec_hypergraph(ctx, plan->spec, NULL, NULL);
    zc_candidate by_items = zc_assess_vtree(ctx, hypergraph, best->vtree, (zc_vtree_goal){0});
    zc_hypergraph_free(ctx, hypergraph);
    by_items.log2_cost = fmax(by_items.log2_cost, best->log2_cost);
    return by_items;
}

double zc_family_work(zc_context *ctx, const zc_model *model) {
    const double items = model->universe.item_count;
    if (items <= ZC_BOUNDS_FEW_ITEMS)
        return 0;
    const zc_model copy = zc_copy_model(ctx, model, NULL);
    const zc_compile_options brief = {.account = &(zc_account){.allowance = 1}};
    zc_plan *plan = zc_make_plan(ctx, &copy, ZC_ASK_FAMILY, &brief);
    const double cheap = fmax(ZC_BOUNDS_CHEAP_WORK, ZC_BOUNDS_CHEAP_WORK_PER_ITEM * items);
    double work = 0;
    if (plan->choice.candidates.count && !plan->spec->impossible) {
        const zc_candidate best = assess_by_items(ctx, plan);
        work = has_wide_budget(plan->spec) ? INFINITY : exp2(best.log2_cost);
        if (best.width > ZC_BOUNDS_TRUSTED_WIDTH)
            work = fmax(work, cheap);
    }
    zc_plan_free(ctx, plan);
    zc_formulas_free(ctx, copy.formulas);
    return work >= cheap ? work : 0;
}
