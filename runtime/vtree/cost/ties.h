// A tie is a small conjunct that holds an edge to other items: the colours of its ends, say. If
// such an item comes before all its edges, each tie is settled at its edge, and only the item's
// value is remembered. Any other order must remember each tie by itself.
#ifndef ZC_COST_TIES_H
#define ZC_COST_TIES_H

#include "runtime/ir/spec.h"

typedef struct zc_ties {
    zc_lists
        edges;    // by unit: the items of the edges that it is tied to; no lists if there is no tie
    bool *is_tie; // by conjunct
} zc_ties;

// `unit_of` is as for zc_spec_hypergraph. Finds none unless some unit is tied to several edges.
zc_ties zc_find_ties(zc_context *ctx, const zc_spec *spec, const uint32_t *unit_of);

void zc_ties_free(zc_context *ctx, zc_ties *ties);

#endif
