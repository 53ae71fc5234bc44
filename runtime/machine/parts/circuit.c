// Lays out a circuit on a merge tree. Gates and tracks are numbered by their place in the cone.
#include "runtime/machine/parts/circuit.h"

#include <assert.h>
#include <stdlib.h>

// The weight of a gate's operands that are complete up to a node, in post-order.
typedef struct completion {
    uint32_t node;
    int64_t weight;
} completion;

typedef struct layout {
    zc_machine *machine;
    const zc_formulas *formulas;
    const zc_cone *cone;
    const uint32_t *item_map;
    zc_circuit *circuit;
    zc_gate *gates;
    uint32_t *tops;           // by place: where an item, gate or primitive is complete
    uint32_t *item_places;    // by the machine's item: its place plus 1, or 0
    ZC_ARRAY(zc_wire) wires;  // all of them
    zc_lists readers;         // by place: its wires
    completion **completions; // by place, ascending
    uint32_t *use_of;         // by place: scratch
    zc_arena scratch;
} layout;

static const zc_formula_node *node_at(const layout *l, uint32_t place) {
    return &l->formulas->nodes.data[l->cone->nodes.data[place]];
}

static uint32_t item_at(const layout *l, uint32_t place) {
    uint32_t item = node_at(l, place)->item;
    return l->item_map ? l->item_map[item] : item;
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    const zc_circuit *circuit = (const zc_circuit *)part;
    uint32_t count = 0;
    zc_live_tracks(&circuit->tracks, node, &count);
    for (const zc_gate_use *use = circuit->uses[node]; count--; use++) {
        if (use->leaves || use->gate->primitive)
            continue;
        int64_t code = (int64_t)zc_read_field(state + part->offset, use->gate->field);
        zc_fact fact = {ZC_FACT_SUM, ZC_NONE, use->gate->formula, code, 0};
        if (code >= use->gate->cap)
            fact.kind = code == use->gate->cap ? ZC_FACT_FAILS : ZC_FACT_HOLDS;
        ZC_PUSH(ctx, *facts, fact);
    }
}

static const zc_part_class CIRCUIT = {.advance = zc_advance_circuit, .describe = describe};

static const zc_part *optional_part(const zc_machine *machine, zc_formula atom) {
    const zc_part *found = NULL;
    for (size_t p = 0; p < machine->parts.count; p++)
        if (machine->parts.data[p]->optional && machine->parts.data[p]->formula == atom)
            found = machine->parts.data[p];
    assert(found && "a circuit's primitives are added before it");
    return found;
}

static zc_gate make_gate(zc_context *ctx, const layout *l, uint32_t place) {
    const zc_formula_node *node = node_at(l, place);
    zc_gate gate = {.formula = 2 * l->cone->nodes.data[place]};
    if (zc_is_atom(node))
        gate.primitive = optional_part(l->machine, gate.formula);
    if (!zc_is_gate(node))
        return gate;
    for (uint32_t i = 0; i < node->count; i++)
        gate.total += zc_operand_weight(node, i);
    gate.allowed = node->allowed;
    gate.allowed_count = node->allowed_count;
    if (node->kind == ZC_ALL) {
        zc_interval all = {gate.total, gate.total};
        gate.allowed = zc_arena_copy(ctx, &l->machine->arena, &all, 1, sizeof all);
        gate.allowed_count = 1;
    }
    zc_interval last = gate.allowed[gate.allowed_count - 1];
    gate.cap = last.high == gate.total ? last.low : last.high + 1;
    return gate;
}

