// What a partition remembers of its blocks beyond their vertices. A block's notes are kept under
// its lowest slot.
//
// - Which blocks must stay apart (Kawahara, Horiyama, Hotta and Minato 2017), and which must yet be
//   joined. So any number of tests on pairs of vertices share one partition.
// - For each test of components, the block's sums. A vertex is added at its first leaf only, since
//   both sides of a merge may hold it. The block is judged when it closes, or as soon as it is
//   lost.
#ifndef ZC_PARTITION_BLOCK_NOTES_H
#define ZC_PARTITION_BLOCK_NOTES_H

#include "runtime/machine/parts/partition/partition.h"
#include "runtime/machine/parts/partition/relation.h"

typedef struct zc_pair_notes {
    const zc_subgraph *pairs; // may be NULL
    zc_lists sites;           // by node: the pairs that take effect there
    zc_relation relation;
} zc_pair_notes;

typedef struct zc_bound_notes {
    const zc_component_bound *bound;
    const zc_component_test *test;
    int64_t most;   // more components that pass are fatal; or else
    int64_t enough; // with so many, no more can matter
    uint32_t cell_count;
    zc_field passing; // how many have
    zc_field *sums;   // by sum and slot, in two's complement
} zc_bound_notes;

typedef struct zc_block_notes {
    zc_pair_notes apart, together; // the latter is transitive
    uint32_t bound_count;
    zc_bound_notes *bounds;
    uint32_t most_sums, most_gates;
    zc_lists changing; // by node: slots that stay, in whose blocks the sums may have grown
} zc_block_notes;

// ---- block_notes.c

// Places the rule's pairs, and adds their pins.
zc_block_notes *zc_block_notes_new(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                                   const zc_partition_rule *rule, zc_vertex_pins *pins);

// Hands the notes to the partition, and adds their words to its own.
void zc_lay_out_notes(zc_context *ctx, zc_arena *arena, zc_block_notes *notes,
                      zc_partition *partition);

void zc_describe_notes(zc_context *ctx, const zc_partition *partition, uint32_t node,
                       const zc_word *cells, zc_facts *facts);

// ---- notes_kernel.c. Blocks are given by their lowest slots.

// Room for judging a test. Free `allocated`.
typedef struct zc_test_room {
    zc_interval *sums;
    uint8_t *truths;
    zc_interval *allocated, on_stack[32];
} zc_test_room;

// `notes` may be NULL.
void zc_take_test_room(zc_context *ctx, const zc_block_notes *notes, zc_test_room *room);

zc_fate zc_unite_notes(const zc_block_notes *notes, zc_word *cells, uint32_t a, uint32_t b);
void zc_move_notes(const zc_block_notes *notes, zc_word *cells, uint32_t from, uint32_t to);
void zc_weigh_vertex(const zc_block_notes *notes, zc_word *cells, uint32_t block, uint32_t vertex);
zc_fate zc_close_notes(const zc_block_notes *notes, zc_word *cells, uint32_t block,
                       const zc_test_room *room);

// Once the blocks are merged: adds the other side's notes, and the pairs that take effect.
void zc_add_notes(const zc_partition *partition, const zc_move *move, zc_batch batch);

// ---- notes_review.c

// Once the vertices have left: prunes what is lost, and drops what no longer matters.
void zc_review_notes(const zc_partition *partition, const zc_move *move, zc_batch batch,
                     const zc_test_room *room);

// By slot.
ZC_KERNEL const zc_field *zc_sum_fields(const zc_bound_notes *bound, uint32_t sum) {
    return bound->sums + (size_t)sum * bound->cell_count;
}

ZC_KERNEL int64_t zc_block_sum(const zc_bound_notes *bound, const zc_word *cells, uint32_t block,
                               uint32_t sum) {
    const zc_field field = zc_sum_fields(bound, sum)[block];
    const zc_word bits = zc_read_field(cells, field);
    const bool is_negative = bound->test->sums[sum].range.low < 0 && bits > field.mask / 2;
    return (int64_t)(is_negative ? bits | ~field.mask : bits);
}

#endif
