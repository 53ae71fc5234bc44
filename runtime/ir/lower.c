// Lowers a model's constraint to a spec, literally: optimize.c makes it cheap afterwards.
#include "runtime/ir/spec.h"
#include "runtime/model/rewrite.h"

#include <string.h>

// Returns the spec's number for each of the model's items, or ZC_NONE.
static uint32_t *number_items(zc_context *ctx, zc_spec *spec, uint32_t item_count,
                              const zc_domain *domains, const bool *kept) {
    uint32_t *numbers = ZC_NEW(ctx, uint32_t, item_count);
    uint32_t *model_items = ZC_ARENA_NEW(ctx, &spec->arena, uint32_t, (size_t)item_count + 1);
    spec->model_items = model_items;
    spec->domains = ZC_ARENA_NEW(ctx, &spec->arena, zc_domain, (size_t)item_count + 1);
    for (uint32_t item = 0; item < item_count; item++) {
        numbers[item] = kept[item] ? spec->item_count : ZC_NONE;
        if (kept[item]) {
            spec->domains[spec->item_count] = domains[item];
            model_items[spec->item_count++] = item;
        }
    }
    if (spec->item_count == 0) {
        spec->domains[0] = ZC_MAY_SKIP;
        model_items[spec->item_count++] = ZC_NONE;
    }
    return numbers;
}

static zc_graph *graph_of_kept(zc_context *ctx, const zc_universe *universe,
                               const uint32_t *numbers) {
    const zc_graph *graph = universe->graph;
    const bool over_edges = universe->kind == ZC_ITEMS_EDGES;
    uint32_t vertex_count = graph->vertex_count;
    for (uint32_t v = 0; !over_edges && v < graph->vertex_count; v++)
        vertex_count -= numbers[v] == ZC_NONE;
    zc_edge *edges = ZC_NEW_UNSET(ctx, zc_edge, graph->edge_count);
    uint32_t edge_count = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        zc_edge edge = graph->edges[e];
        if (over_edges && numbers[e] != ZC_NONE)
            edges[edge_count++] = edge;
        else if (!over_edges && numbers[edge.u] != ZC_NONE && numbers[edge.v] != ZC_NONE)
            edges[edge_count++] = (zc_edge){numbers[edge.u], numbers[edge.v]};
    }
    zc_graph *result = zc_graph_new(ctx, vertex_count, edges, edge_count);
    zc_free(ctx, edges);
    return result;
}

static zc_formula over_spec_items(zc_context *ctx, zc_spec *spec, const zc_formulas *formulas,
                                  zc_formula constraint, const uint32_t *numbers) {
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, formulas, &constraint, 1);
    zc_formula *images = ZC_NEW_UNSET(ctx, zc_formula, cone.nodes.count);
    for (size_t place = 0; place < cone.nodes.count; place++) {
        const zc_formula_node *node = &formulas->nodes.data[cone.nodes.data[place]];
        if (node->kind != ZC_CHOSEN)
            images[place] = ZC_NONE;
        else if (numbers[node->item] == ZC_NONE)
            images[place] = ZC_FALSE;
        else if (spec->domains[numbers[node->item]] != ZC_FREE)
            images[place] = spec->domains[numbers[node->item]] == ZC_MAY_TAKE ? ZC_TRUE : ZC_FALSE;
        else
            images[place] = zc_chosen(ctx, spec->formulas, numbers[node->item]);
    }
    constraint = zc_rewrite(ctx, spec->formulas, formulas, constraint, &cone, images);
    zc_free(ctx, images);
    zc_cone_free(ctx, &cone);
    return constraint;
}

zc_mate_rule zc_mate_rule_for(zc_context *ctx, zc_spec *spec, zc_shape shape) {
    uint32_t vertex_count = spec->graph->vertex_count;
    zc_mate_rule rule = {.shape = shape};
    rule.degrees = ZC_ARENA_NEW(ctx, &spec->arena, zc_degrees, vertex_count);
    memset(rule.degrees, ZC_DEGREE_0 | ZC_DEGREE_2 | (shape == ZC_SHAPE_ANY_PATH ? ZC_DEGREE_1 : 0),
           vertex_count);
    return rule;
}

