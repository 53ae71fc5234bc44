// Brings a diagram into a store, from the bottom up. A node of a ZSDD needs only compression.
// In a d-DNNF, or once items are left out, primes may share sets: such a node is the union of its
// elements. And where the store's vtree has no such vnode, each element is a join too.
#include "runtime/diagram/apply/element_lists.h"

// The vnode in the store of one whose items are all left out, or are not grouped so there.
#define EMPTIED ZC_NONE
#define REGROUPED (ZC_NONE - 1)

// Collecting garbage empties the memo, so it waits for that to hold this many results.
enum { LEAST_COLLECTED = 1 << 21 };

typedef struct importer {
    zc_apply_store *store;
    const zc_diagram *diagram;
    uint32_t *vnode_for;
    zc_node *node_for;
    zc_node first_made;
} importer;

static uint32_t map_item(const uint32_t *item_for, uint32_t item) {
    return item_for ? item_for[item] : item;
}

static zc_node map_terminal(const uint32_t *item_for, zc_node terminal) {
    if (terminal <= ZC_EPSILON)
        return terminal;
    uint32_t item = map_item(item_for, zc_terminal_item(terminal));
    return item == ZC_NONE ? ZC_EPSILON : zc_literal(item) + terminal % 2;
}

static uint32_t parent_of_both(const zc_vtree *vtree, uint32_t left, uint32_t right) {
    if (left == EMPTIED || right == EMPTIED)
        return ZC_MIN(left, right);
    uint32_t parent = left == REGROUPED ? ZC_NONE : vtree->vnodes[left].parent;
    return parent != ZC_NONE && vtree->vnodes[parent].right == right ? parent : REGROUPED;
}

static uint32_t *map_vnodes(zc_context *ctx, const zc_vtree *from, const zc_vtree *to,
                            const uint32_t *item_for) {
    uint32_t *vnode_for = ZC_NEW(ctx, uint32_t, from->vnode_count);
    for (uint32_t v = 0; v < from->vnode_count; v++) {
        const zc_vnode *vnode = &from->vnodes[v];
        if (zc_is_leaf(from, v)) {
            uint32_t item = map_item(item_for, vnode->item);
            vnode_for[v] = item == ZC_NONE ? EMPTIED : to->leaf_of[item];
        } else {
            vnode_for[v] = parent_of_both(to, vnode_for[vnode->left], vnode_for[vnode->right]);
        }
    }
    return vnode_for;
}

// Whether the primes of the layer's nodes are sure to be primes in the store, and share no set.
static bool keeps_primes_apart(const importer *work, const zc_layer *layer) {
    const zc_vtree *vtree = work->diagram->vtree;
    const zc_vnode *vnode = &vtree->vnodes[layer->vnode];
    uint32_t left = work->vnode_for[vnode->left];
    return (work->diagram->form == ZC_FORM_ZSDD || layer->branches) &&
           work->vnode_for[layer->vnode] != REGROUPED && left != EMPTIED &&
           work->vnode_for[vnode->right] != EMPTIED &&
           zc_vnode_size(work->store->vtree, left) == zc_vnode_size(vtree, vnode->left);
}

static zc_node import_node(zc_context *ctx, importer *work, const zc_layer *layer, zc_node node,
                           bool apart) {
    zc_apply_store *store = work->store;
    uint32_t vnode = work->vnode_for[layer->vnode];
    if (apart && layer->branches) {
        zc_branch branch = layer->branches[node - layer->first];
        branch = (zc_branch){work->node_for[branch.low], work->node_for[branch.high]};
        return zc_store_branch(ctx, store, vnode, branch);
    }
    zc_element room[2];
    const zc_element *elements = NULL;
    uint32_t count = zc_elements(work->diagram, layer, node, room, &elements);
    for (uint32_t i = 0; i < count; i++) {
        zc_node prime = work->node_for[elements[i].prime], sub = work->node_for[elements[i].sub];
        if (vnode == REGROUPED)
            zc_push_element(ctx, store, zc_combine(ctx, store, ZC_JOIN, prime, sub), ZC_EPSILON);
        else
            zc_push_element(ctx, store, prime, sub);
    }
    return apart ? zc_pop_partition(ctx, store, 0, vnode) : zc_pop_union(ctx, store, 0, vnode);
}

// Keeps only what the layers from `next` on need.
static void collect_garbage(zc_context *ctx, importer *work, size_t next) {
    const zc_diagram *diagram = work->diagram;
    const zc_node end = diagram->layers.data[next].first;
    zc_node *needed = ZC_NEW(ctx, zc_node, diagram->node_end);
    for (zc_node terminal = 0; !zc_is_decision(diagram, terminal); terminal++)
        needed[terminal] = work->node_for[terminal];
    for (size_t i = next; i < diagram->layers.count; i++) {
        size_t count = 0;
        const zc_node *children = zc_layer_children(&diagram->layers.data[i], &count);
        for (size_t k = 0; k < count; k++)
            if (children[k] < end)
                needed[children[k]] = work->node_for[children[k]];
    }
    zc_store_collect(ctx, work->store, work->first_made, needed, end);
    zc_free(ctx, work->node_for);
    work->node_for = needed;
}

zc_node zc_store_import(zc_context *ctx, zc_apply_store *store, const zc_diagram *diagram,
                        const uint32_t *item_for) {
    importer work = {.store = store,
                     .diagram = diagram,
                     .vnode_for = map_vnodes(ctx, diagram->vtree, store->vtree, item_for),
                     .node_for = ZC_NEW_UNSET(ctx, zc_node, diagram->node_end),
                     .first_made = (zc_node)store->nodes.count};
    const char *stage = store->vtree->item_count < diagram->vtree->item_count ? "projection"
                        : zc_vtree_equal(store->vtree, diagram->vtree)        ? "compression"
                                                                              : "restructuring";
    zc_begin_stage(ctx, stage, diagram->layers.count);
    for (zc_node terminal = 0; !zc_is_decision(diagram, terminal); terminal++)
        work.node_for[terminal] = map_terminal(item_for, terminal);
    size_t live_nodes = store->nodes.count;
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        zc_advance(ctx, i, layer->count);
        if (store->memo.count > LEAST_COLLECTED + live_nodes + diagram->node_end) {
            collect_garbage(ctx, &work, i);
            live_nodes = store->nodes.count;
        }
        bool apart = keeps_primes_apart(&work, layer);
        for (zc_node node = layer->first; node < layer->first + layer->count; node++)
            work.node_for[node] = import_node(ctx, &work, layer, node, apart);
    }
    zc_node root = work.node_for[diagram->root];
    zc_free(ctx, work.vnode_for);
    zc_free(ctx, work.node_for);
    return root;
}
