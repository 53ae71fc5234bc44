#include "runtime/diagram/embed.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/diagram/reduce.h"
#include "runtime/vtree/restriction.h"

#include <assert.h>

// For a vnode whose left child is no longer a leaf.
static void spell_out(zc_context *ctx, zc_layer *layer, uint32_t item) {
    layer->starts = ZC_NEW(ctx, uint32_t, (size_t)layer->count + 1);
    layer->elements = ZC_NEW_UNSET(ctx, zc_element, 2 * (size_t)layer->count);
    uint32_t end = 0;
    for (uint32_t i = 0; i < layer->count; i++) {
        zc_element room[2];
        const zc_element *elements = NULL;
        for (uint32_t left = zc_spell_branch(layer->branches[i], item, room, &elements); left--;)
            layer->elements[end++] = *elements++;
        layer->starts[i + 1] = end;
    }
    zc_free(ctx, layer->branches);
    layer->branches = NULL;
}

typedef struct embedding {
    zc_diagram *diagram;
    const zc_vtree *vtree;
    const uint32_t *items, *vnodes; // the new numbers
    zc_node shift;
} embedding;

static void embed_layer(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    const embedding e = *(const embedding *)argument;
    const uint32_t core_items = e.diagram->vtree->item_count;
    const uint32_t all_items = e.vtree->item_count;
    zc_layer *layer = &e.diagram->layers.data[index];
    if (layer->branches && !zc_decides_item(e.vtree, e.vnodes[layer->vnode]))
        spell_out(ctx, layer, zc_decided_item(e.diagram->vtree, layer->vnode));
    size_t count = 0;
    zc_node *children = zc_layer_children(layer, &count);
    for (size_t k = 0; k < count; k++)
        children[k] = zc_embedded_node(children[k], core_items, all_items, e.items);
    layer->vnode = e.vnodes[layer->vnode];
    layer->first += e.shift;
}

void zc_embed(zc_context *ctx, zc_diagram *diagram, const zc_vtree *vtree, const uint32_t *items) {
    const zc_vtree *core = diagram->vtree;
    assert(core->item_count <= vtree->item_count);
    if (core->item_count == vtree->item_count)
        return;
    const zc_node first_decision = zc_literal(core->item_count);
    const zc_node shift = zc_literal(vtree->item_count) - first_decision;
    zc_check_node_room(ctx, (uint64_t)diagram->node_end + shift);
    zc_ancestry ancestry = zc_ancestry_of(ctx, vtree);
    zc_indexes vnodes = {0};
    zc_restrict_to_items(ctx, &ancestry, items, core->item_count, &vnodes);
    embedding work = {diagram, vtree, items, vnodes.data, shift};
    zc_parallel_for_entries(ctx, diagram->node_end, diagram->layers.count, embed_layer, &work);
    diagram->root = zc_embedded_node(diagram->root, core->item_count, vtree->item_count, items);
    diagram->node_end += shift;
    zc_vtree_free(ctx, diagram->vtree);
    diagram->vtree = zc_vtree_copy(ctx, vtree);
    zc_free(ctx, vnodes.data);
    zc_free(ctx, ancestry.jumps);
}
