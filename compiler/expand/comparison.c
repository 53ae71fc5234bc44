// Comparisons and `in`. Known values give true or false, and anything unknown a constraint.
// In a chain such as a <= b < c, each operand is compared with the next.
#include "compiler/expand/expander.h"

int zc_compare_known(zc_expander *ex, zc_value a, zc_value b) {
    if (a.kind == ZC_VALUE_STRING || b.kind == ZC_VALUE_STRING) {
        a = a.kind == ZC_VALUE_TRUTH ? zc_as_spelled(ex, a) : a;
        b = b.kind == ZC_VALUE_TRUTH ? zc_as_spelled(ex, b) : b;
    }
    bool alike = zc_is_numeric(a) ? zc_is_numeric(b)
                 : zc_is_list(a)  ? zc_is_list(b)
                 : zc_is_edge(a)  ? zc_is_edge(b)
                                  : a.kind == b.kind;
    if (!alike)
        ZC_FAULT(ex, NULL, "cannot order %s and %s", zc_show_value(ex, a), zc_show_value(ex, b));
    return zc_value_order(ex, a, b);
}

static void check_direction(zc_expander *ex, zc_value edge, zc_value other) {
    if (edge.kind == ZC_VALUE_EDGE && other.kind == ZC_VALUE_PAIR && edge.is_arc != other.is_arc)
        zc_caution(ex, edge.is_arc ? "u -- v equals no arc of a directed graph; write u -> v"
                                   : "u -> v equals no edge of an undirected graph; write u -- v");
}

// A misspelt `u -- v` would be unequal to every edge, and so pass unnoticed.
static void check_spelling(zc_expander *ex, zc_value edge, zc_value other) {
    if (edge.kind != ZC_VALUE_EDGE || other.kind != ZC_VALUE_PAIR)
        return;
    zc_need_vertex(ex, edge.network, zc_edge_end(other, 0));
    zc_need_vertex(ex, edge.network, zc_edge_end(other, 1));
    check_direction(ex, edge, other);
}

static bool holds_unknown(zc_expander *ex, zc_value list) {
    for (uint32_t i = 0, count = zc_possible_length(ex, list); i < count; i++)
        if (zc_is_unknown(list.sequence->entries[i]))
            return true;
    return false;
}

static zc_value equals_any(zc_expander *ex, zc_value value, zc_value list) {
    size_t base = ex->stack.count;
    for (uint32_t i = 0; i < list.count; i++)
        zc_push_value(ex, zc_constraint_value(
                              zc_compare(ex, value, ZC_EQUAL, zc_entry(ex, list, i)).formula));
    return zc_pop_junction(ex, base, false);
}

static bool in_range(zc_expander *ex, zc_value value, zc_value range) {
    if (value.kind == ZC_VALUE_TRUTH)
        value = zc_as_number(ex, value);
    const zc_value *ends = range.sequence->entries;
    return zc_is_integer(value) && zc_number_order(ends[0], value) <= 0 &&
           zc_number_order(value, ends[1]) <= 0;
}

// Known values are looked up; otherwise each entry is compared.
static zc_value conditional_membership(zc_expander *ex, zc_value value, zc_value list) {
    bool are_known = !zc_is_unknown(value) && (list.sequence->order || !holds_unknown(ex, list));
    size_t base = ex->stack.count;
    zc_push_value(ex, zc_constraint_value(ZC_FALSE));
    for (uint32_t i = 0; i < list.count; i++) {
        if (are_known)
            i = zc_list_find_from(ex, list, value, i);
        if (i == ZC_NONE)
            break;
        zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        zc_formula equal =
            are_known ? ZC_TRUE : zc_compare(ex, value, ZC_EQUAL, entry.value).formula;
        zc_push_value(ex, zc_constraint_value(zc_both(ex, entry.condition, equal)));
    }
    return zc_pop_junction(ex, base, false);
}

