// Finds and counts the solutions of one board. It knows no puzzle's rules: they are a program,
// which may also give the hints that docs/puzzles.md describes.
#ifndef ZC_PUZZLE_ANSWER_H
#define ZC_PUZZLE_ANSWER_H

#include "compiler/expand/expand.h"
#include "runtime/plan/ask.h"

// What is known so far. It stays valid if a limit ends the work.
typedef struct zc_findings {
    uint32_t solution_count; // that were found: 0, 1 or 2
    zc_indexes solutions[2]; // of named items
    bool is_counted;
    mpz_ptr count;
} zc_findings;

typedef struct zc_puzzle zc_puzzle;

// Fill in all down to `listener`; the rest starts as zero.
struct zc_puzzle {
    zc_program *program; // without a fault
    zc_compile_options options;
    bool first_only; // nothing is counted, unless there is no solution

    // Both may be NULL. They are called as each solution is found, and before a count that will
    // take long. What they allocate is lost if a limit ends the work.
    void (*on_solution)(zc_context *ctx, const zc_puzzle *puzzle);
    void (*before_long_count)(zc_context *ctx, const zc_puzzle *puzzle);
    void *listener;

    zc_findings findings;
};

// Fills in the findings as far as the limits allow, and returns the failure that ended the work,
// if any. After one, only the program's universe and diagnostics may be used.
zc_failure zc_solve_puzzle(zc_context *ctx, zc_puzzle *puzzle);

// Frees the program and the findings.
void zc_puzzle_free(zc_context *ctx, zc_puzzle *puzzle);

#endif
