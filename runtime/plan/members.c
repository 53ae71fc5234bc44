#include "runtime/plan/members.h"

#include "runtime/diagram/apply/apply.h"
#include "runtime/ir/spec.h"
#include "runtime/model/rewrite.h"

static void note_vtree(zc_members *members, const zc_vtree *vtree) {
    if (!members->vtree)
        members->vtree = vtree;
}

zc_members zc_find_members(zc_context *ctx, const zc_model *model) {
    const zc_formulas *formulas = model->formulas;
    zc_members members = {NULL, ZC_TRUE};
    zc_formula_list others = {0};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(formulas, conjuncts[i]);
        if (node->kind == ZC_MEMBER && !zc_is_negated(conjuncts[i]))
            note_vtree(&members, node->diagram->vtree);
        else
            ZC_PUSH(ctx, others, conjuncts[i]);
    }
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, formulas, others.data, others.count);
    for (size_t place = 0; place < cone.nodes.count; place++) {
        const zc_formula_node *node = &formulas->nodes.data[cone.nodes.data[place]];
        if (node->kind == ZC_MEMBER) {
            note_vtree(&members, node->diagram->vtree);
            members.nested = 2 * cone.nodes.data[place];
        }
    }
    zc_cone_free(ctx, &cone);
    zc_free(ctx, others.data);
    return members;
}

static zc_formula assumed_value(zc_context *ctx, void *argument, zc_formula node) {
    (void)ctx;
    const zc_formula assumption = *(const zc_formula *)argument;
    if (node != zc_positive(assumption))
        return ZC_NONE;
    return zc_is_negated(assumption) ? ZC_FALSE : ZC_TRUE;
}

static zc_formula assuming(zc_context *ctx, const zc_model *model, zc_formula assumption) {
    const zc_rewriter rewriter = {model->formulas, model->formulas, &assumption, assumed_value,
                                  NULL};
    return zc_rewrite(ctx, &rewriter, model->constraint);
}

void zc_plan_cases(zc_context *ctx, zc_plan *plan, zc_formula member) {
    zc_model round = plan->model;
    round.hidden_count = 0;
    round.keeping = ZC_KEEP_ALL;
    zc_compile_options options = plan->options;
    options.vtree = plan->choice.whole;
    options.costs = options.penalties = NULL; // a difference needs every set of its operands

    const zc_formula if_in = assuming(ctx, &round, member);
    const zc_formula if_out = assuming(ctx, &round, zc_not(member));
    const zc_formula cases[] = {zc_and(ctx, round.formulas, member, if_in),
                                zc_and(ctx, round.formulas, member, if_out), if_out};
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        round.constraint = cases[i];
        plan->cases[i] = zc_make_plan(ctx, &round, ZC_ASK_DIAGRAM, &options);
    }
}

static zc_diagram *consume(zc_context *ctx, zc_operation operation, zc_diagram *a, zc_diagram *b) {
    zc_diagram *result = zc_apply(ctx, operation, a, b);
    zc_diagram_free(ctx, a);
    zc_diagram_free(ctx, b);
    return result;
}

zc_diagram *zc_run_cases(zc_context *ctx, zc_plan *plan, const zc_observer *observer,
                         zc_report *report) {
    zc_diagram *diagrams[ZC_LENGTH(plan->cases)];
    report->vtree_kind = ZC_VTREE_GIVEN;
    for (size_t i = 0; i < ZC_LENGTH(diagrams); i++) {
        const zc_answer answer = zc_run_plan(ctx, plan->cases[i], observer);
        diagrams[i] = answer.diagram;
        report->passes += answer.report.passes;
        report->width = ZC_MAX(report->width, answer.report.width);
        report->peak_nodes = ZC_MAX(report->peak_nodes, answer.report.peak_nodes);
    }
    zc_diagram *outside = consume(ctx, ZC_DIFFERENCE, diagrams[2], diagrams[1]);
    return consume(ctx, ZC_UNION, diagrams[0], outside);
}
