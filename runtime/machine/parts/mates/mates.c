// Lays out a mate array on a merge tree.
#include "runtime/machine/parts/mates/mates.h"

#include "runtime/tuning.h"

static void advance(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch) {
    (void)ctx;
    const zc_mates *mates = (const zc_mates *)part;
    batch.states += part->offset;
    if (!move->other || zc_list_length(&mates->edges, move->node))
        zc_add_mate_edges(mates, move, batch);
    size_t done = 0;
    if (!mates->machine->gives_reasons && batch.count >= ZC_MATES_VECTOR_BATCH)
        done = zc_merge_mates_quickly(mates, move, batch);
    if (done < batch.count)
        zc_merge_mates(mates, move,
                       (zc_batch){batch.states + done * batch.stride, batch.fates + done,
                                  batch.count - done, batch.stride});
}

static zc_probe degree_digit(const zc_part *part, uint32_t vertex) {
    const zc_mates *mates = (const zc_mates *)part;
    zc_field cell = zc_cell_field(part, zc_slot_of(&mates->tracks, vertex), mates->wide);
    return (zc_probe){.field = cell, .middle = 1, .top = 2};
}

static void add_probes(zc_context *ctx, const zc_part *part, uint32_t node, zc_probes *probes) {
    const zc_mates *mates = (const zc_mates *)part;
    for (uint32_t i = 0; i < zc_list_length(&mates->tracks.meeting, node); i++) {
        uint32_t vertex = zc_list(&mates->tracks.meeting, node)[i];
        zc_degrees allowed = ZC_DEGREE_0 | ZC_DEGREE_1 | ZC_DEGREE_2;
        if (mates->tracks.tops[vertex] == node && !zc_list_length(&mates->edges, node))
            allowed = mates->may_end[vertex];
        // The degrees on the two sides must add up to one that is allowed.
        zc_probe probe = degree_digit(part, vertex);
        for (int left = 0; left < 3; left++)
            probe.compatible[left] = allowed >> left;
        ZC_PUSH(ctx, *probes, probe);
    }
}

static zc_fact describe_vertex(const zc_mates *mates, uint32_t node, uint32_t vertex,
                               uint32_t cell) {
    zc_fact fact = {ZC_FACT_UNTOUCHED, vertex, mates->part.formula, 0, 0};
    if (cell == zc_passed(mates->wide)) {
        fact.kind = ZC_FACT_PASSED;
    } else if (cell >= mates->cell_count) {
        fact.kind = ZC_FACT_TERMINAL;
        fact.value = cell - mates->cell_count;
    } else if (cell) {
        fact.kind = ZC_FACT_MATE;
        fact.value = zc_vertex_in_slot(&mates->tracks, node, cell);
    }
    return fact;
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    const zc_mates *mates = (const zc_mates *)part;
    if (zc_status_in(part, state) == ZC_STATUS_CLOSED) {
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_CLOSED, ZC_NONE, part->formula, 0, 0});
        return;
    }
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(&mates->tracks, node, &count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t slot = zc_slot_of(&mates->tracks, live[i]);
        uint32_t cell = zc_cell(state + part->offset, slot, mates->wide);
        if (mates->tracks.tops[live[i]] != node)
            ZC_PUSH(ctx, *facts, describe_vertex(mates, node, live[i], cell));
    }
}

static const zc_part_class MATES = {
    .advance = advance, .add_probes = add_probes, .describe = describe, .digit = degree_digit};

