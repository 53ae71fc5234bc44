// Where items lie on the graph.
#ifndef ZC_MODEL_PLACES_H
#define ZC_MODEL_PLACES_H

#include "runtime/model/universe.h"

// A new array, by named item: the edge or the vertex that it is, or that its variable's key is.
// Any other has a plain place.
zc_item *zc_item_places(zc_context *ctx, const zc_universe *universe);

// The vertices at a place, in `vertices`. Returns how many: 2, 1 or 0.
uint32_t zc_place_vertices(const zc_graph *graph, zc_item place, uint32_t vertices[2]);

// For each vertex of the graph, the items that lie on it or on one of its edges.
zc_lists zc_items_at_vertices(zc_context *ctx, const zc_universe *universe);

// Whether some item lies on an edge.
bool zc_has_items_on_edges(const zc_universe *universe);

#endif
