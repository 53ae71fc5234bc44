// Fills a family, from a program, a saved diagram or other families; and saves it.
#include "libzc/family.h"

#include "driver/algebra.h"
#include "driver/words.h"
#include "present/write/output.h"

#include <stdlib.h>
#include <string.h>

typedef struct filling {
    zc_family *family;
    const char *text; // a program, a path, an operation, or bytes
    size_t size;
    const char *const *definitions;
    bool builds;
    const zc_family *a, *b;
} filling;

static bool is_filled(const zc_family *family) {
    return family->program || family->content.diagram;
}

void zc_require_new(const zc_family *family) {
    if (is_filled(family))
        zc_fail(family->ctx, ZC_BAD_INPUT, "the family is already compiled or loaded");
}

void zc_require_filled(const zc_family *family) {
    if (!is_filled(family))
        zc_fail(family->ctx, ZC_BAD_INPUT, "the family has been neither compiled nor loaded");
}

static zc_program *expand(zc_context *ctx, const zc_inputs *inputs) {
    const zc_expand_options options = {
        .definitions = inputs->definitions.data,
        .definition_count = inputs->definitions.count,
        .params = inputs->params.data,
        .param_count = inputs->params.count,
        .graph = inputs->graph,
        .graph_path = inputs->graph_path,
        .graph_format = inputs->graph_format,
        .directed = inputs->directed,
    };
    return inputs->is_file ? zc_expand_file(ctx, inputs->program, &options)
                           : zc_expand_text(ctx, "<program>", inputs->program, &options);
}

// `program` may be NULL.
static zc_problem *new_problem(zc_context *ctx, const zc_inputs *inputs, zc_program *program) {
    if (inputs->options.canonical && inputs->options.form == ZC_FORM_DNNF)
        zc_fail(ctx, ZC_BAD_INPUT, "only a ZSDD has a canonical form");
    zc_problem *problem = ZC_NEW(ctx, zc_problem, 1);
    problem->options = inputs->options;
    problem->has_build_options = inputs->has_build_options;
    problem->term_name = "<term>";
    problem->show_faults = zc_note_faults;
    if (program)
        zc_problem_take_program(ctx, problem, program, inputs->vtree);
    return problem;
}

static bool have_same_items(zc_context *ctx, const zc_universe *a, const zc_universe *b) {
    uint32_t *item_for = ZC_NEW(ctx, uint32_t, b->item_count);
    bool same = !zc_match_items(ctx, a, "", b, "", item_for);
    for (uint32_t item = 0; same && item < b->named_count; item++)
        same = item_for[item] == item;
    zc_free(ctx, item_for);
    return same;
}

// Its warnings were given the first time.
static zc_program *expand_again(zc_family *family) {
    family->is_muted = true;
    zc_program *program = expand(family->ctx, &family->inputs);
    family->is_muted = false;
    if (!program->failure &&
        !have_same_items(family->ctx, &family->content.universe, &program->model.universe))
        zc_fail(family->ctx, ZC_BAD_INPUT, "a file that the program reads has changed its items");
    return program;
}

zc_problem *zc_problem_of_program(zc_family *family) {
    zc_program *program = family->program_is_unused ? family->program : expand_again(family);
    family->program_is_unused = false;
    return new_problem(family->ctx, &family->inputs, program);
}

zc_problem *zc_problem_of_family(zc_family *family) {
    zc_require_filled(family);
    if (!family->content.diagram)
        return zc_problem_of_program(family);
    zc_problem *problem = new_problem(family->ctx, &family->inputs, NULL);
    problem->family = family->content;
    problem->report.width = family->content.width;
    return problem;
}

void zc_protect_diagram(zc_context *ctx, zc_saved *content) {
    if (content->diagram && content->universe.item_count > content->universe.named_count)
        content->diagram = zc_diagram_copy(ctx, content->diagram);
}

static void define(zc_context *ctx, void *argument) {
    const filling *given = argument;
    zc_family *family = given->family;
    zc_require_new(family);
    zc_inputs inputs = family->inputs;
    inputs.program = zc_copy(ctx, given->text, strlen(given->text) + 1, 1);
    for (const char *const *entry = given->definitions; entry && *entry; entry++)
        ZC_PUSH(ctx, inputs.definitions, zc_format(ctx, "%s", *entry));
    zc_problem *problem = new_problem(ctx, &inputs, expand(ctx, &inputs));
    if (given->builds)
        zc_problem_diagram(ctx, problem, ZC_FOR_COMPILE);
    family->inputs = inputs;
    family->program = problem->program;
    family->program_is_unused = !given->builds;
    family->content = problem->family;
}

