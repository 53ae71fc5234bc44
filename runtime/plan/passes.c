// A pass builds part of a spec. That part is a shallow copy of the spec, with some lists replaced.
#include "runtime/plan/passes.h"

#include "runtime/engines/budget/budget.h"
#include "runtime/engines/counting/count_pairs.h"
#include "runtime/engines/frontier_search/frontier_search.h"
#include "runtime/engines/merging_search/merging_search.h"
#include "runtime/engines/top_down/top_down.h"
#include "runtime/machine/assemble.h"
#include "runtime/plan/observer.h"
#include "runtime/plan/subsetting.h"
#include "runtime/plan/trial.h"
#include "runtime/query/count.h"

enum {
    SMALL_BUDGET = 33,    // with no more sums, a budget can be one more conjunct
    SMALL_FILTER = 10000, // with no more nodes, a filter is followed whether it repays that or not
};

void zc_begin_pass(const zc_plan *plan, const char *method, const char *reason) {
    const zc_observer *observer = plan->options->observer;
    plan->report->passes++;
    if (observer && observer->on_pass)
        observer->on_pass(observer->listener, method, reason);
}

zc_diagram *zc_end_pass(const zc_plan *plan, zc_diagram *diagram, uint64_t unreduced) {
    const zc_observer *observer = plan->options->observer;
    plan->report->peak_nodes = ZC_MAX(plan->report->peak_nodes, unreduced);
    if (diagram && observer && observer->on_pass_done)
        observer->on_pass_done(observer->listener, diagram);
    return diagram;
}

static void begin_builder(const zc_plan *plan, const char *method, const char *reason) {
    plan->report->method = method;
    zc_begin_pass(plan, method, reason);
}

static zc_diagram *search(zc_context *ctx, const zc_plan *plan, const zc_spec *part, zc_form form,
                          const char *reason) {
    const bool by_items = form == ZC_FORM_ZSDD && zc_vtree_is_linear(plan->vtree);
    begin_builder(plan, by_items ? "frontier search" : "merging search", reason);
    zc_schedule schedule = zc_schedule_new(ctx, plan->vtree);
    zc_machine *machine = zc_assemble_machine(ctx, part, &schedule);
    machine->gives_reasons = plan->trace && plan->trace->on_step;
    uint64_t unreduced = 0;
    zc_diagram *diagram =
        by_items
            ? zc_frontier_search(ctx, &schedule, machine, part->lookahead, plan->trace, &unreduced)
            : zc_merging_search(ctx, &schedule, machine, form, plan->trace, &unreduced);
    zc_machine_free(ctx, machine);
    zc_schedule_free(ctx, &schedule);
    return zc_end_pass(plan, diagram, unreduced);
}

// Runs the first pass of subsetting, if that should pay, and leaves the second in `part`.
static void subset(zc_context *ctx, const zc_plan *plan, zc_spec *part, zc_subsetting *passes) {
    if (plan->options->no_subsetting || !zc_vtree_is_linear(plan->vtree) ||
        !zc_split_for_subsetting(ctx, part, passes))
        return;
    passes->filter = search(ctx, plan, &passes->first, ZC_FORM_ZSDD,
                            "subsetting: degrees and local constraints come first, so that their "
                            "diagram can filter the search for connections");
    // Following a filter has its price, which only the dead ends that it lacks can repay.
    uint64_t nodes = zc_diagram_nodes(passes->filter);
    if (part->conjuncts.count || nodes <= SMALL_FILTER || 5 * nodes < 4 * plan->report->peak_nodes)
        *part = passes->second;
}

static zc_diagram *intersect(zc_context *ctx, const zc_plan *plan, zc_product *product,
                             const zc_spec *rest) {
    for (size_t i = 0; i < plan->spec->diagrams.count; i++)
        zc_product_add_diagram(ctx, product, plan->spec->diagrams.data[i]);
    if (rest->conjuncts.count || rest->primitives.count) {
        zc_diagram *diagram = search(ctx, plan, rest, ZC_FORM_ZSDD,
                                     "what is not local gets a diagram of its own first");
        zc_product_add_diagram(ctx, product, diagram);
        zc_diagram_free(ctx, diagram);
    }
    zc_product_lay_out(ctx, product);
    zc_trial trial = zc_try_builders(ctx, plan, product);
    if (trial.prefers_merging)
        return NULL;
    begin_builder(plan, "top-down construction",
                  "on a vtree that branches, local constraints and saved diagrams are cheapest "
                  "when each label says what is still allowed");
    if (!trial.diagram)
        trial.diagram = zc_top_down(ctx, product, false, plan->trace, &trial.unreduced);
    return zc_end_pass(plan, trial.diagram, trial.unreduced);
}

static bool has_small_budget(const zc_spec *spec) {
    return spec->budget.counter != ZC_TRUE &&
           zc_budget_range(spec->formulas, spec->budget.counter) <= SMALL_BUDGET;
}

static zc_formula_list conjuncts_with_small_budget(zc_context *ctx, const zc_spec *spec) {
    zc_formula_list conjuncts = {0};
    for (size_t i = 0; i < spec->conjuncts.count; i++)
        ZC_PUSH(ctx, conjuncts, spec->conjuncts.data[i]);
    if (has_small_budget(spec))
        ZC_PUSH(ctx, conjuncts, spec->budget.counter);
    return conjuncts;
}

