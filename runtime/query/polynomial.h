// Weight polynomials: how many sets have each weight. The union of two families with no common set
// adds their polynomials, and the join of a prime with a sub multiplies them.
#ifndef ZC_QUERY_POLYNOMIAL_H
#define ZC_QUERY_POLYNOMIAL_H

#include "runtime/model/formula.h"
#include "runtime/query/limbs.h"

// A view. A term is a weight, in two's complement, followed by a count that is not 0. The weights
// ascend. All polynomials of one computation have weights of the same width.
typedef struct zc_polynomial {
    const mp_limb_t *begin, *end;
    size_t count_width;
} zc_polynomial;

typedef ZC_ARRAY(mp_limb_t) zc_terms;

// Which weights of one limb matter. Those outside `live` are dropped, and all those within `safe`
// count as its least.
typedef struct zc_window {
    zc_interval live, safe;
} zc_window;

typedef struct zc_polynomial_pair {
    zc_polynomial a, b;
} zc_polynomial_pair;

// Room for multiplying. Set `weight_width`, and zero the rest.
typedef struct zc_multiplier {
    size_t weight_width;
    ZC_ARRAY(zc_polynomial_pair) products; // the caller lists them
    zc_terms terms, spare;
    ZC_ARRAY(size_t) runs; // where each sorted run of `terms` starts
} zc_multiplier;

void zc_multiplier_free(zc_context *ctx, zc_multiplier *multiplier);

static inline size_t zc_term_count(zc_polynomial p, size_t weight_width) {
    return (size_t)(p.end - p.begin) / (weight_width + p.count_width);
}

// The sum of the listed products, which is valid until the next call. Empties the list. `window`
// may be NULL. `count_width` must hold each count of the result.
zc_polynomial zc_sum_of_products(zc_context *ctx, zc_multiplier *multiplier,
                                 const zc_window *window, size_t count_width);

// Appends the sum of `low` and of `high` with `shift` added to its weights, as for a ZDD node.
void zc_append_shifted_sum(zc_context *ctx, zc_terms *terms, zc_polynomial low, zc_polynomial high,
                           const mp_limb_t *shift, size_t weight_width, size_t count_width);

// Adds to `total` the number of pairs, one set of each factor, that weigh within the bounds. The
// weights must be of one limb, and the second factor's width must hold the total of its counts.
void zc_count_pairs_within(zc_context *ctx, zc_polynomial_pair factors, zc_interval bounds,
                           mp_limb_t *total, size_t width);

#endif
