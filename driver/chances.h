// The chance that a random set is a solution. `option` is what messages call the usual chance.
#ifndef ZC_DRIVER_CHANCES_H
#define ZC_DRIVER_CHANCES_H

#include "driver/problem.h"
#include "runtime/query/real.h"

// It has the one that was asked for.
typedef struct zc_chance {
    mpq_srcptr exact;
    zc_real rounded;
} zc_chance;

// A decimal, or a fraction of two, from 0 to 1.
mpq_srcptr zc_parse_chance(zc_context *ctx, const char *text, const char *option);

// `usual` is for the items that have no chance of their own, and may be NULL.
zc_chance zc_problem_probability(zc_context *ctx, zc_problem *problem, mpq_srcptr usual,
                                 const char *option, bool exact);

#endif
