// Merges closures. A state is unpacked, joined with the other side and the arcs at the node, closed
// again through the vertices that those share, and packed without what is no longer needed.
#include "runtime/machine/parts/closure/closure.h"

#include <assert.h>
#include <string.h>

typedef struct unpacked {
    uint8_t status;
    zc_word marked, rows[ZC_CLOSURE_SLOTS];
    uint32_t waiting_count;
    zc_word *waiting; // room for both sides', and one for each slot
} unpacked;

static void unpack(const zc_closure *closure, const zc_word *words, unpacked *u) {
    u->status = *(const uint8_t *)words;
    u->marked = zc_read_field(words, closure->marked);
    for (uint32_t slot = 0; slot < closure->slot_count; slot++)
        u->rows[slot] = zc_read_field(words, closure->rows[slot]);
    u->waiting_count = 0;
    for (uint32_t i = 0; i < closure->most_waiting; i++) {
        u->waiting[i] = zc_read_field(words, closure->waiting[i]);
        u->waiting_count += u->waiting[i] != 0;
    }
}

static void put(zc_word *words, zc_field field, zc_word value) {
    words[field.word] |= value << field.shift;
}

static void pack(const zc_closure *closure, const zc_closure_masks *masks, const unpacked *u,
                 zc_word *words) {
    memset(words, 0, closure->part.words * sizeof *words);
    put(words, closure->marked, u->marked & masks->columns);
    for (zc_word rest = masks->rows; rest; rest &= rest - 1) {
        const int slot = __builtin_ctzll(rest);
        put(words, closure->rows[slot], u->rows[slot] & masks->columns & ~(rest & -rest));
    }
    assert(u->waiting_count <= closure->most_waiting);
    for (uint32_t i = 0; i < u->waiting_count; i++)
        put(words, closure->waiting[i], u->waiting[i]);
    *(uint8_t *)words = u->status;
}

static zc_fate enter_vertices(const zc_closure *closure, const zc_move *move, const zc_word *state,
                              unpacked *u) {
    const zc_closure_rule *rule = closure->rule;
    const zc_lists *meeting = &closure->tracks.meeting;
    for (uint32_t i = 0; i < zc_list_length(meeting, move->node); i++) {
        const uint32_t vertex = zc_list(meeting, move->node)[i];
        const bool is_source = rule->terminal_count && vertex == rule->terminals[0];
        const zc_reading reading =
            zc_read_vertex(closure->presence, closure->subgraph, vertex, move);
        const bool present = zc_is_present(&reading, state);
        if (!present && (is_source || closure->is_target[vertex]))
            return ZC_PRUNED_ABSENT;
        if (present && (is_source || rule->goal == ZC_CLOSURE_STRONG))
            u->marked |= zc_slot_bit(closure, vertex);
    }
    return ZC_ALIVE;
}

static zc_fate close_state(unpacked *u) {
    const zc_fate fate = u->status == ZC_STATUS_OPEN ? ZC_ALIVE : ZC_PRUNED_UNREACHED;
    u->status = ZC_STATUS_CLOSED;
    return fate;
}

static zc_fate add_summary(const zc_closure *closure, const unpacked *other, unpacked *u) {
    u->marked |= other->marked;
    for (uint32_t slot = 0; slot < closure->slot_count; slot++)
        u->rows[slot] |= other->rows[slot];
    for (uint32_t i = 0; i < other->waiting_count; i++)
        u->waiting[u->waiting_count++] = other->waiting[i];
    return other->status == ZC_STATUS_CLOSED ? close_state(u) : ZC_ALIVE;
}

// Warshall's algorithm, through the slots where new paths can pass.
static void close_through(const zc_closure *closure, zc_word pivots, unpacked *u) {
    for (; pivots; pivots &= pivots - 1) {
        const int pivot = __builtin_ctzll(pivots);
        const zc_word onward = u->rows[pivot];
        for (uint32_t slot = 0; slot < closure->slot_count; slot++)
            u->rows[slot] |= onward & -(u->rows[slot] >> pivot & 1);
    }
}

// The slots that reach one of these.
static zc_word reaching(const zc_closure *closure, const unpacked *u, zc_word slots) {
    zc_word sources = 0;
    for (uint32_t slot = 0; slot < closure->slot_count; slot++)
        sources |= (zc_word)((u->rows[slot] & slots) != 0) << slot;
    return sources;
}

static zc_fate check_acyclic(const zc_closure *closure, const unpacked *u) {
    zc_word on_cycle = 0;
    for (uint32_t slot = 0; slot < closure->slot_count; slot++)
        on_cycle |= u->rows[slot] >> slot & 1;
    return on_cycle ? ZC_PRUNED_CYCLE : ZC_ALIVE;
}

static zc_fate check_strong(const zc_closure *closure, const zc_closure_masks *masks, unpacked *u) {
    for (zc_word leaving = u->marked & ~masks->rows; leaving; leaving &= leaving - 1) {
        const zc_word bit = leaving & -leaving;
        u->marked &= ~bit;
        const bool leads_on = u->rows[__builtin_ctzll(bit)] & u->marked;
        const bool is_entered = reaching(closure, u, bit) & u->marked;
        if (leads_on != is_entered)
            return ZC_PRUNED_UNREACHED;
        if (!leads_on && close_state(u) != ZC_ALIVE)
            return ZC_PRUNED_UNREACHED;
    }
    return u->status == ZC_STATUS_CLOSED && u->marked ? ZC_PRUNED_UNREACHED : ZC_ALIVE;
}

