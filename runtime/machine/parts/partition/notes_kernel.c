// Keeps the notes of blocks in step as the blocks merge, shrink and close.
#include "runtime/machine/parts/partition/block_notes.h"

void zc_take_test_room(zc_context *ctx, const zc_block_notes *notes, zc_test_room *room) {
    const size_t sums = notes ? notes->most_sums : 0;
    const size_t size = sums + (notes ? notes->most_gates : 0) / sizeof(zc_interval) + 1;
    room->allocated = size > ZC_LENGTH(room->on_stack) ? ZC_NEW(ctx, zc_interval, size) : NULL;
    room->sums = room->allocated ? room->allocated : room->on_stack;
    room->truths = (uint8_t *)(room->sums + sums);
}

ZC_KERNEL void set_sum(const zc_bound_notes *bound, zc_word *cells, uint32_t block, uint32_t sum,
                       int64_t value) {
    const zc_field field = zc_sum_fields(bound, sum)[block];
    value = zc_reduce_sum(&bound->test->sums[sum], value);
    zc_write_field(cells, field, (zc_word)value & field.mask);
}

ZC_KERNEL void add_to_sum(const zc_bound_notes *bound, zc_word *cells, uint32_t block, uint32_t sum,
                          int64_t more) {
    set_sum(bound, cells, block, sum, zc_block_sum(bound, cells, block, sum) + more);
}

static zc_fate keep_apart(const zc_block_notes *notes, zc_word *cells, uint32_t a, uint32_t b) {
    if (a == b || zc_related(&notes->together.relation, cells, a, b))
        return ZC_PRUNED_CONNECTED;
    zc_set_related(&notes->apart.relation, cells, a, b, true);
    return ZC_ALIVE;
}

// Relates a block to `b`, and to all that must be joined to `b`. False if one must stay apart.
static bool join_class(const zc_block_notes *notes, zc_word *cells, uint32_t block, uint32_t b) {
    const zc_relation *together = &notes->together.relation;
    bool possible = !zc_related(&notes->apart.relation, cells, block, b);
    for (uint32_t other = zc_next_related(together, cells, b, 0); other;
         other = zc_next_related(together, cells, b, other)) {
        possible &= !zc_related(&notes->apart.relation, cells, block, other);
        zc_set_related(together, cells, block, other, block != other);
    }
    zc_set_related(together, cells, block, b, true);
    return possible;
}

static zc_fate keep_together(const zc_block_notes *notes, zc_word *cells, uint32_t a, uint32_t b) {
    const zc_relation *together = &notes->together.relation;
    if (a == b || zc_related(together, cells, a, b))
        return ZC_ALIVE;
    bool possible = true;
    for (uint32_t other = zc_next_related(together, cells, a, 0); other;
         other = zc_next_related(together, cells, a, other))
        possible &= join_class(notes, cells, other, b);
    possible &= join_class(notes, cells, a, b);
    return possible ? ZC_ALIVE : ZC_PRUNED_CONNECTED;
}

void zc_move_notes(const zc_block_notes *notes, zc_word *cells, uint32_t from, uint32_t to) {
    zc_move_relations(&notes->apart.relation, cells, from, to);
    zc_move_relations(&notes->together.relation, cells, from, to);
    for (const zc_bound_notes *bound = notes->bounds; bound < notes->bounds + notes->bound_count;
         bound++) {
        for (uint32_t sum = 0; sum < bound->test->sum_count; sum++) {
            add_to_sum(bound, cells, to, sum, zc_block_sum(bound, cells, from, sum));
            zc_write_field(cells, zc_sum_fields(bound, sum)[from], 0);
        }
    }
}

zc_fate zc_unite_notes(const zc_block_notes *notes, zc_word *cells, uint32_t a, uint32_t b) {
    zc_fate fate = zc_related(&notes->apart.relation, cells, a, b) ? ZC_PRUNED_CONNECTED : ZC_ALIVE;
    if (!fate && notes->together.pairs)
        fate = keep_together(notes, cells, a, b);
    zc_move_notes(notes, cells, ZC_MAX(a, b), ZC_MIN(a, b));
    return fate;
}

void zc_weigh_vertex(const zc_block_notes *notes, zc_word *cells, uint32_t block, uint32_t vertex) {
    for (const zc_bound_notes *bound = notes->bounds; bound < notes->bounds + notes->bound_count;
         bound++)
        for (uint32_t sum = 0; sum < bound->test->sum_count; sum++)
            add_to_sum(bound, cells, block, sum, bound->test->sums[sum].weights[vertex]);
}

