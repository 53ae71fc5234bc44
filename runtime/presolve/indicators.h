// Rewrites of a model that add indicator items. Each keeps the family on the old items, and returns
// whether it changed anything. They read and write the model's constraint, not its definitions.
#ifndef ZC_PRESOLVE_INDICATORS_H
#define ZC_PRESOLVE_INDICATORS_H

#include "runtime/model/model.h"

static inline zc_formula zc_new_indicator(zc_context *ctx, zc_model *model) {
    return zc_chosen(ctx, model->formulas, model->universe.item_count++);
}

// Makes each condition of a subgraph an item, its complement or a constant, and has each edge
// depend on some item. The other rewrites, and all later stages, need that.
bool zc_indicate_conditions(zc_context *ctx, zc_model *model);

// Where many constraints ask whether a few vertices of one subgraph are connected, turns them into
// demands on pairs, which one partition can serve.
bool zc_share_pair_tests(zc_context *ctx, zc_model *model);

// Where a known few components must each keep a large sum within bounds, gives each vertex the
// colour of its component. The sums are then linear in the items, and become budgets. Each solution
// has several colourings, by which `*multiplicity` is multiplied. The arena keeps the model's new
// list of variables. It declines if over `most_free` colours could be swapped for one another.
bool zc_colour_components(zc_context *ctx, zc_arena *arena, zc_model *model, uint32_t most_free,
                          uint64_t *multiplicity);

// Whether the node tests components by a sum that has too many values for a partition's blocks.
bool zc_tests_large_sums(zc_context *ctx, const zc_formulas *formulas, const zc_formula_node *node);

// A connected() or separated() of so few vertices that it can be spelt out pair by pair.
bool zc_is_pair_test(const zc_formula_node *node);

// That, given the formula for "these two vertices are connected".
typedef zc_formula zc_pair_formula(zc_context *ctx, void *argument, const zc_subgraph *subgraph,
                                   uint32_t u, uint32_t v);
zc_formula zc_spell_out_pairs(zc_context *ctx, zc_formulas *formulas, zc_formula_node test,
                              zc_pair_formula *are_joined, void *argument);

#endif
