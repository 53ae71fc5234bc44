// Top-down construction (Nishino et al. 2017, Nakahata et al. 2020) builds a ZSDD from the root of
// the vtree. A label says what the items below a vnode must supply. It is decomposed into elements,
// whose primes and subs are labels of the children, and equal labels share a node.
//
// The papers write a decomposition for each constraint. Here each small constraint is compiled
// alone into a factor (factor.h), and a label is a tuple of the factors' labels (product.h).
#ifndef ZC_TOP_DOWN_TOP_DOWN_H
#define ZC_TOP_DOWN_TOP_DOWN_H

#include "runtime/engines/shared/trace.h"
#include "runtime/engines/top_down/product.h"

// The product must be laid out, and its vtree have two items. `unreduced` receives the number of
// labels. `trace` may be NULL. If `wary`, it fails with ZC_OUT_OF_STEPS where a vnode's labels have
// very many elements each.
zc_diagram *zc_top_down(zc_context *ctx, const zc_product *product, bool wary,
                        const zc_trace *trace, uint64_t *unreduced);

#endif
