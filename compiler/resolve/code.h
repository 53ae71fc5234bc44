// A program once its names are resolved: one list of statements, those of imported modules
// included, whose expressions refer to slots and definitions directly.
#ifndef ZC_RESOLVE_CODE_H
#define ZC_RESOLVE_CODE_H

#include "compiler/read/text/text.h"
#include "compiler/values/value.h"
#include "lang/syntax.h"

// It has the parts of its syntax, except that a call's name, a field's name and parentheses are
// gone. Every literal has the kind ZC_SYNTAX_NUMBER.
typedef struct zc_expression {
    zc_syntax_kind kind;
    zc_operator joiner;
    uint32_t count;
    struct zc_expression *parts;
    zc_place place;
    union {
        zc_value literal;
        const char *field;
        struct {                        // of a name or a call
            struct zc_binding *binding; // NULL for a local name
            uint32_t slot;              // of a local name, in its frame
        };
    };
} zc_expression;

// What a name at the top of a module stands for. Functions and values do not hide one another.
typedef struct zc_binding {
    const char *name;
    zc_place place; // of a param
    bool is_function;
    bool is_ready; // false until its statement has run, and for good if that is faulty
    zc_value value;

    uint32_t least_arguments, most_arguments;
    const struct zc_builtin *builtin; // or NULL
    zc_expression parameters, body;
    uint32_t frame_size;
} zc_binding;

typedef struct zc_statement {
    zc_syntax_kind kind;
    zc_place place;
    zc_place imported_at;  // the user's import that brought it, if it is the library's
    zc_expression pattern; // of a param, a let or variables
    zc_keeping keeping;    // of a keep
    zc_expression *value;  // NULL where there is none
    uint32_t frame_size;
    bool has_run, is_faulty;
    const char *diagnostics; // or NULL
} zc_statement;

typedef struct zc_scope_entry {
    zc_binding *binding;
    uint32_t older; // the entry before it with the same name, or ZC_NONE
} zc_scope_entry;

// The names of one module.
typedef struct zc_scope {
    struct zc_scope *outer;
    zc_interner names;
    zc_indexes newest; // for each name, an entry
    ZC_ARRAY(zc_scope_entry) entries;
    bool is_incomplete; // an import failed, so a name that is unknown may be no further fault
} zc_scope;

// ---- scope.c ----

zc_scope *zc_scope_new(zc_expander *ex, zc_scope *outer);
void zc_scope_free(zc_context *ctx, zc_scope *scope);
void zc_scope_add(zc_expander *ex, zc_scope *scope, zc_binding *binding);
zc_binding *zc_scope_define(zc_expander *ex, zc_scope *scope, const char *name);

// The newest value, or function that takes so many arguments (any, for ZC_NONE); or NULL.
zc_binding *zc_scope_value(const zc_scope *scope, const char *name);
zc_binding *zc_scope_function(const zc_scope *scope, const char *name, uint32_t arguments);

// ---- resolve.c ----

// Fills in the current statement from its syntax, and adds the names that it defines to the scope.
void zc_resolve_statement(zc_expander *ex, zc_scope *scope, const zc_syntax *syntax);

// ---- modules.c ----

// Sets up the built-in names and the prelude.
void zc_load_prelude(zc_expander *ex);

// Adds a module's statements to the expander's, and returns its names. `path` may be NULL.
zc_scope *zc_load_text(zc_expander *ex, const zc_text *text, const char *path);
zc_scope *zc_load_library(zc_expander *ex, const char *name);

// Adds one statement for an expression that stands alone.
void zc_load_term(zc_expander *ex, zc_scope *scope, const zc_text *text);

#endif
