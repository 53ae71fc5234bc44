// Many lists of indexes in two flat arrays.
#ifndef ZC_BASE_LISTS_H
#define ZC_BASE_LISTS_H

#include "runtime/base/memory.h"

// List i is entries[starts[i]] up to entries[starts[i + 1]].
typedef struct zc_lists {
    uint32_t count;
    size_t *starts;
    uint32_t *entries;
} zc_lists;

typedef struct zc_pair {
    uint32_t first, second;
} zc_pair;

typedef ZC_ARRAY(zc_pair) zc_pairs;

// List i holds the `second` of each pair whose `first` is i, in the order given.
zc_lists zc_lists_group(zc_context *ctx, uint32_t count, const zc_pair *pairs, size_t pair_count);

void zc_lists_free(zc_context *ctx, zc_lists *lists);

static inline const uint32_t *zc_list(const zc_lists *lists, uint32_t i) {
    return lists->entries + lists->starts[i];
}

static inline uint32_t zc_list_length(const zc_lists *lists, uint32_t i) {
    return (uint32_t)(lists->starts[i + 1] - lists->starts[i]);
}

// Sorts ascending.
void zc_sort_indexes(uint32_t *indexes, size_t count);
void zc_sort_words(uint64_t *words, size_t count);

// Sorts, drops repeats, and returns how many are left.
size_t zc_sort_distinct(uint32_t *indexes, size_t count);

#endif
