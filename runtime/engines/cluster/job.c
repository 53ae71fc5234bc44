#include "runtime/engines/cluster/job.h"

#include "runtime/engines/cluster/source_sum.h"

#include <assert.h>

zc_build zc_this_build(void) {
    return (zc_build){PACKAGE_VERSION " (" ZC_SOURCE_SUM ")"};
}

uint32_t *zc_linear_order(zc_context *ctx, const zc_vtree *vtree) {
    assert(zc_vtree_is_linear(vtree));
    uint32_t *order = ZC_NEW_UNSET(ctx, uint32_t, vtree->item_count);
    for (uint32_t place = 0; place < vtree->item_count; place++)
        order[place] = vtree->vnodes[place].item;
    return order;
}

static zc_vtree *code_vtree(zc_codec *codec, const zc_vtree *vtree) {
    zc_indexes order = {0};
    if (!codec->reads)
        order = (zc_indexes){zc_linear_order(codec->ctx, vtree), .count = vtree->item_count};
    ZC_CODE_LIST(codec, order);
    if (codec->reads)
        return zc_vtree_linear(codec->ctx, (uint32_t)order.count, order.data);
    zc_free(codec->ctx, order.data);
    return (zc_vtree *)vtree;
}

static void code_measure(zc_codec *codec, zc_measure *measure) {
    ZC_CODE(codec, measure->kind);
    ZC_CODE(codec, measure->chance_count);
    ZC_CODE_ROOM(codec, measure->chances, measure->chance_count);
    for (uint32_t item = 0; item < measure->chance_count; item++) {
        zc_code_integer(codec, mpq_numref(measure->chances + item));
        zc_code_integer(codec, mpq_denref(measure->chances + item));
    }
    if (measure->kind != ZC_MEASURE_HISTOGRAM)
        return;
    zc_weights *by = &measure->by;
    ZC_CODE(codec, by->count);
    ZC_CODE_ROOM(codec, by->of_item, by->count);
    for (uint32_t item = 0; item < by->count; item++)
        zc_code_integer(codec, by->of_item + item);
    ZC_CODE_ROOM(codec, by->constant, 1);
    zc_code_integer(codec, by->constant);
    ZC_CODE_ROOM(codec, by->denominator, 1);
    zc_code_integer(codec, by->denominator);
}

// ---- Formulas. Reading makes them anew in their order, which gives each its old number.

static void code_subgraph(zc_codec *codec, zc_formulas *formulas, size_t number) {
    zc_subgraph subgraph = codec->reads ? (zc_subgraph){0} : *formulas->subgraphs.data[number];
    zc_graph graph = codec->reads ? (zc_graph){0} : *subgraph.graph;
    subgraph.graph = &graph;
    ZC_CODE(codec, graph.vertex_count);
    ZC_CODE(codec, graph.edge_count);
    ZC_CODE_ARRAY(codec, graph.edges, graph.edge_count);
    ZC_CODE(codec, subgraph.directed);
    ZC_CODE_ARRAY(codec, subgraph.edges, graph.edge_count);
    ZC_CODE_ARRAY(codec, subgraph.vertices, graph.vertex_count);
    if (codec->reads)
        zc_subgraph_of(codec->ctx, formulas, &subgraph);
    assert(formulas->subgraphs.count > number);
}

// The subgraph may be NULL.
static void code_reference(zc_codec *codec, const zc_formulas *formulas,
                           const zc_subgraph **subgraph) {
    uint32_t number = *subgraph ? (*subgraph)->number : ZC_NONE;
    ZC_CODE(codec, number);
    *subgraph = number == ZC_NONE ? NULL : formulas->subgraphs.data[number];
}

static void code_node(zc_codec *codec, zc_formulas *formulas, size_t index) {
    zc_formula_node node = codec->reads ? (zc_formula_node){0} : formulas->nodes.data[index];
    if (node.kind == ZC_MEMBER) // the spec has its diagram, so it need only keep its place
        node = (zc_formula_node){ZC_MEMBER, .item = (uint32_t)index};
    ZC_CODE(codec, node.kind);
    ZC_CODE(codec, node.item);
    ZC_CODE(codec, node.count);
    ZC_CODE(codec, node.allowed_count);
    ZC_CODE_ARRAY(codec, node.operands, node.count);
    ZC_CODE_ARRAY(codec, node.weights, node.count);
    ZC_CODE_ARRAY(codec, node.vertices, node.count);
    ZC_CODE_ARRAY(codec, node.allowed, node.allowed_count);
    code_reference(codec, formulas, &node.subgraph);
    if (codec->reads)
        zc_atom(codec->ctx, formulas, &node);
    assert(formulas->nodes.count > index);
}

