// A depth-first search that settles each node at most once: does it hold the part of the set that
// lies below its vnode? Indicators may be present or not.
#include "runtime/query/sets/sets.h"

typedef enum verdict { UNKNOWN, ABSENT, PRESENT } verdict;

typedef struct visit {
    zc_node node;
    uint32_t element; // those before it do not hold the set
} visit;

typedef struct search {
    const zc_diagram *diagram;
    uint32_t named_count;
    uint32_t *below;   // by vnode: how many of the set's items
    uint8_t *verdicts; // by decision node
} search;

// On the part of the set below `vnode`, at or under which the node lies.
static verdict verdict_on(const search *s, zc_node node, uint32_t vnode) {
    if (node == ZC_BOTTOM || node == ZC_EPSILON)
        return node == ZC_EPSILON && !s->below[vnode] ? PRESENT : ABSENT;
    if (s->below[zc_vnode_of(s->diagram, node)] != s->below[vnode])
        return ABSENT;
    if (zc_is_decision(s->diagram, node))
        return s->verdicts[node];
    const uint32_t item = zc_terminal_item(node);
    return s->below[vnode] || node == zc_optional(item) || item >= s->named_count ? PRESENT
                                                                                  : ABSENT;
}

// Settles the visit's node and returns ZC_BOTTOM, or returns a child that must be settled first.
static zc_node resume(search *s, visit *at) {
    const zc_layer *layer = zc_layer_of(s->diagram, at->node);
    const zc_vnode *vnode = &s->diagram->vtree->vnodes[layer->vnode];
    zc_element room[2];
    const zc_element *elements = NULL;
    const uint32_t count = zc_elements(s->diagram, layer, at->node, room, &elements);
    for (; at->element < count; at->element++) {
        const zc_element element = elements[at->element];
        const verdict prime = verdict_on(s, element.prime, vnode->left);
        const verdict sub = verdict_on(s, element.sub, vnode->right);
        if (prime == ABSENT || sub == ABSENT)
            continue;
        if (prime == UNKNOWN || sub == UNKNOWN)
            return prime == UNKNOWN ? element.prime : element.sub;
        break;
    }
    s->verdicts[at->node] = at->element < count ? PRESENT : ABSENT;
    return ZC_BOTTOM;
}

static uint32_t *count_below(zc_context *ctx, const zc_vtree *vtree, zc_set set) {
    uint32_t *below = ZC_NEW(ctx, uint32_t, vtree->vnode_count);
    for (uint32_t i = 0; i < set.count; i++)
        below[vtree->leaf_of[set.items[i]]] = 1;
    for (uint32_t v = 0; v < zc_vtree_root(vtree); v++)
        below[vtree->vnodes[v].parent] += below[v];
    return below;
}

bool zc_diagram_contains(zc_context *ctx, const zc_diagram *diagram, uint32_t named_count,
                         zc_set set) {
    if (!diagram->vtree->item_count)
        return diagram->root == ZC_EPSILON;
    search s = {diagram, named_count, count_below(ctx, diagram->vtree, set),
                ZC_NEW(ctx, uint8_t, diagram->node_end)};
    const uint32_t top = zc_vtree_root(diagram->vtree);
    ZC_ARRAY(visit) stack = {0};
    if (verdict_on(&s, diagram->root, top) == UNKNOWN)
        ZC_PUSH(ctx, stack, (visit){diagram->root, 0});
    for (size_t step = 0; stack.count; step++) {
        zc_poll_at(ctx, step);
        const zc_node child = resume(&s, &stack.data[stack.count - 1]);
        if (child == ZC_BOTTOM)
            stack.count--;
        else
            ZC_PUSH(ctx, stack, (visit){child, 0});
    }
    const bool found = verdict_on(&s, diagram->root, top) == PRESENT;
    zc_free(ctx, stack.data);
    zc_free(ctx, s.below);
    zc_free(ctx, s.verdicts);
    return found;
}
