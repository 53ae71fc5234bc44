// An observer of the plan that the other commands run. Each callback adds to the text of the
// current stage.
#include "present/explain/stages.h"

#include "present/explain/ir.h"
#include "runtime/diagram/apply/apply.h"
#include "runtime/plan/plan.h"
#include "runtime/query/count.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LINE_BYTES = 72, MOST_LISTED = 100 };

typedef struct narrator {
    zc_context *ctx;
    zc_explanation *told;
    zc_printer *print;
    size_t printed; // of the current stage's text
    unsigned plans;
    unsigned pass; // within the plan
} narrator;

const char *zc_vtree_kind_text(zc_vtree_kind kind) {
    static const char *const TEXTS[] = {
        [ZC_VTREE_AUTO] = "auto",
        [ZC_VTREE_BRANCH] = "branch (a branch decomposition)",
        [ZC_VTREE_TREE] = "tree (a tree decomposition)",
        [ZC_VTREE_LINEAR] = "linear (a searched order)",
        [ZC_VTREE_BFS] = "bfs (breadth-first order)",
        [ZC_VTREE_INPUT] = "input (the input order)",
        [ZC_VTREE_BALANCED] = "balanced (over the input order)",
        [ZC_VTREE_GIVEN] = "given (from a file)",
    };
    return TEXTS[kind];
}

static zc_string *current_text(const narrator *n) {
    return &n->told->stages.data[n->told->stages.count - 1].text;
}

static void publish(narrator *n) {
    const zc_string *text = current_text(n);
    if (n->print)
        n->print(n->ctx, text->data + n->printed);
    n->printed = text->count;
}

static zc_string *begin_stage(narrator *n, const char *heading) {
    if (n->print) {
        n->print(n->ctx, n->told->stages.count ? "\n" : "");
        n->print(n->ctx, heading);
        n->print(n->ctx, "\n");
    }
    ZC_PUSH(n->ctx, n->told->stages, (zc_stage){.heading = heading});
    n->printed = 0;
    zc_append(n->ctx, current_text(n), "");
    return current_text(n);
}

// Adds an entry to a list that fills its lines. `line` is where the current one starts.
static void add_to_list(zc_context *ctx, zc_string *text, size_t *line, const char *entry) {
    if (text->count > *line && text->count - *line + zc_character_count(entry) > LINE_BYTES) {
        zc_append(ctx, text, ",\n");
        *line = text->count;
    }
    zc_append_format(ctx, text, "%s%s", text->count > *line ? ", " : "    ", entry);
}

static void tell_items(narrator *n) {
    static const char *const NOUNS[][2] = {[ZC_ITEMS_EDGES] = {"edges", "edge"},
                                           [ZC_ITEMS_VERTICES] = {"vertices", "vertex"},
                                           [ZC_ITEMS_PLAIN] = {"items", "item"}};
    const zc_captions *captions = &n->told->captions;
    const uint32_t count = captions->universe->named_count;
    zc_string *text = begin_stage(n, "Items");
    zc_append_format(n->ctx, text, "  %u %s\n", count, NOUNS[captions->universe->kind][count == 1]);
    zc_string entry = {0};
    size_t line = text->count;
    for (uint32_t edge = 0; captions->lettered && edge < count; edge++) {
        entry.count = 0;
        zc_append_format(n->ctx, &entry, "%s = ", captions->marks[edge]);
        zc_append_escaped(n->ctx, &entry, captions->names[edge], ZC_FOR_TERMINAL);
        add_to_list(n->ctx, text, &line, entry.data);
    }
    zc_append(n->ctx, text, entry.data ? "\n" : "");
    zc_free(n->ctx, entry.data);
    publish(n);
}

static void tell_constraints(narrator *n) {
    const zc_model *model = n->told->model;
    const zc_wording wording =
        zc_wording_of(n->ctx, &n->told->captions, model->formulas, model->subgraph, NULL);
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    zc_string *text = begin_stage(n, "Ground constraints");
    zc_append_format(n->ctx, text, "  %u constraint%s\n", count, zc_plural(count));
    zc_say_formulas(n->ctx, text, &wording, conjuncts, count);
    zc_say_subgraphs(n->ctx, text, &wording, conjuncts, count);
    publish(n);
}

// Fills its lines.
static void say_reason(zc_context *ctx, zc_string *text, const char *reason) {
    for (size_t length = 0; *reason; reason += length + (reason[length] == ' ')) {
        length = strlen(reason);
        const char *space = length > LINE_BYTES ? memrchr(reason, ' ', LINE_BYTES) : NULL;
        length = space ? (size_t)(space - reason) : length;
        zc_append_format(ctx, text, "    %.*s\n", (int)length, reason);
    }
}

static void tell_rewrites(narrator *n, const zc_plan *plan) {
    zc_string *text = begin_stage(n, "Rewrites");
    for (size_t i = 0; i < plan->rewrites.count; i++) {
        zc_append_format(n->ctx, text, "  %s\n", plan->rewrites.data[i].name);
        say_reason(n->ctx, text, plan->rewrites.data[i].reason);
    }
    publish(n);
}

