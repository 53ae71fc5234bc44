// Merges partitions. The other side's blocks are added to the batch one vertex at a time; then the
// vertices that leave are taken out, and a block that loses its last one is a finished component.
#include "runtime/machine/parts/partition/block_notes.h"

typedef uint8_t eight_cells __attribute__((vector_size(8)));

ZC_KERNEL void rename_block(const zc_partition *partition, zc_word *cells, uint32_t old,
                            uint32_t new, bool wide) {
    if (wide) {
        for (uint32_t slot = 1; slot < partition->cell_count; slot++)
            if (zc_cell(cells, slot, true) == old)
                zc_set_cell(cells, slot, new, true);
        return;
    }
    for (uint32_t word = 0; word < partition->count_word; word++) {
        zc_word matches = (zc_word)((eight_cells)cells[word] == (uint8_t)old);
        cells[word] ^= matches & (0x0101010101010101U * (old ^ new));
    }
}

// The lowest slot whose cell is `block`, or 0.
ZC_KERNEL uint32_t find_block(const zc_partition *partition, const zc_word *cells, uint32_t block,
                              bool wide) {
    for (uint32_t slot = zc_block_slot(block, wide); slot < partition->cell_count; slot++)
        if (zc_cell(cells, slot, wide) == block)
            return slot;
    return 0;
}

ZC_KERNEL uint32_t marks_of(uint32_t cell, bool wide) {
    return cell & (zc_joined_mark(wide) | zc_separated_mark(wide));
}

ZC_KERNEL zc_fate unite(const zc_partition *partition, zc_word *cells, uint32_t u, uint32_t v,
                        bool wide) {
    uint32_t a = zc_cell(cells, u, wide);
    uint32_t b = zc_cell(cells, v, wide);
    if (!a || !b)
        return ZC_ALIVE;
    if (a == b)
        return partition->rule->acyclic ? ZC_PRUNED_CYCLE : ZC_ALIVE;
    uint32_t united = ZC_MIN(a ^ marks_of(a, wide), b ^ marks_of(b, wide)) | marks_of(a | b, wide);
    rename_block(partition, cells, a, united, wide);
    rename_block(partition, cells, b, united, wide);
    if (a & b & zc_separated_mark(wide))
        return ZC_PRUNED_CONNECTED;
    if (!partition->notes)
        return ZC_ALIVE;
    return zc_unite_notes(partition->notes, cells, zc_block_slot(a, wide), zc_block_slot(b, wide));
}

ZC_KERNEL zc_fate mark(const zc_partition *partition, zc_word *cells, uint32_t slot, uint32_t marks,
                       bool wide) {
    uint32_t cell = zc_cell(cells, slot, wide);
    if (cell && (cell | marks) != cell)
        rename_block(partition, cells, cell, cell | marks, wide);
    return cell & marks & zc_separated_mark(wide) ? ZC_PRUNED_CONNECTED : ZC_ALIVE;
}

static zc_word *finished_count(const zc_partition *partition, zc_word *cells) {
    return cells + partition->count_word;
}

static zc_fate close_joined(zc_word *cells) {
    uint8_t *status = (uint8_t *)cells;
    zc_fate fate = *status == ZC_STATUS_OPEN ? ZC_ALIVE : ZC_PRUNED_DISCONNECTED;
    *status = ZC_STATUS_CLOSED;
    return fate;
}

// Gives each present vertex of a leaf a block of its own.
static zc_fate enter_vertices(const zc_partition *partition, const zc_move *move, zc_word *cells) {
    const zc_tracks *tracks = &partition->tracks;
    const bool joins_all = partition->rule->joins_touched && partition->subgraph->vertices;
    for (uint32_t i = 0; i < zc_list_length(&tracks->meeting, move->node); i++) {
        const uint32_t vertex = zc_list(&tracks->meeting, move->node)[i];
        const uint32_t slot = zc_slot_of(tracks, vertex);
        const bool joined = partition->is_joined[vertex] || joins_all;
        const uint32_t cell = (slot + ZC_BLOCK_BASE) | joined * zc_joined_mark(partition->wide);
        const zc_reading reading =
            zc_read_vertex(partition->presence, partition->subgraph, vertex, move);
        const bool present = zc_is_present(&reading, cells - partition->part.offset);
        if (!present && partition->is_joined[vertex])
            return ZC_PRUNED_ABSENT;
        if (!present)
            continue;
        zc_set_cell(cells, slot, cell, partition->wide);
        if (partition->notes && zc_list(&tracks->spans, vertex)[0] == move->node)
            zc_weigh_vertex(partition->notes, cells, slot, vertex);
    }
    return ZC_ALIVE;
}

