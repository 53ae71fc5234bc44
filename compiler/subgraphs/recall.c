// Making a subgraph takes a pass over the graph, and `degree(side(k), v) for v in vertices` asks
// for the same one again and again. An expression's value depends only on the local names that it
// uses, so those are the key to what it gave before.
#include "compiler/expand/expander.h"

static void add_word(zc_expander *ex, uint32_t word) {
    ZC_PUSH(ex->ctx, ex->indexes, word);
}

static void add_wide_word(zc_expander *ex, uint64_t word) {
    add_word(ex, (uint32_t)word);
    add_word(ex, (uint32_t)(word >> 32));
}

// A value that points elsewhere is known by its address, which zc_keep saves from reuse. A tuple is
// spelt out, since vertices are often worked out afresh.
static void add_value(zc_expander *ex, zc_value value) {
    zc_spend(ex, 1);
    add_word(ex, 2U * value.kind + value.is_arc);
    add_word(ex, value.count);
    if (value.kind == ZC_VALUE_TUPLE)
        for (uint32_t i = 0; i < value.count; i++)
            add_value(ex, value.sequence->entries[i]);
    else
        add_wide_word(ex, value.kind == ZC_VALUE_TRUTH ? value.formula : (uint64_t)value.integer);
}

static uint32_t first_slot_of(const zc_expression *pattern) {
    while (pattern->kind != ZC_SYNTAX_NAME)
        pattern = pattern->parts;
    return pattern->slot;
}

// The slots from `inner_slot` on are bound within the call.
static void add_locals(zc_expander *ex, const zc_expression *expression, uint32_t inner_slot) {
    zc_spend(ex, 1);
    if (expression->kind == ZC_SYNTAX_NAME && !expression->binding && expression->slot < inner_slot)
        add_value(ex, ex->stack.data[ex->frame + expression->slot]);
    if (expression->kind == ZC_SYNTAX_COMPREHENSION)
        inner_slot = ZC_MIN(inner_slot, first_slot_of(expression->parts[1].parts));
    for (uint32_t i = 0; i < expression->count; i++)
        add_locals(ex, &expression->parts[i], inner_slot);
}

static size_t spell_key(zc_expander *ex, const zc_expression *call) {
    ex->indexes.count = 0;
    add_wide_word(ex, (uintptr_t)call);
    add_locals(ex, call, ZC_NONE);
    return ex->indexes.count * sizeof *ex->indexes.data;
}

zc_value zc_recall(zc_expander *ex, const zc_expression *call,
                   zc_value (*evaluate)(zc_expander *ex, const zc_expression *call)) {
    zc_subgraph_store *store = &ex->subgraphs;
    size_t bytes = spell_key(ex, call);
    uint32_t number = zc_interner_find(&store->call_keys, ex->indexes.data, bytes);
    if (number != ZC_NONE)
        return store->call_results.data[number];
    zc_value result = evaluate(ex, call);
    bytes = spell_key(ex, call);
    if (zc_intern(ex->ctx, &store->call_keys, ex->indexes.data, bytes) == store->call_results.count)
        ZC_PUSH(ex->ctx, store->call_results, result);
    zc_keep(ex);
    return result;
}
