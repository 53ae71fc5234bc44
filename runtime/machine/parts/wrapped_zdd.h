// A ZDD wrapped as a spec, for subsetting and member(). The state is the node that the decisions
// so far have led to.
#ifndef ZC_PARTS_WRAPPED_ZDD_H
#define ZC_PARTS_WRAPPED_ZDD_H

#include "runtime/diagram/diagram.h"
#include "runtime/machine/machine.h"

// The machine's tree must come from a right-linear vtree with the diagram's items in the diagram's
// order; any further items are free. The diagram must outlive the machine.
void zc_add_wrapped_zdd(zc_context *ctx, zc_machine *machine, const zc_diagram *zdd);

// A new array, by item; a layer is empty where the ZDD never asks about the item.
zc_layer *zc_layers_by_item(zc_context *ctx, const zc_diagram *zdd, uint32_t item_count);

// Where a decision leads, from a node that asks about no earlier item. `layer` is the item's.
static inline zc_node zc_follow_zdd(const zc_layer *layer, uint32_t item, zc_node node,
                                    bool chosen) {
    if (node - layer->first < layer->count)
        return chosen ? layer->branches[node - layer->first].high
                      : layer->branches[node - layer->first].low;
    if (node == zc_optional(item))
        return ZC_EPSILON;
    if (node == zc_literal(item))
        return chosen ? ZC_EPSILON : ZC_BOTTOM;
    return chosen ? ZC_BOTTOM : node;
}

#endif
