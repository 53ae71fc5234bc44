// The labels of a vnode are the diagram's nodes that its parent's labels lead to.
#include "runtime/engines/top_down/factor.h"

#include "runtime/diagram/align.h"

#include <assert.h>

static zc_node node_of(const zc_interner *labels, uint32_t label) {
    return *(const zc_node *)zc_interner_key(labels, label);
}

static void split_labels(zc_context *ctx, zc_arena *arena, const zc_diagram *zsdd, uint32_t vnode,
                         zc_interner *labels, zc_factor_node *own) {
    const zc_vnode *children = &zsdd->vtree->vnodes[vnode];
    ZC_ARRAY(zc_element) all = {0};
    own->starts = ZC_ARENA_NEW(ctx, arena, uint32_t, (size_t)own->label_count + 1);
    for (uint32_t label = 0; label < own->label_count; label++) {
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count =
            zc_elements_at(zsdd, vnode, node_of(&labels[vnode], label), room, &elements);
        for (uint32_t i = 0; i < count; i++) {
            zc_element element = {
                zc_intern(ctx, &labels[children->left], &elements[i].prime, sizeof(zc_node)),
                zc_intern(ctx, &labels[children->right], &elements[i].sub, sizeof(zc_node))};
            ZC_PUSH(ctx, all, element);
        }
        if (all.count >= UINT32_MAX)
            zc_fail(ctx, ZC_OVER_LIMIT, "the elements at one vnode passed the limit of 2^32");
        own->starts[label + 1] = (uint32_t)all.count;
        own->most_elements = ZC_MAX(own->most_elements, count);
    }
    own->elements = zc_arena_adopt(ctx, arena, all.data);
}

static void read_terminals(zc_context *ctx, zc_arena *arena, const zc_interner *labels,
                           zc_factor_node *own) {
    own->domains = ZC_ARENA_NEW(ctx, arena, zc_domain, own->label_count);
    for (uint32_t label = 0; label < own->label_count; label++) {
        zc_node terminal = node_of(labels, label);
        zc_domain domain = (zc_domain)zc_terminal_bits(terminal);
        own->domains[label] = domain;
        own->sizes[label] = (zc_interval){domain == ZC_MAY_TAKE, domain >= ZC_MAY_TAKE};
    }
}

static void look_back(zc_context *ctx, zc_arena *arena, zc_factor_node *own,
                      const zc_factor_node *left, const zc_factor_node *right) {
    if (left->domains)
        own->branches = ZC_ARENA_NEW(ctx, arena, zc_branch, own->label_count);
    for (uint32_t label = 0; label < own->label_count; label++) {
        zc_branch branch = {ZC_NONE, ZC_NONE};
        zc_interval sizes = {INT32_MAX, 0};
        for (uint32_t i = own->starts[label]; i < own->starts[label + 1]; i++) {
            zc_element element = own->elements[i];
            zc_interval prime = left->sizes[element.prime];
            sizes.low = ZC_MIN(sizes.low, prime.low + right->sizes[element.sub].low);
            sizes.high = ZC_MAX(sizes.high, prime.high + right->sizes[element.sub].high);
            branch.low = prime.low == 0 ? element.sub : branch.low;
            branch.high = prime.high == 1 ? element.sub : branch.high;
        }
        own->sizes[label] = sizes;
        if (own->branches)
            own->branches[label] = branch;
    }
}

const zc_factor_node *zc_factor_of(zc_context *ctx, zc_arena *arena, const zc_diagram *zsdd) {
    const zc_vtree *vtree = zsdd->vtree;
    assert(zsdd->form == ZC_FORM_ZSDD && vtree->item_count > 0);
    zc_factor_node *factor = ZC_ARENA_NEW(ctx, arena, zc_factor_node, vtree->vnode_count);
    zc_interner *labels = ZC_NEW(ctx, zc_interner, vtree->vnode_count);
    zc_intern(ctx, &labels[zc_vtree_root(vtree)], &zsdd->root, sizeof zsdd->root);
    for (uint32_t v = vtree->vnode_count; v-- > 0;) {
        factor[v].label_count = (uint32_t)labels[v].keys.count;
        factor[v].sizes = ZC_ARENA_NEW(ctx, arena, zc_interval, factor[v].label_count);
        if (zc_is_leaf(vtree, v))
            read_terminals(ctx, arena, &labels[v], &factor[v]);
        else
            split_labels(ctx, arena, zsdd, v, labels, &factor[v]);
        zc_interner_free(ctx, &labels[v]);
        zc_poll(ctx);
    }
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        if (!zc_is_leaf(vtree, v))
            look_back(ctx, arena, &factor[v], &factor[vtree->vnodes[v].left],
                      &factor[vtree->vnodes[v].right]);
    zc_free(ctx, labels);
    return factor;
}
