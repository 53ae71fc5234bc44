// Elimination orders, which are tree decompositions in short: a vertex's bag is the vertex with
// its neighbours at the moment when it is removed and they are made a clique.
#ifndef ZC_SEARCH_ELIMINATE_H
#define ZC_SEARCH_ELIMINATE_H

#include "runtime/base/lists.h"
#include "runtime/base/random.h"

// The simple graph with these edges, as each vertex's neighbours, ascending.
zc_lists zc_neighbours(zc_context *ctx, uint32_t vertex_count, const zc_pairs *edges);

// A new array of all the vertices, by least fill and at random among equals. Adds the steps taken
// to `steps`; past a limit that is linear in the graph's size, the rest go by their degrees.
uint32_t *zc_min_fill_order(zc_context *ctx, const zc_lists *neighbours, zc_random *random,
                            uint64_t *steps);

// A new array of each vertex's parent, or ZC_NONE. Every edge joins a vertex to an ancestor.
uint32_t *zc_elimination_tree(zc_context *ctx, const zc_lists *neighbours, const uint32_t *order);

#endif
