// Moves a diagram onto a vtree with more items, none of which is in any set. Zero suppression makes
// that a renumbering.
#ifndef ZC_DIAGRAM_EMBED_H
#define ZC_DIAGRAM_EMBED_H

#include "runtime/diagram/diagram.h"

// Item i becomes `items[i]`; those ascend. The diagram's vtree must be the restriction of `vtree`.
void zc_embed(zc_context *ctx, zc_diagram *diagram, const zc_vtree *vtree, const uint32_t *items);

// The number that a node has afterwards, given how many items there were before and after.
static inline zc_node zc_embedded_node(zc_node node, uint32_t before, uint32_t after,
                                       const uint32_t *items) {
    if (node >= zc_literal(before))
        return node + zc_literal(after) - zc_literal(before);
    return node <= ZC_EPSILON ? node : zc_literal(items[zc_terminal_item(node)]) + (node & 1);
}

#endif
