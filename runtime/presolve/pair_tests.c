// A test with a partition of its own follows its vertices through the whole construction, so a few
// dozen of them leave no two states alike. Here each becomes a demand: on some condition, two
// vertices must be joined, or must stay apart. A clause with one test is such a demand as it
// stands. Any other test gets an indicator, with a demand for either value.
#include "runtime/model/graph_constraints.h"
#include "runtime/model/rewrite.h"
#include "runtime/presolve/indicators.h"
#include "runtime/tuning.h"

bool zc_is_pair_test(const zc_formula_node *node) {
    return (node->kind == ZC_JOINED || node->kind == ZC_SEPARATED) &&
           node->count <= ZC_PAIR_TEST_MOST_VERTICES;
}

zc_formula zc_spell_out_pairs(zc_context *ctx, zc_formulas *formulas, zc_formula_node test,
                              zc_pair_formula *are_joined, void *argument) {
    zc_formula pairs[ZC_PAIR_TEST_MOST_VERTICES * ZC_PAIR_TEST_MOST_VERTICES];
    size_t count = 0;
    for (uint32_t i = 1; i < test.count; i++)
        for (uint32_t j = test.kind == ZC_JOINED ? i - 1 : 0; j < i; j++)
            pairs[count++] =
                are_joined(ctx, argument, test.subgraph, test.vertices[j], test.vertices[i]);
    return test.kind == ZC_JOINED ? zc_all(ctx, formulas, pairs, count)
                                  : zc_not(zc_any(ctx, formulas, pairs, count));
}

// The pairs of one subgraph that must be joined, or stay apart.
typedef struct demands {
    ZC_ARRAY(zc_edge) pairs;
    zc_formula_list conditions;
} demands;

typedef struct shared_subgraph {
    uint32_t test_count;
    demands joined, apart;
} shared_subgraph;

typedef struct sharing {
    zc_model *model;
    zc_formulas *formulas;
    shared_subgraph *subgraphs; // by number
    zc_formula_list conjuncts;  // of the new constraint
} sharing;

static bool is_shared(const sharing *s, const zc_formula_node *node) {
    return zc_is_pair_test(node) &&
           s->subgraphs[node->subgraph->number].test_count >= ZC_PAIR_TESTS_WORTH_SHARING;
}

static zc_formula joined_pair(zc_context *ctx, void *formulas, const zc_subgraph *subgraph,
                              uint32_t u, uint32_t v) {
    return zc_joined((zc_on_subgraph){ctx, formulas, subgraph}, (uint32_t[]){u, v}, 2);
}

static zc_formula as_pairs(zc_context *ctx, void *argument, zc_formula formula) {
    const sharing *s = argument;
    const zc_formula_node node = *zc_node_of(s->formulas, formula);
    if (is_shared(s, &node))
        return zc_spell_out_pairs(ctx, s->formulas, node, joined_pair, s->formulas);
    return zc_is_atom(&node) ? formula : ZC_NONE;
}

// `wanted` says that a pair is joined, or is the complement of that.
static void add_demand(zc_context *ctx, sharing *s, zc_formula condition, zc_formula wanted) {
    const zc_formula_node pair = *zc_node_of(s->formulas, wanted);
    shared_subgraph *shared = &s->subgraphs[pair.subgraph->number];
    demands *own = zc_is_negated(wanted) ? &shared->apart : &shared->joined;
    ZC_PUSH(ctx, own->pairs, (zc_edge){pair.vertices[0], pair.vertices[1]});
    ZC_PUSH(ctx, own->conditions, condition);
    // A demand is void if one of its vertices is absent, which is right only for keeping apart.
    for (uint32_t i = 0; !zc_is_negated(wanted) && i < 2; i++)
        ZC_PUSH(ctx, s->conjuncts,
                zc_implies(ctx, s->formulas, condition,
                           zc_vertex_present(pair.subgraph, pair.vertices[i])));
}

// False unless the conjunct is a test, or a clause with just one.
static bool take_as_demand(zc_context *ctx, sharing *s, zc_formula conjunct) {
    const zc_formula_node node = *zc_node_of(s->formulas, conjunct);
    if (is_shared(s, &node)) {
        add_demand(ctx, s, ZC_TRUE, conjunct);
        return true;
    }
    if (node.kind != ZC_ALL)
        return false;
    zc_formula_list others = {0};
    zc_formula test = ZC_TRUE;
    for (uint32_t i = 0; i < node.count; i++) {
        if (is_shared(s, zc_node_of(s->formulas, node.operands[i])))
            test = node.operands[i];
        else
            ZC_PUSH(ctx, others, node.operands[i]);
    }
    const bool has_one_test = others.count + 1 == node.count;
    if (has_one_test)
        add_demand(ctx, s, zc_all(ctx, s->formulas, others.data, others.count), zc_not(test));
    zc_free(ctx, others.data);
    return has_one_test;
}

