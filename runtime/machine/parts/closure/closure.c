// Lays out a closure on a merge tree.
#include "runtime/machine/parts/closure/closure.h"

static void describe_vertex(zc_context *ctx, const zc_closure *closure, const uint32_t *frontier,
                            uint32_t count, uint32_t vertex, const zc_word *own, zc_facts *facts) {
    const zc_formula atom = closure->part.formula;
    const zc_word bit = zc_slot_bit(closure, vertex);
    const bool marked = zc_read_field(own, closure->marked) & bit;
    if (closure->rule->goal == ZC_CLOSURE_REACHES && marked)
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_REACHED, vertex, atom, 0, 0});
    if (closure->rule->goal == ZC_CLOSURE_STRONG && !marked)
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_ABSENT, vertex, atom, 0, 0});
    const zc_word row = zc_read_field(own, closure->rows[closure->tracks.offsets[vertex]]);
    for (uint32_t i = 0; i < count; i++)
        if (row & zc_slot_bit(closure, frontier[i]))
            ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_REACHES, vertex, atom, frontier[i], 0});
    for (uint32_t i = 0; i < closure->most_waiting; i++)
        if (zc_read_field(own, closure->waiting[i]) & bit)
            ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_AWAITED, vertex, atom, i + 1, 0});
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    const zc_closure *closure = (const zc_closure *)part;
    if (zc_status_in(part, state) == ZC_STATUS_CLOSED)
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_CLOSED, ZC_NONE, part->formula, 0, 0});
    uint32_t count = 0;
    const uint32_t *frontier = zc_live_tracks(&closure->tracks, node, &count);
    count -= zc_list_length(&closure->tracks.leaving, node);
    for (uint32_t i = 0; i < count; i++)
        describe_vertex(ctx, closure, frontier, count, frontier[i], state + part->offset, facts);
}

static const zc_part_class CLOSURE = {.advance = zc_advance_closure, .describe = describe};

static void note_terminals(zc_context *ctx, zc_machine *machine, zc_closure *closure) {
    const zc_closure_rule *rule = closure->rule;
    bool *marked = ZC_ARENA_NEW(ctx, &machine->arena, bool, closure->tracks.spans.count);
    closure->is_target = marked;
    if (rule->goal != ZC_CLOSURE_REACHES)
        return;
    marked[rule->terminals[0]] = true;
    closure->sees_source = zc_nodes_seeing_all(ctx, machine, &closure->tracks, marked);
    for (uint32_t i = 0; i < rule->terminal_count; i++) {
        marked[rule->terminals[i]] = true;
        closure->impossible |= closure->tracks.tops[rule->terminals[i]] == ZC_NONE;
    }
    closure->sees_terminals = zc_nodes_seeing_all(ctx, machine, &closure->tracks, marked);
    marked[rule->terminals[0]] = false;
}

// The first and the last node at which some arcs take effect.
typedef struct extent {
    uint32_t first, last;
} extent;

static void extend(extent *arcs, uint32_t node) {
    *arcs = (extent){ZC_MIN(arcs->first, node), ZC_MAX(arcs->last, node)};
}

// By vertex: that of its incoming arcs, then that of its outgoing ones.
static extent *find_extents(zc_context *ctx, const zc_closure *closure) {
    const zc_graph *graph = closure->subgraph->graph;
    extent *extents = ZC_NEW(ctx, extent, 2 * (size_t)graph->vertex_count);
    for (size_t i = 0; i < 2 * (size_t)graph->vertex_count; i++)
        extents[i].first = ZC_NONE;
    for (uint32_t node = 0; node < closure->arcs.count; node++) {
        for (uint32_t i = 0; i < zc_list_length(&closure->arcs, node); i++) {
            const zc_edge arc = graph->edges[zc_list(&closure->arcs, node)[i]];
            extend(&extents[2 * (size_t)arc.v], node);
            extend(&extents[2 * (size_t)arc.u + 1], node);
        }
    }
    return extents;
}

