// A batch of candidate states on their way through an engine. Each has a tag, which
// says where it came from, or where the number of its label is to be written.
#ifndef ZC_STATES_BATCH_BUFFER_H
#define ZC_STATES_BATCH_BUFFER_H

#include "runtime/machine/kernel.h"
#include "runtime/machine/machine.h"

typedef union zc_tag {
    uint32_t *destination;
    struct {
        uint32_t left, right;
    };
    zc_word word;
} zc_tag;

_Static_assert(sizeof(zc_tag) == sizeof(zc_word), "a tag is stored as one word behind its state");

typedef struct zc_batch_buffer {
    zc_word *states; // room for ZC_BATCH_LIMIT
    size_t count, stride;
    zc_tag tags[ZC_BATCH_LIMIT];
    zc_fate fates[ZC_BATCH_LIMIT];
} zc_batch_buffer;

// The distinct states at one node.
typedef struct zc_states {
    zc_word *words;
    uint32_t count;
} zc_states;

// `count` empty buffers in one block.
zc_batch_buffer *zc_buffers_new(zc_context *ctx, size_t count, size_t stride);

// Replaces the states, and leaves the tags to the caller.
void zc_buffer_load(zc_batch_buffer *buffer, const zc_word *states, size_t count);

void zc_buffer_merge(zc_context *ctx, zc_batch_buffer *buffer, const zc_machine *machine,
                     const zc_move *move);

// Drops the states that were pruned.
void zc_buffer_drop_pruned(zc_batch_buffer *buffer);

#endif
