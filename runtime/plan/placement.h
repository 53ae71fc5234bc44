// Puts the items that a vtree lacks beside those that they belong with.
#ifndef ZC_PLAN_PLACEMENT_H
#define ZC_PLAN_PLACEMENT_H

#include "runtime/vtree/cost/ties.h"

// Over all the model's items, given one over the first of them. Each further item goes beside the
// last that it is tied to, so that it is not remembered for long. A right-linear vtree stays so.
zc_vtree *zc_place_further_items(zc_context *ctx, const zc_model *model, const zc_vtree *given);

// A new array, or NULL if there are no variables: the unit of each item of the spec. The values of
// a variable make one unit, so the search for a vtree keeps them together.
uint32_t *zc_units_of(zc_context *ctx, const zc_spec *spec);

// Over the spec's items, given one over its units. It also moves the item of a vertex to the left
// of its edges' items, since an edge can take effect only once its ends are known; and likewise a
// unit that is tied to edges.
zc_vtree *zc_spread_units(zc_context *ctx, const zc_spec *spec, const uint32_t *unit_of,
                          const zc_ties *ties, const zc_vtree *of_units);

#endif
