// Finds the summaries of every node of a merge tree from the bottom up, and records which pairs
// merge into which.
#ifndef ZC_MERGING_SEARCH_MERGES_H
#define ZC_MERGING_SEARCH_MERGES_H

#include "runtime/engines/shared/reporter.h"

typedef struct zc_merge {
    uint32_t left, right, merged;
} zc_merge;

typedef struct zc_merge_list {
    zc_merge *data;
    size_t count;
} zc_merge_list;

// One node's, in the order of pair_merge.h.
typedef struct zc_merges {
    size_t piece_count;
    zc_merge_list *pieces;
} zc_merges;

void zc_merges_free(zc_context *ctx, zc_merges *merges);

typedef struct zc_merged_node {
    uint32_t state_count;
    uint32_t skipping; // at a leaf: states below this skip the item, and the rest take it
    zc_merges merges;
} zc_merged_node;

// By node. Fails with ZC_OUT_OF_STEPS if one has more than `most_states`, or far more merges.
// zc_classify frees the result.
zc_merged_node *zc_record_merges(zc_context *ctx, const zc_machine *machine, uint32_t most_states,
                                 zc_reporter *reporter);

#endif
