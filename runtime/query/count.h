// The exact number of sets in a diagram.
#ifndef ZC_QUERY_COUNT_H
#define ZC_QUERY_COUNT_H

#include "runtime/base/number.h"
#include "runtime/diagram/diagram.h"

// A layer's counts are freed after their last use, so this needs far less memory than the diagram.
void zc_diagram_count(zc_context *ctx, const zc_diagram *diagram, mpz_ptr count);

// The count of every node, terminals included. The diagram must outlive it.
typedef struct zc_table zc_counts;

zc_counts *zc_counts_new(zc_context *ctx, const zc_diagram *diagram);
void zc_counts_free(zc_context *ctx, zc_counts *counts);

void zc_node_count(const zc_counts *counts, zc_node node, mpz_ptr count);

// A new array: for each layer, the fewest limbs that hold each of its counts.
size_t *zc_count_widths(zc_context *ctx, const zc_diagram *diagram);

#endif
