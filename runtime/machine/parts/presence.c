// Each item that is read anywhere but at its own leaf is a track of one bit.
#include "runtime/machine/parts/presence.h"
#include "runtime/tuning.h"

#include <assert.h>

struct zc_presence {
    zc_part part;
    zc_machine *machine;
    const zc_formulas *formulas;
    zc_tracks tracks;

    // Until the part is added.
    zc_interner guesses;    // of pairs: an item, and the item at whose leaf it is guessed
    uint32_t *guess_counts; // by the latter
    uint32_t *needed;       // by item: the last node that reads it from the state, or 0
};

static zc_field field_of(const zc_presence *presence, uint32_t item) {
    return zc_field_at(64 * presence->part.offset + presence->tracks.offsets[item], 1);
}

static void decide_leaf(const zc_presence *presence, const zc_move *move, zc_word *state) {
    const zc_lists *meeting = &presence->tracks.meeting;
    const uint32_t own = presence->machine->tree->vnodes[move->node].item;
    uint32_t guess = move->guess;
    for (uint32_t i = 0; i < zc_list_length(meeting, move->node); i++) {
        const uint32_t item = zc_list(meeting, move->node)[i];
        zc_write_field(state, field_of(presence, item), item == own ? move->chosen : guess & 1);
        guess >>= item != own;
    }
}

static void advance(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch) {
    (void)ctx;
    const zc_presence *presence = (const zc_presence *)part;
    const zc_lists *meeting = &presence->tracks.meeting;
    if (!move->other) {
        decide_leaf(presence, move, batch.states);
        return;
    }
    for (uint32_t k = 0; k < zc_list_length(meeting, move->node); k++) {
        const zc_field field = field_of(presence, zc_list(meeting, move->node)[k]);
        const zc_word other = zc_read_field(move->other, field);
        for (size_t i = 0; i < batch.count; i++) {
            const zc_word own = zc_read_field(batch.states + i * batch.stride, field);
            zc_prune_if(&batch.fates[i], own != other, ZC_PRUNED_GUESS);
        }
    }
    for (uint32_t word = part->offset; word < part->offset + part->words; word++)
        for (size_t i = 0; i < batch.count; i++)
            batch.states[i * batch.stride + word] |= move->other[word];
}

static void forget(const zc_part *part, uint32_t node, zc_batch batch) {
    const zc_presence *presence = (const zc_presence *)part;
    const zc_lists *leaving = &presence->tracks.leaving;
    for (uint32_t k = 0; k < zc_list_length(leaving, node); k++) {
        const zc_field field = field_of(presence, zc_list(leaving, node)[k]);
        for (size_t i = 0; i < batch.count; i++)
            zc_write_field(batch.states + i * batch.stride, field, 0);
    }
}

static zc_probe item_digit(const zc_part *part, uint32_t item) {
    return (zc_probe){field_of((const zc_presence *)part, item), 1, 1, {1, 2}};
}

static void add_probes(zc_context *ctx, const zc_part *part, uint32_t node, zc_probes *probes) {
    const zc_lists *meeting = &part->tracks->meeting;
    for (uint32_t i = 0; i < zc_list_length(meeting, node); i++)
        ZC_PUSH(ctx, *probes, item_digit(part, zc_list(meeting, node)[i]));
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    const zc_presence *presence = (const zc_presence *)part;
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(part->tracks, node, &count);
    for (uint32_t i = 0; i < count; i++) {
        const int64_t chosen = (int64_t)zc_read_field(state, field_of(presence, live[i]));
        const zc_formula item = presence->formulas->of_item.data[live[i]];
        if (part->tracks->tops[live[i]] != node)
            ZC_PUSH(ctx, *facts, (zc_fact){ZC_FACT_ITEM, ZC_NONE, item, chosen, 0});
    }
}

static uint32_t guesses(const zc_part *part, uint32_t node) {
    const zc_presence *presence = (const zc_presence *)part;
    return 1U << presence->guess_counts[presence->machine->tree->vnodes[node].item];
}

static const zc_part_class PRESENCE = {.advance = advance,
                                       .add_probes = add_probes,
                                       .describe = describe,
                                       .digit = item_digit,
                                       .forget = forget,
                                       .guesses = guesses};

zc_presence *zc_presence_new(zc_context *ctx, zc_machine *machine, const zc_formulas *formulas) {
    zc_presence *presence = ZC_ARENA_NEW(ctx, &machine->arena, zc_presence, 1);
    presence->machine = machine;
    presence->formulas = formulas;
    presence->guess_counts =
        ZC_ARENA_NEW(ctx, &machine->arena, uint32_t, machine->tree->item_count);
    presence->needed = ZC_NEW(ctx, uint32_t, machine->item_count);
    return presence;
}

// Frees the pairs. List i holds each second of a pair with the first i, once.
static zc_lists group_distinct(zc_context *ctx, zc_arena *arena, uint32_t count, zc_pairs *pairs) {
    zc_lists lists = zc_group_in_arena(ctx, arena, count, pairs);
    size_t start = 0;
    for (uint32_t i = 0; i < count; i++) {
        const size_t end = lists.starts[i + 1];
        const size_t length = zc_sort_distinct(lists.entries + start, end - start);
        for (size_t k = 0; k < length; k++)
            lists.entries[lists.starts[i] + k] = lists.entries[start + k];
        lists.starts[i + 1] = lists.starts[i] + length;
        start = end;
    }
    return lists;
}

