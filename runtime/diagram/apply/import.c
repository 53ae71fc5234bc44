// Brings a diagram into a store, from the bottom up. A node of a ZSDD needs only compression.
// In a d-DNNF, or once items are left out, primes may share sets: such a node is the union of its
// elements, which Apply works out.
#include "runtime/diagram/apply/combine.h"

typedef struct importer {
    zc_apply_store *store;
    const zc_diagram *diagram;
    uint32_t *vnode_for; // the store's vnode for each of the diagram's; ZC_NONE if it is gone
    zc_node *node_for;
    ZC_ARRAY(zc_element) elements;
    zc_indexes operands;
} importer;

// A vnode that keeps items on one side only maps to what its child does. Leaving vnodes out keeps
// the rest in post-order.
static uint32_t *map_vnodes(zc_context *ctx, const zc_vtree *vtree, const uint32_t *item_for) {
    uint32_t *vnode_for = ZC_NEW(ctx, uint32_t, vtree->vnode_count);
    uint32_t next = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        if (zc_is_leaf(vtree, v))
            vnode_for[v] = !item_for || item_for[vnode->item] != ZC_NONE ? next++ : ZC_NONE;
        else if (vnode_for[vnode->left] != ZC_NONE && vnode_for[vnode->right] != ZC_NONE)
            vnode_for[v] = next++;
        else
            vnode_for[v] = ZC_MIN(vnode_for[vnode->left], vnode_for[vnode->right]);
    }
    return vnode_for;
}

// Whether the primes of the vnode's nodes are sure to share no set in the store.
static bool keeps_primes_apart(const importer *work, const zc_layer *layer) {
    const zc_vtree *vtree = work->diagram->vtree;
    uint32_t left = vtree->vnodes[layer->vnode].left;
    uint32_t kept_left = work->vnode_for[left];
    return (work->diagram->form == ZC_FORM_ZSDD || layer->branches) && kept_left != ZC_NONE &&
           work->vnode_for[vtree->vnodes[layer->vnode].right] != ZC_NONE &&
           zc_vnode_size(work->store->vtree, kept_left) == zc_vnode_size(vtree, left);
}

static void merge_equal_primes(zc_context *ctx, importer *work) {
    zc_element *elements = work->elements.data;
    zc_sort_elements(elements, work->elements.count);
    size_t kept = 0;
    for (size_t i = 0; i < work->elements.count;) {
        zc_node prime = elements[i].prime;
        work->operands.count = 0;
        for (; i < work->elements.count && elements[i].prime == prime; i++)
            ZC_PUSH(ctx, work->operands, elements[i].sub);
        zc_node sub = zc_unite(ctx, work->store, work->operands.data, work->operands.count);
        elements[kept++] = (zc_element){prime, sub};
    }
    work->elements.count = kept;
}

static bool primes_are_apart(zc_context *ctx, const importer *work) {
    const zc_element *elements = work->elements.data;
    for (size_t i = 0; i < work->elements.count; i++)
        for (size_t k = 0; k < i; k++)
            if (zc_combine(ctx, work->store, ZC_INTERSECTION, elements[i].prime,
                           elements[k].prime) != ZC_BOTTOM)
                return false;
    return true;
}

static zc_node unite_elements(zc_context *ctx, importer *work, uint32_t vnode) {
    merge_equal_primes(ctx, work);
    // The test is cheaper than the unions, which make nodes that the result does not use.
    if (primes_are_apart(ctx, work))
        return zc_compress(ctx, work->store, vnode, work->elements.data, work->elements.count);
    work->operands.count = 0;
    for (size_t i = 0; i < work->elements.count; i++)
        ZC_PUSH(ctx, work->operands,
                zc_store_decision(ctx, work->store, vnode, &work->elements.data[i], 1));
    return zc_unite(ctx, work->store, work->operands.data, work->operands.count);
}

static zc_node import_node(zc_context *ctx, importer *work, const zc_layer *layer, zc_node node,
                           bool apart) {
    uint32_t vnode = work->vnode_for[layer->vnode];
    if (apart && layer->branches) {
        zc_branch branch = layer->branches[node - layer->first];
        branch = (zc_branch){work->node_for[branch.low], work->node_for[branch.high]};
        return zc_store_branch(ctx, work->store, vnode, branch);
    }
    zc_element room[2];
    const zc_element *elements = NULL;
    uint32_t count = zc_elements(work->diagram, layer, node, room, &elements);
    work->elements.count = 0;
    for (uint32_t i = 0; i < count; i++)
        ZC_PUSH(ctx, work->elements,
                (zc_element){work->node_for[elements[i].prime], work->node_for[elements[i].sub]});
    return apart ? zc_compress(ctx, work->store, vnode, work->elements.data, count)
                 : unite_elements(ctx, work, vnode);
}

static zc_node rename_terminal(zc_node terminal, const uint32_t *item_for) {
    if (!item_for || terminal <= ZC_EPSILON)
        return terminal;
    uint32_t item = item_for[zc_terminal_item(terminal)];
    return item == ZC_NONE ? ZC_EPSILON : zc_literal(item) + terminal % 2;
}

zc_node zc_store_import(zc_context *ctx, zc_apply_store *store, const zc_diagram *diagram,
                        const uint32_t *item_for) {
    zc_begin_stage(ctx, "compression", diagram->layers.count);
    importer work = {.store = store,
                     .diagram = diagram,
                     .vnode_for = map_vnodes(ctx, diagram->vtree, item_for),
                     .node_for = ZC_NEW_UNSET(ctx, zc_node, diagram->node_end)};
    for (zc_node terminal = 0; !zc_is_decision(diagram, terminal); terminal++)
        work.node_for[terminal] = rename_terminal(terminal, item_for);
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        zc_advance(ctx, i, layer->count);
        bool apart = keeps_primes_apart(&work, layer);
        for (zc_node node = layer->first; node < layer->first + layer->count; node++)
            work.node_for[node] = import_node(ctx, &work, layer, node, apart);
    }
    zc_node root = work.node_for[diagram->root];
    zc_free(ctx, work.vnode_for);
    zc_free(ctx, work.node_for);
    zc_free(ctx, work.elements.data);
    zc_free(ctx, work.operands.data);
    return root;
}
