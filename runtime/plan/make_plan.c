// Start reading at zc_make_plan, at the foot. Only the items that matter become the spec's. Those
// that are forced out are absent from every set, so a diagram needs no node for them; a count also
// does without the unconstrained ones.
#include "runtime/bounds/methods/attempt.h"
#include "runtime/bounds/methods/guided.h"
#include "runtime/bounds/trim.h"
#include "runtime/diagram/apply/apply.h"
#include "runtime/engines/by_length/lone_path.h"
#include "runtime/engines/enumeration/small_sets.h"
#include "runtime/engines/top_down/product.h"
#include "runtime/model/cone.h"
#include "runtime/plan/engines.h"
#include "runtime/plan/members.h"
#include "runtime/presolve/component_count.h"
#include "runtime/presolve/indicators.h"
#include "runtime/presolve/reach.h"
#include "runtime/tuning.h"
#include "runtime/vtree/restriction.h"

#include <math.h>
#include <string.h>

static void note_rewrite(zc_context *ctx, zc_plan *plan, const char *name, const char *reason) {
    ZC_PUSH(ctx, plan->rewrites, (zc_model_rewrite){name, reason});
}

static bool wants_one_solution(const zc_plan *plan) {
    return plan->question == ZC_ASK_ONE || plan->question == ZC_ASK_ONE_QUICKLY;
}

static void take_member_vtree(zc_context *ctx, zc_plan *plan, const zc_vtree *vtree) {
    if (!vtree || plan->options.vtree_kind == ZC_VTREE_GIVEN)
        return;
    if (plan->options.vtree_kind != ZC_VTREE_AUTO)
        zc_warn(ctx, "--vtree is ignored: member() needs the vtree of its diagram");
    plan->options.vtree_kind = ZC_VTREE_GIVEN;
    plan->options.vtree = vtree;
}

// Which sets are minimal cannot be told with the indicators in them, so those come last.
static void take_definitions(zc_context *ctx, zc_plan *plan) {
    zc_model *model = &plan->model;
    if (model->keeping == ZC_KEEP_ALL)
        model->constraint = zc_and(ctx, model->formulas, model->constraint, model->definitions);
    else
        model->universe.item_count = model->universe.named_count + model->hidden_count;
    model->definitions = ZC_TRUE;
}

static void rewrite_model(zc_context *ctx, zc_plan *plan) {
    zc_model *model = &plan->model;
    if (zc_indicate_conditions(ctx, model))
        note_rewrite(ctx, plan, "indicators",
                     "each edge or vertex of a subgraph is present by an item, which is defined "
                     "by its condition");
    const bool looks_ahead = !plan->options.no_lookahead && !wants_one_solution(plan);
    const uint32_t most_free = plan->options.account ? UINT32_MAX : ZC_MOST_FREE_COLOURS;
    plan->has_colours = looks_ahead && zc_colour_components(ctx, &plan->arena, model, most_free,
                                                            &plan->multiplicity);
    if (plan->has_colours)
        note_rewrite(ctx, plan, "colours",
                     "each vertex takes the colour of its component, so that large sums over "
                     "components become budgets");
    if (looks_ahead && zc_state_component_count(ctx, model))
        note_rewrite(ctx, plan, "few components", "the bounds on their sums limit their number");
    if (zc_share_pair_tests(ctx, model))
        note_rewrite(ctx, plan, "shared tests",
                     "tests of connection become demands on pairs of vertices, and one partition "
                     "serves them all");
}

// If the pass succeeds, it is the whole plan.
static bool try_now(zc_context *ctx, zc_plan *plan, zc_pass pass) {
    zc_run run = {.plan = plan};
    if (!zc_engines[pass.engine].run(ctx, &run, &pass)) {
        zc_answer_free(ctx, &run.answer);
        return false;
    }
    plan->trial = zc_copy(ctx, &run.answer, 1, sizeof run.answer);
    ZC_PUSH(ctx, plan->passes, pass);
    return true;
}

static bool try_sat_search(zc_context *ctx, zc_plan *plan) {
    if (!wants_one_solution(plan) || plan->model.keeping != ZC_KEEP_ALL)
        return false;
    return try_now(ctx, plan,
                   (zc_pass){ZC_SAT_SEARCH, .reason = "any one solution needs no diagram"});
}

