// Ground constraints, as a graph of shared nodes. Operands are older than the node that uses
// them, so a loop over the nodes replaces recursion. Constructors fold constants, flatten, and
// return the same formula for the same arguments. They copy what they are given.
#ifndef ZC_MODEL_FORMULA_H
#define ZC_MODEL_FORMULA_H

#include "runtime/base/arena.h"
#include "runtime/base/interner.h"
#include "runtime/base/number.h"

struct zc_diagram;
struct zc_subgraph;

// Twice a node's index, plus 1 for its complement. Node 0 is the constant.
typedef uint32_t zc_formula;
enum { ZC_TRUE = 0, ZC_FALSE = 1 };

// The graph constraints speak of a `subgraph`, and graph_constraints.h makes them. All but the last
// three ignore directions.
typedef enum zc_formula_kind {
    ZC_CONSTANT,
    ZC_CHOSEN,       // `item` is in the set
    ZC_IN_COMPONENT, // only within a `test`: the vertex `item` is in the component that is tested
    ZC_ALL,          // every one of `operands` holds; a union is the complement of one of these
    ZC_COUNTER,      // the `weights` of the `operands` that hold add up to a value in `allowed`
    ZC_MEMBER,       // the set is in `diagram`
    ZC_CONNECTED,    // there is at most one component
    ZC_JOINED,       // `vertices` (two or more, ascending) are present, and in one component
    ZC_SEPARATED,    // no two of `vertices` (two or more, ascending) are in one component
    ZC_PAIRS_JOINED, // each present edge of `pairs` has both ends in one component
    ZC_PAIRS_APART,  // none has
    ZC_COMPONENTS,   // the number of components that pass `test` is in `allowed`
    ZC_ACYCLIC,
    ZC_PATHS,     // exactly one path from vertices[2i] to vertices[2i + 1], all of them distinct
    ZC_WAYPOINTS, // exactly one path along `vertices`, three or more and distinct
    ZC_ANY_PATH,  // exactly one path with at least one edge
    ZC_CYCLE,     // exactly one cycle
    ZC_REACHES,   // `vertices` (two or more, distinct) are present, and the first reaches the rest
    ZC_DAG,
    ZC_STRONGLY_CONNECTED,
    ZC_FORMULA_KINDS,
    ZC_FIRST_GRAPH_CONSTRAINT = ZC_CONNECTED, // and all that follow it
} zc_formula_kind;

// Both ends are included.
typedef struct zc_interval {
    int64_t low, high;
} zc_interval;

// A counter's weights add up to less than this, so sums of two of its values cannot overflow.
#define ZC_WEIGHT_LIMIT ((int64_t)1 << 61)

// Operands are ascending, on distinct nodes, never constant, and at least two. A counter's weights
// are positive and have no common factor; its intervals lie within 0 and their sum. Intervals are
// ascending and neither overlap nor touch.
typedef struct zc_formula_node {
    zc_formula_kind kind;
    union {
        uint32_t item;
        zc_formula test;
        uint32_t pairs; // the number of a subgraph on the same vertices
    };
    uint32_t count; // of `operands` and `weights`, or of `vertices`
    uint32_t allowed_count;
    const zc_formula *operands;
    const int64_t *weights;
    const uint32_t *vertices;
    const zc_interval *allowed;
    union {
        const struct zc_subgraph *subgraph;
        const struct zc_diagram *diagram; // not owned
    };
} zc_formula_node;

typedef ZC_ARRAY(zc_formula) zc_formula_list;

typedef struct zc_formulas {
    ZC_ARRAY(zc_formula_node) nodes;
    zc_interner shared;
    zc_arena arena;
    zc_indexes of_item; // each item's ZC_CHOSEN formula, or 0 if it has none yet
    zc_indexes of_key;  // the formula of each key in `shared`
    ZC_ARRAY(struct zc_subgraph *) subgraphs;
    zc_interner subgraph_keys;

    // Room that the constructors reuse.
    zc_indexes operands;
    ZC_ARRAY(struct zc_addend) addends;
    ZC_ARRAY(int64_t) weights;
    ZC_ARRAY(zc_interval) allowed;
    ZC_ARRAY(char) key;
} zc_formulas;

