// A pool appends each new node to one array, and finds the old ones through one unique table.
#include "runtime/diagram/apply/apply_store.h"

#include "runtime/diagram/align.h"
#include "runtime/diagram/apply/combine.h"

#include <string.h>

typedef struct sought_node {
    const zc_node_pool *pool;
    zc_pooled node;
    const zc_element *elements; // NULL for a branch
} sought_node;

static zc_node terminal_end(const zc_node_pool *pool) {
    return zc_literal(pool->vtree->item_count);
}

zc_node_pool *zc_node_pool_new(zc_context *ctx, const zc_vtree *vtree) {
    zc_node_pool *pool = ZC_NEW(ctx, zc_node_pool, 1);
    pool->vtree = vtree;
    for (zc_node node = 0; node < terminal_end(pool); node++) {
        uint32_t leaf = node <= ZC_EPSILON ? ZC_NONE : vtree->leaf_of[zc_terminal_item(node)];
        ZC_PUSH(ctx, pool->nodes, (zc_pooled){.vnode = leaf});
    }
    pool->combiner = zc_combiner_new(ctx, pool);
    return pool;
}

void zc_node_pool_free(zc_context *ctx, zc_node_pool *pool) {
    zc_combiner_free(ctx, pool->combiner);
    zc_free(ctx, pool->unique.slots);
    zc_free(ctx, pool->nodes.data);
    zc_free(ctx, pool->elements.data);
    zc_free(ctx, pool);
}

static bool is_sought(const void *argument, uint32_t index) {
    const sought_node *sought = argument;
    const zc_pooled *node = &sought->pool->nodes.data[terminal_end(sought->pool) + index];
    if (node->vnode != sought->node.vnode)
        return false;
    if (!sought->elements)
        return zc_branch_key(node->branch) == zc_branch_key(sought->node.branch);
    return node->count == sought->node.count &&
           memcmp(sought->pool->elements.data + node->start, sought->elements,
                  node->count * sizeof(zc_element)) == 0;
}

static zc_node share(zc_context *ctx, zc_node_pool *pool, uint64_t hash,
                     const sought_node *sought) {
    uint32_t fresh = (uint32_t)pool->nodes.count - terminal_end(pool);
    uint32_t index = zc_unique_enter(ctx, &pool->unique, zc_mix(hash + sought->node.vnode), fresh,
                                     is_sought, sought);
    if (index == fresh) {
        zc_check_node_room(ctx, pool->nodes.count + 1);
        ZC_PUSH(ctx, pool->nodes, sought->node);
        for (uint32_t i = 0; sought->elements && i < sought->node.count; i++)
            ZC_PUSH(ctx, pool->elements, sought->elements[i]);
    }
    return terminal_end(pool) + index;
}

zc_node zc_node_pool_branch(zc_context *ctx, zc_node_pool *pool, uint32_t vnode, zc_branch branch) {
    zc_node trimmed = zc_trim_branch(branch, zc_decided_item(pool->vtree, vnode));
    if (trimmed != ZC_NONE)
        return trimmed;
    sought_node sought = {pool, {.vnode = vnode, .branch = branch}, NULL};
    return share(ctx, pool, zc_mix(zc_branch_key(branch)), &sought);
}

zc_node zc_node_pool_decision(zc_context *ctx, zc_node_pool *pool, uint32_t vnode,
                              zc_element *elements, size_t count) {
    zc_node trimmed = zc_trim_elements(elements, &count);
    if (trimmed != ZC_NONE)
        return trimmed;
    if (zc_decides_item(pool->vtree, vnode)) {
        zc_branch branch;
        zc_gather_branch(elements, count, &branch);
        return zc_node_pool_branch(ctx, pool, vnode, branch);
    }
    if (pool->elements.count + count >= ZC_NONE)
        zc_fail(ctx, ZC_OVER_LIMIT, "Apply passed the limit of 2^32 elements");
    zc_pooled node = {
        .vnode = vnode, .start = (uint32_t)pool->elements.count, .count = (uint32_t)count};
    return share(ctx, pool, zc_hash_elements(elements, count),
                 &(sought_node){pool, node, elements});
}

