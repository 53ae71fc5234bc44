#include "tests/runtime/presolve/random_model.h"

enum { MOST_VERTICES = 7 };

// A set's degrees and components, the latter by relabelling.
typedef struct shape {
    uint32_t degree[MOST_VERTICES], label[MOST_VERTICES];
    uint32_t components, occupied, of_degree[3];
    bool has_cycle, branches;
} shape;

static shape shape_of(const zc_universe *universe, unsigned set) {
    const zc_graph *graph = universe->graph;
    bool of_vertices = universe->kind == ZC_ITEMS_VERTICES;
    shape s = {0};
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        s.label[v] = v;
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        zc_edge edge = graph->edges[i];
        if (!((of_vertices ? set >> edge.u & set >> edge.v : set >> i) & 1))
            continue;
        s.degree[edge.u]++;
        s.degree[edge.v]++;
        uint32_t old = s.label[edge.u];
        s.has_cycle |= old == s.label[edge.v];
        for (uint32_t v = 0; v < graph->vertex_count; v++)
            s.label[v] = s.label[v] == old ? s.label[edge.v] : s.label[v];
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        s.components += s.label[v] == v;
        s.occupied += s.label[v] == v && (of_vertices ? set >> v & 1 : s.degree[v] > 0);
        s.branches |= s.degree[v] > 2;
        s.of_degree[ZC_MIN(s.degree[v], 2)]++;
    }
    return s;
}

static bool atom_holds(const zc_formula_node *atom, const shape *s) {
    uint32_t joined_pairs = 0;
    uint32_t linked_ends = 0;
    for (uint32_t i = 0; i < atom->count; i++) {
        uint32_t v = atom->vertices[i];
        for (uint32_t j = 0; j < i; j++)
            joined_pairs += s->label[v] == s->label[atom->vertices[j]];
        if (atom->kind == ZC_PATHS)
            linked_ends += s->degree[v] == 1 && s->label[v] == s->label[atom->vertices[i ^ 1]];
    }
    bool only_paths = !s->has_cycle && !s->branches;
    switch (atom->kind) {
    case ZC_CONNECTED:
        return s->occupied <= 1;
    case ZC_JOINED:
        return joined_pairs == atom->count * (atom->count - 1) / 2;
    case ZC_SEPARATED:
        return joined_pairs == 0;
    case ZC_COMPONENTS:
        return zc_allows(atom->allowed, atom->allowed_count, s->components);
    case ZC_ACYCLIC:
        return !s->has_cycle;
    case ZC_PATHS:
        return only_paths && linked_ends == atom->count && s->of_degree[1] == atom->count;
    case ZC_ANY_PATH:
        return only_paths && s->of_degree[1] == 2;
    case ZC_CYCLE:
        return !s->branches && s->of_degree[1] == 0 && s->occupied == 1;
    default:
        return true;
    }
}

static bool holds(const zc_formulas *formulas, zc_formula formula, unsigned set, const shape *s) {
    const zc_formula_node *node = zc_node_of(formulas, formula);
    int64_t sum = 0;
    for (uint32_t i = 0; node->operands && i < node->count; i++)
        if (holds(formulas, node->operands[i], set, s))
            sum += node->weights ? node->weights[i] : 1;
    bool result = node->kind == ZC_CHOSEN    ? set >> node->item & 1
                  : node->kind == ZC_COUNTER ? zc_allows(node->allowed, node->allowed_count, sum)
                  : node->kind == ZC_ALL     ? sum == node->count
                                             : atom_holds(node, s);
    return result != zc_is_negated(formula);
}

bool model_admits(const zc_model *model, unsigned set) {
    shape s = shape_of(&model->universe, set);
    return holds(model->formulas, model->constraint, set, &s);
}

const zc_subgraph *subgraph_of_items(zc_context *ctx, const zc_model *model) {
    const zc_graph *graph = model->universe.graph;
    zc_formula *items = ZC_NEW(ctx, zc_formula, model->universe.item_count);
    for (uint32_t item = 0; item < model->universe.item_count; item++)
        items[item] = zc_chosen(ctx, model->formulas, item);
    zc_subgraph draft = {.graph = graph, .edges = items};
    if (model->universe.kind == ZC_ITEMS_VERTICES) {
        draft.edges = ZC_NEW(ctx, zc_formula, graph->edge_count);
        draft.vertices = items;
    }
    return zc_subgraph_of(ctx, model->formulas, &draft);
}

