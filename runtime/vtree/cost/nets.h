// What the vtree search needs to know of a spec: which items each piece of its state depends on.
#ifndef ZC_COST_NETS_H
#define ZC_COST_NETS_H

#include "runtime/ir/spec.h"
#include "runtime/vtree/cost/ties.h"
#include "runtime/vtree/search/search.h"

// For an optimised spec, in which no item is forced out. Items that are forced in keep their pins.
// The hypergraph's items are units: item i of the spec is part of `unit_of[i]`, which ascend.
// `unit_of` may be NULL for one item each, and `ties` NULL to price each conjunct by itself.
zc_hypergraph *zc_spec_hypergraph(zc_context *ctx, const zc_spec *spec, const uint32_t *unit_of,
                                  const zc_ties *ties);

void zc_hypergraph_free(zc_context *ctx, zc_hypergraph *hypergraph);

#endif
