// The checks that take linear time. They trust nothing but the lengths of the arrays, since they
// also vet the diagrams of saved files.
#include "runtime/diagram/reduce.h"
#include "runtime/diagram/verify.h"

#include <string.h>

typedef struct checker {
    const zc_diagram *diagram;
    uint32_t *vnode_of; // by node
    uint32_t *user_of;  // by node: its latest parent, or 0
    zc_unique_table unique;
} checker;

typedef struct sought_node {
    const zc_layer *layer;
    uint32_t index;
} sought_node;

static bool all_have_elements(const zc_layer *layer) {
    for (uint32_t k = 0; k < layer->count; k++)
        if (layer->starts[k] >= layer->starts[k + 1])
            return false;
    return layer->starts[0] == 0;
}

static const char *check_layout(const zc_diagram *diagram) {
    const zc_vtree *vtree = diagram->vtree;
    uint64_t next = zc_literal(vtree->item_count);
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        if (layer->vnode >= vtree->vnode_count || zc_is_leaf(vtree, layer->vnode))
            return "a layer is not at an inner vnode";
        if (i > 0 && layer->vnode <= layer[-1].vnode)
            return "the layers are out of order";
        if (layer->count == 0 || layer->first != next)
            return "a layer is empty or wrongly numbered";
        bool decides_item = zc_decides_item(vtree, layer->vnode);
        if (layer->branches ? !decides_item : decides_item && diagram->form == ZC_FORM_ZSDD)
            return "a layer has the wrong kind of nodes for its vnode";
        if (!layer->branches && !all_have_elements(layer))
            return "a node has no elements";
        next += layer->count;
    }
    if (diagram->node_end != next || diagram->root >= next)
        return "the root or the number of nodes is out of range";
    if (diagram->canonical && diagram->form != ZC_FORM_ZSDD)
        return "a d-DNNF claims to be canonical";
    return NULL;
}

static bool lies_below(const checker *work, zc_node child, zc_node end, uint32_t vnode) {
    return child == ZC_EPSILON ||
           (child < end && zc_vnode_contains(work->diagram->vtree, vnode, work->vnode_of[child]));
}

static const char *check_elements(checker *work, const zc_layer *layer, zc_node node) {
    const zc_vnode *vnode = &work->diagram->vtree->vnodes[layer->vnode];
    zc_element room[2];
    const zc_element *elements = NULL;
    uint32_t count = zc_elements(work->diagram, layer, node, room, &elements);
    if (count == 1 && (elements->prime == ZC_EPSILON || elements->sub == ZC_EPSILON))
        return "is not trimmed";
    for (uint32_t i = 0; i < count; i++) {
        zc_element element = elements[i];
        if (element.prime == ZC_BOTTOM || element.sub == ZC_BOTTOM)
            return "has an empty prime or sub";
        if (!lies_below(work, element.prime, layer->first, vnode->left) ||
            !lies_below(work, element.sub, layer->first, vnode->right))
            return "does not respect the vtree";
        if (i > 0 && zc_element_key(elements[i - 1]) >= zc_element_key(element))
            return "has elements that repeat or are out of order";
        if (work->diagram->canonical && work->user_of[element.sub] == node)
            return "is not compressed";
        work->user_of[element.sub] = node;
    }
    for (uint32_t i = 0; i < count; i++)
        work->user_of[elements[i].prime] = node;
    return NULL;
}

static bool is_sought(const void *argument, uint32_t index) {
    const sought_node *sought = argument;
    const zc_layer *layer = sought->layer;
    if (layer->branches)
        return zc_branch_key(layer->branches[index]) ==
               zc_branch_key(layer->branches[sought->index]);
    const uint32_t *a = &layer->starts[index];
    const uint32_t *b = &layer->starts[sought->index];
    return a[1] - a[0] == b[1] - b[0] && memcmp(layer->elements + *a, layer->elements + *b,
                                                (a[1] - a[0]) * sizeof(zc_element)) == 0;
}

static bool is_repeat(zc_context *ctx, checker *work, const zc_layer *layer, uint32_t index) {
    uint64_t hash = layer->branches
                        ? zc_mix(zc_branch_key(layer->branches[index]))
                        : zc_hash_elements(layer->elements + layer->starts[index],
                                           layer->starts[index + 1] - layer->starts[index]);
    sought_node sought = {layer, index};
    return zc_unique_enter(ctx, &work->unique, hash, index, is_sought, &sought) != index;
}

static char *check_layer(zc_context *ctx, checker *work, const zc_layer *layer) {
    zc_poll(ctx);
    zc_free(ctx, work->unique.slots);
    work->unique = (zc_unique_table){0};
    zc_unique_grow(ctx, &work->unique, layer->count);
    for (uint32_t i = 0; i < layer->count; i++) {
        zc_node node = layer->first + i;
        const char *fault = check_elements(work, layer, node);
        if (!fault && is_repeat(ctx, work, layer, i))
            fault = "repeats an earlier node";
        if (fault)
            return zc_format(ctx, "node %u %s", node, fault);
        work->vnode_of[node] = layer->vnode;
    }
    return NULL;
}

char *zc_verify_shape(zc_context *ctx, const zc_diagram *diagram) {
    const char *layout_fault = check_layout(diagram);
    if (layout_fault)
        return zc_format(ctx, "%s", layout_fault);
    checker work = {.diagram = diagram,
                    .vnode_of = ZC_NEW(ctx, uint32_t, diagram->node_end),
                    .user_of = ZC_NEW(ctx, uint32_t, diagram->node_end)};
    zc_node node = 0;
    for (; !zc_is_decision(diagram, node); node++)
        work.vnode_of[node] = zc_vnode_of(diagram, node);
    char *fault = NULL;
    for (size_t i = 0; !fault && i < diagram->layers.count; i++)
        fault = check_layer(ctx, &work, &diagram->layers.data[i]);
    // There are no cycles, so if only the root lacks a parent then it reaches every node.
    for (; !fault && node < diagram->node_end; node++)
        if (!work.user_of[node] && node != diagram->root)
            fault = zc_format(ctx, "node %u cannot be reached from the root", node);
    zc_free(ctx, work.vnode_of);
    zc_free(ctx, work.user_of);
    zc_free(ctx, work.unique.slots);
    return fault;
}
