// A plan says all that will be done to answer a question, each step with its reason: how the model
// was rewritten, what presolve fixed, the spec, the vtree, and the passes. zc_make_plan decides, in
// make_plan.c and passes.c; zc_run_plan only carries out, so watching it changes nothing.
//
// Where no estimate can tell which engine is cheaper, a pass may give up, and has others behind it.
// The quickest such passes are tried while planning, since success spares the search for a vtree.
#ifndef ZC_PLAN_PLAN_H
#define ZC_PLAN_PLAN_H

#include "runtime/engines/shared/trace.h"
#include "runtime/plan/ask.h"
#include "runtime/plan/choice.h"

// The rows of the table in engines.c.
typedef enum zc_engine_id {
    ZC_SAT_SEARCH,
    ZC_LISTING,
    ZC_ENUMERATION,
    ZC_NOTHING_TO_BUILD,
    ZC_COUNTING_BY_LENGTH,
    ZC_COUNTING,
    ZC_CHEAPEST,
    ZC_FRONTIER_SEARCH,
    ZC_MERGING_SEARCH,
    ZC_TOP_DOWN,
    ZC_BY_CASES,
    ZC_BUDGET,
    ZC_COUNTING_IN_BUDGET,
    ZC_COUNTING_ON_DIAGRAM,
    ZC_EMBEDDING,
    ZC_PROJECTION,
    ZC_KEEPING,
    ZC_INDICATING,
    ZC_COMPRESSION,
    ZC_ENGINE_COUNT,
} zc_engine_id;

// A pass takes over the diagram of the one before it, if there is one.
typedef struct zc_pass {
    zc_engine_id engine;
    const char *reason;
    uint32_t fallbacks; // so many of the next passes run only if this one gives up

    const zc_spec *part; // what it builds or counts: the plan's spec, or a piece of that
    const zc_spec
        *unfiltered; // if set, `part` follows the last diagram; or this, if that won't pay
    zc_form form;
    const zc_budget *budget;
    double allowance; // in states; for a listing, those of the whole family
} zc_pass;

typedef struct zc_model_rewrite {
    const char *name, *reason;
} zc_model_rewrite;

typedef struct zc_plan {
    zc_question question;
    zc_compile_options options; // with the vtree that member() or an operation on the family needs
    zc_model asked, model;      // before and after the rewrites, which may add indicators
    ZC_ARRAY(zc_model_rewrite) rewrites;
    bool has_colours;      // by one of those
    bool hides;            // sets that differ only in hidden items must be made one
    uint64_t multiplicity; // so many sets of `model` stand for one of `asked`
    bool counts_directly;  // the count needs no diagram of the whole family
    bool seeks_cheapest;   // nor does one cheapest solution

    // By the item of `model`. These and all else below are unset if the plan did not get so far.
    zc_domain *domains;
    bool *kept;          // in the spec
    uint32_t free_items; // left out of a count, which each of them doubles

    zc_spec *spec;
    zc_measure measure; // over the items of the spec if it counts directly, else of the model
    zc_choice choice;   // the first candidate's vtree is used, and its estimates price the passes
    ZC_ARRAY(zc_pass) passes;

    struct zc_path_prefixes *prefixes; // for counting by length
    struct zc_product *product;        // for top-down construction
    struct zc_plan *cases[3];          // see members.h
    zc_answer *trial;                  // of a pass that succeeded while planning
    zc_arena arena;
} zc_plan;

// The model's formulas must outlive the plan, and may gain nodes.
zc_plan *zc_make_plan(zc_context *ctx, const zc_model *model, zc_question question,
                      const zc_compile_options *options);

// `plan` may be NULL.
void zc_plan_free(zc_context *ctx, zc_plan *plan);

// A new vtree: the one that was chosen, over the named items alone.
zc_vtree *zc_plan_vtree(zc_context *ctx, const zc_plan *plan);

// Every callback may be NULL, is called from the calling thread, and must copy what it keeps.
typedef struct zc_observer {
    void *listener;

    // As a plan starts to run: the whole one, and each that a pass runs in turn.
    void (*on_plan)(void *listener, const zc_plan *plan);

    // Each pass as it starts and ends. `diagram` is NULL unless it made one.
    void (*on_pass)(void *listener, const char *engine, const char *reason);
    void (*on_pass_done)(void *listener, const zc_diagram *diagram, bool gave_up);

    // What the engines report during a pass, in terms of zc_plan_vtree. Steps are reported only if
    // the spec has named items alone, and the engines then use one thread. The nodes that
    // `on_node` names are those of the diagram at the end of the pass.
    zc_trace trace;
} zc_observer;

// A plan can be run once. `observer` may be NULL.
zc_answer zc_run_plan(zc_context *ctx, zc_plan *plan, const zc_observer *observer);

#endif
