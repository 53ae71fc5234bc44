// CaDiCaL allocates for itself, so an untouched block of about its size stands in for it in the
// counted allocator. A failure must not jump across its frames: the callback that it polls catches
// the failure and stops the search, and zc_solver_solve passes it on.
#include "runtime/presolve/sat/solver.h"

#include "runtime/tuning.h"

#include <ccadical.h>
#include <limits.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

// Estimates of CaDiCaL's memory. Of what it learns, it keeps only a small part.
enum { VARIABLE_BYTES = 320, CLAUSE_BYTES = 96, LITERAL_BYTES = 12, LEARNT_PER_KEPT = 16 };

enum { CLAUSES_PER_POLL = 4096 };

struct zc_solver {
    zc_context *ctx;
    CCaDiCaL *cadical;
    ZC_ARRAY(zc_lit) clause;
    bool clause_is_true;
    int variable_count;
    uint64_t clause_count;
    uint64_t effort, spent;
    size_t bytes, reserved_bytes;
    void *reserved;
    bool failed;
};

static void heed_limits(zc_context *ctx, void *argument) {
    zc_solver *solver = argument;
    if (solver->bytes > solver->reserved_bytes)
        solver->reserved =
            zc_grow(ctx, solver->reserved, &solver->reserved_bytes, solver->bytes, 1);
    zc_advance(ctx, solver->spent, 0);
}

static int must_stop(void *argument) {
    zc_solver *solver = argument;
    if (!solver->failed)
        solver->failed = zc_try(solver->ctx, heed_limits, solver) != ZC_NO_FAILURE;
    return solver->failed;
}

static void on_learnt(void *argument, int *clause) {
    zc_solver *solver = argument;
    size_t length = 0;
    while (clause[length])
        length++;
    solver->bytes += (CLAUSE_BYTES + length * LITERAL_BYTES) / LEARNT_PER_KEPT;
    solver->spent++;
}

static void release(void *block, size_t bytes) {
    (void)bytes;
    ccadical_release(((zc_solver *)block)->cadical);
}

zc_solver *zc_solver_new(zc_context *ctx, uint64_t effort, zc_solver_aim aim) {
    zc_solver *solver = ZC_NEW(ctx, zc_solver, 1);
    *solver = (zc_solver){.ctx = ctx, .cadical = ccadical_init(), .effort = effort};
    zc_on_free(solver, release);
    ccadical_set_option(solver->cadical, "quiet", 1);
    ccadical_set_option(solver->cadical, "phase", 0); // most sets are sparse
    ccadical_set_option(solver->cadical, "lucky", 0); // it would guess anew at every call
    if (aim == ZC_TO_REFUTE) { // by trial on proofs that 20x20 Numberlinks are unique
        ccadical_set_option(solver->cadical, "stabilize", 0);
        ccadical_set_option(solver->cadical, "inprocessing", 0);
        ccadical_set_option(solver->cadical, "chrono", 0);
    }
    ccadical_set_terminate(solver->cadical, solver, must_stop);
    ccadical_set_learn(solver->cadical, solver, INT_MAX, on_learnt);
    ccadical_add(solver->cadical, zc_solver_lasting_variable(solver));
    ccadical_add(solver->cadical, 0);
    return solver;
}

void zc_solver_free(zc_solver *solver) {
    zc_free(solver->ctx, solver->clause.data);
    zc_free(solver->ctx, solver->reserved);
    zc_free(solver->ctx, solver);
}

zc_lit zc_solver_variable(zc_solver *solver) {
    if (solver->variable_count == INT_MAX)
        zc_fail(solver->ctx, ZC_OVER_LIMIT, "the SAT solver passed the limit of 2^31 variables");
    solver->bytes += VARIABLE_BYTES;
    if (solver->variable_count % CLAUSES_PER_POLL == 0)
        heed_limits(solver->ctx, solver);
    return ++solver->variable_count;
}

zc_lit zc_solver_lasting_variable(zc_solver *solver) {
    zc_lit variable = zc_solver_variable(solver);
    ccadical_freeze(solver->cadical, variable);
    return variable;
}

void zc_solver_add(zc_solver *solver, zc_lit literal) {
    if (literal == ZC_ALWAYS)
        solver->clause_is_true = true;
    else if (literal != ZC_NEVER)
        ZC_PUSH(solver->ctx, solver->clause, literal);
}

void zc_solver_end_clause(zc_solver *solver) {
    if (!solver->clause_is_true) {
        solver->bytes += CLAUSE_BYTES + solver->clause.count * LITERAL_BYTES;
        if (++solver->clause_count % CLAUSES_PER_POLL == 0)
            heed_limits(solver->ctx, solver);
        for (size_t i = 0; i < solver->clause.count; i++)
            ccadical_add(solver->cadical, solver->clause.data[i]);
        ccadical_add(solver->cadical, 0);
    }
    solver->clause.count = 0;
    solver->clause_is_true = false;
}

void zc_solver_clause(zc_solver *solver, zc_lit a, zc_lit b, zc_lit c) {
    zc_solver_add(solver, a);
    zc_solver_add(solver, b);
    zc_solver_add(solver, c);
    zc_solver_end_clause(solver);
}

uint64_t zc_solver_clause_count(const zc_solver *solver) {
    return solver->clause_count;
}

zc_outcome zc_solver_solve(zc_solver *solver, zc_lit assumption) {
    heed_limits(solver->ctx, solver);
    if (solver->spent >= solver->effort)
        return ZC_GAVE_UP;
    uint64_t left = solver->effort - solver->spent;
    ccadical_limit(solver->cadical, "conflicts", (int)ZC_MIN(left, INT_MAX));
    ccadical_assume(solver->cadical, assumption);
    int result = ccadical_solve(solver->cadical);
    if (solver->failed)
        zc_fail_again(solver->ctx);
    solver->spent += ZC_SAT_CALL_EFFORT + solver->clause_count / ZC_SAT_CLAUSES_PER_EFFORT;
    return result == SATISFIABLE ? ZC_FOUND : result == UNSATISFIABLE ? ZC_NO_SOLUTION : ZC_GAVE_UP;
}

bool zc_solver_holds(const zc_solver *solver, zc_lit literal) {
    // Versions differ in the sign that they give for a negative literal.
    return (ccadical_val(solver->cadical, literal < 0 ? -literal : literal) > 0) == (literal > 0);
}

bool zc_solver_is_fixed(const zc_solver *solver, zc_lit literal) {
    return ccadical_fixed(solver->cadical, literal) > 0;
}
