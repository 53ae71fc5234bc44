// What one set of items leaves of a subgraph: its components, each with a spanning tree. Graph
// constraints are checked against it, and cuts are read off it.
#ifndef ZC_ATOMS_FOREST_H
#define ZC_ATOMS_FOREST_H

#include "runtime/model/subgraph.h"

typedef struct zc_forest_vertex {
    bool present;
    uint32_t component, degree;  // an absent vertex is a component of its own
    uint32_t parent_edge, depth; // ZC_NONE and 0 at a root
} zc_forest_vertex;

typedef struct zc_component {
    uint32_t start, end; // of its vertices in `order`
    bool is_empty;       // it is absent, or is an untouched vertex of a set of edges
    uint32_t mark;       // ZC_NONE between uses
} zc_component;

typedef struct zc_forest {
    const zc_formulas *formulas;
    const zc_subgraph *subgraph; // its conditions are items, their complements or constants
    const zc_graph *graph;
    const bool *chosen; // by item
    bool *has_edge;
    zc_forest_vertex *vertices;
    uint32_t *order; // breadth first
    zc_component *components;
    uint32_t component_count, occupied_count; // all of them, and those that are not empty
    uint32_t edge_count, end_count;           // present edges, and vertices of degree 1
    uint32_t max_degree;
} zc_forest;

// `chosen` must outlive it.
zc_forest *zc_forest_new(zc_context *ctx, const zc_formulas *formulas, const zc_subgraph *subgraph,
                         const bool *chosen);

// `forest` may be NULL.
void zc_forest_free(zc_context *ctx, zc_forest *forest);

// Replaces the contents with those for the items that are chosen now.
void zc_forest_grow(zc_forest *forest);

static inline bool zc_condition_holds(const zc_forest *forest, zc_formula condition) {
    const uint32_t item = zc_item_of(forest->formulas, condition);
    return (item == ZC_NONE || forest->chosen[item]) != zc_is_negated(condition);
}

// For an edge of any subgraph on the forest's vertices.
bool zc_edge_holds(const zc_forest *forest, const zc_subgraph *subgraph, uint32_t edge);

static inline uint32_t zc_component_of(const zc_forest *forest, uint32_t vertex) {
    return forest->vertices[vertex].component;
}

static inline bool zc_is_acyclic(const zc_forest *forest) {
    return forest->edge_count == forest->graph->vertex_count - forest->component_count;
}

// Whether the edge is present and lies outside the spanning trees.
static inline bool zc_closes_cycle(const zc_forest *forest, uint32_t edge) {
    const zc_edge ends = forest->graph->edges[edge];
    return forest->has_edge[edge] && forest->vertices[ends.u].parent_edge != edge &&
           forest->vertices[ends.v].parent_edge != edge;
}

#endif
