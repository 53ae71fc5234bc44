// Each block has a header that links it into a list in order of age, so a failure can free
// exactly what the failed work allocated.
#include "runtime/base/memory.h"

#include "runtime/base/internal.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct zc_block {
    _Alignas(16) zc_block *older;
    zc_block *newer;
    uint64_t serial;
    size_t bytes; // the header included
    void (*finalize)(void *block, size_t bytes);
};

static zc_block *header_of(const void *block) {
    return (zc_block *)block - 1;
}

static _Noreturn void fail_for_memory(zc_context *ctx, bool over_limit) {
    if (over_limit)
        zc_fail(ctx, ZC_OUT_OF_MEMORY, "the memory limit of %.0f MB was reached",
                (double)ctx->settings.max_memory / (1 << 20));
    zc_fail(ctx, ZC_OUT_OF_MEMORY, "the system has no more memory to give");
}

// The lock is held for less time than a sleeping thread takes to wake.
static void lock_heap(zc_heap *heap) {
    enum { TRIES_BEFORE_SLEEP = 10000 };
    for (int i = 0; i < TRIES_BEFORE_SLEEP; i++)
        if (pthread_mutex_trylock(&heap->lock) == 0)
            return;
    pthread_mutex_lock(&heap->lock);
}

static void link_neighbours(zc_heap *heap, zc_block *block) {
    if (block->older)
        block->older->newer = block;
    *(block->newer ? &block->newer->older : &heap->newest) = block;
}

static void *allocate(zc_context *ctx, zc_block *old, size_t count, size_t size, bool zeroed) {
    zc_heap *heap = ctx->heap;
    size_t limit = ctx->settings.max_memory;
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        fail_for_memory(ctx, limit != 0);
    bytes += sizeof(zc_block);

    lock_heap(heap);
    size_t used = heap->used - (old ? old->bytes : 0) + bytes;
    size_t outside = ctx->settings.outside_bytes ? *ctx->settings.outside_bytes : 0;
    bool over_limit = limit && used + outside > limit;
    zc_block *block = NULL;
    if (!over_limit)
        block = zeroed ? calloc(1, bytes) : realloc(old, bytes);
    if (block) {
        if (!old)
            *block = (zc_block){.older = heap->newest, .serial = heap->next_serial++};
        block->bytes = bytes;
        link_neighbours(heap, block);
        heap->used = used;
        heap->peak = ZC_MAX(heap->peak, used);
        if (ctx->settings.owns_process)
            zc_tune_malloc_heap(&heap->malloc_heap, used);
    }
    pthread_mutex_unlock(&heap->lock);
    if (!block)
        fail_for_memory(ctx, over_limit);
    zc_back_with_huge_pages(block, bytes);
    return block + 1;
}

void *zc_alloc(zc_context *ctx, size_t count, size_t size) {
    return allocate(ctx, NULL, count, size, true);
}

void *zc_resize(zc_context *ctx, void *block, size_t count, size_t size) {
    return allocate(ctx, block ? header_of(block) : NULL, count, size, false);
}

void *zc_copy(zc_context *ctx, const void *data, size_t count, size_t size) {
    void *copy = zc_resize(ctx, NULL, count, size);
    return count ? memcpy(copy, data, count * size) : copy;
}

void *zc_grow(zc_context *ctx, void *block, size_t *capacity, size_t needed, size_t size) {
    size_t grown = ZC_MAX(needed, *capacity + *capacity / 2 + 8);
    block = zc_resize(ctx, block, grown, size);
    *capacity = grown;
    return block;
}

void zc_free(zc_context *ctx, const void *block) {
    if (!block)
        return;
    zc_heap *heap = ctx->heap;
    zc_block *header = header_of(block);
    if (header->finalize)
        header->finalize(header + 1, header->bytes - sizeof *header);
    lock_heap(heap);
    if (header->older)
        header->older->newer = header->newer;
    if (header == heap->newest)
        heap->newest = header->older;
    else
        header->newer->older = header->older;
    heap->used -= header->bytes;
    free(header); // within the lock, or threads would sleep on malloc's own
    pthread_mutex_unlock(&heap->lock);
}

void zc_free_since(zc_context *ctx, uint64_t serial) {
    zc_block *block = ctx->heap->newest;
    while (block && block->serial >= serial) {
        zc_block *older = block->older;
        zc_free(ctx, block + 1);
        block = older;
    }
}

void zc_on_free(void *block, void (*finalize)(void *, size_t)) {
    header_of(block)->finalize = finalize;
}

size_t zc_memory_used(const zc_context *ctx) {
    return ctx->heap->used;
}

size_t zc_memory_peak(const zc_context *ctx) {
    return ctx->heap->peak;
}

char *zc_format(zc_context *ctx, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = ZC_NEW_UNSET(ctx, char, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