static void list_forced(const narrator *n, zc_string *text, const zc_domain *domains,
                        zc_domain wanted) {
    const zc_captions *captions = &n->told->captions;
    zc_string list = {0}, entry = {0};
    size_t line = 0;
    uint32_t count = 0;
    for (uint32_t item = 0; item < captions->universe->named_count; item++) {
        if (domains[item] != wanted || ++count > MOST_LISTED)
            continue;
        entry.count = 0;
        zc_say_item(n->ctx, &entry, captions, item);
        add_to_list(n->ctx, &list, &line, entry.data);
    }
    if (count)
        zc_append_format(n->ctx, text, "  %u in %s solution\n%s%s\n", count,
                         wanted == ZC_MAY_TAKE ? "every" : "no", list.data,
                         count > MOST_LISTED ? ", …" : "");
    zc_free(n->ctx, list.data);
    zc_free(n->ctx, entry.data);
}

static void tell_forced(narrator *n, const zc_domain *domains) {
    for (uint32_t item = 0; item < n->told->model->universe.named_count; item++)
        n->told->profile.absent[item] = domains[item] == ZC_MAY_SKIP && n->plans == 1;
    zc_string *text = begin_stage(n, "Items fixed by lookahead");
    list_forced(n, text, domains, ZC_MAY_TAKE);
    list_forced(n, text, domains, ZC_MAY_SKIP);
    if (text->count == 0)
        zc_append(n->ctx, text, n->told->options.no_lookahead ? "  none: it is off\n" : "  none\n");
    publish(n);
}

// The plan keeps only the optimised spec, so the model is lowered once more.
static void tell_spec(narrator *n, const zc_plan *plan) {
    zc_spec *literal = zc_lower(n->ctx, &plan->model, plan->domains, plan->kept);
    literal->lookahead = plan->spec->lookahead;
    zc_say_spec(n->ctx, begin_stage(n, "IR before optimisation"), &n->told->captions, literal);
    zc_spec_free(n->ctx, literal);
    publish(n);

    const char *before = current_text(n)->data;
    zc_string *text = begin_stage(n, "IR after optimisation");
    zc_say_spec(n->ctx, text, &n->told->captions, plan->spec);
    if (strcmp(text->data, before) == 0) {
        text->count = 0;
        zc_append(n->ctx, text, "  unchanged\n");
    }
    publish(n);
}

static void say_estimate(zc_context *ctx, zc_string *text, double log2_value) {
    const double digits = log2_value * log10(2);
    if (digits < 6) {
        zc_append_format(ctx, text, " %12.0f", exp2(log2_value));
        return;
    }
    char *power = zc_format(ctx, "10^%.1f", digits);
    zc_append_format(ctx, text, " %12s", power);
    zc_free(ctx, power);
}

static void tell_vtrees(narrator *n, const zc_candidates *candidates) {
    zc_string *text = begin_stage(n, "Candidate vtrees");
    zc_append_format(n->ctx, text, "  %-32s %5s %12s %12s\n", "kind", "width", "est. cost",
                     "est. states");
    for (size_t i = 0; i < candidates->count; i++) {
        const zc_candidate *candidate = &candidates->data[i];
        zc_append_format(n->ctx, text, "  %-32s %5u", zc_vtree_kind_text(candidate->kind),
                         candidate->width);
        say_estimate(n->ctx, text, candidate->log2_cost);
        say_estimate(n->ctx, text, candidate->log2_states);
        zc_append(n->ctx, text, i == 0 ? "  chosen\n" : "\n");
    }
    publish(n);
    zc_profile_clear(n->ctx, &n->told->profile);
}

static void on_plan(void *listener, const zc_plan *plan) {
    narrator *n = listener;
    n->pass = 0;
    if (n->plans++) {
        zc_append(n->ctx, begin_stage(n, "Another round"),
                  "  the program is compiled once with a member() true, and once with it false\n");
        publish(n);
    }
    if (plan->rewrites.count)
        tell_rewrites(n, plan);
    if (plan->spec) {
        tell_forced(n, plan->domains);
        tell_spec(n, plan);
    }
    if (plan->choice.candidates.count)
        tell_vtrees(n, &plan->choice.candidates);
}

static void on_pass(void *listener, const char *engine, const char *reason) {
    narrator *n = listener;
    zc_string *text = n->pass++ ? current_text(n) : begin_stage(n, "Plan");
    zc_append_format(n->ctx, text, "  pass %u: %s\n", n->pass, engine);
    say_reason(n->ctx, text, reason);
    publish(n);
}

static void on_pass_done(void *listener, const zc_diagram *diagram, bool gave_up) {
    narrator *n = listener;
    if (gave_up) {
        zc_append(n->ctx, current_text(n), "    gave up, as it would cost more than the next\n");
    } else if (diagram) {
        const uint64_t nodes = zc_diagram_nodes(diagram), size = zc_diagram_size(diagram);
        zc_append_format(n->ctx, current_text(n),
                         "    made %" PRIu64 " node%s with %" PRIu64 " element%s\n", nodes,
                         zc_plural(nodes), size, zc_plural(size));
    }
    publish(n);
}

