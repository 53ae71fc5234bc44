// The table of engines. Each row readies one engine for a pass, and hands its result on.
#include "runtime/plan/engines.h"
#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/embed.h"
#include "runtime/engines/budget/budget.h"
#include "runtime/engines/by_length/count_by_length.h"
#include "runtime/engines/cheapest/cheapest.h"
#include "runtime/engines/counting/count_pairs.h"
#include "runtime/engines/enumeration/small_sets.h"
#include "runtime/engines/frontier_search/frontier_search.h"
#include "runtime/engines/merging_search/merging_search.h"
#include "runtime/engines/top_down/race.h"
#include "runtime/machine/assemble.h"
#include "runtime/plan/members.h"
#include "runtime/tuning.h"
#include "runtime/vtree/restriction.h"

static const zc_vtree *spec_vtree(const zc_run *run) {
    return run->plan->choice.candidates.data[0].vtree;
}

static void note_peak(zc_run *run, uint64_t nodes) {
    run->answer.report.peak_nodes = ZC_MAX(run->answer.report.peak_nodes, nodes);
}

// Frees the diagram before it. `diagram` may be NULL.
static bool hand_on(zc_context *ctx, zc_run *run, zc_diagram *diagram) {
    if (run->answer.diagram)
        zc_diagram_free(ctx, run->answer.diagram);
    run->answer.diagram = diagram;
    return true;
}

static mpz_ptr count_of(zc_context *ctx, zc_run *run) {
    run->answer.total.count = zc_integers(ctx, 1);
    return run->answer.total.count;
}

static bool search_by_sat(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    const zc_model *model = &run->plan->model;
    const zc_compile_options *options = &run->plan->options;
    const uint64_t effort = options->sat_effort ? options->sat_effort : ZC_FITTING_EFFORT;
    zc_answer *answer = &run->answer;
    if (options->take_sat_solution)
        answer->outcome =
            zc_find_some(ctx, model, effort, options->take_sat_solution, options->listener);
    else if (options->expects_none)
        answer->outcome = zc_refute(ctx, model, effort, &answer->solution);
    else
        answer->outcome = zc_find_one(ctx, model, effort, &answer->solution);
    return answer->outcome != ZC_GAVE_UP;
}

static bool open_listing(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    const zc_compile_options *asked = &run->plan->options;
    const zc_listing_options options = {asked->objective, asked->wanted, pass->allowance,
                                        .no_subsetting = asked->no_subsetting};
    run->answer.listing = zc_listing_new(ctx, &run->plan->asked, &options);
    return true;
}

static bool enumerate(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    run->answer.diagram = zc_enumerate_small_sets(ctx, &run->plan->asked, pass->allowance);
    return run->answer.diagram != NULL;
}

static bool build_nothing(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    zc_diagram *empty = zc_diagram_new(ctx, spec_vtree(run), ZC_FORM_ZSDD);
    empty->canonical = true;
    return hand_on(ctx, run, empty);
}

static bool count_by_length(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    uint64_t peak = 0;
    if (!zc_count_by_length(ctx, run->plan->prefixes, pass->allowance, count_of(ctx, run), &peak)) {
        zc_total_free(ctx, &run->answer.total);
        return false;
    }
    note_peak(run, peak);
    return true;
}

// Following a filter has its price, which only the dead ends that it lacks can repay.
static bool filter_pays(const zc_run *run, const zc_pass *pass) {
    const uint64_t nodes = zc_diagram_nodes(run->answer.diagram);
    return pass->unfiltered->conjuncts.count || nodes <= ZC_SMALL_FILTER_NODES ||
           (double)nodes < ZC_FILTER_SHARE * (double)run->answer.report.peak_nodes;
}

// The engines that run on a machine differ only in this.
typedef zc_diagram *machine_engine(zc_context *ctx, zc_run *run, const zc_pass *pass,
                                   const zc_schedule *schedule, const zc_machine *machine,
                                   uint64_t *peak);

// It may point to the run's diagram.
static zc_spec part_to_run(zc_run *run, const zc_pass *pass) {
    zc_spec part = *pass->part;
    if (pass->unfiltered && filter_pays(run, pass)) {
        part.diagrams.data = (const zc_diagram **)&run->answer.diagram;
        part.diagrams.count = 1;
    } else if (pass->unfiltered) {
        part = *pass->unfiltered;
    }
    return part;
}

static bool run_machine(zc_context *ctx, zc_run *run, const zc_pass *pass, machine_engine *engine) {
    const zc_spec part = part_to_run(run, pass);
    zc_schedule schedule = zc_schedule_new(ctx, spec_vtree(run));
    zc_machine *machine = zc_assemble_machine(ctx, &part, &schedule);
    machine->gives_reasons = run->trace && run->trace->on_step;
    uint64_t peak = 0;
    zc_diagram *diagram = engine(ctx, run, pass, &schedule, machine, &peak);
    note_peak(run, peak);
    zc_machine_free(ctx, machine);
    zc_schedule_free(ctx, &schedule);
    return hand_on(ctx, run, diagram);
}

