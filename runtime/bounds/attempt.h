// Builds the diagram of what prices leave of a family, within an allowance of work. A unit of work
// is about one state of an engine.
#ifndef ZC_BOUNDS_ATTEMPT_H
#define ZC_BOUNDS_ATTEMPT_H

#include "runtime/bounds/prices.h"
#include "runtime/plan/ask.h"

// NULL if it gave up. Otherwise every set of the diagram is a solution, and it has each solution
// within `domains` whose scaled cost is at most `limit`. Adds to `*work`.
zc_diagram *zc_attempt_diagram(zc_context *ctx, const zc_instance *instance,
                               const zc_domain *domains, const zc_prices *prices, int64_t limit,
                               zc_compile_options options, double *work);

// The work that the whole family is expected to take, going by a brief plan; or 0 if that is too
// little for bounds to save any.
double zc_family_work(zc_context *ctx, const zc_model *model);

#endif
