// Trimming leaves nodes at different vnodes. To compare two, both are seen from one vnode.
#ifndef ZC_DIAGRAM_ALIGN_H
#define ZC_DIAGRAM_ALIGN_H

#include "runtime/diagram/diagram.h"

// The lowest vnode at or above two others. ZC_NONE, the vnode of ε, lies below every vnode.
static inline uint32_t zc_common_vnode(const zc_vtree *vtree, uint32_t a, uint32_t b) {
    if (a == ZC_NONE || b == ZC_NONE)
        return ZC_MIN(a, b);
    // Climbing from both ends takes the shorter way, which is one step on a right-linear vtree.
    for (uint32_t above_a = a, above_b = b;;) {
        if (zc_vnode_contains(vtree, above_a, b))
            return above_a;
        if (zc_vnode_contains(vtree, above_b, a))
            return above_b;
        above_a = vtree->vnodes[above_a].parent;
        above_b = vtree->vnodes[above_b].parent;
    }
}

// The one element that stands at `vnode` for a node of the lower vnode `home`.
static inline zc_element zc_lift(const zc_vtree *vtree, uint32_t vnode, zc_node node,
                                 uint32_t home) {
    return home <= vtree->vnodes[vnode].left ? (zc_element){node, ZC_EPSILON}
                                             : (zc_element){ZC_EPSILON, node};
}

// As zc_elements, for any node at or below `vnode`.
static inline uint32_t zc_elements_at(const zc_diagram *diagram, uint32_t vnode, zc_node node,
                                      zc_element room[2], const zc_element **elements) {
    uint32_t home = zc_vnode_of(diagram, node);
    if (home == vnode)
        return zc_elements(diagram, zc_layer_of(diagram, node), node, room, elements);
    room[0] = zc_lift(diagram->vtree, vnode, node, home);
    *elements = room;
    return node != ZC_BOTTOM;
}

// A terminal as two bits: 1 if it holds the empty set, plus 2 if it holds the set of its item.
static inline unsigned zc_terminal_bits(zc_node terminal) {
    return terminal % 2 + (terminal > ZC_EPSILON ? 2 : 0);
}

static inline zc_node zc_terminal_of_bits(unsigned bits, uint32_t item) {
    return bits % 2 + (bits & 2 ? zc_literal(item) : 0);
}

#endif
