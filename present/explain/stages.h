// Answers a question, and tells of its plan in words as that is carried out.
#ifndef ZC_EXPLAIN_STAGES_H
#define ZC_EXPLAIN_STAGES_H

#include "present/explain/profile.h"
#include "runtime/plan/ask.h"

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
    zc_diagram *diagram; // over the named items; NULL if the question needed none
    zc_report report;
    bool has_steps; // one plan made it, over the named items alone
    char *summary;  // the result, in one line
} zc_explanation;

// Gets the text piece by piece, so that the early stages are shown even if the build never ends.
typedef void zc_printer(zc_context *ctx, const char *text);

// `print` may be NULL.
zc_explanation *zc_explain(zc_context *ctx, const zc_model *model, zc_question question,
                           const zc_compile_options *options, zc_printer *print);

// How such a vtree comes about, after its word for --vtree.
const char *zc_vtree_kind_text(zc_vtree_kind kind);

#endif
