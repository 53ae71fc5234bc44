// Connectivity by partitions of the frontier.
//
// A frontier vertex's cell names its block by the block's lowest slot, with two marks that all of
// the block's cells share. The cell of an absent vertex is 0. What else is asked of blocks is in
// block_notes.h.
#ifndef ZC_PARTITION_PARTITION_H
#define ZC_PARTITION_PARTITION_H

#include "runtime/ir/spec.h"
#include "runtime/machine/parts/cells.h"
#include "runtime/machine/parts/presence.h"

typedef struct zc_partition {
    zc_part part;
    const zc_partition_rule *rule;
    const zc_subgraph *subgraph;
    const zc_presence *presence;
    zc_lists edges;                  // by node: those that take effect there
    zc_tracks tracks;                // one for each vertex
    uint32_t cell_count, count_word; // the latter holds the number of finished components
    bool wide;
    bool has_representatives;
    uint32_t *stand_in; // by vertex: itself, or the vertex that it is contracted into
    bool *is_joined;    // by vertex
    bool *is_separated; // by vertex; none if they are contracted
    bool *sees_joined;  // by node: every vertex to be joined has a leaf below it
    bool impossible;    // a vertex to be joined has no edges
    uint64_t isolated;  // present vertices with no track
    const struct zc_block_notes *notes; // NULL if none are needed
} zc_partition;

void zc_add_partition(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                      const zc_primitive *primitive);

// The merge itself, in partition_kernel.c.
void zc_advance_partition(zc_context *ctx, const zc_part *part, const zc_move *move,
                          zc_batch batch);

// A block's name is its slot plus this, so that no cell equals a status.
enum { ZC_BLOCK_BASE = ZC_STATUS_FAILS };

// The block holds a vertex that must be joined to all such.
static inline uint32_t zc_joined_mark(bool wide) {
    return wide ? 1U << 15 : 1U << 7;
}

// A vertex that must be separated has left the frontier from this block.
static inline uint32_t zc_separated_mark(bool wide) {
    return zc_joined_mark(wide) >> 1;
}

static inline uint32_t zc_block_slot(uint32_t cell, bool wide) {
    return (cell & (zc_separated_mark(wide) - 1)) - ZC_BLOCK_BASE;
}

// The lowest slot of the block that holds this one, or 0 if its vertex is absent.
ZC_KERNEL uint32_t zc_leader_of(const zc_word *cells, uint32_t slot, bool wide) {
    const uint32_t cell = zc_cell(cells, slot, wide);
    return cell ? zc_block_slot(cell, wide) : 0;
}

#endif
