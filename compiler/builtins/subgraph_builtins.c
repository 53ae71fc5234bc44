// The built-in constraints and terms on a subgraph.
#include "compiler/builtins/builtins.h"

static zc_on_subgraph on_edges(zc_expander *ex, const zc_call *call) {
    zc_need_graph(ex);
    const zc_subgraph *subgraph = zc_default_subgraph(ex);
    if (!zc_edges_are_items(ex))
        ZC_FAULT(ex, NULL, "%s(%s) is about chosen edges, but the items are %s",
                 call->expression->binding->name, call->count ? "..." : "",
                 subgraph ? "vertices" : "those of a list");
    return zc_on(ex, subgraph);
}

static uint32_t vertex_argument(zc_expander *ex, const zc_call *call, uint32_t index) {
    return zc_need_vertex(ex, ex->network, zc_argument(ex, call, index));
}

static zc_value run_degree(zc_expander *ex, const zc_call *call) {
    zc_on_subgraph on = on_edges(ex, call);
    uint32_t vertex = vertex_argument(ex, call, 0);
    const zc_lists *incident = &on.subgraph->graph->incident;
    size_t base = ex->addends.count;
    zc_spend(ex, zc_list_length(incident, vertex));
    for (uint32_t i = 0; i < zc_list_length(incident, vertex); i++) {
        uint32_t edge = zc_list(incident, vertex)[i];
        zc_push_addend(ex, zc_edge_present(on.ctx, on.formulas, on.subgraph, edge),
                       zc_integer_value(1));
    }
    return zc_pop_term(ex, base);
}

static zc_value on_vertex_set(zc_expander *ex, const zc_call *call,
                              zc_formula (*constraint)(zc_on_subgraph, const uint32_t *, size_t)) {
    zc_on_subgraph on = on_edges(ex, call);
    zc_value list = zc_argument(ex, call, 0);
    if (!zc_is_list(list) && zc_find_vertex(ex, ex->network, list) != ZC_NONE)
        zc_expected(ex, "a list of vertices", list, "write [...] around them");
    uint32_t count = zc_walk_length(ex, list);
    uint32_t *vertices = ZC_MAKE(ex, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        vertices[i] = zc_need_vertex(ex, ex->network, zc_entry(ex, list, i));
    return zc_constraint_value(constraint(on, vertices, count));
}

static zc_value run_connected(zc_expander *ex, const zc_call *call) {
    if (call->count)
        return on_vertex_set(ex, call, zc_joined);
    const zc_subgraph *subgraph = zc_default_subgraph(ex);
    return zc_constraint_value(zc_connected(subgraph ? zc_on(ex, subgraph) : on_edges(ex, call)));
}

static zc_value run_separated(zc_expander *ex, const zc_call *call) {
    return on_vertex_set(ex, call, zc_separated);
}

static zc_value run_components(zc_expander *ex, const zc_call *call) {
    return zc_component_term(ex, on_edges(ex, call).subgraph, ZC_TRUE);
}

static zc_value run_acyclic(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_acyclic(on_edges(ex, call)));
}

static zc_value run_cycle(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_cycle(on_edges(ex, call)));
}

static bool share_an_end(zc_expander *ex, const uint32_t *ends, size_t pairs) {
    ex->indexes.count = 0;
    for (size_t i = 0; i < 2 * pairs; i++)
        if (i % 2 == 0 || ends[i] != ends[i - 1])
            ZC_PUSH(ex->ctx, ex->indexes, ends[i]);
    return pairs && zc_sort_distinct(ex->indexes.data, ex->indexes.count) < ex->indexes.count;
}

static zc_value run_any_path(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_any_path(on_edges(ex, call)));
}

static zc_value run_path(zc_expander *ex, const zc_call *call) {
    zc_on_subgraph on = on_edges(ex, call);
    uint32_t ends[2];
    for (uint32_t i = 0; i < 2; i++)
        ends[i] = vertex_argument(ex, call, i);
    return zc_constraint_value(zc_paths(on, ends, 1));
}

static zc_value run_paths(zc_expander *ex, const zc_call *call) {
    zc_on_subgraph on = on_edges(ex, call);
    zc_value list = zc_argument(ex, call, 0);
    uint32_t count = zc_walk_length(ex, list);
    uint32_t *ends = ZC_MAKE(ex, uint32_t, 2 * (size_t)count);
    for (uint32_t i = 0; i < count; i++) {
        zc_value pair = zc_entry(ex, list, i);
        bool is_sequence = zc_is_list(pair) || pair.kind == ZC_VALUE_TUPLE;
        if (!is_sequence || zc_walk_length(ex, pair) != 2)
            zc_expected(ex, "the two ends of a path", pair, "write paths([(a, b), (c, d)])");
        for (uint32_t k = 0; k < 2; k++)
            ends[2 * i + k] = zc_need_vertex(ex, ex->network, zc_entry(ex, pair, k));
    }
    if (share_an_end(ex, ends, count))
        zc_caution(ex, "two of these paths share an end, so they cannot be disjoint");
    return zc_constraint_value(zc_paths(on, ends, count));
}

const zc_builtin zc_subgraph_builtins[] = {
    {"degree", run_degree, ZC_PLAIN_CALL, 1, 1},
    {"connected", run_connected, ZC_PLAIN_CALL, 0, 1},
    {"separated", run_separated, ZC_PLAIN_CALL, 1, 1},
    {"components", run_components, ZC_PLAIN_CALL, 0, 0},
    {"acyclic", run_acyclic, ZC_PLAIN_CALL, 0, 0},
    {"cycle", run_cycle, ZC_PLAIN_CALL, 0, 0},
    {"path", run_any_path, ZC_PLAIN_CALL, 0, 0},
    {"path", run_path, ZC_PLAIN_CALL, 2, 2},
    {"paths", run_paths, ZC_PLAIN_CALL, 1, 1},
    {0},
};
