// What a program means, with no syntax left: items, one constraint, and perhaps an objective.
#ifndef ZC_MODEL_MODEL_H
#define ZC_MODEL_MODEL_H

#include "runtime/model/subgraph.h"
#include "runtime/model/universe.h"

// The constant, plus the factor of each operand that holds.
typedef struct zc_linear_term {
    size_t count;
    const zc_formula *operands;
    mpq_srcptr factors;
    mpq_srcptr constant;
} zc_linear_term;

// The items from `first` on that stand for the values of one variable.
typedef struct zc_item_block {
    uint32_t first, count;
} zc_item_block;

typedef enum zc_keeping { ZC_KEEP_ALL, ZC_KEEP_MINIMAL, ZC_KEEP_MAXIMAL } zc_keeping;

// The items are the universe's named ones, then the hidden ones, then indicators. The family holds
// the sets of named items that some hidden ones complete to satisfy `constraint`; of those, the
// ones that `keeping` picks; and with each, the indicators that its `definitions` give it.
typedef struct zc_model {
    zc_universe universe; // its `item_count` includes the hidden items
    zc_formulas *formulas;
    zc_linear_term objective; // unless the goal is ZC_NO_GOAL
    uint32_t hidden_count;
    zc_formula constraint; // says too that each variable has exactly one value
    zc_formula definitions;
    zc_keeping keeping;
    zc_goal goal;

    // These only guide the choice of a vtree and an engine, and the words of explanations.
    uint32_t variable_count;
    const zc_item_block *variables; // hidden ones too; in any order
    const zc_subgraph *subgraph;    // that constraints speak of by default; may be NULL
} zc_model;

// Turns a term into a weight for each item. An operand that is not a single item gets an indicator
// item, defined in `model->definitions`, so call this before compiling.
zc_weights zc_model_weigh(zc_context *ctx, zc_model *model, const zc_linear_term *term);

// The values that an item may still take, as a set of bits.
typedef uint8_t zc_domain;
enum { ZC_MAY_SKIP = 1, ZC_MAY_TAKE = 2, ZC_FREE = 3 };

// The values of its item that make a literal true.
static inline zc_domain zc_satisfying(zc_formula literal) {
    return zc_is_negated(literal) ? ZC_MAY_SKIP : ZC_MAY_TAKE;
}

// `formula` with each item whose domain is ZC_MAY_SKIP or ZC_MAY_TAKE replaced by that value.
// Graph constraints and diagrams are left as they are.
zc_formula zc_substitute(zc_context *ctx, zc_formulas *formulas, zc_formula formula,
                         const zc_domain *domains);

// A copy with formulas of its own, which the caller frees. Unless `domains` is NULL, it speaks as
// if the items whose domain is ZC_MAY_SKIP were absent, but does not require that.
zc_model zc_copy_model(zc_context *ctx, const zc_model *model, const zc_domain *domains);

#endif
