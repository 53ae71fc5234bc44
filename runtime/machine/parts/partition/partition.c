// Lays out a partition on a merge tree.
#include "runtime/machine/parts/partition/block_notes.h"

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    const zc_partition *partition = (const zc_partition *)part;
    const bool wide = partition->wide;
    if (zc_status_in(part, state) == ZC_STATUS_CLOSED)
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_CLOSED, ZC_NONE, part->formula, 0, 0});
    if (partition->rule->components) {
        int64_t finished = (int64_t)state[part->offset + partition->count_word];
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_FINISHED, ZC_NONE, part->formula, finished, 0});
    }
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(&partition->tracks, node, &count);
    for (uint32_t i = 0; i < count; i++) {
        if (partition->tracks.tops[live[i]] == node)
            continue;
        uint32_t slot = zc_slot_of(&partition->tracks, live[i]);
        uint32_t cell = zc_cell(state + part->offset, slot, wide);
        zc_fact fact = {cell ? ZC_FACT_BLOCK : ZC_FACT_ABSENT, live[i], part->formula, 0, 0};
        if (cell)
            fact.value = zc_vertex_in_slot(&partition->tracks, node, zc_block_slot(cell, wide));
        ZC_PUSH(ctx, *facts, fact);
        fact.kind = ZC_FACT_MARKED;
        if (cell >= zc_separated_mark(wide))
            ZC_PUSH(ctx, *facts, fact);
    }
    if (partition->notes)
        zc_describe_notes(ctx, partition, node, state + part->offset, facts);
}

static const zc_part_class PARTITION = {.advance = zc_advance_partition, .describe = describe};

static void note_vertices(zc_context *ctx, zc_arena *arena, zc_partition *partition) {
    const zc_partition_rule *rule = partition->rule;
    uint32_t vertex_count = partition->subgraph->graph->vertex_count;
    partition->stand_in = ZC_ARENA_NEW(ctx, arena, uint32_t, vertex_count);
    partition->is_joined = ZC_ARENA_NEW(ctx, arena, bool, vertex_count);
    partition->is_separated = ZC_ARENA_NEW(ctx, arena, bool, vertex_count);
    for (uint32_t v = 0; v < vertex_count; v++)
        partition->stand_in[v] = v;
    for (uint32_t i = 0; i < rule->separated_count; i++) {
        if (rule->contracted)
            partition->stand_in[rule->separated[i]] = rule->separated[0];
        else
            partition->is_separated[rule->separated[i]] = true;
    }
    for (uint32_t i = 0; i < rule->joined_count; i++)
        partition->is_joined[partition->stand_in[rule->joined[i]]] = true;
}

static void note_isolated(zc_partition *partition) {
    uint32_t joined = 0;
    bool one_has_no_track = false;
    for (uint32_t v = 0; v < partition->subgraph->graph->vertex_count; v++) {
        const bool no_track = partition->stand_in[v] == v && partition->tracks.tops[v] == ZC_NONE;
        joined += partition->is_joined[v];
        partition->isolated += no_track && !partition->subgraph->vertices;
        one_has_no_track |= no_track && partition->is_joined[v];
    }
    partition->impossible = one_has_no_track && joined > 1;
}

static void size_cells(zc_context *ctx, zc_partition *partition) {
    partition->cell_count = partition->tracks.bits + 1;
    if (partition->cell_count + ZC_BLOCK_BASE > zc_separated_mark(true))
        zc_fail(ctx, ZC_OVER_LIMIT, "the frontier passes the limit of %u vertices",
                zc_separated_mark(true) - ZC_BLOCK_BASE - 1);
    partition->wide = partition->cell_count + ZC_BLOCK_BASE > zc_separated_mark(false);
    partition->count_word = zc_cell_words(partition->cell_count, partition->wide);
    partition->part.words = partition->count_word + (partition->rule->components != NULL);
}

static bool only_joins_some(const zc_partition *partition) {
    const zc_partition_rule *rule = partition->rule;
    return rule->joined_count && !rule->acyclic && !rule->joins_touched && !rule->separated_count &&
           !rule->components && !zc_annotates_blocks(rule) &&
           rule->joined_count < partition->subgraph->graph->vertex_count;
}

void zc_add_partition(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                      const zc_primitive *primitive) {
    const zc_partition_rule *rule = &primitive->partition;
    zc_partition *partition = ZC_ARENA_NEW(ctx, &machine->arena, zc_partition, 1);
    *partition =
        (zc_partition){.rule = rule, .subgraph = primitive->subgraph, .presence = presence};
    partition->part = (zc_part){.class = &PARTITION,
                                .formula = primitive->atom,
                                .optional = !primitive->required,
                                .may_hold_early = only_joins_some(partition),
                                .tracks = &partition->tracks};
    partition->has_representatives = zc_has_representatives(primitive);
    note_vertices(ctx, &machine->arena, partition);

    zc_vertex_pins pins = {.subgraph = partition->subgraph,
                           .stand_in = partition->stand_in,
                           .knows_presence = true,
                           .pins_isolated = partition->subgraph->vertices || rule->bound_count};
    partition->edges = zc_place_edges(ctx, presence, partition->subgraph, &pins);
    zc_block_notes *notes =
        zc_annotates_blocks(rule) ? zc_block_notes_new(ctx, machine, presence, rule, &pins) : NULL;
    partition->tracks = zc_vertex_tracks(ctx, presence, &pins);
    partition->sees_joined =
        zc_nodes_seeing_all(ctx, machine, &partition->tracks, partition->is_joined);
    note_isolated(partition);
    size_cells(ctx, partition);
    if (notes)
        zc_lay_out_notes(ctx, &machine->arena, notes, partition);
    zc_machine_add(ctx, machine, &partition->part);
}
