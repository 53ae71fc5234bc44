// What a command or the library works on: a program or a saved diagram, with the options for
// building it.
#ifndef ZC_DRIVER_PROBLEM_H
#define ZC_DRIVER_PROBLEM_H

#include "compiler/expand/expand.h"
#include "present/write/solutions.h"
#include "runtime/diagram/zcd/saved.h"
#include "runtime/plan/ask.h"

typedef struct zc_problem {
    zc_program *program; // NULL for a saved diagram
    zc_compile_options options;
    bool has_build_options, has_vtree_option; // given by the user, even if as the defaults
    const char *term, *term_name;             // to count by, or NULL; and what messages call it
    void (*show_faults)(zc_context *ctx, const zc_program *program);

    zc_saved family;  // for a program, it has no diagram and no goal until they are asked for
    zc_report report; // once a program is compiled
    zc_weights by;    // the term, once a count is posed
} zc_problem;

// If the program has faults, shows them and fails with an empty message.
void zc_require_sound(zc_context *ctx, const zc_problem *problem, const zc_program *program);

// Makes it the problem of a program, which must be sound. `vtree` is as for --vtree, or NULL.
void zc_problem_take_program(zc_context *ctx, zc_problem *problem, zc_program *program,
                             const char *vtree);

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

// What `zc list` prints: the solutions, the best first. `wanted` is how many will be asked for, or
// 0 if that is unknown. The family gets a diagram only where that is cheap.
zc_solutions zc_problem_list(zc_context *ctx, zc_problem *problem, uint64_t wanted);

// Finds what `zc solve` prints, and sets the `set` and `objective` of `best`. False if there is no
// solution.
bool zc_problem_solve(zc_context *ctx, zc_problem *problem, zc_solutions *best);

// Frees the old one.
void zc_replace_diagram(zc_context *ctx, zc_saved *family, zc_diagram *diagram);

// Leaves out a family's indicator items, and with them an objective that needs them.
void zc_drop_indicators(zc_context *ctx, zc_saved *family);

// Whether a file is meant as a .zcd, by its content or its name.
bool zc_holds_saved(const char *path, const void *bytes, size_t size);

// Sets the vtree of `options` from the value of --vtree: a kind, or a file for these items.
void zc_take_vtree_option(zc_context *ctx, const char *choice, const zc_universe *universe,
                          zc_compile_options *options);

// As --vtree spells it; "given" for one from a file.
const char *zc_vtree_kind_word(zc_vtree_kind kind);

#endif