static zc_diagram *count_on(zc_context *ctx, zc_run *run, const zc_pass *pass,
                            const zc_schedule *schedule, const zc_machine *machine,
                            uint64_t *peak) {
    (void)pass;
    (void)schedule;
    run->answer.total = zc_count_pairs(ctx, machine, &run->plan->measure, NULL, peak);
    return NULL;
}

static zc_diagram *find_cheapest_on(zc_context *ctx, zc_run *run, const zc_pass *pass,
                                    const zc_schedule *schedule, const zc_machine *machine,
                                    uint64_t *peak) {
    (void)schedule;
    *peak = 0;
    const zc_plan *plan = run->plan;
    const uint32_t *model_items = pass->part->model_items;
    int64_t *costs = ZC_NEW(ctx, int64_t, machine->item_count);
    for (uint32_t item = 0; item < machine->item_count; item++)
        if (model_items[item] < plan->asked.universe.item_count)
            costs[item] = plan->options.costs[model_items[item]];
    zc_indexes *set = &run->answer.solution;
    const bool exists = zc_find_cheapest(ctx, machine, costs, plan->options.account, set);
    run->answer.outcome = exists ? ZC_FOUND : ZC_NO_SOLUTION;
    for (size_t i = 0; i < set->count; i++)
        set->data[i] = model_items[set->data[i]];
    zc_sort_indexes(set->data, set->count);
    zc_free(ctx, costs);
    return NULL;
}

static zc_diagram *search_on(zc_context *ctx, zc_run *run, const zc_pass *pass,
                             const zc_schedule *schedule, const zc_machine *machine,
                             uint64_t *peak) {
    if (pass->engine == ZC_FRONTIER_SEARCH)
        return zc_frontier_search(ctx, schedule, machine, pass->part->lookahead, run->trace, peak);
    return zc_merging_search(ctx, schedule, machine, pass->form, run->trace, peak);
}

static bool count_summaries(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    const zc_plan *plan = run->plan;
    if (!plan->options.cluster)
        return run_machine(ctx, run, pass, count_on);
    const zc_job job = {part_to_run(run, pass), spec_vtree(run), .measure = plan->measure};
    const zc_words words = zc_spell_job(ctx, &job);
    hand_on(ctx, run, NULL);
    uint64_t peak = 0;
    run->answer.total = zc_lead_count(ctx, plan->options.cluster, words, &peak);
    note_peak(run, peak);
    return true;
}

static bool find_cheapest(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    return run_machine(ctx, run, pass, find_cheapest_on);
}

static bool search(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    return run_machine(ctx, run, pass, search_on);
}

static bool construct_top_down(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    const zc_spec *spec = run->plan->spec;
    zc_product *product = run->plan->product;
    for (size_t i = 0; i < spec->diagrams.count; i++)
        zc_product_add_diagram(ctx, product, spec->diagrams.data[i]);
    if (run->answer.diagram)
        zc_product_add_diagram(ctx, product, run->answer.diagram);
    hand_on(ctx, run, NULL);
    zc_product_lay_out(ctx, product);
    uint64_t labels = 0;
    zc_diagram *diagram =
        zc_race_top_down(ctx, product, pass->fallbacks ? spec : NULL, run->trace, &labels);
    if (!diagram)
        return false;
    note_peak(run, labels);
    return hand_on(ctx, run, diagram);
}

static bool build_by_cases(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    return hand_on(ctx, run, zc_run_cases(ctx, run->plan, run->observer, &run->answer.report));
}

static bool apply_budget(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    hand_on(ctx, run,
            zc_diagram_within(ctx, run->answer.diagram, pass->budget->weights, pass->budget->bounds,
                              run->plan->options.account));
    note_peak(run, zc_diagram_nodes(run->answer.diagram));
    return true;
}

static bool count_in_budget(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    zc_count_within(ctx, run->answer.diagram, pass->budget->weights, pass->budget->bounds,
                    count_of(ctx, run));
    return hand_on(ctx, run, NULL);
}

static bool count_diagram(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    run->answer.total = zc_measure_diagram(ctx, run->answer.diagram, &run->plan->measure);
    return hand_on(ctx, run, NULL);
}

// From the spec's items to the model's. A spec that has none has a placeholder.
static bool embed(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    const zc_plan *plan = run->plan;
    if (plan->spec->model_items[0] != ZC_NONE) {
        zc_embed(ctx, run->answer.diagram, plan->choice.whole, plan->spec->model_items);
        return true;
    }
    zc_diagram *trivial = zc_diagram_new(ctx, plan->choice.whole, ZC_FORM_ZSDD);
    trivial->canonical = true;
    trivial->root = run->answer.diagram->root;
    return hand_on(ctx, run, trivial);
}

