// A diagram's life, its look-ups and its measures.
#include "runtime/diagram/diagram.h"

#include "runtime/diagram/reduce.h"

zc_diagram *zc_diagram_new(zc_context *ctx, const zc_vtree *vtree, zc_form form) {
    zc_check_node_room(ctx, 2 + 2 * (uint64_t)vtree->item_count);
    zc_diagram *diagram = ZC_NEW(ctx, zc_diagram, 1);
    diagram->form = form;
    diagram->vtree = zc_vtree_copy(ctx, vtree);
    diagram->node_end = zc_literal(vtree->item_count);
    return diagram;
}

zc_diagram *zc_diagram_copy(zc_context *ctx, const zc_diagram *diagram) {
    zc_diagram *copy = zc_diagram_new(ctx, diagram->vtree, diagram->form);
    for (size_t i = 0; i < diagram->layers.count; i++) {
        zc_layer layer = diagram->layers.data[i];
        if (layer.branches) {
            layer.branches = zc_copy(ctx, layer.branches, layer.count, sizeof(zc_branch));
        } else {
            layer.elements =
                zc_copy(ctx, layer.elements, layer.starts[layer.count], sizeof(zc_element));
            layer.starts = zc_copy(ctx, layer.starts, (size_t)layer.count + 1, sizeof(uint32_t));
        }
        zc_diagram_add_layer(ctx, copy, layer);
    }
    copy->canonical = diagram->canonical;
    copy->root = diagram->root;
    return copy;
}

void zc_layer_free(zc_context *ctx, const zc_layer *layer) {
    zc_free(ctx, layer->branches);
    zc_free(ctx, layer->starts);
    zc_free(ctx, layer->elements);
}

void zc_diagram_free(zc_context *ctx, zc_diagram *diagram) {
    if (!diagram)
        return;
    for (size_t i = 0; i < diagram->layers.count; i++)
        zc_layer_free(ctx, &diagram->layers.data[i]);
    zc_free(ctx, diagram->layers.data);
    zc_vtree_free(ctx, diagram->vtree);
    zc_free(ctx, diagram);
}

zc_node zc_diagram_add_layer(zc_context *ctx, zc_diagram *diagram, zc_layer layer) {
    zc_check_node_room(ctx, (uint64_t)diagram->node_end + layer.count);
    layer.first = diagram->node_end;
    if (layer.count)
        ZC_PUSH(ctx, diagram->layers, layer);
    else
        zc_layer_free(ctx, &layer);
    diagram->node_end += layer.count;
    return layer.first;
}

static zc_node renamed(const zc_diagram *diagram, const uint32_t *item_for, zc_node node) {
    if (node <= ZC_EPSILON || zc_is_decision(diagram, node))
        return node;
    return zc_literal(item_for[zc_terminal_item(node)]) + node % 2;
}

void zc_diagram_rename(zc_diagram *diagram, const uint32_t *item_for) {
    zc_vtree *vtree = diagram->vtree;
    for (uint32_t item = 0; item < vtree->item_count; item++)
        vtree->vnodes[vtree->leaf_of[item]].item = item_for[item];
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        if (zc_is_leaf(vtree, v))
            vtree->leaf_of[vtree->vnodes[v].item] = v;
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        size_t count = 0;
        zc_node *children = zc_layer_children(layer, &count);
        for (size_t k = 0; k < count; k++)
            children[k] = renamed(diagram, item_for, children[k]);
        for (uint32_t k = 0; !layer->branches && k < layer->count; k++)
            zc_sort_elements(layer->elements + layer->starts[k],
                             layer->starts[k + 1] - layer->starts[k]);
    }
    diagram->root = renamed(diagram, item_for, diagram->root);
}

const zc_layer *zc_layer_of(const zc_diagram *diagram, zc_node node) {
    const zc_layer *layer = diagram->layers.data;
    for (size_t count = diagram->layers.count; count > 1; count -= count / 2)
        layer += layer[count / 2].first <= node ? count / 2 : 0;
    return layer;
}

uint32_t zc_vnode_of(const zc_diagram *diagram, zc_node node) {
    if (zc_is_decision(diagram, node))
        return zc_layer_of(diagram, node)->vnode;
    return node <= ZC_EPSILON ? ZC_NONE : diagram->vtree->leaf_of[zc_terminal_item(node)];
}

uint64_t zc_diagram_size(const zc_diagram *diagram) {
    uint64_t size = 0;
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        if (!layer->branches) {
            size += layer->starts[layer->count];
            continue;
        }
        for (uint32_t k = 0; k < layer->count; k++) {
            zc_branch branch = layer->branches[k];
            size += 1 + ((branch.low != ZC_BOTTOM) & (branch.low != branch.high));
        }
    }
    return size;
}

uint64_t zc_diagram_nodes(const zc_diagram *diagram) {
    return diagram->node_end - zc_literal(diagram->vtree->item_count);
}

// A ZDD has a node for each X and ±X that is a sub here. The primes are its variables.
uint64_t zc_zdd_nodes(zc_context *ctx, const zc_diagram *diagram) {
    zc_node terminal_end = zc_literal(diagram->vtree->item_count);
    bool *is_sub = ZC_NEW(ctx, bool, (size_t)terminal_end + 1);
    is_sub[ZC_MIN(diagram->root, terminal_end)] = true;
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        size_t count = 0;
        const zc_node *children = zc_layer_children(layer, &count);
        size_t stride = layer->branches ? 1 : 2;
        for (size_t k = stride - 1; k < count; k += stride)
            is_sub[ZC_MIN(children[k], terminal_end)] = true;
    }
    uint64_t nodes = zc_diagram_nodes(diagram);
    for (zc_node terminal = zc_literal(0); terminal < terminal_end; terminal++)
        nodes += is_sub[terminal];
    zc_free(ctx, is_sub);
    return nodes;
}
