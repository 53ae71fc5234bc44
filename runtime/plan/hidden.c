// Padoa's method: the visible items decide the hidden ones exactly if the constraint and a copy of
// it, over copies of the hidden items, cannot both hold while some hidden item differs from its
// copy.
#include "runtime/model/rewrite.h"
#include "runtime/plan/engines.h"
#include "runtime/tuning.h"

static zc_formula copy_of_hidden(zc_context *ctx, void *argument, zc_formula formula) {
    const zc_model *model = argument;
    const zc_formula_node *node = zc_node_of(model->formulas, formula);
    if (node->kind != ZC_CHOSEN || node->item < model->universe.named_count)
        return ZC_NONE;
    return zc_chosen(ctx, model->formulas,
                     node->item - model->universe.named_count + model->universe.item_count);
}

bool zc_hidden_items_are_decided(zc_context *ctx, const zc_model *model) {
    zc_formulas *formulas = model->formulas;
    zc_formula *differences = ZC_NEW(ctx, zc_formula, model->hidden_count);
    for (uint32_t i = 0; i < model->hidden_count; i++) {
        const zc_formula item = zc_chosen(ctx, formulas, model->universe.named_count + i);
        const zc_formula copy = zc_chosen(ctx, formulas, model->universe.item_count + i);
        differences[i] = zc_not(zc_iff(ctx, formulas, item, copy));
    }
    const zc_rewriter rewriter = {formulas, formulas, (void *)model, copy_of_hidden, NULL};
    const zc_formula parts[] = {model->constraint, zc_rewrite(ctx, &rewriter, model->constraint),
                                zc_any(ctx, formulas, differences, model->hidden_count)};
    zc_free(ctx, differences);

    const uint32_t item_count = model->universe.item_count + model->hidden_count;
    const zc_model doubled = {.universe = {.named_count = item_count, .item_count = item_count},
                              .formulas = formulas,
                              .constraint = zc_all(ctx, formulas, parts, ZC_LENGTH(parts))};
    zc_answer answer = zc_ask(ctx, &doubled, ZC_ASK_ONE_QUICKLY,
                              &(zc_compile_options){.sat_effort = ZC_HIDDEN_PROOF_EFFORT});
    const bool decided = answer.outcome == ZC_NO_SOLUTION;
    zc_answer_free(ctx, &answer);
    return decided;
}
