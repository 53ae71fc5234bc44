// Turns bounds on a term into a formula. The term is first brought into the form
//
//     offset + unit * S,
//
// where S is a sum with positive integer factors that runs from 0 to `most`. Bounds on the term
// then become whole bounds on S, and those a counter.
#include "compiler/expand/expander.h"

// The addends of S lie on the stack from `base` on.
typedef struct whole_sum {
    size_t base;
    zc_value offset, unit, most;
    zc_formula components; // unless 0: S is this number less its least value, and has no addends
} whole_sum;

// Succeeds if the only unknown in the sum is one number of components.
static bool take_components(zc_expander *ex, whole_sum *sum) {
    zc_value constant = zc_integer_value(0);
    zc_value factor = zc_integer_value(0);
    zc_formula components = 0;
    for (size_t i = sum->base; i < ex->addends.count; i++) {
        zc_term_addend addend = ex->addends.data[i];
        if (!components && zc_counts_components(addend.operand))
            components = addend.operand;
        if (addend.operand != ZC_TRUE && addend.operand != components)
            return false;
        zc_value *total = addend.operand == ZC_TRUE ? &constant : &factor;
        *total = zc_plus(ex, *total, addend.factor);
    }
    if (!zc_sign(factor))
        return false;
    zc_interval range = zc_component_range(ex, components);
    zc_value offset = zc_plus(ex, constant, zc_times(ex, factor, zc_integer_value(range.low)));
    *sum = (whole_sum){sum->base, offset, factor, zc_integer_value(range.high - range.low),
                       components};
    ex->addends.count = sum->base;
    return true;
}

// Works on the addends from `base` on. The unit is negative only for a number of components.
static whole_sum make_whole(zc_expander *ex, size_t base) {
    const zc_value zero = zc_integer_value(0);
    whole_sum sum = {base, zero, zero, zero, 0};
    ex->bounds.count = 0;
    if (take_components(ex, &sum))
        return sum;
    zc_spell_out_components(ex, base);
    size_t kept = base;
    for (size_t i = base; i < ex->addends.count; i++) {
        zc_term_addend addend = ex->addends.data[i];
        bool is_negative = zc_sign(addend.factor) < 0;
        if (addend.operand == ZC_TRUE || is_negative)
            sum.offset = zc_plus(ex, sum.offset, addend.factor);
        if (addend.operand == ZC_TRUE)
            continue;
        if (is_negative)
            addend = (zc_term_addend){zc_not(addend.operand), zc_negative(ex, addend.factor)};
        sum.unit = zc_common_measure(ex, sum.unit, addend.factor);
        ex->addends.data[kept++] = addend;
    }
    ex->addends.count = kept;
    for (size_t i = base; i < kept; i++) {
        zc_value *factor = &ex->addends.data[i].factor;
        *factor = zc_quotient(ex, *factor, sum.unit);
        sum.most = zc_plus(ex, sum.most, *factor);
    }
    if (kept == base)
        sum.unit = zc_integer_value(1);
    return sum;
}

static whole_sum whole_sum_of(zc_expander *ex, zc_value term) {
    size_t base = ex->addends.count;
    zc_push_scaled(ex, term, zc_integer_value(1));
    return make_whole(ex, base);
}

// What S is, whole or not, when the term has the value.
static zc_value sum_at(zc_expander *ex, const whole_sum *sum, zc_value value) {
    return zc_quotient(ex, zc_minus(ex, value, sum->offset), sum->unit);
}

static zc_value term_at(zc_expander *ex, const whole_sum *sum, zc_value value) {
    return zc_plus(ex, sum->offset, zc_times(ex, sum->unit, value));
}

static zc_value larger(zc_value a, zc_value b) {
    return zc_number_order(a, b) > 0 ? a : b;
}

static zc_value smaller(zc_value a, zc_value b) {
    return zc_number_order(a, b) < 0 ? a : b;
}

// Lets S lie between two numbers.
static void allow(zc_expander *ex, const whole_sum *sum, zc_value low, zc_value high) {
    zc_bounds bounds = {larger(zc_ceiling(ex, low), zc_integer_value(0)),
                        smaller(zc_floor(ex, high), sum->most)};
    if (zc_number_order(bounds.low, bounds.high) <= 0)
        ZC_PUSH(ex->ctx, ex->bounds, bounds);
}

static void allow_value(zc_expander *ex, const whole_sum *sum, zc_value value) {
    zc_value at = sum_at(ex, sum, value);
    allow(ex, sum, at, at);
}

