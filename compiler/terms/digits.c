// Bounds a sum whose factors are too large for one counter, by adding them as on paper.
//
// With a base B and a power P of it that is at least the bound, the sum reaches the bound exactly
// when adding P - bound to it carries past P. Each column of digits is small enough for a counter.
// Its carry is the number of k for which the column reaches k * B, so each of those constraints is
// one more operand of the next column.
#include "compiler/expand/expander.h"

typedef struct column {
    zc_formula *operands; // the sum's, then the carry's
    int64_t *digits;
    size_t count, carry_count, widest_carry;
    int64_t constant, most;
} column;

static zc_formula reaches(zc_expander *ex, const column *at, int64_t bound) {
    size_t count = at->count + at->carry_count;
    zc_spend(ex, count);
    zc_interval allowed = {bound - at->constant, INT64_MAX};
    return zc_counter(ex->ctx, ex->program->model.formulas, at->operands, at->digits, count,
                      &allowed, 1);
}

// Takes the lowest digit off a number.
static int64_t take_digit(zc_expander *ex, zc_value *number, zc_value base) {
    zc_value digit = zc_remainder(ex, *number, base);
    *number = zc_quotient(ex, zc_minus(ex, *number, digit), base);
    return digit.integer;
}

// The same bound on the factors' leading digits alone, rounded one way or the other. It settles
// nearly every set, and lets the search drop those long before it knows their carries.
static zc_formula roughly_reaches(zc_expander *ex, column *at, const zc_value *factors,
                                  zc_value bound, zc_value base,
                                  zc_value (*round)(zc_expander *, zc_value)) {
    zc_value scale = zc_quotient(ex, base, bound);
    for (size_t i = 0; i < at->count; i++)
        at->digits[i] = round(ex, zc_times(ex, factors[i], scale)).integer;
    return reaches(ex, at, base.integer);
}

static zc_formula carries_out(zc_expander *ex, column *at, const zc_value *factors, zc_value bound,
                              zc_value base) {
    zc_value *rests = zc_arena_copy(ex->ctx, &ex->arena, factors, at->count, sizeof *factors);
    zc_value power = base;
    size_t columns = 1;
    for (; zc_number_order(power, bound) <= 0; columns++)
        power = zc_times(ex, power, base);
    zc_value padding = zc_minus(ex, power, bound);
    zc_formula *carry = ZC_MAKE(ex, zc_formula, at->count + 1);
    for (;;) {
        at->constant = take_digit(ex, &padding, base);
        at->most = at->constant + (int64_t)at->carry_count;
        for (size_t i = 0; i < at->count; i++) {
            at->digits[i] = take_digit(ex, &rests[i], base);
            at->most += at->digits[i];
        }
        if (--columns == 0)
            return reaches(ex, at, base.integer);
        size_t carry_count = (size_t)(at->most / base.integer);
        for (size_t k = 0; k < carry_count; k++)
            carry[k] = reaches(ex, at, (int64_t)(k + 1) * base.integer);
        at->carry_count = carry_count;
        at->widest_carry = ZC_MAX(at->widest_carry, carry_count);
        for (size_t k = 0; k < carry_count; k++) {
            at->operands[at->count + k] = carry[k];
            at->digits[at->count + k] = 1;
        }
    }
}

// A power of 2 or of 10, whichever leaves less to carry: large factors are often round in one.
static zc_value choose_base(zc_expander *ex, const zc_value *factors, size_t count) {
    static const int64_t radixes[] = {10, 2};
    int64_t best = 0;
    int64_t least_carry = INT64_MAX;
    for (size_t r = 0; r < ZC_LENGTH(radixes); r++) {
        int64_t base = 1;
        while (base <= ZC_WEIGHT_LIMIT / (int64_t)(count + 2) / radixes[r])
            base *= radixes[r];
        int64_t digits = 0;
        for (size_t i = 0; i < count; i++)
            digits += zc_remainder(ex, factors[i], zc_integer_value(base)).integer;
        if (digits / base < least_carry) {
            least_carry = digits / base;
            best = base;
        }
    }
    return zc_integer_value(best);
}

zc_formula zc_wide_at_least(zc_expander *ex, const zc_term_addend *addends, size_t count,
                            zc_value bound) {
    if (zc_sign(bound) <= 0)
        return ZC_TRUE;
    column at = {.operands = ZC_MAKE(ex, zc_formula, 2 * count + 1),
                 .digits = ZC_MAKE(ex, int64_t, 2 * count + 1),
                 .count = count};
    // A factor above the bound does no more than the bound itself.
    zc_value *factors = ZC_MAKE(ex, zc_value, count);
    for (size_t i = 0; i < count; i++) {
        at.operands[i] = addends[i].operand;
        factors[i] = zc_number_order(addends[i].factor, bound) < 0 ? addends[i].factor : bound;
    }
    zc_value base = choose_base(ex, factors, count);
    zc_formula exactly = carries_out(ex, &at, factors, bound, base);
    if (at.widest_carry <= 1)
        return exactly;
    zc_formulas *formulas = ex->program->model.formulas;
    at.carry_count = 0;
    at.constant = 0;
    const zc_formula either[] = {roughly_reaches(ex, &at, factors, bound, base, zc_floor), exactly};
    const zc_formula both[] = {roughly_reaches(ex, &at, factors, bound, base, zc_ceiling),
                               zc_any(ex->ctx, formulas, either, 2)};
    return zc_all(ex->ctx, formulas, both, 2);
}
