// The order in which summaries are merged for a vtree.
//
// Along the vtree's right spine, the merge tree leans the other way: it starts from a placeholder
// leaf, and merges each left subtree into a context, the summary of all that lies to the left.
// Within the left subtrees it is the vtree itself. For a right-linear vtree, it adds one item
// after another, as frontier search does.
#ifndef ZC_MACHINE_SCHEDULE_H
#define ZC_MACHINE_SCHEDULE_H

#include "runtime/engines/shared/trace.h"

typedef struct zc_schedule {
    const zc_vtree *vtree;
    zc_vtree *tree;
    zc_label_place *places; // by node of `tree`: what its summaries mean in `vtree`
} zc_schedule;

// The vtree must have an item, and outlive the schedule.
zc_schedule zc_schedule_new(zc_context *ctx, const zc_vtree *vtree);

// With no contexts: the merge tree is the vtree, which must have two items.
zc_schedule zc_schedule_upward(zc_context *ctx, const zc_vtree *vtree);

void zc_schedule_free(zc_context *ctx, zc_schedule *schedule);

#endif
