// Linear terms, and the constraints that bound them.
#ifndef ZC_TERMS_TERM_H
#define ZC_TERMS_TERM_H

#include "compiler/values/value.h"
#include "lang/syntax.h"

// In place of an operand, this and those above it stand for the expander's `component_counts`.
#define ZC_FIRST_COMPONENT_COUNT ((zc_formula)3 << 30)

static inline bool zc_counts_components(zc_formula operand) {
    return operand >= ZC_FIRST_COMPONENT_COUNT;
}

typedef struct zc_counted_components {
    struct zc_subgraph_view *view;
    zc_formula test;
} zc_counted_components;

// The factor, if the operand holds. A term's constant is a factor of ZC_TRUE.
typedef struct zc_term_addend {
    zc_formula operand;
    zc_value factor;
} zc_term_addend;

// The numbers from `low` to `high`.
typedef struct zc_bounds {
    zc_value low, high;
} zc_bounds;

// Whether the value is a number, a truth or a term.
static inline bool zc_is_numeric(zc_value value) {
    return value.kind <= ZC_VALUE_TRUTH || value.kind == ZC_VALUE_TERM;
}

// ---- term.c ----

// A number, or a known truth as 0 or 1. Fails on anything else.
zc_value zc_as_number(zc_expander *ex, zc_value value);

// A sum is gathered on `ex->addends`. zc_push_scaled takes a numeric value, or fails.
void zc_push_addend(zc_expander *ex, zc_formula operand, zc_value factor);
void zc_push_scaled(zc_expander *ex, zc_value value, zc_value factor);

// Adds the value in the sets that satisfy the condition, and 0 in the others.
void zc_push_if(zc_expander *ex, zc_formula condition, zc_value value);

// The sum of the addends from `base` on, which they pop. zc_pop_sum gives a number where it can.
zc_value zc_pop_term(zc_expander *ex, size_t base);
zc_value zc_pop_sum(zc_expander *ex, size_t base);

zc_value zc_scaled(zc_expander *ex, zc_value value, zc_value factor);

// A numeric value as the model has it.
zc_linear_term zc_model_term(zc_expander *ex, zc_value value);

// ---- component_counts.c ----

// The number of components that pass the test.
zc_value zc_component_term(zc_expander *ex, struct zc_subgraph_view *view, zc_formula test);

// What the value counts, if it is just such a term; otherwise NULL. Valid until the next is made.
const zc_counted_components *zc_as_component_count(const zc_expander *ex, zc_value value);

// For an operand that counts components: the numbers that it may be, and a bound on it.
zc_interval zc_component_range(const zc_expander *ex, zc_formula operand);
zc_formula zc_components_within(zc_expander *ex, zc_formula operand, const zc_interval *allowed,
                                size_t count);

// Rewrites the addends from `base` on so that none counts components.
void zc_spell_out_components(zc_expander *ex, size_t base);

// ---- bounds.c ----

// `a` and `b` are numeric, and `relation` is one of == != < <= > >=.
zc_formula zc_relate(zc_expander *ex, zc_value a, zc_operator relation, zc_value b);

// That a numeric value is among those of a list, a tuple or a range.
zc_formula zc_term_in(zc_expander *ex, zc_value term, zc_value list);

// The remainder of a numeric value by a number that is not 0, as a term.
zc_value zc_term_remainder(zc_expander *ex, zc_value term, zc_value modulus);

// ---- digits.c ----

// That a sum with positive integer factors, however large, is at least `bound`.
zc_formula zc_wide_at_least(zc_expander *ex, const zc_term_addend *addends, size_t count,
                            zc_value bound);

#endif
