// The decision nodes of one vnode before reduction. Their elements name labels of the children,
// which become nodes only on the way back up.
#ifndef ZC_SHARED_UNREDUCED_LAYER_H
#define ZC_SHARED_UNREDUCED_LAYER_H

#include "runtime/diagram/align.h"
#include "runtime/model/model.h"

// Label i has the elements from starts[i] up to starts[i + 1].
typedef struct zc_unreduced_layer {
    zc_indexes starts;
    ZC_ARRAY(zc_element) elements;
} zc_unreduced_layer;

// With no labels yet.
zc_unreduced_layer zc_unreduced_layer_new(zc_context *ctx);

// Gives the next label the elements that were added since the last one ended.
void zc_end_label(zc_context *ctx, zc_unreduced_layer *unreduced);

// Writes a layer, given the node of each of the children's labels. Takes over the unreduced layer,
// and returns the node of each of its labels. If their families are known to be `distinct`, none
// are compared.
zc_node *zc_reduce_layer(zc_context *ctx, zc_diagram *diagram, uint32_t vnode,
                         zc_unreduced_layer *unreduced, const zc_node *primes, const zc_node *subs,
                         bool distinct);

void zc_unreduced_layer_free(zc_context *ctx, zc_unreduced_layer *unreduced);

_Static_assert(ZC_MAY_SKIP == 1 && ZC_MAY_TAKE == 2, "a domain has the bits of zc_terminal_bits");

// The terminal for a leaf whose item has this domain.
static inline zc_node zc_terminal_for(uint32_t item, zc_domain domain) {
    return zc_terminal_of_bits(domain, item);
}

#endif
