// What pictures call the items and the vertices. An edge's name is too long for a box, so edges
// get letters, as in the papers. No text here is escaped.
#ifndef ZC_DRAW_CAPTIONS_H
#define ZC_DRAW_CAPTIONS_H

#include "runtime/base/arena.h"
#include "runtime/model/universe.h"

typedef struct zc_captions {
    const zc_universe *universe;
    uint32_t point_count;    // the vertices; or with no graph, the items
    const char **points;     // their names
    const char **names;      // by item
    const char **marks;      // by item: "A", "B", ... or "e1", "e2", ... for edges, else the names
    const char **edge_marks; // by edge, NULL for one that is no item; NULL if none is
    bool lettered;           // the edges' marks are single letters
    zc_arena arena;
} zc_captions;

// The universe must outlive them. Very long names are cut short.
zc_captions zc_captions_of(zc_context *ctx, const zc_universe *universe);

// Calls the vertices of a small graph by their labels, where they have any.
void zc_captions_use_labels(zc_context *ctx, zc_captions *captions);

void zc_captions_free(zc_context *ctx, zc_captions *captions);

#endif
