// The demands on a subgraph, as rows. A route is made one cycle, by edges that close it. Anything
// else gets a spanning arborescence, from a terminal or from a new root. Both then say that no set
// of visited vertices is cut off, in far too many rows to list: those are added once violated.
#ifndef ZC_LINEAR_NETWORK_H
#define ZC_LINEAR_NETWORK_H

#include "runtime/bounds/linear/program.h"

// The links that enter a vertex add up to its visit; if they are edges, to twice that.
typedef struct zc_cut_network {
    zc_graph *graph;
    bool directed;
    uint32_t root;      // which is visited; ZC_NONE unless directed
    zc_unknown *links;  // by edge of `graph`
    zc_unknown *visits; // by vertex
    bool *inside;       // by vertex; false between uses
} zc_cut_network;

// ---- network.c

// Adds the columns and the first rows. The graph is NULL if the demands give none.
zc_cut_network zc_cut_network_new(zc_context *ctx, zc_linear_program *program,
                                  const zc_demands *demands);
void zc_cut_network_free(zc_context *ctx, zc_cut_network *network);

// Adds the cuts that dual ascent would price, which spares many rounds of separation.
void zc_seed_cuts(zc_context *ctx, zc_linear_program *program, const zc_cut_network *network,
                  const zc_demands *demands);

// ---- flows.c and potentials.c. `edges` says whether each edge of the subgraph is present.

// The rows of a route, if its graph is sparse.
void zc_add_flows(zc_context *ctx, zc_linear_program *program, const zc_demands *demands,
                  const zc_unknown *edges);

// The rows of two or more vertices that must stay apart.
void zc_add_potentials(zc_context *ctx, zc_linear_program *program, const zc_demands *demands,
                       const zc_unknown *edges);

// ---- separation.c

// The row that joins the first of these vertices to one that is not among them.
void zc_add_cut(zc_context *ctx, zc_linear_program *program, const zc_cut_network *network,
                const uint32_t *vertices, size_t count, uint32_t outsider);

// Adds cuts that the values of the columns violate by more than `tolerance`, and adds to `work`.
void zc_separate(zc_context *ctx, zc_linear_program *program, const zc_cut_network *network,
                 const double *values, double tolerance, double *work);

#endif
