#include "runtime/bounds/objective.h"

enum { SCALED_BITS = 52 };

static void take_weights(zc_objective *objective, const zc_weights *weights, zc_goal goal) {
    mpz_ptr factor = mpq_numref(objective->unit);
    for (uint32_t item = 0; item < weights->count; item++)
        mpz_gcd(factor, factor, weights->of_item + item);
    if (mpz_sgn(factor) == 0)
        mpz_set_ui(factor, 1);
    if (goal == ZC_MAXIMIZE)
        mpz_neg(factor, factor);
    for (uint32_t item = 0; item < weights->count; item++)
        mpz_divexact(objective->costs.of_item + item, weights->of_item + item, factor);
    mpq_set_den(objective->unit, weights->denominator);
    mpq_canonicalize(objective->unit);
    mpq_set_num(objective->origin, weights->constant);
    mpq_set_den(objective->origin, weights->denominator);
    mpq_canonicalize(objective->origin);
}

static int64_t scale_down(const zc_objective *objective, mpz_srcptr cost, mpz_ptr room) {
    if (objective->shift >= 0)
        mpz_mul_2exp(room, cost, (mp_bitcnt_t)objective->shift);
    else
        mpz_fdiv_q_2exp(room, cost, (mp_bitcnt_t)-objective->shift);
    return mpz_cmpabs_ui(room, ZC_SCALED_LIMIT) > 0 ? mpz_sgn(room) * ZC_SCALED_LIMIT
                                                    : mpz_get_si(room);
}

zc_objective zc_objective_new(zc_context *ctx, const zc_weights *weights, zc_goal goal,
                              uint32_t item_count) {
    zc_objective objective = {
        .costs = {item_count, zc_integers(ctx, item_count), zc_integers(ctx, 1),
                  zc_integers(ctx, 1)},
        .scaled = ZC_NEW(ctx, int64_t, item_count),
        .least = zc_integers(ctx, 1),
        .most = zc_integers(ctx, 1),
        .unit = zc_rationals(ctx, 1),
        .origin = zc_rationals(ctx, 1),
    };
    mpz_set_ui(objective.costs.denominator, 1);
    if (weights)
        take_weights(&objective, weights, goal);
    mpz_srcptr costs = objective.costs.of_item;
    for (uint32_t item = 0; item < item_count; item++) {
        mpz_ptr end = mpz_sgn(costs + item) < 0 ? objective.least : objective.most;
        mpz_add(end, end, costs + item);
    }
    mpz_ptr room = zc_integers(ctx, 1);
    mpz_sub(room, objective.most, objective.least);
    objective.shift = SCALED_BITS - (long)mpz_sizeinbase(room, 2);
    for (uint32_t item = 0; item < item_count; item++)
        objective.scaled[item] = scale_down(&objective, costs + item, room);
    zc_free(ctx, room);
    return objective;
}

void zc_objective_free(zc_context *ctx, zc_objective *objective) {
    zc_free(ctx, objective->costs.of_item);
    zc_free(ctx, objective->costs.constant);
    zc_free(ctx, objective->costs.denominator);
    zc_free(ctx, objective->scaled);
    zc_free(ctx, objective->least);
    zc_free(ctx, objective->most);
    zc_free(ctx, objective->unit);
    zc_free(ctx, objective->origin);
}

void zc_cost_of(const zc_objective *objective, zc_set set, mpz_ptr cost) {
    mpz_set_ui(cost, 0);
    for (uint32_t i = 0; i < set.count && set.items[i] < objective->costs.count; i++)
        mpz_add(cost, cost, objective->costs.of_item + set.items[i]);
}

int64_t zc_scaled_cost_of(const zc_objective *objective, zc_set set) {
    int64_t cost = 0;
    for (uint32_t i = 0; i < set.count && set.items[i] < objective->costs.count; i++)
        cost += objective->scaled[set.items[i]];
    return cost;
}

int64_t zc_scale_cost(zc_context *ctx, const zc_objective *objective, mpz_srcptr cost) {
    mpz_ptr room = zc_integers(ctx, 1);
    const int64_t scaled = scale_down(objective, cost, room);
    zc_free(ctx, room);
    return scaled;
}

void zc_unscale_cost(const zc_objective *objective, int64_t scaled, mpz_ptr cost) {
    mpz_set_si(cost, scaled);
    if (objective->shift >= 0)
        mpz_cdiv_q_2exp(cost, cost, (mp_bitcnt_t)objective->shift);
    else
        mpz_mul_2exp(cost, cost, (mp_bitcnt_t)-objective->shift);
}

char *zc_value_text(zc_context *ctx, const zc_objective *objective, mpz_srcptr cost) {
    mpq_ptr value = zc_rationals(ctx, 1);
    mpq_set_z(value, cost);
    mpq_mul(value, value, objective->unit);
    mpq_add(value, value, objective->origin);
    char *text = zc_rational_text(ctx, value);
    zc_free(ctx, value);
    return text;
}
