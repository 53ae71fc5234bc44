#include "runtime/base/arena.h"

#include <string.h>

enum { FIRST_CHUNK_BYTES = 2048, DOUBLINGS = 9 };

void *zc_arena_adopt(zc_context *ctx, zc_arena *arena, void *block) {
    ZC_PUSH(ctx, arena->chunks, block);
    return block;
}

void *zc_arena_alloc(zc_context *ctx, zc_arena *arena, size_t count, size_t size) {
    size_t chunk_bytes = (size_t)FIRST_CHUNK_BYTES << ZC_MIN(arena->chunks.count, DOUBLINGS);
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > chunk_bytes / 4)
        return zc_arena_adopt(ctx, arena, zc_alloc(ctx, count, size));
    bytes = (bytes + 7) & ~(size_t)7;
    if (!arena->next || bytes > arena->room) {
        arena->next = ZC_NEW(ctx, char, chunk_bytes);
        arena->room = chunk_bytes;
        ZC_PUSH(ctx, arena->chunks, arena->next);
    }
    char *object = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    return object;
}

void *zc_arena_copy(zc_context *ctx, zc_arena *arena, const void *data, size_t count, size_t size) {
    void *copy = zc_arena_alloc(ctx, arena, count, size);
    return count ? memcpy(copy, data, count * size) : copy;
}

char *zc_arena_text(zc_context *ctx, zc_arena *arena, const char *text, size_t length) {
    char *copy = zc_arena_alloc(ctx, arena, length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

void zc_arena_free(zc_context *ctx, zc_arena *arena) {
    for (size_t i = 0; i < arena->chunks.count; i++)
        zc_free(ctx, arena->chunks.data[i]);
    zc_free(ctx, arena->chunks.data);
    *arena = (zc_arena){0};
}

zc_arenas zc_arenas_new(zc_context *ctx, size_t count) {
    return (zc_arenas){count ? ZC_NEW(ctx, zc_arena, count) : NULL, count, count};
}

void zc_arenas_free(zc_context *ctx, zc_arenas arenas) {
    for (size_t i = 0; i < arenas.count; i++)
        zc_arena_free(ctx, &arenas.data[i]);
    zc_free(ctx, arenas.data);
}