uint32_t zc_node_pool_elements(const zc_node_pool *pool, zc_node node, uint32_t vnode,
                               zc_element room[2], const zc_element **elements) {
    const zc_pooled *pooled = &pool->nodes.data[node];
    if (pooled->vnode != vnode) {
        room[0] = zc_lift(pool->vtree, vnode, node, pooled->vnode);
        *elements = room;
        return node != ZC_BOTTOM;
    }
    if (zc_decides_item(pool->vtree, vnode))
        return zc_spell_branch(pooled->branch, zc_decided_item(pool->vtree, vnode), room, elements);
    *elements = pool->elements.data + pooled->start;
    return pooled->count;
}

// Returns, by node, the place among its vnode's nodes of each one that the root reaches, and else
// ZC_NONE. Sizes a layer for each vnode.
static uint32_t *place_nodes(zc_context *ctx, const zc_node_pool *pool, zc_node root,
                             zc_layer *layers, uint32_t *element_counts) {
    uint32_t *places = ZC_NEW_UNSET(ctx, uint32_t, pool->nodes.count);
    memset(places, 0xff, pool->nodes.count * sizeof *places);
    places[root] = 0;
    for (zc_node node = root; node >= terminal_end(pool); node--) {
        if (places[node] == ZC_NONE)
            continue;
        uint32_t vnode = pool->nodes.data[node].vnode;
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_node_pool_elements(pool, node, vnode, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            places[elements[i].prime] = places[elements[i].sub] = 0;
        places[node] = layers[vnode].count++;
        element_counts[vnode] += count;
    }
    return places;
}

static void add_unfilled_layer(zc_context *ctx, zc_diagram *diagram, zc_layer *layer,
                               uint32_t element_count) {
    if (zc_decides_item(diagram->vtree, layer->vnode)) {
        layer->branches = ZC_NEW_UNSET(ctx, zc_branch, layer->count);
    } else {
        layer->starts = ZC_NEW(ctx, uint32_t, (size_t)layer->count + 1);
        layer->elements = ZC_NEW_UNSET(ctx, zc_element, element_count);
    }
    layer->first = zc_diagram_add_layer(ctx, diagram, *layer);
}

// Copies the placed nodes into their layers, and turns places into the diagram's numbers.
static void fill_layers(const zc_node_pool *pool, zc_node root, zc_layer *layers,
                        uint32_t *places) {
    for (zc_node node = 0; node <= root; node++) {
        if (node < terminal_end(pool))
            places[node] = node;
        else if (places[node] != ZC_NONE)
            places[node] += layers[pool->nodes.data[node].vnode].first;
    }
    for (zc_node node = root; node >= terminal_end(pool); node--) {
        if (places[node] == ZC_NONE)
            continue;
        const zc_pooled *pooled = &pool->nodes.data[node];
        zc_layer *layer = &layers[pooled->vnode];
        uint32_t place = places[node] - layer->first;
        if (layer->branches) {
            layer->branches[place] =
                (zc_branch){places[pooled->branch.low], places[pooled->branch.high]};
            continue;
        }
        const zc_element *from = pool->elements.data + pooled->start;
        zc_element *to = layer->elements + layer->starts[place];
        for (uint32_t i = 0; i < pooled->count; i++)
            to[i] = (zc_element){places[from[i].prime], places[from[i].sub]};
        layer->starts[place + 1] = layer->starts[place] + pooled->count;
    }
}

zc_diagram *zc_node_pool_finish(zc_context *ctx, zc_node_pool *pool, zc_node root) {
    // The tables go first, to make room for the result.
    zc_combiner_free(ctx, pool->combiner);
    zc_free(ctx, pool->unique.slots);
    pool->combiner = NULL;
    pool->unique.slots = NULL;

    zc_diagram *diagram = zc_diagram_new(ctx, pool->vtree, ZC_FORM_ZSDD);
    zc_layer *layers = ZC_NEW(ctx, zc_layer, pool->vtree->vnode_count);
    uint32_t *element_counts = ZC_NEW(ctx, uint32_t, pool->vtree->vnode_count);
    uint32_t *places = place_nodes(ctx, pool, root, layers, element_counts);
    for (uint32_t vnode = 0; vnode < pool->vtree->vnode_count; vnode++) {
        layers[vnode].vnode = vnode;
        if (layers[vnode].count)
            add_unfilled_layer(ctx, diagram, &layers[vnode], element_counts[vnode]);
    }
    fill_layers(pool, root, layers, places);
    diagram->root = places[root];
    diagram->canonical = true;
    zc_free(ctx, places);
    zc_free(ctx, element_counts);
    zc_free(ctx, layers);
    zc_node_pool_free(ctx, pool);
    zc_diagram_sort(ctx, diagram);
    return diagram;
}
