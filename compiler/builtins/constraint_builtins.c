// The built-in terms and constraints that need no graph.
#include "compiler/builtins/builtins.h"

static zc_value run_chosen(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_item_chosen(ex, zc_argument(ex, call, 0)));
}

static zc_value junction(zc_expander *ex, const zc_call *call, bool is_conjunction) {
    zc_value list = zc_argument(ex, call, 0);
    if (list.kind == ZC_VALUE_TRUTH)
        return list;
    size_t base = ex->stack.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++)
        zc_push_value(ex, zc_entry(ex, list, i));
    return zc_pop_junction(ex, base, is_conjunction);
}

static zc_value run_all(zc_expander *ex, const zc_call *call) {
    return junction(ex, call, true);
}

static zc_value run_any(zc_expander *ex, const zc_call *call) {
    return junction(ex, call, false);
}

static zc_value run_sum(zc_expander *ex, const zc_call *call) {
    zc_value list = zc_argument(ex, call, 0);
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++)
        zc_push_scaled(ex, zc_entry(ex, list, i), zc_integer_value(1));
    return zc_pop_sum(ex, base);
}

// A tuple would do for a list of items, but is more likely one item.
static zc_value item_list(zc_expander *ex, const zc_call *call) {
    zc_value list = zc_argument(ex, call, 0);
    if (!zc_is_list(list))
        zc_expected(ex, "a list of items", list, "write [...] around one item");
    return list;
}

static zc_value run_count(zc_expander *ex, const zc_call *call) {
    zc_value list = item_list(ex, call);
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++) {
        zc_value entry = zc_entry(ex, list, i);
        // A constraint counts when it holds, unless it is true or false and that names an item.
        bool is_constraint =
            entry.kind == ZC_VALUE_TRUTH && zc_find_name(ex, &ex->item_names, entry) == ZC_NONE;
        zc_push_addend(ex, is_constraint ? entry.formula : zc_item_chosen(ex, entry),
                       zc_integer_value(1));
    }
    return zc_pop_sum(ex, base);
}

static zc_value run_weight(zc_expander *ex, const zc_call *call) {
    zc_value list = item_list(ex, call);
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++) {
        zc_value item = zc_entry(ex, list, i);
        zc_formula chosen = zc_item_chosen(ex, item);
        zc_value weight = zc_item_weight(ex, item);
        if (!zc_is_number(weight))
            ZC_FAULT(ex, NULL, "the weight of %s is %s, which is not a number",
                     zc_show_value(ex, item), zc_show_value(ex, weight));
        zc_push_addend(ex, chosen, weight);
    }
    return zc_pop_sum(ex, base);
}

static zc_value run_member(zc_expander *ex, const zc_call *call) {
    return zc_family_from_file(ex, zc_path_of(ex, zc_argument(ex, call, 0)));
}

const zc_builtin zc_constraint_builtins[] = {
    {"chosen", run_chosen, ZC_PLAIN_CALL, 1, 1}, {"all", run_all, ZC_GATHERS, 1, 1},
    {"any", run_any, ZC_GATHERS, 1, 1},          {"sum", run_sum, ZC_GATHERS, 1, 1},
    {"count", run_count, ZC_PLAIN_CALL, 1, 1},   {"weight", run_weight, ZC_PLAIN_CALL, 1, 1},
    {"member", run_member, ZC_PLAIN_CALL, 1, 1}, {0},
};
