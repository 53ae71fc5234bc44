// What a program means, with no syntax left: items, one constraint, and perhaps an objective.
#ifndef ZC_MODEL_MODEL_H
#define ZC_MODEL_MODEL_H

#include "runtime/model/formula.h"
#include "runtime/model/universe.h"

// The constant, plus the factor of each operand that holds.
typedef struct zc_linear_term {
    size_t count;
    const zc_formula *operands;
    mpq_srcptr factors;
    mpq_srcptr constant;
} zc_linear_term;

typedef struct zc_model {
    zc_universe universe;
    zc_formulas *formulas;
    zc_formula constraint;
    zc_goal goal;
    zc_linear_term objective; // unless the goal is ZC_NO_GOAL
} zc_model;

// Turns a term into a weight for each item. An operand that is not a single item gets an indicator
// item, tied to it in `model->constraint`, so call this before compiling.
zc_weights zc_model_weigh(zc_context *ctx, zc_model *model, const zc_linear_term *term);

// The values that an item may still take, as a set of bits.
typedef uint8_t zc_domain;
enum { ZC_MAY_SKIP = 1, ZC_MAY_TAKE = 2, ZC_FREE = 3 };

// `formula` with each item whose domain is ZC_MAY_SKIP or ZC_MAY_TAKE replaced by that value.
// Graph constraints and diagrams are left as they are.
zc_formula zc_substitute(zc_context *ctx, zc_formulas *formulas, zc_formula formula,
                         const zc_domain *domains);

#endif