// Options that describe a diagram ask for the whole of it.
static bool plan_listing(zc_context *ctx, zc_plan *plan) {
    const zc_compile_options *options = &plan->options;
    const bool wants_few = options->wanted && options->wanted <= ZC_BOUNDS_MOST_POOLED;
    // The SAT solver alone is often lost among large sums.
    const bool lists = plan->question == ZC_ASK_ONE
                           ? zc_subgraph_with_large_sums(ctx, &plan->asked) != NULL
                           : plan->question == ZC_ASK_LIST && (options->objective || wants_few);
    if (!lists || options->no_lookahead || options->vtree_kind != ZC_VTREE_AUTO ||
        options->form != ZC_FORM_ZSDD || options->canonical)
        return false;
    const double work = zc_family_work(ctx, &plan->asked);
    const char *reason =
        options->objective ? "the family looks dear, so bounds rule out what no solution within "
                             "a threshold can have, and the threshold rises until enough are found"
                           : "the family looks dear, and a few solutions need no diagram";
    if (work > 0)
        ZC_PUSH(ctx, plan->passes, (zc_pass){ZC_LISTING, reason, .allowance = work});
    return work > 0;
}

static void review_hidden_items(zc_context *ctx, zc_plan *plan) {
    const bool is_shown = plan->question == ZC_ASK_DIAGRAM;
    plan->hides = plan->asked.hidden_count > 0;
    if (plan->hides && !is_shown && plan->asked.keeping == ZC_KEEP_ALL &&
        zc_hidden_items_are_decided(ctx, &plan->asked)) {
        plan->hides = false;
        note_rewrite(ctx, plan, "hidden items stay",
                     "the visible items decide them, so no projection is needed");
    }
    const bool needs_algebra = plan->hides || plan->asked.keeping != ZC_KEEP_ALL;
    plan->counts_directly = plan->question == ZC_ASK_COUNT && !needs_algebra;
    if (needs_algebra && plan->options.vtree_kind == ZC_VTREE_AUTO)
        plan->options.vtree_kind = ZC_VTREE_LINEAR; // on which the algebra is far quicker
}

static bool try_enumeration(zc_context *ctx, zc_plan *plan) {
    const zc_compile_options *options = &plan->options;
    if (wants_one_solution(plan) || options->no_lookahead || options->account || options->cluster ||
        options->vtree_kind != ZC_VTREE_AUTO || !zc_has_only_small_sets(&plan->asked))
        return false;
    const double steps = fmin(zc_family_work(ctx, &plan->asked), ZC_SMALL_SET_MOST_STEPS);
    const zc_pass pass = {ZC_ENUMERATION, "the sets are small, so each candidate can be tried",
                          .allowance = steps};
    if (steps == 0 || !try_now(ctx, plan, pass))
        return false;
    plan->choice.whole = zc_vtree_linear(ctx, plan->asked.universe.item_count, NULL);
    plan->hides = plan->asked.hidden_count > 0;
    zc_plan_finishing(ctx, plan);
    return true;
}

static void suit_cluster(zc_context *ctx, zc_plan *plan, zc_members members) {
    if (!plan->counts_directly)
        zc_refuse_cluster(ctx, plan, "'hide' and 'keep' need a diagram here");
    if (members.nested != ZC_TRUE)
        zc_refuse_cluster(ctx, plan, "a member() that is not simply required needs a diagram");
    if (plan->options.vtree_kind == ZC_VTREE_AUTO)
        plan->options.vtree_kind = ZC_VTREE_LINEAR;
}

// One path, and perhaps a budget: trimming by reach finds all that prices or SAT would.
static bool is_lone_path(const zc_model *model) {
    uint32_t count = 0;
    uint32_t paths = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(model->formulas, conjuncts[i]);
        if (node->kind == ZC_PATHS && node->count == 2 && !zc_is_negated(conjuncts[i]))
            paths++;
        else if (!zc_budget_range(model->formulas, conjuncts[i]))
            return false;
    }
    return paths == 1 && count <= 2;
}