zc_formulas *zc_formulas_new(zc_context *ctx);
void zc_formulas_free(zc_context *ctx, zc_formulas *formulas);

static inline zc_formula zc_not(zc_formula formula) {
    return formula ^ 1;
}

static inline bool zc_is_negated(zc_formula formula) {
    return formula & 1;
}

// The formula or its complement, whichever is not negated.
static inline zc_formula zc_positive(zc_formula formula) {
    return formula & ~1U;
}

static inline uint32_t zc_node_index(zc_formula formula) {
    return formula >> 1;
}

// Valid until the next constructor call; the arrays that it points to do not move.
static inline const zc_formula_node *zc_node_of(const zc_formulas *formulas, zc_formula formula) {
    return &formulas->nodes.data[zc_node_index(formula)];
}

zc_formula zc_chosen(zc_context *ctx, zc_formulas *formulas, uint32_t item);
zc_formula zc_in_component(zc_context *ctx, zc_formulas *formulas, uint32_t vertex);
zc_formula zc_all(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands, size_t count);
zc_formula zc_any(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands, size_t count);
zc_formula zc_and(zc_context *ctx, zc_formulas *formulas, zc_formula a, zc_formula b);
zc_formula zc_implies(zc_context *ctx, zc_formulas *formulas, zc_formula a, zc_formula b);
zc_formula zc_iff(zc_context *ctx, zc_formulas *formulas, zc_formula a, zc_formula b);

// Takes any operands, weights of either sign whose magnitudes add up to less than ZC_WEIGHT_LIMIT,
// and intervals in any order, with any ends. `weights` may be NULL for all ones.
zc_formula zc_counter(zc_context *ctx, zc_formulas *formulas, const zc_formula *operands,
                      const int64_t *weights, size_t count, const zc_interval *allowed,
                      size_t allowed_count);

// A graph constraint or ZC_MEMBER. `atom` must already keep the promises above.
zc_formula zc_atom(zc_context *ctx, zc_formulas *formulas, const zc_formula_node *atom);

// Makes each item i below `count` item `numbers[i]`, in all formulas at once. The numbers are a
// permutation.
void zc_renumber_items(zc_context *ctx, zc_formulas *formulas, const uint32_t *numbers,
                       uint32_t count);

// The operands of a conjunction, or else the formula alone. Points into `*formula` or its node.
const zc_formula *zc_conjuncts_of(const zc_formulas *formulas, const zc_formula *formula,
                                  uint32_t *count);

// Sorts intervals, drops the empty ones, joins those that overlap or touch, and returns how many
// are left.
size_t zc_merge_intervals(zc_interval *intervals, size_t count);

typedef enum zc_truth { ZC_UNKNOWN, ZC_FAILS, ZC_HOLDS } zc_truth;

// Whether a value that may be anything from `least` to `most` lies in the ascending intervals.
static inline zc_truth zc_judge(const zc_interval *allowed, size_t count, int64_t least,
                                int64_t most) {
    size_t first = 0; // the first interval that reaches `least`
    for (size_t end = count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (allowed[middle].high < least)
            first = middle + 1;
        else
            end = middle;
    }
    if (first == count || allowed[first].low > most)
        return ZC_FAILS;
    return allowed[first].low <= least && most <= allowed[first].high ? ZC_HOLDS : ZC_UNKNOWN;
}

// Whether `value` lies in one of the ascending intervals.
static inline bool zc_allows(const zc_interval *allowed, size_t count, int64_t value) {
    return zc_judge(allowed, count, value, value) == ZC_HOLDS;
}

#endif
