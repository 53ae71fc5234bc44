// Families of a few items held as plain tables, and diagrams made from them by the definitions.
#ifndef ZC_TESTS_SUBSETS_H
#define ZC_TESTS_SUBSETS_H

#include "runtime/base/random.h"
#include "runtime/diagram/diagram.h"

enum { SUBSET_ITEMS = 8, SUBSET_COUNT = 1 << SUBSET_ITEMS };

// Bit i of a set is item i.
typedef struct subsets {
    bool has[SUBSET_COUNT];
} subsets;

typedef enum subsets_style {
    AS_CANONICAL,
    AS_LOOSE_ZSDD, // with primes split at random
    AS_DNNF,       // with subs split too, so that primes overlap
    STYLE_COUNT,
} subsets_style;

// Sparse, dense, or the models of a few clauses.
subsets subsets_random(zc_random *random, uint32_t item_count);

// Right-linear one time in four, and else of any shape.
zc_vtree *subsets_vtree(zc_context *ctx, zc_random *random, uint32_t item_count);

zc_diagram *subsets_diagram(zc_context *ctx, zc_random *random, const zc_vtree *vtree,
                            const subsets *family, subsets_style style);

// In how many ways the node holds the set.
unsigned subsets_ways(const zc_diagram *diagram, zc_node node, uint32_t set);

// Asserts that the diagram passes the verifier and holds exactly these sets, each in one way.
void subsets_check(zc_context *ctx, const zc_diagram *diagram, const subsets *expected);

// The ZSDD of all the sets of the vtree's items, however many those are.
zc_diagram *subsets_all(zc_context *ctx, const zc_vtree *vtree);

// Left-linear, with item 0 at the bottom.
zc_vtree *subsets_left_linear(zc_context *ctx, uint32_t item_count);

#endif
