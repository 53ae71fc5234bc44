// Only the items that matter become the spec's. Those that are forced out are absent from every
// set, so the diagram needs no node for them; a count also does without the unconstrained ones.
#include "runtime/plan/compile.h"

#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/embed.h"
#include "runtime/engines/by_length/lone_path.h"
#include "runtime/model/cone.h"
#include "runtime/plan/choice.h"
#include "runtime/plan/members.h"
#include "runtime/plan/observer.h"
#include "runtime/plan/passes.h"
#include "runtime/presolve/backbone.h"
#include "runtime/presolve/path_indicators.h"
#include "runtime/presolve/reach.h"
#include "runtime/query/count.h"
#include "runtime/vtree/restriction.h"

#include <math.h>
#include <string.h>

enum {
    STATE_BYTES = 32,
    LONG_COUNT_LOG2_COST = 28,
    QUICK_SWEEP_STATES = 1 << 20, // allowed to a lone path before any vtree is sought
    SWEEP_STATE_COST = 64,        // in merges
    SWEEP_STATE_SIZE = 4,         // in states
};

typedef struct compilation {
    const zc_model *model;
    zc_compile_options options;
    zc_members members;
    zc_observer observer;
    zc_report report;
    zc_spec *spec;
    uint32_t free_items; // left out of a count
    zc_choice choice;
    zc_indexes whole_vnodes; // by vnode of the spec's vtree
    zc_trace trace;
    zc_plan plan;
} compilation;

static void begin(zc_context *ctx, compilation *c, const zc_model *model,
                  const zc_compile_options *options) {
    *c = (compilation){.model = model, .options = *options, .report.method = "lookahead"};
    c->members = zc_find_members(ctx, model);
    if (options->observer)
        c->observer = *options->observer;
    if (!c->members.vtree || options->vtree_kind == ZC_VTREE_GIVEN)
        return;
    if (options->vtree_kind != ZC_VTREE_AUTO)
        zc_warn(ctx, "--vtree is ignored: member() needs the vtree of its diagram");
    c->options.vtree_kind = ZC_VTREE_GIVEN;
    c->options.vtree = c->members.vtree;
}

// False if there is no solution.
static bool look_ahead(zc_context *ctx, compilation *c, zc_domain *domains) {
    const uint32_t item_count = c->model->universe.item_count;
    bool possible = c->model->constraint != ZC_FALSE;
    memset(domains, ZC_FREE, item_count);
    if (possible && !c->options.no_lookahead) {
        zc_begin_stage(ctx, "lookahead", 0);
        zc_trim_to_reach(ctx, c->model, domains);
        possible = zc_find_backbone(ctx, c->model, domains);
    }
    if (!possible)
        memset(domains, ZC_MAY_SKIP, item_count);
    // Forced items may have cut the graph into more blocks.
    if (possible && !c->options.no_lookahead && memchr(domains, ZC_MAY_SKIP, item_count))
        zc_trim_to_reach(ctx, c->model, domains);
    for (uint32_t item = 0; item < item_count; item++) {
        possible &= domains[item] != 0;
        domains[item] = domains[item] ? domains[item] : ZC_MAY_SKIP;
        c->report.forced_items += domains[item] != ZC_FREE;
    }
    if (c->observer.on_forced)
        c->observer.on_forced(c->observer.listener, domains);
    return possible;
}

static void leave_out_unconstrained(zc_context *ctx, compilation *c, const zc_domain *domains,
                                    bool *kept) {
    const uint32_t item_count = c->model->universe.item_count;
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, c->model->formulas, &c->model->constraint, 1);
    if (!cone.atoms) {
        memset(kept, false, item_count * sizeof *kept);
        for (size_t i = 0; i < cone.items.count; i++)
            kept[cone.items.data[i]] = domains[cone.items.data[i]] != ZC_MAY_SKIP;
        for (uint32_t item = 0; item < item_count; item++)
            c->free_items += !kept[item] && domains[item] == ZC_FREE;
    }
    zc_cone_free(ctx, &cone);
}

static void lower(zc_context *ctx, compilation *c, bool count_only) {
    const uint32_t item_count = c->model->universe.item_count;
    zc_domain *domains = ZC_NEW(ctx, zc_domain, item_count);
    bool *kept = ZC_NEW(ctx, bool, item_count);
    bool possible = look_ahead(ctx, c, domains);
    for (uint32_t item = 0; item < item_count; item++)
        kept[item] = domains[item] != ZC_MAY_SKIP || c->members.vtree || c->observer.trace.on_step;
    if (count_only)
        leave_out_unconstrained(ctx, c, domains, kept);
    zc_begin_stage(ctx, "lowering", 0);
    c->spec = zc_lower(ctx, c->model, possible ? c->model->constraint : ZC_FALSE, domains, kept);
    c->spec->lookahead = !c->options.no_lookahead;
    if (c->observer.on_spec)
        c->observer.on_spec(c->observer.listener, c->spec, false);
    zc_optimize(ctx, c->spec);
    if (c->observer.on_spec)
        c->observer.on_spec(c->observer.listener, c->spec, true);
    zc_free(ctx, domains);
    zc_free(ctx, kept);
}

