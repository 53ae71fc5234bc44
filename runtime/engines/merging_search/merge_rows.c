#include "runtime/engines/merging_search/merge_rows.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/machine/kernel.h"

// A counting sort, in which each share of the pieces has its own cursors.
typedef struct sorting {
    zc_merges merges;
    zc_merge_part by;
    zc_rows rows;
    size_t share_count;
    uint32_t *cursors; // by share and row
    bool placing;      // or still counting
} sorting;

ZC_KERNEL void sort_piece(const sorting *s, zc_merge_list piece, uint32_t *cursors,
                          zc_merge_part by) {
    zc_pair *entries = s->placing ? s->rows.entries : NULL;
    for (const zc_merge *merge = piece.data; merge < piece.data + piece.count; merge++) {
        uint32_t row = by == ZC_BY_LEFT    ? merge->left
                       : by == ZC_BY_RIGHT ? merge->right
                                           : merge->merged;
        uint32_t place = cursors[row]++;
        if (entries)
            entries[place] = (zc_pair){by == ZC_BY_LEFT ? merge->right : merge->left,
                                       by == ZC_BY_MERGED ? merge->right : merge->merged};
    }
}

static void sort_share(zc_context *ctx, void *argument, size_t share, unsigned worker) {
    (void)ctx;
    (void)worker;
    const sorting *s = argument;
    const size_t end = s->merges.piece_count * (share + 1) / s->share_count;
    for (size_t p = s->merges.piece_count * share / s->share_count; p < end; p++)
        sort_piece(s, s->merges.pieces[p], s->cursors + share * s->rows.count, s->by);
}

zc_rows zc_merge_rows(zc_context *ctx, zc_merges merges, zc_merge_part by, uint32_t count) {
    size_t total = 0;
    for (size_t p = 0; p < merges.piece_count; p++)
        total += merges.pieces[p].count;
    if (total >= UINT32_MAX)
        zc_fail(ctx, ZC_OVER_LIMIT, "the merges at one vnode passed the limit of 2^32");
    sorting s = {.merges = merges, .by = by, .share_count = zc_share_count(ctx, total)};
    s.rows = (zc_rows){count, ZC_NEW_UNSET(ctx, uint32_t, (size_t)count + 1),
                       ZC_NEW_UNSET(ctx, zc_pair, total)};
    s.cursors = ZC_NEW(ctx, uint32_t, s.share_count * count);
    zc_parallel_for(ctx, s.share_count, sort_share, &s);
    uint32_t placed = 0;
    for (size_t row = 0; row < count; row++) {
        s.rows.starts[row] = placed;
        for (size_t share = 0; share < s.share_count; share++) {
            uint32_t *cursor = &s.cursors[share * count + row];
            placed += *cursor;
            *cursor = placed - *cursor;
        }
    }
    s.rows.starts[count] = placed;
    s.placing = true;
    zc_parallel_for(ctx, s.share_count, sort_share, &s);
    zc_free(ctx, s.cursors);
    return s.rows;
}

void zc_rows_free(zc_context *ctx, zc_rows *rows) {
    zc_free(ctx, rows->starts);
    zc_free(ctx, rows->entries);
}
