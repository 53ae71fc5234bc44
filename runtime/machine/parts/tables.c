#include "runtime/machine/parts/tables.h"

typedef struct lookup {
    zc_field field;
    const zc_merge_table *table;
} lookup;

typedef struct tables_part {
    zc_part part;
    zc_tracks tracks;
    const zc_formula *formulas;
    const void *const *tables;
    const uint8_t *widths;
    lookup *lookups; // beside the entries of `tracks.meeting`
} tables_part;

static const zc_merge_table *table_at(const void *const *tables, uint32_t track, uint32_t place) {
    return (const zc_merge_table *)tables[track] + place;
}

static const lookup *lookups_at(const tables_part *tables, uint32_t node, uint32_t *count) {
    *count = zc_list_length(&tables->tracks.meeting, node);
    return tables->lookups + tables->tracks.meeting.starts[node];
}

// The other side's class is folded into where the row starts. Its bits are flipped in here too,
// because they are flipped again with the rest of the other side.
static void look_up(lookup step, zc_word other, bool swapped, zc_batch batch) {
    const zc_merge_table *table = step.table;
    const uint8_t *row = table->entries + (swapped ? other * table->right_count : other);
    const size_t spacing = swapped ? 1 : table->right_count;
    const zc_word classes = swapped ? table->right_count : table->left_count;
    zc_word *word = batch.states + step.field.word;
    for (size_t i = 0; i < batch.count; i++, word += batch.stride) {
        zc_word own = (*word >> step.field.shift) & step.field.mask;
        zc_word merged = row[ZC_MIN(own, classes - 1) * spacing];
        zc_prune_if(&batch.fates[i], merged == ZC_NO_CLASS, ZC_PRUNED_CONSTRAINT);
        *word ^= ((own ^ merged ^ other) & step.field.mask) << step.field.shift;
    }
}

static void look_up_leaf(lookup step, bool chosen, zc_batch batch) {
    zc_word class = step.table->entries[chosen];
    zc_prune_if(batch.fates, class == ZC_NO_CLASS, ZC_PRUNED_CONSTRAINT);
    zc_write_field(batch.states, step.field, class & step.field.mask);
}

static void advance(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch) {
    (void)ctx;
    uint32_t count = 0;
    const lookup *lookups = lookups_at((const tables_part *)part, move->node, &count);
    batch.states += part->offset;
    if (!move->other) {
        for (uint32_t k = 0; k < count; k++)
            look_up_leaf(lookups[k], move->chosen, batch);
        return;
    }
    const zc_word *other = move->other + part->offset;
    for (uint32_t k = 0; k < count; k++)
        look_up(lookups[k], zc_read_field(other, lookups[k].field), move->swapped, batch);
    for (uint32_t word = 0; word < part->words; word++) {
        const zc_word bits = other[word];
        if (!bits)
            continue;
        for (size_t i = 0; i < batch.count; i++)
            batch.states[i * batch.stride + word] ^= bits;
    }
}

static void add_probes(zc_context *ctx, const zc_part *part, uint32_t node, zc_probes *probes) {
    uint32_t count = 0;
    const lookup *lookups = lookups_at((const tables_part *)part, node, &count);
    for (uint32_t k = 0; k < count; k++) {
        const zc_merge_table *table = lookups[k].table;
        uint32_t top = ZC_MAX(table->left_count, table->right_count) - 1;
        zc_probe probe = {lookups[k].field, top, top, {0}};
        if (top >= ZC_LENGTH(probe.compatible))
            continue;
        bool rejects = false;
        for (uint32_t i = 0; i < table->left_count * table->right_count; i++) {
            if (table->entries[i] == ZC_NO_CLASS)
                rejects = true;
            else
                probe.compatible[i / table->right_count] |= 1U << i % table->right_count;
        }
        probe.field.word += part->offset;
        if (rejects)
            ZC_PUSH(ctx, *probes, probe);
    }
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    const tables_part *tables = (const tables_part *)part;
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(&tables->tracks, node, &count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t track = live[i];
        zc_field field = zc_field_at(tables->tracks.offsets[track], tables->widths[track]);
        const zc_merge_table *table =
            table_at(tables->tables, track, zc_place_in_span(&tables->tracks, track, node));
        uint32_t chosen = table->fewest[zc_read_field(state + part->offset, field)];
        if (tables->tracks.tops[track] != node)
            ZC_PUSH(ctx, *facts,
                    (zc_fact){ZC_FACT_CHOSEN, ZC_NONE, tables->formulas[track], chosen, 0});
    }
}

static zc_probe class_digit(const zc_part *part, uint32_t track) {
    const tables_part *tables = (const tables_part *)part;
    zc_field field =
        zc_field_at(64 * part->offset + tables->tracks.offsets[track], tables->widths[track]);
    return (zc_probe){.field = field, .middle = (uint32_t)field.mask, .top = (uint32_t)field.mask};
}

static const zc_part_class TABLES = {
    .advance = advance, .add_probes = add_probes, .describe = describe, .digit = class_digit};

void zc_add_tables(zc_context *ctx, zc_machine *machine, const zc_formula *formulas,
                   const zc_lists *items, const void *const *tables) {
    zc_arena *arena = &machine->arena;
    uint8_t *widths = ZC_ARENA_NEW(ctx, arena, uint8_t, items->count);
    for (uint32_t track = 0; track < items->count; track++)
        for (uint32_t i = 0; i < 2 * zc_list_length(items, track) - 1; i++)
            widths[track] =
                ZC_MAX(widths[track], zc_bits_for(table_at(tables, track, i)->class_count));

    tables_part *part = ZC_ARENA_NEW(ctx, arena, tables_part, 1);
    part->formulas = formulas;
    part->tables = tables;
    part->widths = widths;
    part->tracks = zc_tracks_new(ctx, arena, &machine->ancestry,
                                 (zc_track_request){.items = items, .widths = widths});
    const zc_lists *meeting = &part->tracks.meeting;
    part->lookups = ZC_ARENA_NEW(ctx, arena, lookup, meeting->starts[meeting->count]);
    uint32_t *met = ZC_NEW(ctx, uint32_t, items->count);
    for (size_t i = 0; i < meeting->starts[meeting->count]; i++) {
        uint32_t track = meeting->entries[i];
        part->lookups[i] = (lookup){zc_field_at(part->tracks.offsets[track], widths[track]),
                                    table_at(tables, track, met[track]++)};
    }
    zc_free(ctx, met);
    part->part = (zc_part){
        .class = &TABLES, .words = (part->tracks.bits + 63) / 64, .tracks = &part->tracks};
    zc_machine_add(ctx, machine, &part->part);
}