ZC_KERNEL zc_fate take_edge(const zc_partition *partition, zc_word *cells, uint32_t u, uint32_t v,
                            bool wide) {
    if (u == v) // two contracted vertices
        return ZC_PRUNED_CONNECTED;
    const zc_fate fate = unite(partition, cells, u, v, wide);
    if (partition->rule->joins_touched && !partition->subgraph->vertices)
        mark(partition, cells, u, zc_joined_mark(wide), wide);
    return fate;
}

ZC_KERNEL void add_edges(const zc_partition *partition, const zc_move *move, zc_batch batch,
                         bool wide) {
    for (uint32_t k = 0; k < zc_list_length(&partition->edges, move->node); k++) {
        const uint32_t edge = zc_list(&partition->edges, move->node)[k];
        const zc_edge ends = partition->subgraph->graph->edges[edge];
        const uint32_t u = zc_slot_of(&partition->tracks, partition->stand_in[ends.u]);
        const uint32_t v = zc_slot_of(&partition->tracks, partition->stand_in[ends.v]);
        const zc_reading reading =
            zc_read_edge(partition->presence, partition->subgraph, edge, move, false);
        zc_word *cells = batch.states;
        for (size_t i = 0; i < batch.count; i++, cells += batch.stride)
            if (!batch.fates[i] && zc_is_present(&reading, cells - partition->part.offset))
                batch.fates[i] = take_edge(partition, cells, u, v, wide);
    }
}

ZC_KERNEL void add_summary(const zc_partition *partition, zc_batch batch, const zc_word *other,
                           bool wide) {
    for (size_t i = 0; *(const uint8_t *)other == ZC_STATUS_CLOSED && i < batch.count; i++)
        zc_prune_if(&batch.fates[i], true, close_joined(batch.states + i * batch.stride));
    for (size_t i = 0; partition->rule->components && i < batch.count; i++)
        *finished_count(partition, batch.states + i * batch.stride) += other[partition->count_word];
    for (uint32_t slot = 1; slot < partition->cell_count; slot++) {
        uint32_t cell = zc_cell(other, slot, wide);
        uint32_t lowest = zc_block_slot(cell, wide);
        zc_word *cells = batch.states;
        for (size_t i = 0; cell && i < batch.count; i++, cells += batch.stride) {
            if (!zc_cell(cells, slot, wide))
                zc_set_cell(cells, slot, slot + ZC_BLOCK_BASE, wide);
            zc_fate fate = lowest == slot ? mark(partition, cells, slot, marks_of(cell, wide), wide)
                                          : unite(partition, cells, lowest, slot, wide);
            zc_prune_if(&batch.fates[i], true, fate);
        }
    }
}

ZC_KERNEL zc_fate leave(const zc_partition *partition, zc_word *cells, uint32_t vertex,
                        const zc_test_room *room, bool wide) {
    uint32_t slot = zc_slot_of(&partition->tracks, vertex);
    zc_fate fate = ZC_ALIVE;
    if (partition->is_separated[vertex])
        fate = mark(partition, cells, slot, zc_separated_mark(wide), wide);
    uint32_t cell = zc_cell(cells, slot, wide);
    zc_set_cell(cells, slot, 0, wide);
    if (fate || !cell || zc_block_slot(cell, wide) != slot)
        return fate;
    uint32_t heir = find_block(partition, cells, cell, wide);
    if (heir) {
        rename_block(partition, cells, cell, (heir + ZC_BLOCK_BASE) | marks_of(cell, wide), wide);
        if (partition->notes)
            zc_move_notes(partition->notes, cells, slot, heir);
        return ZC_ALIVE;
    }
    if (partition->rule->components)
        ++*finished_count(partition, cells);
    if (partition->notes)
        fate = zc_close_notes(partition->notes, cells, slot, room);
    return !fate && cell & zc_joined_mark(wide) ? close_joined(cells) : fate;
}

