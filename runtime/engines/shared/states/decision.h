// The two ways to decide the item at a leaf, as moves for a buffer.
#ifndef ZC_STATES_DECISION_H
#define ZC_STATES_DECISION_H

#include "runtime/engines/shared/states/batch_buffer.h"

typedef struct zc_decision {
    const zc_machine *machine;
    uint32_t node;      // whose right child is the leaf
    zc_word *summaries; // of skipping and of taking the item
    zc_fate fates[2];
} zc_decision;

// Free its `summaries`.
zc_decision zc_decision_new(zc_context *ctx, const zc_machine *machine);

// Points the decision at another node.
void zc_decision_aim(zc_context *ctx, zc_decision *decision, uint32_t node);

// Merges each state of the buffer with one of the two summaries, and sets its fate.
void zc_decide(zc_context *ctx, const zc_decision *decision, bool chosen, zc_batch_buffer *buffer);

#endif
