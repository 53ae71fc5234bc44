// Graphs of known width, their hypergraphs, and plain checks on vtrees.
#ifndef ZC_TESTS_VTREE_SHAPES_H
#define ZC_TESTS_VTREE_SHAPES_H

#include "runtime/base/random.h"
#include "runtime/graph/graph.h"
#include "runtime/vtree/search/search.h"

zc_graph *shape_grid(zc_context *ctx, uint32_t rows, uint32_t columns);
zc_graph *shape_clique(zc_context *ctx, uint32_t vertex_count);

// Vertex v hangs from (v - 1) / arity: a chain for 1, a star for many.
zc_graph *shape_tree(zc_context *ctx, uint32_t vertex_count, uint32_t arity);

zc_graph *shape_random(zc_context *ctx, uint32_t vertex_count, uint32_t edge_count, uint64_t seed);

// The same graph with its edges in another order and its vertices renamed.
zc_graph *shape_shuffled(zc_context *ctx, const zc_graph *graph, uint64_t seed);

// The items are the edges, and each vertex with two or more is a net.
zc_hypergraph shape_over_edges(zc_context *ctx, const zc_graph *graph, zc_net net);

// The items are the vertices, and each edge is a net and a primal edge.
zc_hypergraph shape_over_vertices(zc_context *ctx, const zc_graph *graph);

// The cheapest candidate, once all have been checked.
zc_candidate shape_search(zc_context *ctx, const zc_hypergraph *hypergraph, zc_vtree_kind kind);

void shape_check_vtree(const zc_vtree *vtree, uint32_t item_count);

// The most nets that a vnode cuts, by looking at every pin from every vnode.
uint32_t shape_width(const zc_vtree *vtree, const zc_lists *pins);

// The most outside neighbours that the vertices below an inner vnode have.
uint32_t shape_separator_width(const zc_vtree *vtree, const zc_graph *graph);

#endif
