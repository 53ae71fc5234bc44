// The one way from a model to an answer, for every front door. plan.h shows the steps between.
#ifndef ZC_PLAN_ASK_H
#define ZC_PLAN_ASK_H

#include "runtime/base/account.h"
#include "runtime/bounds/listing.h"
#include "runtime/diagram/diagram.h"
#include "runtime/model/model.h"
#include "runtime/presolve/backbone.h"
#include "runtime/query/measure.h"
#include "runtime/vtree/search/search.h"

typedef enum zc_question {
    ZC_ASK_DIAGRAM,     // to show or save: over the model's items, with no hidden one in any set
    ZC_ASK_FAMILY,      // a diagram to query: it may have more items, which the named ones decide
    ZC_ASK_COUNT,       // or the options' other measure, which seldom needs a diagram
    ZC_ASK_ONE,         // any solution, whatever the objective; or else a listing, or the family
    ZC_ASK_ONE_QUICKLY, // the same by SAT alone, which may give up
    ZC_ASK_LIST,        // the first few solutions, or all, best first: a listing, or the family
} zc_question;

// All zero is the default.
typedef struct zc_compile_options {
    zc_vtree_kind vtree_kind;
    const zc_vtree *vtree; // for ZC_VTREE_GIVEN: over the named items, or over all of them
    zc_form form;
    bool canonical;
    bool no_lookahead;
    bool no_subsetting;
    zc_measure measure;  // for ZC_ASK_COUNT
    uint64_t sat_effort; // for one solution, as zc_find_one takes it; 0 for the usual
    bool expects_none;   // that search is tuned to prove it
    zc_solution_taker
        *take_sat_solution; // if set, it gets them, with `listener`, and may want more

    // For ZC_ASK_LIST, as in zc_listing_options.
    const zc_weights *objective;
    uint64_t wanted;

    // For the diagrams that a listing asks for. Planning keeps to the account's allowance, and the
    // passes that report no states spend from it. With penalties, as for zc_set_ceiling, dearer
    // sets may be missing. With costs, by item, the answer may be just one cheapest solution.
    zc_account *account;
    const int64_t *penalties;
    int64_t slack;
    const int64_t *costs;

    // For ZC_ASK_COUNT; may be NULL. The count is then by the counting pass on a linear vtree, or
    // else it is refused.
    const struct zc_cluster *cluster;

    // Called before a count that is estimated to take many seconds; may be NULL.
    void (*before_long_count)(zc_context *ctx, void *listener);
    void *listener;
} zc_compile_options;

typedef struct zc_report {
    zc_vtree_kind vtree_kind;
    uint32_t width;
    uint32_t forced_items;
    uint32_t passes;
    uint64_t peak_nodes; // the most nodes that a pass held before reduction
    const char *method;  // the name of the main engine
} zc_report;

// It has what the question asked for, and owns all of that.
typedef struct zc_answer {
    zc_diagram *diagram;
    zc_total total;
    zc_outcome outcome;  // of a search for one solution, if there is no diagram
    zc_indexes solution; // on ZC_FOUND: ascending, and perhaps with indicators at the end
    zc_listing *listing; // in place of a diagram; the model's formulas must outlive it
    zc_report report;
} zc_answer;

// Makes a plan and runs it. This may add nodes to the model's formulas.
zc_answer zc_ask(zc_context *ctx, const zc_model *model, zc_question question,
                 const zc_compile_options *options);

void zc_answer_free(zc_context *ctx, zc_answer *answer);

// Short for ZC_ASK_DIAGRAM and ZC_ASK_COUNT. The caller owns the diagram; `report` may be NULL.
zc_diagram *zc_compile_model(zc_context *ctx, const zc_model *model,
                             const zc_compile_options *options, zc_report *report);
void zc_count_model(zc_context *ctx, const zc_model *model, const zc_compile_options *options,
                    zc_report *report, mpz_ptr count);

#endif
