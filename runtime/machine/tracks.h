// A track is one piece of state, such as a vertex's mate or a clue's count, that depends on a few
// items. It is live only at the nodes between those items and their common ancestor, and keeps
// the same bits all the way, so merging never moves it. Tracks that are never live together
// share bits, as variables share registers.
#ifndef ZC_MACHINE_TRACKS_H
#define ZC_MACHINE_TRACKS_H

#include "runtime/base/arena.h"
#include "runtime/vtree/restriction.h"

typedef uint64_t zc_word;

typedef struct zc_track_request {
    const zc_lists *items;  // for each track, distinct; a track with none is never live
    const uint8_t *widths;  // in bits, from 1 to 63; NULL for all 1
    const uint32_t *needed; // for each track, a node up to which it must live, or 0; may be NULL
} zc_track_request;

typedef struct zc_tracks {
    const zc_vtree *tree;
    zc_lists spans;    // by track: the restriction of the tree to its items
    uint32_t *tops;    // by track: the last node at which it is live, or ZC_NONE
    uint32_t *offsets; // by track: its first bit; no track straddles two words
    uint32_t bits;     // that all of them need
    zc_lists meeting;  // by node: the tracks whose restriction holds it, ascending
    zc_lists leaving;  // by node: the tracks whose top it is
    zc_lists live;     // see zc_live_tracks
} zc_tracks;

// Everything is allocated in `arena`.
zc_tracks zc_tracks_new(zc_context *ctx, zc_arena *arena, const zc_ancestry *ancestry,
                        zc_track_request request);

// The tracks that are live at a node; those that leave there come last.
static inline const uint32_t *zc_live_tracks(const zc_tracks *tracks, uint32_t node,
                                             uint32_t *count) {
    *count = zc_list_length(&tracks->live, zc_vtree_root(tracks->tree) - node);
    return zc_list(&tracks->live, zc_vtree_root(tracks->tree) - node);
}

// How many of the track's items lie below the node.
uint32_t zc_items_below(const zc_tracks *tracks, uint32_t track, uint32_t node);

// Where a live track stands at a node, as a vnode of its restriction.
static inline uint32_t zc_place_in_span(const zc_tracks *tracks, uint32_t track, uint32_t node) {
    const zc_lists *spans = &tracks->spans;
    return zc_rank(zc_list(spans, track), zc_list_length(spans, track), node + 1) - 1;
}

// Groups pairs into lists that the arena owns, and frees the pairs.
zc_lists zc_group_in_arena(zc_context *ctx, zc_arena *arena, uint32_t count, zc_pairs *pairs);

// The fewest bits, at least 1, that tell `count` values apart.
static inline uint8_t zc_bits_for(uint64_t count) {
    return count <= 2 ? 1 : (uint8_t)(64 - __builtin_clzll(count - 1));
}

// A track's bits within a state.
typedef struct zc_field {
    uint32_t word, shift;
    zc_word mask; // unshifted
} zc_field;

static inline zc_field zc_field_at(uint32_t offset, uint32_t width) {
    return (zc_field){offset / 64, offset % 64, ((zc_word)1 << width) - 1};
}

// Takes so many bits from `*end` on, in as few words as can be, and returns the first.
static inline uint32_t zc_claim_bits(uint32_t *end, uint32_t width) {
    const uint32_t first = *end % 64 + width > 64 ? (*end + 63) / 64 * 64 : *end;
    *end = first + width;
    return first;
}

static inline zc_word zc_read_field(const zc_word *state, zc_field field) {
    return (state[field.word] >> field.shift) & field.mask;
}

static inline void zc_write_field(zc_word *state, zc_field field, zc_word value) {
    state[field.word] = (state[field.word] & ~(field.mask << field.shift)) | value << field.shift;
}

#endif
