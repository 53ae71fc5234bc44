// Top-down construction combines the factors' elements before it knows whether they contradict each
// other. Where many constraints share each item, as on a board of queens, nearly all of them may.
// Merging search forms only what occurs, but its labels can be many. So both are tried a little.
#ifndef ZC_PLAN_TRIAL_H
#define ZC_PLAN_TRIAL_H

#include "runtime/engines/top_down/product.h"
#include "runtime/plan/passes.h"

// All zero if nothing was learnt.
typedef struct zc_trial {
    bool prefers_merging;
    zc_diagram *diagram; // if the top-down trial ran to its end, and nobody needs to watch it
    uint64_t unreduced;
} zc_trial;

zc_trial zc_try_builders(zc_context *ctx, const zc_plan *plan, const zc_product *product);

#endif