static void presolve(zc_context *ctx, zc_plan *plan) {
    const uint32_t item_count = plan->model.universe.item_count;
    zc_domain *domains = plan->domains = ZC_NEW(ctx, zc_domain, item_count);
    memset(domains, ZC_FREE, item_count);
    bool possible = plan->model.constraint != ZC_FALSE;
    if (possible && !plan->options.no_lookahead) {
        zc_begin_stage(ctx, "lookahead", 0);
        zc_trim_to_reach(ctx, &plan->model, domains);
        const zc_account *account = plan->options.account;
        if (!account && !is_lone_path(&plan->model))
            zc_trim_to_budgets(ctx, &plan->model, domains);
        // Colours look tight, but it is their budgets that rule out most, and SAT lacks those.
        const double effort = is_lone_path(&plan->model) || (plan->has_colours && !account) ? 0
                              : account ? account->allowance / ZC_BOUNDS_WORK_PER_CONFLICT
                                        : INFINITY;
        possible = zc_find_backbone_within(ctx, &plan->model, domains,
                                           (uint64_t)fmin(effort, ZC_SAT_MOST_EFFORT));
        // Forced items may have cut the graph into more blocks.
        if (possible && memchr(domains, ZC_MAY_SKIP, item_count))
            zc_trim_to_reach(ctx, &plan->model, domains);
    }
    if (!possible || memchr(domains, 0, item_count)) {
        memset(domains, ZC_MAY_SKIP, item_count);
        plan->model.constraint = ZC_FALSE;
    } else if (!plan->options.no_lookahead && zc_leaves_one_solution(ctx, &plan->model, domains)) {
        plan->model.constraint = ZC_TRUE; // the domains say it all, so no machine is needed
    }
}

static void leave_out_unconstrained(zc_context *ctx, zc_plan *plan) {
    const zc_model *model = &plan->model;
    bool *constrained = ZC_NEW(ctx, bool, model->universe.item_count);
    zc_cone cone = {0};
    zc_find_deep_cone(ctx, &cone, model->formulas, &model->constraint, 1);
    for (size_t i = 0; i < cone.items.count; i++)
        constrained[cone.items.data[i]] = true;
    for (uint32_t item = 0; item < model->universe.item_count; item++) {
        constrained[item] |= zc_is_weighed(&plan->measure, item);
        plan->kept[item] &= constrained[item];
        plan->free_items += !constrained[item] && plan->domains[item] == ZC_FREE;
    }
    zc_cone_free(ctx, &cone);
    zc_free(ctx, constrained);
}

// The given vtree may have indicators beside the diagram's items.
static zc_diagram *on_given_vtree(zc_context *ctx, const zc_diagram *diagram,
                                  const zc_vtree *given) {
    zc_vtree *vtree = zc_vtree_onto(ctx, given, NULL, diagram->vtree->item_count);
    const bool is_ready = diagram->form == ZC_FORM_ZSDD && zc_vtree_equal(vtree, diagram->vtree);
    zc_diagram *ready =
        is_ready ? zc_diagram_copy(ctx, diagram) : zc_restructure(ctx, diagram, vtree);
    zc_vtree_free(ctx, vtree);
    return ready;
}

// The engines wrap ZSDDs only. One over no items says nothing but whether it is empty.
static void ready_members(zc_context *ctx, zc_spec *spec, const zc_vtree *given) {
    size_t kept = 0;
    for (size_t i = 0; i < spec->diagrams.count; i++) {
        const zc_diagram *diagram = spec->diagrams.data[i];
        spec->impossible |= diagram->root == ZC_BOTTOM;
        if (diagram->vtree->item_count)
            spec->diagrams.data[kept++] = on_given_vtree(ctx, diagram, given);
    }
    spec->diagrams.count = kept;
}

static void make_spec(zc_context *ctx, zc_plan *plan, bool has_members) {
    plan->kept = zc_items_to_keep(ctx, &plan->model, plan->domains);
    if (has_members)
        memset(plan->kept, true, plan->model.universe.item_count * sizeof *plan->kept);
    else if (plan->counts_directly)
        leave_out_unconstrained(ctx, plan);
    zc_begin_stage(ctx, "lowering", 0);
    plan->spec = zc_lower(ctx, &plan->model, plan->domains, plan->kept);
    plan->spec->lookahead = !plan->options.no_lookahead;
    zc_optimize(ctx, plan->spec);
    if (plan->options.penalties)
        zc_set_ceiling(ctx, plan->spec, plan->options.penalties, plan->asked.universe.item_count,
                       plan->options.slack);
    ready_members(ctx, plan->spec, plan->options.vtree);
    if (plan->counts_directly)
        plan->measure = zc_measure_onto(ctx, &plan->arena, &plan->measure, plan->spec->model_items,
                                        plan->spec->item_count);
}

