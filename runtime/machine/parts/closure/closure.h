// Reachability along arcs, by its transitive closure on the frontier.
//
// A frontier vertex's row holds those that it reaches below the node. Only a vertex that arcs from
// outside can enter needs a row, and only one that they can leave needs a column.
//
// - No cycle: no row may hold its own vertex.
// - Targets: the vertices that the source reaches are marked, and lose their rows and columns. A
//   target that leaves unmarked waits on the vertices that reach it, one of which must be reached.
// - Strong connectivity: the present vertices are marked. One may leave if it reaches another and
//   is reached by another, since the rest is then strongly connected exactly if the whole is. Only
//   the last leaves with neither, and closes the state.
#ifndef ZC_CLOSURE_CLOSURE_H
#define ZC_CLOSURE_CLOSURE_H

#include "runtime/ir/spec.h"
#include "runtime/machine/parts/presence.h"

enum { ZC_CLOSURE_SLOTS = 63 };

// Sets of slots at one node.
typedef struct zc_closure_masks {
    zc_word rows, columns; // that are still needed
    zc_word exits, targets;
} zc_closure_masks;

typedef struct zc_closure {
    zc_part part;
    const zc_closure_rule *rule;
    const zc_subgraph *subgraph;
    const zc_presence *presence;
    zc_lists arcs;    // by node: those that take effect there
    zc_tracks tracks; // one for each vertex
    uint32_t slot_count, most_waiting;
    zc_field marked, *rows, *waiting;   // the sets that targets wait on descend, and end with zeros
    zc_closure_masks *masks;            // by node
    bool *is_target;                    // by vertex
    bool *sees_source, *sees_terminals; // by node
    bool impossible;                    // a terminal has no arcs
} zc_closure;

void zc_add_closure(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                    const zc_primitive *primitive);

// The merge itself, in closure_kernel.c.
void zc_advance_closure(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch);

static inline zc_word zc_slot_bit(const zc_closure *closure, uint32_t vertex) {
    return (zc_word)1 << closure->tracks.offsets[vertex];
}

#endif
