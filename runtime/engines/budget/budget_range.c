#include "runtime/engines/budget/budget_range.h"

zc_interval *zc_weight_ranges(zc_context *ctx, const zc_diagram *diagram, const int64_t *weights) {
    zc_interval *ranges = ZC_NEW(ctx, zc_interval, diagram->node_end);
    ranges[ZC_BOTTOM] = ZC_NO_RANGE;
    for (uint32_t item = 0; item < diagram->vtree->item_count; item++) {
        int64_t weight = weights[item];
        ranges[zc_literal(item)] = (zc_interval){weight, weight};
        ranges[zc_optional(item)] = (zc_interval){ZC_MIN(weight, 0), ZC_MAX(weight, 0)};
    }
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        zc_poll(ctx);
        for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
            zc_element room[2];
            const zc_element *elements = NULL;
            uint32_t count = zc_elements(diagram, layer, node, room, &elements);
            ranges[node] = ZC_NO_RANGE;
            for (uint32_t k = 0; k < count; k++)
                zc_cover_sums(&ranges[node], ranges[elements[k].prime], ranges[elements[k].sub]);
        }
    }
    return ranges;
}
