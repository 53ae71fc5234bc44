// The chance that a random set lies in a family, when items are present independently.
//
// Item i is present with chance `chances + i`, from 0 to 1, for i below `named_count`. Later items
// are indicators: the others decide them, so they weigh 1 whether present or not.
#ifndef ZC_QUERY_PROBABILITY_H
#define ZC_QUERY_PROBABILITY_H

#include "runtime/diagram/diagram.h"
#include "runtime/model/universe.h"
#include "runtime/query/real.h"

// Nothing is subtracted, so the relative error is at most some roundings for each item.
zc_real zc_probability(zc_context *ctx, const zc_diagram *diagram, mpq_srcptr chances,
                       uint32_t named_count);

void zc_exact_probability(zc_context *ctx, const zc_diagram *diagram, mpq_srcptr chances,
                          uint32_t named_count, mpq_ptr probability);

void zc_multiply_denominators(zc_context *ctx, mpq_srcptr chances, uint32_t count, mpz_ptr product);

// A variable takes each of its k values with chance 1/k. If its items are taken as independent,
// each with chance 1/2, every value has chance 1/2^k instead. So this sets those chances, and gives
// the factor by which the probability must then be multiplied.
void zc_set_variable_chances(zc_context *ctx, const zc_universe *universe, mpq_ptr chances,
                             mpq_ptr factor);

// The product, which rounding may not take past 1.
zc_real zc_scaled_probability(zc_real probability, mpq_srcptr factor);

#endif
