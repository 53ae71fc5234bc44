// A symmetric relation on slots, as a square of bits within a state.
#ifndef ZC_PARTITION_RELATION_H
#define ZC_PARTITION_RELATION_H

#include "runtime/machine/kernel.h"

typedef struct zc_relation {
    uint32_t slot_count;  // 0 if the relation is not kept
    uint32_t *row_starts; // by slot, as a bit of the state
    uint32_t word_count;
    zc_word *first_columns; // by word from the first: the bits at which rows start
} zc_relation;

// Takes room from bit `*end` on. A short row lies within one word, and a long one starts a word.
static inline zc_relation zc_relation_new(zc_context *ctx, zc_arena *arena, uint32_t cell_count,
                                          uint32_t *end) {
    zc_relation relation = {
        cell_count - 1, ZC_ARENA_NEW(ctx, arena, uint32_t, cell_count), 0,
        ZC_ARENA_NEW(ctx, arena, zc_word, (size_t)cell_count * (cell_count / 64 + 1))};
    for (uint32_t slot = 1; slot < cell_count; slot++) {
        const uint32_t start = relation.row_starts[slot] = zc_claim_bits(end, relation.slot_count);
        relation.word_count = start / 64 - relation.row_starts[1] / 64 + 1;
        relation.first_columns[relation.word_count - 1] |= (zc_word)1 << start % 64;
    }
    return relation;
}

// If so, a row is a field, in which bit i stands for slot i + 1.
ZC_KERNEL bool zc_has_short_rows(const zc_relation *relation) {
    return relation->slot_count < 64;
}

ZC_KERNEL zc_field zc_relation_row(const zc_relation *relation, uint32_t slot) {
    return zc_field_at(relation->row_starts[slot], relation->slot_count);
}

ZC_KERNEL bool zc_related(const zc_relation *relation, const zc_word *state, uint32_t a,
                          uint32_t b) {
    if (!relation->slot_count)
        return false;
    const uint32_t bit = relation->row_starts[a] + b - 1;
    return state[bit / 64] >> bit % 64 & 1;
}

ZC_KERNEL void zc_set_related(const zc_relation *relation, zc_word *state, uint32_t a, uint32_t b,
                              bool related) {
    zc_write_field(state, zc_field_at(relation->row_starts[a] + b - 1, 1), related);
    zc_write_field(state, zc_field_at(relation->row_starts[b] + a - 1, 1), related);
}

// The first slot above `after` that is related to `a`, or 0.
ZC_KERNEL uint32_t zc_next_related(const zc_relation *relation, const zc_word *state, uint32_t a,
                                   uint32_t after) {
    while (after < relation->slot_count) {
        const uint32_t bit = relation->row_starts[a] + after;
        const zc_word rest = state[bit / 64] >> bit % 64;
        after += rest ? (uint32_t)__builtin_ctzll(rest) + 1 : 64 - bit % 64;
        if (rest)
            return after <= relation->slot_count ? after : 0;
    }
    return 0;
}

// Moves the column in all the rows of a word at once, and then the row.
ZC_KERNEL void zc_move_short_row(const zc_relation *relation, zc_word *state, uint32_t from,
                                 uint32_t to) {
    for (uint32_t i = 0; i < relation->word_count; i++) {
        zc_word *word = &state[relation->row_starts[1] / 64 + i];
        const zc_word moved = *word >> (from - 1) & relation->first_columns[i];
        *word = (*word ^ moved << (from - 1)) | moved << (to - 1);
    }
    const zc_field source = zc_relation_row(relation, from);
    const zc_field target = zc_relation_row(relation, to);
    const zc_word row = zc_read_field(state, source) | zc_read_field(state, target);
    zc_write_field(state, source, 0);
    zc_write_field(state, target, row & ~((zc_word)1 << (to - 1)));
}

// Hands all the relations of one slot to another.
ZC_KERNEL void zc_move_relations(const zc_relation *relation, zc_word *state, uint32_t from,
                                 uint32_t to) {
    if (relation->slot_count && zc_has_short_rows(relation)) {
        zc_move_short_row(relation, state, from, to);
        return;
    }
    for (uint32_t other = zc_next_related(relation, state, from, 0); other;
         other = zc_next_related(relation, state, from, other)) {
        zc_set_related(relation, state, from, other, false);
        zc_set_related(relation, state, to, other, other != to);
    }
}

#endif