static void on_states(void *listener, zc_label_place place, uint64_t count) {
    narrator *n = listener;
    if (place.vnode != ZC_NONE)
        zc_profile_add(n->ctx, &n->told->profile, n->pass, place.vnode, count);
}

static void say_solutions(zc_context *ctx, zc_string *text, mpz_srcptr count) {
    enum { LONGEST_COUNT = 40 };
    char *digits = zc_integer_text(ctx, count);
    const size_t length = zc_character_count(digits);
    if (length > LONGEST_COUNT)
        zc_append_format(ctx, text, "about %c.%.3s × 10^%zu", digits[0], digits + 1, length - 1);
    else
        zc_append(ctx, text, digits);
    zc_append_format(ctx, text, " solution%s", mpz_cmp_ui(count, 1) ? "s" : "");
    zc_free(ctx, digits);
}

static void say_total(zc_context *ctx, zc_string *text, const zc_total *total,
                      zc_measure_kind measure) {
    const size_t values = total->histogram.length;
    if (measure == ZC_MEASURE_COUNT)
        say_solutions(ctx, text, total->count);
    else if (measure == ZC_MEASURE_HISTOGRAM)
        zc_append_format(ctx, text, "counts for %zu value%s", values, values == 1 ? "" : "s");
    else
        zc_append(ctx, text, "a probability");
}

static char *summarize(zc_context *ctx, const zc_answer *answer, zc_question question,
                       zc_measure_kind measure) {
    const zc_diagram *diagram = answer->diagram;
    zc_string text = {0};
    if (diagram) {
        mpz_ptr count = zc_integers(ctx, 1);
        zc_diagram_count(ctx, diagram, count);
        say_solutions(ctx, &text, count);
        zc_append_format(ctx, &text, " in a %s of size %" PRIu64 ", on a vtree of width %u",
                         diagram->form == ZC_FORM_ZSDD ? "ZSDD" : "d-DNNF",
                         zc_diagram_size(diagram), answer->report.width);
        zc_free(ctx, count);
    } else if (question == ZC_ASK_COUNT) {
        say_total(ctx, &text, &answer->total, measure);
        zc_append_format(ctx, &text, ", with at most %" PRIu64 " states at once",
                         answer->report.peak_nodes);
    } else {
        zc_append(ctx, &text,
                  answer->outcome == ZC_FOUND ? "a solution, with no diagram" : "no solution");
    }
    return text.data;
}

static void on_listing_step(void *listener, const char *line) {
    narrator *n = listener;
    zc_append_format(n->ctx, current_text(n), "  %s\n", line);
    publish(n);
}

// A listing works only as solutions are asked for. Returns the summary.
static char *follow_listing(narrator *n, zc_listing *listing) {
    const zc_compile_options *options = &n->told->options;
    begin_stage(n, options->objective ? "Bounds" : "Search");
    zc_listing_narrate(listing, on_listing_step, n);
    uint64_t found = 0;
    for (zc_set set; found < ZC_MAX(options->wanted, 1) && zc_listing_next(n->ctx, listing, &set);)
        found++;
    if (found == 0)
        return zc_format(n->ctx, "no solution");
    return zc_format(n->ctx, "the %s %" PRIu64 " solution%s, without the whole family",
                     options->objective ? "best" : "first", found, zc_plural(found));
}

static zc_diagram *over_named_items(zc_context *ctx, zc_diagram *diagram, uint32_t named_count) {
    if (!diagram || diagram->vtree->item_count == named_count)
        return diagram;
    return zc_project_first(ctx, diagram, named_count);
}

zc_explanation *zc_explain(zc_context *ctx, const zc_model *model, zc_question question,
                           const zc_compile_options *options, zc_printer *print) {
    const uint32_t named_count = model->universe.named_count;
    zc_explanation *told = ZC_NEW(ctx, zc_explanation, 1);
    *told = (zc_explanation){
        .model = model,
        .options = *options,
        .captions = zc_captions_of(ctx, &model->universe),
        .profile = {.absent = ZC_NEW(ctx, bool, named_count), .vnode_count = 2 * named_count}};
    narrator n = {.ctx = ctx, .told = told, .print = print};
    tell_items(&n);
    tell_constraints(&n);

    zc_plan *plan = zc_make_plan(ctx, model, question, options);
    const zc_observer observer = {&n, on_plan, on_pass, on_pass_done, {&n, on_states, NULL, NULL}};
    const zc_answer answer = zc_run_plan(ctx, plan, &observer);
    told->has_steps = n.plans == 1 && plan->model.universe.item_count == named_count;
    told->report = answer.report;
    told->summary = answer.listing ? follow_listing(&n, answer.listing)
                                   : summarize(ctx, &answer, question, options->measure.kind);
    told->diagram = over_named_items(ctx, answer.diagram, named_count);
    zc_plan_free(ctx, plan);

    if (told->diagram) {
        zc_say_profile(ctx, begin_stage(&n, "States at each vnode"), &told->captions,
                       &told->profile, told->diagram);
        publish(&n);
    }
    zc_append_format(ctx, begin_stage(&n, "Result"), "  %s\n", told->summary);
    publish(&n);
    return told;
}