static void note_degrees(zc_context *ctx, zc_arena *arena, zc_mates *mates) {
    const zc_mate_rule *rule = mates->rule;
    const uint32_t vertex_count = mates->subgraph->graph->vertex_count;
    mates->colour_of = ZC_ARENA_NEW(ctx, arena, uint32_t, vertex_count);
    mates->may_end = zc_arena_copy(ctx, arena, rule->degrees, vertex_count, 1);
    for (uint32_t v = 0; v < vertex_count; v++)
        mates->colour_of[v] = ZC_NONE;
    for (uint32_t i = 0; i < rule->terminal_count; i++) {
        const uint32_t terminal = rule->terminals[i];
        mates->colour_of[terminal] = rule->shape == ZC_SHAPE_WAYPOINTS ? i : i / 2;
        mates->may_end[terminal] = mates->may_end[terminal] ? ZC_DEGREE_2 : 0;
    }
    for (uint32_t v = 0; v < vertex_count; v++)
        if (mates->tracks.tops[v] == ZC_NONE && !(mates->may_end[v] & ZC_DEGREE_0))
            mates->impossible = true;
}

// Whether each of its edges is decided at a leaf of its own, and it needs two of them or none.
static bool has_last_chance(const zc_mates *mates, uint32_t vertex) {
    const uint32_t degree = zc_list_length(&mates->subgraph->graph->incident, vertex);
    const zc_degrees allowed = mates->may_end[vertex];
    // With two edges, both sides of a merge would mark an untouched vertex as passed.
    if (mates->subgraph->vertices || mates->colour_of[vertex] != ZC_NONE || allowed & ZC_DEGREE_1 ||
        (degree == 2 && allowed & ZC_DEGREE_0) || !(allowed & ZC_DEGREE_2))
        return false;
    return zc_list_length(&mates->tracks.spans, vertex) + 1 == 2 * degree;
}

static zc_pairs find_last_chances(zc_context *ctx, const zc_mates *mates) {
    const zc_tracks *tracks = &mates->tracks;
    const zc_graph *graph = mates->subgraph->graph;
    zc_pairs chances = {0};
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (!has_last_chance(mates, v))
            continue;
        for (uint32_t i = 0; i < zc_list_length(&tracks->spans, v); i++) {
            const uint32_t node = zc_list(&tracks->spans, v)[i];
            if (zc_items_below(tracks, v, node) + 1 == zc_list_length(&graph->incident, v))
                ZC_PUSH(ctx, chances, (zc_pair){node, v});
        }
    }
    return chances;
}

static void size_cells(zc_context *ctx, zc_mates *mates) {
    const zc_mate_rule *rule = mates->rule;
    const uint32_t colours = rule->terminal_count / (rule->shape == ZC_SHAPE_PAIRS ? 2 : 1);
    mates->single = colours <= 1;
    mates->cell_count = mates->tracks.bits + 1;
    const uint32_t values = mates->cell_count + ZC_MAX(colours, 1);
    if (values > UINT16_MAX)
        zc_fail(ctx, ZC_OVER_LIMIT, "the frontier's vertices and the pairs pass the limit of %d",
                UINT16_MAX - 1);
    mates->wide = values > UINT8_MAX;
}

const zc_mates *zc_add_mates(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                             const zc_primitive *primitive, bool lookahead) {
    zc_arena *arena = &machine->arena;
    zc_mates *mates = ZC_ARENA_NEW(ctx, arena, zc_mates, 1);
    *mates = (zc_mates){.rule = &primitive->mates,
                        .subgraph = primitive->subgraph,
                        .presence = presence,
                        .machine = machine};
    zc_vertex_pins pins = {.subgraph = mates->subgraph};
    mates->edges = zc_place_edges(ctx, presence, mates->subgraph, &pins);
    mates->tracks = zc_vertex_tracks(ctx, presence, &pins);
    size_cells(ctx, mates);
    note_degrees(ctx, arena, mates);
    zc_pairs chances = lookahead ? find_last_chances(ctx, mates) : (zc_pairs){0};
    mates->last_chance = zc_group_in_arena(ctx, arena, machine->tree->vnode_count, &chances);
    mates->part = (zc_part){.class = &MATES,
                            .words = zc_cell_words(mates->cell_count, mates->wide),
                            .formula = primitive->atom,
                            .optional = !primitive->required,
                            .tracks = &mates->tracks};
    zc_machine_add(ctx, machine, &mates->part);
    return mates;
}
