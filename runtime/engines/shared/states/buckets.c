#include "runtime/engines/shared/states/buckets.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/tuning.h"

enum { TASK_STATES = 2048, KEY_BITS = 32, RADIX_BITS = 8 };

// Sorts by the `bits` lowest bits of the upper halves. Frees `entries`, or returns it.
static uint64_t *radix_sort(zc_context *ctx, uint64_t *entries, size_t count, uint32_t bits) {
    uint64_t *spare = ZC_NEW_UNSET(ctx, uint64_t, count);
    for (uint32_t shift = 32; shift < 32 + bits; shift += RADIX_BITS) {
        size_t starts[(1 << RADIX_BITS) + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(uint8_t)(entries[i] >> shift) + 1]++;
        for (size_t digit = 0; digit < 1 << RADIX_BITS; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            spare[starts[(uint8_t)(entries[i] >> shift)]++] = entries[i];
        uint64_t *sorted = spare;
        spare = entries;
        entries = sorted;
    }
    zc_free(ctx, spare);
    return entries;
}

typedef struct sides {
    zc_pairing *pairing;
    size_t stride;
    zc_states states[2];  // the single side, then the batched one
    uint64_t *entries[2]; // each state's key above its number
} sides;

static size_t key_task_count(zc_states states) {
    return (states.count + TASK_STATES - 1) / TASK_STATES;
}

// Goes probe by probe, so that the inner loop has nothing to look up.
static void find_keys(zc_context *ctx, void *argument, size_t task, unsigned worker) {
    (void)ctx;
    (void)worker;
    const sides both = *(const sides *)argument;
    const bool batched = task >= key_task_count(both.states[0]);
    const zc_states states = both.states[batched];
    const size_t begin = (batched ? task - key_task_count(both.states[0]) : task) * TASK_STATES;
    const size_t end = ZC_MIN(begin + TASK_STATES, states.count);
    uint64_t *entries = both.entries[batched];
    for (size_t i = begin; i < end; i++)
        entries[i] = i;
    for (size_t p = 0; p < both.pairing->probes.count; p++) {
        const zc_probe probe = both.pairing->probes.data[p];
        const unsigned shift = 32 + both.pairing->shifts[p + 1];
        for (size_t i = begin; i < end; i++)
            entries[i] |= (uint64_t)zc_probe_digit(&probe, states.words + i * both.stride) << shift;
    }
}

static void sort_side(zc_context *ctx, const zc_pairing *pairing, zc_states states,
                      uint64_t *entries, zc_buckets *side) {
    entries = radix_sort(ctx, entries, states.count, pairing->shifts[0]);
    side->order = ZC_NEW_UNSET(ctx, uint32_t, states.count);
    for (uint32_t i = 0; i < states.count; i++) {
        side->order[i] = (uint32_t)entries[i];
        if (i == 0 || entries[i] >> 32 != entries[i - 1] >> 32) {
            ZC_PUSH(ctx, side->keys, (uint32_t)(entries[i] >> 32));
            ZC_PUSH(ctx, side->starts, i);
        }
    }
    zc_free(ctx, entries);
}

static void make_side(zc_context *ctx, void *argument, size_t batched, unsigned worker) {
    (void)worker;
    const sides *both = argument;
    zc_pairing *pairing = both->pairing;
    const zc_states states = both->states[batched];
    zc_buckets side = {.states = states.words};
    if (pairing->probes.count) {
        sort_side(ctx, pairing, states, both->entries[batched], &side);
    } else {
        ZC_PUSH(ctx, side.keys, 0);
        ZC_PUSH(ctx, side.starts, 0);
    }
    ZC_PUSH(ctx, side.starts, states.count);
    *(batched ? &pairing->batched : &pairing->single) = side;
}

// Keeps as many probes as fit in a key, with the single side's digit picking the row.
static void arrange_probes(zc_pairing *pairing) {
    uint32_t bits = 0;
    size_t kept = 0;
    while (kept < pairing->probes.count &&
           bits + zc_bits_for(pairing->probes.data[kept].top + 1) <= KEY_BITS)
        bits += zc_bits_for(pairing->probes.data[kept++].top + 1);
    pairing->probes.count = kept;
    pairing->shifts[0] = (uint8_t)bits;
    for (size_t p = 0; p < kept; p++) {
        zc_probe *probe = &pairing->probes.data[p];
        pairing->shifts[p + 1] = (uint8_t)(pairing->shifts[p] - zc_bits_for(probe->top + 1));
        uint16_t transposed[16] = {0};
        for (uint32_t l = 0; l <= probe->top; l++)
            for (uint32_t r = 0; r <= probe->top; r++)
                transposed[r] |= (probe->compatible[l] >> r & 1) << l;
        if (!pairing->swapped)
            memcpy(probe->compatible, transposed, sizeof transposed);
    }
}

zc_pairing zc_pairing_new(zc_context *ctx, const zc_machine *machine, uint32_t node, zc_states left,
                          zc_states right) {
    zc_pairing pairing = {.swapped = right.count > left.count};
    if (ZC_MIN(left.count, right.count) > ZC_UNSORTED_PARTNERS)
        zc_machine_probes(ctx, machine, node, &pairing.probes);
    arrange_probes(&pairing);
    sides work = {.pairing = &pairing,
                  .stride = machine->stride,
                  .states = {pairing.swapped ? left : right, pairing.swapped ? right : left}};
    if (pairing.probes.count) {
        for (size_t side = 0; side < 2; side++)
            work.entries[side] = ZC_NEW_UNSET(ctx, uint64_t, work.states[side].count);
        zc_parallel_for_entries(ctx, (size_t)left.count + right.count,
                                key_task_count(left) + key_task_count(right), find_keys, &work);
    }
    zc_parallel_for_entries(ctx, (size_t)left.count + right.count, 2, make_side, &work);
    return pairing;
}

static void free_side(zc_context *ctx, zc_buckets *side) {
    zc_free(ctx, side->order);
    zc_free(ctx, side->keys.data);
    zc_free(ctx, side->starts.data);
}

void zc_pairing_free(zc_context *ctx, zc_pairing *pairing) {
    free_side(ctx, &pairing->single);
    free_side(ctx, &pairing->batched);
    zc_free(ctx, pairing->probes.data);
}

static uint32_t digit_of(const zc_pairing *pairing, uint32_t key, size_t probe) {
    uint32_t width = pairing->shifts[probe] - pairing->shifts[probe + 1];
    return key >> pairing->shifts[probe + 1] & ((1U << width) - 1);
}

// The sorted keys are a trie: buckets `begin` to `end` share their digits before `probe`.
static void descend(zc_context *ctx, const zc_pairing *pairing, uint32_t key, size_t probe,
                    uint32_t begin, uint32_t end, zc_pairs *ranges) {
    const zc_buckets *side = &pairing->batched;
    if (probe == pairing->probes.count) {
        zc_pair range = {side->starts.data[begin], side->starts.data[end]};
        if (ranges->count && ranges->data[ranges->count - 1].second == range.first)
            ranges->data[ranges->count - 1].second = range.second;
        else
            ZC_PUSH(ctx, *ranges, range);
        return;
    }
    uint32_t compatible = pairing->probes.data[probe].compatible[digit_of(pairing, key, probe)];
    while (begin < end && compatible >> digit_of(pairing, side->keys.data[begin], probe)) {
        uint32_t first = side->keys.data[begin];
        uint32_t last = first | ((1U << pairing->shifts[probe + 1]) - 1);
        uint32_t next = end;
        if (last < side->keys.data[end - 1])
            next = begin + zc_rank(side->keys.data + begin, end - begin, last + 1);
        if (compatible >> digit_of(pairing, first, probe) & 1)
            descend(ctx, pairing, key, probe + 1, begin, next, ranges);
        begin = next;
    }
}

size_t zc_find_partners(zc_context *ctx, const zc_pairing *pairing, uint32_t bucket,
                        zc_pairs *ranges) {
    ranges->count = 0;
    descend(ctx, pairing, pairing->single.keys.data[bucket], 0, 0,
            (uint32_t)pairing->batched.keys.count, ranges);
    size_t total = 0;
    for (size_t i = 0; i < ranges->count; i++)
        total += ranges->data[i].second - ranges->data[i].first;
    return total;
}
