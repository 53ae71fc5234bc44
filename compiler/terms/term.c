// A term is a plain list of addends, in which an operand may occur more than once: they are added
// up only when the term is bounded, or becomes the objective.
#include "compiler/expand/expander.h"

zc_value zc_as_number(zc_expander *ex, zc_value value) {
    if (zc_is_number(value))
        return value;
    if (zc_is_unknown(value))
        zc_expected(ex, "a known number", value, "this depends on which items are chosen");
    if (value.kind != ZC_VALUE_TRUTH)
        zc_expected(ex, "a number", value, NULL);
    return zc_integer_value(value.formula == ZC_TRUE);
}

void zc_push_addend(zc_expander *ex, zc_formula operand, zc_value factor) {
    if (ex->addends.count >= ZC_LENGTH_LIMIT)
        zc_past_limit(ex, "this sum is longer than the limit of %d terms", ZC_LENGTH_LIMIT);
    if (operand != ZC_FALSE && (factor.kind != ZC_VALUE_INTEGER || factor.integer != 0))
        ZC_PUSH(ex->ctx, ex->addends, (zc_term_addend){operand, factor});
}

static const char *advice_on_adding(zc_value value) {
    if (zc_is_edge(value))
        return "write chosen(e) for 0 or 1, or e.weight for its weight";
    if (zc_is_conditional(value))
        return "write len(...) or sum(...) to make a number of it";
    return zc_is_list(value) ? "write count(...), weight(...) or sum(...) to add up a list" : NULL;
}

void zc_push_scaled(zc_expander *ex, zc_value value, zc_value factor) {
    if (zc_is_number(value)) {
        zc_push_addend(ex, ZC_TRUE, zc_times(ex, value, factor));
    } else if (value.kind == ZC_VALUE_TRUTH) {
        zc_push_addend(ex, value.formula, factor);
    } else if (value.kind == ZC_VALUE_TERM) {
        zc_spend(ex, value.count);
        for (uint32_t i = 0; i < value.count; i++)
            zc_push_addend(ex, value.addends[i].operand,
                           zc_times(ex, value.addends[i].factor, factor));
    } else {
        zc_expected(ex, "a number or a linear term", value, advice_on_adding(value));
    }
}

void zc_push_if(zc_expander *ex, zc_formula condition, zc_value value) {
    size_t base = ex->addends.count;
    zc_push_scaled(ex, value, zc_integer_value(1));
    if (condition == ZC_TRUE)
        return;
    zc_spell_out_components(ex, base);
    size_t end = ex->addends.count;
    ex->addends.count = base;
    for (size_t i = base; i < end; i++) {
        zc_term_addend addend = ex->addends.data[i];
        zc_push_addend(ex, zc_both(ex, condition, addend.operand), addend.factor);
    }
}

zc_value zc_pop_term(zc_expander *ex, size_t base) {
    zc_value term = {.kind = ZC_VALUE_TERM, .count = (uint32_t)(ex->addends.count - base)};
    term.addends = zc_arena_copy(ex->ctx, &ex->arena, ex->addends.data + base, term.count,
                                 sizeof *term.addends);
    ex->addends.count = base;
    return term;
}

zc_value zc_pop_sum(zc_expander *ex, size_t base) {
    zc_value constant = zc_integer_value(0);
    size_t kept = base;
    for (size_t i = base; i < ex->addends.count; i++) {
        zc_term_addend addend = ex->addends.data[i];
        if (addend.operand == ZC_TRUE)
            constant = zc_plus(ex, constant, addend.factor);
        else
            ex->addends.data[kept++] = addend;
    }
    ex->addends.count = kept;
    if (kept == base)
        return constant;
    zc_push_addend(ex, ZC_TRUE, constant);
    return zc_pop_term(ex, base);
}

zc_value zc_scaled(zc_expander *ex, zc_value value, zc_value factor) {
    size_t base = ex->addends.count;
    zc_push_scaled(ex, value, factor);
    return zc_pop_sum(ex, base);
}

// The model's numbers are views of limbs in the arena, so that a million cost no million blocks.
static void view_number(zc_expander *ex, mpq_ptr view, zc_value number) {
    static const mp_limb_t one = 1;
    if (number.kind == ZC_VALUE_RATIONAL) {
        *view = *number.rational;
        return;
    }
    mp_limb_t *limb = ZC_MAKE(ex, mp_limb_t, 1);
    *limb = number.integer < 0 ? -(mp_limb_t)number.integer : (mp_limb_t)number.integer;
    mpz_roinit_n(mpq_numref(view), limb, zc_sign(number));
    mpz_roinit_n(mpq_denref(view), &one, 1);
}

zc_linear_term zc_model_term(zc_expander *ex, zc_value value) {
    size_t base = ex->addends.count;
    zc_push_scaled(ex, value, zc_integer_value(1));
    zc_spell_out_components(ex, base);
    size_t most = ex->addends.count - base;
    zc_formula *operands = ZC_MAKE(ex, zc_formula, most);
    mpq_ptr numbers = zc_arena_alloc(ex->ctx, &ex->arena, most + 1, sizeof *numbers);
    zc_value constant = zc_integer_value(0);
    size_t count = 0;
    for (size_t i = base; i < ex->addends.count; i++) {
        zc_term_addend addend = ex->addends.data[i];
        if (addend.operand == ZC_TRUE) {
            constant = zc_plus(ex, constant, addend.factor);
            continue;
        }
        operands[count] = addend.operand;
        view_number(ex, numbers + count++, addend.factor);
    }
    view_number(ex, numbers + count, constant);
    ex->addends.count = base;
    return (zc_linear_term){count, operands, numbers, numbers + count};
}
