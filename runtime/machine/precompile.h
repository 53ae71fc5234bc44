// Runs each small conjunct alone, on the tree's restriction to its items. Conjuncts that look
// alike there, as a thousand clues do, share one run.
#ifndef ZC_MACHINE_PRECOMPILE_H
#define ZC_MACHINE_PRECOMPILE_H

#include "runtime/engines/merging_search/classes.h"
#include "runtime/ir/spec.h"

// Makes something in `arena` of a run whose family is not empty, and frees `classified`. It may
// return NULL to decline.
typedef const void *zc_precompiled_maker(zc_context *ctx, zc_arena *arena,
                                         const zc_schedule *schedule,
                                         zc_classified_node *classified);

typedef struct zc_precompiled {
    zc_formula_list formulas; // that were run
    zc_lists items;           // of each
    const void **made;        // of each
    zc_formula_list rest;     // too large, or with a graph constraint inside
} zc_precompiled;

// The arena owns all of the result.
zc_precompiled zc_precompile(zc_context *ctx, zc_arena *arena, const zc_ancestry *ancestry,
                             const zc_formulas *formulas, zc_formula_list conjuncts,
                             zc_precompiled_maker *make);

#endif
