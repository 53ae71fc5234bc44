// Loads modules: parses each once, resolves its statements, and puts those of an imported module
// where the import stands. A module sees the prelude and its own imports, and no other names.
#include "compiler/builtins/builtins.h"

#include "lang/suggest.h"
#include "stdlib/modules.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct loading {
    zc_scope *scope;
    const zc_syntax *syntax;
} loading;

static const char *copy_of(zc_expander *ex, const char *text) {
    return text ? zc_arena_text(ex->ctx, &ex->arena, text, strlen(text)) : NULL;
}

static zc_module *add_module(zc_expander *ex, zc_source source, const char *identity) {
    zc_module *module = ZC_MAKE(ex, zc_module, 1);
    *module = (zc_module){source, (uint32_t)ex->modules.count + 1, identity, NULL, false};
    ZC_PUSH(ex->ctx, ex->modules, module);
    return module;
}

static zc_module *known_module(const zc_expander *ex, const char *identity) {
    for (size_t i = 0; identity && i < ex->modules.count; i++)
        if (ex->modules.data[i]->identity && !strcmp(ex->modules.data[i]->identity, identity))
            return ex->modules.data[i];
    return NULL;
}

static const char *identity_of(zc_expander *ex, const char *path) {
    char resolved[PATH_MAX];
    return path && realpath(path, resolved) ? copy_of(ex, resolved) : NULL;
}

static zc_module *text_module(zc_expander *ex, const zc_text *text, const char *path) {
    if (text->length >= UINT32_MAX)
        zc_fail(ex->ctx, ZC_OVER_LIMIT, "a program is longer than the limit of 4 GB");
    zc_source source = {copy_of(ex, text->name), copy_of(ex, text->data), copy_of(ex, path), false};
    return add_module(ex, source, identity_of(ex, path));
}

static zc_module *file_module(zc_expander *ex, const char *path) {
    zc_module *module = known_module(ex, identity_of(ex, path));
    if (module)
        return module;
    zc_text text = zc_text_from_file(ex, path);
    module = text_module(ex, &text, path);
    zc_text_free(ex->ctx, &text);
    return module;
}

static zc_module *library_module(zc_expander *ex, const char *name) {
    zc_module *module = known_module(ex, name);
    zc_suggestion suggestion = {.wanted = name};
    for (const zc_library_module *entry = zc_library_modules; !module && entry->name; entry++) {
        zc_suggest(&suggestion, entry->name);
        if (strcmp(entry->name, name) != 0)
            continue;
        zc_source source = {ZC_WORDS(ex, "<stdlib>/%s.zc", name), (const char *)entry->text, NULL,
                            true};
        module = add_module(ex, source, entry->name);
    }
    if (module)
        return module;
    ZC_FAULT(ex,
             suggestion.best ? ZC_WORDS(ex, "did you mean '%s'?", suggestion.best)
                             : ZC_WORDS(ex, "for a file, write import \"%s.zc\"", name),
             "the standard library has no module '%s'", name);
}

static zc_scope *load(zc_expander *ex, zc_module *module);

static void import(zc_expander *ex, zc_scope *scope, const zc_syntax *name) {
    bool was_incomplete = scope->is_incomplete;
    scope->is_incomplete = true;
    ex->place = name->place;
    zc_value path = zc_string_value(name->text);
    path.count = ((const zc_module *)name->place.source)->number;
    zc_module *module = name->kind == ZC_SYNTAX_NAME ? library_module(ex, name->text)
                                                     : file_module(ex, zc_path_of(ex, path));
    if (module->is_loading)
        ZC_FAULT(ex, NULL, "'%s' imports itself, directly or through other files", name->text);
    if (ex->import_depth == ZC_NESTING_LIMIT)
        zc_past_limit(ex, "imports nest deeper than the limit of %d", ZC_NESTING_LIMIT);

    zc_statement *statement = ex->statement;
    zc_place outer_import = ex->imported_at;
    if (module->source.in_library && !outer_import.source)
        ex->imported_at = name->place;
    ex->import_depth++;
    const zc_scope *names = load(ex, module);
    ex->import_depth--;
    ex->imported_at = outer_import;
    ex->statement = statement;
    for (size_t i = 0; i < names->entries.count; i++)
        zc_scope_add(ex, scope, names->entries.data[i].binding);
    scope->is_incomplete = was_incomplete || names->is_incomplete;
}

