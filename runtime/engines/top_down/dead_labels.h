// Top-down construction learns only at the leaves that a label has no sets.
#ifndef ZC_TOP_DOWN_DEAD_LABELS_H
#define ZC_TOP_DOWN_DEAD_LABELS_H

#include "runtime/engines/shared/unreduced_layer.h"

// For unreduced layers, by vnode, in which label 0 is ⊥ and label 1 of the root is the family.
// Points at label 0 every element that is empty or that no set passes through, so that it makes no
// node. A leaf has `label_counts[leaf]` labels, whose nodes are `terminals[leaf]`.
void zc_drop_dead_labels(zc_context *ctx, const zc_vtree *vtree,
                         zc_unreduced_layer *unreduced_layers, zc_node *const *terminals,
                         const size_t *label_counts);

#endif
