// The components of a set of edges, or of the subgraph that a set of vertices induces, each with a
// spanning tree. Graph constraints are checked against it, and cuts are read off it.
#ifndef ZC_SAT_FOREST_H
#define ZC_SAT_FOREST_H

#include "runtime/model/model.h"

typedef struct zc_forest_vertex {
    uint32_t component, degree;
    uint32_t parent_edge, depth; // ZC_NONE and 0 at a root
} zc_forest_vertex;

typedef struct zc_component {
    uint32_t start, end; // of its vertices in `order`
    bool is_empty;       // it holds no chosen item
    uint32_t mark;       // ZC_NONE between uses
} zc_component;

typedef struct zc_forest {
    const zc_graph *graph;
    bool of_vertices;
    zc_forest_vertex *vertices;
    uint32_t *order;
    zc_component *components;
    uint32_t component_count, occupied_count; // all of them, and those that are not empty
    uint32_t edge_count, end_count;           // chosen edges, and vertices of degree 1
    uint32_t max_degree;
} zc_forest;

zc_forest *zc_forest_new(zc_context *ctx, const zc_universe *universe);

// `forest` may be NULL.
void zc_forest_free(zc_context *ctx, zc_forest *forest);

// Replaces the contents. `chosen` is by item.
void zc_forest_grow(zc_forest *forest, const bool *chosen);

// Two of the vertices that share a component, or ZC_NONE twice.
zc_pair zc_forest_find_joined(zc_forest *forest, const uint32_t *vertices, uint32_t count);

// Whether a graph constraint holds.
bool zc_forest_satisfies(zc_forest *forest, const zc_formula_node *atom);

#endif
