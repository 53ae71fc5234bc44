#include "runtime/machine/machine.h"

#include <assert.h>
#include <string.h>

zc_machine *zc_machine_new(zc_context *ctx, const zc_vtree *tree, const zc_domain *domains,
                           uint32_t item_count) {
    zc_machine *machine = ZC_NEW(ctx, zc_machine, 1);
    machine->tree = tree;
    machine->ancestry = zc_ancestry_of(ctx, tree);
    machine->domains = domains;
    machine->item_count = item_count;
    machine->key_words = machine->stride = 1;
    return machine;
}

void zc_machine_free(zc_context *ctx, zc_machine *machine) {
    zc_free(ctx, machine->ancestry.jumps);
    zc_free(ctx, machine->parts.data);
    zc_arena_free(ctx, &machine->arena);
    zc_free(ctx, machine);
}

void zc_machine_add(zc_context *ctx, zc_machine *machine, zc_part *part) {
    assert(machine->stride == machine->key_words && "the cost bound must be the last part");
    part->offset = machine->parts.count ? machine->key_words : 0;
    machine->key_words = machine->stride = ZC_MAX(part->offset + part->words, 1);
    ZC_PUSH(ctx, machine->parts, part);
}

void zc_machine_add_first(zc_context *ctx, zc_machine *machine, zc_part *part) {
    zc_machine_add(ctx, machine, part);
    zc_part **parts = machine->parts.data;
    memmove(parts + 1, parts, (machine->parts.count - 1) * sizeof *parts);
    parts[0] = part;
}

void zc_settle(const zc_part *part, zc_word *state, uint8_t status) {
    memset(state + part->offset, 0, part->words * sizeof *state);
    *zc_status_of(part, state) = status;
}

static bool may_settle(const zc_part *part) {
    return part->optional || part->may_hold_early;
}

// Once either side has settled, so has the merge, and the part itself need not know.
static void advance_settling(zc_context *ctx, const zc_part *part, const zc_move *move,
                             bool at_root, zc_batch batch) {
    uint8_t settled[ZC_BATCH_LIMIT];
    zc_fate fates[ZC_BATCH_LIMIT];
    uint8_t other = move->other ? zc_status_in(part, move->other) : ZC_STATUS_OPEN;
    for (size_t i = 0; i < batch.count; i++) {
        settled[i] = ZC_MAX(zc_status_in(part, batch.states + i * batch.stride), other);
        fates[i] = ZC_ALIVE;
    }
    if (other < ZC_STATUS_HOLDS)
        part->class->advance(ctx, part, move,
                             (zc_batch){batch.states, fates, batch.count, batch.stride});
    for (size_t i = 0; i < batch.count; i++) {
        zc_word *state = batch.states + i * batch.stride;
        if (settled[i] >= ZC_STATUS_HOLDS)
            zc_settle(part, state, settled[i]);
        else if (fates[i] && part->optional)
            zc_settle(part, state, ZC_STATUS_FAILS);
        else if (fates[i])
            zc_prune_if(&batch.fates[i], true, fates[i]);
        else if (at_root)
            zc_settle(part, state, ZC_STATUS_HOLDS);
    }
}

void zc_machine_merge(zc_context *ctx, const zc_machine *machine, const zc_move *move,
                      zc_batch batch) {
    assert(batch.count <= ZC_BATCH_LIMIT && batch.stride == machine->stride);
    const bool at_root = move->node == zc_vtree_root(machine->tree);
    zc_part *const *parts = machine->parts.data;
    memset(batch.fates, ZC_ALIVE, batch.count);
    for (size_t p = 0; p < machine->parts.count; p++) {
        if (may_settle(parts[p]))
            advance_settling(ctx, parts[p], move, at_root, batch);
        else
            parts[p]->class->advance(ctx, parts[p], move, batch);
    }
    for (size_t p = 0; p < machine->parts.count; p++)
        if (parts[p]->class->forget)
            parts[p]->class->forget(parts[p], move->node, batch);
    if (!at_root)
        return;
    for (size_t i = 0; i < batch.count; i++)
        memset(batch.states + i * batch.stride, 0, machine->key_words * sizeof(zc_word));
}