static zc_closure_masks masks_at(const zc_closure *closure, const extent *extents, uint32_t node) {
    const uint32_t first = closure->tracks.tree->vnodes[node].first;
    zc_closure_masks masks = {0};
    zc_word staying = 0;
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(&closure->tracks, node, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_word bit = zc_slot_bit(closure, live[i]);
        const extent *in = &extents[2 * (size_t)live[i]];
        const extent *out = in + 1;
        masks.rows |= in->first < first || in->last > node ? bit : 0;
        masks.exits |= out->first < first || out->last > node ? bit : 0;
        masks.targets |= closure->is_target[live[i]] ? bit : 0;
        staying |= closure->tracks.tops[live[i]] != node ? bit : 0;
    }
    masks.columns = (masks.exits | masks.targets) & staying;
    if (closure->rule->goal == ZC_CLOSURE_STRONG)
        masks.rows = masks.columns = staying;
    return masks;
}

// No set that a target waits on holds another, so by Sperner's theorem there are few. And none
// holds a target, which has to be reached anyway.
static uint32_t most_waiting(const zc_closure *closure) {
    const uint32_t terminals = closure->rule->terminal_count;
    if (terminals == 0 || terminals == closure->subgraph->graph->vertex_count)
        return 0;
    uint64_t antichain = 1;
    for (uint32_t k = 0; k < closure->slot_count / 2 && antichain < terminals; k++)
        antichain = antichain * (closure->slot_count - k) / (k + 1);
    return (uint32_t)ZC_MIN(antichain, terminals - 1);
}

static void lay_out_fields(zc_context *ctx, zc_arena *arena, zc_closure *closure) {
    const uint32_t width = closure->slot_count = closure->tracks.bits;
    if (width > ZC_CLOSURE_SLOTS)
        zc_fail(ctx, ZC_OVER_LIMIT,
                "reachability needs a frontier of %u vertices, past the limit of %d", width,
                ZC_CLOSURE_SLOTS);
    closure->most_waiting = most_waiting(closure);
    closure->rows = ZC_ARENA_NEW(ctx, arena, zc_field, (size_t)width + closure->most_waiting);
    closure->waiting = closure->rows + width;
    uint32_t end = 8; // the status
    closure->marked = zc_field_at(zc_claim_bits(&end, width), width);
    for (uint32_t i = 0; i < width + closure->most_waiting; i++)
        closure->rows[i] = zc_field_at(zc_claim_bits(&end, width), width);
    closure->part.words = (end + 63) / 64;
}

void zc_add_closure(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                    const zc_primitive *primitive) {
    const zc_closure_rule *rule = &primitive->closure;
    zc_closure *closure = ZC_ARENA_NEW(ctx, &machine->arena, zc_closure, 1);
    *closure = (zc_closure){.rule = rule, .subgraph = primitive->subgraph, .presence = presence};
    closure->part = (zc_part){.class = &CLOSURE,
                              .formula = primitive->atom,
                              .optional = !primitive->required,
                              .may_hold_early = rule->goal == ZC_CLOSURE_REACHES,
                              .tracks = &closure->tracks};
    zc_vertex_pins pins = {.subgraph = closure->subgraph,
                           .pins_isolated = rule->goal == ZC_CLOSURE_STRONG};
    closure->arcs = zc_place_edges(ctx, presence, closure->subgraph, &pins);
    closure->tracks = zc_vertex_tracks(ctx, presence, &pins);
    lay_out_fields(ctx, &machine->arena, closure);
    note_terminals(ctx, machine, closure);

    const uint32_t node_count = machine->tree->vnode_count;
    extent *extents = find_extents(ctx, closure);
    closure->masks = ZC_ARENA_NEW(ctx, &machine->arena, zc_closure_masks, node_count);
    for (uint32_t node = 0; node < node_count; node++)
        closure->masks[node] = masks_at(closure, extents, node);
    zc_free(ctx, extents);
    zc_machine_add(ctx, machine, &closure->part);
}
