// Compiles a model, and tells of each stage in words as the compiler reaches it.
#ifndef ZC_EXPLAIN_STAGES_H
#define ZC_EXPLAIN_STAGES_H

#include "present/explain/profile.h"
#include "runtime/plan/compile.h"

typedef struct zc_stage {
    const char *heading; // a static string
    zc_string text;      // whole lines, safe for a terminal
} zc_stage;

// It lives as long as its context.
typedef struct zc_explanation {
    const zc_model *model;
    zc_compile_options options;
    zc_captions captions;
    ZC_ARRAY(zc_stage) stages;
    zc_profile profile;
    zc_diagram *diagram;
    zc_report report;
    unsigned rounds; // more than 1 with a negated or nested member()
    char *summary;   // the result, in one line
} zc_explanation;

// Gets the text piece by piece, so that the early stages are shown even if the build never ends.
typedef void zc_printer(zc_context *ctx, const char *text);

// The model must have no indicator items. `print` may be NULL.
zc_explanation *zc_explain(zc_context *ctx, const zc_model *model,
                           const zc_compile_options *options, zc_printer *print);

// How such a vtree comes about, after its word for --vtree.
const char *zc_vtree_kind_text(zc_vtree_kind kind);

#endif
