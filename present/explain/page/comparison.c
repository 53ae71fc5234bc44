// A row uses the explained kind of vtree if that has the right shape, and else the usual one.
#include "present/explain/page/comparison.h"

#include "present/explain/bounded_run.h"
#include "runtime/model/places.h"
#include "runtime/plan/plan.h"

#include <inttypes.h>

enum { MOST_STATES = 2000000 };

typedef struct row {
    const char *name;
    zc_form form;
    bool linear;
} row;

typedef struct allowance {
    zc_context *ctx;
    uint64_t states;
} allowance;

static void spend(void *listener, zc_label_place place, uint64_t count) {
    (void)place;
    allowance *spent = listener;
    if ((spent->states += count) > MOST_STATES)
        zc_fail(spent->ctx, ZC_OUT_OF_STEPS, "too many states");
}

static void write_figures(zc_context *ctx, zc_string *json, const row *r, const zc_diagram *diagram,
                          const zc_report *report) {
    if (!diagram) {
        zc_append(ctx, json, "null");
        return;
    }
    zc_append_format(ctx, json,
                     "{\"width\": %u, \"peak\": %" PRIu64 ", \"nodes\": %" PRIu64
                     ", \"size\": %" PRIu64 "}",
                     report->width, report->peak_nodes,
                     r->linear ? zc_zdd_nodes(ctx, diagram) : zc_diagram_nodes(diagram),
                     zc_diagram_size(diagram));
}

static void write_trial(zc_context *ctx, zc_string *json, const row *r, const zc_model *model,
                        zc_compile_options options) {
    zc_bounded_run *trial = zc_bounded_run_new(ctx);
    allowance spent = {trial->ctx, 0};
    const zc_observer observer = {.trace = {.listener = &spent, .on_states = spend}};
    zc_compile_bounded(ctx, trial, model, &options, &observer);
    const bool as_asked = trial->report.vtree_kind == options.vtree_kind; // member() has its own
    write_figures(ctx, json, r, as_asked ? trial->diagram : NULL, &trial->report);
    zc_free(ctx, trial);
}

static void write_row(zc_context *ctx, zc_string *json, const row *r, const zc_explanation *e) {
    const bool same_shape = zc_vtree_is_linear(e->diagram->vtree) == r->linear;
    const zc_universe *universe = &e->model->universe;
    const zc_vtree_kind branching =
        universe->graph && !zc_has_items_on_edges(universe) ? ZC_VTREE_TREE : ZC_VTREE_BRANCH;
    zc_compile_options options = e->options;
    options.vtree_kind = same_shape  ? e->report.vtree_kind
                         : r->linear ? ZC_VTREE_LINEAR
                                     : branching;
    options.vtree = e->diagram->vtree; // in case the kind is ZC_VTREE_GIVEN
    options.form = r->form;
    options.canonical &= r->form == ZC_FORM_ZSDD;
    zc_append_format(ctx, json, "{\"form\": \"%s\", \"vtree\": \"%s\", \"trials\": [", r->name,
                     zc_vtree_kind_text(options.vtree_kind));
    for (int off = 0; off < 2; off++) {
        options.no_lookahead = off;
        if (same_shape && r->form == e->options.form && off == e->options.no_lookahead)
            write_figures(ctx, json, r, e->diagram, &e->report);
        else
            write_trial(ctx, json, r, e->model, options);
        zc_append(ctx, json, off ? "]}" : ", ");
    }
}

void zc_write_comparison(zc_context *ctx, zc_string *json, const zc_explanation *explanation) {
    static const row ROWS[] = {
        {"ZDD", ZC_FORM_ZSDD, true},
        {"ZSDD", ZC_FORM_ZSDD, false},
        {"d-DNNF", ZC_FORM_DNNF, false},
    };
    zc_begin_stage(ctx, "comparing the forms", ZC_LENGTH(ROWS));
    for (size_t i = 0; i < ZC_LENGTH(ROWS); i++) {
        zc_append(ctx, json, i ? ", " : "[");
        write_row(ctx, json, &ROWS[i], explanation);
        zc_advance(ctx, i + 1, 0);
    }
    zc_append(ctx, json, "]");
}
