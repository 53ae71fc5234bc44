// On a partition's blocks, large sums would leave hardly two states alike. As budgets they stay out
// of the states, and are applied to the finished diagram, from both ends at once.
//
// If there are k components, each of k colours is used and present edges join equal colours, then
// the colours are the components in some order.
#include "runtime/atoms/component_test.h"
#include "runtime/model/graph_constraints.h"
#include "runtime/model/rewrite.h"
#include "runtime/presolve/component_count.h"
#include "runtime/presolve/indicators.h"
#include "runtime/tuning.h"

typedef struct colouring {
    zc_model *model;
    zc_on_subgraph on;
    uint32_t count;      // of colours
    zc_formula *colours; // by vertex and colour
    uint32_t colour;     // that a test is being applied to
    zc_formula_list conjuncts;
} colouring;

static bool has_large_sum(const zc_component_test *test) {
    for (uint32_t sum = 0; sum < test->sum_count; sum++)
        if (zc_sum_values(&test->sums[sum]) > ZC_BLOCK_MOST_SUMS)
            return true;
    return false;
}

bool zc_tests_large_sums(zc_context *ctx, const zc_formulas *formulas,
                         const zc_formula_node *node) {
    if (node->kind != ZC_COMPONENTS || node->test == ZC_TRUE)
        return false;
    zc_arena arena = {0};
    zc_component_test *test = zc_component_test_of(ctx, &arena, formulas, node);
    zc_find_reductions(ctx, test);
    const bool is_large = has_large_sum(test);
    zc_arena_free(ctx, &arena);
    return is_large;
}

// The number of components of the subgraph, if it is known and a test has large sums; else 0.
static uint32_t colours_worth_having(zc_on_subgraph on, zc_formula_list conjuncts) {
    bool is_large = false;
    for (size_t i = 0; i < conjuncts.count && !is_large; i++)
        is_large =
            zc_forbids_components(on.formulas, conjuncts.data[i], on.subgraph) &&
            zc_tests_large_sums(on.ctx, on.formulas, zc_node_of(on.formulas, conjuncts.data[i]));
    if (!is_large)
        return 0;
    const zc_interval counts = zc_possible_components(on, conjuncts);
    const bool is_few = counts.low == counts.high && counts.low <= ZC_MOST_COMPONENT_COLOURS;
    return is_few ? (uint32_t)counts.low : 0;
}

static zc_formula *colours_of(const colouring *c, uint32_t vertex) {
    return c->colours + (size_t)vertex * c->count;
}

static void require(colouring *c, zc_formula formula) {
    ZC_PUSH(c->on.ctx, c->conjuncts, formula);
}

// Vertices that are always present and never share a component, so that their colours can be fixed.
static zc_indexes find_roots(const colouring *c, zc_formula_list conjuncts) {
    const zc_subgraph *subgraph = c->on.subgraph;
    zc_indexes roots = {0};
    for (size_t i = 0; i < conjuncts.count && roots.count == 0; i++) {
        const zc_formula_node *node = zc_node_of(c->on.formulas, conjuncts.data[i]);
        if (node->kind != ZC_SEPARATED || node->subgraph != subgraph ||
            zc_is_negated(conjuncts.data[i]))
            continue;
        for (uint32_t k = 0; k < node->count && roots.count < c->count; k++)
            if (zc_vertex_present(subgraph, node->vertices[k]) == ZC_TRUE)
                ZC_PUSH(c->on.ctx, roots, node->vertices[k]);
    }
    for (uint32_t v = 0; v < subgraph->graph->vertex_count && roots.count == 0; v++)
        if (zc_vertex_present(subgraph, v) == ZC_TRUE)
            ZC_PUSH(c->on.ctx, roots, v);
    return roots;
}

// Two colours need only one item, and then give one budget.
static void add_colour_items(colouring *c, uint32_t vertex, zc_item_block *variables) {
    zc_context *ctx = c->on.ctx;
    zc_formula *colours = colours_of(c, vertex);
    const zc_formula present = zc_vertex_present(c->on.subgraph, vertex);
    if (c->count == 2 && present == ZC_TRUE) {
        colours[0] = zc_new_indicator(ctx, c->model);
        colours[1] = zc_not(colours[0]);
        return;
    }
    variables[c->model->variable_count++] =
        (zc_item_block){c->model->universe.item_count, c->count};
    zc_formula options[ZC_MOST_COMPONENT_COLOURS + 1];
    for (uint32_t colour = 0; colour < c->count; colour++)
        options[colour] = colours[colour] = zc_new_indicator(ctx, c->model);
    options[c->count] = zc_not(present);
    require(c,
            zc_counter(ctx, c->on.formulas, options, NULL, c->count + 1, &(zc_interval){1, 1}, 1));
}

