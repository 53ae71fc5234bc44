// Decides where each edge of a subgraph takes effect, and knows there whether it is present.
//
// An edge may depend on three items: its own and its ends'. It takes effect at the leaf of the last
// of them. If the earlier ones are just to its left, as on a linear vtree, it is instead linked at
// the parent, which reads them from the state. Otherwise the leaf guesses them, and merges reject
// wrong guesses. So on a vtree from a tree decomposition a summary covers the separator alone,
// however many vertices below touch it.
//
// Only items to the left are guessed, which keeps the primes of a ZSDD apart. One part holds the
// items' bits for all subgraphs; a machine whose edges each depend on one item does without it.
#ifndef ZC_PARTS_PRESENCE_H
#define ZC_PARTS_PRESENCE_H

#include "runtime/machine/machine.h"
#include "runtime/model/subgraph.h"

typedef struct zc_presence zc_presence;

zc_presence *zc_presence_new(zc_context *ctx, zc_machine *machine, const zc_formulas *formulas);

// Call this once all edges are placed.
void zc_add_presence(zc_context *ctx, zc_presence *presence);

// What a part needs of its vertices' tracks, gathered from one or more subgraphs on them.
typedef struct zc_vertex_pins {
    const zc_subgraph *subgraph;
    const uint32_t *stand_in; // by vertex: whose track it uses; NULL for its own
    bool knows_presence;      // the part's own state tells at a link whether the ends are present
    bool pins_isolated;       // even a vertex with no edge and no condition gets a track
    zc_pairs pins;            // vertex, item
    uint32_t *needed;         // by vertex: the last node that links one of its edges, or 0
} zc_vertex_pins;

// By node, in the machine's arena: the edges that take effect there.
zc_lists zc_place_edges(zc_context *ctx, zc_presence *presence, const zc_subgraph *edges,
                        zc_vertex_pins *pins);

// A track one bit wide for each vertex. At each of its leaves, its presence is known.
zc_tracks zc_vertex_tracks(zc_context *ctx, zc_presence *presence, zc_vertex_pins *pins);

// By node, in the machine's arena: whether each of the marked vertices has a leaf below it.
bool *zc_nodes_seeing_all(zc_context *ctx, zc_machine *machine, const zc_tracks *tracks,
                          const bool *marked);

// How to tell from a whole state that some conditions hold.
typedef struct zc_reading {
    bool never;
    uint32_t count;
    zc_field fields[3];
    bool values[3];
} zc_reading;

// At a leaf of the vertex's track.
zc_reading zc_read_vertex(const zc_presence *presence, const zc_subgraph *subgraph, uint32_t vertex,
                          const zc_move *move);

// Where the edge takes effect. The ends are left out for a part that knows their presence.
zc_reading zc_read_edge(const zc_presence *presence, const zc_subgraph *subgraph, uint32_t edge,
                        const zc_move *move, bool with_ends);

static inline bool zc_is_present(const zc_reading *reading, const zc_word *state) {
    bool present = !reading->never;
    for (uint32_t i = 0; i < reading->count; i++)
        present &= zc_read_field(state, reading->fields[i]) == reading->values[i];
    return present;
}

#endif
