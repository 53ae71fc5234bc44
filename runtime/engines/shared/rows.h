// Rows of pairs: recorded merges by one of their three parts, or the elements of nodes.
#ifndef ZC_SHARED_ROWS_H
#define ZC_SHARED_ROWS_H

#include "runtime/engines/merging_search/merges.h"

// Row i is entries[starts[i]] up to entries[starts[i + 1]].
typedef struct zc_rows {
    uint32_t count;
    uint32_t *starts;
    zc_pair *entries;
} zc_rows;

typedef enum zc_merge_part { ZC_BY_LEFT, ZC_BY_RIGHT, ZC_BY_MERGED } zc_merge_part;

// A row for each value of one part, below `count`. Its entries are the other two parts of the
// merges that have it, in their order.
zc_rows zc_merge_rows(zc_context *ctx, zc_merges merges, zc_merge_part by, uint32_t count);

void zc_rows_free(zc_context *ctx, zc_rows *rows);

// A new array: for each row, the first that equals it, or ZC_NONE if it is empty. Entries are pairs
// of 32-bit numbers, and row i has those from starts[i] up to ends[i].
uint32_t *zc_first_equal_rows(zc_context *ctx, const void *entries, const uint32_t *starts,
                              const uint32_t *ends, uint32_t count);

// How many tasks should share a loop over so many entries, if each has a cost of its own.
static inline size_t zc_share_count(const zc_context *ctx, size_t entries) {
    return ZC_MIN(ZC_MIN(zc_context_settings(ctx)->threads, 8), entries / 16384 + 1);
}

#endif
