// A directed path or cycle is an undirected one whose arcs agree at every vertex, so those are an
// atom and some degrees.
#include "runtime/model/graph_constraints.h"

static zc_formula atom(zc_on_subgraph on, zc_formula_kind kind, const uint32_t *vertices,
                       size_t count) {
    const zc_formula_node node = {
        .kind = kind, .count = (uint32_t)count, .vertices = vertices, .subgraph = on.subgraph};
    return zc_atom(on.ctx, on.formulas, &node);
}

// Frees the list.
static zc_formula all_of(zc_on_subgraph on, zc_formula_list parts) {
    const zc_formula formula = zc_all(on.ctx, on.formulas, parts.data, parts.count);
    zc_free(on.ctx, parts.data);
    return formula;
}

static zc_indexes distinct(zc_context *ctx, const uint32_t *vertices, size_t count) {
    zc_indexes set = {0};
    for (size_t i = 0; i < count; i++)
        ZC_PUSH(ctx, set, vertices[i]);
    set.count = count ? zc_sort_distinct(set.data, count) : 0;
    return set;
}

static bool has_repeats(zc_context *ctx, const uint32_t *vertices, size_t count) {
    const zc_indexes set = distinct(ctx, vertices, count);
    zc_free(ctx, set.data);
    return set.count < count;
}

zc_formula zc_connected(zc_on_subgraph on) {
    return atom(on, ZC_CONNECTED, NULL, 0);
}

zc_formula zc_joined(zc_on_subgraph on, const uint32_t *vertices, size_t count) {
    const zc_indexes set = distinct(on.ctx, vertices, count);
    zc_formula formula = count ? zc_vertex_present(on.subgraph, vertices[0]) : ZC_TRUE;
    if (set.count >= 2)
        formula = atom(on, ZC_JOINED, set.data, set.count);
    zc_free(on.ctx, set.data);
    return formula;
}

zc_formula zc_separated(zc_on_subgraph on, const uint32_t *vertices, size_t count) {
    const zc_indexes set = distinct(on.ctx, vertices, count);
    const zc_formula formula =
        set.count < 2 ? ZC_TRUE : atom(on, ZC_SEPARATED, set.data, set.count);
    zc_free(on.ctx, set.data);
    return formula;
}

zc_formula zc_acyclic(zc_on_subgraph on) {
    return atom(on, ZC_ACYCLIC, NULL, 0);
}

zc_formula zc_component_count(zc_on_subgraph on, zc_formula test, const zc_interval *allowed,
                              size_t allowed_count) {
    const int64_t most = test == ZC_FALSE ? 0 : on.subgraph->graph->vertex_count;
    const int64_t least = test == ZC_TRUE && !on.subgraph->vertices ? ZC_MIN(most, 1) : 0;
    zc_interval *possible = ZC_NEW(on.ctx, zc_interval, allowed_count);
    for (size_t i = 0; i < allowed_count; i++)
        possible[i] = (zc_interval){ZC_MAX(allowed[i].low, least), ZC_MIN(allowed[i].high, most)};
    const zc_formula_node node = {
        .kind = ZC_COMPONENTS,
        .test = test,
        .allowed = possible,
        .allowed_count = (uint32_t)zc_merge_intervals(possible, allowed_count),
        .subgraph = on.subgraph,
    };
    zc_formula formula = node.allowed_count ? ZC_TRUE : ZC_FALSE;
    if (node.allowed_count && (possible[0].low > least || possible[0].high < most))
        formula = zc_atom(on.ctx, on.formulas, &node);
    zc_free(on.ctx, possible);
    return formula;
}

static zc_formula has_degree(zc_on_subgraph on, uint32_t vertex, zc_edges_at which, int64_t least,
                             int64_t most) {
    const zc_interval allowed = {least, most};
    return zc_degree_within(on.ctx, on.formulas, on.subgraph, vertex, which, &allowed, 1);
}

// That so many more arcs leave the vertex than enter it.
static zc_formula has_surplus(zc_on_subgraph on, uint32_t vertex, int64_t surplus) {
    const zc_graph *graph = on.subgraph->graph;
    const uint32_t count = zc_list_length(&graph->incident, vertex);
    zc_formula *arcs = ZC_NEW(on.ctx, zc_formula, count);
    int64_t *signs = ZC_NEW(on.ctx, int64_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t edge = zc_list(&graph->incident, vertex)[i];
        arcs[i] = zc_edge_present(on.ctx, on.formulas, on.subgraph, edge);
        signs[i] = graph->edges[edge].u == vertex ? 1 : -1;
    }
    const zc_interval allowed = {surplus, surplus};
    const zc_formula formula = zc_counter(on.ctx, on.formulas, arcs, signs, count, &allowed, 1);
    zc_free(on.ctx, arcs);
    zc_free(on.ctx, signs);
    return formula;
}

