#include "runtime/engines/shared/states/state_set.h"

#include <assert.h>

enum { CHUNK = 256, CACHED_SLOTS = 1 << 16, MOST_STATES = 1 << 30 };

void zc_state_set_clear(zc_state_set *set, size_t expected) {
    assert(set->stride == set->key_words || set->stride == set->key_words + 1);
    set->states.count = set->slot_count = 0;
    set->expected = expected;
}

void zc_state_set_free(zc_context *ctx, zc_state_set *set) {
    zc_free(ctx, set->states.data);
    zc_free(ctx, set->slots);
}

ZC_KERNEL uint32_t first_slot(const zc_word *state, size_t key_words, size_t slot_count) {
    return (uint32_t)(zc_hash_state(state, key_words) >> __builtin_clzll(slot_count - 1));
}

static void size_slots(zc_context *ctx, zc_state_set *set, size_t states) {
    if (states > MOST_STATES)
        zc_fail(ctx, ZC_OVER_LIMIT, "the states in one table passed the limit of 2^30");
    size_t slot_count = 8;
    while (slot_count < 3 * states)
        slot_count *= 2;
    if (slot_count > set->slot_capacity) {
        zc_free(ctx, set->slots);
        set->slots = ZC_NEW_UNSET(ctx, uint32_t, slot_count);
        set->slot_capacity = slot_count;
    }
    set->slot_count = slot_count;
    memset(set->slots, 0, slot_count * sizeof *set->slots);
    for (uint32_t number = 0; number < set->states.count; number++) {
        size_t i = first_slot(set->states.data + number * set->stride, set->key_words, slot_count);
        while (set->slots[i & (slot_count - 1)])
            i++;
        set->slots[i & (slot_count - 1)] = number + 1;
    }
}

ZC_KERNEL bool same_key(const zc_word *a, const zc_word *b, size_t key_words) {
    zc_word difference = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < key_words; i++)
        difference |= a[i] ^ b[i];
    return !difference;
}

// Whether a candidate is new is a coin toss, so there is no branch on it: each is written behind
// the last state, where a free slot then finds it.
ZC_KERNEL void look_up(zc_state_set *set, const zc_word *candidate, size_t spacing, size_t count,
                       uint32_t *numbers, bool has_cost, size_t key_words) {
    const size_t stride = key_words + has_cost;
    const size_t mask = set->slot_count - 1;
    uint32_t *slots = set->slots;
    zc_word *states = set->states.data;
    uint32_t size = (uint32_t)set->states.count;
    for (size_t i = 0; i < count; i++) {
        numbers[i] = first_slot(candidate + i * spacing, key_words, mask + 1);
        __builtin_prefetch(&slots[numbers[i]]);
    }
    if (mask >= CACHED_SLOTS)
        for (size_t i = 0; i < count; i++)
            __builtin_prefetch(states + (slots[numbers[i]] - (slots[numbers[i]] != 0)) * stride);
    for (size_t i = 0; i < count; i++, candidate += spacing) {
        zc_copy_words(states + size * stride, candidate, stride);
        for (size_t slot = numbers[i];; slot = (slot + 1) & mask) {
            // A free slot wraps round, and so names the copy just written.
            uint32_t number = ZC_MIN(slots[slot] - 1, size);
            zc_word *state = states + number * stride;
            if (__builtin_expect(!same_key(state, candidate, key_words), 0))
                continue;
            if (has_cost)
                state[key_words] = ZC_MIN(state[key_words], candidate[key_words]);
            slots[slot] = number + 1;
            size += number == size;
            numbers[i] = number;
            break;
        }
    }
    set->states.count = size;
}

void zc_state_set_enter(zc_context *ctx, zc_state_set *set, const zc_word *states, size_t spacing,
                        size_t count, uint32_t *numbers) {
    for (size_t done = 0; done < count; done += CHUNK) {
        const size_t chunk = ZC_MIN(count - done, CHUNK);
        const size_t most = set->states.count + chunk;
        const zc_word *first = states + done * spacing;
        if (done)
            zc_poll(ctx);
        if (2 * most > set->slot_count)
            size_slots(ctx, set, ZC_MAX(most, ZC_MIN(set->expected, MOST_STATES)));
        ZC_RESERVE(ctx, set->states, most * set->stride);
        if (set->stride > set->key_words)
            ZC_UNROLLED(set->key_words, look_up, set, first, spacing, chunk, numbers + done, true);
        else
            ZC_UNROLLED(set->key_words, look_up, set, first, spacing, chunk, numbers + done, false);
    }
}
