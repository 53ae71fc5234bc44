// Prices prove how much every solution costs at least, and how much more it costs to take or to
// skip each item. All the numbers are scaled costs, and exact.
#ifndef ZC_BOUNDS_PRICES_H
#define ZC_BOUNDS_PRICES_H

#include "runtime/bounds/linear/program.h"

typedef struct zc_price {
    // A solution costs at least `base`, plus each positive reduced cost of a column that it takes,
    // plus the magnitude of each negative one of a column that it skips.
    int64_t reduced;

    // By itself, each choice costs at least so much more than `bound`. These do not add up.
    int64_t if_taken, if_skipped;
    bool proposed; // in a set that may be a solution, and a good one
} zc_price;

// For the columns of a program on the instance's own domains.
typedef struct zc_prices {
    const char *source; // in words
    int64_t bound, base;
    uint32_t item_count; // so many columns are the instance's free items, in order
    zc_price *of_column; // NULL if there are no prices
} zc_prices;

// Sets the prices that need no more than each column's reduced cost and the constant beside them.
// `of_column` must have room.
void zc_price_columns(zc_prices *prices, const zc_linear_program *program, zc_wide constant,
                      const zc_wide *reduced);

// Narrows the domains of the items, keeping each solution whose scaled cost is at most `limit`.
void zc_fix_by_prices(const zc_instance *instance, const zc_prices *prices, int64_t limit,
                      zc_domain *domains);

// How far the limit must rise above the bound to free a few more items.
int64_t zc_first_rise(zc_context *ctx, const zc_prices *prices);

// A new array, by item, of small reduced costs. With them, such a solution pays at most `*slack`.
int64_t *zc_penalties(zc_context *ctx, const zc_instance *instance, const zc_prices *prices,
                      int64_t limit, int64_t *slack);

#endif