static zc_formula random_atom(zc_context *ctx, zc_random *random, const zc_model *model) {
    static const zc_formula_kind KINDS[] = {ZC_CONNECTED, ZC_JOINED, ZC_SEPARATED, ZC_COMPONENTS,
                                            ZC_ACYCLIC,   ZC_PATHS,  ZC_ANY_PATH,  ZC_CYCLE};
    uint32_t vertex_count = model->universe.graph->vertex_count;
    zc_formula_node atom = {.kind = ZC_CONNECTED, .subgraph = model->subgraph};
    if (model->universe.kind == ZC_ITEMS_EDGES)
        atom.kind = KINDS[zc_random_below(random, ZC_LENGTH(KINDS))];
    uint32_t vertices[MOST_VERTICES];
    for (uint32_t v = 0; v < vertex_count; v++) {
        uint32_t other = zc_random_below(random, v + 1);
        vertices[v] = v;
        vertices[v] = vertices[other];
        vertices[other] = v;
    }
    int64_t low = 1 + zc_random_below(random, 3);
    zc_interval allowed[] = {{low, low + zc_random_below(random, 2)}, {low + 3, low + 3}};
    if (atom.kind == ZC_COMPONENTS) {
        atom.allowed = allowed;
        atom.allowed_count = 1 + zc_random_below(random, 2);
    } else if (atom.kind == ZC_PATHS) {
        atom.vertices = vertices;
        atom.count = 2 + 2 * zc_random_below(random, 2);
    } else if (atom.kind == ZC_JOINED || atom.kind == ZC_SEPARATED) {
        atom.vertices = vertices;
        atom.count = 2 + zc_random_below(random, 2);
        zc_sort_indexes(vertices, atom.count);
    }
    return zc_atom(ctx, model->formulas, &atom);
}

static zc_formula random_formula(zc_context *ctx, zc_random *random, const zc_model *model,
                                 int depth) {
    zc_formula flip = zc_random_below(random, 4) == 0;
    uint32_t kind = zc_random_below(random, depth > 0 ? 12 : 7);
    if (kind < 6)
        return zc_chosen(ctx, model->formulas,
                         zc_random_below(random, model->universe.item_count)) ^
               flip;
    if (kind < 8)
        return random_atom(ctx, random, model) ^ flip;
    zc_formula operands[2 * MOST_MODEL_ITEMS];
    int64_t weights[2 * MOST_MODEL_ITEMS];
    uint32_t count = 2 + zc_random_below(random, kind < 10 ? 2 : ZC_LENGTH(operands) - 1);
    for (uint32_t i = 0; i < count; i++) {
        operands[i] = random_formula(ctx, random, model, kind < 10 ? depth - 1 : 0);
        weights[i] = kind == 10 ? 1 : (int64_t)zc_random_below(random, 7) - 1;
    }
    if (kind < 10)
        return zc_any(ctx, model->formulas, operands, count) ^ flip;
    int64_t low = zc_random_below(random, count);
    zc_interval allowed[] = {{low, low + zc_random_below(random, 3)},
                             {low + 4, low + zc_random_below(random, 9)}};
    return zc_counter(ctx, model->formulas, operands, weights, count, allowed, 2) ^ flip;
}

zc_model random_model(zc_context *ctx, zc_random *random) {
    uint32_t vertex_count = 4 + zc_random_below(random, MOST_VERTICES - 3);
    uint32_t edge_count = 5 + zc_random_below(random, MOST_MODEL_ITEMS - 4);
    zc_edge edges[MOST_MODEL_ITEMS];
    for (uint32_t i = 0; i < edge_count; i++) {
        uint32_t u = zc_random_below(random, vertex_count);
        edges[i] = (zc_edge){u, (u + 1 + zc_random_below(random, vertex_count - 1)) % vertex_count};
    }
    bool of_vertices = zc_random_below(random, 6) == 0;
    zc_model model = {.formulas = zc_formulas_new(ctx)};
    model.universe = (zc_universe){
        .kind = of_vertices ? ZC_ITEMS_VERTICES : ZC_ITEMS_EDGES,
        .named_count = of_vertices ? vertex_count : edge_count,
        .item_count = of_vertices ? vertex_count : edge_count,
        .graph = zc_graph_new(ctx, vertex_count, edges, edge_count),
    };
    model.subgraph = subgraph_of_items(ctx, &model);
    zc_formula parts[4] = {random_atom(ctx, random, &model)};
    for (size_t i = zc_random_below(random, 4) > 0; i < 3; i++)
        parts[i] = random_formula(ctx, random, &model, 2);
    model.constraint = zc_all(ctx, model.formulas, parts, 1 + zc_random_below(random, 3));
    return model;
}
