// The distances of G. Reinelt's "TSPLIB 95". Published optima depend on its exact formulas, in
// doubles, and on how it rounds them.
#ifndef ZC_READ_TSPLIB_DISTANCE_H
#define ZC_READ_TSPLIB_DISTANCE_H

#include "compiler/read/text/scan.h"

typedef struct zc_city {
    double at[3];
} zc_city;

typedef struct zc_tsplib_metric {
    const char *name; // as EDGE_WEIGHT_TYPE gives it
    uint32_t dimensions;
    double (*distance)(const zc_city *a, const zc_city *b); // a whole number, unless it overflows
} zc_tsplib_metric;

// NULL if there is none.
const zc_tsplib_metric *zc_tsplib_metric_named(zc_span name);

#endif
