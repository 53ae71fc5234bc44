// The table of engines, and what the files of the planner share.
#ifndef ZC_PLAN_ENGINES_H
#define ZC_PLAN_ENGINES_H

#include "runtime/plan/plan.h"

// A plan while it runs.
typedef struct zc_run {
    zc_plan *plan;
    const zc_observer *observer; // may be NULL
    const zc_trace *trace;       // for the engines, in terms of the spec; may be NULL
    zc_answer answer;            // so far
} zc_run;

typedef enum zc_engine_input { ZC_TAKES_MODEL, ZC_TAKES_SPEC, ZC_TAKES_DIAGRAM } zc_engine_input;
typedef enum zc_engine_output {
    ZC_GIVES_SOLUTION,
    ZC_GIVES_COUNT,
    ZC_GIVES_DIAGRAM
} zc_engine_output;

typedef struct zc_engine {
    const char *name; // NULL for a step too slight to mention
    zc_engine_input takes;
    zc_engine_output gives;
    bool follows_vtree; // so that the vtree's estimates are its cost

    // Puts its result in the run's answer, or else gives up and returns false.
    bool (*run)(zc_context *ctx, zc_run *run, const zc_pass *pass);
} zc_engine;

extern const zc_engine zc_engines[ZC_ENGINE_COUNT];

// ---- passes.c

// Chooses the passes that count the plan's spec, or build its diagram, on the chosen vtree.
void zc_plan_count(zc_context *ctx, zc_plan *plan);
void zc_plan_diagram(zc_context *ctx, zc_plan *plan);

// The same for one cheapest solution, if the options ask for it and the spec allows.
bool zc_may_seek_cheapest(const zc_plan *plan);
void zc_plan_cheapest(zc_context *ctx, zc_plan *plan);

// Fails, since only the counting pass can run in the plan's cluster. `reason` says why it cannot.
_Noreturn void zc_refuse_cluster(zc_context *ctx, const zc_plan *plan, const char *reason);

// Those that turn such a diagram into the answer.
void zc_plan_finishing(zc_context *ctx, zc_plan *plan);

// Counting by length, with so many states allowed.
zc_pass zc_length_pass(double allowance);

// ---- hidden.c

// Whether no two solutions differ only in hidden items, as far as a short search by SAT can prove.
bool zc_hidden_items_are_decided(zc_context *ctx, const zc_model *model);

// ---- run_plan.c

// How many states fit in the memory, or in any machine's.
double zc_most_states(const zc_context *ctx);

#endif
