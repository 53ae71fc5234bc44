// The downward reading of recorded merges. A label is a set of classes, and its family is the union
// of theirs. Classes of one node share no set, so labels with no common class are exclusive.
#ifndef ZC_MERGING_SEARCH_SPLIT_H
#define ZC_MERGING_SEARCH_SPLIT_H

#include "runtime/engines/merging_search/merge_rows.h"
#include "runtime/engines/shared/unreduced_layer.h"

// The labels of one node. Zeroed but for `class_count`, it is empty.
typedef struct zc_class_sets {
    uint32_t class_count;
    zc_interner sets;     // of ascending classes
    uint32_t *singletons; // by class: its own label plus 1, or 0
} zc_class_sets;

uint32_t zc_label_of(zc_context *ctx, zc_class_sets *labels, const uint32_t *classes, size_t count);

static inline const uint32_t *zc_label_classes(const zc_class_sets *labels, uint32_t label,
                                               size_t *count) {
    *count = zc_interner_bytes(&labels->sets, label) / sizeof(uint32_t);
    return zc_interner_key(&labels->sets, label);
}

void zc_class_sets_free(zc_context *ctx, zc_class_sets *labels);

// The elements of each label of a node, given the merges into each class. Adds the children's
// labels that they need.
//
// For a ZSDD: each left class l goes with the set R(l) of right classes that complete it to the
// label, and the left classes with equal R(l) form one prime. For a d-DNNF: each merge is an
// element.
zc_unreduced_layer zc_split_labels(zc_context *ctx, zc_rows merges, const zc_class_sets *labels,
                                   zc_form form, zc_class_sets *left, zc_class_sets *right);

// The elements of each class of a context, given its merges with the subtree beside it. A sub is a
// class of the next context. For a ZSDD, the subtree's classes that lead to it form one prime.
zc_unreduced_layer zc_split_contexts(zc_context *ctx, zc_rows merges, zc_form form,
                                     zc_class_sets *subtree);

#endif
