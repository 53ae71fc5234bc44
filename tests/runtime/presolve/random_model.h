// Small random models, with an evaluator that shares no code with the search.
#ifndef ZC_TESTS_PRESOLVE_RANDOM_MODEL_H
#define ZC_TESTS_PRESOLVE_RANDOM_MODEL_H

#include "runtime/base/random.h"
#include "runtime/model/model.h"

enum { MOST_MODEL_ITEMS = 10 };

// Over the edges or the vertices of a multigraph.
zc_model random_model(zc_context *ctx, zc_random *random);

// `set` has a bit for each item.
bool model_admits(const zc_model *model, unsigned set);

// The chosen edges, or the graph that the chosen vertices induce.
const zc_subgraph *subgraph_of_items(zc_context *ctx, const zc_model *model);

#endif
