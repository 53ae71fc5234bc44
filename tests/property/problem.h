// A random problem: program text, beside a tree that says what the text should mean.
#ifndef ZC_TESTS_PROPERTY_PROBLEM_H
#define ZC_TESTS_PROPERTY_PROBLEM_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/universe.h"
#include "tests/property/choices.h"

// A set of items or of vertices. In the text, number i is i + 1.
typedef uint64_t mask;

// A number of tenths or hundredths, with room for sums that no machine word holds.
typedef __int128 amount;

enum { MASK_BITS = 64, MOST_PARTS = 6, MOST_REQUIRED = 20, MOST_MEMBERS = 2 };

static inline mask bit(uint32_t i) {
    return (mask)1 << i % MASK_BITS;
}

static inline uint32_t size_of(mask set) {
    return (uint32_t)__builtin_popcountll(set);
}

static inline uint32_t lowest(mask set) {
    return (uint32_t)__builtin_ctzll(set);
}

// The items, and their graph if they have one.
typedef struct world {
    zc_item_kind kind;
    uint32_t item_count, vertex_count, edge_count;
    mask ends[MASK_BITS];       // by edge
    int64_t weights[MASK_BITS]; // by edge, in tenths
    mask incident[MASK_BITS], neighbors[MASK_BITS];
    const char *text; // its statements
    const char *gml;  // what they expect in GRAPH_FILE, or NULL
} world;

#define GRAPH_FILE "graph.gml"

typedef struct constraint constraint;

typedef enum measure { COUNT, WEIGHT, COMPONENTS, TRUTH } measure;

typedef struct addend {
    measure measure;
    amount factor; // in tenths
    mask items;
    const constraint *inner; // of TRUTH
} addend;

// Its values are in hundredths.
typedef struct term {
    uint32_t count;
    addend addends[MOST_PARTS];
    amount constant;
    const char *text;
    amount modulus; // 0 for none
} term;

typedef enum arguments { NOTHING, NUMBER, NUMBERS, ENDS, PAIRS, VERTICES } arguments;

// A constraint of the language or the prelude, or a common idiom.
typedef struct rule {
    const char *before, *after; // the text around its arguments
    arguments arguments;
    // NULL where `may_hold` is exact for a single set.
    bool (*holds)(const world *w, const constraint *c, mask set);
    // False only if no set from `least` up to `most` will do. May be NULL.
    bool (*may_hold)(const world *w, const constraint *c, mask least, mask most);
} rule;

typedef enum connective { CHOSEN, RULE, COMPARISON, NOT, AND, OR, IMPLIES, IFF } connective;
typedef enum relation { AT_MOST, AT_LEAST, EQUAL, UNEQUAL, LESS, GREATER, AMONG } relation;

struct constraint {
    connective connective;
    uint32_t count; // of the parts, the bounds or the vertices
    const constraint *parts[MOST_PARTS];
    uint32_t number; // the item, or a rule's NUMBER, or its NUMBERS as bits
    const rule *rule;
    uint32_t vertices[MOST_PARTS];
    term term;
    relation relation;
    amount bounds[MOST_PARTS];
    const char *text;
};

typedef struct problem {
    world world;
    uint32_t count;
    const constraint *required[MOST_REQUIRED];
    term objective;
    uint32_t member_count;
    const constraint *members[MOST_MEMBERS]; // member i is expected in the file "i.zcd"
} problem;

// worlds.c

// Few enough items to try every set.
world small_world(zc_context *ctx, tape *t);

// From 30 to 60 items.
world medium_world(zc_context *ctx, tape *t);

void set_hundredths(mpq_ptr number, amount hundredths);
const char *decimal(zc_context *ctx, amount hundredths);

// `list` and `entry` with the separator between them, unless `list` is empty.
const char *append(zc_context *ctx, const char *list, const char *separator, const char *entry);

// constraints.c

typedef struct author {
    zc_context *ctx;
    tape *tape;
    problem *problem;
    const world *world;
    bool may_use_members;
    bool gentle; // keeps sums few, where there are too many sets to tell all apart
} author;

// `depth` bounds the nesting.
const constraint *random_constraint(author *a, uint32_t depth);
const constraint *random_comparison(author *a, uint32_t depth);
term random_term(author *a, uint32_t depth);

// With random arguments. A single item stands in where there is no rule, or too few vertices.
const constraint *use_rule(author *a, const rule *picked);
const constraint *random_rule(author *a);

const constraint *bound_on(author *a, measure kind, mask items, relation sign, amount bound);

// problems.c

problem random_problem(zc_context *ctx, tape tapes[TAPE_COUNT], bool medium);

// rules.c

// Sets `count` to the number of rules for such items.
const rule *rules_for(zc_item_kind kind, uint32_t *count);

const rule *edge_rule(const char *before, arguments shape);

uint32_t component_count(const world *w, mask set);

// oracle.c

amount value_of(const world *w, const term *t, mask set);
bool is_solution(const problem *p, mask set);

typedef ZC_ARRAY(mask) masks;

// Every solution, ascending, by backtracking. False if there is too much to try.
bool find_solutions(zc_context *ctx, const problem *p, masks *solutions);

// By Kirchhoff's theorem. False unless the problem asks just for spanning trees or forests.
bool count_forests(zc_context *ctx, const problem *p, mpz_ptr count);

#endif
