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
    for (uint32_t i = 0, count = zc_possible_length(ex, list); i < count; i++) {
        zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        if (zc_is_conditional(list)) {
            zc_formula holds = zc_as_constraint(ex, entry.value);
            entry.value = zc_constraint_value(
                is_conjunction ? zc_not(zc_both(ex, entry.condition, zc_not(holds)))
                               : zc_both(ex, entry.condition, holds));
        }
        zc_push_value(ex, entry.value);
    }
    return zc_pop_junction(ex, base, is_conjunction);
}

static zc_value run_all(zc_expander *ex, const zc_call *call) {
    return junction(ex, call, true);
}

static zc_value run_any(zc_expander *ex, const zc_call *call) {
    return junction(ex, call, false);
}

// A sum over a conditional list stays a term, whatever its conditions have folded to.
static zc_value pop_total(zc_expander *ex, size_t base, zc_value list) {
    return zc_is_conditional(list) ? zc_pop_term(ex, base) : zc_pop_sum(ex, base);
}

static zc_value run_sum(zc_expander *ex, const zc_call *call) {
    zc_value list = zc_argument(ex, call, 0);
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_possible_length(ex, list); i < count; i++) {
        zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        zc_push_if(ex, entry.condition, entry.value);
    }
    return pop_total(ex, base, list);
}

// A tuple would do for a list of items, but is more likely one item.
static zc_value item_list(zc_expander *ex, const zc_call *call, const char *advice_on_component) {
    zc_value list = zc_argument(ex, call, 0);
    if (zc_is_component(ex, list))
        zc_expected(ex, "a list of items", list, advice_on_component);
    if (!zc_is_list(list) && !zc_is_conditional(list))
        zc_expected(ex, "a list of items", list,
                    zc_as_component_count(ex, list) ? "components(...) is their number already"
                                                    : "write [...] around one item");
    return list;
}

static bool is_vertex(zc_expander *ex, zc_value value) {
    return ex->network && zc_find_vertex(ex, ex->network, value) != ZC_NONE;
}

// An entry of a kind that is never chosen shows that len(...) was meant. In a plain list, a stray
// name is more likely a slip, for which the items have better advice.
static void check_countable(zc_expander *ex, zc_value list, zc_value entry) {
    zc_need_items(ex);
    bool is_chosen_kind = zc_is_edge(entry) ? zc_edges_are_items(ex)
                                            : zc_vertices_are_items(ex) && is_vertex(ex, entry);
    if (is_chosen_kind || zc_is_unknown(entry) || zc_find_plain_item(ex, entry) != ZC_NONE)
        return;
    bool is_of_graph = zc_is_edge(entry) || is_vertex(ex, entry);
    if (!is_of_graph && !zc_is_conditional(list))
        return;
    const char *hint = "len(...) counts the entries of a list";
    if (is_of_graph)
        hint = ZC_WORDS(ex, "%s; to make items of these, add 'choose %s'", hint,
                        zc_is_edge(entry) ? "edges" : "vertices");
    ZC_FAULT(ex, hint, "count(...) counts chosen items, but %s is not an item",
             zc_show_value(ex, entry));
}

// What an entry adds to count(...). A comprehension over components has left their numbers.
static zc_value amount_of(zc_expander *ex, zc_value list, zc_value entry) {
    // A constraint counts when it holds, unless it is true or false and that names an item.
    if (entry.kind == ZC_VALUE_TRUTH && zc_find_plain_item(ex, entry) == ZC_NONE)
        return entry;
    if (zc_as_component_count(ex, entry))
        return entry;
    check_countable(ex, list, entry);
    return zc_constraint_value(zc_item_chosen(ex, entry));
}

static zc_value run_count(zc_expander *ex, const zc_call *call) {
    zc_value list = item_list(ex, call, "its size is len(c)");
    size_t base = ex->addends.count;
    bool excludes_an_item = false;
    for (uint32_t i = 0, count = zc_possible_length(ex, list); i < count; i++) {
        zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        zc_value amount = amount_of(ex, list, entry.value);
        zc_push_if(ex, entry.condition, amount);
        excludes_an_item |= zc_is_conditional(list) && !zc_is_unknown(entry.value) &&
                            zc_is_unknown(amount) && zc_node_index(entry.condition);
    }
    if (excludes_an_item && ex->addends.count == base)
        zc_caution(ex, "this is always 0, since count(...) counts only the chosen entries; "
                       "len(...) counts them all");
    return pop_total(ex, base, list);
}

static zc_value run_weight(zc_expander *ex, const zc_call *call) {
    zc_value list = item_list(ex, call, "its weight is sum(v.weight for v in c)");
    size_t base = ex->addends.count;
    bool excludes_an_item = false;
    for (uint32_t i = 0, count = zc_possible_length(ex, list); i < count; i++) {
        zc_possible_entry item = zc_possible_entry_of(ex, list, i);
        zc_formula counts = zc_both(ex, item.condition, zc_item_chosen(ex, item.value));
        zc_value weight = zc_item_weight(ex, item.value);
        if (!zc_is_number(weight))
            ZC_FAULT(ex, zc_place_of_weight(ex, item.value),
                     "the weight of %s is %s, which is not a number", zc_show_value(ex, item.value),
                     zc_show_value(ex, weight));
        zc_push_addend(ex, counts, weight);
        excludes_an_item |= counts == ZC_FALSE && zc_node_index(item.condition);
    }
    if (excludes_an_item && ex->addends.count == base)
        zc_caution(ex, "this is always 0, since weight(...) adds up only the chosen entries; "
                       "sum(x.weight for x in ...) adds up them all");
    return pop_total(ex, base, list);
}

zc_quantifier zc_quantifier_of(const zc_builtin *builtin) {
    if (builtin && builtin->run == run_count)
        return ZC_INSIDE_COUNT;
    if (builtin && builtin->run == run_all)
        return ZC_INSIDE_ALL;
    return builtin && builtin->run == run_any ? ZC_INSIDE_ANY : ZC_NO_QUANTIFIER;
}

static zc_value run_all_different(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_all_different(ex, zc_argument(ex, call, 0)));
}

static zc_value run_member(zc_expander *ex, const zc_call *call) {
    return zc_family_from_file(ex, zc_path_of(ex, zc_argument(ex, call, 0)));
}

const zc_builtin zc_constraint_builtins[] = {
    {"chosen", run_chosen, ZC_PLAIN_CALL, 1, 1},
    {"all", run_all, ZC_GATHERS, 1, 1},
    {"any", run_any, ZC_GATHERS, 1, 1},
    {"sum", run_sum, ZC_GATHERS, 1, 1},
    {"count", run_count, ZC_PLAIN_CALL, 1, 1},
    {"weight", run_weight, ZC_PLAIN_CALL, 1, 1},
    {"all_different", run_all_different, ZC_GATHERS, 1, 1},
    {"member", run_member, ZC_PLAIN_CALL, 1, 1},
    {0},
};