static zc_formula wide_formula(zc_expander *ex, const whole_sum *sum) {
    const zc_term_addend *addends = ex->addends.data + sum->base;
    size_t count = ex->addends.count - sum->base;
    size_t base = ex->stack.count;
    for (size_t i = 0; i < ex->bounds.count; i++) {
        zc_bounds bounds = ex->bounds.data[i];
        zc_value beyond = zc_plus(ex, bounds.high, zc_integer_value(1));
        zc_formula sides[2];
        sides[0] = zc_wide_at_least(ex, addends, count, bounds.low);
        sides[1] = zc_not(zc_wide_at_least(ex, addends, count, beyond));
        zc_push_value(ex,
                      zc_constraint_value(zc_all(ex->ctx, ex->program->model.formulas, sides, 2)));
    }
    return zc_pop_junction(ex, base, false).formula;
}

static zc_formula components_formula(zc_expander *ex, const whole_sum *sum) {
    int64_t least = zc_component_range(ex, sum->components).low;
    zc_interval *allowed = ex->intervals.data;
    for (size_t i = 0; i < ex->intervals.count; i++)
        allowed[i] = (zc_interval){allowed[i].low + least, allowed[i].high + least};
    return zc_components_within(ex, sum->components, allowed, ex->intervals.count);
}

// That S lies within the bounds allowed so far, which are then forgotten.
static zc_formula formula_of(zc_expander *ex, const whole_sum *sum) {
    zc_context *ctx = ex->ctx;
    zc_spend(ex, ex->addends.count - sum->base + ex->bounds.count);
    bool is_wide = zc_number_order(sum->most, zc_integer_value(ZC_WEIGHT_LIMIT)) >= 0;
    zc_formula wide = is_wide ? wide_formula(ex, sum) : ZC_FALSE;
    ex->indexes.count = ex->weights.count = ex->intervals.count = 0;
    for (size_t i = 0; !is_wide && i < ex->bounds.count; i++) {
        zc_bounds bounds = ex->bounds.data[i];
        ZC_PUSH(ctx, ex->intervals, (zc_interval){bounds.low.integer, bounds.high.integer});
    }
    ex->bounds.count = 0;
    if (is_wide)
        return wide;
    if (sum->components)
        return components_formula(ex, sum);
    for (size_t i = sum->base; i < ex->addends.count; i++) {
        ZC_PUSH(ctx, ex->indexes, ex->addends.data[i].operand);
        ZC_PUSH(ctx, ex->weights, ex->addends.data[i].factor.integer);
    }
    return zc_counter(ctx, ex->program->model.formulas, ex->indexes.data, ex->weights.data,
                      ex->indexes.count, ex->intervals.data, ex->intervals.count);
}

static zc_formula finish(zc_expander *ex, const whole_sum *sum) {
    zc_formula formula = formula_of(ex, sum);
    ex->addends.count = sum->base;
    return formula;
}

zc_formula zc_relate(zc_expander *ex, zc_value a, zc_operator relation, zc_value b) {
    const zc_value one = zc_integer_value(1);
    size_t base = ex->addends.count;
    zc_push_scaled(ex, a, one);
    zc_push_scaled(ex, b, zc_integer_value(-1));
    whole_sum sum = make_whole(ex, base);
    zc_value tie = sum_at(ex, &sum, zc_integer_value(0));
    bool less = relation == ZC_LESS || relation == ZC_AT_MOST || relation == ZC_UNEQUAL;
    bool greater = relation == ZC_GREATER || relation == ZC_AT_LEAST || relation == ZC_UNEQUAL;
    bool rises = zc_sign(sum.unit) > 0;
    bool equal = relation == ZC_EQUAL || relation == ZC_AT_MOST || relation == ZC_AT_LEAST;
    zc_value below = equal ? tie : zc_minus(ex, zc_ceiling(ex, tie), one);
    zc_value above = equal ? tie : zc_plus(ex, zc_floor(ex, tie), one);
    if (rises ? less : greater)
        allow(ex, &sum, zc_integer_value(0), below);
    if (rises ? greater : less)
        allow(ex, &sum, above, sum.most);
    if (relation == ZC_EQUAL)
        allow(ex, &sum, tie, tie);
    return finish(ex, &sum);
}

