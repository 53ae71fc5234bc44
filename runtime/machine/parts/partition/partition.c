// Lays out a partition on a merge tree.
#include "runtime/machine/parts/partition/partition.h"

#include "runtime/tuning.h"

static void add_probes(zc_context *ctx, const zc_part *part, uint32_t node, zc_probes *probes) {
    const zc_partition *partition = (const zc_partition *)part;
    const zc_lists *meeting = &partition->tracks.meeting;
    for (uint32_t i = 0; partition->over_vertices && i < zc_list_length(meeting, node); i++) {
        uint32_t slot = zc_slot_of(&partition->tracks, zc_list(meeting, node)[i]);
        zc_probe agreement = {zc_cell_field(part, slot, partition->wide), 1, 1, {1, 2}};
        ZC_PUSH(ctx, *probes, agreement);
    }
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    const zc_partition *partition = (const zc_partition *)part;
    const bool wide = partition->wide;
    if (zc_status_in(part, state) == ZC_STATUS_CLOSED)
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_CLOSED, ZC_NONE, part->formula, 0, 0});
    if (partition->rule->components) {
        int64_t finished = (int64_t)state[part->offset + part->words - 1];
        ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_FINISHED, ZC_NONE, part->formula, finished, 0});
    }
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(&partition->tracks, node, &count);
    for (uint32_t i = 0; i < count; i++) {
        if (partition->tracks.tops[live[i]] == node)
            continue;
        uint32_t slot = zc_slot_of(&partition->tracks, live[i]);
        uint32_t cell = zc_cell(state + part->offset, slot, wide);
        zc_fact fact = {cell ? ZC_FACT_BLOCK : ZC_FACT_UNTOUCHED, live[i], part->formula, 0, 0};
        if (cell)
            fact.value = zc_vertex_in_slot(&partition->tracks, node, zc_block_slot(cell, wide));
        ZC_PUSH(ctx, *facts, fact);
        fact.kind = ZC_FACT_MARKED;
        if (cell >= zc_separated_mark(wide))
            ZC_PUSH(ctx, *facts, fact);
    }
}

static uint32_t guesses(const zc_part *part, uint32_t node) {
    const zc_partition *partition = (const zc_partition *)part;
    uint32_t vertices = zc_list_length(&partition->tracks.meeting, node);
    return partition->over_vertices && vertices ? 1U << (vertices - 1) : 1;
}

static const zc_part_class PARTITION = {zc_advance_partition, add_probes, describe, NULL, guesses};

static void note_vertices(zc_context *ctx, zc_arena *arena, zc_partition *partition) {
    const zc_partition_rule *rule = partition->rule;
    uint32_t vertex_count = partition->graph->vertex_count;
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

static void pin_edges(zc_context *ctx, const zc_partition *partition, zc_pairs *pins) {
    for (uint32_t e = 0; e < partition->graph->edge_count; e++) {
        uint32_t u = partition->stand_in[partition->graph->edges[e].u];
        uint32_t v = partition->stand_in[partition->graph->edges[e].v];
        ZC_PUSH(ctx, *pins, (zc_pair){u, e});
        if (u != v)
            ZC_PUSH(ctx, *pins, (zc_pair){v, e});
    }
}

// Decides for each edge between vertex items whether it is guessed at a leaf or linked at a merge.
// An optional part must not guess: once settled, it could no longer reject a wrong guess.
static void pin_vertices(zc_context *ctx, zc_machine *machine, zc_partition *partition,
                         bool may_guess, zc_pairs *pins, uint32_t *needed) {
    const zc_graph *graph = partition->graph;
    const zc_vtree *tree = machine->tree;
    uint32_t *last_reader = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    zc_pairs links = {0};
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        uint32_t leaf = tree->leaf_of[v];
        uint32_t guessed = 0;
        ZC_PUSH(ctx, *pins, (zc_pair){v, v});
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++) {
            uint32_t edge = zc_list(&graph->incident, v)[i];
            uint32_t u = zc_other_end(graph, edge, v);
            if (tree->leaf_of[u] > leaf || last_reader[u] == v + 1)
                continue;
            last_reader[u] = v + 1;
            uint32_t meeting = zc_common_ancestor(&machine->ancestry, leaf, tree->leaf_of[u]);
            if (may_guess && meeting != tree->vnodes[leaf].parent &&
                guessed++ < ZC_PARTITION_MOST_GUESSES) {
                ZC_PUSH(ctx, *pins, (zc_pair){u, v});
                machine->guesses = true;
            } else {
                ZC_PUSH(ctx, links, (zc_pair){meeting, edge});
                needed[u] = ZC_MAX(needed[u], meeting);
                needed[v] = ZC_MAX(needed[v], meeting);
            }
        }
    }
    partition->links = zc_group_in_arena(ctx, &machine->arena, tree->vnode_count, &links);
    zc_free(ctx, last_reader);
}

