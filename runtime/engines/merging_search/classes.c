// A state's row lists its partners, each with the class that the two merge into. Equal rows make a
// class: first on the left, then on the right. Only the merges of a class's first state are kept.
#include "runtime/engines/merging_search/classes.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/engines/merging_search/merge_rows.h"
#include "runtime/engines/shared/equal_rows.h"

#include <assert.h>

typedef struct renaming {
    zc_merges merges;
    zc_merge_part part;
    const uint32_t *names; // ZC_NONE drops the merge
} renaming;

static void rename_piece(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)ctx;
    (void)worker;
    const renaming r = *(const renaming *)argument;
    zc_merge_list *piece = &r.merges.pieces[index];
    zc_merge *merges = piece->data;
    size_t kept = 0;
    for (size_t i = 0, count = piece->count; i < count; i++) {
        uint32_t parts[] = {[ZC_BY_LEFT] = merges[i].left,
                            [ZC_BY_RIGHT] = merges[i].right,
                            [ZC_BY_MERGED] = merges[i].merged};
        uint32_t name = r.names[parts[r.part]];
        merges[kept] = (zc_merge){r.part == ZC_BY_LEFT ? name : parts[ZC_BY_LEFT],
                                  r.part == ZC_BY_RIGHT ? name : parts[ZC_BY_RIGHT],
                                  r.part == ZC_BY_MERGED ? name : parts[ZC_BY_MERGED]};
        kept += name != ZC_NONE;
    }
    piece->count = kept;
}

static void rename_part(zc_context *ctx, zc_merges merges, zc_merge_part part,
                        const uint32_t *names) {
    zc_parallel_for(ctx, merges.piece_count, rename_piece, &(renaming){merges, part, names});
}

// `firsts` becomes the new names: a class for its first state, and none for the others. Which a
// state is cannot be predicted, so there is no branch on it.
static void number_classes(zc_context *ctx, uint32_t *firsts, zc_classified_node *side) {
    const uint32_t state_count = side->state_count;
    uint32_t *class_of = side->class_of = ZC_NEW_UNSET(ctx, uint32_t, (size_t)state_count + 1);
    uint32_t class_count = 0;
    class_of[state_count] = ZC_NONE; // of the states that have no row
    for (uint32_t state = 0; state < state_count; state++) {
        const uint32_t is_first = firsts[state] == state;
        class_of[state] = class_count;
        class_of[state] = class_of[ZC_MIN(firsts[state], state_count)];
        firsts[state] = class_count | (is_first - 1);
        class_count += is_first;
    }
    side->class_count = class_count;
}

static void classify(zc_context *ctx, zc_merges merges, zc_merge_part part,
                     zc_classified_node *side) {
    zc_rows rows = zc_merge_rows(ctx, merges, part, side->state_count);
    uint32_t *firsts =
        zc_first_equal_rows(ctx, rows.entries, rows.starts, rows.starts + 1, rows.count);
    zc_rows_free(ctx, &rows);
    number_classes(ctx, firsts, side);
    if (side->class_count < side->state_count)
        rename_part(ctx, merges, part, firsts);
    zc_free(ctx, firsts);
}

zc_classified_node *zc_classify(zc_context *ctx, const zc_vtree *tree, zc_merged_node *merged,
                                bool keep_classes) {
    zc_classified_node *classified = ZC_NEW(ctx, zc_classified_node, tree->vnode_count);
    for (uint32_t node = 0; node < tree->vnode_count; node++)
        classified[node] = (zc_classified_node){.state_count = merged[node].state_count,
                                                .skipping = merged[node].skipping,
                                                .merges = merged[node].merges};
    zc_free(ctx, merged);
    zc_classified_node *root = &classified[zc_vtree_root(tree)];
    assert(root->state_count <= 1 && "all that survive the root have one state");
    root->class_count = root->state_count;
    root->class_of = ZC_NEW(ctx, uint32_t, 1);
    for (uint32_t node = tree->vnode_count; node-- > 0;) {
        zc_classified_node *own = &classified[node];
        if (zc_is_leaf(tree, node))
            continue;
        if (own->class_count < own->state_count)
            rename_part(ctx, own->merges, ZC_BY_MERGED, own->class_of);
        classify(ctx, own->merges, ZC_BY_LEFT, &classified[tree->vnodes[node].left]);
        classify(ctx, own->merges, ZC_BY_RIGHT, &classified[tree->vnodes[node].right]);
        for (zc_merge_list *piece = own->merges.pieces;
             piece < own->merges.pieces + own->merges.piece_count; piece++)
            piece->data = zc_resize(ctx, piece->data, piece->count, sizeof *piece->data);
        if (!keep_classes) {
            zc_free(ctx, own->class_of);
            own->class_of = NULL;
        }
        zc_poll(ctx);
    }
    return classified;
}

void zc_classified_free(zc_context *ctx, const zc_vtree *tree, zc_classified_node *classified) {
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        zc_free(ctx, classified[node].class_of);
        zc_merges_free(ctx, &classified[node].merges);
    }
    zc_free(ctx, classified);
}
