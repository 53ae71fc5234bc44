// Paths and cycles by mate arrays, as in Knuth's Simpath.
//
// The chosen edges below a node form fragments of paths. A frontier vertex's cell is 0 while it
// is untouched, and "passed" once it can take no more edges. At a fragment's end it names the
// other end: that vertex's slot, or a colour if the fragment comes from a terminal. Both terminals
// of a pair have the same colour. Where the ends are free, any vertex that leaves the frontier
// with one edge acts as a terminal. An absent vertex counts as passed.
//
// Each waypoint has its own colour, and neighbouring colours may meet. If one has a single edge so
// far, its cell holds its colour. Given the degrees, that allows only the path in order: the first
// waypoint must be linked to the second, which then has only the third left, and so on.
#ifndef ZC_MATES_MATES_H
#define ZC_MATES_MATES_H

#include "runtime/ir/spec.h"
#include "runtime/machine/parts/cells.h"
#include "runtime/machine/parts/presence.h"

typedef struct zc_mates {
    zc_part part;
    const zc_mate_rule *rule;
    const zc_subgraph *subgraph;
    const zc_presence *presence;
    zc_lists edges; // by node: those that take effect there
    const zc_machine *machine;
    zc_tracks tracks;     // one for each vertex
    uint32_t cell_count;  // colour c is the value `cell_count + c`
    bool wide;            // see cells.h
    bool single;          // one path or cycle, so the state closes when it is complete
    bool impossible;      // a vertex with no edges needs some
    uint32_t *colour_of;  // by vertex; ZC_NONE unless a terminal
    zc_degrees *may_end;  // by vertex: how it may leave, with "passed" as ZC_DEGREE_2
    zc_lists last_chance; // by node: vertices that need two edges or none, and have one left
} zc_mates;

const zc_mates *zc_add_mates(zc_context *ctx, zc_machine *machine, zc_presence *presence,
                             const zc_primitive *primitive, bool lookahead);

// These are in mate_kernel.c. The batch points at the part's own words. Edges come first.
void zc_add_mate_edges(const zc_mates *mates, const zc_move *move, zc_batch batch);
void zc_merge_mates(const zc_mates *mates, const zc_move *move, zc_batch batch);

// The same merge in mate_avx2.c, for as many states as it returns: none if it does not apply.
size_t zc_merge_mates_quickly(const zc_mates *mates, const zc_move *move, zc_batch batch);

static inline uint32_t zc_passed(bool wide) {
    return wide ? UINT16_MAX : UINT8_MAX;
}

static inline bool zc_is_end(uint32_t cell, bool wide) {
    return cell - 1 < zc_passed(wide) - 1;
}

#endif
