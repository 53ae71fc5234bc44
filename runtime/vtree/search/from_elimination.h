// Makes vtrees from elimination orders.
#ifndef ZC_SEARCH_FROM_ELIMINATION_H
#define ZC_SEARCH_FROM_ELIMINATION_H

#include "runtime/base/lists.h"
#include "runtime/vtree/vtree.h"

// Takes the nets in `order`, and unites the subtrees that hold each one's pins. Entries of the
// order that are not nets are passed over.
zc_vtree *zc_vtree_by_nets(zc_context *ctx, uint32_t item_count, const zc_lists *pins,
                           const uint32_t *order, uint32_t order_length);

// The items are the vertices of the elimination tree that `order` gives. Each is put to the left
// of its descendants, so a separator is decided before what it separates.
zc_vtree *zc_vtree_by_separators(zc_context *ctx, const zc_lists *neighbours,
                                 const uint32_t *order);

// A new array of the nets, in the order of the lowest vnodes that hold all their pins.
uint32_t *zc_closing_order(zc_context *ctx, const zc_vtree *vtree, const zc_lists *pins);

// A new array of the items from left to right.
uint32_t *zc_leaf_order(zc_context *ctx, const zc_vtree *vtree);

// Reverses the array in place, and returns it.
uint32_t *zc_reverse(uint32_t *order, uint32_t count);

#endif
