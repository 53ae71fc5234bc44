// Merges mate arrays. The other side's fragments are added to the batch as if each were one edge,
// then the vertices that leave are checked. Each operation is one tight loop over the batch.
#include "runtime/machine/parts/mates/mates.h"

static zc_fate close_state(zc_word *cells) {
    uint8_t *status = (uint8_t *)cells;
    zc_fate fate = *status == ZC_STATUS_OPEN ? ZC_ALIVE : ZC_PRUNED_LEFTOVER;
    *status = ZC_STATUS_CLOSED;
    return fate;
}

static zc_fate join_terminals(const zc_mates *mates, zc_word *cells, uint32_t a, uint32_t b) {
    const uint32_t greatest_gap = mates->rule->shape == ZC_SHAPE_WAYPOINTS ? 1 : 0;
    if (ZC_MAX(a, b) - ZC_MIN(a, b) > greatest_gap)
        return ZC_PRUNED_WRONG_PAIR;
    return mates->single ? close_state(cells) : ZC_ALIVE;
}

static zc_fate close_cycle(const zc_mates *mates, zc_word *cells) {
    return mates->rule->shape == ZC_SHAPE_CYCLE ? close_state(cells) : ZC_PRUNED_CYCLE;
}

// Adds an edge at `slot`, and returns the far end of the fragment that the edge extends.
ZC_KERNEL uint32_t extend(zc_word *cells, uint32_t slot, bool wide) {
    uint32_t cell = zc_cell(cells, slot, wide);
    zc_set_cell(cells, slot, zc_passed(wide), wide);
    return cell ? cell : slot;
}

// A colour has no cell, so that write goes to `spare` rather than round a branch.
ZC_KERNEL void set_mate(zc_word *cells, uint32_t cell_count, uint32_t end, uint32_t mate,
                        zc_word *spare, bool wide) {
    zc_word *target = end < cell_count ? cells : spare;
    zc_set_cell(target, end & -(uint32_t)(end < cell_count), mate, wide);
}

// Adds a fragment from slot `u` to `v`, which is a slot or a colour.
ZC_KERNEL void add_fragment(const zc_mates *mates, zc_batch batch, uint32_t u, uint32_t v,
                            bool to_colour, bool wide) {
    const uint32_t cell_count = mates->cell_count;
    zc_word spare = 0;
    zc_word *cells = batch.states;
    for (size_t i = 0; i < batch.count; i++, cells += batch.stride) {
        uint32_t u_end = extend(cells, u, wide);
        uint32_t v_end = to_colour ? v : extend(cells, v, wide);
        bool crowded = ZC_MAX(u_end, v_end) == zc_passed(wide);
        bool cycle = !to_colour && u_end == v;
        zc_prune_if(&batch.fates[i], crowded, ZC_PRUNED_DEGREE);
        if (__builtin_expect((!crowded) & (cycle | (ZC_MIN(u_end, v_end) >= cell_count)), 0)) {
            zc_fate fate =
                cycle ? close_cycle(mates, cells) : join_terminals(mates, cells, u_end, v_end);
            zc_prune_if(&batch.fates[i], true, fate);
            continue;
        }
        set_mate(cells, cell_count, u_end, v_end, &spare, wide);
        set_mate(cells, cell_count, v_end, u_end, &spare, wide);
    }
}

ZC_KERNEL void pass_through(zc_batch batch, uint32_t slot, bool wide) {
    zc_word *cells = batch.states;
    for (size_t i = 0; i < batch.count; i++, cells += batch.stride) {
        zc_prune_if(&batch.fates[i], zc_cell(cells, slot, wide) != 0, ZC_PRUNED_DEGREE);
        zc_set_cell(cells, slot, zc_passed(wide), wide);
    }
}

ZC_KERNEL void add_summary(const zc_mates *mates, zc_batch batch, const zc_word *other, bool wide) {
    for (size_t i = 0; *(const uint8_t *)other == ZC_STATUS_CLOSED && i < batch.count; i++)
        zc_prune_if(&batch.fates[i], true, close_state(batch.states + i * batch.stride));
    for (uint32_t slot = 1; slot < mates->cell_count; slot++) {
        uint32_t cell = zc_cell(other, slot, wide);
        if (cell < slot)
            continue;
        if (cell == zc_passed(wide))
            pass_through(batch, slot, wide);
        else if (cell >= mates->cell_count)
            add_fragment(mates, batch, slot, cell, true, wide);
        else
            add_fragment(mates, batch, slot, cell, false, wide);
    }
}

