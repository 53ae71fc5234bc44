// A store appends each new node to one array, and finds the old ones through one unique table.
#include "runtime/diagram/apply/apply_store.h"

#include "runtime/diagram/align.h"

#include <string.h>

typedef struct sought_node {
    const zc_apply_store *store;
    zc_stored node;
    const zc_element *elements; // NULL for a branch
} sought_node;

static zc_node terminal_end(const zc_apply_store *store) {
    return zc_literal(store->vtree->item_count);
}

zc_apply_store *zc_store_new(zc_context *ctx, const zc_vtree *vtree) {
    zc_apply_store *store = ZC_NEW(ctx, zc_apply_store, 1);
    store->vtree = vtree;
    for (zc_node node = 0; node < terminal_end(store); node++) {
        uint32_t leaf = node <= ZC_EPSILON ? ZC_NONE : vtree->leaf_of[zc_terminal_item(node)];
        ZC_PUSH(ctx, store->nodes, (zc_stored){.vnode = leaf});
    }
    ZC_RESERVE(ctx, store->stack, 1);
    return store;
}

static void free_tables(zc_context *ctx, zc_apply_store *store) {
    zc_free(ctx, store->memo.slots);
    zc_free(ctx, store->unique.slots);
    store->memo = (zc_memo){0};
    store->unique = (zc_unique_table){0};
}

void zc_store_free(zc_context *ctx, zc_apply_store *store) {
    free_tables(ctx, store);
    zc_free(ctx, store->stack.data);
    zc_free(ctx, store->spare.data);
    zc_free(ctx, store->unfinished.data);
    zc_free(ctx, store->nodes.data);
    zc_free(ctx, store->elements.data);
    zc_free(ctx, store);
}

static bool is_sought(const void *argument, uint32_t index) {
    const sought_node *sought = argument;
    const zc_stored *node = &sought->store->nodes.data[terminal_end(sought->store) + index];
    if (node->vnode != sought->node.vnode)
        return false;
    if (!sought->elements)
        return zc_branch_key(node->branch) == zc_branch_key(sought->node.branch);
    return node->count == sought->node.count &&
           memcmp(sought->store->elements.data + node->start, sought->elements,
                  node->count * sizeof(zc_element)) == 0;
}

static zc_node share(zc_context *ctx, zc_apply_store *store, uint64_t hash,
                     const sought_node *sought) {
    uint32_t fresh = (uint32_t)store->nodes.count - terminal_end(store);
    uint32_t index = zc_unique_enter(ctx, &store->unique, zc_mix(hash + sought->node.vnode), fresh,
                                     is_sought, sought);
    if (index == fresh) {
        zc_check_node_room(ctx, store->nodes.count + 1);
        ZC_PUSH(ctx, store->nodes, sought->node);
        for (uint32_t i = 0; sought->elements && i < sought->node.count; i++)
            ZC_PUSH(ctx, store->elements, sought->elements[i]);
    }
    return terminal_end(store) + index;
}

zc_node zc_store_branch(zc_context *ctx, zc_apply_store *store, uint32_t vnode, zc_branch branch) {
    zc_node trimmed = zc_trim_branch(branch, zc_decided_item(store->vtree, vnode));
    if (trimmed != ZC_NONE)
        return trimmed;
    sought_node sought = {store, {.vnode = vnode, .branch = branch}, NULL};
    return share(ctx, store, zc_mix(zc_branch_key(branch)), &sought);
}

zc_node zc_store_decision(zc_context *ctx, zc_apply_store *store, uint32_t vnode,
                          zc_element *elements, size_t count) {
    zc_node trimmed = zc_trim_elements(elements, &count);
    if (trimmed != ZC_NONE)
        return trimmed;
    if (zc_decides_item(store->vtree, vnode)) {
        zc_branch branch;
        zc_gather_branch(elements, count, &branch);
        return zc_store_branch(ctx, store, vnode, branch);
    }
    if (store->elements.count + count >= ZC_NONE)
        zc_fail(ctx, ZC_OVER_LIMIT, "Apply passed the limit of 2^32 elements");
    zc_stored node = {
        .vnode = vnode, .start = (uint32_t)store->elements.count, .count = (uint32_t)count};
    return share(ctx, store, zc_hash_elements(elements, count),
                 &(sought_node){store, node, elements});
}

uint32_t zc_store_elements(const zc_apply_store *store, zc_node node, uint32_t vnode,
                           zc_element room[2], const zc_element **elements) {
    const zc_stored *stored = &store->nodes.data[node];
    if (stored->vnode != vnode) {
        room[0] = zc_lift(store->vtree, vnode, node, stored->vnode);
        *elements = room;
        return node != ZC_BOTTOM;
    }
    if (zc_decides_item(store->vtree, vnode))
        return zc_spell_branch(stored->branch, zc_decided_item(store->vtree, vnode), room,
                               elements);
    *elements = store->elements.data + stored->start;
    return stored->count;
}

