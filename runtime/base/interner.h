// Numbers distinct byte strings 0, 1, 2, ... in order of first sight. It serves as a set, and as
// a map beside an array. Keys are compared in full, never by hash alone.
#ifndef ZC_BASE_INTERNER_H
#define ZC_BASE_INTERNER_H

#include "runtime/base/memory.h"

typedef struct zc_interned {
    size_t start, bytes;
} zc_interned;

// Empty when zeroed.
typedef struct zc_interner {
    ZC_ARRAY(zc_interned) keys;
    ZC_ARRAY(char) storage;
    uint64_t *slots; // the upper half of the hash above the key's number plus 1; 0 when free
    size_t slot_count;
} zc_interner;

// The key's number. It is new if it equals `keys.count` as that was before the call.
uint32_t zc_intern(zc_context *ctx, zc_interner *interner, const void *key, size_t bytes);

// The key's number, or ZC_NONE.
uint32_t zc_interner_find(const zc_interner *interner, const void *key, size_t bytes);

// Aligned to 8, and valid until the next zc_intern.
static inline const void *zc_interner_key(const zc_interner *interner, uint32_t number) {
    return interner->storage.data + interner->keys.data[number].start;
}

static inline size_t zc_interner_bytes(const zc_interner *interner, uint32_t number) {
    return interner->keys.data[number].bytes;
}

// Leaves it empty and ready for use.
void zc_interner_free(zc_context *ctx, zc_interner *interner);

#endif
