// From a program's text to its model.
//
// A fault in the program, or in a file that it reads, does not leave through zc_fail: it is
// described in the program's `diagnostics`. Only running out of memory or time, an interrupt, and
// a main file that cannot be read do. Warnings go to zc_warn.
#ifndef ZC_EXPAND_EXPAND_H
#define ZC_EXPAND_EXPAND_H

#include "compiler/read/boards/board.h"
#include "compiler/read/graphs/graph_file.h"
#include "lang/source.h"
#include "runtime/model/model.h"

typedef struct zc_param {
    const char *name;
    zc_name value;
} zc_param;

// All zero is the default.
typedef struct zc_expand_options {
    const char *const *definitions; // each "name=value", as after -D; the last for a name wins
    size_t definition_count;
    const zc_param *params; // these outrank the definitions, and must outlive the program
    size_t param_count;
    const zc_graph_file *graph; // supplies or replaces the graph, and must outlive the program
    const char *graph_path;     // the same from a file
    zc_graph_format graph_format;
    bool directed; // as if directed(...) stood around the graph, and around each file that is read
    const char *board_param; // the param that stands for `board`, which must outlive the program
    const zc_board *board;
} zc_expand_options;

// An error, at the user's own line even if it arose in the standard library.
typedef struct zc_fault {
    zc_place place;
    const char *message;
} zc_fault;

typedef struct zc_program {
    zc_failure failure;        // ZC_NO_FAILURE, ZC_BAD_INPUT or ZC_OVER_LIMIT
    const char *diagnostics;   // whole lines with "error:" in them, safe for a terminal; or ""
    zc_model model;            // unless there is a failure; all of it lives as long as the program
    ZC_ARRAY(zc_fault) faults; // the errors of `diagnostics`, in the order found
    // For each edge of the universe's graph, its number in the program's; NULL if they are the
    // same.
    const uint32_t *edge_origins;
    const zc_board *board; // that its param took, as board() checked it; or NULL
    struct zc_expander *expander;
} zc_program;

// `path` may be "-". In all of these, `options` may be NULL.
zc_program *zc_expand_file(zc_context *ctx, const char *path, const zc_expand_options *options);

// `name` is for messages, such as "<command line>". Paths are relative to the working directory.
zc_program *zc_expand_text(zc_context *ctx, const char *name, const char *text,
                           const zc_expand_options *options);

// Runs a module of the standard library as the main program.
zc_program *zc_expand_module(zc_context *ctx, const char *name, const zc_expand_options *options);

// A program with no constraint over the items of a saved diagram, as a scope for zc_expand_term.
// The universe must outlive it. Its items have weights, but no other attributes.
zc_program *zc_program_over(zc_context *ctx, const zc_universe *universe);

// Expands a linear term, which may use all the program's names, into the program's formulas.
// On a fault it sets `failure` and `diagnostics`, and returns false.
bool zc_expand_term(zc_context *ctx, zc_program *program, const char *name, const char *text,
                    zc_linear_term *term);

// The constraint that the program's function `name()` gives; ZC_NONE if it has no such function.
// A fault is as for zc_expand_term.
zc_formula zc_program_constraint(zc_context *ctx, zc_program *program, const char *name);

// Gives the value of one of the program's params or `let` names. Returns false if there is none,
// or if it holds more than numbers, strings, booleans, edges, tuples and lists (given as tuples).
bool zc_program_value(zc_context *ctx, zc_program *program, const char *name, zc_name *value);

// `program` may be NULL.
void zc_program_free(zc_context *ctx, zc_program *program);

#endif