// Returns, by node, 0 for those that the roots reach, and else ZC_NONE.
static uint32_t *mark_reached(zc_context *ctx, const zc_apply_store *store, const zc_node *roots,
                              size_t root_count) {
    uint32_t *marks = ZC_NEW_UNSET(ctx, uint32_t, store->nodes.count);
    memset(marks, 0xff, store->nodes.count * sizeof *marks);
    for (size_t i = 0; i < root_count; i++)
        marks[roots[i]] = 0;
    for (zc_node node = (zc_node)store->nodes.count - 1; node >= terminal_end(store); node--) {
        if (marks[node] == ZC_NONE)
            continue;
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count =
            zc_store_elements(store, node, store->nodes.data[node].vnode, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            marks[elements[i].prime] = marks[elements[i].sub] = 0;
    }
    return marks;
}

// The nodes that stay are made again in their order, over the old arrays.
void zc_store_collect(zc_context *ctx, zc_apply_store *store, zc_node first, zc_node *roots,
                      size_t root_count) {
    free_tables(ctx, store);
    zc_node *renamed = mark_reached(ctx, store, roots, root_count);
    const zc_node end = (zc_node)store->nodes.count;
    store->nodes.count = terminal_end(store);
    store->elements.count = 0;
    for (zc_node node = 0; node < terminal_end(store); node++)
        renamed[node] = node;
    for (zc_node node = terminal_end(store); node < end; node++) {
        if (node >= first && renamed[node] == ZC_NONE)
            continue;
        zc_stored old = store->nodes.data[node];
        if (zc_decides_item(store->vtree, old.vnode)) {
            zc_branch branch = {renamed[old.branch.low], renamed[old.branch.high]};
            renamed[node] = zc_store_branch(ctx, store, old.vnode, branch);
            continue;
        }
        zc_element *elements = store->elements.data + old.start;
        for (uint32_t i = 0; i < old.count; i++)
            elements[i] = (zc_element){renamed[elements[i].prime], renamed[elements[i].sub]};
        renamed[node] = zc_store_decision(ctx, store, old.vnode, elements, old.count);
    }
    for (size_t i = 0; i < root_count; i++)
        roots[i] = renamed[roots[i]];
    zc_free(ctx, renamed);
}

// Returns, by node, the place among its vnode's nodes of each one that the root reaches, and else
// ZC_NONE. Sizes a layer for each vnode.
static uint32_t *place_nodes(zc_context *ctx, const zc_apply_store *store, zc_node root,
                             zc_layer *layers, uint32_t *element_counts) {
    uint32_t *places = mark_reached(ctx, store, &root, 1);
    for (zc_node node = root; node >= terminal_end(store); node--) {
        if (places[node] == ZC_NONE)
            continue;
        const zc_stored *stored = &store->nodes.data[node];
        places[node] = layers[stored->vnode].count++;
        if (!zc_decides_item(store->vtree, stored->vnode))
            element_counts[stored->vnode] += stored->count;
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
static void fill_layers(const zc_apply_store *store, zc_node root, zc_layer *layers,
                        uint32_t *places) {
    for (zc_node node = 0; node <= root; node++) {
        if (node < terminal_end(store))
            places[node] = node;
        else if (places[node] != ZC_NONE)
            places[node] += layers[store->nodes.data[node].vnode].first;
    }
    for (zc_node node = root; node >= terminal_end(store); node--) {
        if (places[node] == ZC_NONE)
            continue;
        const zc_stored *stored = &store->nodes.data[node];
        zc_layer *layer = &layers[stored->vnode];
        uint32_t place = places[node] - layer->first;
        if (layer->branches) {
            layer->branches[place] =
                (zc_branch){places[stored->branch.low], places[stored->branch.high]};
            continue;
        }
        const zc_element *from = store->elements.data + stored->start;
        zc_element *to = layer->elements + layer->starts[place];
        for (uint32_t i = 0; i < stored->count; i++)
            to[i] = (zc_element){places[from[i].prime], places[from[i].sub]};
        layer->starts[place + 1] = layer->starts[place] + stored->count;
    }
}

zc_diagram *zc_store_finish(zc_context *ctx, zc_apply_store *store, zc_node root) {
    free_tables(ctx, store); // to make room for the result
    zc_diagram *diagram = zc_diagram_new(ctx, store->vtree, ZC_FORM_ZSDD);
    zc_layer *layers = ZC_NEW(ctx, zc_layer, store->vtree->vnode_count);
    uint32_t *element_counts = ZC_NEW(ctx, uint32_t, store->vtree->vnode_count);
    uint32_t *places = place_nodes(ctx, store, root, layers, element_counts);
    for (uint32_t vnode = 0; vnode < store->vtree->vnode_count; vnode++) {
        layers[vnode].vnode = vnode;
        if (layers[vnode].count)
            add_unfilled_layer(ctx, diagram, &layers[vnode], element_counts[vnode]);
    }
    fill_layers(store, root, layers, places);
    diagram->root = places[root];
    diagram->canonical = true;
    zc_free(ctx, places);
    zc_free(ctx, element_counts);
    zc_free(ctx, layers);
    zc_store_free(ctx, store);
    zc_diagram_sort(ctx, diagram);
    return diagram;
}
