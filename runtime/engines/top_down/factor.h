// A ZSDD wrapped as a spec that is read downward: labels at every vnode, with nothing trimmed.
#ifndef ZC_TOP_DOWN_FACTOR_H
#define ZC_TOP_DOWN_FACTOR_H

#include "runtime/base/arena.h"
#include "runtime/diagram/diagram.h"
#include "runtime/model/model.h"

// A factor is an array of these, by vnode. The root has the one label 0.
typedef struct zc_factor_node {
    uint32_t label_count;
    zc_domain *domains;   // at a leaf, by label
    uint32_t *starts;     // elsewhere, by label and one more: where its elements begin
    zc_element *elements; // of the children's labels
    uint32_t most_elements;
    zc_branch *branches; // where the left child is a leaf: the same, with ZC_NONE for no sub
    zc_interval *sizes;  // by label: of its smallest and largest set
} zc_factor_node;

// The vtree must have an item. The arena owns the result.
const zc_factor_node *zc_factor_of(zc_context *ctx, zc_arena *arena, const zc_diagram *zsdd);

#endif
