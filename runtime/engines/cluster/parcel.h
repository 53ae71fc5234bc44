// Records as they travel, to another rank or to a file: each is followed by its tail, the words
// that it points to.
#ifndef ZC_CLUSTER_PARCEL_H
#define ZC_CLUSTER_PARCEL_H

#include "runtime/engines/shared/states/state_set.h"

typedef struct zc_tails {
    size_t (*length)(const zc_word *cell); // NULL if the records point nowhere
    size_t cell;                           // its place in a record; its first word is the pointer
    zc_arenas arenas;                      // that hold the tails
} zc_tails;

ZC_KERNEL void zc_pack_record(zc_context *ctx, zc_words *parcel, const zc_tails *tails,
                              const zc_word *record, size_t words) {
    const size_t length = tails->length ? tails->length(record + tails->cell) : 0;
    zc_word *packed = ZC_RESERVE(ctx, *parcel, parcel->count + words + length) + parcel->count;
    parcel->count += words + length;
    zc_copy_words(packed, record, words);
    if (length) {
        const zc_word *tail = NULL;
        memcpy(&tail, record + tails->cell, sizeof tail);
        memcpy(packed + words, tail, length * sizeof *tail);
        packed[tails->cell] = 0;
    }
}

// Copies any tail to the arena, and returns how many words it has read. The record may overlap
// them, if it starts no later.
ZC_KERNEL size_t zc_unpack_record(zc_context *ctx, const zc_word *packed, const zc_tails *tails,
                                  zc_arena *arena, zc_word *record, size_t words) {
    const size_t length = tails->length ? tails->length(packed + tails->cell) : 0;
    const zc_word *tail =
        length ? zc_arena_copy(ctx, arena, packed + words, length, sizeof *tail) : NULL;
    zc_copy_words(record, packed, words);
    if (tail)
        memcpy(record + tails->cell, &tail, sizeof tail);
    return words + length;
}

#endif
