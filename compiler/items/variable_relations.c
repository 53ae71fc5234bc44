// Compares variables value by value, which gives short clauses where a linear term would give a
// counter. So is any term that tells the values of one variable apart, such as q[i] + i. These
// formulas rely on each variable having exactly one value.
#include "compiler/expand/expander.h"

// An order between two variables takes an operand for each pair of values, or else a counter.
enum { MOST_ORDERED_PAIRS = 1024 };

// What an unknown equals when each item from `first` on is chosen. No two are the same.
typedef struct cases {
    uint32_t first;
    zc_value values;
} cases;

static zc_formula holds_case(zc_expander *ex, cases of, uint32_t index) {
    return zc_chosen(ex->ctx, ex->program->model.formulas, of.first + index);
}

static zc_value case_value(cases of, uint32_t index) {
    return of.values.sequence->entries[index];
}

// The variable whose items are all the term's operands, or NULL.
static const zc_declared_variable *only_variable(const zc_expander *ex, zc_value term) {
    const zc_declared_variable *only = NULL;
    for (uint32_t i = 0; i < term.count; i++) {
        const zc_formula operand = term.addends[i].operand;
        if (operand == ZC_TRUE)
            continue;
        const zc_declared_variable *variable = zc_variable_of_literal(ex, operand);
        if (!variable || zc_is_negated(operand) || (only && variable != only))
            return NULL;
        only = variable;
    }
    return only;
}

static zc_value values_of_term(zc_expander *ex, zc_value term,
                               const zc_declared_variable *variable) {
    const size_t base = ex->stack.count;
    zc_value constant = zc_integer_value(0);
    zc_spend(ex, term.count);
    for (uint32_t i = 0; i < term.count; i++)
        if (term.addends[i].operand == ZC_TRUE)
            constant = zc_plus(ex, constant, term.addends[i].factor);
    for (uint32_t i = 0; i < variable->values.count; i++)
        zc_push_value(ex, constant);
    for (uint32_t i = 0; i < term.count; i++) {
        if (term.addends[i].operand == ZC_TRUE)
            continue;
        const uint32_t item = zc_item_of(ex->program->model.formulas, term.addends[i].operand);
        zc_value *value = &ex->stack.data[base + item - variable->first];
        *value = zc_plus(ex, *value, term.addends[i].factor);
    }
    return zc_pop_list(ex, base);
}

// Constraints, and so variables over booleans, have none: the connectives serve them better.
static bool find_cases(zc_expander *ex, zc_value value, cases *found) {
    if (!ex->items.variables.count || value.kind == ZC_VALUE_TRUTH)
        return false;
    const zc_declared_variable *variable = zc_as_variable(ex, value);
    if (variable) {
        *found = (cases){variable->first, variable->values};
        return true;
    }
    variable = value.kind == ZC_VALUE_TERM ? only_variable(ex, value) : NULL;
    if (!variable || value.count + 1 < variable->values.count)
        return false;
    *found = (cases){variable->first, values_of_term(ex, value, variable)};
    for (uint32_t i = 0; i < found->values.count; i++)
        if (zc_list_find(ex, found->values, case_value(*found, i)) != i)
            return false;
    return true;
}

static void push_formula(zc_expander *ex, zc_formula formula) {
    zc_push_value(ex, zc_constraint_value(formula));
}

static zc_formula pop_all(zc_expander *ex, size_t base) {
    return zc_pop_junction(ex, base, true).formula;
}

static zc_formula equals(zc_expander *ex, cases x, zc_value known) {
    const uint32_t index = zc_list_find(ex, x.values, known);
    return index == ZC_NONE ? ZC_FALSE : holds_case(ex, x, index);
}

// That the relation holds of `x` and a known value. Where it is required, the values that it rules
// out are single conjuncts, and cost nothing.
static zc_formula relate_to_known(zc_expander *ex, cases x, zc_operator relation, zc_value known) {
    if (relation == ZC_EQUAL || relation == ZC_UNEQUAL)
        return equals(ex, x, known) ^ (relation == ZC_UNEQUAL);
    const size_t base = ex->stack.count;
    for (uint32_t i = 0; i < x.values.count; i++)
        if (zc_compare(ex, case_value(x, i), relation, known).formula != ZC_TRUE)
            push_formula(ex, zc_not(holds_case(ex, x, i)));
    const bool excludes_all = ex->stack.count - base == x.values.count;
    const zc_formula formula = pop_all(ex, base);
    return excludes_all ? ZC_FALSE : formula;
}