// The given vtree may have indicators beside the diagram's items.
static zc_diagram *on_given_vtree(zc_context *ctx, const zc_diagram *diagram,
                                  const zc_vtree *given) {
    zc_vtree *vtree = zc_vtree_onto(ctx, given, NULL, diagram->vtree->item_count);
    bool is_ready = diagram->form == ZC_FORM_ZSDD && zc_vtree_equal(vtree, diagram->vtree);
    zc_diagram *ready =
        is_ready ? zc_diagram_copy(ctx, diagram) : zc_restructure(ctx, diagram, vtree);
    zc_vtree_free(ctx, vtree);
    return ready;
}

// The builders wrap ZSDDs only. One over no items says nothing but whether it is empty.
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

static void report_states(void *listener, zc_label_place place, uint64_t count) {
    const compilation *c = listener;
    if (place.vnode != ZC_NONE)
        place.vnode = c->whole_vnodes.data[place.vnode];
    c->observer.trace.on_states(c->observer.trace.listener, place, count);
}

// The builders' vnodes are the spec's, and the observer's are the model's.
static const zc_trace *trace_for_builders(zc_context *ctx, compilation *c) {
    const zc_spec *spec = c->spec;
    if (spec->model_items[0] == ZC_NONE)
        return NULL;
    if (!c->observer.trace.on_states || spec->item_count == c->model->universe.item_count)
        return c->options.observer ? &c->observer.trace : NULL;
    zc_ancestry ancestry = zc_ancestry_of(ctx, c->choice.whole);
    zc_restrict_to_items(ctx, &ancestry, spec->model_items, spec->item_count, &c->whole_vnodes);
    zc_free(ctx, ancestry.jumps);
    c->trace = (zc_trace){.listener = c, .on_states = report_states};
    return &c->trace;
}

static void prepare(zc_context *ctx, compilation *c, bool count_only) {
    lower(ctx, c, count_only);
    ready_members(ctx, c->spec, c->options.vtree);
    zc_choice choice = zc_make_choice(ctx, c->model, c->spec, &c->options, count_only);
    const zc_candidate *chosen = &choice.candidates.data[0];
    c->choice = choice;
    c->report.vtree_kind = chosen->kind;
    c->report.width = chosen->width;
    zc_set_width(ctx, chosen->width);
    if (c->observer.on_vtrees)
        c->observer.on_vtrees(c->observer.listener, &c->choice.candidates, c->choice.whole);
    c->plan =
        (zc_plan){c->spec, chosen->vtree, &c->options, trace_for_builders(ctx, c), &c->report};
}

// How many states fit in the memory, or in any machine's.
static double most_states(const zc_context *ctx) {
    size_t bytes = zc_context_settings(ctx)->max_memory;
    return (bytes ? (double)bytes : 1e12) / STATE_BYTES;
}

static void warn_if_hopeless(zc_context *ctx, const compilation *c) {
    const zc_candidate *chosen = &c->choice.candidates.data[0];
    if (chosen->log2_states > log2(most_states(ctx)) && !c->spec->impossible)
        zc_warn(ctx,
                "this may be hopeless: the vtree has width %u, and unless the constraints prune "
                "well, one vnode will have about 10^%.0f states",
                chosen->width, chosen->log2_states * log10(2));
}

static void finish(zc_context *ctx, compilation *c, zc_report *report) {
    if (report)
        *report = c->report;
    for (size_t i = 0; i < c->spec->diagrams.count; i++)
        zc_diagram_free(ctx, (zc_diagram *)c->spec->diagrams.data[i]);
    zc_spec_free(ctx, c->spec);
    zc_choice_free(ctx, &c->choice);
    zc_free(ctx, c->whole_vnodes.data);
}

static zc_diagram *build(zc_context *ctx, compilation *c) {
    zc_diagram *diagram = c->spec->impossible ? NULL : zc_plan_diagram(ctx, &c->plan);
    if (diagram && c->spec->model_items[0] != ZC_NONE) {
        zc_embed(ctx, diagram, c->choice.whole, c->spec->model_items);
        return diagram;
    }
    zc_diagram *trivial = zc_diagram_new(ctx, c->choice.whole, ZC_FORM_ZSDD);
    trivial->canonical = true;
    if (diagram) {
        trivial->root = diagram->root;
        zc_diagram_free(ctx, diagram);
    } else {
        zc_begin_pass(&c->plan, "lookahead", "there is no solution, so nothing is left to build");
        zc_end_pass(&c->plan, trivial, 0);
    }
    return trivial;
}