static zc_fate count_passing(const zc_bound_notes *bound, zc_word *cells, int64_t more) {
    const int64_t passing = (int64_t)zc_read_field(cells, bound->passing) + more;
    if (passing > bound->most)
        return ZC_PRUNED_COMPONENTS;
    zc_write_field(cells, bound->passing, (zc_word)ZC_MIN(passing, bound->enough));
    return ZC_ALIVE;
}

zc_fate zc_close_notes(const zc_block_notes *notes, zc_word *cells, uint32_t block,
                       const zc_test_room *room) {
    if (zc_next_related(&notes->together.relation, cells, block, 0))
        return ZC_PRUNED_DISCONNECTED;
    const zc_relation *apart = &notes->apart.relation;
    for (uint32_t other = zc_next_related(apart, cells, block, 0); other;
         other = zc_next_related(apart, cells, block, other))
        zc_set_related(apart, cells, block, other, false);

    for (const zc_bound_notes *bound = notes->bounds; bound < notes->bounds + notes->bound_count;
         bound++) {
        for (uint32_t sum = 0; sum < bound->test->sum_count; sum++) {
            const int64_t value = zc_block_sum(bound, cells, block, sum);
            room->sums[sum] = (zc_interval){value, value};
            zc_write_field(cells, zc_sum_fields(bound, sum)[block], 0);
        }
        const bool passes = zc_test_truth(bound->test, room->sums, room->truths) == ZC_HOLDS;
        const zc_fate fate = count_passing(bound, cells, passes);
        if (fate)
            return fate;
    }
    return ZC_ALIVE;
}

typedef zc_fate pair_demand(const zc_block_notes *notes, zc_word *cells, uint32_t a, uint32_t b);

// Makes the demand on the blocks of two slots in each state, where both are present and so is
// what `reading` asks for.
ZC_KERNEL void demand(const zc_partition *partition, zc_batch batch, pair_demand *make, uint32_t u,
                      uint32_t v, const zc_reading *reading) {
    zc_word *cells = batch.states;
    for (size_t i = 0; i < batch.count; i++, cells += batch.stride) {
        const uint32_t a = zc_leader_of(cells, u, partition->wide);
        const uint32_t b = zc_leader_of(cells, v, partition->wide);
        if (!batch.fates[i] && a && b && zc_is_present(reading, cells - partition->part.offset))
            batch.fates[i] = make(partition->notes, cells, a, b);
    }
}

ZC_KERNEL void add_pairs(const zc_partition *partition, const zc_move *move, zc_batch batch,
                         const zc_pair_notes *own, pair_demand *make) {
    if (!own->pairs)
        return;
    const zc_word *other = move->other ? move->other + partition->part.offset : NULL;
    for (uint32_t u = 1; other && u < partition->cell_count; u++)
        for (uint32_t v = zc_next_related(&own->relation, other, u, u); v;
             v = zc_next_related(&own->relation, other, u, v))
            demand(partition, batch, make, u, v, &(zc_reading){0});
    for (uint32_t k = 0; k < zc_list_length(&own->sites, move->node); k++) {
        const uint32_t pair = zc_list(&own->sites, move->node)[k];
        const zc_edge ends = own->pairs->graph->edges[pair];
        const zc_reading reading = zc_read_edge(partition->presence, own->pairs, pair, move, false);
        demand(partition, batch, make, zc_slot_of(&partition->tracks, ends.u),
               zc_slot_of(&partition->tracks, ends.v), &reading);
    }
}

static void add_sums(const zc_partition *partition, const zc_bound_notes *bound,
                     const zc_word *other, zc_batch batch) {
    const int64_t passing = (int64_t)zc_read_field(other, bound->passing);
    for (size_t i = 0; passing && i < batch.count; i++)
        zc_prune_if(&batch.fates[i], true,
                    count_passing(bound, batch.states + i * batch.stride, passing));
    for (uint32_t slot = 1; slot < partition->cell_count; slot++) {
        for (uint32_t sum = 0; sum < bound->test->sum_count; sum++) {
            const int64_t more = zc_block_sum(bound, other, slot, sum);
            zc_word *cells = batch.states;
            for (size_t i = 0; more && i < batch.count; i++, cells += batch.stride)
                if (!batch.fates[i])
                    add_to_sum(bound, cells, zc_leader_of(cells, slot, partition->wide), sum, more);
        }
    }
}

void zc_add_notes(const zc_partition *partition, const zc_move *move, zc_batch batch) {
    const zc_block_notes *notes = partition->notes;
    add_pairs(partition, move, batch, &notes->together, keep_together);
    add_pairs(partition, move, batch, &notes->apart, keep_apart);
    for (uint32_t i = 0; move->other && i < notes->bound_count; i++)
        add_sums(partition, &notes->bounds[i], move->other + partition->part.offset, batch);
}