static void code_formulas(zc_codec *codec, zc_formulas *formulas) {
    size_t subgraph_count = formulas->subgraphs.count;
    size_t node_count = formulas->nodes.count;
    ZC_CODE(codec, subgraph_count);
    ZC_CODE(codec, node_count);
    for (size_t number = 0; number < subgraph_count; number++)
        code_subgraph(codec, formulas, number);
    for (size_t index = 1; index < node_count; index++)
        code_node(codec, formulas, index);
}

// ---- Primitives

static void code_mates(zc_codec *codec, const zc_mate_rule *rule, uint32_t vertex_count) {
    ZC_CODE(codec, rule->shape);
    ZC_CODE(codec, rule->allows_empty);
    ZC_CODE(codec, rule->terminal_count);
    ZC_CODE_ARRAY(codec, rule->terminals, rule->terminal_count);
    ZC_CODE_ARRAY(codec, rule->degrees, vertex_count);
}

static void code_test(zc_codec *codec, const zc_component_test *test, uint32_t vertex_count) {
    ZC_CODE(codec, test->negated);
    ZC_CODE(codec, test->sum_count);
    ZC_CODE_ROOM(codec, test->sums, test->sum_count);
    for (const zc_vertex_sum *sum = test->sums; sum != test->sums + test->sum_count; sum++) {
        ZC_CODE_ARRAY(codec, sum->weights, vertex_count);
        ZC_CODE(codec, sum->range);
        ZC_CODE(codec, sum->threshold);
        ZC_CODE(codec, sum->period);
        ZC_CODE(codec, sum->ceiling);
    }
    ZC_CODE(codec, test->gate_count);
    ZC_CODE_ROOM(codec, test->gates, test->gate_count);
    for (const zc_test_gate *gate = test->gates; gate != test->gates + test->gate_count; gate++) {
        ZC_CODE(codec, gate->sum);
        ZC_CODE(codec, gate->offset);
        ZC_CODE(codec, gate->sign);
        ZC_CODE(codec, gate->operand_count);
        ZC_CODE_ARRAY(codec, gate->operands, gate->operand_count);
        ZC_CODE_ARRAY(codec, gate->weights, gate->operand_count);
        ZC_CODE(codec, gate->allowed_count);
        ZC_CODE_ARRAY(codec, gate->allowed, gate->allowed_count);
    }
}

static void code_partition(zc_codec *codec, const zc_formulas *formulas, zc_partition_rule *rule,
                           uint32_t vertex_count) {
    ZC_CODE(codec, rule->acyclic);
    ZC_CODE(codec, rule->joins_touched);
    ZC_CODE(codec, rule->contracted);
    ZC_CODE(codec, rule->joined_count);
    ZC_CODE_ARRAY(codec, rule->joined, rule->joined_count);
    ZC_CODE(codec, rule->separated_count);
    ZC_CODE_ARRAY(codec, rule->separated, rule->separated_count);
    ZC_CODE(codec, rule->components_count);
    ZC_CODE_ARRAY(codec, rule->components, rule->components_count);
    code_reference(codec, formulas, &rule->joined_pairs);
    code_reference(codec, formulas, &rule->apart_pairs);
    ZC_CODE(codec, rule->bound_count);
    ZC_CODE_ROOM(codec, rule->bounds, rule->bound_count);
    for (uint32_t i = 0; i < rule->bound_count; i++) {
        const zc_component_bound *bound = &rule->bounds[i];
        ZC_CODE(codec, bound->allowed_count);
        ZC_CODE_ARRAY(codec, bound->allowed, bound->allowed_count);
        ZC_CODE_ROOM(codec, bound->test, 1);
        code_test(codec, bound->test, vertex_count);
    }
}

static void code_closure(zc_codec *codec, const zc_closure_rule *rule) {
    ZC_CODE(codec, rule->goal);
    ZC_CODE(codec, rule->terminal_count);
    ZC_CODE_ARRAY(codec, rule->terminals, rule->terminal_count);
}

