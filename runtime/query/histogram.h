// How many sets of a diagram have each value of a linear term.
#ifndef ZC_QUERY_HISTOGRAM_H
#define ZC_QUERY_HISTOGRAM_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/universe.h"

// `counts + i` sets are worth `values + i`. The values ascend, and no count is 0.
typedef struct zc_histogram {
    size_t length;
    mpq_ptr values;
    mpz_ptr counts;
} zc_histogram;

// Items past the `count` of the weights weigh 0.
zc_histogram zc_count_by(zc_context *ctx, const zc_diagram *diagram, const zc_weights *weights);

void zc_histogram_free(zc_context *ctx, zc_histogram *histogram);

#endif