// A ZSDD is a d-DNNF too.
static zc_diagram *in_form(zc_diagram *diagram, const zc_compile_options *options) {
    if (options->form == ZC_FORM_DNNF && !options->canonical) {
        diagram->form = ZC_FORM_DNNF;
        diagram->canonical = false;
    }
    return diagram;
}

// Labels are indicator items, which a vtree that is fixed beforehand has no good place for.
static bool label_paths(zc_context *ctx, const compilation *c, zc_model *labelled) {
    *labelled = *c->model;
    return c->options.vtree_kind < ZC_VTREE_INPUT && !c->options.no_lookahead &&
           !c->options.observer && zc_add_path_indicators(ctx, labelled);
}

static zc_diagram *compile_without_labels(zc_context *ctx, const compilation *c,
                                          const zc_model *labelled, zc_report *report) {
    zc_diagram *with_labels = zc_compile_model(ctx, labelled, &c->options, report);
    zc_diagram *diagram = zc_project_first(ctx, with_labels, c->model->universe.item_count);
    zc_diagram_free(ctx, with_labels);
    return in_form(diagram, &c->options);
}

static zc_diagram *compile_by_cases(zc_context *ctx, compilation *c, zc_report *report) {
    zc_vtree *vtree = zc_fixed_vtree(ctx, c->model, &c->options);
    c->options.vtree = vtree;
    zc_diagram *diagram = zc_compile_by_cases(ctx, c->model, c->members.nested, &c->options,
                                              report ? report : &c->report);
    zc_vtree_free(ctx, vtree);
    return in_form(diagram, &c->options);
}

zc_diagram *zc_compile_model(zc_context *ctx, const zc_model *model,
                             const zc_compile_options *options, zc_report *report) {
    compilation c;
    begin(ctx, &c, model, options);
    zc_model labelled;
    if (c.members.nested != ZC_TRUE)
        return compile_by_cases(ctx, &c, report);
    if (label_paths(ctx, &c, &labelled))
        return compile_without_labels(ctx, &c, &labelled, report);
    prepare(ctx, &c, false);
    warn_if_hopeless(ctx, &c);
    zc_diagram *diagram = build(ctx, &c);
    if (options->canonical && !diagram->canonical) {
        zc_begin_pass(&c.plan, "compression", "elements with one sub become one, by Apply");
        zc_diagram *canonical = zc_end_pass(&c.plan, zc_canonical(ctx, diagram), 0);
        zc_diagram_free(ctx, diagram);
        diagram = canonical;
    }
    if (options->canonical)
        zc_diagram_sort(ctx, diagram);
    finish(ctx, &c, report);
    return in_form(diagram, options);
}

void zc_count_model(zc_context *ctx, const zc_model *model, const zc_compile_options *options,
                    zc_report *report, mpz_ptr count) {
    compilation c;
    begin(ctx, &c, model, options);
    if (c.members.nested != ZC_TRUE) {
        zc_diagram *diagram = zc_compile_model(ctx, model, &c.options, report);
        zc_diagram_count(ctx, diagram, count);
        zc_diagram_free(ctx, diagram);
        return;
    }
    zc_model labelled;
    if (label_paths(ctx, &c, &labelled))
        c.model = &labelled;
    bool may_sweep = options->vtree_kind == ZC_VTREE_AUTO && !options->no_lookahead;
    if (may_sweep && zc_count_lone_path(ctx, model, QUICK_SWEEP_STATES, report, count))
        return;
    prepare(ctx, &c, true);
    const double log2_cost = c.choice.candidates.data[0].log2_cost;
    double allowance =
        fmin(exp2(log2_cost) / SWEEP_STATE_COST, most_states(ctx) / SWEEP_STATE_SIZE);
    if (c.spec->impossible) {
        mpz_set_ui(count, 0);
    } else if (!may_sweep || allowance <= QUICK_SWEEP_STATES ||
               !zc_count_lone_path(ctx, model, allowance, &c.report, count)) {
        if (options->before_long_count && log2_cost > LONG_COUNT_LOG2_COST)
            options->before_long_count(ctx, options->listener);
        warn_if_hopeless(ctx, &c);
        zc_plan_count(ctx, &c.plan, count);
        mpz_mul_2exp(count, count, c.free_items);
    }
    finish(ctx, &c, report);
}
