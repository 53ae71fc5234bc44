// Looks ahead from the notes of a state. A state is pruned if a block is already too large, or if
// those that must stay apart need more components than are left. Blocks that cannot be joined for
// either reason are noted as apart, so that states with the same future are equal.
#include "runtime/machine/parts/partition/block_notes.h"

enum { MOST_GROWN = 64 };

typedef struct review {
    const zc_partition *partition;
    const zc_test_room *room;
    bool is_at_root;
    uint32_t grown_count;
    uint32_t grown[MOST_GROWN]; // slots whose blocks may have grown; it is safe to miss one
} review;

// `others` are too much together with the block.
static zc_fate keep_from(const zc_block_notes *notes, zc_word *cells, uint32_t block,
                         zc_word others) {
    if (notes->together.pairs &&
        others & zc_read_field(cells, zc_relation_row(&notes->together.relation, block)))
        return ZC_PRUNED_COMPONENTS;
    others &= ~zc_read_field(cells, zc_relation_row(&notes->apart.relation, block));
    for (; others; others &= others - 1)
        zc_set_related(&notes->apart.relation, cells, block, (uint32_t)__builtin_ctzll(others) + 1,
                       true);
    return ZC_ALIVE;
}

// The sum is never negative, and 0 in a slot that leads no block.
static zc_fate review_ceiling(const review *r, const zc_bound_notes *bound, uint32_t sum,
                              zc_word *cells) {
    const zc_partition *partition = r->partition;
    const zc_block_notes *notes = partition->notes;
    const zc_word ceiling = (zc_word)bound->test->sums[sum].ceiling;
    const zc_field *sums = zc_sum_fields(bound, sum);
    const bool keeps_apart = notes->apart.pairs && zc_has_short_rows(&notes->apart.relation);
    for (uint32_t i = 0; i < r->grown_count; i++) {
        const uint32_t block = zc_leader_of(cells, r->grown[i], r->partition->wide);
        if (!block)
            continue;
        const zc_word own = zc_read_field(cells, sums[block]);
        if (own > ceiling)
            return ZC_PRUNED_COMPONENTS;
        if (!keeps_apart)
            continue;
        zc_word too_much = 0;
        for (uint32_t other = partition->cell_count; --other > 0;)
            too_much = 2 * too_much + (zc_read_field(cells, sums[other]) > ceiling - own);
        const zc_fate fate =
            keep_from(notes, cells, block, too_much & ~((zc_word)1 << (block - 1)));
        if (fate)
            return fate;
    }
    return ZC_ALIVE;
}

// Whether some block passes the test however it grows.
static bool one_is_sure_to_pass(const review *r, const zc_bound_notes *bound,
                                const zc_word *cells) {
    const zc_test_room *room = r->room;
    const zc_component_test *test = bound->test;
    for (uint32_t i = 0; i < r->grown_count; i++) {
        const uint32_t block = zc_leader_of(cells, r->grown[i], r->partition->wide);
        if (!block)
            continue;
        for (uint32_t sum = 0; sum < test->sum_count; sum++)
            room->sums[sum] =
                zc_sum_ahead(&test->sums[sum], zc_block_sum(bound, cells, block, sum));
        if (zc_test_truth(test, room->sums, room->truths) == ZC_HOLDS)
            return true;
    }
    return false;
}

// No more components may pass the test. With one sum, its ceiling tells all.
static zc_fate review_growth(const review *r, const zc_bound_notes *bound, zc_word *cells) {
    const zc_component_test *test = bound->test;
    for (uint32_t sum = 0; sum < test->sum_count; sum++) {
        if (test->sums[sum].ceiling == INT64_MAX)
            continue;
        const zc_fate fate = review_ceiling(r, bound, sum, cells);
        if (fate)
            return fate;
    }
    const bool is_lost = test->sum_count > 1 && one_is_sure_to_pass(r, bound, cells);
    return is_lost ? ZC_PRUNED_COMPONENTS : ZC_ALIVE;
}

static zc_fate review_bound(const review *r, const zc_bound_notes *bound, zc_word *cells) {
    const int64_t passing = (int64_t)zc_read_field(cells, bound->passing);
    if (r->is_at_root)
        return zc_allows(bound->bound->allowed, bound->bound->allowed_count, passing)
                   ? ZC_ALIVE
                   : ZC_PRUNED_COMPONENTS;
    if (passing == bound->most)
        return review_growth(r, bound, cells);
    if (passing == bound->enough)
        for (uint32_t slot = 1; slot < bound->cell_count; slot++)
            for (uint32_t sum = 0; sum < bound->test->sum_count; sum++)
                zc_write_field(cells, zc_sum_fields(bound, sum)[slot], 0);
    return ZC_ALIVE;
}

