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

static zc_formula assuming(zc_context *ctx, const zc_model *model, zc_formula member,
                           zc_formula value) {
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, model->formulas, &model->constraint, 1);
    zc_formula *images = ZC_NEW(ctx, zc_formula, cone.nodes.count);
    for (size_t place = 0; place < cone.nodes.count; place++)
        images[place] = cone.nodes.data[place] == zc_node_index(member) ? value : ZC_NONE;
    zc_formula result =
        zc_rewrite(ctx, model->formulas, model->formulas, model->constraint, &cone, images);
    zc_free(ctx, images);
    zc_cone_free(ctx, &cone);
    return result;
}

static zc_diagram *consume(zc_context *ctx, zc_operation operation, zc_diagram *a, zc_diagram *b) {
    zc_diagram *result = zc_apply(ctx, operation, a, b);
    zc_diagram_free(ctx, a);
    zc_diagram_free(ctx, b);
    return result;
}

zc_diagram *zc_compile_by_cases(zc_context *ctx, const zc_model *model, zc_formula member,
                                const zc_compile_options *options, zc_report *report) {
    zc_formula if_in = assuming(ctx, model, member, ZC_TRUE);
    zc_formula if_out = assuming(ctx, model, member, ZC_FALSE);
    zc_formula cases[] = {zc_all(ctx, model->formulas, (zc_formula[]){member, if_in}, 2),
                          zc_all(ctx, model->formulas, (zc_formula[]){member, if_out}, 2), if_out};
    zc_diagram *diagrams[ZC_LENGTH(cases)];
    zc_report all = {0};
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        zc_model round = *model;
        round.constraint = cases[i];
        diagrams[i] = zc_compile_model(ctx, &round, options, report);
        all.passes += report->passes;
        all.width = ZC_MAX(all.width, report->width);
        all.peak_nodes = ZC_MAX(all.peak_nodes, report->peak_nodes);
    }
    *report = (zc_report){ZC_VTREE_GIVEN, all.width, 0, all.passes, all.peak_nodes, "Apply"};
    zc_diagram *outside = consume(ctx, ZC_DIFFERENCE, diagrams[2], diagrams[1]);
    return consume(ctx, ZC_UNION, diagrams[0], outside);
}