static bool has_local_factors(const zc_spec *spec) {
    return spec->conjuncts.count && (!spec->primitives.count || spec->item_kind != ZC_ITEMS_EDGES);
}

// NULL if there is nothing to multiply, or merging search is the better way.
static zc_diagram *try_top_down(zc_context *ctx, const zc_plan *plan, zc_form form) {
    const zc_spec *spec = plan->spec;
    zc_product *product = zc_product_new(ctx, plan->vtree, spec->domains);
    zc_spec rest = *spec;
    rest.diagrams.count = 0;
    if (form == ZC_FORM_ZSDD && has_local_factors(spec)) {
        zc_formula_list conjuncts = conjuncts_with_small_budget(ctx, spec);
        rest.conjuncts = zc_product_add_conjuncts(ctx, product, spec->formulas, conjuncts);
        zc_free(ctx, conjuncts.data);
    }
    zc_diagram *diagram = NULL;
    if (product->factors.count || spec->diagrams.count)
        diagram = intersect(ctx, plan, product, &rest);
    zc_product_free(ctx, product);
    return diagram;
}

static const char *reason_to_search(const zc_plan *plan, const zc_spec *part, zc_form form) {
    if (part->diagrams.count)
        return "the search follows a diagram, and tries only the sets in it";
    if (form == ZC_FORM_DNNF)
        return "for a d-DNNF, each merge of two summaries is an element";
    return zc_vtree_is_linear(plan->vtree)
               ? "on a right-linear vtree, a label is the summary of the items above"
               : "the vtree branches: summaries merge upward, then sets of them are the labels";
}

// The sets of the spec, and perhaps some beyond its budget.
static zc_diagram *build_relaxed(zc_context *ctx, const zc_plan *plan, zc_form form) {
    zc_diagram *diagram = zc_vtree_is_linear(plan->vtree) ? NULL : try_top_down(ctx, plan, form);
    if (diagram)
        return diagram;
    zc_spec part = *plan->spec;
    zc_subsetting passes = {0};
    subset(ctx, plan, &part, &passes);
    diagram = search(ctx, plan, &part, form, reason_to_search(plan, &part, form));
    zc_subsetting_free(ctx, &passes);
    return diagram;
}

zc_diagram *zc_plan_diagram(zc_context *ctx, const zc_plan *plan) {
    const zc_budget *budget = &plan->spec->budget;
    zc_diagram *relaxed = build_relaxed(ctx, plan, plan->options->form);
    if (budget->counter == ZC_TRUE)
        return relaxed;
    zc_begin_pass(plan, "budget",
                  "the states carried only their least cost; now nodes are shared over intervals "
                  "of what is left to spend");
    zc_diagram *diagram = zc_diagram_within(ctx, relaxed, budget->weights, budget->bounds);
    zc_diagram_free(ctx, relaxed);
    return zc_end_pass(plan, diagram, zc_diagram_nodes(diagram));
}

static void count_on_diagram(zc_context *ctx, const zc_plan *plan, zc_form form, mpz_ptr count) {
    const zc_budget *budget = &plan->spec->budget;
    zc_diagram *diagram = build_relaxed(ctx, plan, form);
    if (budget->counter == ZC_TRUE)
        zc_diagram_count(ctx, diagram, count);
    else
        zc_count_within(ctx, diagram, budget->weights, budget->bounds, count);
    zc_diagram_free(ctx, diagram);
}

static void count_on_summaries(zc_context *ctx, const zc_plan *plan, mpz_ptr count) {
    zc_spec part = *plan->spec;
    zc_formula_list conjuncts = part.conjuncts = conjuncts_with_small_budget(ctx, plan->spec);
    part.budget.counter = ZC_TRUE;
    zc_subsetting passes = {0};
    if (!has_small_budget(plan->spec))
        subset(ctx, plan, &part, &passes);
    begin_builder(plan, "counting", "each summary carries its count, and no diagram is kept");
    zc_schedule schedule = zc_schedule_new(ctx, plan->vtree);
    zc_machine *machine = zc_assemble_machine(ctx, &part, &schedule);
    uint64_t peak = 0;
    zc_count_pairs(ctx, machine, count, &peak);
    zc_end_pass(plan, NULL, peak);
    zc_machine_free(ctx, machine);
    zc_schedule_free(ctx, &schedule);
    zc_subsetting_free(ctx, &passes);
    zc_free(ctx, conjuncts.data);
}

void zc_plan_count(zc_context *ctx, const zc_plan *plan, mpz_ptr count) {
    const zc_spec *spec = plan->spec;
    const bool branches = !zc_vtree_is_linear(plan->vtree);
    // Going up, a separator of vertices has a summary for nearly every subset of itself.
    const bool top_down =
        branches &&
        (spec->diagrams.count || (spec->item_kind != ZC_ITEMS_EDGES && spec->conjuncts.count));
    // Only a cost bound can prune a path by its distances.
    const bool rides = spec->budget.counter != ZC_TRUE &&
                       (!has_small_budget(spec) || zc_required_primitive(spec, ZC_MATES));
    if (top_down || rides)
        count_on_diagram(ctx, plan, branches && !top_down ? ZC_FORM_DNNF : ZC_FORM_ZSDD, count);
    else
        count_on_summaries(ctx, plan, count);
}