static zc_mate_rule lower_to_mates(zc_context *ctx, zc_spec *spec, const zc_formula_node *node) {
    if (node->kind != ZC_PATHS)
        return zc_mate_rule_for(ctx, spec,
                                node->kind == ZC_CYCLE ? ZC_SHAPE_CYCLE : ZC_SHAPE_ANY_PATH);
    zc_mate_rule rule = zc_mate_rule_for(ctx, spec, ZC_SHAPE_PAIRS);
    rule.pair_count = node->count / 2;
    rule.terminals = node->vertices;
    for (uint32_t i = 0; i < node->count; i++)
        rule.degrees[node->vertices[i]] = ZC_DEGREE_1;
    return rule;
}

static zc_partition_rule lower_to_partition(const zc_formula_node *node) {
    switch (node->kind) {
    case ZC_JOINED:
        return (zc_partition_rule){.joined = node->vertices, .joined_count = node->count};
    case ZC_SEPARATED:
        return (zc_partition_rule){.separated = node->vertices, .separated_count = node->count};
    case ZC_COMPONENTS:
        return (zc_partition_rule){.components = node->allowed,
                                   .components_count = node->allowed_count};
    case ZC_ACYCLIC:
        return (zc_partition_rule){.acyclic = true};
    default:
        return (zc_partition_rule){.joins_touched = true};
    }
}

static void add_primitive(zc_context *ctx, zc_spec *spec, zc_formula atom, bool required) {
    const zc_formula_node *node = zc_node_of(spec->formulas, atom);
    zc_primitive primitive = {.required = required, .atom = atom};
    if (node->kind == ZC_PATHS || node->kind == ZC_ANY_PATH || node->kind == ZC_CYCLE) {
        primitive.kind = ZC_MATES;
        primitive.mates = lower_to_mates(ctx, spec, node);
    } else {
        primitive.kind = ZC_PARTITION;
        primitive.partition = lower_to_partition(node);
    }
    ZC_PUSH(ctx, spec->primitives, primitive);
}

static void add_conjunct(zc_context *ctx, zc_spec *spec, zc_formula conjunct) {
    const zc_formula_node *node = zc_node_of(spec->formulas, conjunct);
    if (node->kind == ZC_CONSTANT)
        spec->impossible = true;
    else if (node->kind == ZC_MEMBER)
        ZC_PUSH(ctx, spec->diagrams, node->diagram);
    else if (zc_is_atom(node) && !zc_is_negated(conjunct))
        add_primitive(ctx, spec, conjunct, true);
    else
        ZC_PUSH(ctx, spec->conjuncts, conjunct);
}

static void add_optional_primitives(zc_context *ctx, zc_spec *spec) {
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, spec->formulas, spec->conjuncts.data, spec->conjuncts.count);
    for (size_t place = 0; place < cone.nodes.count; place++)
        if (zc_is_atom(&spec->formulas->nodes.data[cone.nodes.data[place]]))
            add_primitive(ctx, spec, 2 * cone.nodes.data[place], false);
    zc_cone_free(ctx, &cone);
}

zc_spec *zc_lower(zc_context *ctx, const zc_model *model, zc_formula constraint,
                  const zc_domain *domains, const bool *kept) {
    const zc_universe *universe = &model->universe;
    zc_spec *spec = ZC_NEW(ctx, zc_spec, 1);
    spec->item_kind = universe->kind;
    spec->formulas = zc_formulas_new(ctx);
    uint32_t *numbers = number_items(ctx, spec, universe->item_count, domains, kept);
    if (universe->kind != ZC_ITEMS_PLAIN)
        spec->graph = graph_of_kept(ctx, universe, numbers);
    constraint = over_spec_items(ctx, spec, model->formulas, constraint, numbers);
    zc_free(ctx, numbers);

    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(spec->formulas, &constraint, &count);
    for (uint32_t i = 0; i < count; i++)
        add_conjunct(ctx, spec, conjuncts[i]);
    add_optional_primitives(ctx, spec);
    return spec;
}

void zc_spec_free(zc_context *ctx, zc_spec *spec) {
    if (spec->graph)
        zc_graph_free(ctx, (zc_graph *)spec->graph);
    zc_formulas_free(ctx, spec->formulas);
    zc_free(ctx, spec->primitives.data);
    zc_free(ctx, spec->conjuncts.data);
    zc_free(ctx, spec->diagrams.data);
    zc_arena_free(ctx, &spec->arena);
    zc_free(ctx, spec);
}
