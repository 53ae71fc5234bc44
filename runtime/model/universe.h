// The items of a family, with all that is needed to name, draw and weigh them.
#ifndef ZC_MODEL_UNIVERSE_H
#define ZC_MODEL_UNIVERSE_H

#include "runtime/base/number.h"
#include "runtime/graph/graph.h"

typedef enum zc_name_kind {
    ZC_NAME_NUMBER,
    ZC_NAME_STRING,
    ZC_NAME_BOOLEAN,
    ZC_NAME_TUPLE,
    ZC_NAME_EDGE, // two parts
} zc_name_kind;

typedef struct zc_name {
    zc_name_kind kind;
    uint32_t part_count;
    const char *text;            // UTF-8, unquoted; NULL for a tuple or an edge
    const struct zc_name *parts; // of a tuple or an edge
} zc_name;

// x runs to the right and y downwards.
typedef struct zc_point {
    double x, y;
} zc_point;

typedef enum zc_item_kind { ZC_ITEMS_EDGES, ZC_ITEMS_VERTICES, ZC_ITEMS_PLAIN } zc_item_kind;

// Item i is edge i, vertex i or entry i of a list, for i below `named_count`. Any further items
// are indicators: each is chosen exactly when some constraint holds, and users never see it.
typedef struct zc_universe {
    zc_item_kind kind;
    uint32_t named_count, item_count;
    const zc_graph *graph;            // NULL for plain items
    const zc_name *names;             // of the vertices, or of the plain items
    const char *const *display_names; // of the vertices, NULL for none; or NULL. Never saved
    const zc_point *positions;        // of the vertices, NAN where unknown; or NULL
    mpq_srcptr chances;        // each named item's `p` attribute, -1 where it has none; or NULL
    const mpq_srcptr *weights; // by named item, NULL where it is no number; NULL if all are 1
} zc_universe;

// A set is worth (constant + the weights of its items) / denominator.
typedef struct zc_weights {
    uint32_t count;
    mpz_ptr of_item;
    mpz_ptr constant, denominator; // the denominator is positive
} zc_weights;

typedef enum zc_goal { ZC_NO_GOAL, ZC_MINIMIZE, ZC_MAXIMIZE } zc_goal;

#endif