// The shape, with its arcs leading from ends[2i] to ends[2i + 1], or round and round.
static zc_formula directed_between(zc_on_subgraph on, zc_formula shape, const uint32_t *ends,
                                   size_t count) {
    if (!on.subgraph->directed)
        return shape;
    const uint32_t vertex_count = on.subgraph->graph->vertex_count;
    int64_t *surplus = ZC_NEW(on.ctx, int64_t, vertex_count);
    for (size_t i = 0; i < count; i++)
        surplus[ends[i]] = i % 2 ? -1 : 1;
    zc_formula_list parts = {0};
    ZC_PUSH(on.ctx, parts, shape);
    for (uint32_t v = 0; v < vertex_count; v++)
        ZC_PUSH(on.ctx, parts, has_surplus(on, v, surplus[v]));
    zc_free(on.ctx, surplus);
    return all_of(on, parts);
}

static zc_formula no_edge(zc_on_subgraph on) {
    zc_formula_list parts = {0};
    for (uint32_t e = 0; e < on.subgraph->graph->edge_count; e++)
        ZC_PUSH(on.ctx, parts, zc_not(zc_edge_present(on.ctx, on.formulas, on.subgraph, e)));
    return all_of(on, parts);
}

static zc_formula no_vertex(zc_on_subgraph on) {
    zc_formula_list parts = {0};
    for (uint32_t v = 0; v < on.subgraph->graph->vertex_count; v++)
        ZC_PUSH(on.ctx, parts, zc_not(on.subgraph->vertices[v]));
    return all_of(on, parts);
}

// Paths that have edges, between distinct ends.
static zc_formula proper_paths(zc_on_subgraph on, zc_indexes ends) {
    if (ends.count == 0)
        return on.subgraph->vertices ? no_vertex(on) : no_edge(on);
    uint32_t *unordered = ZC_NEW(on.ctx, uint32_t, ends.count);
    for (size_t i = 0; i < ends.count; i += 2) {
        unordered[i] = ZC_MIN(ends.data[i], ends.data[i + 1]);
        unordered[i + 1] = ZC_MAX(ends.data[i], ends.data[i + 1]);
    }
    const zc_formula shape = atom(on, ZC_PATHS, unordered, ends.count);
    zc_free(on.ctx, unordered);
    return directed_between(on, shape, ends.data, ends.count);
}

// Where untouched vertices are not overlooked, the other paths must not see these.
static const zc_subgraph *without_vertices(zc_on_subgraph on, zc_indexes removed) {
    if (!on.subgraph->vertices || removed.count == 0)
        return on.subgraph;
    zc_subgraph draft = *on.subgraph;
    zc_formula *vertices =
        zc_copy(on.ctx, draft.vertices, draft.graph->vertex_count, sizeof *vertices);
    for (size_t i = 0; i < removed.count; i++)
        vertices[removed.data[i]] = ZC_FALSE;
    draft.vertices = vertices;
    const zc_subgraph *rest = zc_subgraph_of(on.ctx, on.formulas, &draft);
    zc_free(on.ctx, vertices);
    return rest;
}

zc_formula zc_paths(zc_on_subgraph on, const uint32_t *ends, size_t pair_count) {
    zc_indexes all = {0};
    zc_indexes proper = {0};
    zc_indexes lone = {0};
    zc_formula_list parts = {0};
    for (size_t i = 0; i < 2 * pair_count; i += 2) {
        ZC_PUSH(on.ctx, all, ends[i]);
        if (ends[i] == ends[i + 1]) {
            ZC_PUSH(on.ctx, lone, ends[i]);
            ZC_PUSH(on.ctx, parts, zc_vertex_present(on.subgraph, ends[i]));
            ZC_PUSH(on.ctx, parts, has_degree(on, ends[i], ZC_INCIDENT, 0, 0));
        } else {
            ZC_PUSH(on.ctx, all, ends[i + 1]);
            ZC_PUSH(on.ctx, proper, ends[i]);
            ZC_PUSH(on.ctx, proper, ends[i + 1]);
        }
    }
    on.subgraph = without_vertices(on, lone);
    const bool share_an_end = has_repeats(on.ctx, all.data, all.count);
    ZC_PUSH(on.ctx, parts, share_an_end ? ZC_FALSE : proper_paths(on, proper));
    zc_free(on.ctx, all.data);
    zc_free(on.ctx, proper.data);
    zc_free(on.ctx, lone.data);
    return all_of(on, parts);
}

