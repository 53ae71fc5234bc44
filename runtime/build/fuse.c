// A state's row lists its partners, each with the class that the two merge into. Equal rows make a
// class: first on the left, then on the right against the left's classes.
#include "runtime/build/fuse.h"

// Row i is entries[ends[i - 1]] up to entries[ends[i]], once all have been placed.
typedef struct rows {
    size_t *ends;
    zc_pair *entries; // partner, class of the merge
} rows;

// Turns the rows' lengths into the places where they start.
static void allot(zc_context *ctx, rows *table, uint32_t count) {
    size_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        size_t length = table->ends[i];
        table->ends[i] = total;
        total += length;
    }
    table->entries = ZC_NEW_UNSET(ctx, zc_pair, total);
}

static rows left_rows(zc_context *ctx, zc_merged_node *node, const uint32_t *class_of,
                      uint32_t left_count) {
    rows table = {ZC_NEW(ctx, size_t, left_count), NULL};
    for (size_t p = 0; p < node->piece_count; p++) {
        zc_merge *merges = node->pieces[p].data;
        size_t kept = 0;
        for (size_t i = 0; i < node->pieces[p].count; i++) {
            zc_merge merge = {merges[i].left, merges[i].right, class_of[merges[i].merged]};
            merges[kept] = merge;
            kept += merge.merged != ZC_NONE;
            table.ends[merge.left] += merge.merged != ZC_NONE;
        }
        node->pieces[p].count = kept;
    }
    allot(ctx, &table, left_count);
    for (size_t p = 0; p < node->piece_count; p++) {
        const zc_merge *merges = node->pieces[p].data;
        for (size_t i = 0; i < node->pieces[p].count; i++)
            table.entries[table.ends[merges[i].left]++] =
                (zc_pair){merges[i].right, merges[i].merged};
        zc_free(ctx, merges);
    }
    zc_free(ctx, node->pieces);
    return table;
}

static const zc_pair *class_row(const zc_interner *classes, uint32_t class, size_t *length) {
    *length = zc_interner_bytes(classes, class) / sizeof(zc_pair);
    return zc_interner_key(classes, class);
}

static rows right_rows(zc_context *ctx, const zc_interner *left_classes, uint32_t right_count) {
    rows table = {ZC_NEW(ctx, size_t, right_count), NULL};
    size_t length = 0;
    for (uint32_t left = 0; left < left_classes->keys.count; left++) {
        const zc_pair *row = class_row(left_classes, left, &length);
        for (size_t i = 0; i < length; i++)
            table.ends[row[i].first]++;
    }
    allot(ctx, &table, right_count);
    for (uint32_t left = 0; left < left_classes->keys.count; left++) {
        const zc_pair *row = class_row(left_classes, left, &length);
        for (size_t i = 0; i < length; i++)
            table.entries[table.ends[row[i].first]++] = (zc_pair){left, row[i].second};
    }
    return table;
}

// Frees the rows, and returns one for each class.
static zc_interner classify(zc_context *ctx, rows table, zc_fused_node *side) {
    zc_interner classes = {0};
    side->class_of = ZC_NEW_UNSET(ctx, uint32_t, side->state_count);
    size_t start = 0;
    for (uint32_t state = 0; state < side->state_count; start = table.ends[state++]) {
        size_t bytes = (table.ends[state] - start) * sizeof(zc_pair);
        side->class_of[state] =
            bytes ? zc_intern(ctx, &classes, table.entries + start, bytes) : ZC_NONE;
    }
    side->class_count = (uint32_t)classes.keys.count;
    zc_free(ctx, table.ends);
    zc_free(ctx, table.entries);
    return classes;
}

// A right class is heard through its first state alone.
static zc_merge_list merges_of_classes(zc_context *ctx, const zc_interner *left_classes,
                                       const zc_fused_node *right, size_t count) {
    uint32_t *heard_as = ZC_NEW_UNSET(ctx, uint32_t, right->state_count);
    uint32_t next_class = 0;
    for (uint32_t state = 0; state < right->state_count; state++)
        heard_as[state] = right->class_of[state] == next_class ? next_class++ : ZC_NONE;
    zc_merge_list list = {ZC_NEW_UNSET(ctx, zc_merge, count + 1), 0};
    for (uint32_t left = 0; left < left_classes->keys.count; left++) {
        size_t length = 0;
        const zc_pair *row = class_row(left_classes, left, &length);
        for (size_t i = 0; i < length; i++) {
            list.data[list.count] = (zc_merge){left, heard_as[row[i].first], row[i].second};
            list.count += heard_as[row[i].first] != ZC_NONE;
        }
    }
    zc_free(ctx, heard_as);
    return list;
}

static void fuse_children(zc_context *ctx, zc_merged_node *merged, zc_fused_node *node,
                          zc_fused_node *left, zc_fused_node *right) {
    zc_interner left_classes =
        classify(ctx, left_rows(ctx, merged, node->class_of, left->state_count), left);
    zc_interner right_classes =
        classify(ctx, right_rows(ctx, &left_classes, right->state_count), right);
    size_t count = right_classes.storage.count / sizeof(zc_pair);
    zc_interner_free(ctx, &right_classes);
    node->merges = merges_of_classes(ctx, &left_classes, right, count);
    zc_interner_free(ctx, &left_classes);
}

zc_fused_node *zc_fuse(zc_context *ctx, const zc_vtree *tree, zc_merged_node *merged,
                       bool keep_classes) {
    zc_fused_node *fused = ZC_NEW(ctx, zc_fused_node, tree->vnode_count);
    for (uint32_t node = 0; node < tree->vnode_count; node++)
        fused[node] = (zc_fused_node){.state_count = merged[node].state_count,
                                      .skipping = merged[node].skipping};
    zc_fused_node *root = &fused[zc_vtree_root(tree)];
    root->class_count = root->state_count;
    root->class_of = ZC_NEW(ctx, uint32_t, 1);
    for (uint32_t node = tree->vnode_count; node-- > 0;) {
        const zc_vnode *vnode = &tree->vnodes[node];
        if (zc_is_leaf(tree, node))
            continue;
        fuse_children(ctx, &merged[node], &fused[node], &fused[vnode->left], &fused[vnode->right]);
        if (!keep_classes) {
            zc_free(ctx, fused[node].class_of);
            fused[node].class_of = NULL;
        }
        zc_poll(ctx);
    }
    zc_free(ctx, merged);
    return fused;
}

void zc_fused_free(zc_context *ctx, const zc_vtree *tree, zc_fused_node *fused) {
    for (uint32_t node = 0; node < tree->vnode_count; node++) {
        zc_free(ctx, fused[node].class_of);
        zc_free(ctx, fused[node].merges.data);
    }
    zc_free(ctx, fused);
}
