// Compiles what prices leave of a family, within an allowance of work.
#ifndef ZC_METHODS_ATTEMPT_H
#define ZC_METHODS_ATTEMPT_H

#include "runtime/bounds/prices.h"
#include "runtime/plan/ask.h"

typedef enum zc_aim {
    ZC_AIM_FAMILY,   // a diagram of solutions
    ZC_AIM_CHEAPEST, // that, or just one solution that none of them undercuts in scaled cost
    ZC_AIM_GUIDE,    // a ZDD over the items of the instance, for its `loose` constraint alone
} zc_aim;

typedef struct zc_attempt_options {
    zc_aim aim;
    const zc_domain *domains;
    const zc_prices *prices;
    int64_t limit; // solutions of a greater scaled cost may be overlooked
    bool no_subsetting;
    double allowance;
} zc_attempt_options;

// The answer has no diagram and the outcome ZC_GAVE_UP if it gave up. Adds to `*work`.
zc_answer zc_make_attempt(zc_context *ctx, const zc_instance *instance,
                          const zc_attempt_options *attempt, double *work);

// The work that the whole family is expected to take, going by a brief plan; or 0 if that is too
// little for bounds to save any.
double zc_family_work(zc_context *ctx, const zc_model *model);

#endif