// That `y` has one of the values to which the known one stands in the relation, as one clause.
static zc_formula any_related(zc_expander *ex, zc_value known, zc_operator relation, cases y) {
    const size_t base = ex->stack.count;
    for (uint32_t i = 0; i < y.values.count; i++)
        if (zc_compare(ex, known, relation, case_value(y, i)).formula == ZC_TRUE)
            push_formula(ex, holds_case(ex, y, i));
    const bool allows_all = ex->stack.count - base == y.values.count;
    const zc_formula formula = zc_pop_junction(ex, base, false).formula;
    return allows_all ? ZC_TRUE : formula;
}

// A clause for each value of `x`.
static zc_formula relate_cases(zc_expander *ex, cases x, zc_operator relation, cases y) {
    const bool is_order = relation != ZC_EQUAL && relation != ZC_UNEQUAL;
    const size_t base = ex->stack.count;
    for (uint32_t i = 0; i < x.values.count; i++) {
        const zc_formula fits = is_order ? any_related(ex, case_value(x, i), relation, y)
                                         : relate_to_known(ex, y, relation, case_value(x, i));
        push_formula(ex,
                     zc_implies(ex->ctx, ex->program->model.formulas, holds_case(ex, x, i), fits));
    }
    return pop_all(ex, base);
}

static zc_operator mirrored(zc_operator relation) {
    return relation == ZC_LESS       ? ZC_GREATER
           : relation == ZC_GREATER  ? ZC_LESS
           : relation == ZC_AT_MOST  ? ZC_AT_LEAST
           : relation == ZC_AT_LEAST ? ZC_AT_MOST
                                     : relation;
}

static bool is_known_value(zc_value value) {
    return value.kind <= ZC_VALUE_STRING && !zc_is_unknown(value);
}

static bool holds_known_values(zc_value list) {
    if (!zc_is_list(list) && list.kind != ZC_VALUE_TUPLE)
        return false;
    for (uint32_t i = 0; i < list.count; i++)
        if (!is_known_value(list.sequence->entries[i]))
            return false;
    return true;
}

bool zc_relate_variables(zc_expander *ex, zc_value a, zc_operator relation, zc_value b,
                         zc_formula *formula) {
    cases x;
    cases y;
    const bool is_membership = relation == ZC_IN || relation == ZC_NOT_IN;
    if (!is_membership && is_known_value(a) && zc_is_unknown(b))
        return zc_relate_variables(ex, b, mirrored(relation), a, formula);
    if (!find_cases(ex, a, &x))
        return false;
    if (is_membership ? holds_known_values(b) : is_known_value(b)) {
        *formula = relate_to_known(ex, x, relation, b);
        return true;
    }
    if (is_membership || !find_cases(ex, b, &y))
        return false;
    if (relation != ZC_EQUAL && relation != ZC_UNEQUAL && zc_is_numeric(a) && zc_is_numeric(b) &&
        (uint64_t)x.values.count * y.values.count > MOST_ORDERED_PAIRS)
        return false;
    *formula = relate_cases(ex, x, relation, y);
    return true;
}

// Where the values depend on the key, a program may well ask each variable for any of them.
static zc_value all_values(zc_expander *ex, const zc_declared_variable *variable) {
    zc_declaration *declaration = &ex->items.declarations.data[variable->declaration];
    if (declaration->all_values.kind == ZC_VALUE_LIST)
        return declaration->all_values;
    const size_t base = ex->stack.count;
    const zc_sequence *last = NULL;
    const uint32_t count = declaration->has_keys ? declaration->keys.count : 1;
    for (uint32_t i = 0; i < count; i++) {
        zc_value values = ex->items.variables.data[declaration->first_variable + i].values;
        for (uint32_t k = 0; values.sequence != last && k < values.count; k++)
            zc_push_value(ex, values.sequence->entries[k]);
        last = values.sequence;
    }
    zc_keep(ex);
    return declaration->all_values = zc_pop_list(ex, base);
}

// A number that was worked out may run past the ends on purpose, as k + 1 does.
static void check_value(zc_expander *ex, const zc_declared_variable *variable, zc_value value,
                        const zc_expression *written) {
    if (!is_known_value(value) || zc_list_find(ex, all_values(ex, variable), value) != ZC_NONE)
        return;
    const zc_place outer = ex->place;
    const char *message = ZC_WORDS(ex, "%s is not among the values of %s", zc_show_value(ex, value),
                                   zc_show_variable(ex, variable));
    const zc_expression *magnitude = written->kind == ZC_SYNTAX_MINUS ? written->parts : written;
    ex->place = written->place;
    if (value.kind == ZC_VALUE_STRING || magnitude->kind == ZC_SYNTAX_NUMBER) {
        const char *hint = zc_hint_among(ex, variable->values, value);
        ZC_FAULT(ex, hint ? hint : ZC_WORDS(ex, "they are %s", zc_show_value(ex, variable->values)),
                 "%s", message);
    }
    zc_caution(ex, message);
    ex->place = outer;
}

