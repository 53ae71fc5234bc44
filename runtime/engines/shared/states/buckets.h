// Sorts the summaries of both children of a node by the digits of the machine's probes, so that
// only pairs which may merge ever meet.
#ifndef ZC_STATES_BUCKETS_H
#define ZC_STATES_BUCKETS_H

#include "runtime/engines/shared/states/batch_buffer.h"

// The states of one side, bucket by bucket.
typedef struct zc_buckets {
    const zc_word *states;
    uint32_t *order;   // their numbers; NULL for 0, 1, 2, ...
    zc_indexes keys;   // by bucket, ascending: its digits, the first probe's highest
    zc_indexes starts; // by bucket, and one more: where it begins in `order`
} zc_buckets;

// The side with fewer states is taken one at a time, against batches of the other.
typedef struct zc_pairing {
    zc_buckets single, batched;
    bool swapped; // the batched side is the right one
    zc_probes probes;
    uint8_t shifts[33]; // the digit of probe p lies between bits shifts[p + 1] and shifts[p]
} zc_pairing;

zc_pairing zc_pairing_new(zc_context *ctx, const zc_machine *machine, uint32_t node, zc_states left,
                          zc_states right);
void zc_pairing_free(zc_context *ctx, zc_pairing *pairing);

// Replaces `ranges` with the ranges of the batched side's order that go with one bucket of the
// single side. Returns their total length.
size_t zc_find_partners(zc_context *ctx, const zc_pairing *pairing, uint32_t bucket,
                        zc_pairs *ranges);

static inline uint32_t zc_state_number(const zc_buckets *side, size_t position) {
    return side->order ? side->order[position] : (uint32_t)position;
}

#endif
