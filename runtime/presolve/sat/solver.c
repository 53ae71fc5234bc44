// CaDiCaL allocates for itself, so an untouched block of about its size stands in for it in the
// counted allocator. A failure must not jump across its frames: the callback that it polls catches
// the failure and stops the search, and zc_solver_solve passes it on.
//
// A refutation has two searchers, which swap their short learnt clauses after each round of so many
// conflicts. They do so on one thread too, so that the outcome never depends on the threads.
// They have no such callback: limits are heeded between rounds.
#include "runtime/presolve/sat/solver.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/tuning.h"

#include <ccadical.h>
#include <limits.h>
#include <string.h>

enum { UNDECIDED = 0, SATISFIABLE = 10, UNSATISFIABLE = 20 };

// Estimates of CaDiCaL's memory. Of what it learns, it keeps only a small part.
enum { VARIABLE_BYTES = 320, CLAUSE_BYTES = 96, LITERAL_BYTES = 12, LEARNT_PER_KEPT = 16 };

enum { CLAUSES_PER_POLL = 4096 };

enum { MOST_NEWS = ZC_SAT_ROUND_CONFLICTS * (ZC_SAT_LONGEST_SHARED + 1) };

typedef struct searcher {
    CCaDiCaL *cadical;
    uint64_t conflicts; // these two since they were last collected
    size_t bytes;
    zc_lit *news; // clauses for the other searcher, each ended by 0; NULL if there is no other
    size_t news_length;
    int result;
} searcher;

