// Graphillion's dump: a line for each node of the classic ZDD, from the bottom level up. The
// terminals X and ±X become nodes there.
#include "present/export/formats.h"

static void write_child(zc_node child, FILE *stream) {
    if (child <= ZC_EPSILON)
        fputs(child == ZC_EPSILON ? " T" : " B", stream);
    else
        fprintf(stream, " %u", child);
}

static void write_node(zc_node node, uint32_t item, zc_branch branch, FILE *stream) {
    fprintf(stream, "%u %u", node, item + 1);
    write_child(branch.low, stream);
    write_child(branch.high, stream);
    fputc('\n', stream);
}

static bool *find_used_terminals(zc_context *ctx, const zc_diagram *diagram) {
    zc_node terminal_end = zc_literal(diagram->vtree->item_count);
    bool *is_used = ZC_NEW(ctx, bool, (size_t)terminal_end + 1);
    is_used[ZC_MIN(diagram->root, terminal_end)] = true;
    for (size_t i = 0; i < diagram->layers.count; i++) {
        size_t count = 0;
        const zc_node *children = zc_layer_children(&diagram->layers.data[i], &count);
        for (size_t k = 0; k < count; k++)
            is_used[ZC_MIN(children[k], terminal_end)] = true;
    }
    return is_used;
}

void zc_write_zdd(zc_context *ctx, const zc_diagram *diagram, FILE *stream) {
    if (diagram->root <= ZC_EPSILON)
        fputs(diagram->root == ZC_EPSILON ? "T\n" : "B\n", stream);
    const zc_vtree *vtree = diagram->vtree;
    bool *is_used = find_used_terminals(ctx, diagram);
    size_t next_layer = 0;
    // The leaves are the first vnodes, from the top level down.
    for (uint32_t leaf = vtree->item_count; leaf-- > 0 && !ferror(stream);) {
        zc_poll(ctx);
        uint32_t item = vtree->vnodes[leaf].item;
        if (is_used[zc_literal(item)])
            write_node(zc_literal(item), item, (zc_branch){ZC_BOTTOM, ZC_EPSILON}, stream);
        if (is_used[zc_optional(item)])
            write_node(zc_optional(item), item, (zc_branch){ZC_EPSILON, ZC_EPSILON}, stream);
        if (next_layer == diagram->layers.count ||
            zc_decided_item(vtree, diagram->layers.data[next_layer].vnode) != item)
            continue;
        const zc_layer *layer = &diagram->layers.data[next_layer++];
        for (uint32_t i = 0; i < layer->count; i++)
            write_node(layer->first + i, item, layer->branches[i], stream);
    }
    fputs(".\n", stream);
    zc_free(ctx, is_used);
}
