// Looks ahead from the notes of a state. A state is pruned if a block is already too large, or if
// those that must stay apart need more components than are left. Blocks that cannot be joined for
// either reason are noted as apart, so that states with the same future are equal.
#include "runtime/machine/parts/partition/block_notes.h"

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
static zc_fate review_ceiling(const zc_partition *partition, const zc_bound_notes *bound,
                              uint32_t sum, uint32_t node, zc_word *cells) {
    const zc_block_notes *notes = partition->notes;
    const zc_lists *changed = &notes->changing;
    const zc_word ceiling = (zc_word)bound->test->sums[sum].ceiling;
    const zc_field *sums = zc_sum_fields(bound, sum);
    const bool keeps_apart = notes->apart.pairs && zc_has_short_rows(&notes->apart.relation);
    for (uint32_t i = 0; i < zc_list_length(changed, node); i++) {
        const uint32_t block = zc_leader_of(cells, zc_list(changed, node)[i], partition->wide);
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
static bool one_is_sure_to_pass(const zc_partition *partition, const zc_bound_notes *bound,
                                uint32_t node, const zc_word *cells, const zc_test_room *room) {
    const zc_lists *changed = &partition->notes->changing;
    const zc_component_test *test = bound->test;
    for (uint32_t i = 0; i < zc_list_length(changed, node); i++) {
        const uint32_t block = zc_leader_of(cells, zc_list(changed, node)[i], partition->wide);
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
static zc_fate review_growth(const zc_partition *partition, const zc_bound_notes *bound,
                             uint32_t node, zc_word *cells, const zc_test_room *room) {
    const zc_component_test *test = bound->test;
    for (uint32_t sum = 0; sum < test->sum_count; sum++) {
        if (test->sums[sum].ceiling == INT64_MAX)
            continue;
        const zc_fate fate = review_ceiling(partition, bound, sum, node, cells);
        if (fate)
            return fate;
    }
    const bool is_lost =
        test->sum_count > 1 && one_is_sure_to_pass(partition, bound, node, cells, room);
    return is_lost ? ZC_PRUNED_COMPONENTS : ZC_ALIVE;
}

static zc_fate review_bound(const zc_partition *partition, const zc_bound_notes *bound,
                            uint32_t node, zc_word *cells, const zc_test_room *room) {
    const int64_t passing = (int64_t)zc_read_field(cells, bound->passing);
    if (node == zc_vtree_root(partition->tracks.tree))
        return zc_allows(bound->bound->allowed, bound->bound->allowed_count, passing)
                   ? ZC_ALIVE
                   : ZC_PRUNED_COMPONENTS;
    if (passing == bound->most)
        return review_growth(partition, bound, node, cells, room);
    if (passing == bound->enough)
        for (uint32_t slot = 1; slot < partition->cell_count; slot++)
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

zc_fate zc_review_notes(const zc_partition *partition, uint32_t node, zc_word *cells,
                        const zc_test_room *room) {
    const zc_block_notes *notes = partition->notes;
    zc_fate fate = ZC_ALIVE;
    for (uint32_t i = 0; !fate && i < notes->bound_count; i++)
        fate = review_bound(partition, &notes->bounds[i], node, cells, room);
    if (!fate && partition->rule->components && notes->apart.pairs)
        fate = review_components_left(partition, cells);
    return fate;
}
