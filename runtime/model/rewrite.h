// Rebuilds a formula with some of its nodes replaced, within its subgraphs too.
#ifndef ZC_MODEL_REWRITE_H
#define ZC_MODEL_REWRITE_H

#include "runtime/model/cone.h"

// A subgraph on its way through a rewrite.
typedef struct zc_conditions {
    const zc_subgraph *original;
    zc_formula *edges, *vertices; // as rewritten so far; `vertices` may be NULL
} zc_conditions;

typedef struct zc_rewriter {
    zc_formulas *to;
    const zc_formulas *from; // may be `to`
    void *argument;
    // Either may be NULL. What a node becomes, or ZC_NONE to have it rebuilt:
    zc_formula (*replace)(zc_context *ctx, void *argument, zc_formula node);
    // May change the conditions further.
    void (*amend)(zc_context *ctx, void *argument, zc_conditions conditions);
} zc_rewriter;

zc_formula zc_rewrite(zc_context *ctx, const zc_rewriter *rewriter, zc_formula formula);

// Within one table, and leaving subgraphs as they are. `images` has an entry for each place in the
// formula's cone: what the node becomes, or ZC_NONE to have a gate rebuilt.
zc_formula zc_rewrite_by_places(zc_context *ctx, zc_formulas *formulas, zc_formula formula,
                                const zc_cone *cone, zc_formula *images);

// Takes a subgraph whose conditions are items, their complements or constants.
const zc_subgraph *zc_rewrite_subgraph(zc_context *ctx, const zc_rewriter *rewriter,
                                       const zc_subgraph *subgraph);

#endif
