// `e.closed == "yes"` is false for every edge if the attribute is a truth, and so is `v == "7"` if
// the vertices are integers. Lists and columns may mix kinds, so one such pair proves nothing: a
// comparison is in vain only if it never meets any other.
#include "compiler/expand/expander.h"

#include <string.h>

// A longer list is taken to hold something of every kind.
enum { LONGEST_LIST_CHECKED = 16 };

typedef struct zc_comparison_record {
    zc_place place;
    const char *warning; // NULL once it has met two values that could be equal
} zc_comparison_record;

static bool is_string_against_number(zc_expander *ex, zc_value string, zc_value number) {
    // "." is a board's blank, which stands beside cells of any kind.
    return string.kind == ZC_VALUE_STRING && zc_is_numeric(number) &&
           strcmp(string.text, ".") != 0 &&
           !zc_forms_may_match(zc_forms_within(ex, string), zc_forms_within(ex, number));
}

static bool are_unlike(zc_expander *ex, zc_value a, zc_value b) {
    return is_string_against_number(ex, a, b) || is_string_against_number(ex, b, a);
}

static bool is_unlike_all(zc_expander *ex, zc_value value, zc_value list) {
    if (list.kind != ZC_VALUE_RANGE && list.count > LONGEST_LIST_CHECKED)
        return false;
    for (uint32_t i = 0; i < list.count; i++)
        if (!are_unlike(ex, value, list.sequence->entries[i]))
            return false;
    return true;
}

static const char *kind_in_words(zc_value value) {
    if (value.kind == ZC_VALUE_STRING)
        return "string";
    return value.kind == ZC_VALUE_TRUTH ? "boolean" : "number";
}

void zc_record_comparison(zc_expander *ex, const zc_expression *link, zc_value a, zc_value b) {
    bool is_search = link->joiner == ZC_IN || link->joiner == ZC_NOT_IN;
    bool tests_equality = is_search ? (zc_is_list(b) || b.kind == ZC_VALUE_TUPLE) && b.count
                                    : link->joiner == ZC_EQUAL || link->joiner == ZC_UNEQUAL;
    if (!tests_equality || !link->place.source || link->place.source->in_library)
        return;
    uintptr_t identity = (uintptr_t)link;
    uint32_t number = zc_intern(ex->ctx, &ex->compared_at, &identity, sizeof identity);
    bool is_first = number == ex->comparisons.count;
    if (is_first)
        ZC_PUSH(ex->ctx, ex->comparisons, (zc_comparison_record){.place = ex->place});
    zc_comparison_record *record = &ex->comparisons.data[number];
    if (!is_first && !record->warning)
        return;
    if (!(is_search ? is_unlike_all : are_unlike)(ex, a, b)) {
        record->warning = NULL;
    } else if (is_first) {
        b = is_search ? b.sequence->entries[0] : b;
        record->warning =
            ZC_WORDS(ex, "the %s %s and the %s %s can never be equal", kind_in_words(a),
                     zc_show_value(ex, a), kind_in_words(b), zc_show_value(ex, b));
        zc_keep(ex);
    }
}

void zc_warn_of_vain_comparisons(zc_expander *ex) {
    zc_place place = ex->place;
    for (size_t i = 0; i < ex->comparisons.count; i++) {
        ex->place = ex->comparisons.data[i].place;
        if (ex->comparisons.data[i].warning)
            zc_caution(ex, ex->comparisons.data[i].warning);
    }
    ex->place = place;
}