static bool try_counting_by_length(zc_context *ctx, zc_plan *plan) {
    if (!plan->counts_directly || plan->measure.kind != ZC_MEASURE_COUNT ||
        plan->options.vtree_kind != ZC_VTREE_AUTO || !plan->spec->lookahead ||
        plan->spec->impossible)
        return false;
    plan->prefixes = zc_lone_path_of(ctx, plan->spec);
    return plan->prefixes && try_now(ctx, plan, zc_length_pass(ZC_LENGTH_QUICK_STATES));
}

static void plan_by_cases(zc_context *ctx, zc_plan *plan, zc_formula member) {
    plan->counts_directly = false;
    plan->choice.whole = zc_fixed_vtree(ctx, &plan->model, &plan->options);
    zc_plan_cases(ctx, plan, member);
    ZC_PUSH(ctx, plan->passes,
            (zc_pass){ZC_BY_CASES, .reason = "a member() that is not simply required is taken "
                                             "once as true and once as false"});
}

static void plan_on_a_vtree(zc_context *ctx, zc_plan *plan) {
    plan->seeks_cheapest = plan->spec->is_thinned = zc_may_seek_cheapest(plan);
    plan->choice = zc_make_choice(ctx, &plan->model, plan->spec, &plan->options,
                                  plan->counts_directly || plan->seeks_cheapest);
    zc_set_width(ctx, plan->choice.candidates.data[0].width);
    if (plan->counts_directly)
        zc_plan_count(ctx, plan);
    else if (plan->seeks_cheapest)
        zc_plan_cheapest(ctx, plan);
    else
        zc_plan_diagram(ctx, plan);
}

zc_plan *zc_make_plan(zc_context *ctx, const zc_model *model, zc_question question,
                      const zc_compile_options *options) {
    zc_plan *plan = ZC_NEW(ctx, zc_plan, 1);
    *plan = (zc_plan){question, *options, *model, *model, .multiplicity = 1};
    plan->measure = options->measure;
    if (try_enumeration(ctx, plan) || plan_listing(ctx, plan))
        return plan;
    take_definitions(ctx, plan);
    rewrite_model(ctx, plan);
    if (try_sat_search(ctx, plan) || question == ZC_ASK_ONE_QUICKLY)
        return plan;

    const zc_members members = zc_find_members(ctx, &plan->model);
    take_member_vtree(ctx, plan, members.vtree);
    review_hidden_items(ctx, plan);
    if (options->cluster)
        suit_cluster(ctx, plan, members);
    if (members.nested != ZC_TRUE) {
        plan_by_cases(ctx, plan, members.nested);
    } else {
        presolve(ctx, plan);
        make_spec(ctx, plan, members.vtree != NULL);
        if (try_counting_by_length(ctx, plan))
            return plan;
        plan_on_a_vtree(ctx, plan);
    }
    if (!plan->counts_directly && !plan->seeks_cheapest)
        zc_plan_finishing(ctx, plan);
    return plan;
}

zc_vtree *zc_plan_vtree(zc_context *ctx, const zc_plan *plan) {
    return zc_vtree_onto(ctx, plan->choice.whole, NULL, plan->asked.universe.named_count);
}

void zc_plan_free(zc_context *ctx, zc_plan *plan) {
    if (!plan)
        return;
    for (size_t i = 0; i < ZC_LENGTH(plan->cases); i++)
        zc_plan_free(ctx, plan->cases[i]);
    if (plan->trial)
        zc_answer_free(ctx, plan->trial);
    if (plan->prefixes)
        zc_path_prefixes_free(ctx, plan->prefixes);
    if (plan->product)
        zc_product_free(ctx, plan->product);
    for (size_t i = 0; plan->spec && i < plan->spec->diagrams.count; i++)
        zc_diagram_free(ctx, (zc_diagram *)plan->spec->diagrams.data[i]);
    if (plan->spec)
        zc_spec_free(ctx, plan->spec);
    zc_choice_free(ctx, &plan->choice);
    zc_free(ctx, plan->trial);
    zc_free(ctx, plan->rewrites.data);
    zc_free(ctx, plan->domains);
    zc_free(ctx, plan->kept);
    zc_free(ctx, plan->passes.data);
    zc_arena_free(ctx, &plan->arena);
    zc_free(ctx, plan);
}
