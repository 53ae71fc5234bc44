// Spells out the local part of the path and cycle constraints that a model requires: a path's end
// has degree 1, and a vertex that is passed through or left alone has degree 2 or 0.
#include "runtime/presolve/gates.h"

#include <string.h>

// Sets of degrees, as bits.
enum { UNTOUCHED = 1, END = 2, PASSED = 4, UP_TO_TWO = 7 };

static bool limits_degrees(const zc_formula_node *node) {
    return node->kind == ZC_PATHS || node->kind == ZC_ANY_PATH || node->kind == ZC_CYCLE;
}

static void restrict_degrees(zc_context *ctx, const zc_graph *graph, const zc_formula_node *atom,
                             uint8_t *degrees) {
    if (atom->kind == ZC_ANY_PATH)
        return;
    bool *is_end = ZC_NEW(ctx, bool, graph->vertex_count);
    for (uint32_t i = 0; atom->kind == ZC_PATHS && i < atom->count; i++)
        is_end[atom->vertices[i]] = true;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        degrees[vertex] &= is_end[vertex] ? END : UNTOUCHED | PASSED;
    zc_free(ctx, is_end);
}

// The degrees that each vertex may have, or NULL if no path or cycle is required.
static uint8_t *allowed_degrees(zc_context *ctx, const zc_model *model) {
    const zc_graph *graph = model->universe.graph;
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    uint8_t *degrees = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(model->formulas, conjuncts[i]);
        if (zc_is_negated(conjuncts[i]) || !limits_degrees(node))
            continue;
        if (!degrees)
            degrees = memset(ZC_NEW_UNSET(ctx, uint8_t, graph->vertex_count), UP_TO_TWO,
                             graph->vertex_count);
        restrict_degrees(ctx, graph, node, degrees);
    }
    return degrees;
}

static zc_formula degree_formula(zc_context *ctx, const zc_model *model, uint32_t vertex,
                                 uint8_t degrees, zc_indexes *operands) {
    const zc_lists *incident = &model->universe.graph->incident;
    operands->count = 0;
    for (uint32_t i = 0; i < zc_list_length(incident, vertex); i++)
        ZC_PUSH(ctx, *operands, zc_chosen(ctx, model->formulas, zc_list(incident, vertex)[i]));
    zc_interval allowed[3];
    size_t count = 0;
    for (int degree = 0; degree <= 2; degree++)
        if (degrees >> degree & 1)
            allowed[count++] = (zc_interval){degree, degree};
    return zc_counter(ctx, model->formulas, operands->data, NULL, operands->count, allowed, count);
}

zc_formula zc_with_degrees(zc_context *ctx, const zc_model *model) {
    uint8_t *degrees = allowed_degrees(ctx, model);
    if (!degrees)
        return model->constraint;
    zc_indexes parts = {0};
    zc_indexes operands = {0};
    ZC_PUSH(ctx, parts, model->constraint);
    for (uint32_t vertex = 0; vertex < model->universe.graph->vertex_count; vertex++) {
        if (vertex % 4096 == 0)
            zc_poll(ctx);
        ZC_PUSH(ctx, parts, degree_formula(ctx, model, vertex, degrees[vertex], &operands));
    }
    zc_formula result = zc_all(ctx, model->formulas, parts.data, parts.count);
    zc_free(ctx, operands.data);
    zc_free(ctx, parts.data);
    zc_free(ctx, degrees);
    return result;
}
