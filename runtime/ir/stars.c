#include "runtime/ir/stars.h"

#include "runtime/model/cone.h"

zc_formula_list zc_gather_stars(zc_context *ctx, zc_formulas *formulas, zc_formula_list conjuncts,
                                const zc_vtree *tree, zc_centre centre) {
    zc_formula_list gathered = {0};
    ZC_ARRAY(uint64_t) rays = {0}; // a centre above a literal that must not hold with it
    for (size_t i = 0; i < conjuncts.count; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts.data[i]);
        if (node->kind != ZC_ALL || node->count != 2 || !zc_is_negated(conjuncts.data[i]) ||
            !zc_is_flat(formulas, node)) {
            ZC_PUSH(ctx, gathered, conjuncts.data[i]);
            continue;
        }
        bool ascending = tree->leaf_of[zc_node_of(formulas, node->operands[0])->item] <
                         tree->leaf_of[zc_node_of(formulas, node->operands[1])->item];
        bool second = ascending == (centre == ZC_CENTRE_LATER);
        ZC_PUSH(ctx, rays, (uint64_t)node->operands[second] << 32 | node->operands[!second]);
    }
    zc_sort_words(rays.data, rays.count);
    zc_formula_list rim = {0};
    for (size_t i = 0; i < rays.count; i++) {
        ZC_PUSH(ctx, rim, (zc_formula)rays.data[i]);
        if (i + 1 < rays.count && rays.data[i + 1] >> 32 == rays.data[i] >> 32)
            continue;
        zc_formula clash[] = {(zc_formula)(rays.data[i] >> 32),
                              zc_any(ctx, formulas, rim.data, rim.count)};
        zc_formula star = zc_not(zc_all(ctx, formulas, clash, 2));
        // Opposite rays fold the star into a literal, and a conjunct must be a gate.
        bool folded = !zc_is_gate(zc_node_of(formulas, star));
        if (!folded)
            ZC_PUSH(ctx, gathered, star);
        for (size_t k = 0; folded && k < rim.count; k++) {
            clash[1] = rim.data[k];
            ZC_PUSH(ctx, gathered, zc_not(zc_all(ctx, formulas, clash, 2)));
        }
        rim.count = 0;
    }
    zc_free(ctx, rim.data);
    zc_free(ctx, rays.data);
    return gathered;
}
