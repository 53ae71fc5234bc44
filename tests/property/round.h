// A round makes one problem and checks it under several sets of options. It runs in a process of
// its own, so that a crash too can be reported and shrunk.
#ifndef ZC_TESTS_PROPERTY_ROUND_H
#define ZC_TESTS_PROPERTY_ROUND_H

#include "compiler/expand/expand.h"
#include "runtime/diagram/zcd/saved.h"
#include "runtime/plan/ask.h"
#include "runtime/query/sets/sets.h"
#include "tests/property/problem.h"

// What a round is given and what it leaves behind, in memory that it shares with its parent.
typedef struct record {
    bool medium;
    size_t medium_memory; // bytes
    tape tapes[TAPE_COUNT];
    uint32_t compiled, too_large;
    char fault[128]; // its kind, which shrinking preserves; empty if the round passed
    char detail[2048];
    char files[32768];   // shell commands that make the files for `command`
    char command[32768]; // what the round was doing last
} record;

// One way to compile the problem.
typedef struct variant {
    zc_compile_options options;
    zc_question question; // for a diagram or a family
    zc_goal goal;
    unsigned threads;
    bool watched; // step by step, as `explain` does
} variant;

typedef struct trial {
    zc_context *ctx; // for the test's own data, none of which is freed before the end
    record *record;
    problem problem;
    uint32_t visible_count;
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
    masks complete, solutions; // before `hide` and `keep`, and after
    const bool *holds;         // by visible set, for a small problem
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

// Both return false if a problem that may be large needs too much memory in this variant.
bool compile_variant(trial *t, variant v, outcome *result);
bool count_variant(trial *t, variant v, outcome *result);

// Fails if the compilation left any memory in use.
void release(trial *t, outcome *result);

const zc_saved *save_and_load(trial *t, const zc_saved *saved);

// The size of the diagram that `explain` shows.
uint64_t explained_size(trial *t, variant v);

// The problem's model, in the test's own context.
const zc_model *expand_for(trial *t, const char *command);

// The same with the objective, for `list`.
zc_model *expand_with_goal(trial *t, zc_goal goal);

// checks.c

void expect(trial *t, bool condition, const char *fault);

_Noreturn void fail_on_set(trial *t, const char *fault, mask set);

// Of the visible items.
mask mask_of(const trial *t, zc_set set);
bool is_in_family(const trial *t, const truth *known, mask set);

amount objective_at(const trial *t, mask set);

// Down to the numbering of the nodes.
bool identical(const zc_diagram *a, const zc_diagram *b);

// These add to what is known.
void check_count(trial *t, truth *known, mpz_srcptr count);
void check_diagram(trial *t, truth *known, variant v, const zc_saved *saved);

// measures.c

// For a small problem.
void check_measures(trial *t, const truth *known, variant v);

// solver.c

void check_solver(trial *t, const truth *known);

// round.c

// A `work` for zc_try, on a record.
void play_round(zc_context *ctx, void *argument);

#endif
