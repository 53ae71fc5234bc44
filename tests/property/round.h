// A round makes one problem and checks it under several sets of options. It runs in a process of
// its own, so that a crash too can be reported and shrunk.
#ifndef ZC_TESTS_PROPERTY_ROUND_H
#define ZC_TESTS_PROPERTY_ROUND_H

#include "compiler/expand/expand.h"
#include "runtime/diagram/zcd/saved.h"
#include "runtime/plan/ask.h"
#include "tests/property/problem.h"

// What a round is given and what it leaves behind, in memory that it shares with its parent.
typedef struct record {
    bool medium;
    size_t medium_memory; // bytes
    tape tapes[TAPE_COUNT];
    uint32_t compiled, too_large;
    char fault[128]; // its kind, which shrinking preserves; empty if the round passed
    char detail[2048];
    char files[8192];   // shell commands that make the files for `command`
    char command[8192]; // what the round was doing last
} record;

// One way to compile the problem.
typedef struct variant {
    zc_compile_options options;
    zc_goal goal;
    unsigned threads;
    bool watched; // step by step, as `explain` does; that keeps items which the plan would drop
} variant;

typedef struct trial {
    zc_context *ctx; // for the test's own data, none of which is freed before the end
    record *record;
    problem problem;
    const zc_vtree *vtree; // the one that variants are given, and that members are saved on
} trial;

// A compiled variant, with a context of its own.
typedef struct outcome {
    zc_context *ctx;
    zc_program *program;
    zc_saved saved; // its diagram is NULL after a count
    mpz_ptr count;
} outcome;

// What is known of the family so far.
typedef struct truth {
    bool has_solutions, has_count, has_chance;
    masks solutions;
    mpz_ptr count;
    mpq_ptr chances, chance;     // two families seldom have one probability
    const zc_diagram *canonical; // on the given vtree
} truth;

// runs.c

// Ends the round as failed.
_Noreturn void fail(trial *t, const char *fault, const char *detail);

// Writes the graph, the vtree and the members to the working directory.
void write_files(trial *t);

variant random_variant(trial *t);

// Both return false if a medium problem needs too much memory in this variant.
bool compile_variant(trial *t, variant v, outcome *result);
bool count_variant(trial *t, variant v, outcome *result);

// Fails if the compilation left any memory in use.
void release(trial *t, outcome *result);

const zc_saved *save_and_load(trial *t, const zc_saved *saved);

// The problem's model, in the test's own context.
const zc_model *expand_for_solver(trial *t);

// checks.c

void expect(trial *t, bool condition, const char *fault);

// Down to the numbering of the nodes.
bool identical(const zc_diagram *a, const zc_diagram *b);

// These add to what is known.
void check_count(trial *t, truth *known, mpz_srcptr count);
void check_diagram(trial *t, truth *known, variant v, const zc_saved *saved);

// The planner calls the SAT solver only on problems larger than these, so it is called directly.
void check_solver(trial *t, const truth *known);

// round.c

// A `work` for zc_try, on a record.
void play_round(zc_context *ctx, void *argument);

#endif
