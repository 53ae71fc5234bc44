// Weighs a linear term item by item, and puts known values into a formula.
#include "runtime/model/model.h"
#include "runtime/model/rewrite.h"

#include <string.h>

// The item that is chosen exactly when the node of each operand holds, or ZC_NONE for a constant.
static uint32_t *items_for(zc_context *ctx, zc_model *model, const zc_linear_term *term) {
    zc_formulas *formulas = model->formulas;
    uint32_t *items = ZC_NEW(ctx, uint32_t, term->count);
    zc_interner indicated = {0};
    zc_indexes definitions = {0};
    for (size_t i = 0; i < term->count; i++) {
        zc_formula positive = zc_positive(term->operands[i]);
        const zc_formula_node *node = zc_node_of(formulas, positive);
        if (node->kind == ZC_CONSTANT || node->kind == ZC_CHOSEN) {
            items[i] = node->kind == ZC_CHOSEN ? node->item : ZC_NONE;
            continue;
        }
        uint32_t number = zc_intern(ctx, &indicated, &positive, sizeof positive);
        items[i] = model->universe.item_count + number;
        if (number == definitions.count)
            ZC_PUSH(ctx, definitions,
                    zc_iff(ctx, formulas, zc_chosen(ctx, formulas, items[i]), positive));
    }
    model->universe.item_count += (uint32_t)definitions.count;
    ZC_PUSH(ctx, definitions, model->definitions);
    model->definitions = zc_all(ctx, formulas, definitions.data, definitions.count);
    zc_free(ctx, definitions.data);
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

typedef struct substitution {
    const zc_formulas *formulas;
    const zc_domain *domains;
} substitution;

static zc_formula known_value(zc_context *ctx, void *argument, zc_formula formula) {
    (void)ctx;
    const substitution *s = argument;
    const zc_formula_node *node = zc_node_of(s->formulas, formula);
    if (zc_is_gate(node))
        return ZC_NONE;
    if (node->kind != ZC_CHOSEN || s->domains[node->item] == ZC_FREE)
        return formula;
    return s->domains[node->item] == ZC_MAY_TAKE ? ZC_TRUE : ZC_FALSE;
}

zc_formula zc_substitute(zc_context *ctx, zc_formulas *formulas, zc_formula formula,
                         const zc_domain *domains) {
    substitution s = {formulas, domains};
    return zc_rewrite(ctx, &(zc_rewriter){formulas, formulas, &s, known_value, NULL}, formula);
}

static zc_formula absent_value(zc_context *ctx, void *argument, zc_formula formula) {
    (void)ctx;
    const substitution *s = argument;
    const zc_formula_node *node = zc_node_of(s->formulas, formula);
    return node->kind == ZC_CHOSEN && s->domains[node->item] == ZC_MAY_SKIP ? ZC_FALSE : ZC_NONE;
}

zc_model zc_copy_model(zc_context *ctx, const zc_model *model, const zc_domain *domains) {
    zc_model copy = *model;
    copy.formulas = zc_formulas_new(ctx);
    substitution s = {model->formulas, domains};
    const zc_rewriter copier = {copy.formulas, model->formulas, &s, domains ? absent_value : NULL,
                                NULL};
    copy.constraint = zc_rewrite(ctx, &copier, model->constraint);
    copy.definitions = zc_rewrite(ctx, &copier, model->definitions);
    copy.subgraph = model->subgraph ? zc_rewrite_subgraph(ctx, &copier, model->subgraph) : NULL;
    return copy;
}
