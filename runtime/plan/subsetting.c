#include "runtime/plan/subsetting.h"

#include "runtime/model/cone.h"

// Degrees alone rule out much where a path must go somewhere. Between several pairs, it is the
// pairing that rules out most, and a first pass only adds to the time.
static bool is_crowded(const zc_primitive *path) {
    uint32_t to_visit = 0;
    for (uint32_t v = 0; v < path->subgraph->graph->vertex_count; v++)
        to_visit += !(path->mates.degrees[v] & ZC_DEGREE_0);
    return to_visit > 2 && path->mates.terminal_count <= 2;
}

static void add_degrees(zc_context *ctx, zc_spec *first, const zc_primitive *path) {
    for (uint32_t v = 0; v < path->subgraph->graph->vertex_count; v++) {
        const zc_formula formula =
            zc_degree_among(ctx, first->formulas, path->subgraph, v, path->mates.degrees[v]);
        uint32_t count = 0;
        const zc_formula *conjuncts = zc_conjuncts_of(first->formulas, &formula, &count);
        // The second pass sees to single items, and to a vertex that cannot be satisfied.
        for (uint32_t i = 0; i < count; i++)
            if (zc_is_gate(zc_node_of(first->formulas, conjuncts[i])))
                ZC_PUSH(ctx, first->conjuncts, conjuncts[i]);
    }
}

static void deal_conjuncts(zc_context *ctx, const zc_spec *spec, zc_spec *first, zc_spec *second) {
    first->conjuncts = second->conjuncts = (zc_formula_list){0};
    zc_cone cone = {0};
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_find_cone(ctx, &cone, spec->formulas, &spec->conjuncts.data[i], 1);
        zc_formula_list *own = cone.atoms ? &second->conjuncts : &first->conjuncts;
        ZC_PUSH(ctx, *own, spec->conjuncts.data[i]);
    }
    zc_cone_free(ctx, &cone);
}

static bool holds_of_empty_set(zc_context *ctx, const zc_formulas *formulas, const zc_cone *cone,
                               zc_formula formula) {
    bool *holds = ZC_NEW(ctx, bool, cone->nodes.count);
    for (size_t n = 0; n < cone->nodes.count; n++) {
        const zc_formula_node *node = &formulas->nodes.data[cone->nodes.data[n]];
        int64_t sum = 0;
        for (uint32_t i = 0; zc_is_gate(node) && i < node->count; i++)
            if (holds[zc_cone_place(cone, node->operands[i])] != zc_is_negated(node->operands[i]))
                sum += zc_operand_weight(node, i);
        holds[n] = zc_is_gate(node) && zc_gate_truth(node, sum, sum) == ZC_HOLDS;
    }
    const bool result = holds[zc_cone_place(cone, formula)] != zc_is_negated(formula);
    zc_free(ctx, holds);
    return result;
}

// A directed path comes with a conjunct at each vertex, but those alone leave few dead ends: only
// the path's ends ask for any arc.
static bool only_steers(zc_context *ctx, const zc_spec *first, const zc_primitive *path) {
    if (!path || !path->subgraph->directed)
        return false;
    uint32_t demanding = 0;
    zc_cone cone = {0};
    for (size_t i = 0; i < first->conjuncts.count; i++) {
        zc_find_cone(ctx, &cone, first->formulas, &first->conjuncts.data[i], 1);
        demanding += !holds_of_empty_set(ctx, first->formulas, &cone, first->conjuncts.data[i]);
    }
    zc_cone_free(ctx, &cone);
    return demanding <= path->mates.terminal_count;
}

bool zc_split_for_subsetting(zc_context *ctx, zc_arena *arena, const zc_spec *spec, zc_spec *first,
                             zc_spec *second) {
    // A budget keeps the search near the shortest paths, and the first pass could not use it.
    if (!spec->primitives.count || spec->budgets.count)
        return false;
    first->primitives.count = 0;
    deal_conjuncts(ctx, spec, first, second);
    const zc_primitive *path = zc_required_primitive(spec, ZC_MATES);
    const bool has_degrees = path && !path->subgraph->vertices;
    const bool pays = (first->conjuncts.count && !only_steers(ctx, first, path)) ||
                      (has_degrees && (!spec->lookahead || is_crowded(path)));
    if (pays && has_degrees)
        add_degrees(ctx, first, path);
    zc_arena_adopt(ctx, arena, first->conjuncts.data);
    zc_arena_adopt(ctx, arena, second->conjuncts.data);
    return pays;
}
