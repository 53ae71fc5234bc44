// CaDiCaL, under the context's limits and an allowance of effort.
#ifndef ZC_SAT_SOLVER_H
#define ZC_SAT_SOLVER_H

#include "runtime/presolve/backbone.h"

// A literal: a variable's number, or its negative for the complement. Variable 1 is always true.
typedef int zc_lit;
enum { ZC_ALWAYS = 1, ZC_NEVER = -1 };

typedef struct zc_solver zc_solver;

// What a solver is tuned for. Either kind gives both answers.
typedef enum zc_solver_aim { ZC_TO_SOLVE, ZC_TO_REFUTE } zc_solver_aim;

// A conflict costs one unit of `effort`, and a call to zc_solver_solve a few, by the problem's
// size.
zc_solver *zc_solver_new(zc_context *ctx, uint64_t effort, zc_solver_aim aim);
void zc_solver_free(zc_solver *solver);

// A variable that the solver may eliminate: later clauses should seldom use it.
zc_lit zc_solver_variable(zc_solver *solver);

// A variable that stays, for later clauses and for zc_solver_is_fixed.
zc_lit zc_solver_lasting_variable(zc_solver *solver);

// A clause is built literal by literal.
void zc_solver_add(zc_solver *solver, zc_lit literal);
void zc_solver_end_clause(zc_solver *solver);

void zc_solver_clause(zc_solver *solver, zc_lit a, zc_lit b, zc_lit c);

uint64_t zc_solver_clause_count(const zc_solver *solver);

// Looks for an assignment in which `assumption` holds.
zc_outcome zc_solver_solve(zc_solver *solver, zc_lit assumption);

// In the assignment just found, until the next clause is added.
bool zc_solver_holds(const zc_solver *solver, zc_lit literal);

// Whether the solver knows by now that the clauses imply the literal.
bool zc_solver_is_fixed(const zc_solver *solver, zc_lit literal);

#endif