zc_status zc_family_define(zc_family *family, const char *program) {
    return zc_run_call(family, define, &(filling){family, .text = program});
}

zc_status zc_family_compile(zc_family *family, const char *program, const char *const *params) {
    filling given = {family, .text = program, .definitions = params, .builds = true};
    return zc_run_call(family, define, &given);
}

static void build(zc_context *ctx, void *argument) {
    zc_family *family = argument;
    zc_require_filled(family);
    if (family->content.diagram)
        return;
    zc_problem *problem = zc_problem_of_program(family);
    zc_problem_diagram(ctx, problem, ZC_FOR_COMPILE);
    family->program = problem->program;
    family->content = problem->family;
}

zc_status zc_family_build(zc_family *family) {
    return zc_run_call(family, build, family);
}

static void load(zc_context *ctx, void *argument) {
    const filling *given = argument;
    zc_require_new(given->family);
    given->family->content = *zc_zcd_load(ctx, given->text);
}

zc_status zc_family_load(zc_family *family, const char *path) {
    return zc_run_call(family, load, &(filling){family, .text = path});
}

static void decode(zc_context *ctx, void *argument) {
    const filling *given = argument;
    zc_require_new(given->family);
    given->family->content = *zc_zcd_decode(ctx, given->text, given->size, "<bytes>");
}

zc_status zc_family_decode(zc_family *family, const void *bytes, size_t size) {
    return zc_run_call(family, decode, &(filling){family, .text = bytes, .size = size});
}

static void save(zc_context *ctx, void *argument) {
    const filling *given = argument;
    // To the library, "-" is a file like any other.
    zc_output output = zc_output_open(ctx, strcmp(given->text, "-") == 0 ? "./-" : given->text);
    zc_zcd_write(ctx, &given->family->content, output.stream, given->text);
    zc_output_commit(ctx, output);
}

zc_status zc_family_save(zc_family *family, const char *path) {
    const zc_status status = zc_family_build(family);
    return status ? status : zc_run_query(family, save, &(filling){family, .text = path});
}

static void close_memory_file(void *block, size_t bytes) {
    (void)bytes;
    const zc_memory_file *file = block;
    fclose(file->stream);
    free(file->bytes);
}

// Takes over the diagram, and copies all else, by saving that and loading it.
static zc_saved independent_copy(zc_context *ctx, zc_saved shared) {
    zc_diagram *diagram = shared.diagram;
    shared.diagram = zc_diagram_new(ctx, diagram->vtree, diagram->form);
    zc_memory_file *file = ZC_NEW(ctx, zc_memory_file, 1);
    file->stream = open_memstream(&file->bytes, &file->size);
    if (!file->stream)
        zc_fail(ctx, ZC_OUT_OF_MEMORY, "the system has no more memory to give");
    zc_on_free(file, close_memory_file);
    zc_zcd_write(ctx, &shared, file->stream, "<bytes>");
    zc_saved copy = *zc_zcd_decode(ctx, file->bytes, file->size, "<bytes>");
    zc_replace_diagram(ctx, &copy, diagram);
    zc_diagram_free(ctx, shared.diagram);
    zc_free(ctx, file);
    return copy;
}

static void apply(zc_context *ctx, void *argument) {
    const filling *given = argument;
    zc_require_new(given->family);
    const zc_operation operation = zc_choose(ctx, "the operation", given->text, zc_operation_words);
    if (!given->a || zc_is_unary(operation) != !given->b)
        zc_fail(ctx, ZC_BAD_INPUT, "%s takes %s", given->text,
                zc_is_unary(operation) ? "one family" : "two families");
    if (!given->a->content.diagram || (given->b && !given->b->content.diagram))
        zc_fail(ctx, ZC_BAD_INPUT, "the operands of %s must be built first", given->text);
    zc_saved a = given->a->content;
    zc_saved b = given->b ? given->b->content : (zc_saved){0};
    zc_protect_diagram(ctx, &a);
    if (given->b)
        b.diagram = zc_diagram_copy(ctx, b.diagram);
    const zc_saved result = zc_apply_to_families(ctx, operation, &a, "the first family",
                                                 given->b ? &b : NULL, "the second");
    if (a.diagram != given->a->content.diagram)
        zc_diagram_free(ctx, a.diagram);
    if (given->b)
        zc_diagram_free(ctx, b.diagram);
    given->family->content = independent_copy(ctx, result);
}

zc_status zc_family_apply(zc_family *family, const char *operation, const zc_family *a,
                          const zc_family *b) {
    return zc_run_call(family, apply, &(filling){family, .text = operation, .a = a, .b = b});
}