// For each gate, the items that it depends on; for a primitive, all of them.
static zc_lists find_scopes(zc_context *ctx, layout *l) {
    uint32_t count = (uint32_t)l->cone->nodes.count;
    size_t *starts = ZC_ARENA_NEW(ctx, &l->scratch, size_t, (size_t)count + 1);
    zc_indexes items = {0};
    ZC_RESERVE(ctx, items, 1);
    for (uint32_t place = 0; place < count; place++) {
        const zc_formula_node *node = node_at(l, place);
        if (zc_is_atom(node))
            for (uint32_t item = 0; item < l->machine->tree->item_count; item++)
                ZC_PUSH(ctx, items, item);
        const uint32_t operand_count = zc_is_gate(node) ? node->count : 0;
        for (uint32_t i = 0; i < operand_count; i++) {
            uint32_t operand = zc_cone_place(l->cone, node->operands[i]);
            if (node_at(l, operand)->kind == ZC_CHOSEN)
                ZC_PUSH(ctx, items, item_at(l, operand));
            for (size_t k = starts[operand]; k < starts[operand + 1]; k++)
                ZC_PUSH(ctx, items, items.data[k]);
        }
        items.count = starts[place] +
                      zc_sort_distinct(items.data + starts[place], items.count - starts[place]);
        starts[place + 1] = items.count;
        if (zc_is_gate(node))
            zc_poll(ctx);
    }
    return (zc_lists){count, starts, zc_arena_adopt(ctx, &l->scratch, items.data)};
}

static void lay_tracks(zc_context *ctx, layout *l) {
    uint32_t count = (uint32_t)l->cone->nodes.count;
    uint8_t *widths = ZC_ARENA_NEW(ctx, &l->scratch, uint8_t, count);
    for (uint32_t place = 0; place < count; place++) {
        l->gates[place] = make_gate(ctx, l, place);
        widths[place] = zc_bits_for((uint64_t)l->gates[place].cap + 2);
    }
    zc_lists scopes = find_scopes(ctx, l);
    zc_tracks *tracks = &l->circuit->tracks;
    *tracks = zc_tracks_new(ctx, &l->machine->arena, &l->machine->ancestry,
                            (zc_track_request){.items = &scopes, .widths = widths});
    for (uint32_t place = 0; place < count; place++) {
        l->gates[place].field = zc_field_at(tracks->offsets[place], widths[place]);
        l->tops[place] = tracks->tops[place];
        if (node_at(l, place)->kind == ZC_CHOSEN) {
            l->tops[place] = l->machine->tree->leaf_of[item_at(l, place)];
            l->item_places[item_at(l, place)] = place + 1;
        }
    }
}

static int compare_completions(const void *a, const void *b) {
    uint32_t x = ((const completion *)a)->node;
    uint32_t y = ((const completion *)b)->node;
    return (x > y) - (x < y);
}

static void connect_wires(zc_context *ctx, layout *l) {
    zc_pairs readers = {0};
    for (uint32_t place = 0; place < l->cone->nodes.count; place++) {
        const zc_formula_node *node = node_at(l, place);
        if (!zc_is_gate(node))
            continue;
        completion *done = ZC_ARENA_NEW(ctx, &l->scratch, completion, node->count);
        for (uint32_t i = 0; i < node->count; i++) {
            uint32_t operand = zc_cone_place(l->cone, node->operands[i]);
            zc_wire wire = {place, zc_is_negated(node->operands[i]), zc_operand_weight(node, i)};
            ZC_PUSH(ctx, readers, (zc_pair){operand, (uint32_t)l->wires.count});
            ZC_PUSH(ctx, l->wires, wire);
            done[i] = (completion){l->tops[operand], wire.weight};
        }
        qsort(done, node->count, sizeof *done, compare_completions);
        for (uint32_t i = 1; i < node->count; i++)
            done[i].weight += done[i - 1].weight;
        l->completions[place] = done;
    }
    l->readers = zc_group_in_arena(ctx, &l->scratch, (uint32_t)l->cone->nodes.count, &readers);
}

static int64_t weight_complete_before(const layout *l, uint32_t place, uint32_t node) {
    const completion *done = l->completions[place];
    uint32_t low = 0;
    uint32_t high = done ? node_at(l, place)->count : 0;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (done[middle].node < node)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? done[low - 1].weight : 0;
}

