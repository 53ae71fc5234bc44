// The reduction rules, and what else the makers of nodes share.
#ifndef ZC_DIAGRAM_REDUCE_H
#define ZC_DIAGRAM_REDUCE_H

#include "runtime/diagram/diagram.h"

// The smaller node that a branch on `item` equals, or ZC_NONE if it needs a node of its own.
static inline zc_node zc_trim_branch(zc_branch branch, uint32_t item) {
    if (branch.high == ZC_BOTTOM)
        return branch.low;
    if (branch.high == ZC_EPSILON && branch.low <= ZC_EPSILON)
        return zc_literal(item) + branch.low;
    return ZC_NONE;
}

// The same for a list of elements. Drops those with ⊥, updates `*count`, and sorts the rest.
zc_node zc_trim_elements(zc_element *elements, size_t *count);

// Gathers elements whose primes are ε, X or ±X into a branch. False if two primes share a set.
bool zc_gather_branch(const zc_element *elements, size_t count, zc_branch *branch);

// By prime, and then by sub.
void zc_sort_elements(zc_element *elements, size_t count);

static inline uint64_t zc_element_key(zc_element element) {
    return (uint64_t)element.prime << 32 | element.sub;
}

static inline uint64_t zc_branch_key(zc_branch branch) {
    return (uint64_t)branch.high << 32 | branch.low;
}

// Each bit of the result depends on each bit of the key.
static inline uint64_t zc_mix(uint64_t key) {
    key = (key ^ (key >> 31)) * 0x9e3779b97f4a7c15;
    key = (key ^ (key >> 32)) * 0xbf58476d1ce4e5b9;
    return key ^ (key >> 32);
}

static inline uint64_t zc_hash_elements(const zc_element *elements, size_t count) {
    uint64_t hash = 0;
    for (size_t i = 0; i < count; i++)
        hash += zc_mix(zc_element_key(elements[i]));
    return hash;
}

// Fails unless so many nodes can be numbered in 32 bits.
static inline void zc_check_node_room(zc_context *ctx, uint64_t node_count) {
    if (node_count >= ZC_NONE)
        zc_fail(ctx, ZC_OVER_LIMIT, "the diagram passed the limit of 2^32 nodes");
}

// An open-addressed index of entries that its owner keeps and compares. A slot is 0 when free, and
// else holds the upper half of an entry's hash above its number plus 1. Empty when zeroed.
typedef struct zc_unique_table {
    uint64_t *slots;
    size_t slot_count;
} zc_unique_table;

void zc_unique_grow(zc_context *ctx, zc_unique_table *table, size_t entry_count);

// The number of the entry that `matches`. If there is none, `fresh` is entered and returned: it
// must be the number of entries so far.
static inline uint32_t zc_unique_enter(zc_context *ctx, zc_unique_table *table, uint64_t hash,
                                       uint32_t fresh, bool (*matches)(const void *, uint32_t),
                                       const void *sought) {
    if (3 * (size_t)fresh >= 2 * table->slot_count)
        zc_unique_grow(ctx, table, fresh);
    uint64_t tag = hash >> 32;
    for (size_t i = tag;; i++) {
        uint64_t *slot = &table->slots[i & (table->slot_count - 1)];
        if (!*slot) {
            *slot = tag << 32 | (fresh + 1);
            return fresh;
        }
        if (*slot >> 32 == tag && matches(sought, (uint32_t)*slot - 1))
            return (uint32_t)*slot - 1;
    }
}

void zc_layer_free(zc_context *ctx, const zc_layer *layer);

#endif
