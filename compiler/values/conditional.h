// Conditional lists: each entry is present only in the sets that satisfy its condition.
#ifndef ZC_VALUES_CONDITIONAL_H
#define ZC_VALUES_CONDITIONAL_H

#include "compiler/values/value.h"

static inline bool zc_is_conditional(zc_value value) {
    return value.kind == ZC_VALUE_CONDITIONAL;
}

static inline zc_formula *zc_conditions_of(zc_value conditional) {
    return (zc_formula *)(conditional.sequence->entries + conditional.count);
}

// An entry of a conditional list; or of any other, where it is always present.
typedef struct zc_possible_entry {
    zc_value value;
    zc_formula condition;
} zc_possible_entry;

// As zc_walk_length and zc_entry, for callers that heed the conditions.
uint32_t zc_possible_length(zc_expander *ex, zc_value list);

static inline zc_possible_entry zc_possible_entry_of(zc_expander *ex, zc_value list,
                                                     uint32_t index) {
    return (zc_possible_entry){list.kind == ZC_VALUE_RANGE ? zc_entry(ex, list, index)
                                                           : list.sequence->entries[index],
                               zc_is_conditional(list) ? zc_conditions_of(list)[index] : ZC_TRUE};
}

// A list that is being gathered on the stack. Once it is conditional, each further entry is
// followed there by its condition, so that other lists pay nothing.
typedef struct zc_list_draft {
    size_t base;
    size_t unconditional; // how many entries came before that
    size_t count;
    bool is_conditional;
} zc_list_draft;

zc_list_draft zc_start_list(const zc_expander *ex);

// The draft must be conditional unless the condition is ZC_TRUE.
void zc_add_entry(zc_expander *ex, zc_list_draft *draft, zc_value value, zc_formula condition);

// Adds all the entries of a list, which may be conditional.
void zc_add_entries(zc_expander *ex, zc_list_draft *draft, zc_value list);

zc_value zc_finish_list(zc_expander *ex, const zc_list_draft *draft);

// What can be done with the list, for a message on something that cannot.
const char *zc_advice_on_conditional(const zc_expander *ex, zc_value list);

#endif
