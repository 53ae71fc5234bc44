// Children come before their parents, so a node is known by its elements once they are matched.
#include "present/explain/page/match.h"

#include "runtime/base/interner.h"
#include "runtime/diagram/reduce.h"

typedef ZC_ARRAY(zc_element) element_list;

// The node's elements, renumbered by `images` unless that is NULL, and sorted.
static void spell(zc_context *ctx, const zc_diagram *diagram, zc_node node, const zc_node *images,
                  element_list *key) {
    zc_element room[2];
    const zc_element *elements = NULL;
    const uint32_t count = zc_elements(diagram, zc_layer_of(diagram, node), node, room, &elements);
    ZC_RESERVE(ctx, *key, count);
    key->count = count;
    for (uint32_t i = 0; i < count; i++)
        key->data[i] =
            images ? (zc_element){images[elements[i].prime], images[elements[i].sub]} : elements[i];
    zc_sort_elements(key->data, key->count);
}

zc_node *zc_match_nodes(zc_context *ctx, const zc_diagram *from, const zc_diagram *to) {
    const zc_node first = zc_literal(to->vtree->item_count);
    zc_interner keys = {0};
    zc_indexes node_of_key = {0};
    element_list key = {0};
    for (zc_node node = first; node < to->node_end; node++) {
        spell(ctx, to, node, NULL, &key);
        if (zc_intern(ctx, &keys, key.data, key.count * sizeof *key.data) == node_of_key.count)
            ZC_PUSH(ctx, node_of_key, node);
    }
    zc_node *images = ZC_NEW(ctx, zc_node, from->node_end);
    for (zc_node node = 0; node < first; node++)
        images[node] = node;
    for (zc_node node = first; node < from->node_end; node++) {
        spell(ctx, from, node, images, &key);
        const uint32_t found = zc_interner_find(&keys, key.data, key.count * sizeof *key.data);
        images[node] = found < node_of_key.count ? node_of_key.data[found] : ZC_NONE;
    }
    zc_interner_free(ctx, &keys);
    zc_free(ctx, node_of_key.data);
    zc_free(ctx, key.data);
    return images;
}
