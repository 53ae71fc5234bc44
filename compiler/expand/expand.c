// The expander's entry points. Each opens with a statement that has no place, to carry the faults
// that belong to no line of the program.
#include "compiler/expand/expander.h"

#include <string.h>

static void open_statement(zc_expander *ex) {
    zc_add_statement(ex, ZC_SYNTAX_PROGRAM, (zc_place){0});
}

static zc_expander *start(zc_context *ctx, const zc_expand_options *options) {
    zc_begin_stage(ctx, "expanding the program", 0);
    zc_program *program = ZC_NEW(ctx, zc_program, 1);
    zc_expander *ex = program->expander = ZC_NEW(ctx, zc_expander, 1);
    program->model.formulas = zc_formulas_new(ctx);
    ex->ctx = ctx;
    ex->program = program;
    ex->options = options ? *options : (zc_expand_options){0};
    ex->step_limit = ZC_STEP_LIMIT;
    ex->registers = zc_arena_adopt(ctx, &ex->arena, zc_rationals(ctx, 2));
    ZC_RESERVE(ctx, ex->stack, 1);
    ZC_RESERVE(ctx, ex->addends, 1);
    ex->params = zc_scope_new(ex, NULL);
    open_statement(ex);
    zc_load_prelude(ex);
    ex->main = ex->prelude;
    ex->statement = ex->statements.data[0];
    return ex;
}

// The stacks may have held millions of values, and the compilation needs the room.
static void shrink_stacks(zc_expander *ex) {
    ex->stack.data = zc_resize(ex->ctx, ex->stack.data, 1, sizeof *ex->stack.data);
    ex->addends.data = zc_resize(ex->ctx, ex->addends.data, 1, sizeof *ex->addends.data);
    ex->stack.capacity = ex->addends.capacity = 1;
}

static zc_program *finish(zc_expander *ex) {
    zc_warn_of_ignored_directions(ex);
    zc_gather_diagnostics(ex, 0);
    shrink_stacks(ex);
    ex->options = (zc_expand_options){0};
    return ex->program;
}

static zc_program *expand(zc_context *ctx, zc_text text, const char *path,
                          const zc_expand_options *options) {
    zc_expander *ex = start(ctx, options);
    ex->main = zc_load_text(ex, &text, path);
    zc_text_free(ctx, &text);
    zc_run_program(ex);
    return finish(ex);
}

zc_program *zc_expand_file(zc_context *ctx, const char *path, const zc_expand_options *options) {
    return expand(ctx, zc_text_load(ctx, path), strcmp(path, "-") == 0 ? NULL : path, options);
}

zc_program *zc_expand_text(zc_context *ctx, const char *name, const char *text,
                           const zc_expand_options *options) {
    return expand(ctx, zc_text_decode(ctx, name, text, strlen(text)), NULL, options);
}

static void load_main_library(zc_expander *ex, void *name) {
    ex->main = zc_load_library(ex, *(const char **)name);
}

zc_program *zc_expand_module(zc_context *ctx, const char *name, const zc_expand_options *options) {
    zc_expander *ex = start(ctx, options);
    if (zc_attempt(ex, load_main_library, (void *)&name))
        zc_run_program(ex);
    return finish(ex);
}

static void adopt_items(zc_expander *ex, void *universe) {
    zc_adopt_items(ex, *(const zc_universe **)universe);
}

zc_program *zc_program_over(zc_context *ctx, const zc_universe *universe) {
    zc_expander *ex = start(ctx, NULL);
    zc_attempt(ex, adopt_items, (void *)&universe);
    return finish(ex);
}

bool zc_expand_term(zc_context *ctx, zc_program *program, const char *name, const char *text,
                    zc_linear_term *term) {
    zc_expander *ex = program->expander;
    if (program->failure)
        return false;
    size_t first = ex->statements.count;
    zc_text decoded = zc_text_decode(ctx, name, text, strlen(text));
    zc_load_term(ex, ex->main, &decoded);
    zc_text_free(ctx, &decoded);
    if (ex->statements.count == first) {
        open_statement(ex);
        zc_complain(ex, ex->statement->place, NULL, "%s is not one expression", name);
    }
    bool expanded = zc_run_term(ex, term);
    zc_gather_diagnostics(ex, first);
    return expanded;
}

zc_formula zc_program_constraint(zc_context *ctx, zc_program *program, const char *name) {
    if (!zc_scope_function(program->expander->main, name, 0))
        return ZC_NONE;
    char *call = zc_format(ctx, "true and %s()", name); // `and` refuses what is no constraint
    zc_linear_term term;
    const bool expanded = zc_expand_term(ctx, program, name, call, &term);
    zc_free(ctx, call);
    if (!expanded)
        return ZC_NONE;
    const zc_formula operand = term.count ? term.operands[0] : ZC_FALSE;
    return mpq_sgn(term.constant) ? zc_not(operand) : operand;
}

typedef struct naming {
    zc_value value;
    zc_name *name;
} naming;

static void name_value(zc_expander *ex, void *argument) {
    const naming *job = argument;
    if (!zc_value_to_name(ex, job->value, job->name))
        zc_abandon(ex);
}

bool zc_program_value(zc_context *ctx, zc_program *program, const char *name, zc_name *value) {
    (void)ctx;
    zc_expander *ex = program->expander;
    const zc_binding *binding = zc_scope_value(ex->main, name);
    if (!binding || !binding->is_ready || binding->builtin)
        return false;
    open_statement(ex);
    return zc_attempt(ex, name_value, &(naming){binding->value, value});
}

void zc_program_free(zc_context *ctx, zc_program *program) {
    if (!program)
        return;
    zc_expander *ex = program->expander;
    for (size_t i = 0; i < ex->scopes.count; i++)
        zc_scope_free(ctx, ex->scopes.data[i]);
    for (size_t i = 0; i < ex->networks.count; i++)
        zc_network_free(ctx, ex->networks.data[i]);
    zc_free_files(ex);
    zc_subgraph_store_free(ctx, &ex->subgraphs);
    zc_items_free(ctx, &ex->items);
    zc_interner_free(ctx, &ex->warned);
    zc_interner_free(ctx, &ex->spellings);
    zc_interner_free(ctx, &ex->compared_at);
    zc_free(ctx, ex->comparisons.data);
    zc_interner_free(ctx, &ex->component_count_keys);
    zc_free(ctx, ex->component_counts.data);
    const void *arrays[] = {ex->modules.data,   ex->scopes.data,       ex->statements.data,
                            ex->locals.data,    ex->requirements.data, ex->stack.data,
                            ex->calls.data,     ex->addends.data,      ex->bounds.data,
                            ex->key.data,       ex->indexes.data,      ex->weights.data,
                            ex->intervals.data, ex->networks.data};
    for (size_t i = 0; i < ZC_LENGTH(arrays); i++)
        zc_free(ctx, arrays[i]);
    zc_arena_free(ctx, &ex->arena);
    zc_formulas_free(ctx, program->model.formulas);
    zc_free(ctx, program->faults.data);
    zc_free(ctx, ex);
    zc_free(ctx, program);
}
