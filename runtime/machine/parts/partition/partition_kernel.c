// Merges partitions. The other side's blocks are added to the batch one vertex at a time; then the
// vertices that leave are taken out, and a block that loses its last one is a finished component.
#include "runtime/machine/parts/partition/partition.h"

typedef uint8_t eight_cells __attribute__((vector_size(8)));

ZC_KERNEL void rename_block(const zc_partition *partition, zc_word *cells, uint32_t old,
                            uint32_t new, bool wide) {
    for (uint32_t slot = 1; wide && slot < partition->cell_count; slot++)
        if (zc_cell(cells, slot, true) == old)
            zc_set_cell(cells, slot, new, true);
    for (uint32_t word = 0; !wide && word < zc_cell_words(partition->cell_count, false); word++) {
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
    return a & b & zc_separated_mark(wide) ? ZC_PRUNED_CONNECTED : ZC_ALIVE;
}

ZC_KERNEL zc_fate mark(const zc_partition *partition, zc_word *cells, uint32_t slot, uint32_t marks,
                       bool wide) {
    uint32_t cell = zc_cell(cells, slot, wide);
    if (cell && (cell | marks) != cell)
        rename_block(partition, cells, cell, cell | marks, wide);
    return cell & marks & zc_separated_mark(wide) ? ZC_PRUNED_CONNECTED : ZC_ALIVE;
}

static zc_word *finished_count(const zc_partition *partition, zc_word *cells) {
    return cells + partition->part.words - 1;
}

static zc_fate close_joined(zc_word *cells) {
    uint8_t *status = (uint8_t *)cells;
    zc_fate fate = *status == ZC_STATUS_OPEN ? ZC_ALIVE : ZC_PRUNED_DISCONNECTED;
    *status = ZC_STATUS_CLOSED;
    return fate;
}

static zc_fate decide_leaf(const zc_partition *partition, const zc_move *move, zc_word *cells) {
    const zc_tracks *tracks = &partition->tracks;
    const bool wide = partition->wide;
    uint32_t item = tracks->tree->vnodes[move->node].item;
    uint32_t count = zc_list_length(&tracks->meeting, move->node);
    const uint32_t *vertices = zc_list(&tracks->meeting, move->node);
    uint32_t guess = move->guess;
    uint32_t first_slot = 0;
    if (move->chosen && count == 1 && !partition->over_vertices)
        return ZC_PRUNED_CONNECTED; // an edge between two contracted vertices
    for (uint32_t i = 0; i < count; i++) {
        bool present = !partition->over_vertices || move->chosen;
        if (partition->over_vertices && vertices[i] != item) {
            present = guess & 1;
            guess >>= 1;
        }
        bool touched = partition->over_vertices || move->chosen;
        bool joined =
            partition->is_joined[vertices[i]] || (touched && partition->rule->joins_touched);
        uint32_t slot = zc_slot_of(tracks, vertices[i]);
        if (!present)
            continue;
        zc_set_cell(cells, slot, (slot + ZC_BLOCK_BASE) | joined * zc_joined_mark(wide), wide);
        if (first_slot && move->chosen)
            unite(partition, cells, first_slot, slot, wide);
        else
            first_slot = slot;
    }
    return ZC_ALIVE;
}

ZC_KERNEL void check_guesses(const zc_partition *partition, uint32_t node, zc_batch batch,
                             const zc_word *other, bool wide) {
    const zc_tracks *tracks = &partition->tracks;
    for (uint32_t m = 0; m < zc_list_length(&tracks->meeting, node); m++) {
        uint32_t slot = zc_slot_of(tracks, zc_list(&tracks->meeting, node)[m]);
        for (size_t i = 0; i < batch.count; i++) {
            bool chosen = zc_cell(batch.states + i * batch.stride, slot, wide);
            zc_prune_if(&batch.fates[i], chosen == !zc_cell(other, slot, wide), ZC_PRUNED_GUESS);
        }
    }
}

ZC_KERNEL void add_summary(const zc_partition *partition, zc_batch batch, const zc_word *other,
                           bool wide) {
    for (size_t i = 0; *(const uint8_t *)other == ZC_STATUS_CLOSED && i < batch.count; i++)
        zc_prune_if(&batch.fates[i], true, close_joined(batch.states + i * batch.stride));
    for (size_t i = 0; partition->rule->components && i < batch.count; i++)
        *finished_count(partition, batch.states + i * batch.stride) +=
            other[partition->part.words - 1];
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

ZC_KERNEL zc_fate leave(const zc_partition *partition, zc_word *cells, uint32_t vertex, bool wide) {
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
        return ZC_ALIVE;
    }
    if (partition->rule->components)
        ++*finished_count(partition, cells);
    return cell & zc_joined_mark(wide) ? close_joined(cells) : ZC_ALIVE;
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
    if (last.high >= partition->graph->vertex_count && total > last.low)
        *finished = (zc_word)ZC_MAX(last.low - (int64_t)partition->isolated, 0);
    return ZC_ALIVE;
}

ZC_KERNEL zc_fate finish(const zc_partition *partition, const zc_move *move, zc_word *cells,
                         bool wide) {
    const zc_tracks *tracks = &partition->tracks;
    const uint32_t node = move->node;
    for (uint32_t i = 0; partition->over_vertices && i < zc_list_length(&partition->links, node);
         i++) {
        zc_edge edge = partition->graph->edges[zc_list(&partition->links, node)[i]];
        unite(partition, cells, zc_slot_of(tracks, edge.u), zc_slot_of(tracks, edge.v), wide);
    }
    zc_fate fate = partition->impossible ? ZC_PRUNED_DISCONNECTED : ZC_ALIVE;
    for (uint32_t i = 0; !fate && i < zc_list_length(&tracks->leaving, node); i++)
        fate = leave(partition, cells, zc_list(&tracks->leaving, node)[i], wide);
    if (!fate && partition->rule->components)
        fate = check_components(partition, node == zc_vtree_root(tracks->tree), cells);
    if (!fate && (*(uint8_t *)cells == ZC_STATUS_CLOSED ||
                  (partition->part.may_hold_early && partition->sees_joined[node])))
        fate = check_joined(partition, node, cells);
    return fate;
}

ZC_KERNEL void advance(const zc_partition *partition, const zc_move *move, zc_batch batch,
                       bool wide) {
    if (!move->other) {
        zc_prune_if(batch.fates, true, decide_leaf(partition, move, batch.states));
    } else {
        const zc_word *other = move->other + partition->part.offset;
        if (partition->over_vertices)
            check_guesses(partition, move->node, batch, other, wide);
        add_summary(partition, batch, other, wide);
    }
    for (size_t i = 0; i < batch.count; i++)
        if (!batch.fates[i])
            batch.fates[i] = finish(partition, move, batch.states + i * batch.stride, wide);
}

void zc_advance_partition(zc_context *ctx, const zc_part *part, const zc_move *move,
                          zc_batch batch) {
    (void)ctx;
    const zc_partition *partition = (const zc_partition *)part;
    batch.states += part->offset;
    if (partition->wide)
        advance(partition, move, batch, true);
    else
        advance(partition, move, batch, false);
}
