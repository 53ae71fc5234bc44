// Merges every compatible pair of summaries at a node, in tasks of about equal size. Any one state
// meets its partners in the same order as any other state of its side does.
#ifndef ZC_STATES_PAIR_MERGE_H
#define ZC_STATES_PAIR_MERGE_H

#include "runtime/engines/shared/states/buckets.h"

// Some states of the single side, each against a range of its partners.
typedef struct zc_pair_task {
    uint32_t bucket;     // of the first
    uint32_t begin, end; // positions on the single side
    size_t first_partner, end_partner;
    size_t pairs;
} zc_pair_task;

typedef struct zc_pair_merge {
    const zc_machine *machine;
    uint32_t node;
    zc_pairing pairing;
    ZC_ARRAY(zc_pair_task) tasks;
    uint64_t pairs;
    size_t expected; // a guess at the number of distinct merges
} zc_pair_merge;

enum { ZC_PAIR_BUFFERS = 2 };

// Receives merged states with their fates, tagged with the numbers of the left and right states.
typedef void zc_merge_sink(zc_context *ctx, void *argument, zc_batch_buffer *merged);

zc_pair_merge zc_pair_merge_new(zc_context *ctx, const zc_machine *machine, uint32_t node,
                                zc_states left, zc_states right);
void zc_pair_merge_free(zc_context *ctx, zc_pair_merge *merge);

void zc_pair_merge_run(zc_context *ctx, const zc_pair_merge *merge, size_t task,
                       zc_batch_buffer buffers[ZC_PAIR_BUFFERS], zc_merge_sink *sink,
                       void *argument);

// The summaries at a leaf, of skipping its item first. `skipping` receives how many are.
zc_states zc_leaf_states(zc_context *ctx, const zc_machine *machine, uint32_t leaf,
                         uint32_t *skipping);

#endif
