#include "libzc/family.h"

#include "compiler/expand/expand.h"
#include "present/write/names.h"
#include "present/write/output.h"
#include "runtime/plan/ask.h"
#include "runtime/query/count.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 256 };

typedef struct call {
    zc_family *family;
    const char *text; // a program or a path
    const char *const *params;
    size_t item;
} call;

static void add_message(zc_family *family, const char *prefix, const char *message) {
    size_t used = strlen(family->message);
    snprintf(family->message + used, sizeof family->message - used, "%s%s%s", used ? "\n" : "",
             prefix, message);
}

static void note_warning(void *family, const char *message) {
    add_message(family, "warning: ", message);
}

zc_family *zc_family_new(size_t max_memory, unsigned threads) {
    zc_family *family = calloc(1, sizeof *family);
    if (!family)
        return NULL;
    family->ctx = zc_context_new(&(zc_settings){
        .max_memory = max_memory,
        .threads = ZC_MIN(threads, MOST_THREADS),
        .interrupt = &family->cancelled,
        .on_warning = note_warning,
        .listener = family,
    });
    if (family->ctx)
        return family;
    free(family);
    return NULL;
}

void zc_family_free(zc_family *family) {
    if (family)
        zc_context_free(family->ctx);
    free(family);
}

const char *zc_family_message(const zc_family *family) {
    return family->message;
}

void zc_family_cancel(zc_family *family) {
    family->cancelled = 1;
}

zc_status zc_run_call(zc_family *family, void (*work)(zc_context *, void *), void *argument) {
    family->message[0] = '\0';
    zc_failure failure = family->cancelled ? ZC_INTERRUPTED : zc_try(family->ctx, work, argument);
    if (!failure)
        return ZC_OK;
    if (failure == ZC_INTERRUPTED) {
        family->cancelled = 0;
        add_message(family, "", "cancelled");
        return ZC_ERROR_CANCELLED;
    }
    if (*zc_failure_message(family->ctx))
        add_message(family, "", zc_failure_message(family->ctx));
    if (failure == ZC_OUT_OF_MEMORY)
        return ZC_ERROR_MEMORY;
    return failure == ZC_BAD_INPUT ? ZC_ERROR_INPUT : ZC_ERROR_LIMIT;
}

const zc_saved *zc_content_of(const zc_family *family) {
    if (!family->content.diagram)
        zc_fail(family->ctx, ZC_BAD_INPUT, "the family has been neither compiled nor loaded");
    return &family->content;
}

static void require_new(const zc_family *family) {
    if (family->content.diagram)
        zc_fail(family->ctx, ZC_BAD_INPUT, "the family is already compiled or loaded");
}

// The program is kept, since the items' names live in it.
static void compile(zc_context *ctx, void *argument) {
    const call *given = argument;
    require_new(given->family);
    zc_expand_options options = {.definitions = given->params};
    while (given->params && given->params[options.definition_count])
        options.definition_count++;
    zc_program *program = zc_expand_text(ctx, "<program>", given->text, &options);
    if (program->failure) {
        add_message(given->family, "", program->diagnostics);
        zc_fail(ctx, program->failure, "%s", "");
    }
    zc_model *model = &program->model;
    zc_saved content = {.goal = model->goal};
    if (model->goal)
        content.objective = zc_model_weigh(ctx, model, &model->objective);
    zc_report report = {0};
    content.diagram = zc_compile_model(ctx, model, &(zc_compile_options){0}, &report);
    content.universe = model->universe;
    content.width = report.width;
    given->family->content = content;
}

zc_status zc_family_compile(zc_family *family, const char *program, const char *const *params) {
    return zc_run_call(family, compile, &(call){family, .text = program, .params = params});
}

static void load(zc_context *ctx, void *argument) {
    const call *given = argument;
    require_new(given->family);
    given->family->content = *zc_zcd_load(ctx, given->text);
}

zc_status zc_family_load(zc_family *family, const char *path) {
    return zc_run_call(family, load, &(call){family, .text = path});
}

static void save(zc_context *ctx, void *argument) {
    const call *given = argument;
    const zc_saved *content = zc_content_of(given->family);
    // To the library, "-" is a file like any other.
    zc_output output = zc_output_open(ctx, strcmp(given->text, "-") == 0 ? "./-" : given->text);
    zc_zcd_write(ctx, content, output.stream, given->text);
    zc_output_commit(ctx, output);
}

zc_status zc_family_save(zc_family *family, const char *path) {
    return zc_run_call(family, save, &(call){family, .text = path});
}

static void hand_out(zc_family *family, char *answer) {
    zc_free(family->ctx, family->answer);
    family->answer = answer;
}

static void count_solutions(zc_context *ctx, void *family) {
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, zc_content_of(family)->diagram, count);
    hand_out(family, zc_integer_text(ctx, count));
    zc_free(ctx, count);
}

zc_status zc_family_count(zc_family *family, const char **count) {
    zc_status status = zc_run_call(family, count_solutions, family);
    *count = status == ZC_OK ? family->answer : NULL;
    return status;
}

size_t zc_family_item_count(const zc_family *family) {
    return family->content.universe.named_count;
}

static void name_item(zc_context *ctx, void *argument) {
    const call *given = argument;
    const zc_universe *universe = &zc_content_of(given->family)->universe;
    if (given->item >= universe->named_count)
        zc_fail(ctx, ZC_BAD_INPUT, "there is no item %zu among %u", given->item,
                universe->named_count);
    zc_string name = {0};
    zc_append_item(ctx, &name, universe, (uint32_t)given->item, ZC_AS_JSON);
    hand_out(given->family, name.data);
}

zc_status zc_family_item_name(zc_family *family, size_t item, const char **json) {
    zc_status status = zc_run_call(family, name_item, &(call){family, .item = item});
    *json = status == ZC_OK ? family->answer : NULL;
    return status;
}
