// Recorded merges, sorted into rows by one of their three parts.
#ifndef ZC_MERGING_SEARCH_MERGE_ROWS_H
#define ZC_MERGING_SEARCH_MERGE_ROWS_H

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

#endif
