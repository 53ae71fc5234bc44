// The items of a family, with all that is needed to name, draw and weigh them.
#ifndef ZC_MODEL_UNIVERSE_H
#define ZC_MODEL_UNIVERSE_H

#include "runtime/base/number.h"
#include "runtime/graph/graph.h"

typedef enum zc_name_kind {
    ZC_NAME_NUMBER,
    ZC_NAME_STRING,
    ZC_NAME_BOOLEAN,
    ZC_NAME_TUPLE,      // this and the rest have parts, and no text
    ZC_NAME_EDGE,       // two ends, in either order
    ZC_NAME_ARC,        // a tail and a head
    ZC_NAME_ASSIGNMENT, // a variable's name as a string, its key if it has one, and a value
    ZC_NAME_LIST,       // only in the value of a param
} zc_name_kind;

typedef struct zc_name {
    zc_name_kind kind;
    uint32_t part_count;
    const char *text; // UTF-8, unquoted; NULL if it has parts
    const struct zc_name *parts;
} zc_name;

// x runs to the right and y downwards.
typedef struct zc_point {
    double x, y;
} zc_point;

typedef enum zc_item_kind { ZC_ITEMS_EDGES, ZC_ITEMS_VERTICES, ZC_ITEMS_PLAIN } zc_item_kind;

// An edge of the graph, a vertex, or a plain item. The last two are indexes into `names`.
typedef struct zc_item {
    zc_item_kind kind;
    uint32_t index;
} zc_item;

// Each set holds exactly one of the items from `first` on. They are plain, and their names are
// assignments.
typedef struct zc_variable {
    uint32_t first, count;
    zc_item key; // the edge or the vertex that its key is; else plain, with the index 0
} zc_variable;

// Users see the items below `named_count`. Any further ones are indicators: the named items decide
// whether each is chosen.
typedef struct zc_universe {
    zc_item_kind kind; // without `items`, item i is edge i, vertex i or names[i], and each is one
    uint32_t named_count, item_count;
    const zc_graph *graph;            // or NULL. It lacks the edges that `choose` left out
    const zc_name *names;             // of the graph's vertices, and then of the plain items
    const char *const *display_names; // of the vertices, NULL for none; or NULL. Never saved
    const zc_point *positions;        // of the vertices, NAN where unknown; or NULL
    mpq_srcptr chances;           // each named item's `p` attribute, -1 where it has none; or NULL
    const mpq_srcptr *weights;    // by named item, NULL where it is no number; NULL if all are 1
    bool directed;                // each edge is an arc from `u` to `v`
    const zc_item *items;         // the named ones, or NULL; zc_item_at reads either
    const zc_variable *variables; // in the order of their items
    uint32_t variable_count;
} zc_universe;

static inline zc_item zc_item_at(const zc_universe *universe, uint32_t item) {
    return universe->items ? universe->items[item] : (zc_item){universe->kind, item};
}

// The name of an edge has its parts in `ends`.
static inline zc_name zc_item_name(const zc_universe *universe, uint32_t item, zc_name ends[2]) {
    const zc_item what = zc_item_at(universe, item);
    if (what.kind != ZC_ITEMS_EDGES)
        return universe->names[what.index];
    ends[0] = universe->names[universe->graph->edges[what.index].u];
    ends[1] = universe->names[universe->graph->edges[what.index].v];
    return (zc_name){universe->directed ? ZC_NAME_ARC : ZC_NAME_EDGE, 2, NULL, ends};
}

// How many of the named items are of this kind.
static inline uint32_t zc_count_items(const zc_universe *universe, zc_item_kind kind) {
    uint32_t count = 0;
    for (uint32_t item = 0; item < universe->named_count; item++)
        count += zc_item_at(universe, item).kind == kind;
    return count;
}

// A set is worth (constant + the weights of its items) / denominator.
typedef struct zc_weights {
    uint32_t count;
    mpz_ptr of_item;
    mpz_ptr constant, denominator; // the denominator is positive
} zc_weights;

typedef enum zc_goal { ZC_NO_GOAL, ZC_MINIMIZE, ZC_MAXIMIZE } zc_goal;

#endif
