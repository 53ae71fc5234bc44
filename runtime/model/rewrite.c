#include "runtime/model/rewrite.h"

static zc_formula image_of(const zc_cone *cone, const zc_formula *images, zc_formula formula) {
    return images[zc_cone_place(cone, formula)] ^ zc_is_negated(formula);
}

zc_formula zc_rewrite(zc_context *ctx, zc_formulas *to, const zc_formulas *from, zc_formula formula,
                      const zc_cone *cone, zc_formula *images) {
    zc_indexes operands = {0};
    for (size_t place = 0; place < cone->nodes.count; place++) {
        zc_formula_node node = from->nodes.data[cone->nodes.data[place]];
        if (place % 4096 == 4095)
            zc_poll(ctx);
        if (images[place] != ZC_NONE)
            continue;
        operands.count = 0;
        for (uint32_t i = 0; zc_is_gate(&node) && i < node.count; i++)
            ZC_PUSH(ctx, operands, image_of(cone, images, node.operands[i]));
        if (node.kind == ZC_ALL)
            images[place] = zc_all(ctx, to, operands.data, node.count);
        else if (node.kind == ZC_COUNTER)
            images[place] = zc_counter(ctx, to, operands.data, node.weights, node.count,
                                       node.allowed, node.allowed_count);
        else
            images[place] = node.kind == ZC_CONSTANT ? ZC_TRUE : zc_atom(ctx, to, &node);
    }
    zc_free(ctx, operands.data);
    return image_of(cone, images, formula);
}
