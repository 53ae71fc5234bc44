#include "runtime/bounds/pool.h"

#include <string.h>

zc_pool zc_pool_new(zc_context *ctx, zc_instance *instance) {
    zc_pool pool = {instance, zc_integers(ctx, 1), .wanted = 1, .cost = zc_integers(ctx, 1)};
    mpz_set(pool.floor, instance->objective.least);
    ZC_RESERVE(ctx, pool.shown, (size_t)instance->model.universe.item_count + 1);
    return pool;
}

void zc_pool_free(zc_context *ctx, zc_pool *pool) {
    for (size_t i = 0; i < pool->waiting.count; i++)
        zc_free(ctx, pool->waiting.data[i].cost);
    zc_free(ctx, pool->waiting.data);
    zc_interner_free(ctx, &pool->sets);
    zc_free(ctx, pool->shown.data);
    zc_free(ctx, pool->floor);
    zc_free(ctx, pool->cost);
}

static zc_set weigh_shown(zc_pool *pool) {
    const zc_set shown = {pool->shown.data, (uint32_t)pool->shown.count};
    zc_cost_of(&pool->instance->objective, shown, pool->cost);
    return shown;
}

zc_set zc_pool_show(zc_context *ctx, zc_pool *pool, zc_set set) {
    pool->shown.count = 0;
    for (uint32_t i = 0; i < set.count; i++)
        if (zc_is_shown(pool->instance, set.items[i]))
            ZC_PUSH(ctx, pool->shown, set.items[i]);
    return weigh_shown(pool);
}

// The cost of the last solution that is wanted, or NULL while too few wait.
static mpz_srcptr last_wanted(const zc_pool *pool) {
    const size_t count = pool->waiting.count;
    return count < pool->wanted ? NULL : pool->waiting.data[count - pool->wanted].cost;
}

static uint32_t number_of(const zc_pool *pool, zc_set shown) {
    return zc_interner_find(&pool->sets, shown.items, shown.count * sizeof *shown.items);
}

static bool is_of_use(const zc_pool *pool, zc_set shown) {
    mpz_srcptr last = last_wanted(pool);
    return mpz_cmp(pool->cost, pool->floor) >= 0 && (!last || mpz_cmp(pool->cost, last) < 0) &&
           number_of(pool, shown) == ZC_NONE;
}

static void insert(zc_context *ctx, zc_pool *pool, zc_set shown) {
    const zc_pooled entry = {zc_integers(ctx, 1), zc_intern(ctx, &pool->sets, shown.items,
                                                            shown.count * sizeof *shown.items)};
    mpz_set(entry.cost, pool->cost);
    ZC_PUSH(ctx, pool->waiting, entry);
    zc_pooled *place = &pool->waiting.data[pool->waiting.count - 1];
    for (; place > pool->waiting.data && mpz_cmp(place[-1].cost, entry.cost) < 0; place--)
        place[0] = place[-1];
    *place = entry;
    zc_pool_report(ctx, pool);
}

void zc_pool_add(zc_context *ctx, zc_pool *pool, zc_set set) {
    const zc_set shown = zc_pool_show(ctx, pool, set);
    if (is_of_use(pool, shown))
        insert(ctx, pool, shown);
}

void zc_pool_offer(zc_context *ctx, zc_pool *pool) {
    zc_instance *instance = pool->instance;
    pool->shown.count = 0;
    for (uint32_t item = 0; item < instance->model.universe.item_count; item++)
        if (instance->chosen[item] && zc_is_shown(instance, item))
            ZC_PUSH(ctx, pool->shown, item);
    const zc_set shown = weigh_shown(pool);
    if (is_of_use(pool, shown) && zc_is_solution(ctx, instance))
        insert(ctx, pool, shown);
}

void zc_pool_cut_off(const zc_pool *pool, mpz_ptr cutoff) {
    mpz_srcptr last = last_wanted(pool);
    if (last && mpz_cmp(last, cutoff) <= 0)
        mpz_sub_ui(cutoff, last, 1);
}

void zc_pool_raise_floor(zc_pool *pool, int64_t bound) {
    zc_unscale_cost(&pool->instance->objective, bound, pool->cost);
    if (mpz_cmp(pool->cost, pool->floor) > 0)
        mpz_set(pool->floor, pool->cost);
}

void zc_pool_pass(zc_pool *pool, mpz_srcptr cost) {
    if (mpz_cmp(cost, pool->floor) >= 0)
        mpz_add_ui(pool->floor, cost, 1);
}

mpz_srcptr zc_pool_best(const zc_pool *pool) {
    return pool->waiting.count ? pool->waiting.data[pool->waiting.count - 1].cost : NULL;
}

bool zc_pool_has_optimum(const zc_pool *pool) {
    return zc_pool_best(pool) && mpz_cmp(zc_pool_best(pool), pool->floor) <= 0;
}

zc_set zc_pool_take(zc_context *ctx, zc_pool *pool) {
    const zc_pooled best = pool->waiting.data[--pool->waiting.count];
    zc_free(ctx, best.cost);
    return (zc_set){zc_interner_key(&pool->sets, best.number),
                    (uint32_t)(zc_interner_bytes(&pool->sets, best.number) / sizeof(uint32_t))};
}

bool zc_pool_claim(zc_context *ctx, zc_pool *pool, zc_set set) {
    const uint32_t number = number_of(pool, set);
    for (size_t i = pool->waiting.count; number != ZC_NONE && i-- > 0;) {
        zc_pooled *entry = &pool->waiting.data[i];
        if (entry->number != number)
            continue;
        zc_free(ctx, entry->cost);
        memmove(entry, entry + 1, (--pool->waiting.count - i) * sizeof *entry);
        return true;
    }
    return number == ZC_NONE;
}

static mpz_srcptr lesser(mpz_srcptr a, mpz_srcptr b) {
    return !b || (a && mpz_cmp(a, b) <= 0) ? a : b;
}

zc_standing zc_lower_standing(zc_standing a, zc_standing b) {
    return (zc_standing){lesser(a.best, b.best), lesser(a.bound, b.bound),
                         a.is_unknown || b.is_unknown};
}

zc_standing zc_pool_standing(const zc_pool *pool) {
    return (zc_standing){zc_pool_best(pool), lesser(zc_pool_best(pool), pool->floor), false};
}

void zc_pool_report(zc_context *ctx, const zc_pool *pool) {
    const zc_objective *objective = &pool->instance->objective;
    zc_standing standing = zc_pool_standing(pool);
    if (pool->rivals)
        standing = zc_lower_standing(standing, *pool->rivals);
    if (!pool->is_reported || standing.is_unknown)
        return;
    char *best = standing.best ? zc_value_text(ctx, objective, standing.best) : NULL;
    char *bound = zc_value_text(ctx, objective, standing.bound);
    zc_set_standing(ctx, best, bound);
    zc_free(ctx, best);
    zc_free(ctx, bound);
}
