// Rewrites of a spec that keep its family and make its states fewer or smaller.
#include "runtime/ir/spec.h"

static bool is_required(const zc_primitive *primitive, zc_primitive_kind kind) {
    return primitive->required && primitive->kind == kind;
}

static void absorb_bounds(zc_context *ctx, zc_spec *spec, zc_partition_rule *rule,
                          const zc_partition_rule *other) {
    if (!other->bound_count)
        return;
    zc_component_bound *bounds = ZC_ARENA_NEW(ctx, &spec->arena, zc_component_bound,
                                              (size_t)rule->bound_count + other->bound_count);
    for (uint32_t i = 0; i < rule->bound_count; i++)
        bounds[i] = rule->bounds[i];
    for (uint32_t i = 0; i < other->bound_count; i++)
        bounds[rule->bound_count++] = other->bounds[i];
    rule->bounds = bounds;
}

// False if the rule has no room for the other.
static bool absorb_rule(zc_context *ctx, zc_spec *spec, zc_partition_rule *rule,
                        const zc_partition_rule *other) {
    if ((rule->joined && other->joined) || (rule->separated && other->separated) ||
        (rule->components && other->components) || (rule->joined_pairs && other->joined_pairs) ||
        (rule->apart_pairs && other->apart_pairs))
        return false;
    rule->acyclic |= other->acyclic;
    rule->joins_touched |= other->joins_touched;
    rule->joined = rule->joined ? rule->joined : other->joined;
    rule->joined_count += other->joined_count;
    rule->separated = rule->separated ? rule->separated : other->separated;
    rule->separated_count += other->separated_count;
    rule->components = rule->components ? rule->components : other->components;
    rule->components_count += other->components_count;
    rule->joined_pairs = rule->joined_pairs ? rule->joined_pairs : other->joined_pairs;
    rule->apart_pairs = rule->apart_pairs ? rule->apart_pairs : other->apart_pairs;
    absorb_bounds(ctx, spec, rule, other);
    return true;
}

// One partition of the frontier serves all the required connectivity constraints on a subgraph.
static void share_partitions(zc_context *ctx, zc_spec *spec) {
    zc_primitive **shared = ZC_NEW(ctx, zc_primitive *, spec->formulas->subgraphs.count);
    size_t kept = 0;
    for (size_t i = 0; i < spec->primitives.count; i++) {
        const zc_primitive own = spec->primitives.data[i];
        zc_primitive **first = &shared[own.subgraph->number];
        const bool may_share = is_required(&own, ZC_PARTITION);
        if (may_share && *first && absorb_rule(ctx, spec, &(*first)->partition, &own.partition))
            continue;
        if (may_share && !*first)
            *first = &spec->primitives.data[kept];
        spec->primitives.data[kept++] = own;
    }
    spec->primitives.count = kept;
    zc_free(ctx, shared);
}

static bool has_components(const zc_partition_rule *rule, int64_t count) {
    return rule->components_count == 1 && rule->components[0].high == count &&
           (rule->components[0].low == count || count == 1);
}

static void join_all(zc_context *ctx, zc_spec *spec, zc_primitive *primitive) {
    const uint32_t vertex_count = primitive->subgraph->graph->vertex_count;
    zc_partition_rule *rule = &primitive->partition;
    uint32_t *vertices = ZC_ARENA_NEW(ctx, &spec->arena, uint32_t, vertex_count);
    for (uint32_t v = 0; v < vertex_count; v++)
        vertices[v] = v;
    rule->joined = vertices;
    rule->joined_count = vertex_count;
    rule->components = NULL;
    rule->components_count = 0;
    rule->joins_touched = false;
}

// A forest separates some vertices exactly when it is still a forest with those made one.
static void simplify_partition(zc_context *ctx, zc_spec *spec, zc_primitive *primitive) {
    zc_partition_rule *rule = &primitive->partition;
    if (primitive->subgraph->vertices || primitive->subgraph->graph->vertex_count < 2)
        return;
    if (rule->acyclic && rule->separated && !rule->joined && !rule->joins_touched &&
        !zc_annotates_blocks(rule)) {
        rule->contracted = !rule->components || has_components(rule, rule->separated_count);
        if (rule->contracted && rule->components)
            join_all(ctx, spec, primitive);
    } else if (has_components(rule, 1)) {
        join_all(ctx, spec, primitive);
    }
}