// The name that the statement would have defined exists, so that its uses are no further errors.
static void report_syntax_fault(zc_expander *ex, zc_scope *scope, const zc_syntax *syntax) {
    const zc_syntax_fault *fault = syntax->fault;
    if (syntax->kind == ZC_SYNTAX_IMPORT)
        scope->is_incomplete = true;
    bool may_declare = syntax->first && syntax->kind == ZC_SYNTAX_CHOOSE &&
                       !zc_scope_value(scope, syntax->first->text);
    if (may_declare ||
        (syntax->first && syntax->kind >= ZC_SYNTAX_PARAM && syntax->kind <= ZC_SYNTAX_DEF)) {
        zc_binding *binding = zc_scope_define(ex, scope, syntax->first->text);
        binding->is_function = syntax->kind == ZC_SYNTAX_DEF;
        binding->most_arguments = ZC_NONE;
        ex->statement->pattern.binding = binding;
    }
    if (fault->over_limit)
        zc_past_limit(ex, "%s", fault->message);
    ZC_FAULT(ex, fault->hint, "%s", fault->message);
}

static void load_statement(zc_expander *ex, void *argument) {
    const loading *job = argument;
    if (job->syntax->fault)
        report_syntax_fault(ex, job->scope, job->syntax);
    else if (job->syntax->kind == ZC_SYNTAX_IMPORT)
        import(ex, job->scope, job->syntax->first);
    else
        zc_resolve_statement(ex, job->scope, job->syntax);
}

static void load_statements(zc_expander *ex, zc_scope *scope, const zc_syntax *program) {
    for (const zc_syntax *syntax = program->first; syntax; syntax = syntax->next) {
        zc_add_statement(ex, syntax->kind, syntax->place);
        zc_attempt(ex, load_statement, &(loading){scope, syntax});
    }
}

static zc_scope *load(zc_expander *ex, zc_module *module) {
    if (!module->scope) {
        module->scope = zc_scope_new(ex, ex->prelude);
        module->is_loading = true;
        load_statements(ex, module->scope, zc_parse_program(ex->ctx, &ex->arena, &module->source));
        module->is_loading = false;
    }
    return module->scope;
}

static void define_builtins(zc_expander *ex, zc_scope *scope, const zc_builtin *table) {
    for (; table->name; table++) {
        zc_binding *binding = zc_scope_define(ex, scope, table->name);
        binding->builtin = table;
        binding->is_ready = true;
        binding->is_function = table->form != ZC_BARE_NAME;
        binding->least_arguments = table->least_arguments;
        binding->most_arguments = table->form == ZC_GATHERS ? ZC_NONE : table->most_arguments;
    }
}

void zc_load_prelude(zc_expander *ex) {
    ex->prelude = zc_scope_new(ex, NULL);
    define_builtins(ex, ex->prelude, zc_value_builtins);
    define_builtins(ex, ex->prelude, zc_graph_builtins);
    define_builtins(ex, ex->prelude, zc_constraint_builtins);
    define_builtins(ex, ex->prelude, zc_subgraph_builtins);
    ex->prelude = zc_load_library(ex, "prelude");
}

zc_scope *zc_load_text(zc_expander *ex, const zc_text *text, const char *path) {
    return load(ex, text_module(ex, text, path));
}

zc_scope *zc_load_library(zc_expander *ex, const char *name) {
    return load(ex, library_module(ex, name));
}

void zc_load_term(zc_expander *ex, zc_scope *scope, const zc_text *text) {
    const zc_module *module = text_module(ex, text, NULL);
    load_statements(ex, scope, zc_parse_term(ex->ctx, &ex->arena, &module->source));
}
