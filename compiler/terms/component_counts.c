// A number of components is an operand of its own in a term. Alone, a bound on it is one
// constraint; among other addends, it is spelt out in binary digits.
#include "compiler/expand/expander.h"

static zc_counted_components counted_by(const zc_expander *ex, zc_formula operand) {
    return ex->component_counts.data[operand - ZC_FIRST_COMPONENT_COUNT];
}

zc_value zc_component_term(zc_expander *ex, zc_subgraph_view *view, zc_formula test) {
    const uintptr_t key[] = {(uintptr_t)view, test};
    uint32_t number = zc_intern(ex->ctx, &ex->component_count_keys, key, sizeof key);
    if (number == ex->component_counts.count)
        ZC_PUSH(ex->ctx, ex->component_counts, (zc_counted_components){view, test});
    size_t base = ex->addends.count;
    zc_push_addend(ex, ZC_FIRST_COMPONENT_COUNT + number, zc_integer_value(1));
    return zc_pop_term(ex, base);
}

const zc_counted_components *zc_as_component_count(const zc_expander *ex, zc_value value) {
    if (value.kind != ZC_VALUE_TERM || value.count != 1)
        return NULL;
    zc_term_addend addend = value.addends[0];
    if (!zc_counts_components(addend.operand) ||
        zc_number_order(addend.factor, zc_integer_value(1)))
        return NULL;
    return &ex->component_counts.data[addend.operand - ZC_FIRST_COMPONENT_COUNT];
}

zc_interval zc_component_range(const zc_expander *ex, zc_formula operand) {
    zc_counted_components counted = counted_by(ex, operand);
    const zc_subgraph *subgraph = counted.view->subgraph;
    int64_t most = counted.test == ZC_FALSE ? 0 : subgraph->graph->vertex_count;
    return (zc_interval){most && counted.test == ZC_TRUE && !subgraph->vertices, most};
}

zc_formula zc_components_within(zc_expander *ex, zc_formula operand, const zc_interval *allowed,
                                size_t count) {
    zc_counted_components counted = counted_by(ex, operand);
    return zc_component_count(zc_on(ex, counted.view), counted.test, allowed, count);
}

// The digits are those of the excess over the least number: each digit that is a constraint of its
// own can double the states.
static void push_digits(zc_expander *ex, zc_formula operand, zc_value factor) {
    zc_interval range = zc_component_range(ex, operand);
    zc_push_addend(ex, ZC_TRUE, zc_times(ex, factor, zc_integer_value(range.low)));
    for (int64_t digit = 1; range.low + digit <= range.high; digit *= 2) {
        ex->intervals.count = 0;
        for (int64_t low = range.low + digit; low <= range.high; low += 2 * digit)
            ZC_PUSH(ex->ctx, ex->intervals, (zc_interval){low, low + digit - 1});
        zc_spend(ex, ex->intervals.count);
        zc_push_addend(ex,
                       zc_components_within(ex, operand, ex->intervals.data, ex->intervals.count),
                       zc_times(ex, factor, zc_integer_value(digit)));
    }
}

// Takes out the addends with this operand from `first` on, and returns the sum of their factors.
static zc_value take_factor(zc_expander *ex, size_t first, zc_formula operand) {
    zc_value factor = zc_integer_value(0);
    size_t kept = first;
    zc_spend(ex, ex->addends.count - first);
    for (size_t i = first; i < ex->addends.count; i++) {
        zc_term_addend addend = ex->addends.data[i];
        if (addend.operand == operand)
            factor = zc_plus(ex, factor, addend.factor);
        else
            ex->addends.data[kept++] = addend;
    }
    ex->addends.count = kept;
    return factor;
}

void zc_spell_out_components(zc_expander *ex, size_t base) {
    for (size_t i = base; i < ex->addends.count;) {
        zc_formula operand = ex->addends.data[i].operand;
        if (!zc_counts_components(operand)) {
            i++;
            continue;
        }
        zc_value factor = take_factor(ex, i, operand);
        if (zc_sign(factor))
            push_digits(ex, operand, factor);
    }
}
