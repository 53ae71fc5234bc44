// Grows the forest breadth first, which keeps the paths in it, and so the cuts, short.
#include "runtime/presolve/sat/forest.h"

zc_forest *zc_forest_new(zc_context *ctx, const zc_universe *universe) {
    uint32_t count = universe->graph->vertex_count;
    zc_forest *forest = ZC_NEW(ctx, zc_forest, 1);
    forest->graph = universe->graph;
    forest->of_vertices = universe->kind == ZC_ITEMS_VERTICES;
    forest->vertices = ZC_NEW(ctx, zc_forest_vertex, count);
    forest->order = ZC_NEW(ctx, uint32_t, count);
    forest->components = ZC_NEW(ctx, zc_component, count);
    return forest;
}

void zc_forest_free(zc_context *ctx, zc_forest *forest) {
    if (!forest)
        return;
    zc_free(ctx, forest->vertices);
    zc_free(ctx, forest->order);
    zc_free(ctx, forest->components);
    zc_free(ctx, forest);
}

// Adds the root's component to `order`, from `start` on. Returns where it ends.
static uint32_t grow_tree(zc_forest *forest, const bool *chosen, uint32_t root, uint32_t start) {
    const zc_graph *graph = forest->graph;
    uint32_t number = forest->component_count;
    uint32_t end = start;
    forest->vertices[root] = (zc_forest_vertex){.component = number, .parent_edge = ZC_NONE};
    forest->order[end++] = root;
    for (uint32_t next = start; next < end; next++) {
        uint32_t u = forest->order[next];
        zc_forest_vertex *from = &forest->vertices[u];
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, u); i++) {
            uint32_t edge = zc_list(&graph->incident, u)[i];
            uint32_t v = zc_other_end(graph, edge, u);
            if (forest->of_vertices ? !chosen[u] || !chosen[v] : !chosen[edge])
                continue;
            from->degree++;
            forest->edge_count += u < v;
            if (forest->vertices[v].component != ZC_NONE)
                continue;
            forest->vertices[v] = (zc_forest_vertex){
                .component = number, .parent_edge = edge, .depth = from->depth + 1};
            forest->order[end++] = v;
        }
        forest->end_count += from->degree == 1;
        forest->max_degree = ZC_MAX(forest->max_degree, from->degree);
    }
    return end;
}

void zc_forest_grow(zc_forest *forest, const bool *chosen) {
    forest->component_count = forest->occupied_count = 0;
    forest->edge_count = forest->end_count = forest->max_degree = 0;
    for (uint32_t vertex = 0; vertex < forest->graph->vertex_count; vertex++)
        forest->vertices[vertex].component = ZC_NONE;
    for (uint32_t root = 0, start = 0; root < forest->graph->vertex_count; root++) {
        if (forest->vertices[root].component != ZC_NONE)
            continue;
        uint32_t end = grow_tree(forest, chosen, root, start);
        bool is_empty = forest->of_vertices ? !chosen[root] : end == start + 1;
        forest->components[forest->component_count++] =
            (zc_component){.start = start, .end = end, .is_empty = is_empty, .mark = ZC_NONE};
        forest->occupied_count += !is_empty;
        start = end;
    }
}

zc_pair zc_forest_find_joined(zc_forest *forest, const uint32_t *vertices, uint32_t count) {
    zc_pair joined = {ZC_NONE, ZC_NONE};
    for (uint32_t i = 0; i < count; i++) {
        zc_component *component = &forest->components[forest->vertices[vertices[i]].component];
        if (component->mark != ZC_NONE)
            joined = (zc_pair){component->mark, vertices[i]};
        component->mark = vertices[i];
    }
    for (uint32_t i = 0; i < count; i++)
        forest->components[forest->vertices[vertices[i]].component].mark = ZC_NONE;
    return joined;
}

static bool is_acyclic(const zc_forest *forest) {
    return forest->edge_count == forest->graph->vertex_count - forest->component_count;
}

static bool is_paths(const zc_forest *forest, uint32_t count) {
    return forest->max_degree <= 2 && is_acyclic(forest) && forest->occupied_count == count;
}

static bool links_pairs(const zc_forest *forest, const zc_formula_node *atom) {
    for (uint32_t i = 0; i < atom->count; i += 2) {
        const zc_forest_vertex *s = &forest->vertices[atom->vertices[i]];
        const zc_forest_vertex *t = &forest->vertices[atom->vertices[i + 1]];
        if (s->degree != 1 || t->degree != 1 || s->component != t->component)
            return false;
    }
    return is_paths(forest, atom->count / 2);
}

static bool joins_all(const zc_forest *forest, const zc_formula_node *atom) {
    uint32_t component = forest->vertices[atom->vertices[0]].component;
    for (uint32_t i = 1; i < atom->count; i++)
        if (forest->vertices[atom->vertices[i]].component != component)
            return false;
    return true;
}

bool zc_forest_satisfies(zc_forest *forest, const zc_formula_node *atom) {
    switch (atom->kind) {
    case ZC_CONNECTED:
        return forest->occupied_count <= 1;
    case ZC_JOINED:
        return joins_all(forest, atom);
    case ZC_SEPARATED:
        return zc_forest_find_joined(forest, atom->vertices, atom->count).first == ZC_NONE;
    case ZC_COMPONENTS:
        return zc_allows(atom->allowed, atom->allowed_count, forest->component_count);
    case ZC_ACYCLIC:
        return is_acyclic(forest);
    case ZC_PATHS:
        return links_pairs(forest, atom);
    case ZC_ANY_PATH:
        return is_paths(forest, 1);
    case ZC_CYCLE:
        return forest->max_degree == 2 && forest->end_count == 0 && forest->occupied_count == 1;
    default:
        return false;
    }
}
