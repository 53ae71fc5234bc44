// Runs the passes of a plan in order, and reports on them.
#include "runtime/engines/cluster/cluster.h"
#include "runtime/plan/engines.h"
#include "runtime/plan/watch.h"
#include "runtime/tuning.h"

#include <assert.h>
#include <math.h>

double zc_most_states(const zc_context *ctx) {
    const size_t bytes = zc_context_settings(ctx)->max_memory;
    return (bytes ? (double)bytes : ZC_ANY_MACHINES_BYTES) / ZC_STATE_BYTES;
}

static void announce_long_count(zc_context *ctx, const zc_plan *plan) {
    if (plan->options.before_long_count && plan->question == ZC_ASK_COUNT &&
        plan->choice.candidates.data[0].log2_cost > ZC_LONG_COUNT_BITS)
        plan->options.before_long_count(ctx, plan->options.listener);
}

static void review_estimate(zc_context *ctx, const zc_plan *plan) {
    const double log2_states = plan->choice.candidates.data[0].log2_states;
    const zc_cluster *cluster = plan->options.cluster;
    const double fitting = zc_most_states(ctx) * (cluster ? zc_rank_count(cluster->exchange) : 1);
    if (log2_states > log2(fitting) && !plan->options.account) // a trial just gives up
        zc_suspect_hopeless(
            ctx, (unsigned)lround(log2_states * log10(2)),
            (uint64_t)fmin(fitting / ZC_HOPELESS_MEMORY_SHARE + 1, ZC_HOPELESS_EVIDENCE));
}

static bool take_trial(zc_context *ctx, zc_run *run) {
    run->answer = *run->plan->trial;
    zc_free(ctx, run->plan->trial);
    run->plan->trial = NULL;
    return true;
}

// False if it gave up.
static bool run_pass(zc_context *ctx, zc_run *run, const zc_watch *watch, const zc_pass *pass) {
    const zc_engine *engine = &zc_engines[pass->engine];
    assert(engine->takes != ZC_TAKES_DIAGRAM || run->answer.diagram);
    if (!engine->name)
        return engine->run(ctx, run, pass);
    if (run->observer && run->observer->on_pass)
        run->observer->on_pass(run->observer->listener, engine->name, pass->reason);
    const bool done = run->plan->trial ? take_trial(ctx, run) : engine->run(ctx, run, pass);
    assert(done || pass->fallbacks);
    assert(!done || (engine->gives == ZC_GIVES_DIAGRAM) == (run->answer.diagram != NULL));
    run->answer.report.passes += done;
    if (done && engine->takes != ZC_TAKES_DIAGRAM)
        run->answer.report.method = engine->name;
    zc_report_pass_done(ctx, watch, run->answer.diagram, !done);
    return done;
}

static bool is_needless(const zc_run *run, const zc_pass *pass) {
    const zc_diagram *diagram = run->answer.diagram;
    return pass->engine == ZC_COMPRESSION && diagram && diagram->canonical;
}

static void run_passes(zc_context *ctx, zc_run *run, const zc_watch *watch) {
    const zc_plan *plan = run->plan;
    bool has_followed_vtree = false;
    for (size_t i = 0; i < plan->passes.count; i++) {
        const zc_pass *pass = &plan->passes.data[i];
        if (!zc_engines[pass->engine].follows_vtree) {
            zc_suspect_hopeless(ctx, 0, 0);
        } else if (!has_followed_vtree) {
            announce_long_count(ctx, plan);
            review_estimate(ctx, plan);
            has_followed_vtree = true;
        }
        if (is_needless(run, pass))
            continue;
        if (run_pass(ctx, run, watch, pass))
            i += pass->fallbacks;
    }
    zc_suspect_hopeless(ctx, 0, 0);
}

// Takes in the items that the spec lacks: those that are free, and those that are forced.
static void finish_total(zc_context *ctx, const zc_plan *plan, zc_total *total) {
    const zc_measure *measure = &plan->options.measure;
    mpq_ptr factor = zc_rationals(ctx, 1);
    mpq_set_ui(factor, 1, plan->multiplicity);
    if (measure->kind == ZC_MEASURE_COUNT || measure->kind == ZC_MEASURE_HISTOGRAM)
        mpq_mul_2exp(factor, factor, plan->free_items);
    zc_scale_total(ctx, total, factor);
    for (uint32_t item = 0; item < measure->chance_count; item++) {
        if (plan->kept[item] || plan->domains[item] == ZC_FREE)
            continue;
        mpq_set_ui(factor, 1, 1);
        mpq_sub(factor, factor, measure->chances + item);
        zc_scale_total(ctx, total,
                       plan->domains[item] == ZC_MAY_SKIP ? factor : measure->chances + item);
        zc_poll_at(ctx, item);
    }
    zc_free(ctx, factor);
}

// A ZSDD is a d-DNNF too.
static void finish_diagram(zc_context *ctx, const zc_plan *plan, zc_diagram *diagram) {
    if (plan->options.canonical) {
        zc_diagram_sort(ctx, diagram);
    } else if (plan->options.form == ZC_FORM_DNNF) {
        diagram->form = ZC_FORM_DNNF;
        diagram->canonical = false;
    }
}

static void finish_report(const zc_plan *plan, zc_report *report) {
    for (uint32_t item = 0; plan->domains && item < plan->asked.universe.named_count; item++)
        report->forced_items += plan->domains[item] != ZC_FREE;
    if (plan->choice.candidates.count) {
        report->vtree_kind = plan->choice.candidates.data[0].kind;
        report->width = plan->choice.candidates.data[0].width;
    }
}

zc_answer zc_run_plan(zc_context *ctx, zc_plan *plan, const zc_observer *observer) {
    if (observer && observer->on_plan)
        observer->on_plan(observer->listener, plan);
    zc_watch watch;
    zc_run run = {
        plan, observer, zc_begin_watch(ctx, &watch, plan, observer), {.outcome = ZC_GAVE_UP}};
    run_passes(ctx, &run, &watch);
    zc_end_watch(ctx, &watch);
    if (plan->counts_directly)
        finish_total(ctx, plan, &run.answer.total);
    if (run.answer.diagram)
        finish_diagram(ctx, plan, run.answer.diagram);
    finish_report(plan, &run.answer.report);
    return run.answer;
}
