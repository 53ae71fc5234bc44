#include "runtime/bounds/prices.h"

#include "runtime/tuning.h"

#include <stdlib.h>

void zc_price_columns(zc_prices *prices, const zc_linear_program *program, zc_wide constant,
                      const zc_wide *reduced) {
    for (size_t column = 0; column < program->costs.count; column++) {
        const int64_t cost = zc_narrow(reduced[column]);
        prices->of_column[column] = (zc_price){cost, ZC_MAX(cost, 0), ZC_MAX(-cost, 0), cost < 0};
        constant += ZC_MIN(reduced[column], 0);
    }
    prices->item_count = (uint32_t)program->items.count;
    prices->bound = prices->base = zc_narrow(constant);
}

static bool says_nothing(const zc_prices *prices) {
    return !prices->of_column || prices->base == -ZC_SCALED_LIMIT;
}

void zc_fix_by_prices(const zc_instance *instance, const zc_prices *prices, int64_t limit,
                      zc_domain *domains) {
    if (says_nothing(prices))
        return;
    const zc_price *price = prices->of_column;
    for (uint32_t item = 0; item < instance->model.universe.item_count; item++) {
        if (instance->domains[item] != ZC_FREE)
            continue;
        if (price->if_taken > limit - prices->bound)
            domains[item] &= ZC_MAY_SKIP;
        if (price->if_skipped > limit - prices->bound)
            domains[item] &= ZC_MAY_TAKE;
        price++;
    }
}

int64_t zc_first_rise(zc_context *ctx, const zc_prices *prices) {
    uint64_t *rises = ZC_NEW(ctx, uint64_t, prices->item_count);
    uint32_t count = 0;
    for (uint32_t column = 0; column < prices->item_count; column++) {
        const zc_price *price = &prices->of_column[column];
        const int64_t rise = ZC_MAX(price->if_taken, price->if_skipped);
        if (rise > ZC_BOUNDS_NOISE && rise < ZC_SCALED_LIMIT / 2)
            rises[count++] = (uint64_t)rise;
    }
    zc_sort_words(rises, count);
    const int64_t rise = count ? (int64_t)rises[ZC_MIN(count - 1, ZC_BOUNDS_FIRST_FREED)] : 0;
    zc_free(ctx, rises);
    return rise;
}

int64_t *zc_penalties(zc_context *ctx, const zc_instance *instance, const zc_prices *prices,
                      int64_t limit, int64_t *slack) {
    enum { MOST_SLACK = 1 << 28 }; // so that no sum of penalties overflows
    int64_t *penalties = ZC_NEW(ctx, int64_t, instance->model.universe.item_count);
    *slack = 0;
    if (says_nothing(prices))
        return penalties;
    const int64_t divisor = ZC_MAX(limit - prices->base, 0) / MOST_SLACK + 1;
    *slack = ZC_MAX(limit - prices->base, 0) / divisor;
    const zc_price *price = prices->of_column;
    for (uint32_t item = 0; item < instance->model.universe.item_count; item++) {
        if (instance->domains[item] != ZC_FREE)
            continue;
        const int64_t magnitude = ZC_MIN(llabs(price->reduced) / divisor, *slack + 1);
        penalties[item] = price->reduced < 0 ? -magnitude : magnitude;
        price++;
    }
    return penalties;
}
