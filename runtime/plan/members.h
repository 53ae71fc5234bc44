// What member() asks of a compilation: the saved diagram's vtree, and rounds of their own where it
// is not simply required.
#ifndef ZC_PLAN_MEMBERS_H
#define ZC_PLAN_MEMBERS_H

#include "runtime/plan/plan.h"

typedef struct zc_members {
    const zc_vtree *vtree; // the first one's; NULL if there are none
    zc_formula nested;     // one that is negated or inside another formula, or ZC_TRUE
} zc_members;

zc_members zc_find_members(zc_context *ctx, const zc_model *model);

// With M the member, the family is (M and what is left if M holds), with (what is left if M fails)
// less (M and that). These plan the three diagrams on the plan's whole vtree, and combine them.
void zc_plan_cases(zc_context *ctx, zc_plan *plan, zc_formula member);
zc_diagram *zc_run_cases(zc_context *ctx, zc_plan *plan, const zc_observer *observer,
                         zc_report *report);

#endif
