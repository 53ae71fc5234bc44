// Makes sequences and reads their entries. A range keeps only its ends.
#include "compiler/expand/expander.h"

void zc_check_length(zc_expander *ex, size_t length) {
    if (length > ZC_LENGTH_LIMIT)
        zc_past_limit(ex, "this list is longer than the limit of %d entries", ZC_LENGTH_LIMIT);
}

void zc_check_depth(zc_expander *ex, zc_value list) {
    if (list.depth > ZC_NESTING_LIMIT)
        zc_past_limit(ex, "lists and tuples nest deeper than the limit of %d", ZC_NESTING_LIMIT);
}

zc_value zc_sequence_of(zc_expander *ex, zc_value_kind kind, const zc_value *entries,
                        size_t count) {
    zc_check_length(ex, count);
    zc_value value = {.kind = kind, .depth = 1, .count = (uint32_t)count};
    value.sequence =
        zc_arena_alloc(ex->ctx, &ex->arena, 1, sizeof(zc_sequence) + count * sizeof(zc_value));
    for (size_t i = 0; i < count; i++) {
        value.sequence->entries[i] = entries[i];
        if (entries[i].depth >= value.depth)
            value.depth = entries[i].depth + 1;
    }
    zc_check_depth(ex, value);
    return value;
}

zc_value zc_couple(zc_expander *ex, zc_value_kind kind, zc_value first, zc_value second) {
    return zc_sequence_of(ex, kind, (const zc_value[]){first, second}, 2);
}

zc_value zc_pair_value(zc_expander *ex, zc_value u, zc_value v, bool is_arc) {
    zc_value pair = zc_couple(ex, ZC_VALUE_PAIR, u, v);
    pair.is_arc = is_arc;
    return pair;
}

zc_value zc_pop_list(zc_expander *ex, size_t base) {
    zc_value list =
        zc_sequence_of(ex, ZC_VALUE_LIST, ex->stack.data + base, ex->stack.count - base);
    ex->stack.count = base;
    return list;
}

zc_value zc_exact_length(zc_expander *ex, zc_value list) {
    if (list.kind != ZC_VALUE_RANGE)
        return zc_integer_value(list.count);
    zc_value span = zc_minus(ex, list.sequence->entries[1], list.sequence->entries[0]);
    return zc_sign(span) < 0 ? zc_integer_value(0) : zc_plus(ex, span, zc_integer_value(1));
}

zc_value zc_entry_at(zc_expander *ex, zc_value list, zc_value index) {
    return list.kind == ZC_VALUE_RANGE ? zc_plus(ex, list.sequence->entries[0], index)
                                       : list.sequence->entries[index.integer];
}

uint32_t zc_walk_length(zc_expander *ex, zc_value list) {
    if (!zc_is_list(list) && list.kind != ZC_VALUE_TUPLE)
        zc_expected(ex, "a list", list, NULL);
    zc_value length = zc_exact_length(ex, list);
    zc_check_length(ex, length.kind == ZC_VALUE_INTEGER ? (size_t)length.integer : SIZE_MAX);
    zc_spend(ex, (uint64_t)length.integer);
    return (uint32_t)length.integer;
}

zc_value zc_entry(zc_expander *ex, zc_value list, uint32_t index) {
    return zc_entry_at(ex, list, zc_integer_value(index));
}

zc_value zc_edge_end(zc_value edge, int end) {
    if (edge.kind == ZC_VALUE_PAIR)
        return edge.sequence->entries[end];
    zc_edge ends = edge.network->graph->edges[edge.count];
    return zc_vertex_name(edge.network, end ? ends.v : ends.u);
}
