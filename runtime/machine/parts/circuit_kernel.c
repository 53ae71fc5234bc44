// Merges the states of a circuit: add the sums, evaluate the gates in three-valued logic from the
// operands up, then store them from the readers down.
#include "runtime/machine/parts/circuit.h"

enum { GATES_ON_STACK = 64 };

_Static_assert(ZC_UNKNOWN == 0 && ZC_FAILS == 1 && ZC_HOLDS == 2,
               "a verdict is stored as one of the two codes from a gate's cap");
_Static_assert(ZC_STATUS_CLOSED < ZC_STATUS_HOLDS && ZC_STATUS_HOLDS < ZC_STATUS_FAILS,
               "a status from ZC_STATUS_HOLDS up is settled");

typedef struct reading {
    int64_t sum;        // of the complete operands
    int64_t gain, loss; // of the incomplete ones that are decided true, and false
    zc_truth verdict;
    bool matters;
} reading;

static reading read_gate(const zc_part *part, const zc_gate_use *use, const zc_move *move,
                         const zc_word *state) {
    const zc_gate *gate = use->gate;
    if (gate->primitive) {
        uint8_t status = zc_status_in(gate->primitive, state);
        if (status < ZC_STATUS_HOLDS)
            return (reading){0};
        return (reading){.verdict = status == ZC_STATUS_HOLDS ? ZC_HOLDS : ZC_FAILS};
    }
    if (!move->other)
        return (reading){.sum = use->leaf_sum[move->chosen]};
    int64_t a = (int64_t)zc_read_field(state + part->offset, gate->field);
    int64_t b = (int64_t)zc_read_field(move->other + part->offset, gate->field);
    if (ZC_MAX(a, b) >= gate->cap)
        return (reading){.verdict = (zc_truth)(ZC_MAX(a, b) - gate->cap + 1)};
    return (reading){.sum = a + b};
}

static void evaluate(const zc_gate_use *use, reading *own, reading *readings) {
    if (!own->verdict && !use->gate->primitive)
        own->verdict = zc_judge(use->gate->allowed, use->gate->allowed_count, own->sum + own->gain,
                                own->sum + use->pending - own->loss);
    if (!own->verdict)
        return;
    for (uint32_t i = 0; i < use->wire_count; i++) {
        const zc_wire *wire = &use->wires[i];
        reading *reader = &readings[wire->reader];
        if ((own->verdict == ZC_HOLDS) != wire->negated)
            *(use->leaves ? &reader->sum : &reader->gain) += wire->weight;
        else if (!use->leaves)
            reader->loss += wire->weight;
    }
}

static zc_fate store(const zc_part *part, const zc_gate_use *use, reading *own,
                     const reading *readings, zc_word *state) {
    const zc_gate *gate = use->gate;
    own->matters = gate->required;
    for (uint32_t i = 0; !own->matters && i < use->wire_count; i++) {
        const reading *reader = &readings[use->wires[i].reader];
        own->matters = reader->matters && !reader->verdict;
    }
    if (!gate->primitive) {
        int64_t code = own->verdict ? gate->cap - 1 + own->verdict : own->sum;
        zc_write_field(state + part->offset, gate->field,
                       own->matters && !use->leaves ? (zc_word)code : 0);
    } else if (!own->matters) {
        zc_settle(gate->primitive, state, ZC_STATUS_FAILS);
    }
    bool violated = gate->required && own->verdict && own->verdict != gate->required;
    return violated ? ZC_PRUNED_CONSTRAINT : ZC_ALIVE;
}

void zc_advance_circuit(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch) {
    const zc_circuit *circuit = (const zc_circuit *)part;
    const zc_gate_use *uses = circuit->uses[move->node];
    uint32_t count = 0;
    zc_live_tracks(&circuit->tracks, move->node, &count);
    reading on_stack[GATES_ON_STACK];
    reading *readings = count <= GATES_ON_STACK ? on_stack : ZC_NEW(ctx, reading, count);
    for (size_t i = 0; i < batch.count; i++) {
        zc_word *state = batch.states + i * batch.stride;
        if (batch.fates[i])
            continue;
        for (uint32_t g = 0; g < count; g++)
            readings[g] = read_gate(part, &uses[g], move, state);
        for (uint32_t g = 0; g < count; g++)
            evaluate(&uses[g], &readings[g], readings);
        for (uint32_t g = count; g-- > 0 && !batch.fates[i];)
            batch.fates[i] = store(part, &uses[g], &readings[g], readings, state);
    }
    if (readings != on_stack)
        zc_free(ctx, readings);
}
