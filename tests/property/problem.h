// A random problem: program text, beside a tree that says what the text should mean.
#ifndef ZC_TESTS_PROPERTY_PROBLEM_H
#define ZC_TESTS_PROPERTY_PROBLEM_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/model.h"
#include "tests/property/choices.h"

// A set of items, edges or vertices. In the text, number i is i + 1.
typedef uint64_t mask;

// A number of tenths or hundredths, with room for sums that no machine word holds.
typedef __int128 amount;

enum { MASK_BITS = 64, MOST_PARTS = 6, MOST_REQUIRED = 32, MOST_MEMBERS = 2 };

static inline mask bit(uint32_t i) {
    return (mask)1 << i % MASK_BITS;
}

static inline uint32_t size_of(mask set) {
    return (uint32_t)__builtin_popcountll(set);
}

static inline uint32_t lowest(mask set) {
    return (uint32_t)__builtin_ctzll(set);
}

// An undirected edge leads into both its ends, and out of both.
typedef struct graph {
    bool directed;
    uint32_t vertex_count, edge_count;
    zc_edge edges[MASK_BITS];
    mask incident[MASK_BITS], incoming[MASK_BITS], outgoing[MASK_BITS], neighbors[MASK_BITS];
} graph;

typedef struct constraint constraint;

typedef struct subgraph {
    graph graph;
    bool lists_vertices;                                      // else all are present
    const constraint *edges[MASK_BITS], *vertices[MASK_BITS]; // conditions; NULL for never
    bool is_the_set;                                          // its edges are the items, in order
    mask support;                                             // the items that it mentions
    const char *name;                                         // empty for the default one
} subgraph;

// What is present of a subgraph, for one set of items.
typedef struct scene {
    const graph *graph;
    bool lists_vertices;
    mask vertices, edges;
    mask listed; // the vertices among a rule's arguments
} scene;

typedef enum value_kind { INTEGERS, STRINGS, BOOLEANS } value_kind;

// The items, in the order of their statements, and their graph if they have one.
typedef struct world {
    graph graph;
    int64_t edge_weights[MASK_BITS]; // in tenths

    uint32_t item_count;
    mask edge_items, vertex_items, listed_items, hidden; // the listed ones are in `items`
    const char *entries[MASK_BITS];                      // each item, as count() takes it
    int64_t weights[MASK_BITS]; // in tenths: an edge's weight, or a variable's value
    const subgraph *chosen;     // the default subgraph, or NULL

    // The items of the variables follow one another.
    uint32_t first_value, variable_count, value_count;
    value_kind value_kind;

    const char *text; // its statements
    const char *gml;  // what they expect in GRAPH_FILE, or NULL
} world;

#define GRAPH_FILE "graph.gml"

static inline mask all_items(const world *w) {
    return bit(w->item_count) - 1;
}

static inline mask items_of_variable(const world *w, uint32_t variable) {
    return (bit(w->value_count) - 1) << (w->first_value + variable * w->value_count);
}

// Where a constraint is judged. Only the test of a component reads `component`.
typedef struct point {
    mask set, component;
} point;

// The first four add up the chosen items, the present edges or vertices, or a component's vertices.
typedef enum measure { OF_ITEMS, OF_EDGES, OF_VERTICES, OF_COMPONENT, COMPONENTS, TRUTH } measure;

typedef struct addend {
    measure measure;
    amount factor;           // in tenths
    mask among;              // what is added up
    const int64_t *weights;  // of those, in tenths; NULL to count them
    const subgraph *on;      // whose edges, vertices or components these are
    const constraint *inner; // of TRUTH; or the test that components pass, if any
} addend;

// Its values are in hundredths.
typedef struct term {
    uint32_t count;
    addend addends[MOST_PARTS];
    amount constant;
    const char *text;
    amount modulus; // 0 for none
} term;

// SOME_VERTICES may be a conditional list. SOURCE is one vertex, and then such a list.
typedef enum arguments {
    NOTHING,
    NUMBER,
    NUMBERS,
    ROOT,
    ENDS,
    PAIRS,
    VERTICES,
    SOME_VERTICES,
    SOURCE
} arguments;

// A constraint of the language or the prelude, or a common idiom.
typedef struct rule {
    // '$' stands for the arguments, '@' for the subgraph, and '&' for it as a first argument.
    const char *text;
    arguments arguments;
    // NULL where `may_hold` is exact for a single scene.
    bool (*holds)(const scene *s, const constraint *c);
    // False only if no scene from `least` up to `most` will do. May be NULL.
    bool (*may_hold)(const scene *least, const scene *most, const constraint *c);
} rule;

typedef enum connective {
    CHOSEN,
    IN_COMPONENT,
    RULE,
    COMPARISON,
    NOT,
    AND,
    OR,
    IMPLIES,
    IFF
} connective;

typedef enum relation { AT_MOST, AT_LEAST, EQUAL, UNEQUAL, LESS, GREATER, AMONG } relation;

struct constraint {
    connective connective;
    uint32_t count;  // of the parts, the bounds or the vertices
    uint32_t number; // the item or the vertex, or a rule's NUMBER, or its NUMBERS as bits
    relation relation;
    term term;
    amount bounds[MOST_PARTS];
    const constraint *parts[MOST_PARTS]; // for a rule: the condition of each vertex, if it has one
    const rule *rule;
    const subgraph *on;
    uint32_t vertices[MOST_PARTS];
    const char *text;
};

typedef struct member {
    const constraint *constraint;
    const char *statements; // that make its family
} member;

typedef struct problem {
    const world *world;
    const char *definitions; // the world's statements, and a `let` for each subgraph
    uint32_t count;
    const constraint *required[MOST_REQUIRED];
    term objective;
    zc_keeping keeping;
    uint32_t member_count;
    member members[MOST_MEMBERS]; // member i is expected in the file "i.zcd"
} problem;

// worlds.c

void set_hundredths(mpq_ptr number, amount hundredths);

// `list` and `entry` with the separator between them, unless `list` is empty.
const char *append(zc_context *ctx, const char *list, const char *separator, const char *entry);

// problems.c

// A small one has few enough items to try every set. A medium one has 30 to 60.
problem random_problem(zc_context *ctx, tape tapes[TAPE_COUNT], bool medium);

// rules.c

// Sets `count` to the number of rules. Those for chosen vertices take no subgraph.
const rule *graph_rules(uint32_t *count);
const rule *vertex_rules(uint32_t *count);

const rule *rule_of(const char *text, arguments shape);

mask component_of(const scene *s, uint32_t start);

// oracle.c

bool holds(const constraint *c, point at);
amount value_of(const term *t, point at);

// Before anything is hidden or dropped.
bool is_solution(const problem *p, mask set);

typedef ZC_ARRAY(mask) masks;

// Every such solution, ascending, by backtracking. False if there is too much to try.
bool find_solutions(zc_context *ctx, const problem *p, masks *solutions);

// What `hide` and `keep` leave of those. A diagram numbers the visible items without gaps.
masks visible_family(zc_context *ctx, const problem *p, masks solutions);

// From that numbering back to the world's.
mask as_declared(const world *w, mask visible);

// By Kirchhoff's theorem. False unless the problem asks just for spanning trees or forests.
bool count_forests(zc_context *ctx, const problem *p, mpz_ptr count);

#endif
