// Reduces recorded merges from the top down: drops the summaries that never lead to acceptance,
// and puts in one class those that merge alike with everything on the other side.
#ifndef ZC_MERGING_SEARCH_CLASSES_H
#define ZC_MERGING_SEARCH_CLASSES_H

#include "runtime/engines/merging_search/merges.h"

typedef struct zc_classified_node {
    uint32_t class_count; // the root has one, or none if the family is empty
    uint32_t state_count;
    uint32_t *class_of; // by state, ZC_NONE if dropped; kept for leaves, and on request
    uint32_t skipping;  // as in zc_merged_node
    zc_merges merges;   // of classes
} zc_classified_node;

// Frees `merged`, and returns its counterpart.
zc_classified_node *zc_classify(zc_context *ctx, const zc_vtree *tree, zc_merged_node *merged,
                                bool keep_classes);

void zc_classified_free(zc_context *ctx, const zc_vtree *tree, zc_classified_node *classified);

#endif
