// Labels and facts are numbered in the order of their first sight, and written as they come.
// Builders name the nodes of their own diagram, which later passes may renumber or replace, so
// those are matched by their structure with the nodes of the diagram that the page shows.
#include "present/explain/page/recording.h"

#include "present/explain/bounded_run.h"
#include "present/explain/facts.h"
#include "present/explain/ir.h"
#include "present/explain/page/json.h"
#include "present/explain/page/match.h"
#include "runtime/plan/plan.h"

typedef struct recorder {
    zc_context *ctx;
    const zc_explanation *explanation;
    zc_bounded_run *trial;
    const zc_spec *spec;
    zc_wording wording;
    uint32_t pass;
    size_t step_count, most_steps;
    zc_interner label_numbers, fact_numbers;
    zc_pairs made; // in this pass: a label, and the node that it became
    zc_string passes, facts, labels, steps, origins; // the entries of JSON arrays
    zc_string scratch;
} recorder;

typedef struct label_key {
    uint32_t pass, vnode, view, number;
} label_key;

static label_key key_of(const recorder *r, zc_label_id id) {
    return (label_key){r->pass, id.place.vnode, id.place.view, id.number};
}

static uint32_t find_label(const recorder *r, zc_label_id id) {
    const label_key key = key_of(r, id);
    return zc_interner_find(&r->label_numbers, &key, sizeof key);
}

static void add_label(recorder *r, zc_label_id id) {
    static const char *const VIEWS[] = {
        [ZC_VIEW_CONTEXT] = "context", [ZC_VIEW_INSIDE] = "inside", [ZC_VIEW_NEEDS] = "needs"};
    const label_key key = key_of(r, id);
    zc_intern(r->ctx, &r->label_numbers, &key, sizeof key);
    zc_append_comma(r->ctx, &r->labels);
    zc_append_format(r->ctx, &r->labels,
                     "{\"pass\":%u,\"vnode\":%lld,\"view\":\"%s\",\"number\":%u,\"step\":%zu}",
                     r->pass, zc_json_index(id.place.vnode), VIEWS[id.place.view], id.number,
                     r->step_count);
}

static uint32_t add_fact(recorder *r, const zc_fact *fact) {
    const int64_t key[] = {fact->kind, fact->vertex, fact->formula, fact->value, fact->most};
    const size_t known = r->fact_numbers.keys.count;
    const uint32_t number = zc_intern(r->ctx, &r->fact_numbers, key, sizeof key);
    if (number < known)
        return number;
    r->scratch.count = 0;
    const zc_fact_marks marks = zc_say_fact(r->ctx, &r->scratch, &r->wording, fact);
    zc_append_comma(r->ctx, &r->facts);
    zc_append_format(r->ctx, &r->facts,
                     "{\"vertex\":%lld,\"mate\":%lld,\"block\":%lld,\"badge\":\"%s\",\"text\":",
                     zc_json_index(marks.vertex), zc_json_index(marks.mate),
                     zc_json_index(marks.block), marks.badge);
    zc_append_json_string(r->ctx, &r->facts, r->scratch.data);
    zc_append(r->ctx, &r->facts, "}");
    return number;
}

static void on_step(void *listener, const zc_step *step) {
    static const char *const OUTCOMES[] = {[ZC_STEP_NEW] = "new",
                                           [ZC_STEP_MERGED] = "merged",
                                           [ZC_STEP_PRUNED] = "pruned",
                                           [ZC_STEP_SKIPPED] = "skipped"};
    recorder *r = listener;
    if (r->step_count == r->most_steps)
        zc_fail(r->trial->ctx, ZC_OUT_OF_STEPS, "too many steps");
    if (step->to.number != ZC_NONE && find_label(r, step->to) == ZC_NONE)
        add_label(r, step->to);
    zc_append_comma(r->ctx, &r->steps);
    zc_append_format(r->ctx, &r->steps,
                     "\n{\"pass\":%u,\"from\":%lld,\"with\":%lld,\"to\":%lld,\"vnode\":%lld,"
                     "\"item\":%lld,\"chosen\":%s,\"outcome\":\"%s\",\"why\":\"%s\",\"facts\":[",
                     r->pass, zc_json_index(find_label(r, step->from)),
                     zc_json_index(find_label(r, step->with)),
                     zc_json_index(find_label(r, step->to)), zc_json_index(step->to.place.vnode),
                     zc_json_index(step->item), step->chosen ? "true" : "false",
                     OUTCOMES[step->outcome], zc_fate_text(step->fate));
    for (size_t i = 0; i < step->facts->count; i++) {
        if (zc_goes_without_saying(r->spec, &step->facts->data[i]))
            continue;
        zc_append_comma(r->ctx, &r->steps);
        zc_append_format(r->ctx, &r->steps, "%u", add_fact(r, &step->facts->data[i]));
    }
    zc_append(r->ctx, &r->steps, "]}");
    r->step_count++;
}

