#include "runtime/base/random.h"
#include "runtime/machine/tracks.h"

#include <criterion/criterion.h>

enum { ITEMS = 40, TRACKS = 60 };

static uint32_t count_below(const zc_vtree *tree, const zc_lists *items, uint32_t track,
                            uint32_t node) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < zc_list_length(items, track); i++)
        count += zc_vnode_contains(tree, node, tree->leaf_of[zc_list(items, track)[i]]);
    return count;
}

static void check_node(const zc_tracks *tracks, const zc_lists *items, const uint8_t *widths,
                       uint32_t node) {
    uint32_t expected = 0;
    for (uint32_t track = 0; track < TRACKS; track++) {
        uint32_t below = count_below(tracks->tree, items, track, node);
        cr_assert_eq(zc_items_below(tracks, track, node), below);
        expected += below && (below < zc_list_length(items, track) || tracks->tops[track] == node);
    }
    uint32_t count = 0;
    const uint32_t *live = zc_live_tracks(tracks, node, &count);
    cr_assert_eq(count, expected);
    zc_word used[TRACKS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        zc_field field = zc_field_at(tracks->offsets[live[i]], widths[live[i]]);
        cr_assert_leq(field.shift + widths[live[i]], 64);
        cr_assert_eq(zc_read_field(used, field), 0);
        zc_write_field(used, field, field.mask);
    }
}

Test(tracks, are_live_where_they_are_cut_and_never_share_a_bit_there) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {1};
    zc_pairs pins = {0};
    uint8_t widths[TRACKS];
    for (uint32_t track = 0; track < TRACKS; track++) {
        widths[track] = (uint8_t)(1 + zc_random_below(&random, 20));
        for (uint32_t item = track % 7; item < ITEMS; item += 1 + zc_random_below(&random, 30))
            ZC_PUSH(ctx, pins, (zc_pair){track, item});
    }
    zc_arena arena = {0};
    zc_lists items = zc_group_in_arena(ctx, &arena, TRACKS, &pins);
    zc_vtree *trees[] = {zc_vtree_balanced(ctx, ITEMS), zc_vtree_linear(ctx, ITEMS, NULL)};
    for (size_t t = 0; t < ZC_LENGTH(trees); t++) {
        zc_ancestry ancestry = zc_ancestry_of(ctx, trees[t]);
        zc_tracks tracks =
            zc_tracks_new(ctx, &arena, &ancestry, (zc_track_request){&items, widths, NULL});
        for (uint32_t node = 0; node < trees[t]->vnode_count; node++)
            check_node(&tracks, &items, widths, node);
    }
    zc_context_free(ctx);
}
