// A set is a walk down the diagram: at each node take one element, then visit its prime and its
// sub. Each set has exactly one walk, and no walk meets a node twice. Listing, ranking and
// sampling differ only in how they choose.
#ifndef ZC_SETS_WALK_H
#define ZC_SETS_WALK_H

#include "runtime/query/node_table.h"
#include "runtime/query/sets/sets.h"

// A decision node, or ±X with the elements (ε, ε) and (X, ε).
typedef struct zc_fork {
    zc_node node;
    uint32_t count;
    const zc_element *elements;
} zc_fork;

// Returns the index of the element to take.
typedef uint32_t zc_chooser(zc_context *ctx, void *argument, zc_fork fork);

typedef struct zc_walker {
    zc_table *table; // locates nodes; its cells are free for the chooser's use
    zc_node *pending;
    uint32_t *items;
    uint32_t item_count;
    size_t steps;
} zc_walker;

zc_walker zc_walker_new(zc_context *ctx, const zc_diagram *diagram);
void zc_walker_free(zc_context *ctx, zc_walker *walker);

// `top` is not ⊥.
void zc_walk(zc_context *ctx, zc_walker *walker, zc_node top, zc_chooser *choose, void *argument);

// The set of the last walk.
zc_set zc_walked_set(zc_walker *walker);

#endif
