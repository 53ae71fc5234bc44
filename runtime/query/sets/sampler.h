// A way in to the sampler of sets.h, so that tests can make its rare restarts common.
#ifndef ZC_SETS_SAMPLER_H
#define ZC_SETS_SAMPLER_H

#include "runtime/query/sets/sets.h"

enum { ZC_FULL_PRECISION = 31 };

// Keeps from 2 up to ZC_FULL_PRECISION bits of each count. Samples are uniform whatever it is.
zc_sampler *zc_coarse_sampler_new(zc_context *ctx, const zc_diagram *diagram, uint64_t seed,
                                  unsigned precision);

#endif
