#include "runtime/machine/tracks.h"

#include <assert.h>
#include <string.h>

typedef ZC_ARRAY(zc_word) bitmap;

zc_lists zc_group_in_arena(zc_context *ctx, zc_arena *arena, uint32_t count, zc_pairs *pairs) {
    zc_lists lists = zc_lists_group(ctx, count, pairs->data, pairs->count);
    zc_arena_adopt(ctx, arena, lists.starts);
    zc_arena_adopt(ctx, arena, lists.entries);
    zc_free(ctx, pairs->data);
    *pairs = (zc_pairs){0};
    return lists;
}

uint32_t zc_items_below(const zc_tracks *tracks, uint32_t track, uint32_t node) {
    const uint32_t *span = zc_list(&tracks->spans, track);
    uint32_t length = zc_list_length(&tracks->spans, track);
    uint32_t before = zc_rank(span, length, tracks->tree->vnodes[node].first);
    return (zc_rank(span, length, node + 1) - before + 1) / 2;
}

static void find_spans(zc_context *ctx, zc_arena *arena, const zc_ancestry *ancestry,
                       zc_track_request request, zc_tracks *tracks) {
    uint32_t count = request.items->count;
    size_t *starts = ZC_ARENA_NEW(ctx, arena, size_t, (size_t)count + 1);
    zc_indexes nodes = {0};
    zc_pairs meeting = {0};
    zc_pairs leaving = {0};
    for (uint32_t track = 0; track < count; track++) {
        zc_restrict_to_items(ctx, ancestry, zc_list(request.items, track),
                             zc_list_length(request.items, track), &nodes);
        starts[track + 1] = nodes.count;
        tracks->tops[track] = ZC_NONE;
        assert(!request.widths || (request.widths[track] >= 1 && request.widths[track] <= 63));
        if (starts[track] == nodes.count)
            continue;
        for (size_t i = starts[track]; i < nodes.count; i++)
            ZC_PUSH(ctx, meeting, (zc_pair){nodes.data[i], track});
        uint32_t needed = request.needed ? request.needed[track] : 0;
        tracks->tops[track] = ZC_MAX(nodes.data[nodes.count - 1], needed);
        ZC_PUSH(ctx, leaving, (zc_pair){tracks->tops[track], track});
    }
    tracks->spans = (zc_lists){count, starts, zc_arena_adopt(ctx, arena, nodes.data)};
    tracks->meeting = zc_group_in_arena(ctx, arena, tracks->tree->vnode_count, &meeting);
    tracks->leaving = zc_group_in_arena(ctx, arena, tracks->tree->vnode_count, &leaving);
}

static zc_word ones(const uint8_t *widths, uint32_t track) {
    return ((zc_word)1 << (widths ? widths[track] : 1)) - 1;
}

static uint32_t claim_first_fit(zc_context *ctx, bitmap *used, zc_word mask) {
    for (uint32_t word = 0;; word++) {
        if (word == used->count)
            ZC_PUSH(ctx, *used, 0);
        if (used->data[word] == UINT64_MAX)
            continue;
        for (uint32_t shift = 0; shift <= (uint32_t)__builtin_clzll(mask); shift++) {
            if (!(used->data[word] & mask << shift)) {
                used->data[word] |= mask << shift;
                return 64 * word + shift;
            }
        }
    }
}

// Gives bits to the tracks whose top is `node`, clear of those that it inherits.
static void place_new_tracks(zc_context *ctx, zc_tracks *tracks, const uint8_t *widths,
                             uint32_t node, zc_indexes *live, size_t inherited, bitmap *used) {
    if (used->count)
        memset(used->data, 0, used->count * sizeof *used->data);
    for (size_t i = inherited; i < live->count; i++) {
        uint32_t offset = tracks->offsets[live->data[i]];
        used->data[offset / 64] |= ones(widths, live->data[i]) << offset % 64;
    }
    for (uint32_t i = 0; i < zc_list_length(&tracks->leaving, node); i++) {
        uint32_t track = zc_list(&tracks->leaving, node)[i];
        tracks->offsets[track] = claim_first_fit(ctx, used, ones(widths, track));
        tracks->bits = ZC_MAX(tracks->bits, tracks->offsets[track] + (widths ? widths[track] : 1));
        ZC_PUSH(ctx, *live, track);
    }
}

static void inherit_tracks(zc_context *ctx, const zc_tracks *tracks, uint32_t node,
                           const size_t *starts, zc_indexes *live) {
    const zc_vtree *tree = tracks->tree;
    if (zc_is_leaf(tree, node)) {
        for (uint32_t i = 0; i < zc_list_length(&tracks->meeting, node); i++) {
            uint32_t track = zc_list(&tracks->meeting, node)[i];
            if (tracks->tops[track] != node)
                ZC_PUSH(ctx, *live, track);
        }
    } else if (node != zc_vtree_root(tree)) {
        uint32_t row = zc_vtree_root(tree) - tree->vnodes[node].parent;
        for (size_t i = starts[row]; i < starts[row + 1]; i++) {
            uint32_t track = live->data[i];
            if (zc_vnode_contains(tree, node, zc_list(&tracks->spans, track)[0]) ||
                zc_items_below(tracks, track, node))
                ZC_PUSH(ctx, *live, track);
        }
    }
}

zc_tracks zc_tracks_new(zc_context *ctx, zc_arena *arena, const zc_ancestry *ancestry,
                        zc_track_request request) {
    const zc_vtree *tree = ancestry->tree;
    zc_tracks tracks = {.tree = tree};
    tracks.tops = ZC_ARENA_NEW(ctx, arena, uint32_t, request.items->count);
    tracks.offsets = ZC_ARENA_NEW(ctx, arena, uint32_t, request.items->count);
    find_spans(ctx, arena, ancestry, request, &tracks);

    size_t *starts = ZC_ARENA_NEW(ctx, arena, size_t, (size_t)tree->vnode_count + 1);
    zc_indexes live = {0};
    bitmap used = {0};
    ZC_RESERVE(ctx, live, 1);
    ZC_RESERVE(ctx, used, 1);
    for (uint32_t row = 0; row < tree->vnode_count; row++) {
        uint32_t node = zc_vtree_root(tree) - row;
        inherit_tracks(ctx, &tracks, node, starts, &live);
        if (zc_list_length(&tracks.leaving, node))
            place_new_tracks(ctx, &tracks, request.widths, node, &live, starts[row], &used);
        starts[row + 1] = live.count;
        zc_poll_at(ctx, row);
    }
    tracks.live = (zc_lists){tree->vnode_count, starts, zc_arena_adopt(ctx, arena, live.data)};
    zc_free(ctx, used.data);
    return tracks;
}