void zc_check_domain(zc_expander *ex, zc_value variable, zc_operator relation, zc_value other,
                     const zc_expression *written) {
    const zc_declared_variable *declared = zc_as_variable(ex, variable);
    if (!declared)
        return;
    // A variable over booleans is also the number 0 or 1.
    if (variable.kind == ZC_VALUE_TRUTH && other.kind != ZC_VALUE_STRING)
        return;
    if (relation == ZC_EQUAL || relation == ZC_UNEQUAL)
        check_value(ex, declared, other, written);
    if ((relation == ZC_IN || relation == ZC_NOT_IN) && written->kind == ZC_SYNTAX_LIST)
        for (uint32_t i = 0; i < written->count; i++)
            check_value(ex, declared, other.sequence->entries[i], &written->parts[i]);
}

static void push_case(zc_expander *ex, zc_value value, zc_formula present, zc_formula holds) {
    zc_formula both = zc_both(ex, present, holds);
    zc_push_value(ex, value);
    push_formula(ex, both);
}

// Pushes each value that the entry may have, followed by the constraint that it does.
static bool push_cases(zc_expander *ex, zc_value entry, zc_formula present) {
    cases x;
    if (!zc_is_unknown(entry)) {
        push_case(ex, entry, present, ZC_TRUE);
    } else if (entry.kind == ZC_VALUE_TRUTH) {
        push_case(ex, zc_boolean_value(true), present, entry.formula);
        push_case(ex, zc_boolean_value(false), present, zc_not(entry.formula));
    } else if (find_cases(ex, entry, &x)) {
        for (uint32_t i = 0; i < x.values.count; i++)
            push_case(ex, case_value(x, i), present, holds_case(ex, x, i));
    } else {
        return false;
    }
    return true;
}

// Every second value on the stack from `first` on.
static zc_value alternate_entries(zc_expander *ex, size_t first) {
    const size_t base = ex->stack.count;
    for (size_t i = first; i < base; i += 2)
        zc_push_value(ex, ex->stack.data[i]);
    return zc_pop_list(ex, base);
}

static bool starts_group(zc_expander *ex, zc_value values, const uint32_t *order, uint32_t i) {
    const zc_value *entries = values.sequence->entries;
    return i == 0 || !zc_value_equal(ex, entries[order[i - 1]], entries[order[i]]);
}

// That at most one of the constraints for each value holds. If `least_entries` is the number of
// values, each must be taken, and saying so lets a search fail early.
static zc_formula each_value_once(zc_expander *ex, zc_value values, zc_value constraints,
                                  uint32_t least_entries) {
    const uint32_t *order = zc_list_order(ex, values);
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < values.count; i++)
        distinct += starts_group(ex, values, order, i);
    if (distinct < least_entries)
        return ZC_FALSE;
    const zc_interval allowed = {distinct == least_entries, 1};
    const size_t base = ex->stack.count;
    for (uint32_t i = 0; i < values.count;) {
        ex->indexes.count = 0;
        do {
            ZC_PUSH(ex->ctx, ex->indexes, constraints.sequence->entries[order[i]].formula);
            i++;
        } while (i < values.count && !starts_group(ex, values, order, i));
        push_formula(ex, zc_counter(ex->ctx, ex->program->model.formulas, ex->indexes.data, NULL,
                                    ex->indexes.count, &allowed, 1));
    }
    return pop_all(ex, base);
}

static zc_formula pairwise_different(zc_expander *ex, zc_value list, uint32_t count) {
    const size_t base = ex->stack.count;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = 0; k < i; k++) {
            const zc_possible_entry a = zc_possible_entry_of(ex, list, k);
            const zc_possible_entry b = zc_possible_entry_of(ex, list, i);
            const zc_formula differ = zc_compare(ex, a.value, ZC_UNEQUAL, b.value).formula;
            zc_spend(ex, 1);
            push_formula(ex, zc_implies(ex->ctx, ex->program->model.formulas,
                                        zc_both(ex, a.condition, b.condition), differ));
        }
    return pop_all(ex, base);
}

zc_formula zc_all_different(zc_expander *ex, zc_value list) {
    const uint32_t count = zc_possible_length(ex, list);
    const size_t base = ex->stack.count;
    uint32_t least_entries = 0;
    for (uint32_t i = 0; i < count; i++) {
        const zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        least_entries += entry.condition == ZC_TRUE;
        if (!push_cases(ex, entry.value, entry.condition)) {
            ex->stack.count = base;
            return pairwise_different(ex, list, count);
        }
    }
    zc_value values = alternate_entries(ex, base);
    zc_value constraints = alternate_entries(ex, base + 1);
    ex->stack.count = base;
    return each_value_once(ex, values, constraints, least_entries);
}
