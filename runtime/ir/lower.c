// Lowers a model's constraint to a spec, literally: optimize.c makes it cheap afterwards.
#include "runtime/atoms/atoms.h"
#include "runtime/ir/spec.h"
#include "runtime/model/graph_constraints.h"
#include "runtime/model/rewrite.h"

#include <string.h>

static void keep_complemented(const zc_formulas *formulas, const zc_formula *conditions,
                              uint32_t count, bool *kept) {
    for (uint32_t i = 0; i < count; i++)
        if (conditions[i] != ZC_FALSE && zc_is_negated(conditions[i]))
            kept[zc_item_of(formulas, conditions[i])] = true;
}

bool *zc_items_to_keep(zc_context *ctx, const zc_model *model, const zc_domain *domains) {
    const zc_formulas *formulas = model->formulas;
    bool *kept = ZC_NEW(ctx, bool, model->universe.item_count);
    for (uint32_t item = 0; item < model->universe.item_count; item++)
        kept[item] = domains[item] != ZC_MAY_SKIP;
    zc_cone cone = {0};
    zc_find_cone(ctx, &cone, formulas, &model->constraint, 1);
    for (size_t i = 0; i < cone.subgraphs.count; i++) {
        const zc_subgraph *subgraph = formulas->subgraphs.data[cone.subgraphs.data[i]];
        keep_complemented(formulas, subgraph->edges, subgraph->graph->edge_count, kept);
        if (subgraph->vertices)
            keep_complemented(formulas, subgraph->vertices, subgraph->graph->vertex_count, kept);
    }
    zc_cone_free(ctx, &cone);
    return kept;
}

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

typedef struct lowering {
    zc_spec *spec;
    const zc_formulas *from;
    const zc_domain *domains; // by the model's item
    const uint32_t *numbers;  // likewise
} lowering;

static zc_formula lower_item(zc_context *ctx, void *argument, zc_formula formula) {
    const lowering *l = argument;
    const zc_formula_node *node = zc_node_of(l->from, formula);
    if (node->kind != ZC_CHOSEN)
        return ZC_NONE;
    if (l->numbers[node->item] == ZC_NONE || l->domains[node->item] == ZC_MAY_SKIP)
        return ZC_FALSE;
    if (l->domains[node->item] == ZC_MAY_TAKE)
        return ZC_TRUE;
    return zc_chosen(ctx, l->spec->formulas, l->numbers[node->item]);
}

// A condition that is forced to hold keeps its item, so that there is a leaf where it takes effect.
static void restore_items(zc_context *ctx, const lowering *l, const zc_formula *originals,
                          zc_formula *conditions, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t item = zc_item_of(l->from, originals[i]);
        if (conditions[i] == ZC_TRUE && item != ZC_NONE && l->numbers[item] != ZC_NONE)
            conditions[i] =
                zc_chosen(ctx, l->spec->formulas, l->numbers[item]) ^ zc_is_negated(originals[i]);
    }
}

static void lower_conditions(zc_context *ctx, void *argument, zc_conditions conditions) {
    const lowering *l = argument;
    const zc_subgraph *original = conditions.original;
    restore_items(ctx, l, original->edges, conditions.edges, original->graph->edge_count);
    if (original->vertices)
        restore_items(ctx, l, original->vertices, conditions.vertices,
                      original->graph->vertex_count);
    l->spec->has_edge_items |= zc_has_edge_conditions(original);
}

static void lower_variables(zc_context *ctx, const lowering *l, const zc_model *model) {
    for (uint32_t i = 0; i < model->variable_count; i++) {
        const zc_item_block values = model->variables[i];
        zc_item_block kept = {ZC_NONE, 0};
        for (uint32_t item = values.first; item < values.first + values.count; item++) {
            kept.first = ZC_MIN(kept.first, l->numbers[item]);
            kept.count += l->numbers[item] != ZC_NONE;
        }
        if (kept.count)
            ZC_PUSH(ctx, l->spec->variables, kept);
    }
}

zc_mate_rule zc_mate_rule_for(zc_context *ctx, zc_spec *spec, const zc_subgraph *subgraph,
                              zc_shape shape) {
    const uint32_t vertex_count = subgraph->graph->vertex_count;
    const zc_degrees touched = ZC_DEGREE_2 | (shape == ZC_SHAPE_ANY_PATH ? ZC_DEGREE_1 : 0);
    zc_mate_rule rule = {.shape = shape};
    rule.degrees = ZC_ARENA_NEW(ctx, &spec->arena, zc_degrees, vertex_count);
    for (uint32_t v = 0; v < vertex_count; v++) {
        const bool may_be_untouched = !subgraph->vertices || subgraph->vertices[v] == ZC_FALSE;
        rule.degrees[v] = touched | (may_be_untouched ? ZC_DEGREE_0 : 0);
    }
    return rule;
}

static void add_primitive(zc_context *ctx, zc_spec *spec, zc_formula atom, bool required) {
    const zc_formula_node *node = zc_node_of(spec->formulas, atom);
    const zc_atom_class *class = zc_class_of(node);
    zc_primitive primitive = {class->primitive, required, atom, .subgraph = node->subgraph};
    class->lower(ctx, spec, node, &primitive);
    ZC_PUSH(ctx, spec->primitives, primitive);
}

static void add_conjunct(zc_context *ctx, zc_spec *spec, zc_formula conjunct) {
    conjunct = zc_without_negation(ctx, spec->formulas, conjunct);
    const zc_formula_node *node = zc_node_of(spec->formulas, conjunct);
    if (node->kind == ZC_CONSTANT)
        spec->impossible |= conjunct == ZC_FALSE;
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

zc_spec *zc_lower(zc_context *ctx, const zc_model *model, const zc_domain *domains,
                  const bool *kept) {
    zc_spec *spec = ZC_NEW(ctx, zc_spec, 1);
    spec->formulas = zc_formulas_new(ctx);
    lowering l = {spec, model->formulas, domains,
                  number_items(ctx, spec, model->universe.item_count, domains, kept)};
    const zc_rewriter rewriter = {spec->formulas, l.from, &l, lower_item, lower_conditions};
    const zc_formula constraint = zc_rewrite(ctx, &rewriter, model->constraint);
    if (model->subgraph)
        spec->subgraph = zc_rewrite_subgraph(ctx, &rewriter, model->subgraph);
    lower_variables(ctx, &l, model);
    zc_free(ctx, l.numbers);

    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(spec->formulas, &constraint, &count);
    for (uint32_t i = 0; i < count; i++)
        add_conjunct(ctx, spec, conjuncts[i]);
    add_optional_primitives(ctx, spec);
    return spec;
}

void zc_spec_free(zc_context *ctx, zc_spec *spec) {
    zc_formulas_free(ctx, spec->formulas);
    zc_free(ctx, spec->variables.data);
    zc_free(ctx, spec->primitives.data);
    zc_free(ctx, spec->conjuncts.data);
    zc_free(ctx, spec->diagrams.data);
    zc_free(ctx, spec->budgets.data);
    zc_arena_free(ctx, &spec->arena);
    zc_free(ctx, spec);
}

zc_primitive *zc_required_primitive(const zc_spec *spec, zc_primitive_kind kind) {
    for (size_t i = 0; i < spec->primitives.count; i++)
        if (spec->primitives.data[i].required && spec->primitives.data[i].kind == kind)
            return &spec->primitives.data[i];
    return NULL;
}