static zc_gate_use make_use(zc_context *ctx, const layout *l, uint32_t node, uint32_t place) {
    uint32_t wire_count = zc_list_length(&l->readers, place);
    zc_wire *wires = ZC_ARENA_NEW(ctx, &l->machine->arena, zc_wire, wire_count);
    for (uint32_t i = 0; i < wire_count; i++) {
        wires[i] = l->wires.data[zc_list(&l->readers, place)[i]];
        wires[i].reader = l->use_of[wires[i].reader];
    }
    int64_t complete = weight_complete_before(l, place, node + 1) -
                       weight_complete_before(l, place, l->machine->tree->vnodes[node].first);
    return (zc_gate_use){.gate = &l->gates[place],
                         .pending = l->gates[place].total - complete,
                         .leaves = l->tops[place] == node,
                         .wire_count = wire_count,
                         .wires = wires};
}

// A reader depends on all that its operand does, so it is live wherever the operand is.
static zc_gate_use *make_uses(zc_context *ctx, const layout *l, uint32_t node) {
    uint32_t count = 0;
    const uint32_t *unsorted = zc_live_tracks(&l->circuit->tracks, node, &count);
    uint32_t *live = zc_copy(ctx, unsorted, count, sizeof *live);
    zc_sort_indexes(live, count);
    zc_gate_use *uses = ZC_ARENA_NEW(ctx, &l->machine->arena, zc_gate_use, count);
    for (uint32_t i = 0; i < count; i++)
        l->use_of[live[i]] = i;
    for (uint32_t i = 0; i < count; i++)
        uses[i] = make_use(ctx, l, node, live[i]);
    zc_free(ctx, live);

    uint32_t item = l->machine->tree->vnodes[node].item;
    uint32_t place = item == ZC_NONE ? ZC_NONE : l->item_places[item] - 1;
    if (place == ZC_NONE)
        return uses;
    for (uint32_t i = 0; i < zc_list_length(&l->readers, place); i++) {
        zc_wire wire = l->wires.data[zc_list(&l->readers, place)[i]];
        uses[l->use_of[wire.reader]].leaf_sum[!wire.negated] = wire.weight;
    }
    return uses;
}

void zc_add_circuit(zc_context *ctx, zc_machine *machine, const zc_formulas *formulas,
                    const zc_formula *roots, size_t root_count, const zc_cone *cone,
                    const uint32_t *item_map) {
    size_t count = cone->nodes.count;
    layout l = {.machine = machine, .formulas = formulas, .cone = cone, .item_map = item_map};
    zc_circuit *circuit = l.circuit = ZC_ARENA_NEW(ctx, &machine->arena, zc_circuit, 1);
    l.gates = ZC_ARENA_NEW(ctx, &machine->arena, zc_gate, count);
    l.tops = ZC_ARENA_NEW(ctx, &l.scratch, uint32_t, count);
    l.use_of = ZC_ARENA_NEW(ctx, &l.scratch, uint32_t, count);
    l.completions = ZC_ARENA_NEW(ctx, &l.scratch, completion *, count);
    l.item_places = ZC_ARENA_NEW(ctx, &l.scratch, uint32_t, machine->tree->item_count);
    ZC_RESERVE(ctx, l.wires, 1);
    lay_tracks(ctx, &l);
    connect_wires(ctx, &l);
    for (size_t i = 0; i < root_count; i++)
        l.gates[zc_cone_place(cone, roots[i])].required =
            zc_is_negated(roots[i]) ? ZC_FAILS : ZC_HOLDS;

    circuit->uses = ZC_ARENA_NEW(ctx, &machine->arena, zc_gate_use *, machine->tree->vnode_count);
    for (uint32_t node = 0; node < machine->tree->vnode_count; node++)
        circuit->uses[node] = make_uses(ctx, &l, node);
    circuit->part = (zc_part){
        .class = &CIRCUIT, .words = (circuit->tracks.bits + 63) / 64, .tracks = &circuit->tracks};
    zc_machine_add(ctx, machine, &circuit->part);
    zc_free(ctx, l.wires.data);
    zc_arena_free(ctx, &l.scratch);
}