// The degrees that some vertex can have, going by its edges and its own conjuncts.
static zc_degrees possible_degrees(zc_context *ctx, const zc_degree_reader *reader) {
    const zc_spec *spec = reader->spec;
    const zc_graph *graph = reader->subgraph->graph;
    zc_degrees *possible = ZC_NEW(ctx, zc_degrees, graph->vertex_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t most = zc_list_length(&graph->incident, v);
        uint32_t least = 0;
        for (uint32_t i = 0; i < most; i++) {
            const zc_formula edge = reader->subgraph->edges[zc_list(&graph->incident, v)[i]];
            least += spec->domains[zc_item_of(spec->formulas, edge)] == ZC_MAY_TAKE;
        }
        possible[v] = (zc_degrees)((2 << ZC_MIN(most, 3)) - (1 << ZC_MIN(least, 3)));
    }
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_degrees degrees = 0;
        const uint32_t vertex = zc_degree_constraint(reader, spec->conjuncts.data[i], &degrees);
        if (vertex != ZC_NONE)
            possible[vertex] &= degrees;
    }
    zc_degrees anywhere = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        anywhere |= possible[v];
    zc_free(ctx, possible);
    return anywhere;
}

// One component with no degree above 2 is a path or a cycle, and mates are cheaper than blocks.
static void partition_to_mates(zc_context *ctx, zc_spec *spec, zc_primitive *primitive) {
    const zc_partition_rule rule = primitive->partition;
    const zc_subgraph *subgraph = primitive->subgraph;
    const bool joins_all = rule.joined && rule.joined_count == subgraph->graph->vertex_count;
    if (rule.separated || rule.components || zc_annotates_blocks(&rule) ||
        !(rule.joins_touched || joins_all))
        return;
    const zc_degree_reader reader = zc_degree_reader_new(ctx, spec, subgraph);
    const zc_degrees possible = reader.edge_of ? possible_degrees(ctx, &reader) : ZC_DEGREE_MORE;
    zc_free(ctx, reader.edge_of);
    if (possible & ZC_DEGREE_MORE || (!rule.acyclic && possible & ZC_DEGREE_1))
        return;
    primitive->kind = ZC_MATES;
    primitive->mates =
        zc_mate_rule_for(ctx, spec, subgraph, rule.acyclic ? ZC_SHAPE_ANY_PATH : ZC_SHAPE_CYCLE);
    primitive->mates.allows_empty = true;
    for (uint32_t i = 0; rule.joined && i < rule.joined_count; i++)
        primitive->mates.degrees[rule.joined[i]] &= ~ZC_DEGREE_0;
}

// A mate array knows each vertex's degree already.
static void absorb_degrees(zc_context *ctx, zc_spec *spec, zc_primitive *primitive) {
    const zc_degree_reader reader = zc_degree_reader_new(ctx, spec, primitive->subgraph);
    size_t kept = 0;
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        zc_degrees degrees = 0;
        const uint32_t vertex = zc_degree_constraint(&reader, spec->conjuncts.data[i], &degrees);
        if (vertex == ZC_NONE)
            spec->conjuncts.data[kept++] = spec->conjuncts.data[i];
        else
            primitive->mates.degrees[vertex] &= degrees;
    }
    spec->conjuncts.count = kept;
    zc_free(ctx, reader.edge_of);
}

static void literals_to_domains(zc_spec *spec) {
    size_t kept = 0;
    for (size_t i = 0; i < spec->conjuncts.count; i++) {
        const zc_formula conjunct = spec->conjuncts.data[i];
        const zc_formula_node *node = zc_node_of(spec->formulas, conjunct);
        if (node->kind == ZC_CHOSEN)
            spec->domains[node->item] &= zc_satisfying(conjunct);
        else
            spec->conjuncts.data[kept++] = conjunct;
    }
    spec->conjuncts.count = kept;
}

void zc_optimize(zc_context *ctx, zc_spec *spec) {
    share_partitions(ctx, spec);
    zc_primitive *const end = spec->primitives.data + spec->primitives.count;
    for (zc_primitive *primitive = spec->primitives.data; primitive < end; primitive++) {
        if (is_required(primitive, ZC_PARTITION)) {
            simplify_partition(ctx, spec, primitive);
            partition_to_mates(ctx, spec, primitive);
        }
    }
    for (zc_primitive *primitive = spec->primitives.data; primitive < end; primitive++)
        if (is_required(primitive, ZC_MATES))
            absorb_degrees(ctx, spec, primitive);
    literals_to_domains(spec);
    if (spec->lookahead)
        zc_extract_budgets(ctx, spec);
}