// The hidden items keep their leaves, so that the model's indicators keep their numbers.
static bool project(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    const zc_model *asked = &run->plan->asked;
    const uint32_t hidden_end = asked->universe.named_count + asked->hidden_count;
    const uint32_t end = asked->keeping == ZC_KEEP_ALL ? asked->universe.item_count : hidden_end;
    const zc_vtree *whole = run->answer.diagram->vtree;
    bool *kept = ZC_NEW(ctx, bool, whole->item_count);
    uint32_t *items = ZC_NEW(ctx, uint32_t, end);
    for (uint32_t item = 0, count = 0; item < end; item++) {
        kept[item] = item < asked->universe.named_count || item >= hidden_end;
        if (kept[item])
            items[count++] = item;
    }
    zc_vtree *vtree = zc_vtree_onto(ctx, whole, NULL, end);
    zc_diagram *projected = zc_project(ctx, run->answer.diagram, kept);
    zc_embed(ctx, projected, vtree, items);
    zc_vtree_free(ctx, vtree);
    zc_free(ctx, kept);
    zc_free(ctx, items);
    return hand_on(ctx, run, projected);
}

static bool keep(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    const bool minimal = run->plan->asked.keeping == ZC_KEEP_MINIMAL;
    return hand_on(ctx, run, (minimal ? zc_minimal : zc_maximal)(ctx, run->answer.diagram));
}

static bool add_indicators(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    zc_model model = run->plan->asked;
    const zc_formula_node member = {.kind = ZC_MEMBER, .diagram = run->answer.diagram};
    model.constraint = zc_atom(ctx, model.formulas, &member);
    model.hidden_count = 0;
    model.keeping = ZC_KEEP_ALL;
    const zc_compile_options options = {.no_lookahead = run->plan->options.no_lookahead};
    return hand_on(ctx, run, zc_compile_model(ctx, &model, &options, NULL));
}

static bool compress(zc_context *ctx, zc_run *run, const zc_pass *pass) {
    (void)pass;
    return hand_on(ctx, run, zc_canonical(ctx, run->answer.diagram));
}

const zc_engine zc_engines[ZC_ENGINE_COUNT] = {
    [ZC_SAT_SEARCH] = {"SAT search", ZC_TAKES_MODEL, ZC_GIVES_SOLUTION, false, search_by_sat},
    [ZC_LISTING] = {"listing", ZC_TAKES_MODEL, ZC_GIVES_SOLUTION, false, open_listing},
    [ZC_ENUMERATION] = {"enumeration", ZC_TAKES_MODEL, ZC_GIVES_DIAGRAM, false, enumerate},
    [ZC_NOTHING_TO_BUILD] = {"lookahead", ZC_TAKES_SPEC, ZC_GIVES_DIAGRAM, false, build_nothing},
    [ZC_COUNTING_BY_LENGTH] = {"counting by length", ZC_TAKES_SPEC, ZC_GIVES_COUNT, false,
                               count_by_length},
    [ZC_COUNTING] = {"counting", ZC_TAKES_SPEC, ZC_GIVES_COUNT, true, count_summaries},
    [ZC_CHEAPEST] = {"cheapest set", ZC_TAKES_SPEC, ZC_GIVES_SOLUTION, true, find_cheapest},
    [ZC_FRONTIER_SEARCH] = {"frontier search", ZC_TAKES_SPEC, ZC_GIVES_DIAGRAM, true, search},
    [ZC_MERGING_SEARCH] = {"merging search", ZC_TAKES_SPEC, ZC_GIVES_DIAGRAM, true, search},
    [ZC_TOP_DOWN] = {"top-down construction", ZC_TAKES_SPEC, ZC_GIVES_DIAGRAM, true,
                     construct_top_down},
    [ZC_BY_CASES] = {"Apply", ZC_TAKES_MODEL, ZC_GIVES_DIAGRAM, false, build_by_cases},
    [ZC_BUDGET] = {"budget", ZC_TAKES_DIAGRAM, ZC_GIVES_DIAGRAM, false, apply_budget},
    [ZC_COUNTING_IN_BUDGET] = {"counting within a budget", ZC_TAKES_DIAGRAM, ZC_GIVES_COUNT, false,
                               count_in_budget},
    [ZC_COUNTING_ON_DIAGRAM] = {"counting on the diagram", ZC_TAKES_DIAGRAM, ZC_GIVES_COUNT, false,
                                count_diagram},
    [ZC_EMBEDDING] = {NULL, ZC_TAKES_DIAGRAM, ZC_GIVES_DIAGRAM, false, embed},
    [ZC_PROJECTION] = {"projection", ZC_TAKES_DIAGRAM, ZC_GIVES_DIAGRAM, false, project},
    [ZC_KEEPING] = {"minimal or maximal sets", ZC_TAKES_DIAGRAM, ZC_GIVES_DIAGRAM, false, keep},
    [ZC_INDICATING] = {"indicators", ZC_TAKES_DIAGRAM, ZC_GIVES_DIAGRAM, false, add_indicators},
    [ZC_COMPRESSION] = {"compression", ZC_TAKES_DIAGRAM, ZC_GIVES_DIAGRAM, false, compress},
};
