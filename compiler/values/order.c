// Orders and searches known values. Numbers come first, then strings, tuples, lists and edges.
#include "compiler/expand/expander.h"

#include <string.h>

enum { LONGEST_PLAIN_SEARCH = 16, SEARCHES_BEFORE_SORTING = 8, BYTES_PER_STEP = 64 };

// Values of different kinds may be equal: true and 1, a range and a list, a pair and an edge.
static zc_value_kind class_of(zc_expander *ex, zc_value value) {
    if (zc_is_unknown(value) || zc_is_opaque(value))
        ZC_FAULT(ex, zc_is_conditional(value) ? zc_advice_on_conditional(ex, value) : NULL,
                 "cannot compare %s here", zc_show_value(ex, value));
    if (value.kind <= ZC_VALUE_TRUTH)
        return ZC_VALUE_INTEGER;
    return zc_is_list(value) ? ZC_VALUE_LIST : zc_is_edge(value) ? ZC_VALUE_PAIR : value.kind;
}

static int compare(zc_expander *ex, zc_value a, zc_value b, bool parallels_tie);

static int compare_sequences(zc_expander *ex, zc_value a, zc_value b, bool parallels_tie) {
    zc_value a_length = zc_exact_length(ex, a);
    zc_value b_length = zc_exact_length(ex, b);
    int by_length = zc_number_order(a_length, b_length);
    zc_value shorter = by_length < 0 ? a_length : b_length;
    bool both_ranges = a.kind == ZC_VALUE_RANGE && b.kind == ZC_VALUE_RANGE;
    int64_t count = both_ranges ? zc_sign(shorter) : shorter.integer;
    for (uint32_t i = 0; i < count; i++) {
        int order = compare(ex, zc_entry(ex, a, i), zc_entry(ex, b, i), parallels_tie);
        if (order)
            return order;
    }
    return by_length;
}

int zc_leading_end(zc_expander *ex, zc_value edge) {
    return !edge.is_arc && zc_value_order(ex, zc_edge_end(edge, 0), zc_edge_end(edge, 1)) > 0;
}

static int compare_edges(zc_expander *ex, zc_value a, zc_value b, bool parallels_tie) {
    if (!parallels_tie && a.kind == ZC_VALUE_EDGE && b.kind == a.kind && a.network == b.network)
        return (a.count > b.count) - (a.count < b.count);
    if (a.is_arc != b.is_arc)
        return a.is_arc - b.is_arc;
    int a_low = zc_leading_end(ex, a);
    int b_low = zc_leading_end(ex, b);
    int order = zc_value_order(ex, zc_edge_end(a, a_low), zc_edge_end(b, b_low));
    return order ? order : zc_value_order(ex, zc_edge_end(a, !a_low), zc_edge_end(b, !b_low));
}

static int compare(zc_expander *ex, zc_value a, zc_value b, bool parallels_tie) {
    zc_spend(ex, 1);
    bool are_equal = false;
    if (!parallels_tie && ex->spellings.keys.count && zc_compare_spellings(ex, a, b, &are_equal))
        return !are_equal;
    if (zc_is_number(a) && zc_is_number(b))
        return zc_number_order(a, b);
    zc_value_kind a_class = class_of(ex, a);
    zc_value_kind b_class = class_of(ex, b);
    if (a_class != b_class)
        return a_class < b_class ? -1 : 1;
    switch (a_class) {
    case ZC_VALUE_INTEGER:
        return zc_number_order(zc_as_number(ex, a), zc_as_number(ex, b));
    case ZC_VALUE_STRING:
        zc_spend(ex, strlen(a.text) / BYTES_PER_STEP);
        return strcmp(a.text, b.text);
    case ZC_VALUE_PAIR:
        return compare_edges(ex, a, b, parallels_tie);
    default:
        return compare_sequences(ex, a, b, parallels_tie);
    }
}

int zc_value_order(zc_expander *ex, zc_value a, zc_value b) {
    return compare(ex, a, b, true);
}

bool zc_value_equal(zc_expander *ex, zc_value a, zc_value b) {
    return compare(ex, a, b, false) == 0;
}

// A merge sort of our own, since a comparison may jump out, and qsort would then leak.
static void sort(zc_expander *ex, const zc_value *values, uint32_t *order, uint32_t *spare,
                 uint32_t count) {
    if (count < 2)
        return;
    uint32_t half = count / 2;
    sort(ex, values, order, spare, half);
    sort(ex, values, order + half, spare, count - half);
    if (zc_value_order(ex, values[order[half - 1]], values[order[half]]) <= 0)
        return;
    memcpy(spare, order, half * sizeof *order);
    for (uint32_t left = 0, right = half, out = 0; left < half; out++) {
        bool from_right =
            right < count && zc_value_order(ex, values[order[right]], values[spare[left]]) < 0;
        order[out] = from_right ? order[right++] : spare[left++];
    }
}

const uint32_t *zc_list_order(zc_expander *ex, zc_value list) {
    if (!list.sequence->order) {
        uint32_t *order = ZC_MAKE(ex, uint32_t, list.count);
        for (uint32_t i = 0; i < list.count; i++)
            order[i] = i;
        ZC_RESERVE(ex->ctx, ex->indexes, list.count);
        sort(ex, list.sequence->entries, order, ex->indexes.data, list.count);
        list.sequence->order = order;
        list.sequence->forms = zc_forms_within(ex, list);
        zc_keep(ex);
    }
    return list.sequence->order;
}

static uint32_t find_in_order(zc_expander *ex, zc_value list, zc_value wanted, uint32_t from) {
    const uint32_t *order = zc_list_order(ex, list);
    const zc_value *entries = list.sequence->entries;
    uint32_t first = 0;
    for (uint32_t end = list.count; first < end;) {
        uint32_t middle = first + (end - first) / 2;
        int side = zc_value_order(ex, entries[order[middle]], wanted);
        if (side < 0 || (side == 0 && order[middle] < from))
            first = middle + 1;
        else
            end = middle;
    }
    for (; first < list.count && zc_value_order(ex, entries[order[first]], wanted) == 0; first++)
        if (zc_value_equal(ex, entries[order[first]], wanted))
            return order[first];
    return ZC_NONE;
}

// The order sets numbers apart from strings, so it cannot find a value by its spelling.
static bool can_find_in_order(zc_expander *ex, zc_value list, zc_value wanted) {
    zc_list_order(ex, list);
    return !list.sequence->forms ||
           !zc_forms_may_match(list.sequence->forms, zc_forms_within(ex, wanted));
}

uint32_t zc_list_find(zc_expander *ex, zc_value list, zc_value wanted) {
    return zc_list_find_from(ex, list, wanted, 0);
}

uint32_t zc_list_find_from(zc_expander *ex, zc_value list, zc_value wanted, uint32_t from) {
    bool is_searched_often =
        list.count > LONGEST_PLAIN_SEARCH && ++list.sequence->searches > SEARCHES_BEFORE_SORTING;
    if (is_searched_often && can_find_in_order(ex, list, wanted))
        return find_in_order(ex, list, wanted, from);
    for (uint32_t i = from; i < list.count; i++)
        if (zc_value_equal(ex, list.sequence->entries[i], wanted))
            return i;
    return ZC_NONE;
}