// As `extend`, for a vertex that may be a terminal.
static uint32_t extend_at(const zc_mates *mates, zc_word *cells, uint32_t vertex) {
    const uint32_t slot = zc_slot_of(&mates->tracks, vertex);
    const uint32_t far_end = extend(cells, slot, mates->wide);
    if (far_end != slot || mates->colour_of[vertex] == ZC_NONE)
        return far_end;
    const uint32_t colour = mates->cell_count + mates->colour_of[vertex];
    if (mates->rule->degrees[vertex] & ZC_DEGREE_2)
        zc_set_cell(cells, slot, colour, mates->wide);
    return colour;
}

static zc_fate take_edge(const zc_mates *mates, zc_word *cells, zc_edge edge) {
    const uint32_t ends[] = {extend_at(mates, cells, edge.u), extend_at(mates, cells, edge.v)};
    if (ZC_MAX(ends[0], ends[1]) == zc_passed(mates->wide))
        return ZC_PRUNED_DEGREE;
    if (ends[0] == zc_slot_of(&mates->tracks, edge.v))
        return close_cycle(mates, cells);
    if (ZC_MIN(ends[0], ends[1]) >= mates->cell_count)
        return join_terminals(mates, cells, ends[0], ends[1]);
    for (int i = 0; i < 2; i++)
        if (ends[i] < mates->cell_count)
            zc_set_cell(cells, ends[i], ends[1 - i], mates->wide);
    return ZC_ALIVE;
}

// Only the vertex's own leaf does this, since a vertex is passed on one side at most.
static zc_fate pass_absent(const zc_mates *mates, const zc_move *move, zc_word *cells) {
    const zc_tracks *tracks = &mates->tracks;
    for (uint32_t i = 0; i < zc_list_length(&tracks->meeting, move->node); i++) {
        const uint32_t vertex = zc_list(&tracks->meeting, move->node)[i];
        if (!zc_read_vertex(mates->presence, mates->subgraph, vertex, move).never)
            continue;
        if (mates->colour_of[vertex] != ZC_NONE)
            return ZC_PRUNED_ABSENT;
        zc_set_cell(cells, zc_slot_of(tracks, vertex), zc_passed(mates->wide), mates->wide);
    }
    return ZC_ALIVE;
}

void zc_add_mate_edges(const zc_mates *mates, const zc_move *move, zc_batch batch) {
    if (!move->other && mates->subgraph->vertices)
        zc_prune_if(batch.fates, true, pass_absent(mates, move, batch.states));
    for (uint32_t k = 0; k < zc_list_length(&mates->edges, move->node); k++) {
        const uint32_t edge = zc_list(&mates->edges, move->node)[k];
        const zc_reading reading = zc_read_edge(mates->presence, mates->subgraph, edge, move, true);
        zc_word *cells = batch.states;
        for (size_t i = 0; i < batch.count; i++, cells += batch.stride)
            if (!batch.fates[i] && zc_is_present(&reading, cells - mates->part.offset))
                batch.fates[i] = take_edge(mates, cells, mates->subgraph->graph->edges[edge]);
    }
}

ZC_KERNEL void leave(zc_batch batch, uint32_t slot, zc_degrees allowed, bool wide) {
    zc_word *cells = batch.states;
    for (size_t i = 0; i < batch.count; i++, cells += batch.stride) {
        uint32_t cell = zc_cell(cells, slot, wide);
        uint32_t degree = (cell != 0) + (cell == zc_passed(wide));
        zc_prune_if(&batch.fates[i], !(allowed >> degree & 1), ZC_PRUNED_DEAD_END);
        zc_set_cell(cells, slot, 0, wide);
    }
}

// Where a vertex that may end the path leaves with one edge, it becomes a terminal.
static void leave_as_end(const zc_mates *mates, zc_batch batch, uint32_t slot, zc_degrees allowed) {
    const bool wide = mates->wide;
    for (size_t i = 0; i < batch.count; i++) {
        zc_batch one = {batch.states + i * batch.stride, batch.fates + i, 1, batch.stride};
        bool ends = zc_is_end(zc_cell(one.states, slot, wide), wide);
        if (ends)
            add_fragment(mates, one, slot, mates->cell_count, true, wide);
        leave(one, slot, ends ? ZC_DEGREE_2 : allowed, wide);
    }
}