static void spread_marks(const zc_closure *closure, unpacked *u) {
    for (zc_word rest = u->marked; rest; rest &= rest - 1)
        u->marked |= u->rows[__builtin_ctzll(rest)];
    for (uint32_t slot = 0; slot < closure->slot_count; slot++)
        u->rows[slot] = u->marked >> slot & 1 ? 0 : u->rows[slot] & ~u->marked;
}

// Adds a set to the first `count`, which descend and of which none holds another. Returns how many
// there are then.
static uint32_t add_to_antichain(zc_word *sets, uint32_t count, zc_word set) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!(sets[i] & ~set))
            return count;
    for (uint32_t i = 0; i < count; i++)
        if (set & ~sets[i])
            sets[kept++] = sets[i];
    uint32_t place = kept;
    for (; place > 0 && sets[place - 1] < set; place--)
        sets[place] = sets[place - 1];
    sets[place] = set;
    return kept + 1;
}

// Moves each wait back to the vertices that can still be entered from outside.
static zc_fate update_waiting(const zc_closure *closure, const zc_closure_masks *masks,
                              unpacked *u) {
    const zc_word unreached = masks->targets & ~u->marked;
    for (zc_word rest = unreached & ~masks->rows; rest; rest &= rest - 1)
        u->waiting[u->waiting_count++] = rest & -rest;
    const zc_word checked_later = unreached & masks->rows;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < u->waiting_count; i++) {
        if (u->waiting[i] & u->marked)
            continue;
        const zc_word entries = (u->waiting[i] | reaching(closure, u, u->waiting[i])) & masks->rows;
        if (!entries)
            return ZC_PRUNED_UNREACHED;
        if (!(entries & checked_later))
            kept = add_to_antichain(u->waiting, kept, entries);
    }
    u->waiting_count = kept;
    return ZC_ALIVE;
}

static zc_fate check_targets(const zc_closure *closure, uint32_t node, unpacked *u) {
    const zc_closure_masks *masks = &closure->masks[node];
    spread_marks(closure, u);
    if (closure->impossible || update_waiting(closure, masks, u) != ZC_ALIVE)
        return ZC_PRUNED_UNREACHED;
    if (closure->sees_terminals[node] && !u->waiting_count && !(masks->targets & ~u->marked))
        u->status = ZC_STATUS_HOLDS;
    else if (closure->sees_source[node] && !(u->marked & masks->exits))
        return ZC_PRUNED_UNREACHED;
    return ZC_ALIVE;
}

static zc_fate check(const zc_closure *closure, uint32_t node, unpacked *u) {
    switch (closure->rule->goal) {
    case ZC_CLOSURE_REACHES:
        return check_targets(closure, node, u);
    case ZC_CLOSURE_ACYCLIC:
        return check_acyclic(closure, u);
    case ZC_CLOSURE_STRONG:
        return check_strong(closure, &closure->masks[node], u);
    }
    __builtin_unreachable();
}

// Arcs go straight into the packed rows, so that each is read for a whole batch at once. Returns
// the slots that new paths may pass through.
static zc_word add_arcs(const zc_closure *closure, const zc_move *move, zc_batch batch) {
    const zc_lists *meeting = &closure->tracks.meeting;
    zc_word pivots = 0;
    for (uint32_t i = 0; i < zc_list_length(meeting, move->node); i++)
        pivots |= zc_slot_bit(closure, zc_list(meeting, move->node)[i]);
    for (uint32_t k = 0; k < zc_list_length(&closure->arcs, move->node); k++) {
        const uint32_t arc = zc_list(&closure->arcs, move->node)[k];
        const zc_edge ends = closure->subgraph->graph->edges[arc];
        const zc_reading reading =
            zc_read_edge(closure->presence, closure->subgraph, arc, move, true);
        const zc_field row = closure->rows[closure->tracks.offsets[ends.u]];
        pivots |= zc_slot_bit(closure, ends.u) | zc_slot_bit(closure, ends.v);
        zc_word *state = batch.states;
        for (size_t i = 0; i < batch.count; i++, state += batch.stride)
            if (zc_is_present(&reading, state))
                put(state + closure->part.offset, row, zc_slot_bit(closure, ends.v));
    }
    return pivots;
}

void zc_advance_closure(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch) {
    const zc_closure *closure = (const zc_closure *)part;
    const size_t room = 3 * (size_t)closure->most_waiting + closure->slot_count;
    zc_word on_stack[4 * ZC_CLOSURE_SLOTS];
    zc_word *waiting = room <= ZC_LENGTH(on_stack) ? on_stack : ZC_NEW(ctx, zc_word, room);
    unpacked other = {.waiting = waiting};
    unpacked u = {.waiting = waiting + closure->most_waiting};
    if (move->other)
        unpack(closure, move->other + part->offset, &other);
    const zc_word pivots = add_arcs(closure, move, batch);

    zc_word *state = batch.states;
    for (size_t i = 0; i < batch.count; i++, state += batch.stride) {
        if (batch.fates[i] || zc_status_in(part, state) >= ZC_STATUS_HOLDS)
            continue;
        unpack(closure, state + part->offset, &u);
        zc_fate fate = move->other ? add_summary(closure, &other, &u)
                                   : enter_vertices(closure, move, state, &u);
        close_through(closure, pivots, &u);
        batch.fates[i] = fate = fate ? fate : check(closure, move->node, &u);
        if (u.status == ZC_STATUS_HOLDS)
            zc_settle(part, state, ZC_STATUS_HOLDS);
        else if (!fate)
            pack(closure, &closure->masks[move->node], &u, state + part->offset);
    }
    if (waiting != on_stack)
        zc_free(ctx, waiting);
}
