// Lays out the notes behind a partition's cells.
#include "runtime/machine/parts/partition/block_notes.h"

static zc_pair_notes place_pairs(zc_context *ctx, zc_presence *presence, const zc_subgraph *pairs,
                                 zc_vertex_pins *pins) {
    zc_pair_notes notes = {.pairs = pairs};
    if (pairs)
        notes.sites = zc_place_edges(ctx, presence, pairs, pins);
    return notes;
}

zc_block_notes *zc_block_notes_new(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                                   const zc_partition_rule *rule, zc_vertex_pins *pins) {
    zc_block_notes *notes = ZC_ARENA_NEW(ctx, &machine->arena, zc_block_notes, 1);
    notes->apart = place_pairs(ctx, presence, rule->apart_pairs, pins);
    notes->together = place_pairs(ctx, presence, rule->joined_pairs, pins);
    notes->bound_count = rule->bound_count;
    notes->bounds = ZC_ARENA_NEW(ctx, &machine->arena, zc_bound_notes, rule->bound_count);
    return notes;
}

static zc_field claim_field(uint32_t *end, uint64_t values) {
    const uint32_t width = zc_bits_for(values);
    return zc_field_at(zc_claim_bits(end, width), width);
}

static uint64_t stored_values(const zc_vertex_sum *sum) {
    if (sum->range.low < 0)
        return 2 * (uint64_t)ZC_MAX(-sum->range.low, sum->range.high + 1);
    return (uint64_t)zc_sum_values(sum);
}

static zc_bound_notes lay_out_bound(zc_context *ctx, zc_arena *arena, const zc_partition *partition,
                                    const zc_component_bound *bound, uint32_t *end) {
    const zc_component_test *test = bound->test;
    const zc_interval last = bound->allowed[bound->allowed_count - 1];
    const bool is_open = last.high >= partition->subgraph->graph->vertex_count;
    zc_bound_notes notes = {.bound = bound,
                            .test = test,
                            .cell_count = partition->cell_count,
                            .most = is_open ? INT64_MAX : last.high,
                            .enough = is_open ? last.low : INT64_MAX};
    notes.passing = claim_field(end, (uint64_t)ZC_MIN(notes.most, notes.enough) + 1);
    notes.sums =
        ZC_ARENA_NEW(ctx, arena, zc_field, (size_t)partition->cell_count * test->sum_count);
    for (uint32_t slot = 1; slot < partition->cell_count; slot++)
        for (uint32_t sum = 0; sum < test->sum_count; sum++)
            notes.sums[sum * partition->cell_count + slot] =
                claim_field(end, stored_values(&test->sums[sum]));
    return notes;
}

static void add_changing(zc_context *ctx, const zc_tracks *tracks, uint32_t node, uint32_t vertex,
                         zc_pairs *slots) {
    if (tracks->tops[vertex] > node)
        ZC_PUSH(ctx, *slots, (zc_pair){node, zc_slot_of(tracks, vertex)});
}

// Where one item is added, only the blocks of its vertices can grow. It is safe to miss one.
static zc_lists find_changing(zc_context *ctx, zc_arena *arena, const zc_partition *partition) {
    const zc_tracks *tracks = &partition->tracks;
    zc_pairs slots = {0};
    for (uint32_t node = 0; node < tracks->tree->vnode_count; node++) {
        const uint32_t right = tracks->tree->vnodes[node].right;
        const bool adds_item = right != ZC_NONE && zc_is_leaf(tracks->tree, right);
        uint32_t count = 0;
        const uint32_t *vertices = zc_live_tracks(tracks, adds_item ? right : node, &count);
        for (uint32_t i = 0; i < count; i++)
            add_changing(ctx, tracks, node, vertices[i], &slots);
    }
    return zc_group_in_arena(ctx, arena, tracks->tree->vnode_count, &slots);
}

void zc_lay_out_notes(zc_context *ctx, zc_arena *arena, zc_block_notes *notes,
                      zc_partition *partition) {
    uint32_t end = 64 * partition->part.words;
    if (notes->apart.pairs)
        notes->apart.relation = zc_relation_new(ctx, arena, partition->cell_count, &end);
    if (notes->together.pairs)
        notes->together.relation = zc_relation_new(ctx, arena, partition->cell_count, &end);
    for (uint32_t i = 0; i < notes->bound_count; i++) {
        const zc_component_bound *bound = &partition->rule->bounds[i];
        notes->bounds[i] = lay_out_bound(ctx, arena, partition, bound, &end);
        notes->most_sums = ZC_MAX(notes->most_sums, bound->test->sum_count);
        notes->most_gates = ZC_MAX(notes->most_gates, bound->test->gate_count);
    }
    partition->part.words = (end + 63) / 64;
    partition->notes = notes;
    if (notes->bound_count)
        notes->changing = find_changing(ctx, arena, partition);
}

typedef struct description {
    const zc_partition *partition;
    uint32_t node;
    const zc_word *cells;
    zc_facts *facts;
} description;

static void add_fact(zc_context *ctx, const description *d, zc_fact_kind kind, uint32_t slot,
                     int64_t value) {
    const uint32_t vertex =
        slot ? zc_vertex_in_slot(&d->partition->tracks, d->node, slot) : ZC_NONE;
    ZC_PUSH(ctx, *d->facts, (zc_fact){kind, vertex, d->partition->part.formula, value, 0});
}

static void describe_relation(zc_context *ctx, const description *d, const zc_relation *relation,
                              zc_fact_kind kind) {
    for (uint32_t a = 1; a <= relation->slot_count; a++)
        for (uint32_t b = a + 1; b <= relation->slot_count; b++)
            if (zc_related(relation, d->cells, a, b))
                add_fact(ctx, d, kind, a, zc_vertex_in_slot(&d->partition->tracks, d->node, b));
}

static void describe_bound(zc_context *ctx, const description *d, const zc_bound_notes *bound) {
    if (bound->most > 0)
        add_fact(ctx, d, ZC_FACT_PASSING, 0, (int64_t)zc_read_field(d->cells, bound->passing));
    for (uint32_t slot = 1; slot < d->partition->cell_count; slot++)
        for (uint32_t sum = 0; sum < bound->test->sum_count; sum++)
            if (zc_block_sum(bound, d->cells, slot, sum))
                add_fact(ctx, d, ZC_FACT_WEIGHS, slot, zc_block_sum(bound, d->cells, slot, sum));
}

void zc_describe_notes(zc_context *ctx, const zc_partition *partition, uint32_t node,
                       const zc_word *cells, zc_facts *facts) {
    const zc_block_notes *notes = partition->notes;
    const description d = {partition, node, cells, facts};
    describe_relation(ctx, &d, &notes->apart.relation, ZC_FACT_APART);
    describe_relation(ctx, &d, &notes->together.relation, ZC_FACT_TOGETHER);
    for (uint32_t i = 0; i < notes->bound_count; i++)
        describe_bound(ctx, &d, &notes->bounds[i]);
}
