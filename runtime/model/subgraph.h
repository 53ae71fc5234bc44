// The operand of a graph constraint: a graph whose edges, and perhaps vertices, are present or not
// as the set of items has it.
#ifndef ZC_MODEL_SUBGRAPH_H
#define ZC_MODEL_SUBGRAPH_H

#include "runtime/graph/graph.h"
#include "runtime/model/formula.h"
#include "runtime/model/universe.h"

// An edge is present when its own condition holds and both its ends are present.
//
// With no conditions for the vertices, the subgraph is a set of edges: all vertices are present,
// but connected(), paths and cycles overlook those that no edge touches.
//
// The first vertices are those of the program's graph, under the same numbers.
typedef struct zc_subgraph {
    const zc_graph *graph;
    bool directed;                // each edge leads from `u` to `v`
    const zc_formula *edges;      // a condition for each
    const zc_formula *vertices;   // likewise, or NULL
    const zc_name *further_names; // of the vertices that the program's graph lacks; not owned
    uint32_t number;              // among the subgraphs of its formulas
} zc_subgraph;

// A copy that `formulas` owns, and the same one for equal drafts. It lacks the edges that are never
// present, so the others may have new numbers.
const zc_subgraph *zc_subgraph_of(zc_context *ctx, zc_formulas *formulas, const zc_subgraph *draft);

// For the formulas that own it.
void zc_subgraph_free(zc_context *ctx, zc_subgraph *subgraph);

static inline zc_formula zc_vertex_present(const zc_subgraph *subgraph, uint32_t vertex) {
    return subgraph->vertices ? subgraph->vertices[vertex] : ZC_TRUE;
}

zc_formula zc_edge_present(zc_context *ctx, zc_formulas *formulas, const zc_subgraph *subgraph,
                           uint32_t edge);

typedef enum zc_edges_at { ZC_INCIDENT, ZC_INCOMING, ZC_OUTGOING } zc_edges_at;

// That the number of such edges that are present at the vertex lies in one of the intervals.
zc_formula zc_degree_within(zc_context *ctx, zc_formulas *formulas, const zc_subgraph *subgraph,
                            uint32_t vertex, zc_edges_at which, const zc_interval *allowed,
                            size_t allowed_count);

// A set of degrees, as bits.
typedef uint8_t zc_degrees;
enum { ZC_DEGREE_0 = 1, ZC_DEGREE_1 = 2, ZC_DEGREE_2 = 4, ZC_DEGREE_MORE = 8 };

// That the vertex has one of these degrees, none of them above 2.
zc_formula zc_degree_among(zc_context *ctx, zc_formulas *formulas, const zc_subgraph *subgraph,
                           uint32_t vertex, zc_degrees degrees);

// If the subgraph is simply the chosen ones of some items, one for each edge: a new array with the
// edge of each item, or ZC_NONE. Otherwise NULL.
uint32_t *zc_edges_by_item(zc_context *ctx, const zc_formulas *formulas,
                           const zc_subgraph *subgraph, uint32_t item_count);

// Whether zc_edges_by_item has an answer.
bool zc_has_item_for_each_edge(zc_context *ctx, const zc_formulas *formulas,
                               const zc_subgraph *subgraph);

// Whether some edge has a condition of its own, beyond those of its ends.
bool zc_has_edge_conditions(const zc_subgraph *subgraph);

// The item of a condition that is an item or its complement; ZC_NONE for a constant.
static inline uint32_t zc_item_of(const zc_formulas *formulas, zc_formula literal) {
    return zc_node_index(literal) ? zc_node_of(formulas, literal)->item : ZC_NONE;
}

#endif
