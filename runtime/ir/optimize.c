// Rewrites of a spec that keep its family and make its states fewer or smaller.
#include "runtime/ir/spec.h"
#include "runtime/tuning.h"

zc_primitive *zc_required_primitive(const zc_spec *spec, zc_primitive_kind kind) {
    for (size_t i = 0; i < spec->primitives.count; i++)
        if (spec->primitives.data[i].required && spec->primitives.data[i].kind == kind)
            return &spec->primitives.data[i];
    return NULL;
}

// False if the rule has no room for the other.
static bool absorb_rule(zc_partition_rule *rule, const zc_partition_rule *other) {
    if ((rule->joined && other->joined) || (rule->separated && other->separated) ||
        (rule->components && other->components))
        return false;
    rule->acyclic |= other->acyclic;
    rule->joins_touched |= other->joins_touched;
    rule->joined = rule->joined ? rule->joined : other->joined;
    rule->joined_count += other->joined_count;
    rule->separated = rule->separated ? rule->separated : other->separated;
    rule->separated_count += other->separated_count;
    rule->components = rule->components ? rule->components : other->components;
    rule->components_count += other->components_count;
    return true;
}

// One partition of the frontier serves all the required connectivity constraints.
static void share_partition(zc_spec *spec, zc_primitive *shared) {
    size_t kept = 0;
    for (size_t i = 0; i < spec->primitives.count; i++) {
        const zc_primitive *other = &spec->primitives.data[i];
        if (other == shared || other->kind != ZC_PARTITION || !other->required ||
            !absorb_rule(&shared->partition, &other->partition))
            spec->primitives.data[kept++] = *other;
    }
    spec->primitives.count = kept;
}

static bool has_components(const zc_partition_rule *rule, int64_t count) {
    return rule->components_count == 1 && rule->components[0].high == count &&
           (rule->components[0].low == count || count == 1);
}

static void join_all(zc_context *ctx, zc_spec *spec, zc_partition_rule *rule) {
    uint32_t *vertices = ZC_ARENA_NEW(ctx, &spec->arena, uint32_t, spec->graph->vertex_count);
    for (uint32_t v = 0; v < spec->graph->vertex_count; v++)
        vertices[v] = v;
    rule->joined = vertices;
    rule->joined_count = spec->graph->vertex_count;
    rule->components = NULL;
    rule->components_count = 0;
    rule->joins_touched = false;
}

// A forest separates some vertices exactly when it is still a forest with those made one.
static void simplify_partition(zc_context *ctx, zc_spec *spec, zc_partition_rule *rule) {
    if (spec->item_kind != ZC_ITEMS_EDGES || spec->graph->vertex_count < 2)
        return;
    if (rule->acyclic && rule->separated && !rule->joined && !rule->joins_touched) {
        rule->contracted = !rule->components || has_components(rule, rule->separated_count);
        if (rule->contracted && rule->components)
            join_all(ctx, spec, rule);
    } else if (has_components(rule, 1)) {
        join_all(ctx, spec, rule);
    }
}

// The degrees that each vertex can have, going by its edges and its own conjuncts.
static zc_degrees *possible_degrees(zc_context *ctx, const zc_spec *spec) {
    zc_degrees *possible = ZC_NEW(ctx, zc_degrees, spec->graph->vertex_count);
    for (uint32_t v = 0; v < spec->graph->vertex_count; v++) {
        uint32_t least = 0;
        uint32_t most = zc_list_length(&spec->graph->incident, v);
        for (uint32_t i = 0; i < most; i++)
            least += spec->domains[zc_list(&spec->graph->incident, v)[i]] == ZC_MAY_TAKE;
        possible[v] = (zc_degrees)((2 << ZC_MIN(most, 3)) - (1 << ZC_MIN(least, 3)));
    }
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_degrees degrees = 0;
        uint32_t vertex = zc_degree_constraint(spec, spec->conjuncts.data[i], &degrees);
        if (vertex != ZC_NONE)
            possible[vertex] &= degrees;
    }
    return possible;
}

