#include "runtime/plan/subsetting.h"

#include "runtime/model/cone.h"

// Degrees alone rule out much where a path must go somewhere. Between several pairs, it is the
// pairing that rules out most, and on Numberlink boards a first pass only added to the time.
static bool is_crowded(const zc_spec *spec, const zc_mate_rule *rule) {
    uint32_t to_visit = 0;
    for (uint32_t v = 0; v < spec->graph->vertex_count; v++)
        to_visit += !(rule->degrees[v] & ZC_DEGREE_0);
    return to_visit > 2 && rule->pair_count <= 1;
}

static void add_degrees(zc_context *ctx, zc_spec *first, const zc_mate_rule *rule) {
    for (uint32_t v = 0; v < first->graph->vertex_count; v++) {
        zc_formula formula = zc_degree_formula(ctx, first, v, rule->degrees[v]);
        uint32_t count = 0;
        const zc_formula *conjuncts = zc_conjuncts_of(first->formulas, &formula, &count);
        // The second pass sees to single items, and to a vertex that cannot be satisfied.
        for (uint32_t i = 0; i < count; i++)
            if (zc_is_gate(zc_node_of(first->formulas, conjuncts[i])))
                ZC_PUSH(ctx, first->conjuncts, conjuncts[i]);
    }
}

bool zc_split_for_subsetting(zc_context *ctx, const zc_spec *spec, zc_subsetting *passes) {
    if (!spec->primitives.count)
        return false;
    zc_spec *first = &passes->first;
    zc_spec *second = &passes->second;
    *first = *second = *spec;
    first->conjuncts = second->conjuncts = (zc_formula_list){0};
    first->primitives.count = 0;
    second->diagrams.data = &passes->filter;
    second->diagrams.count = 1;
    zc_cone cone = {0};
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_find_cone(ctx, &cone, spec->formulas, &spec->conjuncts.data[i], 1);
        zc_formula_list *own = cone.atoms ? &second->conjuncts : &first->conjuncts;
        ZC_PUSH(ctx, *own, spec->conjuncts.data[i]);
    }
    zc_cone_free(ctx, &cone);

    const zc_primitive *mates = zc_required_primitive(spec, ZC_MATES);
    // A budget keeps the search near the shortest paths, and the first pass could not use it.
    bool pays = spec->budget.counter == ZC_TRUE &&
                (first->conjuncts.count ||
                 (mates && (!spec->lookahead || is_crowded(spec, &mates->mates))));
    if (!pays)
        zc_subsetting_free(ctx, passes);
    else if (mates)
        add_degrees(ctx, first, &mates->mates);
    return pays;
}

void zc_subsetting_free(zc_context *ctx, zc_subsetting *passes) {
    zc_free(ctx, passes->first.conjuncts.data);
    zc_free(ctx, passes->second.conjuncts.data);
    if (passes->filter)
        zc_diagram_free(ctx, (zc_diagram *)passes->filter);
    *passes = (zc_subsetting){0};
}
