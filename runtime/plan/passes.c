// Chooses the engines for a spec on a vtree. A pass may build part of the spec: a shallow copy of
// it, with some lists replaced.
#include "runtime/engines/cluster/cluster.h"
#include "runtime/engines/counting/tally.h"
#include "runtime/engines/top_down/product.h"
#include "runtime/plan/engines.h"
#include "runtime/plan/subsetting.h"
#include "runtime/tuning.h"

#include <math.h>

static const zc_candidate *chosen(const zc_plan *plan) {
    return &plan->choice.candidates.data[0];
}

static bool is_linear(const zc_plan *plan) {
    return zc_vtree_is_linear(chosen(plan)->vtree);
}

static void add_pass(zc_context *ctx, zc_plan *plan, zc_pass pass) {
    ZC_PUSH(ctx, plan->passes, pass);
}

// A copy that the plan owns.
static zc_spec *new_part(zc_context *ctx, zc_plan *plan, const zc_spec *spec) {
    return zc_arena_copy(ctx, &plan->arena, spec, 1, sizeof *spec);
}

static zc_pass search(const zc_plan *plan, const zc_spec *part, zc_form form, const char *reason) {
    const bool by_items = form == ZC_FORM_ZSDD && is_linear(plan);
    return (zc_pass){by_items ? ZC_FRONTIER_SEARCH : ZC_MERGING_SEARCH, reason, .part = part,
                     .form = form};
}

static const char *const FOLLOWS_A_DIAGRAM =
    "the search follows a diagram, and tries only the sets in it";

static zc_pass whole_search(const zc_plan *plan, zc_form form) {
    const char *reason =
        "the vtree branches: summaries merge upward, then sets of them are the labels";
    if (plan->spec->diagrams.count)
        reason = FOLLOWS_A_DIAGRAM;
    else if (form == ZC_FORM_DNNF)
        reason = "for a d-DNNF, each merge of two summaries is an element";
    else if (is_linear(plan))
        reason = "on a right-linear vtree, a label is the summary of the items above";
    return search(plan, plan->spec, form, reason);
}

// Adds the pass, after a first one of subsetting if that should pay.
static void add_with_subsetting(zc_context *ctx, zc_plan *plan, zc_pass pass, const char *reason) {
    zc_spec *first = new_part(ctx, plan, pass.part);
    zc_spec *second = new_part(ctx, plan, pass.part);
    if (!plan->options.no_subsetting && is_linear(plan) &&
        zc_split_for_subsetting(ctx, &plan->arena, pass.part, first, second)) {
        add_pass(ctx, plan,
                 search(plan, first, ZC_FORM_ZSDD,
                        "subsetting: degrees and local constraints come first, so that their "
                        "diagram can guide the search for connections"));
        pass.unfiltered = pass.part;
        pass.part = second;
        pass.reason = reason;
    }
    add_pass(ctx, plan, pass);
}

static bool has_small_budget(const zc_spec *spec) {
    if (spec->budgets.count != 1)
        return false;
    const int64_t range = zc_budget_range(spec->formulas, spec->budgets.data[0].counter);
    return range > 0 && range <= ZC_SMALL_BUDGET_SUMS;
}

// The conjuncts, and the counters of so many budgets.
static zc_formula_list conjuncts_with_budgets(zc_context *ctx, zc_plan *plan, size_t budget_count) {
    const zc_spec *spec = plan->spec;
    zc_formula_list conjuncts = {0};
    for (size_t i = 0; i < spec->conjuncts.count; i++)
        ZC_PUSH(ctx, conjuncts, spec->conjuncts.data[i]);
    for (size_t i = 0; i < budget_count; i++)
        ZC_PUSH(ctx, conjuncts, spec->budgets.data[i].counter);
    zc_arena_adopt(ctx, &plan->arena, conjuncts.data);
    return conjuncts;
}

// Going up, a separator of vertices has a summary for nearly every subset of itself. But several
// primitives, built apart from the constraints that tie them together, would multiply freely.
static bool separates_vertices(const zc_spec *spec) {
    return spec->conjuncts.count && !spec->has_edge_items && spec->primitives.count <= 1;
}

// False if there is nothing to multiply.
static bool plan_top_down(zc_context *ctx, zc_plan *plan, zc_form form) {
    const zc_spec *spec = plan->spec;
    zc_product *product = plan->product = zc_product_new(ctx, chosen(plan)->vtree, spec->domains);
    zc_spec *rest = new_part(ctx, plan, spec);
    rest->diagrams.count = 0;
    const bool is_local = spec->conjuncts.count && !spec->primitives.count;
    if (form == ZC_FORM_ZSDD && (is_local || separates_vertices(spec)))
        rest->conjuncts =
            zc_product_add_conjuncts(ctx, product, spec->formulas,
                                     conjuncts_with_budgets(ctx, plan, has_small_budget(spec)));
    if (!product->factors.count && !spec->diagrams.count)
        return false;

    if (rest->conjuncts.count || rest->primitives.count)
        add_pass(
            ctx, plan,
            search(plan, rest, ZC_FORM_ZSDD, "what is not local gets a diagram of its own first"));
    const bool may_give_up = !spec->diagrams.count;
    add_pass(ctx, plan,
             (zc_pass){ZC_TOP_DOWN,
                       "on a vtree that branches, local constraints and saved diagrams are "
                       "cheapest when each label says what is still allowed",
                       .fallbacks = may_give_up});
    if (may_give_up)
        add_pass(ctx, plan, whole_search(plan, form));
    return true;
}

