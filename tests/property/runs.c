// Compiles variants as `zc` would, and notes the command line that does the same.
#include "present/explain/stages.h"
#include "runtime/plan/plan.h"
#include "runtime/query/count.h"
#include "tests/property/round.h"

#include <stdlib.h>
#include <string.h>

#define VTREE_FILE "given.vtree"

enum { SMALL_MEMORY = 1 << 30 };

_Noreturn void fail(trial *t, const char *fault, const char *detail) {
    (void)snprintf(t->record->fault, sizeof t->record->fault, "%s", fault);
    (void)snprintf(t->record->detail, sizeof t->record->detail, "%s", detail);
    _Exit(EXIT_FAILURE);
}

variant random_variant(trial *t) {
    tape *choices = &t->record->tapes[OPTIONS_TAPE];
    const zc_vtree_kind kinds[] = {
        ZC_VTREE_INPUT, ZC_VTREE_BALANCED, ZC_VTREE_GIVEN,  ZC_VTREE_GIVEN, ZC_VTREE_GIVEN,
        ZC_VTREE_BFS,   ZC_VTREE_LINEAR,   ZC_VTREE_BRANCH, ZC_VTREE_TREE,  ZC_VTREE_AUTO};
    variant v = {.threads = 1};
    v.options.vtree_kind = kinds[choose(choices, ZC_LENGTH(kinds))];
    v.options.vtree = v.options.vtree_kind == ZC_VTREE_GIVEN ? t->vtree : NULL;
    v.options.form = one_in(choices, 3) ? ZC_FORM_DNNF : ZC_FORM_ZSDD;
    v.options.canonical = one_in(choices, 4) && v.options.form == ZC_FORM_ZSDD;
    v.options.no_lookahead = one_in(choices, 2);
    v.options.no_subsetting = one_in(choices, 3);
    const zc_goal goals[] = {ZC_NO_GOAL, ZC_NO_GOAL, ZC_NO_GOAL, ZC_MINIMIZE, ZC_MAXIMIZE};
    v.goal = goals[choose(choices, ZC_LENGTH(goals))];
    v.question = one_in(choices, 2) ? ZC_ASK_FAMILY : ZC_ASK_DIAGRAM;
    return v;
}

static const char *program_text(trial *t, zc_goal goal) {
    const problem *p = &t->problem;
    const char *text = p->definitions;
    for (uint32_t i = 0; i < p->count; i++)
        text = append(t->ctx, text, "; require ", p->required[i]->text);
    if (p->keeping != ZC_KEEP_ALL)
        text =
            append(t->ctx, text, "; keep ", p->keeping == ZC_KEEP_MINIMAL ? "minimal" : "maximal");
    if (goal == ZC_NO_GOAL)
        return text;
    return append(t->ctx, text, goal == ZC_MINIMIZE ? "; minimize " : "; maximize ",
                  p->objective.text);
}

static void note_command(trial *t, const char *command, variant v, const char *text) {
    const char *const vtrees[] = {
        [ZC_VTREE_AUTO] = "auto",         [ZC_VTREE_BRANCH] = "branch",  [ZC_VTREE_TREE] = "tree",
        [ZC_VTREE_LINEAR] = "linear",     [ZC_VTREE_BFS] = "bfs",        [ZC_VTREE_INPUT] = "input",
        [ZC_VTREE_BALANCED] = "balanced", [ZC_VTREE_GIVEN] = VTREE_FILE,
    };
    (void)snprintf(
        t->record->command, sizeof t->record->command,
        "zc %s --threads %u --vtree %s%s%s%s%s -e '%s'", command, v.threads,
        vtrees[v.options.vtree_kind], v.options.form == ZC_FORM_DNNF ? " --form dnnf" : "",
        v.options.canonical ? " --canonical" : "", v.options.no_lookahead ? " --no-lookahead" : "",
        v.options.no_subsetting ? " --no-subsetting" : "", text);
}

static void ignore_step(void *listener, const zc_step *step) {
    (void)listener;
    (void)step;
}

static void ignore_node(void *listener, zc_label_place place, const uint32_t *labels, size_t count,
                        zc_node node) {
    (void)listener, (void)place, (void)labels, (void)count, (void)node;
}

static void ignore_pass(void *listener, const zc_diagram *diagram, bool gave_up) {
    (void)listener, (void)diagram, (void)gave_up;
}

typedef struct job {
    const char *text;
    zc_compile_options options;
    const zc_observer *observer;
    zc_question question;
    outcome *result;
} job;

static void do_job(zc_context *ctx, void *argument) {
    const job *j = argument;
    outcome *result = j->result;
    result->program = zc_expand_text(ctx, "<command line>", j->text, NULL);
    if (result->program->failure)
        zc_fail(ctx, ZC_BAD_INPUT, "%s", result->program->diagnostics);
    zc_model *model = &result->program->model;
    result->count = zc_integers(ctx, 1);
    if (j->question == ZC_ASK_COUNT) {
        zc_count_model(ctx, model, &j->options, NULL, result->count);
        return;
    }
    result->saved.goal = model->goal;
    if (model->goal != ZC_NO_GOAL)
        result->saved.objective = zc_model_weigh(ctx, model, &model->objective);
    zc_plan *plan = zc_make_plan(ctx, model, j->question, &j->options);
    result->saved.diagram = zc_run_plan(ctx, plan, j->observer).diagram;
    zc_plan_free(ctx, plan);
    result->saved.universe = model->universe;
    zc_diagram_count(ctx, result->saved.diagram, result->count);
}

