// A hash table that numbers distinct states in order of first sight.
#ifndef ZC_STATES_STATE_SET_H
#define ZC_STATES_STATE_SET_H

#include "runtime/machine/kernel.h"

typedef ZC_ARRAY(zc_word) zc_words;

// Set the first two, and zero the rest. Where `stride` exceeds `key_words`, equal states keep the
// least value of the word between.
typedef struct zc_state_set {
    size_t key_words, stride;
    zc_words states; // `count` is in states
    uint32_t *slots; // a state's number plus 1; 0 when free
    size_t slot_count, slot_capacity;
    size_t expected;
} zc_state_set;

// `expected` is about how many distinct states will come.
void zc_state_set_clear(zc_state_set *set, size_t expected);
void zc_state_set_free(zc_context *ctx, zc_state_set *set);

// Enters `count` states that lie `spacing` words apart, and writes their numbers.
void zc_state_set_enter(zc_context *ctx, zc_state_set *set, const zc_word *states, size_t spacing,
                        size_t count, uint32_t *numbers);

// Only the high bits are well mixed.
ZC_KERNEL uint64_t zc_hash_state(const zc_word *state, size_t key_words) {
    uint64_t hash = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < key_words; i++)
        hash = (hash ^ hash >> 29 ^ state[i]) * 0x9e3779b97f4a7c15;
    return hash;
}

// A number below 2^bits, for up to 32 bits, that says nothing of the state's slot in a table.
ZC_KERNEL uint32_t zc_shard_of(const zc_word *state, size_t key_words, uint32_t bits) {
    uint64_t hash = zc_hash_state(state, key_words);
    return (uint32_t)((hash ^ hash >> 31) * 0xbf58476d1ce4e5b9 >> 32 >> (32 - bits));
}

#endif
