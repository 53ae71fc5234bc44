// What a command works on: a program or a saved diagram, with the options for building it.
#ifndef ZC_CLI_PROBLEM_H
#define ZC_CLI_PROBLEM_H

#include "cli/commands/command.h"
#include "compiler/expand/expand.h"
#include "present/write/output.h"
#include "present/write/solutions.h"
#include "runtime/diagram/zcd/saved.h"
#include "runtime/plan/ask.h"

#define ZC_PROBLEM_USAGE "[FILE.zc | FILE.zcd | -e PROGRAM]"

typedef struct zc_problem {
    const zc_request *request;
    zc_program *program; // NULL for a saved diagram
    zc_compile_options options;
    zc_saved family;  // for a program, it has no diagram and no goal until they are asked for
    zc_report report; // once a program is compiled
    zc_weights by;    // the term of --by, once a count is posed
} zc_problem;

// From the first operand, -e or -g. Fails, after printing any diagnostics, if it is faulty.
zc_problem *zc_problem_open(zc_context *ctx, const zc_request *request);

// The same for a program that was expanded elsewhere.
zc_problem *zc_problem_of(zc_context *ctx, const zc_request *request, zc_program *program);

// What -D, -g, --format and --directed ask for.
zc_expand_options zc_request_expansion(zc_context *ctx, const zc_request *request);

// Prints the program's diagnostics and fails, if it has a fault.
void zc_require_sound(zc_context *ctx, const zc_program *program);

// What a problem is wanted for, in the order of the choices of `explain --for`.
typedef enum zc_purpose {
    ZC_FOR_STATS,
    ZC_FOR_COUNT,
    ZC_FOR_SOLVE,
    ZC_FOR_LIST,
    ZC_FOR_SAMPLE,
    ZC_FOR_PROBABILITY,
    ZC_FOR_MARGINALS,
    ZC_FOR_COMPILE,
} zc_purpose;

// The question that serves the purpose. Where it needs the objective, or the term of --by, this
// weighs that, which may add indicator items to a program's model.
zc_question zc_problem_pose(zc_context *ctx, zc_problem *problem, zc_purpose purpose);

// Poses the question and answers it. Any diagram is the family's from then on.
zc_answer zc_problem_ask(zc_context *ctx, zc_problem *problem, zc_purpose purpose);

// The same for a purpose that needs a diagram.
zc_diagram *zc_problem_diagram(zc_context *ctx, zc_problem *problem, zc_purpose purpose);

// Finds what `zc solve` prints, and sets the `set` and `objective` of `best`. False if there is no
// solution.
bool zc_problem_solve(zc_context *ctx, zc_problem *problem, zc_solutions *best);

// Leaves out a family's indicator items, and with them an objective that needs them.
void zc_drop_indicators(zc_context *ctx, zc_saved *family);

// Opens the file that a diagram is to be saved in.
zc_output zc_open_saved_output(zc_context *ctx, const char *path);

// Whether a file is meant as a .zcd, by its content or its name.
bool zc_holds_saved(const char *path, const void *bytes, size_t size);

// Sets the vtree of `options` from the value of --vtree: a kind, or a file for these items.
void zc_take_vtree_option(zc_context *ctx, const char *choice, const zc_universe *universe,
                          zc_compile_options *options);

// As --vtree spells it; "given" for one from a file.
const char *zc_vtree_kind_word(zc_vtree_kind kind);

#endif
