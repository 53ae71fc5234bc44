// From a model to its diagram or its count: lookahead, lowering, the vtree, then the builders.
#ifndef ZC_PLAN_COMPILE_H
#define ZC_PLAN_COMPILE_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/model.h"
#include "runtime/vtree/search/search.h"

// All zero is the default.
typedef struct zc_compile_options {
    zc_vtree_kind vtree_kind;
    const zc_vtree *vtree; // for ZC_VTREE_GIVEN: over the named items, or over all of them
    zc_form form;
    bool canonical;
    bool no_lookahead;
    bool no_subsetting;
    struct zc_observer *observer; // is told of every stage; may be NULL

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
    const char *method;  // a static string, such as "frontier search"
} zc_report;

// The caller owns the diagram. Both functions may add nodes to the model's formulas, and
// `report` may be NULL.
zc_diagram *zc_compile_model(zc_context *ctx, const zc_model *model,
                             const zc_compile_options *options, zc_report *report);

// Counts in the cheapest way, which seldom needs a diagram.
void zc_count_model(zc_context *ctx, const zc_model *model, const zc_compile_options *options,
                    zc_report *report, mpz_ptr count);

#endif