static void colour_vertices(colouring *c, zc_arena *arena, zc_indexes roots) {
    zc_model *model = c->model;
    const uint32_t vertex_count = c->on.subgraph->graph->vertex_count;
    zc_item_block *variables =
        ZC_ARENA_NEW(c->on.ctx, arena, zc_item_block, (size_t)model->variable_count + vertex_count);
    for (uint32_t i = 0; i < model->variable_count; i++)
        variables[i] = model->variables[i];
    model->variables = variables;

    c->colours = ZC_ARENA_NEW(c->on.ctx, arena, zc_formula, (size_t)vertex_count * c->count);
    for (uint32_t v = 0; v < vertex_count; v++) {
        size_t root = 0;
        while (root < roots.count && roots.data[root] != v)
            root++;
        for (uint32_t colour = 0; colour < c->count; colour++)
            colours_of(c, v)[colour] = root < roots.count && colour == root ? ZC_TRUE : ZC_FALSE;
        if (root == roots.count && zc_vertex_present(c->on.subgraph, v) != ZC_FALSE)
            add_colour_items(c, v, variables);
    }
}

static zc_formula have_one_colour(zc_context *ctx, void *argument, const zc_subgraph *subgraph,
                                  uint32_t u, uint32_t v) {
    (void)subgraph;
    const colouring *c = argument;
    zc_formula both[ZC_MOST_COMPONENT_COLOURS];
    for (uint32_t colour = 0; colour < c->count; colour++)
        both[colour] =
            zc_and(ctx, c->on.formulas, colours_of(c, u)[colour], colours_of(c, v)[colour]);
    return zc_any(ctx, c->on.formulas, both, c->count);
}

static void match_components(colouring *c) {
    const zc_on_subgraph on = c->on;
    const zc_graph *graph = on.subgraph->graph;
    require(c, zc_component_count(on, ZC_TRUE, &(zc_interval){c->count, c->count}, 1));
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        const zc_formula alike =
            have_one_colour(on.ctx, c, on.subgraph, graph->edges[e].u, graph->edges[e].v);
        require(c, zc_implies(on.ctx, on.formulas,
                              zc_edge_present(on.ctx, on.formulas, on.subgraph, e), alike));
    }
    zc_formula *members = ZC_NEW(on.ctx, zc_formula, graph->vertex_count);
    for (uint32_t colour = 0; colour < c->count; colour++) {
        for (uint32_t v = 0; v < graph->vertex_count; v++)
            members[v] = colours_of(c, v)[colour];
        require(c, zc_any(on.ctx, on.formulas, members, graph->vertex_count));
    }
    zc_free(on.ctx, members);
}

static zc_formula by_colours(zc_context *ctx, void *argument, zc_formula formula) {
    colouring *c = argument;
    const zc_formula_node node = *zc_node_of(c->on.formulas, formula);
    if (node.kind == ZC_IN_COMPONENT)
        return colours_of(c, node.item)[c->colour];
    if (zc_is_pair_test(&node) && node.subgraph == c->on.subgraph)
        return zc_spell_out_pairs(ctx, c->on.formulas, node, have_one_colour, c);
    return zc_is_atom(&node) ? formula : ZC_NONE;
}

static void restate_by_colours(colouring *c, zc_formula_list conjuncts) {
    const zc_on_subgraph on = c->on;
    const zc_rewriter rewriter = {on.formulas, on.formulas, c, by_colours, NULL};
    for (size_t i = 0; i < conjuncts.count; i++) {
        const zc_formula_node node = *zc_node_of(on.formulas, conjuncts.data[i]);
        if (!zc_forbids_components(on.formulas, conjuncts.data[i], on.subgraph))
            continue;
        for (c->colour = 0; c->colour < c->count; c->colour++)
            require(c, zc_not(zc_rewrite(on.ctx, &rewriter, node.test)));
        conjuncts.data[i] = ZC_TRUE;
    }
    require(c, zc_rewrite(on.ctx, &rewriter,
                          zc_all(on.ctx, on.formulas, conjuncts.data, conjuncts.count)));
}

bool zc_colour_components(zc_context *ctx, zc_arena *arena, zc_model *model, uint32_t most_free,
                          uint64_t *multiplicity) {
    const zc_formula_list conjuncts = zc_required_constraints(ctx, model);
    colouring c = {.model = model, .on = {ctx, model->formulas, NULL}};
    for (size_t i = 0; i < conjuncts.count && c.count == 0; i++) {
        if (zc_forbids_components(model->formulas, conjuncts.data[i], NULL)) {
            c.on.subgraph = zc_node_of(model->formulas, conjuncts.data[i])->subgraph;
            c.count = colours_worth_having(c.on, conjuncts);
        }
    }
    const zc_indexes roots = c.count ? find_roots(&c, conjuncts) : (zc_indexes){0};
    const bool colours = c.count && c.count - roots.count <= most_free;
    if (colours) {
        for (uint64_t free_colours = c.count - roots.count; free_colours > 1; free_colours--)
            *multiplicity *= free_colours;
        colour_vertices(&c, arena, roots);
        match_components(&c);
        restate_by_colours(&c, conjuncts);
        model->constraint = zc_all(ctx, model->formulas, c.conjuncts.data, c.conjuncts.count);
        zc_free(ctx, c.conjuncts.data);
    }
    zc_free(ctx, roots.data);
    zc_free(ctx, conjuncts.data);
    return colours;
}