zc_formula zc_path_along(zc_on_subgraph on, const uint32_t *vertices, size_t count) {
    const uint32_t ends[] = {vertices[0], vertices[count - 1]};
    zc_indexes stops = {0};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || vertices[i] != vertices[i - 1])
            ZC_PUSH(on.ctx, stops, vertices[i]);
    zc_formula formula = ZC_FALSE;
    if (stops.count <= 2)
        formula = zc_paths(on, ends, 1);
    else if (!has_repeats(on.ctx, stops.data, stops.count))
        formula = directed_between(on, atom(on, ZC_WAYPOINTS, stops.data, stops.count), ends, 2);
    zc_free(on.ctx, stops.data);
    return formula;
}

zc_formula zc_any_path(zc_on_subgraph on) {
    zc_formula_list parts = {0};
    ZC_PUSH(on.ctx, parts, atom(on, ZC_ANY_PATH, NULL, 0));
    for (uint32_t v = 0; on.subgraph->directed && v < on.subgraph->graph->vertex_count; v++) {
        ZC_PUSH(on.ctx, parts, has_degree(on, v, ZC_INCOMING, 0, 1));
        ZC_PUSH(on.ctx, parts, has_degree(on, v, ZC_OUTGOING, 0, 1));
    }
    return all_of(on, parts);
}

zc_formula zc_cycle(zc_on_subgraph on) {
    return directed_between(on, atom(on, ZC_CYCLE, NULL, 0), NULL, 0);
}

zc_formula zc_reaches(zc_on_subgraph on, uint32_t source, const uint32_t *targets, size_t count) {
    const zc_indexes set = distinct(on.ctx, targets, count);
    zc_indexes vertices = {0};
    ZC_PUSH(on.ctx, vertices, source);
    for (size_t i = 0; i < set.count; i++)
        if (set.data[i] != source)
            ZC_PUSH(on.ctx, vertices, set.data[i]);
    const zc_formula formula = on.subgraph->directed && vertices.count >= 2
                                   ? atom(on, ZC_REACHES, vertices.data, vertices.count)
                                   : zc_joined(on, vertices.data, vertices.count);
    zc_free(on.ctx, set.data);
    zc_free(on.ctx, vertices.data);
    return formula;
}

zc_formula zc_dag(zc_on_subgraph on) {
    return on.subgraph->directed ? atom(on, ZC_DAG, NULL, 0) : no_edge(on);
}

zc_formula zc_strongly_connected(zc_on_subgraph on) {
    if (on.subgraph->directed)
        return atom(on, ZC_STRONGLY_CONNECTED, NULL, 0);
    return zc_component_count(on, ZC_TRUE, &(zc_interval){0, 1}, 1);
}

static zc_formula other_component_counts(zc_on_subgraph on, zc_formula_node node) {
    zc_interval *gaps = ZC_NEW(on.ctx, zc_interval, (size_t)node.allowed_count + 1);
    for (uint32_t i = 0; i <= node.allowed_count; i++)
        gaps[i] = (zc_interval){i ? node.allowed[i - 1].high + 1 : 0,
                                i < node.allowed_count ? node.allowed[i].low - 1 : INT64_MAX};
    const zc_formula formula = zc_component_count(on, node.test, gaps, node.allowed_count + 1);
    zc_free(on.ctx, gaps);
    return formula;
}

zc_formula zc_without_negation(zc_context *ctx, zc_formulas *formulas, zc_formula formula) {
    const zc_formula_node node = *zc_node_of(formulas, formula);
    const zc_on_subgraph on = {ctx, formulas, node.subgraph};
    if (!zc_is_negated(formula))
        return formula;
    if (node.kind == ZC_COMPONENTS)
        return other_component_counts(on, node);
    if (node.kind == ZC_JOINED && node.count == 2)
        return zc_separated(on, node.vertices, 2);
    if (node.kind == ZC_SEPARATED && node.count == 2)
        return zc_joined(on, node.vertices, 2);
    return formula;
}