zc_fate zc_machine_leaf(zc_context *ctx, const zc_machine *machine, zc_move move, zc_word *state) {
    uint32_t item = machine->tree->vnodes[move.node].item;
    zc_domain domain = ZC_FREE;
    if (item >= machine->item_count)
        domain = ZC_MAY_SKIP;
    else if (machine->domains)
        domain = machine->domains[item];
    zc_fate fate = ZC_PRUNED_FORCED;
    memset(state, 0, machine->stride * sizeof *state);
    if (domain & (move.chosen ? ZC_MAY_TAKE : ZC_MAY_SKIP))
        zc_machine_merge(ctx, machine, &move, (zc_batch){state, &fate, 1, machine->stride});
    return fate;
}

uint32_t zc_machine_guesses(const zc_machine *machine, uint32_t leaf) {
    uint32_t guesses = 1;
    for (size_t p = 0; machine->guesses && p < machine->parts.count; p++) {
        const zc_part *part = machine->parts.data[p];
        if (part->class->guesses)
            guesses *= part->class->guesses(part, leaf);
    }
    return guesses;
}

uint32_t zc_machine_width(const zc_machine *machine, uint32_t node) {
    uint32_t width = 0;
    for (size_t p = 0; p < machine->parts.count; p++) {
        uint32_t count = 0;
        if (machine->parts.data[p]->tracks)
            zc_live_tracks(machine->parts.data[p]->tracks, node, &count);
        width += count;
    }
    return width;
}

bool zc_machine_forgets(const zc_machine *machine, uint32_t node) {
    for (size_t p = 0; p < machine->parts.count; p++) {
        const zc_tracks *tracks = machine->parts.data[p]->tracks;
        if (tracks && zc_list_length(&tracks->leaving, node))
            return true;
    }
    return false;
}

void zc_machine_probes(zc_context *ctx, const zc_machine *machine, uint32_t node,
                       zc_probes *probes) {
    for (size_t p = 0; p < machine->parts.count; p++) {
        const zc_part *part = machine->parts.data[p];
        if (part->class->add_probes && !may_settle(part))
            part->class->add_probes(ctx, part, node, probes);
    }
}

// The next node above at which a live track meets one of its items, or else is dropped.
static uint32_t next_change(const zc_tracks *tracks, uint32_t track, uint32_t node) {
    const uint32_t next = zc_place_in_span(tracks, track, node) + 1;
    return next < zc_list_length(&tracks->spans, track) ? zc_list(&tracks->spans, track)[next]
                                                        : tracks->tops[track];
}

void zc_machine_stable_digits(zc_context *ctx, const zc_machine *machine, uint32_t node,
                              zc_stable_digits *digits) {
    for (size_t p = 0; p < machine->parts.count; p++) {
        const zc_part *part = machine->parts.data[p];
        if (!part->class->digit || may_settle(part))
            continue;
        uint32_t count = 0;
        const uint32_t *live = zc_live_tracks(part->tracks, node, &count);
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t until = next_change(part->tracks, live[i], node);
            if (until > node)
                ZC_PUSH(ctx, *digits, (zc_stable_digit){part->class->digit(part, live[i]), until});
        }
    }
}

void zc_machine_describe(zc_context *ctx, const zc_machine *machine, uint32_t node,
                         const zc_word *state, zc_facts *facts) {
    for (size_t p = 0; node != zc_vtree_root(machine->tree) && p < machine->parts.count; p++) {
        const zc_part *part = machine->parts.data[p];
        uint8_t status = may_settle(part) ? zc_status_in(part, state) : ZC_STATUS_OPEN;
        if (status >= ZC_STATUS_HOLDS) {
            zc_fact_kind kind = status == ZC_STATUS_HOLDS ? ZC_FACT_HOLDS : ZC_FACT_FAILS;
            ZC_PUSH(ctx, *facts, (zc_fact){kind, ZC_NONE, part->formula, 0, 0});
        } else if (part->class->describe) {
            part->class->describe(ctx, part, node, state, facts);
        }
    }
}