// How many blocks with the joined mark there are.
static uint32_t count_joined_blocks(const zc_partition *partition, const zc_word *cells) {
    const bool wide = partition->wide;
    uint32_t blocks = 0;
    for (uint32_t slot = 1; slot < partition->cell_count; slot++) {
        uint32_t cell = zc_cell(cells, slot, wide);
        blocks += (cell & zc_joined_mark(wide)) && zc_block_slot(cell, wide) == slot;
    }
    return blocks;
}

static zc_fate check_joined(const zc_partition *partition, uint32_t node, zc_word *cells) {
    bool closed = *(uint8_t *)cells == ZC_STATUS_CLOSED;
    uint32_t blocks = closed + count_joined_blocks(partition, cells);
    if (closed && (blocks > 1 || !partition->sees_joined[node]))
        return ZC_PRUNED_DISCONNECTED;
    if (partition->part.may_hold_early && blocks == 1 && partition->sees_joined[node])
        zc_settle(&partition->part, cells - partition->part.offset, ZC_STATUS_HOLDS);
    return ZC_ALIVE;
}

static zc_fate check_components(const zc_partition *partition, bool at_root, zc_word *cells) {
    const zc_partition_rule *rule = partition->rule;
    zc_interval last = rule->components[rule->components_count - 1];
    zc_word *finished = finished_count(partition, cells);
    int64_t total = (int64_t)(*finished + partition->isolated);
    if (total > last.high ||
        (at_root && !zc_allows(rule->components, rule->components_count, total)))
        return ZC_PRUNED_COMPONENTS;
    // Where more components can do no harm, they need no counting.
    if (last.high >= partition->subgraph->graph->vertex_count && total > last.low)
        *finished = (zc_word)ZC_MAX(last.low - (int64_t)partition->isolated, 0);
    return ZC_ALIVE;
}

ZC_KERNEL zc_fate finish(const zc_partition *partition, uint32_t node, zc_word *cells,
                         const zc_test_room *room, bool wide) {
    const zc_tracks *tracks = &partition->tracks;
    zc_fate fate = partition->impossible ? ZC_PRUNED_DISCONNECTED : ZC_ALIVE;
    for (uint32_t i = 0; !fate && i < zc_list_length(&tracks->leaving, node); i++)
        fate = leave(partition, cells, zc_list(&tracks->leaving, node)[i], room, wide);
    if (!fate && partition->rule->components)
        fate = check_components(partition, node == zc_vtree_root(tracks->tree), cells);
    if (!fate && (*(uint8_t *)cells == ZC_STATUS_CLOSED ||
                  (partition->part.may_hold_early && partition->sees_joined[node])))
        fate = check_joined(partition, node, cells);
    return fate;
}

ZC_KERNEL void advance(const zc_partition *partition, const zc_move *move, zc_batch batch,
                       const zc_test_room *room, bool wide) {
    if (move->other)
        add_summary(partition, batch, move->other + partition->part.offset, wide);
    else
        zc_prune_if(batch.fates, true, enter_vertices(partition, move, batch.states));
    add_edges(partition, move, batch, wide);
    if (partition->notes)
        zc_add_notes(partition, move, batch);
    for (size_t i = 0; i < batch.count; i++)
        if (!batch.fates[i])
            batch.fates[i] =
                finish(partition, move->node, batch.states + i * batch.stride, room, wide);
    if (partition->notes)
        zc_review_notes(partition, move, batch, room);
}

void zc_advance_partition(zc_context *ctx, const zc_part *part, const zc_move *move,
                          zc_batch batch) {
    const zc_partition *partition = (const zc_partition *)part;
    zc_test_room room;
    zc_take_test_room(ctx, partition->notes, &room);
    batch.states += part->offset;
    if (partition->wide)
        advance(partition, move, batch, &room, true);
    else
        advance(partition, move, batch, &room, false);
    zc_free(ctx, room.allocated);
}
