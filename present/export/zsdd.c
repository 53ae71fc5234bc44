// The text that the ZSDD authors' package writes. Its nodes are ours, and keep their numbers.
#include "present/export/formats.h"

#include <inttypes.h>

static void write_terminals(zc_context *ctx, const zc_diagram *diagram, const uint32_t *vnode_ids,
                            FILE *stream) {
    zc_node terminal_end = zc_literal(diagram->vtree->item_count);
    bool *is_used = ZC_NEW(ctx, bool, (size_t)terminal_end + 1);
    is_used[ZC_MIN(diagram->root, terminal_end)] = true;
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
            zc_element room[2];
            const zc_element *elements = NULL;
            for (uint32_t k = zc_elements(diagram, layer, node, room, &elements); k-- > 0;) {
                is_used[ZC_MIN(elements[k].prime, terminal_end)] = true;
                is_used[ZC_MIN(elements[k].sub, terminal_end)] = true;
            }
        }
    }
    fprintf(stream, "E %d\nF %d\n", ZC_EPSILON, ZC_BOTTOM);
    for (zc_node terminal = zc_literal(0); terminal < terminal_end; terminal++)
        if (is_used[terminal])
            fprintf(stream, "L %u %u %s%u\n", terminal, vnode_ids[zc_vnode_of(diagram, terminal)],
                    terminal % 2 ? "-" : "", zc_terminal_item(terminal) + 1);
    zc_free(ctx, is_used);
}

static void write_layer(const zc_diagram *diagram, const zc_layer *layer, uint32_t vnode_id,
                        FILE *stream) {
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(diagram, layer, node, room, &elements);
        fprintf(stream, "D %u %u %u", node, vnode_id, count);
        for (uint32_t i = 0; i < count; i++)
            fprintf(stream, " %u %u", elements[i].prime, elements[i].sub);
        fputc('\n', stream);
    }
}

void zc_write_zsdd(zc_context *ctx, const zc_diagram *diagram, FILE *stream) {
    fputs("c Variable i is item i. The literal -i stands for the sets {i} and {}.\n", stream);
    if (diagram->root <= ZC_EPSILON) {
        fprintf(stream, "zsdd \n%c 0\n", diagram->root == ZC_EPSILON ? 'E' : 'F');
        return;
    }
    uint32_t *vnode_ids = zc_vtree_in_order(ctx, diagram->vtree);
    fprintf(stream, "zsdd %" PRIu64 "\n", zc_diagram_size(diagram));
    write_terminals(ctx, diagram, vnode_ids, stream);
    for (size_t i = 0; i < diagram->layers.count && !ferror(stream); i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        zc_poll(ctx);
        write_layer(diagram, layer, vnode_ids[layer->vnode], stream);
    }
    zc_free(ctx, vnode_ids);
}
