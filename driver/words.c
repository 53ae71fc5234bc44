#include "driver/words.h"

#include "lang/suggest.h"
#include "present/write/escape.h"
#include "runtime/diagram/apply/apply.h"

#include <string.h>

const char *const zc_form_words[] = {"zsdd", "dnnf", NULL};
const char *const zc_purpose_words[] = {"stats",       "count",     "solve",   "list", "sample",
                                        "probability", "marginals", "compile", NULL};
const char *const zc_picture_words[] = {"diagram", "vtree", "graph", "solution", "zdd", NULL};
const char *const zc_export_words[] = {"vtree", "sdd", "zsdd", "zdd", "dot", NULL};

const char *const zc_operation_words[] = {
    [ZC_UNION] = "union",
    [ZC_INTERSECTION] = "intersection",
    [ZC_DIFFERENCE] = "difference",
    [ZC_SYMMETRIC_DIFFERENCE] = "symmetric-difference",
    [ZC_JOIN] = "join",
    [ZC_MEET] = "meet",
    [ZC_SUBSETS] = "subsets",
    [ZC_SUPERSETS] = "supersets",
    [ZC_MINIMAL] = "minimal",
    [ZC_MAXIMAL] = "maximal",
    [ZC_HITTING] = "hitting",
    NULL,
};

unsigned zc_choose(zc_context *ctx, const char *what, const char *word,
                   const char *const *choices) {
    for (unsigned i = 0; choices[i]; i++)
        if (strcmp(word, choices[i]) == 0)
            return i;
    zc_suggestion suggestion = {.wanted = word};
    zc_string all = {0};
    for (unsigned i = 0; choices[i]; i++) {
        zc_suggest(&suggestion, choices[i]);
        zc_append(ctx, &all, i == 0 ? "" : choices[i + 1] ? ", " : " or ");
        zc_append(ctx, &all, choices[i]);
    }
    zc_fail(ctx, ZC_BAD_INPUT, "%s must be %s, not '%s'%s", what, all.data, word,
            suggestion.best ? zc_format(ctx, "; did you mean '%s'?", suggestion.best) : "");
}
