// Many small objects that are freed together.
#ifndef ZC_BASE_ARENA_H
#define ZC_BASE_ARENA_H

#include "runtime/base/memory.h"

// Empty when zeroed.
typedef struct zc_arena {
    ZC_ARRAY(char *) chunks;
    char *next;
    size_t room;
} zc_arena;

// Zeroed, and aligned to 8.
void *zc_arena_alloc(zc_context *ctx, zc_arena *arena, size_t count, size_t size)
    __attribute__((returns_nonnull));

void *zc_arena_copy(zc_context *ctx, zc_arena *arena, const void *data, size_t count, size_t size)
    __attribute__((returns_nonnull));

// A terminated copy of `length` characters.
char *zc_arena_text(zc_context *ctx, zc_arena *arena, const char *text, size_t length);

// Has an ordinary block, or NULL, freed with the arena. Returns it.
void *zc_arena_adopt(zc_context *ctx, zc_arena *arena, void *block);

void zc_arena_free(zc_context *ctx, zc_arena *arena);

// One for each of several threads or tasks.
typedef ZC_ARRAY(zc_arena) zc_arenas;

zc_arenas zc_arenas_new(zc_context *ctx, size_t count);
void zc_arenas_free(zc_context *ctx, zc_arenas arenas);

#define ZC_ARENA_NEW(ctx, arena, type, count)                                                      \
    ((type *)zc_arena_alloc(ctx, arena, count, sizeof(type)))

#endif
