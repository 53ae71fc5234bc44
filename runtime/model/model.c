// Weighs a linear term item by item, and puts known values into a formula.
#include "runtime/model/model.h"

#include <string.h>

// The item that is chosen exactly when the node of each operand holds, or ZC_NONE for a constant.
static uint32_t *items_for(zc_context *ctx, zc_model *model, const zc_linear_term *term) {
    zc_formulas *formulas = model->formulas;
    uint32_t *items = ZC_NEW(ctx, uint32_t, term->count);
    zc_interner indicated = {0};
    zc_indexes ties = {0};
    for (size_t i = 0; i < term->count; i++) {
        zc_formula positive = 2 * zc_node_index(term->operands[i]);
        const zc_formula_node *node = zc_node_of(formulas, positive);
        if (node->kind == ZC_CONSTANT || node->kind == ZC_CHOSEN) {
            items[i] = node->kind == ZC_CHOSEN ? node->item : ZC_NONE;
            continue;
        }
        uint32_t number = zc_intern(ctx, &indicated, &positive, sizeof positive);
        items[i] = model->universe.item_count + number;
        if (number == ties.count)
            ZC_PUSH(ctx, ties, zc_iff(ctx, formulas, zc_chosen(ctx, formulas, items[i]), positive));
    }
    model->universe.item_count += (uint32_t)ties.count;
    ZC_PUSH(ctx, ties, model->constraint);
    model->constraint = zc_all(ctx, formulas, ties.data, ties.count);
    zc_free(ctx, ties.data);
    zc_interner_free(ctx, &indicated);
    return items;
}

static void scale_up(mpz_ptr result, mpq_srcptr number, mpz_srcptr denominator) {
    mpz_divexact(result, denominator, mpq_denref(number));
    mpz_mul(result, result, mpq_numref(number));
}

zc_weights zc_model_weigh(zc_context *ctx, zc_model *model, const zc_linear_term *term) {
    uint32_t *items = items_for(ctx, model, term);
    zc_weights weights = {
        .count = model->universe.item_count,
        .of_item = zc_integers(ctx, model->universe.item_count),
        .constant = zc_integers(ctx, 1),
        .denominator = zc_integers(ctx, 1),
    };
    mpz_set_ui(weights.denominator, 1);
    for (size_t i = 0; i < term->count; i++)
        mpz_lcm(weights.denominator, weights.denominator, mpq_denref(term->factors + i));
    if (term->constant) {
        mpz_lcm(weights.denominator, weights.denominator, mpq_denref(term->constant));
        scale_up(weights.constant, term->constant, weights.denominator);
    }
    mpz_ptr factor = zc_integers(ctx, 1);
    for (size_t i = 0; i < term->count; i++) {
        scale_up(factor, term->factors + i, weights.denominator);
        if (zc_is_negated(term->operands[i])) {
            mpz_add(weights.constant, weights.constant, factor);
            mpz_neg(factor, factor);
        }
        mpz_ptr sum = items[i] == ZC_NONE ? weights.constant : weights.of_item + items[i];
        mpz_add(sum, sum, factor);
    }
    zc_free(ctx, factor);
    zc_free(ctx, items);
    return weights;
}

// What a formula becomes, given what each older node has become.
static zc_formula image_of(const zc_formula *images, zc_formula formula) {
    return images[zc_node_index(formula)] ^ zc_is_negated(formula);
}

static zc_formula rebuild(zc_context *ctx, zc_formulas *formulas, zc_formula formula,
                          const zc_formula *images, zc_indexes *operands) {
    zc_formula_node node = *zc_node_of(formulas, formula);
    operands->count = 0;
    for (uint32_t i = 0; i < node.count; i++)
        ZC_PUSH(ctx, *operands, image_of(images, node.operands[i]));
    if (!operands->data || !memcmp(operands->data, node.operands, node.count * sizeof(zc_formula)))
        return formula;
    if (node.kind == ZC_ALL)
        return zc_all(ctx, formulas, operands->data, node.count);
    return zc_counter(ctx, formulas, operands->data, node.weights, node.count, node.allowed,
                      node.allowed_count);
}

zc_formula zc_substitute(zc_context *ctx, zc_formulas *formulas, zc_formula formula,
                         const zc_domain *domains) {
    uint32_t end = zc_node_index(formula) + 1;
    bool *reached = ZC_NEW(ctx, bool, end);
    reached[end - 1] = true;
    for (uint32_t index = end; index-- > 0;) {
        const zc_formula_node *node = &formulas->nodes.data[index];
        for (uint32_t i = 0; reached[index] && node->operands && i < node->count; i++)
            reached[zc_node_index(node->operands[i])] = true;
    }
    zc_formula *images = ZC_NEW(ctx, zc_formula, end);
    zc_indexes operands = {0};
    for (uint32_t index = 0; index < end; index++) {
        const zc_formula_node *node = &formulas->nodes.data[index];
        images[index] = 2 * index;
        if (index % 4096 == 0)
            zc_poll(ctx);
        if (!reached[index])
            continue;
        if (node->kind == ZC_CHOSEN && domains[node->item] == ZC_MAY_TAKE)
            images[index] = ZC_TRUE;
        else if (node->kind == ZC_CHOSEN && domains[node->item] == ZC_MAY_SKIP)
            images[index] = ZC_FALSE;
        else if (node->operands)
            images[index] = rebuild(ctx, formulas, 2 * index, images, &operands);
    }
    zc_formula result = image_of(images, formula);
    zc_free(ctx, operands.data);
    zc_free(ctx, images);
    zc_free(ctx, reached);
    return result;
}
