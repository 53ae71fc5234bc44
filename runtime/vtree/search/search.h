// Finds vtrees on which a family is cheap to build. The search sees only a hypergraph of the
// constraints, and counts its effort in steps, so that runs repeat.
#ifndef ZC_SEARCH_SEARCH_H
#define ZC_SEARCH_SEARCH_H

#include "runtime/base/lists.h"
#include "runtime/vtree/vtree.h"

// What a net remembers at a vnode that cuts it.
typedef enum zc_net_kind {
    ZC_NET_LOCAL,     // a small counter or formula: a degree, a clue
    ZC_NET_MATE,      // a vertex of a path or cycle
    ZC_NET_PARTITION, // a vertex under a connectivity constraint
    ZC_NET_COUNTER,   // a counter over many items
    ZC_NET_ENDS,      // the edges at both ends of one path; no part of a width
} zc_net_kind;

typedef struct zc_net {
    zc_net_kind kind;
    double states; // about how many values it takes when cut
} zc_net;

// A net is the set of items that one piece of state depends on: the edges at a vertex, say.
typedef struct zc_hypergraph {
    uint32_t item_count;
    zc_lists pins; // for each net, its two or more items, ascending
    zc_net *nets;
    // For vertex items, else empty: the edges of the primal graph, whose ends a tree decomposition
    // must put in one bag. A net over a vertex and its neighbours adds only the graph's edges, not
    // a clique.
    zc_pairs primal_edges;
    double separator_states; // about how many values a vertex of a separator takes; 0 counts as 2
    bool edges_exclude;      // a primal edge rules out a pair of values, as in an independent set
    bool is_thinned;         // as in a spec: the nets' states then multiply from the first on
} zc_hypergraph;

// Bags hold the graph's vertices, as in a PACE .td file.
typedef struct zc_tree_decomposition {
    uint32_t vertex_count;
    zc_lists bags;
    zc_pairs links; // the tree's edges, between bags
} zc_tree_decomposition;

typedef enum zc_vtree_kind {
    ZC_VTREE_AUTO,
    ZC_VTREE_BRANCH,
    ZC_VTREE_TREE,
    ZC_VTREE_LINEAR,
    ZC_VTREE_BFS,
    ZC_VTREE_INPUT,
    ZC_VTREE_BALANCED,
    ZC_VTREE_GIVEN, // not searched: from a file or a saved diagram
} zc_vtree_kind;

typedef struct zc_vtree_goal {
    zc_vtree_kind kind;
    bool count_only;   // no diagram is kept, so only the merges cost
    double most_steps; // of the search; 0 for as many as seem worth it
} zc_vtree_goal;

typedef struct zc_candidate {
    zc_vtree_kind kind; // never ZC_VTREE_AUTO
    zc_vtree *vtree;
    double log2_cost;   // estimated steps to build, comparable between kinds
    double log2_states; // estimated states at the worst vnode
    uint32_t width;     // the most nets that a vnode cuts, or the primal graph's largest separator
} zc_candidate;

typedef ZC_ARRAY(zc_candidate) zc_candidates;

// At least one candidate, cheapest first. The caller owns the array and its vtrees.
zc_candidates zc_search_vtrees(zc_context *ctx, const zc_hypergraph *hypergraph,
                               zc_vtree_goal goal);

// The estimates for a vtree from elsewhere, which the result points to.
zc_candidate zc_assess_vtree(zc_context *ctx, const zc_hypergraph *hypergraph, zc_vtree *vtree,
                             zc_vtree_goal goal);

struct zc_universe;

// A vtree over the named items. Fails if `decomposition` is not one of the universe's graph.
zc_vtree *zc_vtree_from_decomposition(zc_context *ctx, const zc_tree_decomposition *decomposition,
                                      const struct zc_universe *universe);

#endif