// One component with no degree above 2 is a path or a cycle, and mates are cheaper than blocks.
static void partition_to_mates(zc_context *ctx, zc_spec *spec, zc_primitive *primitive) {
    const zc_partition_rule rule = primitive->partition;
    if (spec->item_kind != ZC_ITEMS_EDGES || rule.separated || rule.components ||
        (!rule.joins_touched && (!rule.joined || rule.joined_count < spec->graph->vertex_count)))
        return;
    zc_degrees *possible = possible_degrees(ctx, spec);
    zc_degrees anywhere = 0;
    for (uint32_t v = 0; v < spec->graph->vertex_count; v++)
        anywhere |= possible[v];
    if (!(anywhere & ZC_DEGREE_MORE) && (rule.acyclic || !(anywhere & ZC_DEGREE_1))) {
        primitive->kind = ZC_MATES;
        primitive->partition = (zc_partition_rule){0};
        primitive->mates =
            zc_mate_rule_for(ctx, spec, rule.acyclic ? ZC_SHAPE_ANY_PATH : ZC_SHAPE_CYCLE);
        primitive->mates.allows_empty = true;
        for (uint32_t i = 0; i < rule.joined_count; i++)
            primitive->mates.degrees[rule.joined[i]] &= ~ZC_DEGREE_0;
    }
    zc_free(ctx, possible);
}

// A mate array knows each vertex's degree already.
static void absorb_degrees(zc_spec *spec, zc_mate_rule *rule) {
    size_t kept = 0;
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_degrees degrees = 0;
        uint32_t vertex = zc_degree_constraint(spec, spec->conjuncts.data[i], &degrees);
        if (vertex == ZC_NONE)
            spec->conjuncts.data[kept++] = spec->conjuncts.data[i];
        else
            rule->degrees[vertex] &= degrees;
    }
    spec->conjuncts.count = kept;
}

static void literals_to_domains(zc_spec *spec) {
    size_t kept = 0;
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_formula conjunct = spec->conjuncts.data[i];
        const zc_formula_node *node = zc_node_of(spec->formulas, conjunct);
        if (node->kind == ZC_CHOSEN)
            spec->domains[node->item] &= zc_is_negated(conjunct) ? ZC_MAY_SKIP : ZC_MAY_TAKE;
        else
            spec->conjuncts.data[kept++] = conjunct;
    }
    spec->conjuncts.count = kept;
}

// The budget is the counter that would multiply the states most.
static void extract_budget(zc_context *ctx, zc_spec *spec) {
    zc_formula *widest = NULL;
    int64_t widest_range = 0;
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_formula *conjunct = &spec->conjuncts.data[i];
        int64_t range = zc_budget_range(spec->formulas, *conjunct);
        bool is_global = zc_node_of(spec->formulas, *conjunct)->count > ZC_LOCAL_COUNTER_ITEMS &&
                         zc_degree_constraint(spec, *conjunct, NULL) == ZC_NONE;
        if (range > widest_range && (range > ZC_LOCAL_COUNTER_SUMS || (is_global && range > 2))) {
            widest = conjunct;
            widest_range = range;
        }
    }
    if (!widest)
        return;
    spec->budget = zc_read_budget(ctx, spec->formulas, *widest, spec->item_count);
    zc_arena_adopt(ctx, &spec->arena, spec->budget.weights);
    *widest = spec->conjuncts.data[--spec->conjuncts.count];
}

void zc_optimize(zc_context *ctx, zc_spec *spec) {
    zc_primitive *partition = zc_required_primitive(spec, ZC_PARTITION);
    if (partition) {
        share_partition(spec, partition);
        simplify_partition(ctx, spec, &partition->partition);
        partition_to_mates(ctx, spec, partition);
    }
    zc_primitive *mates = zc_required_primitive(spec, ZC_MATES);
    if (mates)
        absorb_degrees(spec, &mates->mates);
    literals_to_domains(spec);
    if (spec->lookahead)
        extract_budget(ctx, spec);
}