static void allow_two_ends(const zc_mates *mates, zc_batch batch) {
    for (size_t i = 0; i < batch.count; i++) {
        uint32_t ends = 0;
        for (uint32_t slot = 1; slot < mates->cell_count; slot++)
            ends +=
                zc_cell(batch.states + i * batch.stride, slot, mates->wide) == mates->cell_count;
        zc_prune_if(&batch.fates[i], ends > 2, ZC_PRUNED_DEAD_END);
    }
}

// One more edge cannot give an untouched vertex two, so it is as good as passed, or lost.
ZC_KERNEL void last_chance(zc_batch batch, uint32_t slot, bool may_stay_untouched, bool wide) {
    zc_word *cells = batch.states;
    for (size_t i = 0; i < batch.count; i++, cells += batch.stride) {
        uint32_t cell = zc_cell(cells, slot, wide);
        if (may_stay_untouched)
            zc_set_cell(cells, slot, cell | -(uint32_t)(cell == 0), wide);
        else
            zc_prune_if(&batch.fates[i], cell == 0, ZC_PRUNED_DEAD_END);
    }
}

// One with a condition may yet turn out to be absent.
static bool must_be_visited(const zc_mates *mates, uint32_t vertex) {
    return !(mates->may_end[vertex] & ZC_DEGREE_0) &&
           zc_vertex_present(mates->subgraph, vertex) == ZC_TRUE;
}

// A closed state takes no more edges, so only the vertices that had to be visited still matter.
static zc_fate tidy_closed(const zc_mates *mates, uint32_t node, zc_word *cells) {
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(&mates->tracks, node, &count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t slot = zc_slot_of(&mates->tracks, live[i]);
        uint32_t cell = zc_cell(cells, slot, mates->wide);
        if (zc_is_end(cell, mates->wide))
            return ZC_PRUNED_LEFTOVER;
        if ((mates->may_end[live[i]] & ZC_DEGREE_0) && (mates->may_end[live[i]] & ZC_DEGREE_2))
            zc_set_cell(cells, slot, 0, mates->wide);
        else if (!cell && mates->tracks.tops[live[i]] != node && must_be_visited(mates, live[i]))
            return ZC_PRUNED_DEAD_END;
    }
    return ZC_ALIVE;
}

static void check_completion(const zc_mates *mates, uint32_t node, zc_batch batch) {
    bool at_root = node == zc_vtree_root(mates->tracks.tree);
    for (size_t i = 0; mates->single && i < batch.count; i++) {
        zc_word *cells = batch.states + i * batch.stride;
        if (*(uint8_t *)cells == ZC_STATUS_CLOSED)
            zc_prune_if(&batch.fates[i], true, tidy_closed(mates, node, cells));
        else if (at_root && !mates->rule->allows_empty)
            zc_prune_if(&batch.fates[i], true, ZC_PRUNED_INCOMPLETE);
    }
    for (size_t i = 0; mates->impossible && i < batch.count; i++)
        zc_prune_if(&batch.fates[i], true, ZC_PRUNED_DEAD_END);
}

ZC_KERNEL void advance(const zc_mates *mates, const zc_move *move, zc_batch batch, bool wide) {
    const zc_tracks *tracks = &mates->tracks;
    if (move->other)
        add_summary(mates, batch, move->other + mates->part.offset, wide);

    for (uint32_t i = 0; i < zc_list_length(&tracks->leaving, move->node); i++) {
        uint32_t vertex = zc_list(&tracks->leaving, move->node)[i];
        if (mates->may_end[vertex] & ZC_DEGREE_1)
            leave_as_end(mates, batch, zc_slot_of(tracks, vertex), mates->may_end[vertex]);
        else
            leave(batch, zc_slot_of(tracks, vertex), mates->may_end[vertex], wide);
    }
    for (uint32_t i = 0; i < zc_list_length(&mates->last_chance, move->node); i++) {
        uint32_t vertex = zc_list(&mates->last_chance, move->node)[i];
        last_chance(batch, zc_slot_of(tracks, vertex), mates->may_end[vertex] & ZC_DEGREE_0, wide);
    }
    if (mates->rule->shape == ZC_SHAPE_ANY_PATH)
        allow_two_ends(mates, batch);
    check_completion(mates, move->node, batch);
}

void zc_merge_mates(const zc_mates *mates, const zc_move *move, zc_batch batch) {
    if (mates->wide)
        advance(mates, move, batch, true);
    else
        advance(mates, move, batch, false);
}
