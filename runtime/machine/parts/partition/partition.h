// Connectivity by partitions of the frontier.
//
// A frontier vertex's cell names its block by the block's lowest slot, with two marks that all of
// the block's cells share. Under vertex items, the cell of a vertex that is not chosen is 0.
//
// An edge between two vertex items takes effect at the later one. If the earlier one is not at
// hand there, the leaf guesses it, and merges reject wrong guesses. So on a vtree from a tree
// decomposition a summary covers the separator alone, however many vertices below touch it.
#ifndef ZC_PARTITION_PARTITION_H
#define ZC_PARTITION_PARTITION_H

#include "runtime/ir/spec.h"
#include "runtime/machine/parts/cells.h"

typedef struct zc_partition {
    zc_part part;
    const zc_partition_rule *rule;
    const zc_graph *graph;
    bool over_vertices;
    zc_tracks tracks; // one for each vertex
    uint32_t cell_count;
    bool wide;
    uint32_t *stand_in; // by vertex: itself, or the vertex that it is contracted into
    bool *is_joined;    // by vertex
    bool *is_separated; // by vertex; none if they are contracted
    bool *sees_joined;  // by node: every vertex to be joined has an edge below it
    zc_lists links;     // by inner node, under vertex items: the edges that take effect there
    bool impossible;    // a vertex to be joined has no edges
    uint64_t isolated;  // vertices with no edges
} zc_partition;

void zc_add_partition(zc_context *ctx, zc_machine *machine, const zc_spec *spec,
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

#endif
