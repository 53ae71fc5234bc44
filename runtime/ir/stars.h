// Gathers the clauses of two items, such as an independent set's, into one formula for each item.
// A state then needs a bit for each such item, and not for each clause that a vnode cuts.
#ifndef ZC_IR_STARS_H
#define ZC_IR_STARS_H

#include "runtime/ir/spec.h"

// Which of a clause's items, in the order of the leaves, is the centre of its star. Going down, the
// later one says least: whether it is still free. Going up, the earlier one does.
typedef enum zc_centre { ZC_CENTRE_EARLIER, ZC_CENTRE_LATER } zc_centre;

// A new list with the same conjunction.
zc_formula_list zc_gather_stars(zc_context *ctx, zc_formulas *formulas, zc_formula_list conjuncts,
                                const zc_vtree *tree, zc_centre centre);

#endif