static void lay_tracks(zc_context *ctx, zc_machine *machine, zc_partition *partition,
                       bool may_guess) {
    uint32_t *needed = ZC_NEW(ctx, uint32_t, partition->graph->vertex_count);
    zc_pairs pins = {0};
    if (partition->over_vertices)
        pin_vertices(ctx, machine, partition, may_guess, &pins, needed);
    else
        pin_edges(ctx, partition, &pins);
    zc_lists items = zc_group_in_arena(ctx, &machine->arena, partition->graph->vertex_count, &pins);
    partition->tracks = zc_tracks_new(ctx, &machine->arena, &machine->ancestry,
                                      (zc_track_request){.items = &items, .needed = needed});
    zc_free(ctx, needed);
}

static uint32_t count_joined(const zc_partition *partition, const zc_lists *lists, uint32_t node) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < zc_list_length(lists, node); i++)
        count += partition->is_joined[zc_list(lists, node)[i]];
    return count;
}

static void find_joined(zc_context *ctx, zc_arena *arena, zc_partition *partition) {
    const zc_tracks *tracks = &partition->tracks;
    uint32_t total = 0;
    bool one_is_isolated = false;
    for (uint32_t v = 0; v < partition->graph->vertex_count; v++) {
        bool isolated = partition->stand_in[v] == v && tracks->tops[v] == ZC_NONE;
        total += partition->is_joined[v];
        partition->isolated += isolated;
        one_is_isolated |= isolated && partition->is_joined[v];
    }
    partition->impossible = one_is_isolated && total > 1;
    partition->sees_joined = ZC_ARENA_NEW(ctx, arena, bool, tracks->tree->vnode_count);
    uint32_t *seen = ZC_NEW(ctx, uint32_t, tracks->tree->vnode_count);
    for (uint32_t node = 0; node < tracks->tree->vnode_count; node++) {
        const zc_vnode *vnode = &tracks->tree->vnodes[node];
        uint32_t meeting = count_joined(partition, &tracks->meeting, node);
        bool is_leaf = zc_is_leaf(tracks->tree, node);
        seen[node] = is_leaf ? meeting : seen[vnode->left] + seen[vnode->right] - meeting;
        partition->sees_joined[node] = seen[node] == total;
    }
    zc_free(ctx, seen);
}

void zc_add_partition(zc_context *ctx, zc_machine *machine, const zc_spec *spec,
                      const zc_primitive *primitive) {
    const zc_partition_rule *rule = &primitive->partition;
    zc_partition *partition = ZC_ARENA_NEW(ctx, &machine->arena, zc_partition, 1);
    partition->rule = rule;
    partition->graph = spec->graph;
    partition->over_vertices = spec->item_kind == ZC_ITEMS_VERTICES;
    note_vertices(ctx, &machine->arena, partition);
    lay_tracks(ctx, machine, partition, primitive->required);
    find_joined(ctx, &machine->arena, partition);

    partition->cell_count = partition->tracks.bits + 1;
    if (partition->cell_count + ZC_BLOCK_BASE > zc_separated_mark(true))
        zc_fail(ctx, ZC_OVER_LIMIT, "the frontier passes the limit of %u vertices",
                zc_separated_mark(true) - ZC_BLOCK_BASE - 1);
    partition->wide = partition->cell_count + ZC_BLOCK_BASE > zc_separated_mark(false);
    partition->part = (zc_part){
        .class = &PARTITION,
        .words = zc_cell_words(partition->cell_count, partition->wide) + (rule->components != NULL),
        .formula = primitive->atom,
        .optional = !primitive->required,
        .may_hold_early = rule->joined_count && !rule->acyclic && !rule->joins_touched &&
                          !rule->separated_count && !rule->components &&
                          rule->joined_count < spec->graph->vertex_count,
        .tracks = &partition->tracks};
    zc_machine_add(ctx, machine, &partition->part);
}