void zc_add_presence(zc_context *ctx, zc_presence *presence) {
    zc_machine *machine = presence->machine;
    zc_pairs pins = {0};
    for (uint32_t i = 0; i < presence->guesses.keys.count; i++) {
        const zc_pair *guess = zc_interner_key(&presence->guesses, i);
        ZC_PUSH(ctx, pins, *guess);
        ZC_PUSH(ctx, pins, (zc_pair){guess->first, guess->first});
        machine->guesses = true;
    }
    for (uint32_t item = 0; item < machine->item_count; item++)
        if (presence->needed[item])
            ZC_PUSH(ctx, pins, (zc_pair){item, item});
    if (pins.count) {
        const zc_lists items = group_distinct(ctx, &machine->arena, machine->item_count, &pins);
        presence->tracks =
            zc_tracks_new(ctx, &machine->arena, &machine->ancestry,
                          (zc_track_request){.items = &items, .needed = presence->needed});
        presence->part = (zc_part){.class = &PRESENCE,
                                   .words = (presence->tracks.bits + 63) / 64,
                                   .tracks = &presence->tracks};
        zc_machine_add_first(ctx, machine, &presence->part);
    }
    zc_interner_free(ctx, &presence->guesses);
    zc_free(ctx, presence->needed);
}

// The items that an edge depends on: its own, then its ends'. ZC_NONE where there is none.
typedef struct dependence {
    uint32_t items[3];
    uint32_t last;    // the one furthest right
    uint32_t meeting; // the lowest node above them all
} dependence;

static dependence dependence_of(const zc_presence *presence, const zc_subgraph *subgraph,
                                uint32_t edge) {
    const zc_machine *machine = presence->machine;
    const zc_edge ends = subgraph->graph->edges[edge];
    dependence d = {{zc_item_of(presence->formulas, subgraph->edges[edge]),
                     zc_item_of(presence->formulas, zc_vertex_present(subgraph, ends.u)),
                     zc_item_of(presence->formulas, zc_vertex_present(subgraph, ends.v))},
                    ZC_NONE,
                    ZC_NONE};
    for (size_t i = 0; i < ZC_LENGTH(d.items); i++) {
        if (d.items[i] == ZC_NONE)
            continue;
        const uint32_t leaf = machine->tree->leaf_of[d.items[i]];
        const bool is_first = d.last == ZC_NONE;
        if (is_first || leaf > machine->tree->leaf_of[d.last])
            d.last = d.items[i];
        d.meeting = is_first ? leaf : zc_common_ancestor(&machine->ancestry, leaf, d.meeting);
    }
    assert(d.last != ZC_NONE);
    return d;
}

static bool is_unguessed(const zc_presence *presence, uint32_t item, uint32_t host) {
    const zc_pair guess = {item, host};
    return item != ZC_NONE && item != host &&
           zc_interner_find(&presence->guesses, &guess, sizeof guess) == ZC_NONE;
}

// False if the leaf would have too many summaries.
static bool guess_earlier_items(zc_context *ctx, zc_presence *presence, const dependence *d) {
    uint32_t *count = &presence->guess_counts[d->last];
    uint32_t more = 0;
    for (size_t i = 0; i < ZC_LENGTH(d->items); i++)
        more += is_unguessed(presence, d->items[i], d->last);
    if (*count + more > ZC_LEAF_MOST_GUESSES)
        return false;
    for (size_t i = 0; i < ZC_LENGTH(d->items); i++) {
        if (is_unguessed(presence, d->items[i], d->last)) {
            zc_intern(ctx, &presence->guesses, &(zc_pair){d->items[i], d->last}, sizeof(zc_pair));
            ++*count;
        }
    }
    return true;
}

static uint32_t track_of(const zc_vertex_pins *pins, uint32_t vertex) {
    return pins->stand_in ? pins->stand_in[vertex] : vertex;
}

static void link_edge(zc_context *ctx, zc_presence *presence, zc_edge ends, const dependence *d,
                      zc_vertex_pins *pins) {
    const size_t read_count = pins->knows_presence ? 1 : ZC_LENGTH(d->items);
    for (size_t i = 0; i < read_count; i++)
        if (d->items[i] != ZC_NONE)
            presence->needed[d->items[i]] = ZC_MAX(presence->needed[d->items[i]], d->meeting);
    const uint32_t tracks[] = {track_of(pins, ends.u), track_of(pins, ends.v)};
    for (size_t i = 0; i < 2; i++) {
        pins->needed[tracks[i]] = ZC_MAX(pins->needed[tracks[i]], d->meeting);
        if (d->items[1 + i] == ZC_NONE)
            ZC_PUSH(ctx, pins->pins, (zc_pair){tracks[i], d->last});
    }
}