static zc_value membership(zc_expander *ex, zc_value value, zc_value list) {
    if (zc_is_conditional(list))
        return conditional_membership(ex, value, list);
    if (!zc_is_list(list) && list.kind != ZC_VALUE_TUPLE && !zc_is_edge(list))
        zc_expected(ex, "a list after 'in'", list, NULL);
    if (zc_is_edge(list))
        list = zc_couple(ex, ZC_VALUE_TUPLE, zc_edge_end(list, 0), zc_edge_end(list, 1));
    if (list.kind == ZC_VALUE_RANGE && !zc_is_unknown(value))
        return zc_boolean_value(in_range(ex, value, list));
    // A list that has been put in order holds no unknown.
    bool is_new = list.kind != ZC_VALUE_RANGE && !list.sequence->order;
    bool is_comparable = value.kind <= ZC_VALUE_STRING || zc_is_unknown(value);
    if (is_new && is_comparable && holds_unknown(ex, list))
        return equals_any(ex, value, list);
    if (zc_is_unknown(value))
        return zc_constraint_value(zc_term_in(ex, value, list));
    for (uint32_t i = 0; value.kind == ZC_VALUE_EDGE && is_new && i < list.count; i++)
        check_spelling(ex, value, list.sequence->entries[i]);
    bool is_found = zc_list_find(ex, list, value) != ZC_NONE;
    if (!is_found && list.count)
        check_direction(ex, list.sequence->entries[0], value);
    return zc_boolean_value(is_found);
}

// Such a pair is never equal, so the program meant something else: len(xs) == 2, or a - -1 == 2.
static void check_kinds(zc_expander *ex, zc_value a, zc_value b) {
    if (zc_is_number(b) && (zc_is_list(a) || zc_is_conditional(a) || zc_is_edge(a)))
        ZC_FAULT(ex, zc_is_edge(a) ? "'--' makes an edge" : "write len(...) or count(...)",
                 "cannot compare %s with a number", zc_show_value(ex, a));
}

static bool known_relation(zc_expander *ex, zc_value a, zc_operator relation, zc_value b) {
    if (relation == ZC_EQUAL || relation == ZC_UNEQUAL) {
        check_kinds(ex, a, b);
        check_kinds(ex, b, a);
        check_spelling(ex, a, b);
        check_spelling(ex, b, a);
        return zc_value_equal(ex, a, b) == (relation == ZC_EQUAL);
    }
    int order = zc_compare_known(ex, a, b);
    return order < 0   ? relation == ZC_LESS || relation == ZC_AT_MOST
           : order > 0 ? relation == ZC_GREATER || relation == ZC_AT_LEAST
                       : relation == ZC_AT_MOST || relation == ZC_AT_LEAST;
}

zc_value zc_compare(zc_expander *ex, zc_value a, zc_operator relation, zc_value b) {
    zc_formula by_values;
    if (zc_relate_variables(ex, a, relation, b, &by_values))
        return zc_constraint_value(by_values);
    if (relation == ZC_IN)
        return membership(ex, a, b);
    if (relation == ZC_NOT_IN)
        return zc_negation(ex, membership(ex, a, b));
    if (zc_is_unknown(a) || zc_is_unknown(b))
        return zc_constraint_value(zc_relate(ex, a, relation, b));
    return zc_boolean_value(known_relation(ex, a, relation, b));
}

zc_value zc_evaluate_comparison(zc_expander *ex, const zc_expression *chain) {
    size_t base = ex->stack.count;
    zc_value left = zc_evaluate(ex, chain->parts);
    for (uint32_t i = 1; i < chain->count; i++) {
        zc_value right = zc_evaluate(ex, &chain->parts[i]);
        ex->place.start = chain->parts[i - 1].place.start;
        zc_check_domain(ex, left, chain->parts[i].joiner, right, &chain->parts[i]);
        if (chain->parts[i].joiner < ZC_IN)
            zc_check_domain(ex, right, chain->parts[i].joiner, left, &chain->parts[i - 1]);
        zc_value link = zc_compare(ex, left, chain->parts[i].joiner, right);
        zc_record_comparison(ex, &chain->parts[i], left, right);
        if (chain->count == 2)
            return link;
        zc_push_value(ex, link);
        left = right;
    }
    return zc_pop_junction(ex, base, true);
}