static void on_node(void *listener, zc_label_place place, const uint32_t *labels, size_t count,
                    zc_node node) {
    recorder *r = listener;
    for (size_t i = 0; i < count; i++) {
        const uint32_t label = find_label(r, (zc_label_id){place, labels[i]});
        if (label != ZC_NONE)
            ZC_PUSH(r->ctx, r->made, (zc_pair){label, node});
    }
}

static void on_plan(void *listener, const zc_plan *plan) {
    recorder *r = listener;
    r->spec = plan->spec;
    r->wording = zc_spec_wording(r->ctx, &r->explanation->captions, plan->spec);
}

static void on_pass(void *listener, const char *method, const char *reason) {
    (void)reason;
    recorder *r = listener;
    r->pass += r->passes.count > 0;
    r->made.count = 0;
    zc_append_comma(r->ctx, &r->passes);
    zc_append_json_string(r->ctx, &r->passes, method);
}

// Only the last pass that has labels leaves its origins.
static void on_pass_done(void *listener, const zc_diagram *diagram, bool gave_up) {
    recorder *r = listener;
    if (gave_up || r->made.count == 0)
        return;
    zc_node *shown = zc_match_nodes(r->ctx, diagram, r->explanation->diagram);
    r->origins.count = 0;
    for (const zc_pair *made = r->made.data; made < r->made.data + r->made.count; made++) {
        zc_append_comma(r->ctx, &r->origins);
        zc_append_format(r->ctx, &r->origins, "{\"label\":%u,\"node\":%lld}", made->first,
                         zc_json_index(shown[made->second]));
    }
    zc_free(r->ctx, shown);
}

// False if it was given up.
static bool record(zc_context *ctx, recorder *r) {
    const zc_observer observer = {r, on_plan, on_pass, on_pass_done, {r, NULL, on_step, on_node}};
    r->trial = zc_bounded_run_new(ctx);
    zc_compile_bounded(ctx, r->trial, r->explanation->model, &r->explanation->options, &observer);
    const bool complete = r->trial->diagram;
    zc_free(ctx, r->trial);
    return complete;
}

static void write_array(zc_context *ctx, zc_string *json, const char *key, zc_string *entries) {
    zc_append_format(ctx, json, ",\n\"%s\": [%s]", key, entries->count ? entries->data : "");
    zc_free(ctx, entries->data);
}

void zc_write_recording(zc_context *ctx, zc_string *json, const zc_explanation *explanation,
                        size_t most_steps) {
    recorder r = {.ctx = ctx, .explanation = explanation, .most_steps = most_steps};
    const bool complete = most_steps && explanation->has_steps && record(ctx, &r);
    r.origins.count = complete ? r.origins.count : 0;
    zc_append_format(ctx, json, "{\"complete\": %s", complete ? "true" : "false");
    write_array(ctx, json, "passes", &r.passes);
    write_array(ctx, json, "facts", &r.facts);
    write_array(ctx, json, "labels", &r.labels);
    write_array(ctx, json, "steps", &r.steps);
    write_array(ctx, json, "origins", &r.origins);
    zc_append(ctx, json, "}");
    zc_interner_free(ctx, &r.label_numbers);
    zc_interner_free(ctx, &r.fact_numbers);
    zc_free(ctx, r.made.data);
    zc_free(ctx, r.scratch.data);
}