// The sets of the spec that keep its first `budget_count` budgets, and perhaps not the others.
static void plan_building(zc_context *ctx, zc_plan *plan, zc_form form, size_t budget_count) {
    if (is_linear(plan) || !plan_top_down(ctx, plan, form))
        add_with_subsetting(ctx, plan, whole_search(plan, form), FOLLOWS_A_DIAGRAM);
    for (size_t i = 0; i < budget_count; i++)
        add_pass(ctx, plan,
                 (zc_pass){ZC_BUDGET,
                           "the states carried only their least cost; now nodes are shared over "
                           "intervals of what is left to spend",
                           .budget = &plan->spec->budgets.data[i]});
}

static bool plan_nothing(zc_context *ctx, zc_plan *plan) {
    if (plan->spec->impossible)
        add_pass(ctx, plan,
                 (zc_pass){ZC_NOTHING_TO_BUILD,
                           .reason = "there is no solution, so nothing is left to build"});
    return plan->spec->impossible;
}

// A listing only ranks the sets, and on a branching vtree a d-DNNF is far cheaper to build.
static zc_form form_to_build(const zc_plan *plan) {
    const bool is_only_ranked = plan->options.penalties && !plan->hides && plan->multiplicity == 1;
    const bool merges =
        !is_linear(plan) && !plan->spec->diagrams.count && !separates_vertices(plan->spec);
    return is_only_ranked && merges ? ZC_FORM_DNNF : plan->options.form;
}

void zc_plan_diagram(zc_context *ctx, zc_plan *plan) {
    if (!plan_nothing(ctx, plan))
        plan_building(ctx, plan, form_to_build(plan), plan->spec->budgets.count);
    add_pass(ctx, plan, (zc_pass){.engine = ZC_EMBEDDING});
}

static void add_count_of_diagram(zc_context *ctx, zc_plan *plan) {
    add_pass(
        ctx, plan,
        (zc_pass){ZC_COUNTING_ON_DIAGRAM, .reason = "a node's count is a sum over its elements"});
}

static void plan_count_on_diagram(zc_context *ctx, zc_plan *plan, zc_form form) {
    const size_t budget_count = plan->spec->budgets.count;
    const bool counts_within = budget_count && plan->measure.kind == ZC_MEASURE_COUNT;
    plan_building(ctx, plan, form, budget_count - counts_within);
    if (counts_within)
        add_pass(ctx, plan,
                 (zc_pass){ZC_COUNTING_IN_BUDGET,
                           "counts by weight come from both ends of the diagram, and are paired "
                           "off where they meet",
                           .budget = &plan->spec->budgets.data[budget_count - 1]});
    else
        add_count_of_diagram(ctx, plan);
}

// Only a cost bound can prune a path by its distances.
static bool bounds_cost(const zc_spec *spec) {
    return spec->budgets.count &&
           (!has_small_budget(spec) || zc_required_primitive(spec, ZC_MATES));
}

static bool has_sparse_histogram(const zc_plan *plan) {
    return zc_histogram_length(&plan->measure.by) > ZC_CARRIED_HISTOGRAM_LENGTH;
}

static const char *const KEEPS_NO_DIAGRAM =
    "each summary carries its count, and no diagram is kept";

// The states tell the sums of all budgets apart.
static void plan_count_on_summaries(zc_context *ctx, zc_plan *plan) {
    zc_spec *part = new_part(ctx, plan, plan->spec);
    part->conjuncts = conjuncts_with_budgets(ctx, plan, plan->spec->budgets.count);
    part->budgets.count = bounds_cost(plan->spec);
    const zc_pass pass = {ZC_COUNTING, KEEPS_NO_DIAGRAM, .part = part};
    if (plan->spec->budgets.count)
        add_pass(ctx, plan, pass);
    else
        add_with_subsetting(ctx, plan, pass, pass.reason);
}

// Without representative sets, the engines of diagrams do as well.
bool zc_may_seek_cheapest(const zc_plan *plan) {
    const zc_spec *spec = plan->spec;
    bool can_be_thinned = false;
    for (size_t i = 0; i < spec->primitives.count; i++)
        can_be_thinned |= zc_has_representatives(&spec->primitives.data[i]);
    return plan->options.costs && plan->asked.keeping == ZC_KEEP_ALL && !spec->impossible &&
           can_be_thinned && !spec->diagrams.count && !separates_vertices(spec) &&
           (!spec->budgets.count || has_small_budget(spec));
}