static zc_formula as_indicator(zc_context *ctx, void *argument, zc_formula formula) {
    sharing *s = argument;
    const zc_formula_node *node = zc_node_of(s->formulas, formula);
    if (!is_shared(s, node))
        return zc_is_atom(node) ? formula : ZC_NONE;
    const zc_formula indicator = zc_new_indicator(ctx, s->model);
    add_demand(ctx, s, indicator, formula);
    add_demand(ctx, s, zc_not(indicator), zc_not(formula));
    return indicator;
}

// Frees the demands.
static void require_demands(zc_context *ctx, sharing *s, const zc_subgraph *subgraph,
                            zc_formula_kind kind, demands own) {
    if (own.pairs.count == 0)
        return;
    zc_graph *graph =
        zc_graph_new(ctx, subgraph->graph->vertex_count, own.pairs.data, (uint32_t)own.pairs.count);
    const zc_subgraph draft = {graph, false, own.conditions.data, subgraph->vertices,
                               .further_names = subgraph->further_names};
    const zc_formula_node atom = {.kind = kind,
                                  .pairs = zc_subgraph_of(ctx, s->formulas, &draft)->number,
                                  .subgraph = subgraph};
    ZC_PUSH(ctx, s->conjuncts, zc_atom(ctx, s->formulas, &atom));
    zc_graph_free(ctx, graph);
    zc_free(ctx, own.pairs.data);
    zc_free(ctx, own.conditions.data);
}

// Leaves in `conjuncts` the required tests of many vertices, which share a partition as they are.
// Returns the rest.
static zc_formula set_aside_required(zc_context *ctx, sharing *s) {
    zc_formula_list rest = {0};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(s->formulas, &s->model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(s->formulas, conjuncts[i]);
        const bool stays = zc_is_pair_test(node) && !zc_is_negated(conjuncts[i]) && node->count > 2;
        zc_formula_list *own = stays ? &s->conjuncts : &rest;
        ZC_PUSH(ctx, *own, conjuncts[i]);
    }
    const zc_formula formula = zc_all(ctx, s->formulas, rest.data, rest.count);
    zc_free(ctx, rest.data);
    return formula;
}

// Returns whether any subgraph has enough to share.
static bool count_tests(zc_context *ctx, sharing *s, zc_formula formula) {
    const zc_indexes nodes = zc_nodes_below(ctx, s->formulas, formula);
    bool any = false;
    for (size_t i = 0; i < nodes.count; i++) {
        const zc_formula_node *node = &s->formulas->nodes.data[nodes.data[i]];
        if (zc_is_pair_test(node))
            s->subgraphs[node->subgraph->number].test_count++;
        any |= is_shared(s, node);
    }
    zc_free(ctx, nodes.data);
    return any;
}

static void turn_into_demands(zc_context *ctx, sharing *s, zc_formula formula) {
    zc_rewriter rewriter = {s->formulas, s->formulas, s, as_pairs, NULL};
    formula = zc_rewrite(ctx, &rewriter, formula);
    zc_formula_list rest = {0};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(s->formulas, &formula, &count);
    for (uint32_t i = 0; i < count; i++)
        if (!take_as_demand(ctx, s, conjuncts[i]))
            ZC_PUSH(ctx, rest, conjuncts[i]);
    rewriter.replace = as_indicator;
    const zc_formula indicated =
        zc_rewrite(ctx, &rewriter, zc_all(ctx, s->formulas, rest.data, rest.count));
    ZC_PUSH(ctx, s->conjuncts, indicated);
    zc_free(ctx, rest.data);
}

bool zc_share_pair_tests(zc_context *ctx, zc_model *model) {
    const size_t subgraph_count = model->formulas->subgraphs.count;
    sharing s = {model, model->formulas, ZC_NEW(ctx, shared_subgraph, subgraph_count), {0}};
    const zc_formula rest = set_aside_required(ctx, &s);
    const bool pays = count_tests(ctx, &s, rest);
    if (pays) {
        turn_into_demands(ctx, &s, rest);
        for (size_t i = 0; i < subgraph_count; i++) {
            const zc_subgraph *subgraph = s.formulas->subgraphs.data[i];
            require_demands(ctx, &s, subgraph, ZC_PAIRS_JOINED, s.subgraphs[i].joined);
            require_demands(ctx, &s, subgraph, ZC_PAIRS_APART, s.subgraphs[i].apart);
        }
        model->constraint = zc_all(ctx, s.formulas, s.conjuncts.data, s.conjuncts.count);
        zc_indicate_conditions(ctx, model);
    }
    zc_free(ctx, s.subgraphs);
    zc_free(ctx, s.conjuncts.data);
    return pays;
}
