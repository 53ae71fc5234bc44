// Subgraphs as a program sees them: with names for their vertices, and lists of their parts.
#ifndef ZC_SUBGRAPHS_SUBGRAPHS_H
#define ZC_SUBGRAPHS_SUBGRAPHS_H

#include "compiler/resolve/code.h"
#include "compiler/values/conditional.h"
#include "compiler/values/network.h"
#include "runtime/model/cone.h"
#include "runtime/model/graph_constraints.h"

typedef struct zc_subgraph_view {
    const zc_subgraph *subgraph;

    // The edges that it was made from, with their own conditions.
    const zc_formula *graph_edges; // by edge of the program's graph; NULL if it takes none
    zc_value other_edges;          // a list, which may be conditional

    // The vertices that the program's graph lacks: ascending numbers among `further_names`.
    const uint32_t *further;
    uint32_t further_count;

    zc_value vertices, edges, left_out, component; // each is made when first needed
} zc_subgraph_view;

// What the expander keeps for all of them.
typedef struct zc_subgraph_store {
    zc_subgraph_view *chosen; // the default one, once it has been made
    bool any_is_listed;       // by subgraph() or induced(); it names vertices as the graph does
    zc_interner further_keys;
    ZC_ARRAY(zc_value) further_names;
    zc_interner call_keys;
    ZC_ARRAY(zc_value) call_results;
    zc_subgraph_view *entered; // whose components are being gone through, or NULL

    // Room that is reused.
    zc_indexes mentioned;
    zc_cone cone;
} zc_subgraph_store;

static inline zc_value zc_subgraph_value(zc_subgraph_view *view) {
    return (zc_value){.kind = ZC_VALUE_SUBGRAPH, .subgraph = view};
}

static inline bool zc_is_edge_at(zc_edge arc, uint32_t vertex, zc_edges_at which) {
    return which == ZC_INCIDENT || vertex == (which == ZC_OUTGOING ? arc.u : arc.v);
}

// ---- make.c: the lists may be conditional ----

// The chosen edges, the graph that the chosen vertices induce, or both. These give NULL if the
// items are neither.
zc_subgraph_view *zc_default_view(zc_expander *ex);
const zc_subgraph *zc_default_subgraph(zc_expander *ex);

// `vertices` may be NULL, for a set of edges. Faults in the edges point at `edges_place`.
zc_subgraph_view *zc_listed_subgraph(zc_expander *ex, const zc_value *vertices, zc_value edges,
                                     zc_place edges_place);
zc_subgraph_view *zc_induced_subgraph(zc_expander *ex, zc_value vertices);

void zc_subgraph_store_free(zc_context *ctx, zc_subgraph_store *store);

// ---- parts.c ----

zc_on_subgraph zc_on(const zc_expander *ex, const zc_subgraph_view *view);

// Of the program's graph, or 0 if there is none. A subgraph's further vertices follow those.
uint32_t zc_graph_vertex_count(const zc_expander *ex);

// A vertex that is never present still has a number. "Find" gives ZC_NONE where "need" fails.
uint32_t zc_find_subgraph_vertex(zc_expander *ex, const zc_subgraph_view *view, zc_value name);
uint32_t zc_need_subgraph_vertex(zc_expander *ex, const zc_subgraph_view *view, zc_value name);
zc_value zc_subgraph_vertex_name(const zc_expander *ex, const zc_subgraph_view *view,
                                 uint32_t vertex);

bool zc_find_subgraph_field(zc_expander *ex, zc_subgraph_view *view, const char *field,
                            zc_value *value);

// ---- vertex_sets.c: the lists may be conditional ----

zc_value zc_all_joined(zc_expander *ex, const zc_subgraph_view *view, zc_value list);
zc_value zc_all_separated(zc_expander *ex, const zc_subgraph_view *view, zc_value list);
zc_value zc_all_reached(zc_expander *ex, const zc_subgraph_view *view, uint32_t source,
                        zc_value list);

// ---- recall.c ----

// The value of a call, which `evaluate` works out unless the same call has met the same local
// values before.
zc_value zc_recall(zc_expander *ex, const zc_expression *call,
                   zc_value (*evaluate)(zc_expander *ex, const zc_expression *call));

// ---- components.c ----

// The function that a comprehension is the only argument of.
typedef enum zc_quantifier {
    ZC_NO_QUANTIFIER,
    ZC_INSIDE_ALL,
    ZC_INSIDE_ANY,
    ZC_INSIDE_COUNT
} zc_quantifier;

// Starts `for c in components(g)`, and returns c.
zc_value zc_enter_component(zc_expander *ex, zc_subgraph_view *view, zc_quantifier quantifier);

// Ends it. Turns the list of tests on c into entries that say the same to the quantifier of all the
// components, and adds those under the condition.
void zc_leave_component(zc_expander *ex, zc_quantifier quantifier, zc_value tests,
                        zc_formula condition, zc_list_draft *entries);

bool zc_is_component(const zc_expander *ex, zc_value value);

// For an entry or an `if` after `for v in c`. Fails if it depends on more than the component.
void zc_check_known_over_component(zc_expander *ex, zc_value value);

// Fails if any condition of the list depends on the component that is being tested.
void zc_refuse_component(zc_expander *ex, zc_value list);

#endif