void zc_plan_cheapest(zc_context *ctx, zc_plan *plan) {
    zc_spec *part = new_part(ctx, plan, plan->spec);
    part->conjuncts = conjuncts_with_budgets(ctx, plan, plan->spec->budgets.count);
    part->budgets.count = 0;
    add_pass(ctx, plan,
             (zc_pass){ZC_CHEAPEST, "each summary carries the cheapest way to it", .part = part});
}

zc_pass zc_length_pass(double allowance) {
    return (zc_pass){ZC_COUNTING_BY_LENGTH,
                     "a lone path may have fewer first parts than any frontier has states",
                     .allowance = allowance};
}

// A quick trial has failed already, so only a count that looks far dearer deserves another.
static void plan_longer_trial(zc_context *ctx, zc_plan *plan) {
    const double allowance = fmin(exp2(chosen(plan)->log2_cost) / ZC_LENGTH_MERGES_PER_STATE,
                                  zc_most_states(ctx) / ZC_LENGTH_STATE_SIZE);
    if (plan->prefixes && allowance > ZC_LENGTH_QUICK_STATES)
        add_pass(ctx, plan, zc_length_pass(allowance));
}

void zc_refuse_cluster(zc_context *ctx, const zc_plan *plan, const char *reason) {
    const bool saves = plan->options.cluster->checkpoint;
    zc_fail(ctx, ZC_BAD_INPUT, "%s only for the counting pass on a linear vtree, but %s\n  try %s",
            saves ? "--checkpoint is" : "zc-mpi is", reason,
            saves ? "plain zc, without --checkpoint" : "plain zc");
}

// Even a spec with no solution is counted, as one whose items have no values. A checkpoint of
// another problem is then refused as always.
static void plan_count_in_cluster(zc_context *ctx, zc_plan *plan) {
    const zc_spec *spec = plan->spec;
    if (!is_linear(plan))
        zc_refuse_cluster(ctx, plan, "the vtree from --vtree or member() branches");
    if (has_sparse_histogram(plan))
        zc_refuse_cluster(ctx, plan, "the term of --by has too wide a range for it");
    if (!spec->impossible) {
        plan_count_on_summaries(ctx, plan);
        return;
    }
    const zc_spec nothing = {spec->item_count, .formulas = spec->formulas,
                             .domains =
                                 ZC_ARENA_NEW(ctx, &plan->arena, zc_domain, spec->item_count)};
    add_pass(ctx, plan,
             (zc_pass){ZC_COUNTING, KEEPS_NO_DIAGRAM, .part = new_part(ctx, plan, &nothing)});
}

void zc_plan_count(zc_context *ctx, zc_plan *plan) {
    const zc_spec *spec = plan->spec;
    if (plan->options.cluster) {
        plan_count_in_cluster(ctx, plan);
        return;
    }
    if (plan_nothing(ctx, plan)) {
        add_count_of_diagram(ctx, plan);
        return;
    }
    plan_longer_trial(ctx, plan);
    const size_t trials = plan->passes.count;
    const bool top_down = !is_linear(plan) && (spec->diagrams.count || separates_vertices(spec));
    if (top_down || bounds_cost(spec) || has_sparse_histogram(plan))
        plan_count_on_diagram(ctx, plan, is_linear(plan) || top_down ? ZC_FORM_ZSDD : ZC_FORM_DNNF);
    else
        plan_count_on_summaries(ctx, plan);
    if (trials)
        plan->passes.data[0].fallbacks = (uint32_t)(plan->passes.count - trials);
}

void zc_plan_finishing(zc_context *ctx, zc_plan *plan) {
    const zc_model *asked = &plan->asked;
    const bool keeps_some = asked->keeping != ZC_KEEP_ALL;
    const bool has_more_items = plan->model.universe.item_count > asked->universe.item_count;
    if (plan->hides)
        add_pass(
            ctx, plan,
            (zc_pass){ZC_PROJECTION, .reason = "sets that differ only in hidden items become one"});
    else if (plan->multiplicity > 1 || (keeps_some && plan->rewrites.count) ||
             (has_more_items && plan->question == ZC_ASK_DIAGRAM))
        add_pass(
            ctx, plan,
            (zc_pass){ZC_PROJECTION, .reason = "the items that the rewrites added are left out"});
    if (keeps_some)
        add_pass(ctx, plan,
                 (zc_pass){ZC_KEEPING, .reason = "each set that holds another, or lies within "
                                                 "another, is dropped as the program asks"});
    if (keeps_some && asked->definitions != ZC_TRUE)
        add_pass(ctx, plan,
                 (zc_pass){ZC_INDICATING,
                           .reason = "the sets that are left get the indicators of a term"});
    if (plan->question == ZC_ASK_COUNT)
        add_count_of_diagram(ctx, plan);
    else if (plan->options.canonical)
        add_pass(ctx, plan,
                 (zc_pass){ZC_COMPRESSION, .reason = "elements with one sub become one, by Apply"});
}
