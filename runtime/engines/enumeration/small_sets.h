// Where a required counter allows only a few items, every candidate can be tried, however wide the
// graph. If the items must be connected, the candidates are only the connected sets (Wernicke,
// 2006).
#ifndef ZC_ENUMERATION_SMALL_SETS_H
#define ZC_ENUMERATION_SMALL_SETS_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/model.h"

// Whether one conjunct bounds the size of every set, and the model has no indicators. Short paths
// between given ends are left to the engines that prune by distances.
bool zc_has_only_small_sets(const zc_model *model);

// For such a model: the sets of named and hidden items that satisfy its constraint, on the
// right-linear vtree of their order. NULL if that would take more than `most_steps`.
zc_diagram *zc_enumerate_small_sets(zc_context *ctx, const zc_model *model, double most_steps);

#endif
