#include "runtime/base/interner.h"

#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#define TAG_MASK (~(uint64_t)UINT32_MAX)

// The slot that holds the key, or the free one where it belongs.
static uint64_t *probe(const zc_interner *interner, uint64_t tag, const void *key, size_t bytes) {
    size_t mask = interner->slot_count - 1;
    for (size_t i = (tag >> 32) & mask;; i = (i + 1) & mask) {
        uint64_t *slot = &interner->slots[i];
        uint32_t number = (uint32_t)*slot - 1;
        if (!*slot || ((*slot & TAG_MASK) == tag && zc_interner_bytes(interner, number) == bytes &&
                       (!bytes || memcmp(zc_interner_key(interner, number), key, bytes) == 0)))
            return slot;
    }
}

static void double_slots(zc_context *ctx, zc_interner *interner) {
    size_t slot_count = ZC_MAX(16, 2 * interner->slot_count);
    if (slot_count > UINT32_MAX)
        zc_fail(ctx, ZC_OVER_LIMIT, "a table passed the limit of 2^30 entries");
    uint64_t *slots = ZC_NEW(ctx, uint64_t, slot_count);
    for (size_t old = 0; old < interner->slot_count; old++) {
        if (!interner->slots[old])
            continue;
        size_t i = (interner->slots[old] >> 32) & (slot_count - 1);
        while (slots[i])
            i = (i + 1) & (slot_count - 1);
        slots[i] = interner->slots[old];
    }
    zc_free(ctx, interner->slots);
    interner->slots = slots;
    interner->slot_count = slot_count;
}

uint32_t zc_intern(zc_context *ctx, zc_interner *interner, const void *key, size_t bytes) {
    if (2 * interner->keys.count >= interner->slot_count)
        double_slots(ctx, interner);
    uint64_t tag = XXH3_64bits(key, bytes) & TAG_MASK;
    uint64_t *slot = probe(interner, tag, key, bytes);
    if (!*slot) {
        size_t start = (interner->storage.count + 7) & ~(size_t)7;
        ZC_RESERVE(ctx, interner->storage, start + bytes);
        if (bytes)
            memcpy(interner->storage.data + start, key, bytes);
        interner->storage.count = start + bytes;
        ZC_PUSH(ctx, interner->keys, (zc_interned){start, bytes});
        *slot = tag | interner->keys.count;
    }
    return (uint32_t)*slot - 1;
}

uint32_t zc_interner_find(const zc_interner *interner, const void *key, size_t bytes) {
    if (!interner->slots)
        return ZC_NONE;
    return (uint32_t)*probe(interner, XXH3_64bits(key, bytes) & TAG_MASK, key, bytes) - 1;
}

void zc_interner_free(zc_context *ctx, zc_interner *interner) {
    zc_free(ctx, interner->keys.data);
    zc_free(ctx, interner->storage.data);
    zc_free(ctx, interner->slots);
    *interner = (zc_interner){0};
}
