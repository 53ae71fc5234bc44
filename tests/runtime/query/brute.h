// Small families written out in full, and what every query should say of them. A set is a mask
// with bit i for item i. The property test uses these too.
#ifndef ZC_TESTS_QUERY_BRUTE_H
#define ZC_TESTS_QUERY_BRUTE_H

#include "runtime/base/random.h"
#include "runtime/diagram/apply/apply.h"
#include "runtime/query/sets/sets.h"

typedef struct brute_family {
    uint32_t item_count;
    const bool *holds; // by set
} brute_family;

// A diagram that should hold the family. It may have further items, which are indicators.
typedef struct brute_case {
    brute_family family;
    const zc_diagram *diagram;
} brute_case;

// A linear term as the queries take it, and what it makes of each set.
typedef struct brute_term {
    zc_weights weights;
    mpq_srcptr values;
} brute_term;

static inline uint32_t brute_set_count(brute_family family) {
    return 1U << family.item_count;
}

// brute_algebra.c

// Marks the sets of the result in `result`, which starts empty. With one operand, `b` has no say.
void brute_apply(zc_context *ctx, zc_operation operation, brute_family a, brute_family b,
                 bool *result);

// brute_cases.c

zc_vtree *brute_vtree(zc_context *ctx, zc_random *random, uint32_t item_count);

// The canonical ZSDD, straight from the definition; or a d-DNNF whose primes overlap.
zc_diagram *brute_diagram(zc_context *ctx, brute_family family, const zc_vtree *vtree,
                          zc_form form);

// Weights of either sign, some of them equal, at a random scale up to several limbs.
brute_term brute_weights(zc_context *ctx, zc_random *random, brute_family family);

// 0 and 1 are common among them.
mpq_ptr brute_chances(zc_context *ctx, zc_random *random, uint32_t item_count);

// Runs `check` on random families, vtrees and forms. Returns the seed that fails it, or 0.
typedef bool brute_check(zc_context *ctx, zc_random *random, brute_case subject);
uint64_t brute_first_failure(brute_check *check);

// On a right-linear vtree: the sets with no two items in a row. Fibonacci numbers count them.
zc_diagram *brute_sparse_sets(zc_context *ctx, uint32_t item_count);

// Every set, on any vtree.
zc_diagram *brute_power_set(zc_context *ctx, const zc_vtree *vtree);

// brute_queries.c

uint32_t brute_size(brute_family family);
uint32_t brute_mask(brute_family family, zc_set set);

bool brute_count_agrees(zc_context *ctx, brute_case subject);
bool brute_list_agrees(zc_context *ctx, brute_case subject);
bool brute_samples_agree(zc_context *ctx, brute_case subject, uint64_t seed);
bool brute_ranking_agrees(zc_context *ctx, brute_case subject, brute_term term, zc_goal goal);
bool brute_histogram_agrees(zc_context *ctx, brute_case subject, brute_term term);
bool brute_marginals_agree(zc_context *ctx, brute_case subject);
bool brute_probability_agrees(zc_context *ctx, brute_case subject, mpq_srcptr chances);
bool brute_exact_probability_agrees(zc_context *ctx, brute_case subject, mpq_srcptr chances);

#endif
