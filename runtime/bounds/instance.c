#include "runtime/bounds/instance.h"

#include "runtime/atoms/atoms.h"
#include "runtime/model/cone.h"
#include "runtime/presolve/indicators.h"
#include "runtime/presolve/propagate.h"
#include "runtime/presolve/reach.h"

#include <string.h>

static void set_sums_apart(zc_context *ctx, zc_instance *instance) {
    zc_formulas *formulas = instance->model.formulas;
    zc_formula_list sums = {0}, loose = {0};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(formulas, &instance->model.constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula conjunct = zc_without_negation(ctx, formulas, conjuncts[i]);
        const bool is_large = zc_tests_large_sums(ctx, formulas, zc_node_of(formulas, conjunct));
        zc_formula_list *part = is_large ? &sums : &loose;
        ZC_PUSH(ctx, *part, conjunct);
    }
    instance->sums = zc_all(ctx, formulas, sums.data, sums.count);
    instance->loose = zc_all(ctx, formulas, loose.data, loose.count);
    zc_free(ctx, sums.data);
    zc_free(ctx, loose.data);
}

static void prepare_checks(zc_context *ctx, zc_instance *instance) {
    const zc_model *model = &instance->model;
    instance->is_checkable = model->keeping == ZC_KEEP_ALL;
    instance->nodes = zc_nodes_below(ctx, model->formulas, model->constraint);
    instance->chosen = ZC_NEW(ctx, bool, model->universe.item_count);
    instance->holds = ZC_NEW(ctx, bool, (size_t)zc_node_index(model->constraint) + 1);
    instance->forest_count = model->formulas->subgraphs.count;
    instance->forests = ZC_NEW(ctx, zc_forest *, instance->forest_count);
    for (size_t i = 0; i < instance->nodes.count; i++) {
        const zc_formula_node *node = &model->formulas->nodes.data[instance->nodes.data[i]];
        instance->is_checkable &= node->kind != ZC_MEMBER;
        if (zc_is_graph_constraint(node) && !instance->forests[node->subgraph->number])
            instance->forests[node->subgraph->number] =
                zc_forest_new(ctx, model->formulas, node->subgraph, instance->chosen);
    }
}

zc_instance *zc_instance_new(zc_context *ctx, const zc_model *asked, const zc_weights *weights,
                             zc_goal goal) {
    zc_instance *instance = ZC_NEW(ctx, zc_instance, 1);
    instance->asked = asked;
    zc_model *model = &instance->model;
    *model = zc_copy_model(ctx, asked, NULL);
    model->constraint = zc_and(ctx, model->formulas, model->constraint, model->definitions);
    model->definitions = ZC_TRUE;
    zc_indicate_conditions(ctx, model);

    const uint32_t item_count = model->universe.item_count;
    instance->objective = zc_objective_new(ctx, weights, goal, item_count);
    instance->domains = memset(ZC_NEW_UNSET(ctx, zc_domain, item_count), ZC_FREE, item_count);
    zc_trim_to_reach(ctx, model, instance->domains);
    instance->impossible =
        !zc_propagate(ctx, model->formulas, zc_with_implications(ctx, model), instance->domains) ||
        memchr(instance->domains, 0, item_count);
    zc_gather_demands(ctx, instance);
    set_sums_apart(ctx, instance);
    prepare_checks(ctx, instance);
    return instance;
}

void zc_instance_free(zc_context *ctx, zc_instance *instance) {
    for (size_t i = 0; i < instance->forest_count; i++)
        zc_forest_free(ctx, instance->forests[i]);
    zc_free(ctx, instance->forests);
    zc_free(ctx, instance->holds);
    zc_free(ctx, instance->chosen);
    zc_free(ctx, instance->nodes.data);
    zc_free(ctx, instance->demands.data);
    zc_free(ctx, instance->domains);
    zc_objective_free(ctx, &instance->objective);
    zc_formulas_free(ctx, instance->model.formulas);
    zc_arena_free(ctx, &instance->arena);
    zc_free(ctx, instance);
}

static bool node_holds(zc_context *ctx, const zc_instance *instance, const zc_formula_node *node) {
    if (zc_is_gate(node))
        return zc_gate_holds(node, instance->holds);
    if (zc_is_graph_constraint(node))
        return zc_class_of(node)->holds(ctx, instance->forests[node->subgraph->number], node);
    return node->kind == ZC_CONSTANT || instance->chosen[node->item];
}

bool zc_is_solution(zc_context *ctx, zc_instance *instance) {
    if (!instance->is_checkable)
        return false;
    for (size_t i = 0; i < instance->forest_count; i++)
        if (instance->forests[i])
            zc_forest_grow(instance->forests[i]);
    const zc_model *model = &instance->model;
    for (size_t i = 0; i < instance->nodes.count; i++) {
        const uint32_t index = instance->nodes.data[i];
        instance->holds[index] = node_holds(ctx, instance, &model->formulas->nodes.data[index]);
    }
    return instance->holds[zc_node_index(model->constraint)] != zc_is_negated(model->constraint);
}