struct zc_solver {
    zc_context *ctx;
    searcher searchers[2];
    unsigned searcher_count;
    const searcher *decider; // of the last call
    zc_lit assumption;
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
    for (unsigned i = 0; i < solver->searcher_count; i++) {
        searcher *s = &solver->searchers[i];
        solver->spent += s->conflicts;
        solver->bytes += s->bytes;
        s->conflicts = s->bytes = 0;
    }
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

static size_t clause_bytes(size_t length) {
    return CLAUSE_BYTES + length * LITERAL_BYTES;
}

static void on_learnt(void *argument, int *clause) {
    searcher *s = argument;
    size_t length = 0;
    while (clause[length])
        length++;
    s->bytes += clause_bytes(length) / LEARNT_PER_KEPT;
    s->conflicts++;
    if (s->news && length <= ZC_SAT_LONGEST_SHARED && s->news_length + length < MOST_NEWS) {
        memcpy(s->news + s->news_length, clause, (length + 1) * sizeof *clause);
        s->news_length += length + 1;
        s->bytes += clause_bytes(length);
    }
}

static void add_to_all(const zc_solver *solver, zc_lit literal) {
    for (unsigned i = 0; i < solver->searcher_count; i++)
        ccadical_add(solver->searchers[i].cadical, literal);
}

static void release(void *block, size_t bytes) {
    (void)bytes;
    const zc_solver *solver = block;
    for (unsigned i = 0; i < solver->searcher_count; i++)
        ccadical_release(solver->searchers[i].cadical);
}

static searcher *add_searcher(zc_solver *solver) {
    searcher *s = &solver->searchers[solver->searcher_count++];
    s->cadical = ccadical_init();
    ccadical_set_option(s->cadical, "quiet", 1);
    ccadical_set_option(s->cadical, "phase", 0); // most sets are sparse
    ccadical_set_option(s->cadical, "lucky", 0); // it would guess anew at every call
    ccadical_set_learn(s->cadical, s, INT_MAX, on_learnt);
    return s;
}

// The options were chosen by trial on proofs that 20x20 Numberlinks are unique.
static void add_refuter(zc_solver *solver, bool is_contrary) {
    searcher *s = add_searcher(solver);
    ccadical_set_option(s->cadical, "stabilize", 0);
    ccadical_set_option(s->cadical, "inprocessing", 0);
    ccadical_set_option(s->cadical, "chrono", 0);
    ccadical_set_option(s->cadical, "bumpreasondepth", 3);
    ccadical_set_option(s->cadical, "phase", is_contrary);
    ccadical_set_option(s->cadical, "reverse", is_contrary);
    s->news = ZC_NEW_UNSET(solver->ctx, zc_lit, MOST_NEWS);
}

zc_solver *zc_solver_new(zc_context *ctx, uint64_t effort, zc_solver_aim aim) {
    zc_solver *solver = ZC_NEW(ctx, zc_solver, 1);
    *solver = (zc_solver){.ctx = ctx, .effort = effort};
    zc_on_free(solver, release);
    if (aim == ZC_TO_REFUTE) {
        add_refuter(solver, false);
        add_refuter(solver, true);
    } else {
        ccadical_set_terminate(add_searcher(solver)->cadical, solver, must_stop);
    }
    add_to_all(solver, zc_solver_lasting_variable(solver));
    add_to_all(solver, 0);
    return solver;
}

void zc_solver_free(zc_solver *solver) {
    for (unsigned i = 0; i < solver->searcher_count; i++)
        zc_free(solver->ctx, solver->searchers[i].news);
    zc_free(solver->ctx, solver->clause.data);
    zc_free(solver->ctx, solver->reserved);
    zc_free(solver->ctx, solver);
}

zc_lit zc_solver_variable(zc_solver *solver) {
    if (solver->variable_count == INT_MAX)
        zc_fail(solver->ctx, ZC_OVER_LIMIT, "the SAT solver passed the limit of 2^31 variables");
    solver->bytes += (size_t)solver->searcher_count * VARIABLE_BYTES;
    if (solver->variable_count % CLAUSES_PER_POLL == 0)
        heed_limits(solver->ctx, solver);
    return ++solver->variable_count;
}

zc_lit zc_solver_lasting_variable(zc_solver *solver) {
    zc_lit variable = zc_solver_variable(solver);
    for (unsigned i = 0; i < solver->searcher_count; i++)
        ccadical_freeze(solver->searchers[i].cadical, variable);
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
        solver->bytes += solver->searcher_count * clause_bytes(solver->clause.count);
        if (++solver->clause_count % CLAUSES_PER_POLL == 0)
            heed_limits(solver->ctx, solver);
        for (size_t i = 0; i < solver->clause.count; i++)
            add_to_all(solver, solver->clause.data[i]);
        add_to_all(solver, 0);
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

static void search(const zc_solver *solver, searcher *s, uint64_t most_conflicts) {
    const uint64_t conflicts = ZC_MIN(solver->effort - solver->spent, most_conflicts);
    ccadical_limit(s->cadical, "conflicts", (int)conflicts);
    ccadical_assume(s->cadical, solver->assumption);
    s->result = ccadical_solve(s->cadical);
}

static const searcher *search_alone(zc_solver *solver) {
    search(solver, &solver->searchers[0], INT_MAX);
    return &solver->searchers[0];
}

static void search_round(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)ctx;
    (void)worker;
    zc_solver *solver = argument;
    search(solver, &solver->searchers[index], ZC_SAT_ROUND_CONFLICTS);
}

static void pass_news(searcher *from, const searcher *to) {
    for (size_t i = 0; i < from->news_length; i++)
        ccadical_add(to->cadical, from->news[i]);
    from->news_length = 0;
}

// Returns the searcher whose result counts. An easy refutation is left to the first.
static const searcher *search_in_rounds(zc_solver *solver) {
    searcher *both = solver->searchers;
    while (solver->spent < solver->effort) {
        pass_news(&both[0], &both[1]);
        pass_news(&both[1], &both[0]);
        const size_t busy = solver->spent < ZC_SAT_LONE_EFFORT ? 1 : 2;
        zc_parallel_for(solver->ctx, busy, search_round, solver);
        for (size_t i = 0; i < busy; i++)
            if (both[i].result != UNDECIDED)
                return &both[i];
        heed_limits(solver->ctx, solver);
    }
    return &both[0];
}

zc_outcome zc_solver_solve(zc_solver *solver, zc_lit assumption) {
    heed_limits(solver->ctx, solver);
    if (solver->spent >= solver->effort)
        return ZC_GAVE_UP;
    solver->assumption = assumption;
    solver->decider = solver->searcher_count > 1 ? search_in_rounds(solver) : search_alone(solver);
    if (solver->failed)
        zc_fail_again(solver->ctx);
    solver->spent += ZC_SAT_CALL_EFFORT + solver->clause_count / ZC_SAT_CLAUSES_PER_EFFORT;
    const int result = solver->decider->result;
    return result == SATISFIABLE ? ZC_FOUND : result == UNSATISFIABLE ? ZC_NO_SOLUTION : ZC_GAVE_UP;
}

bool zc_solver_holds(const zc_solver *solver, zc_lit literal) {
    // Versions differ in the sign that they give for a negative literal.
    return (ccadical_val(solver->decider->cadical, literal < 0 ? -literal : literal) > 0) ==
           (literal > 0);
}

bool zc_solver_is_fixed(const zc_solver *solver, zc_lit literal) {
    return ccadical_fixed(solver->searchers[0].cadical, literal) > 0;
}