static void code_primitive(zc_codec *codec, const zc_formulas *formulas, zc_primitive *primitive) {
    ZC_CODE(codec, primitive->kind);
    ZC_CODE(codec, primitive->required);
    ZC_CODE(codec, primitive->atom);
    code_reference(codec, formulas, &primitive->subgraph);
    assert(primitive->subgraph);
    const uint32_t vertex_count = primitive->subgraph->graph->vertex_count;
    switch (primitive->kind) {
    case ZC_MATES:
        code_mates(codec, &primitive->mates, vertex_count);
        break;
    case ZC_PARTITION:
        code_partition(codec, formulas, &primitive->partition, vertex_count);
        break;
    case ZC_CLOSURE:
        code_closure(codec, &primitive->closure);
        break;
    }
}

// ---- The whole

static void code_zdd(zc_codec *codec, zc_diagram *zdd) {
    assert(zdd->form == ZC_FORM_ZSDD);
    zdd->vtree = code_vtree(codec, zdd->vtree);
    ZC_CODE(codec, zdd->root);
    ZC_CODE(codec, zdd->node_end);
    ZC_CODE(codec, zdd->layers.count);
    ZC_CODE_ROOM(codec, zdd->layers.data, zdd->layers.count);
    for (size_t i = 0; i < zdd->layers.count; i++) {
        const zc_layer *layer = &zdd->layers.data[i];
        ZC_CODE(codec, layer->vnode);
        ZC_CODE(codec, layer->first);
        ZC_CODE(codec, layer->count);
        ZC_CODE_ARRAY(codec, layer->branches, layer->count);
    }
}

static void code_spec(zc_codec *codec, zc_spec *spec) {
    assert(!spec->ceiling);
    ZC_CODE(codec, spec->item_count);
    ZC_CODE(codec, spec->lookahead);
    ZC_CODE_ARRAY(codec, spec->domains, spec->item_count);
    code_formulas(codec, spec->formulas);
    ZC_CODE_LIST(codec, spec->conjuncts);

    ZC_CODE(codec, spec->primitives.count);
    ZC_CODE_ROOM(codec, spec->primitives.data, spec->primitives.count);
    for (size_t i = 0; i < spec->primitives.count; i++)
        code_primitive(codec, spec->formulas, &spec->primitives.data[i]);

    ZC_CODE(codec, spec->diagrams.count);
    ZC_CODE_ROOM(codec, spec->diagrams.data, spec->diagrams.count);
    for (size_t i = 0; i < spec->diagrams.count; i++) {
        ZC_CODE_ROOM(codec, spec->diagrams.data[i], 1);
        code_zdd(codec, (zc_diagram *)spec->diagrams.data[i]);
    }

    ZC_CODE(codec, spec->budgets.count);
    ZC_CODE_ROOM(codec, spec->budgets.data, spec->budgets.count);
    for (size_t i = 0; i < spec->budgets.count; i++) {
        const zc_budget *budget = &spec->budgets.data[i];
        ZC_CODE(codec, budget->counter);
        ZC_CODE(codec, budget->bounds);
        ZC_CODE_ARRAY(codec, budget->weights, spec->item_count);
    }
}

static void code_job(zc_codec *codec, zc_job *job) {
    const zc_build own = zc_this_build();
    zc_build build = own;
    ZC_CODE(codec, build);
    if (strcmp(build.name, own.name) != 0)
        zc_fail(codec->ctx, ZC_BAD_INPUT, "the ranks run different versions of zc: %s and %s",
                build.name, own.name);
    job->vtree = code_vtree(codec, job->vtree);
    code_measure(codec, &job->measure);
    code_spec(codec, &job->spec);
}

zc_words zc_spell_job(zc_context *ctx, const zc_job *job) {
    zc_codec codec = {.ctx = ctx};
    zc_job copy = *job;
    code_job(&codec, &copy);
    return codec.words;
}

zc_job zc_read_job(zc_context *ctx, zc_words words) {
    zc_job job = {.spec.formulas = zc_formulas_new(ctx)};
    code_job(&(zc_codec){ctx, words, .reads = true, .name = "the job", .arena = &job.arena}, &job);
    return job;
}

void zc_job_free(zc_context *ctx, zc_job *job) {
    for (size_t i = 0; i < job->spec.diagrams.count; i++)
        zc_vtree_free(ctx, job->spec.diagrams.data[i]->vtree);
    zc_vtree_free(ctx, (zc_vtree *)job->vtree);
    zc_formulas_free(ctx, job->spec.formulas);
    zc_arena_free(ctx, &job->arena);
}
