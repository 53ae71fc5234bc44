// The counted allocator. A block lives until zc_free, until the zc_try that it was allocated in
// fails, or until its context is freed. Nothing here returns NULL: past the limit, it fails.
#ifndef ZC_BASE_MEMORY_H
#define ZC_BASE_MEMORY_H

#include "runtime/base/context.h"

// A zeroed block of `count` times `size` bytes, aligned to 16.
void *zc_alloc(zc_context *ctx, size_t count, size_t size) __attribute__((returns_nonnull));

// As realloc: `block` may be NULL, and new bytes are not zeroed.
void *zc_resize(zc_context *ctx, void *block, size_t count, size_t size)
    __attribute__((returns_nonnull));

void *zc_copy(zc_context *ctx, const void *data, size_t count, size_t size)
    __attribute__((returns_nonnull));

// `block` may be NULL.
void zc_free(zc_context *ctx, const void *block);

// Has `finalize` called just before the block is freed, however that comes about. This is how
// another library's resources survive no failure. It must neither allocate nor free blocks.
void zc_on_free(void *block, void (*finalize)(void *block, size_t bytes));

size_t zc_memory_used(const zc_context *ctx);
size_t zc_memory_peak(const zc_context *ctx);

// A new string, as from sprintf.
char *zc_format(zc_context *ctx, const char *format, ...) __attribute__((format(printf, 2, 3)));

// The ending of a regular noun, for messages.
static inline const char *zc_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#define ZC_NEW(ctx, type, count) ((type *)zc_alloc(ctx, count, sizeof(type)))
#define ZC_NEW_UNSET(ctx, type, count) ((type *)zc_resize(ctx, NULL, count, sizeof(type)))

// A growable array, empty when zeroed. Free its `data`.
#define ZC_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *data; /* NOLINT(bugprone-macro-parentheses) */                                       \
        size_t count, capacity;                                                                    \
    }

typedef ZC_ARRAY(uint32_t) zc_indexes;

// Grows `block` to hold at least `needed` entries, and updates `capacity`.
void *zc_grow(zc_context *ctx, void *block, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

static inline void *zc_reserve(zc_context *ctx, void *block, size_t *capacity, size_t needed,
                               size_t size) {
    return block && needed <= *capacity ? block : zc_grow(ctx, block, capacity, needed, size);
}

#define ZC_RESERVE(ctx, array, needed)                                                             \
    ((array).data = zc_reserve(ctx, (array).data, &(array).capacity, needed, sizeof *(array).data))

// The value must not itself change the array.
#define ZC_PUSH(ctx, array, ...)                                                                   \
    (ZC_RESERVE(ctx, array, (array).count + 1), (array).data[(array).count] = (__VA_ARGS__),       \
     (void)(array).count++)

#endif
