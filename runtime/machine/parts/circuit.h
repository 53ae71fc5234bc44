// Any Boolean combination of items, counters and optional primitives.
//
// Every gate is a counter. Its track holds the weight of the operands that are complete and true,
// or a verdict once the rest cannot change it. What only decided gates depend on is reset, so that
// it stops telling states apart.
#ifndef ZC_PARTS_CIRCUIT_H
#define ZC_PARTS_CIRCUIT_H

#include "runtime/machine/machine.h"
#include "runtime/model/cone.h"

// Says that a gate or primitive is an operand of another gate.
typedef struct zc_wire {
    uint32_t reader; // a gate; in a zc_gate_use, its place among the node's uses
    bool negated;
    int64_t weight;
} zc_wire;

typedef struct zc_gate {
    zc_formula formula;
    const zc_part *primitive; // for a graph constraint, which has a status instead of a sum
    const zc_interval *allowed;
    uint32_t allowed_count;
    int64_t total;
    int64_t cap; // sums below it are stored as they are, and a verdict as `cap - 1` plus itself
    zc_truth required;
    zc_field field;
} zc_gate;

// A gate as it stands at one node.
typedef struct zc_gate_use {
    const zc_gate *gate;
    int64_t pending;     // the weight of the operands that are not complete here
    int64_t leaf_sum[2]; // at a leaf: what skipping and taking the item add
    bool leaves;
    uint32_t wire_count;
    const zc_wire *wires;
} zc_gate_use;

typedef struct zc_circuit {
    zc_part part;
    zc_tracks tracks;
    zc_gate_use **uses; // by node: one for each live track, operands first
} zc_circuit;

// Requires each of `roots`, which are gates with the given cone. Their primitives must be among the
// machine's optional parts already. `item_map`, if not NULL, renumbers the items for the machine.
void zc_add_circuit(zc_context *ctx, zc_machine *machine, const zc_formulas *formulas,
                    const zc_formula *roots, size_t root_count, const zc_cone *cone,
                    const uint32_t *item_map);

// The merge itself, in circuit_kernel.c.
void zc_advance_circuit(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch);

#endif