// Each value of an objective's remainder may get an indicator, and each of those doubles the
// states.
static bool may_be_too_large(const trial *t, variant v) {
    return t->record->medium || (v.goal != ZC_NO_GOAL && t->problem.objective.modulus);
}

static bool run(trial *t, const char *command, variant v, const char *text, outcome *result) {
    note_command(t, command, v, text);
    zc_observer observer = {.on_pass_done = ignore_pass,
                            .trace = {.on_step = ignore_step, .on_node = ignore_node}};
    zc_settings settings = {.threads = v.threads,
                            .max_memory =
                                may_be_too_large(t, v) ? t->record->medium_memory : SMALL_MEMORY};
    *result = (outcome){.ctx = zc_context_new(&settings)};
    zc_failure failure =
        zc_try(result->ctx, do_job,
               &(job){text, v.options, v.watched ? &observer : NULL, v.question, result});
    if (failure == ZC_OUT_OF_MEMORY && may_be_too_large(t, v)) {
        t->record->too_large++;
        zc_context_free(result->ctx);
        return false;
    }
    if (failure)
        fail(t, "it does not compile", zc_failure_message(result->ctx));
    t->record->compiled++;
    return true;
}

bool compile_variant(trial *t, variant v, outcome *result) {
    const char *command = v.watched                      ? "explain -o page.html"
                          : v.question == ZC_ASK_DIAGRAM ? "stats"
                                                         : "list";
    return run(t, command, v, program_text(t, v.goal), result);
}

bool count_variant(trial *t, variant v, outcome *result) {
    v.question = ZC_ASK_COUNT;
    v.goal = ZC_NO_GOAL;
    return run(t, "count", v, program_text(t, ZC_NO_GOAL), result);
}

uint64_t explained_size(trial *t, variant v) {
    const zc_model *model = expand_for(t, "explain");
    note_command(t, "explain", v, program_text(t, ZC_NO_GOAL));
    return zc_diagram_size(zc_explain(t->ctx, model, ZC_ASK_DIAGRAM, &v.options, NULL)->diagram);
}

static zc_model *expand(trial *t, const char *command, zc_goal goal) {
    const char *text = program_text(t, goal);
    (void)snprintf(t->record->command, sizeof t->record->command, "zc %s -e '%s'", command, text);
    return &zc_expand_text(t->ctx, "<command line>", text, NULL)->model;
}

const zc_model *expand_for(trial *t, const char *command) {
    return expand(t, command, ZC_NO_GOAL);
}

zc_model *expand_with_goal(trial *t, zc_goal goal) {
    return expand(t, "list", goal);
}

void release(trial *t, outcome *result) {
    zc_context *ctx = result->ctx;
    if (result->saved.diagram)
        zc_diagram_free(ctx, result->saved.diagram);
    zc_program_free(ctx, result->program);
    zc_free(ctx, result->count);
    // The objective's weights belong to the context.
    if (result->saved.goal == ZC_NO_GOAL && zc_memory_used(ctx) != 0)
        fail(t, "memory is left in use", zc_format(t->ctx, "%zu bytes", zc_memory_used(ctx)));
    zc_context_free(ctx);
}

static FILE *create(trial *t, const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file)
        fail(t, "a file cannot be written", path);
    return file;
}

static void save(trial *t, const zc_saved *saved, const char *path) {
    FILE *file = create(t, path);
    zc_zcd_write(t->ctx, saved, file, path);
    (void)fclose(file);
}

const zc_saved *save_and_load(trial *t, const zc_saved *saved) {
    save(t, saved, "saved.zcd");
    return zc_zcd_load(t->ctx, "saved.zcd");
}

static void note_file(trial *t, const char *command) {
    char *files = t->record->files;
    size_t used = strlen(files);
    (void)snprintf(files + used, sizeof t->record->files - used, "%s\n", command);
}

static void note_vtree(trial *t) {
    const char *lines = zc_format(t->ctx, "vtree %u", t->vtree->vnode_count);
    for (uint32_t v = 0; v < t->vtree->vnode_count; v++) {
        const zc_vnode *vnode = &t->vtree->vnodes[v];
        lines = append(t->ctx, lines, "\\n",
                       zc_is_leaf(t->vtree, v)
                           ? zc_format(t->ctx, "L %u %u", v, vnode->item + 1)
                           : zc_format(t->ctx, "I %u %u %u", v, vnode->left, vnode->right));
    }
    note_file(t, zc_format(t->ctx, "printf '%s\\n' > " VTREE_FILE, lines));
}

static void write_member(trial *t, uint32_t index) {
    const char *path = zc_format(t->ctx, "%u.zcd", index);
    variant v = random_variant(t);
    v.options.vtree_kind = ZC_VTREE_GIVEN;
    v.options.vtree = t->vtree;
    v.question = ZC_ASK_DIAGRAM;
    v.goal = ZC_NO_GOAL;
    outcome saved;
    run(t, zc_format(t->ctx, "compile -o %s", path), v, t->problem.members[index].statements,
        &saved);
    save(t, &saved.saved, path);
    release(t, &saved);
    note_file(t, t->record->command);
}

void write_files(trial *t) {
    const char *gml = t->problem.world->gml;
    if (gml) {
        FILE *file = create(t, GRAPH_FILE);
        (void)fputs(gml, file);
        (void)fclose(file);
        note_file(t, zc_format(t->ctx, "echo '%s' > " GRAPH_FILE, gml));
    }
    note_vtree(t);
    for (uint32_t i = 0; i < t->problem.member_count; i++)
        write_member(t, i);
}