static void allow_range(zc_expander *ex, const whole_sum *sum, zc_value low, zc_value high) {
    if (zc_is_integer(sum->unit) && zc_is_integer(sum->offset)) {
        bool rises = zc_sign(sum->unit) > 0;
        allow(ex, sum, sum_at(ex, sum, rises ? low : high), sum_at(ex, sum, rises ? high : low));
        return;
    }
    zc_caution(ex, "a range holds only integers, but this term can be a fraction; "
                   "for all that lies between, write a <= x <= b");
    zc_value far_end = term_at(ex, sum, sum->most);
    low = larger(low, zc_ceiling(ex, smaller(sum->offset, far_end)));
    high = smaller(high, zc_floor(ex, larger(sum->offset, far_end)));
    zc_value reached = zc_couple(ex, ZC_VALUE_RANGE, low, high);
    for (uint32_t i = 0, count = zc_walk_length(ex, reached); i < count; i++)
        allow_value(ex, sum, zc_entry(ex, reached, i));
}

zc_formula zc_term_in(zc_expander *ex, zc_value term, zc_value list) {
    whole_sum sum = whole_sum_of(ex, term);
    if (list.kind == ZC_VALUE_RANGE)
        allow_range(ex, &sum, list.sequence->entries[0], list.sequence->entries[1]);
    else
        for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++)
            allow_value(ex, &sum, zc_as_number(ex, zc_entry(ex, list, i)));
    return finish(ex, &sum);
}

// Has the remainder of `term`, and factors from 0 up to the positive modulus.
static zc_value reduce_factors(zc_expander *ex, zc_value term, zc_value modulus) {
    size_t base = ex->addends.count;
    zc_push_scaled(ex, term, zc_integer_value(1));
    size_t kept = base;
    for (size_t i = base; i < ex->addends.count; i++) {
        zc_term_addend addend = ex->addends.data[i];
        addend.factor = zc_remainder(ex, addend.factor, modulus);
        if (zc_sign(addend.factor))
            ex->addends.data[kept++] = addend;
    }
    ex->addends.count = kept;
    return zc_pop_sum(ex, base);
}

// The remainder repeats as S grows, so each of its values is a counter of its own.
static zc_value remainder_by_values(zc_expander *ex, const whole_sum *sum, zc_value modulus,
                                    int64_t period) {
    zc_value sums = zc_couple(ex, ZC_VALUE_RANGE, zc_integer_value(0), sum->most);
    int64_t count = zc_walk_length(ex, sums);
    zc_term_addend *parts = ZC_MAKE(ex, zc_term_addend, (size_t)period);
    for (int64_t first = 0; first < period; first++) {
        zc_value remainder = zc_remainder(ex, term_at(ex, sum, zc_integer_value(first)), modulus);
        for (int64_t at = first; at < count; at += period)
            allow(ex, sum, zc_integer_value(at), zc_integer_value(at));
        parts[first] = (zc_term_addend){formula_of(ex, sum), remainder};
    }
    ex->addends.count = sum->base;
    for (int64_t i = 0; i < period; i++)
        zc_push_addend(ex, parts[i].operand, parts[i].factor);
    return zc_pop_sum(ex, sum->base);
}

// The term, less the modulus for each of its multiples that the term reaches.
static zc_value remainder_by_wraps(zc_expander *ex, zc_value term, zc_value modulus,
                                   int64_t wraps) {
    zc_formula *reached = ZC_MAKE(ex, zc_formula, (size_t)wraps);
    for (int64_t i = 0; i < wraps; i++)
        reached[i] =
            zc_relate(ex, term, ZC_AT_LEAST, zc_times(ex, modulus, zc_integer_value(i + 1)));
    size_t base = ex->addends.count;
    zc_push_scaled(ex, term, zc_integer_value(1));
    for (int64_t i = 0; i < wraps; i++)
        zc_push_addend(ex, reached[i], zc_negative(ex, modulus));
    return zc_pop_sum(ex, base);
}

zc_value zc_term_remainder(zc_expander *ex, zc_value term, zc_value modulus) {
    const zc_value minus_one = zc_integer_value(-1);
    if (zc_sign(modulus) < 0) {
        zc_value mirrored = zc_scaled(ex, term, minus_one);
        return zc_scaled(ex, zc_term_remainder(ex, mirrored, zc_negative(ex, modulus)), minus_one);
    }
    term = reduce_factors(ex, term, modulus);
    whole_sum sum = whole_sum_of(ex, term);
    zc_value period = zc_quotient(ex, modulus, zc_common_measure(ex, modulus, sum.unit));
    zc_value wraps = zc_floor(ex, zc_quotient(ex, term_at(ex, &sum, sum.most), modulus));
    if (zc_number_order(period, wraps) <= 0)
        return remainder_by_values(ex, &sum, modulus, period.integer);
    ex->addends.count = sum.base;
    return remainder_by_wraps(ex, term, modulus, wraps.integer);
}