static zc_word neighbours_of(const zc_relation *apart, const zc_word *cells, zc_word blocks) {
    zc_word neighbours = 0;
    for (; blocks; blocks &= blocks - 1)
        neighbours |=
            zc_read_field(cells, zc_relation_row(apart, (uint32_t)__builtin_ctzll(blocks) + 1));
    return neighbours;
}

static void set_rows(const zc_relation *apart, zc_word *cells, zc_word blocks, zc_word row) {
    for (; blocks; blocks &= blocks - 1)
        zc_write_field(cells, zc_relation_row(apart, (uint32_t)__builtin_ctzll(blocks) + 1), row);
}

// With two components left, the blocks that are kept apart fall into two sides.
static zc_fate split_in_two(const zc_relation *apart, zc_word *cells, zc_word blocks) {
    while (blocks) {
        zc_word sides[2] = {blocks & -blocks, 0};
        zc_word newest = sides[0];
        for (size_t side = 1; newest; side ^= 1) {
            newest = neighbours_of(apart, cells, newest) & ~sides[side];
            sides[side] |= newest;
        }
        if (sides[0] & sides[1])
            return ZC_PRUNED_COMPONENTS;
        set_rows(apart, cells, sides[0], sides[1]);
        set_rows(apart, cells, sides[1], sides[0]);
        blocks &= ~(sides[0] | sides[1]);
    }
    return ZC_ALIVE;
}

static zc_fate review_components_left(const zc_partition *partition, zc_word *cells) {
    const zc_partition_rule *rule = partition->rule;
    const zc_relation *apart = &partition->notes->apart.relation;
    const int64_t most = rule->components[rule->components_count - 1].high;
    const int64_t left = most - (int64_t)(cells[partition->count_word] + partition->isolated);
    if (left > 2 || most >= partition->subgraph->graph->vertex_count || !zc_has_short_rows(apart))
        return ZC_ALIVE;
    const zc_word kept_apart = neighbours_of(apart, cells, ((zc_word)1 << apart->slot_count) - 1);
    if (kept_apart && left < 2)
        return ZC_PRUNED_COMPONENTS;
    return split_in_two(apart, cells, kept_apart);
}

// Whether the other side has the slot's vertex in a block with another, or with some weight.
static bool brings_growth(const zc_partition *partition, const zc_word *other, uint32_t block) {
    uint32_t members = 0;
    for (uint32_t slot = 1; slot < partition->cell_count; slot++)
        members += zc_leader_of(other, slot, partition->wide) == block;
    bool has_weight = false;
    for (uint32_t i = 0; i < partition->notes->bound_count; i++) {
        const zc_bound_notes *bound = &partition->notes->bounds[i];
        for (uint32_t sum = 0; sum < bound->test->sum_count; sum++)
            has_weight |= zc_block_sum(bound, other, block, sum) != 0;
    }
    return members > 1 || has_weight;
}

// One slot stands for each block of the other side that brings growth. An edge that takes effect
// only now may make any block grow.
static void find_grown(review *r, const zc_move *move) {
    const zc_partition *partition = r->partition;
    const zc_lists *changing = &partition->notes->changing;
    const bool other_tells_all = move->other && !zc_list_length(&partition->edges, move->node);
    const zc_word *other = other_tells_all ? move->other + partition->part.offset : NULL;
    for (uint32_t i = 0; i < zc_list_length(changing, move->node) && r->grown_count < MOST_GROWN;
         i++) {
        const uint32_t slot = zc_list(changing, move->node)[i];
        const uint32_t block = other ? zc_leader_of(other, slot, partition->wide) : 0;
        bool is_needed = !other || (block && brings_growth(partition, other, block));
        for (uint32_t k = 0; other && k < r->grown_count; k++)
            is_needed &= zc_leader_of(other, r->grown[k], partition->wide) != block;
        if (is_needed)
            r->grown[r->grown_count++] = slot;
    }
}

void zc_review_notes(const zc_partition *partition, const zc_move *move, zc_batch batch,
                     const zc_test_room *room) {
    const zc_block_notes *notes = partition->notes;
    review r = {partition, room, .is_at_root = move->node == zc_vtree_root(partition->tracks.tree)};
    if (notes->bound_count)
        find_grown(&r, move);
    zc_word *cells = batch.states;
    for (size_t i = 0; i < batch.count; i++, cells += batch.stride) {
        zc_fate fate = batch.fates[i];
        for (uint32_t k = 0; !fate && k < notes->bound_count; k++)
            fate = review_bound(&r, &notes->bounds[k], cells);
        if (!fate && partition->rule->components && notes->apart.pairs)
            fate = review_components_left(partition, cells);
        batch.fates[i] = fate;
    }
}