// Returns the node at which it takes effect.
static uint32_t place_edge(zc_context *ctx, zc_presence *presence, const zc_subgraph *subgraph,
                           uint32_t edge, zc_vertex_pins *pins) {
    const zc_vtree *tree = presence->machine->tree;
    const zc_edge ends = subgraph->graph->edges[edge];
    const dependence d = dependence_of(presence, subgraph, edge);
    const uint32_t leaf = tree->leaf_of[d.last];
    const bool at_hand = d.meeting == tree->vnodes[leaf].parent;
    if (at_hand || !guess_earlier_items(ctx, presence, &d)) {
        link_edge(ctx, presence, ends, &d, pins);
        return d.meeting;
    }
    ZC_PUSH(ctx, pins->pins, (zc_pair){track_of(pins, ends.u), d.last});
    ZC_PUSH(ctx, pins->pins, (zc_pair){track_of(pins, ends.v), d.last});
    return leaf;
}

zc_lists zc_place_edges(zc_context *ctx, zc_presence *presence, const zc_subgraph *edges,
                        zc_vertex_pins *pins) {
    zc_machine *machine = presence->machine;
    if (!pins->needed)
        pins->needed = ZC_NEW(ctx, uint32_t, edges->graph->vertex_count);
    zc_pairs sites = {0};
    for (uint32_t e = 0; e < edges->graph->edge_count; e++) {
        const uint32_t node = place_edge(ctx, presence, edges, e, pins);
        ZC_PUSH(ctx, sites, (zc_pair){node, e});
    }
    return zc_group_in_arena(ctx, &machine->arena, machine->tree->vnode_count, &sites);
}

zc_tracks zc_vertex_tracks(zc_context *ctx, zc_presence *presence, zc_vertex_pins *pins) {
    zc_machine *machine = presence->machine;
    const zc_graph *graph = pins->subgraph->graph;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const zc_formula condition = zc_vertex_present(pins->subgraph, v);
        const uint32_t item = zc_item_of(presence->formulas, condition);
        if (item != ZC_NONE)
            ZC_PUSH(ctx, pins->pins, (zc_pair){v, item});
        else if (pins->pins_isolated && condition == ZC_TRUE &&
                 zc_list_length(&graph->incident, v) == 0) // any leaf will do
            ZC_PUSH(ctx, pins->pins, (zc_pair){v, v % machine->item_count});
    }
    const zc_lists items = group_distinct(ctx, &machine->arena, graph->vertex_count, &pins->pins);
    const zc_tracks tracks =
        zc_tracks_new(ctx, &machine->arena, &machine->ancestry,
                      (zc_track_request){.items = &items, .needed = pins->needed});
    zc_arena_adopt(ctx, &machine->arena, pins->needed);
    return tracks;
}

bool *zc_nodes_seeing_all(zc_context *ctx, zc_machine *machine, const zc_tracks *tracks,
                          const bool *marked) {
    const zc_vtree *tree = machine->tree;
    uint32_t total = 0;
    for (uint32_t v = 0; v < tracks->spans.count; v++)
        total += marked[v];
    bool *sees_all = ZC_ARENA_NEW(ctx, &machine->arena, bool, tree->vnode_count);
    uint32_t *seen = ZC_NEW(ctx, uint32_t, tree->vnode_count);
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        uint32_t meeting = 0;
        for (uint32_t i = 0; i < zc_list_length(&tracks->meeting, node); i++)
            meeting += marked[zc_list(&tracks->meeting, node)[i]];
        const zc_vnode *vnode = &tree->vnodes[node];
        seen[node] =
            zc_is_leaf(tree, node) ? meeting : seen[vnode->left] + seen[vnode->right] - meeting;
        sees_all[node] = seen[node] == total;
    }
    zc_free(ctx, seen);
    return sees_all;
}

static void read_condition(const zc_presence *presence, zc_formula condition, const zc_move *move,
                           zc_reading *reading) {
    const uint32_t item = zc_item_of(presence->formulas, condition);
    const bool value = !zc_is_negated(condition);
    if (item == ZC_NONE) {
        reading->never |= !value;
    } else if (item == presence->machine->tree->vnodes[move->node].item) {
        reading->never |= move->chosen != value;
    } else {
        reading->fields[reading->count] = field_of(presence, item);
        reading->values[reading->count++] = value;
    }
}

zc_reading zc_read_vertex(const zc_presence *presence, const zc_subgraph *subgraph, uint32_t vertex,
                          const zc_move *move) {
    zc_reading reading = {0};
    read_condition(presence, zc_vertex_present(subgraph, vertex), move, &reading);
    return reading;
}

zc_reading zc_read_edge(const zc_presence *presence, const zc_subgraph *subgraph, uint32_t edge,
                        const zc_move *move, bool with_ends) {
    zc_reading reading = {0};
    read_condition(presence, subgraph->edges[edge], move, &reading);
    if (with_ends && subgraph->vertices) {
        read_condition(presence, subgraph->vertices[subgraph->graph->edges[edge].u], move,
                       &reading);
        read_condition(presence, subgraph->vertices[subgraph->graph->edges[edge].v], move,
                       &reading);
    }
    return reading;
}
