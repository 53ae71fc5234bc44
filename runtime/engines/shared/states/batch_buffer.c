#include "runtime/engines/shared/states/batch_buffer.h"

#include <assert.h>

zc_batch_buffer *zc_buffers_new(zc_context *ctx, size_t count, size_t stride) {
    size_t words = ZC_BATCH_LIMIT * stride;
    zc_batch_buffer *buffers =
        zc_resize(ctx, NULL, count, sizeof(zc_batch_buffer) + words * sizeof(zc_word));
    for (size_t i = 0; i < count; i++) {
        buffers[i].states = (zc_word *)(buffers + count) + i * words;
        buffers[i].count = 0;
        buffers[i].stride = stride;
    }
    return buffers;
}

void zc_buffer_load(zc_batch_buffer *buffer, const zc_word *states, size_t count) {
    assert(count <= ZC_BATCH_LIMIT);
    memcpy(buffer->states, states, count * buffer->stride * sizeof *states);
    buffer->count = count;
}

void zc_buffer_merge(zc_context *ctx, zc_batch_buffer *buffer, const zc_machine *machine,
                     const zc_move *move) {
    if (buffer->count)
        zc_machine_merge(ctx, machine, move,
                         (zc_batch){buffer->states, buffer->fates, buffer->count, buffer->stride});
}

ZC_KERNEL void keep_alive(zc_batch_buffer *buffer, size_t stride) {
    zc_word *states = buffer->states;
    size_t kept = 0;
    for (size_t i = 0, count = buffer->count; i < count; i++) {
        zc_copy_words(states + kept * stride, states + i * stride, stride);
        buffer->tags[kept] = buffer->tags[i];
        kept += buffer->fates[i] == ZC_ALIVE;
    }
    buffer->count = kept;
}

void zc_buffer_drop_pruned(zc_batch_buffer *buffer) {
    static const zc_fate ALL_ALIVE[ZC_BATCH_LIMIT] = {ZC_ALIVE};
    if (memcmp(buffer->fates, ALL_ALIVE, buffer->count) != 0)
        ZC_UNROLLED(buffer->stride, keep_alive, buffer);
}
