// A conditional list is a sequence whose entries are followed, in the same block, by their
// conditions. Like a constraint, it stays what it is even if those have folded to constants.
#include "compiler/expand/expander.h"

uint32_t zc_possible_length(zc_expander *ex, zc_value list) {
    if (!zc_is_conditional(list))
        return zc_walk_length(ex, list);
    zc_spend(ex, list.count);
    return list.count;
}

zc_list_draft zc_start_list(const zc_expander *ex) {
    return (zc_list_draft){.base = ex->stack.count};
}

void zc_add_entry(zc_expander *ex, zc_list_draft *draft, zc_value value, zc_formula condition) {
    zc_check_length(ex, ++draft->count);
    zc_push_value(ex, value);
    if (draft->is_conditional)
        zc_push_value(ex, zc_constraint_value(condition));
    else
        draft->unconditional++;
}

void zc_add_entries(zc_expander *ex, zc_list_draft *draft, zc_value list) {
    uint32_t count = zc_possible_length(ex, list);
    zc_check_length(ex, draft->count + count);
    draft->is_conditional |= zc_is_conditional(list);
    for (uint32_t i = 0; i < count; i++) {
        zc_possible_entry entry = zc_possible_entry_of(ex, list, i);
        zc_add_entry(ex, draft, entry.value, entry.condition);
    }
}

zc_value zc_finish_list(zc_expander *ex, const zc_list_draft *draft) {
    if (!draft->is_conditional)
        return zc_pop_list(ex, draft->base);
    zc_value list = {.kind = ZC_VALUE_CONDITIONAL, .depth = 1, .count = (uint32_t)draft->count};
    size_t bytes = sizeof(zc_sequence) + draft->count * (sizeof(zc_value) + sizeof(zc_formula));
    list.sequence = zc_arena_alloc(ex->ctx, &ex->arena, 1, bytes);
    const zc_value *next = ex->stack.data + draft->base;
    for (size_t i = 0; i < draft->count; i++) {
        zc_value entry = list.sequence->entries[i] = *next++;
        zc_conditions_of(list)[i] = i < draft->unconditional ? ZC_TRUE : next++->formula;
        list.depth = ZC_MAX(list.depth, entry.depth + 1);
    }
    zc_check_depth(ex, list);
    ex->stack.count = draft->base;
    return list;
}

const char *zc_advice_on_conditional(const zc_expander *ex, zc_value list) {
    if (zc_is_component(ex, list))
        return "a component takes only len(c), 'v in c', and sum, count, any or all over it";
    return "its 'if' is unknown, so it takes only len, in, +, for, sum, count, weight, all and any";
}
