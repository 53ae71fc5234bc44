// Finds and counts the solutions of one board. It knows no puzzle's rules: they are the library's
// program of the board's kind.
#ifndef ZC_PUZZLE_ANSWER_H
#define ZC_PUZZLE_ANSWER_H

#include "compiler/expand/expand.h"
#include "runtime/plan/ask.h"

// Fill in the first three; the rest starts as zero.
typedef struct zc_puzzle {
    zc_expand_options expansion; // with the board
    zc_program *program;         // from zc_puzzle_expand, without a fault
    zc_compile_options options;
    bool first_only;     // nothing will be counted, so a long search beats a diagram
    zc_diagram *diagram; // of all solutions, once the search has needed it
} zc_puzzle;

zc_program *zc_puzzle_expand(zc_context *ctx, const zc_expand_options *expansion);

// Puts in `solution` one that is not `unlike`, which may be NULL. False if there is none.
bool zc_puzzle_solve(zc_context *ctx, zc_puzzle *puzzle, const zc_indexes *unlike,
                     zc_indexes *solution);

// Like zc_puzzle_solve, but by SAT alone, so it may miss one. It is safe during a count.
bool zc_puzzle_find_other(zc_context *ctx, const zc_puzzle *puzzle, const zc_indexes *unlike,
                          zc_indexes *solution);

void zc_puzzle_count(zc_context *ctx, const zc_puzzle *puzzle, mpz_ptr count);

// Frees the program and the diagram.
void zc_puzzle_free(zc_context *ctx, zc_puzzle *puzzle);

#endif
