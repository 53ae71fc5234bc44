// The built-in functions on numbers, strings and lists.
#include "compiler/builtins/builtins.h"

#include <string.h>

static zc_value list_argument(zc_expander *ex, const zc_call *call) {
    zc_value list = zc_argument(ex, call, 0);
    if (!zc_is_list(list) && list.kind != ZC_VALUE_TUPLE)
        zc_expected(ex, "a list", list,
                    zc_as_component_count(ex, list) ? "components(...) is their number already"
                                                    : NULL);
    return list;
}

static zc_value filled_list(zc_expander *ex, const zc_call *call) {
    zc_value list = list_argument(ex, call);
    if (!zc_sign(zc_exact_length(ex, list)))
        ZC_FAULT(ex, NULL, "'%s' needs a list that is not empty", call->expression->binding->name);
    return list;
}

static zc_value number_argument(zc_expander *ex, const zc_call *call, uint32_t index) {
    return zc_as_number(ex, zc_argument(ex, call, index));
}

static zc_value count_present(zc_expander *ex, zc_value list) {
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_possible_length(ex, list); i < count; i++)
        zc_push_addend(ex, zc_possible_entry_of(ex, list, i).condition, zc_integer_value(1));
    return zc_pop_term(ex, base);
}

static zc_value run_len(zc_expander *ex, const zc_call *call) {
    if (zc_is_conditional(call->arguments[0]))
        return count_present(ex, call->arguments[0]);
    zc_value string = zc_as_spelled(ex, call->arguments[0]);
    if (string.kind != ZC_VALUE_STRING)
        return zc_exact_length(ex, list_argument(ex, call));
    int64_t characters = 0;
    for (const char *byte = string.text; *byte; byte++)
        characters += (*byte & 0xC0) != 0x80;
    zc_spend(ex, (uint64_t)characters / sizeof(zc_value));
    return zc_integer_value(characters);
}

static zc_value run_first(zc_expander *ex, const zc_call *call) {
    return zc_entry(ex, filled_list(ex, call), 0);
}

static zc_value run_last(zc_expander *ex, const zc_call *call) {
    zc_value list = filled_list(ex, call);
    return zc_entry_at(ex, list, zc_minus(ex, zc_exact_length(ex, list), zc_integer_value(1)));
}

// `sign` is that of the order in which a better entry stands to a worse one.
static zc_value extreme(zc_expander *ex, const zc_call *call, int sign) {
    zc_value list = filled_list(ex, call);
    if (list.kind == ZC_VALUE_RANGE)
        return list.sequence->entries[sign > 0];
    zc_value best = list.sequence->entries[0];
    for (uint32_t i = 0; i < list.count; i++) {
        zc_value entry = list.sequence->entries[i];
        if (zc_is_unknown(entry))
            zc_expected(ex, "known values", entry, "bound each one with all(...) or any(...)");
        if (sign * zc_compare_known(ex, entry, best) > 0)
            best = entry;
    }
    return best;
}

static zc_value run_min(zc_expander *ex, const zc_call *call) {
    return extreme(ex, call, -1);
}

static zc_value run_max(zc_expander *ex, const zc_call *call) {
    return extreme(ex, call, 1);
}

static zc_value run_abs(zc_expander *ex, const zc_call *call) {
    zc_value value = zc_argument(ex, call, 0);
    if (zc_is_unknown(value))
        zc_expected(ex, "a known number", value, "for abs(x) <= k, write -k <= x <= k");
    return zc_magnitude(ex, zc_as_number(ex, value));
}

static zc_value run_floor(zc_expander *ex, const zc_call *call) {
    return zc_floor(ex, number_argument(ex, call, 0));
}

static zc_value run_ceil(zc_expander *ex, const zc_call *call) {
    return zc_ceiling(ex, number_argument(ex, call, 0));
}

static zc_value run_pow(zc_expander *ex, const zc_call *call) {
    zc_value base = number_argument(ex, call, 0);
    zc_value exponent = number_argument(ex, call, 1);
    if (!zc_is_integer(exponent))
        zc_expected(ex, "an integer", exponent, NULL);
    ex->place = call->expression->place;
    if (!zc_sign(base) && zc_sign(exponent) < 0)
        ZC_FAULT(ex, NULL, "division by zero");
    return zc_power(ex, base, exponent);
}

static zc_value run_str(zc_expander *ex, const zc_call *call) {
    zc_value string = zc_as_spelled(ex, call->arguments[0]);
    if (string.kind == ZC_VALUE_STRING)
        return string;
    return zc_string_value(zc_number_text(ex, number_argument(ex, call, 0)));
}

static zc_value run_sorted(zc_expander *ex, const zc_call *call) {
    zc_value list = list_argument(ex, call);
    if (list.kind == ZC_VALUE_RANGE)
        return list;
    const uint32_t *order = zc_list_order(ex, list);
    size_t base = ex->stack.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++)
        zc_push_value(ex, list.sequence->entries[order[i]]);
    return zc_pop_list(ex, base);
}

static zc_value run_distinct(zc_expander *ex, const zc_call *call) {
    zc_value list = list_argument(ex, call);
    if (list.kind == ZC_VALUE_RANGE)
        return list;
    size_t base = ex->stack.count;
    for (uint32_t i = 0; i < list.count; i++)
        if (zc_list_find(ex, list, list.sequence->entries[i]) == i)
            zc_push_value(ex, list.sequence->entries[i]);
    return zc_pop_list(ex, base);
}

static zc_value run_has(zc_expander *ex, const zc_call *call) {
    zc_value field = zc_argument(ex, call, 1);
    if (field.kind != ZC_VALUE_STRING)
        zc_expected(ex, "a field's name in quotes", field, NULL);
    zc_value value;
    return zc_boolean_value(zc_find_field(ex, zc_argument(ex, call, 0), field.text, &value));
}

static zc_value run_field(zc_expander *ex, const zc_call *call) {
    zc_value field = zc_argument(ex, call, 1);
    if (field.kind != ZC_VALUE_STRING)
        zc_expected(ex, "a field's name in quotes", field, NULL);
    ex->place = call->expression->place;
    return zc_access_named_field(ex, call->arguments[0], field.text);
}

const zc_builtin zc_value_builtins[] = {
    {"len", run_len, ZC_PLAIN_CALL, 1, 1},
    {"first", run_first, ZC_PLAIN_CALL, 1, 1},
    {"last", run_last, ZC_PLAIN_CALL, 1, 1},
    {"min", run_min, ZC_GATHERS, 1, 1},
    {"max", run_max, ZC_GATHERS, 1, 1},
    {"abs", run_abs, ZC_PLAIN_CALL, 1, 1},
    {"floor", run_floor, ZC_PLAIN_CALL, 1, 1},
    {"ceil", run_ceil, ZC_PLAIN_CALL, 1, 1},
    {"pow", run_pow, ZC_PLAIN_CALL, 2, 2},
    {"str", run_str, ZC_PLAIN_CALL, 1, 1},
    {"sorted", run_sorted, ZC_PLAIN_CALL, 1, 1},
    {"distinct", run_distinct, ZC_PLAIN_CALL, 1, 1},
    {"has", run_has, ZC_PLAIN_CALL, 2, 2},
    {"field", run_field, ZC_PLAIN_CALL, 2, 2},
    {0},
};
