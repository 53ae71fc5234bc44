// The chance that a random set lies in a family, when items are present independently.
//
// Item i is present with chance `chances + i`, from 0 to 1, for i below `named_count`. Later items
// are indicators: the others decide them, so they weigh 1 whether present or not.
#ifndef ZC_QUERY_PROBABILITY_H
#define ZC_QUERY_PROBABILITY_H

#include "runtime/diagram/diagram.h"
#include "runtime/query/real.h"

// Nothing is subtracted, so the relative error is at most some roundings for each item.
zc_real zc_probability(zc_context *ctx, const zc_diagram *diagram, mpq_srcptr chances,
                       uint32_t named_count);

void zc_exact_probability(zc_context *ctx, const zc_diagram *diagram, mpq_srcptr chances,
                          uint32_t named_count, mpq_ptr probability);

#endif
