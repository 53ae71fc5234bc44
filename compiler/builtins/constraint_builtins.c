// The built-in terms and constraints. The model's graph constraints take at least two distinct
// vertices, so the lesser cases are settled here.
#include "compiler/builtins/builtins.h"

static zc_value run_chosen(zc_expander *ex, const zc_call *call) {
    return zc_constraint_value(zc_item_chosen(ex, zc_argument(ex, call, 0)));
}

static zc_value junction(zc_expander *ex, const zc_call *call, bool is_conjunction) {
    zc_value list = zc_argument(ex, call, 0);
    if (list.kind == ZC_VALUE_TRUTH)
        return list;
    size_t base = ex->stack.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++)
        zc_push_value(ex, zc_entry(ex, list, i));
    return zc_pop_junction(ex, base, is_conjunction);
}

static zc_value run_all(zc_expander *ex, const zc_call *call) {
    return junction(ex, call, true);
}

static zc_value run_any(zc_expander *ex, const zc_call *call) {
    return junction(ex, call, false);
}

static zc_value run_sum(zc_expander *ex, const zc_call *call) {
    zc_value list = zc_argument(ex, call, 0);
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++)
        zc_push_scaled(ex, zc_entry(ex, list, i), zc_integer_value(1));
    return zc_pop_sum(ex, base);
}

// A tuple would do for a list of items, but is more likely one item.
static zc_value item_list(zc_expander *ex, const zc_call *call) {
    zc_value list = zc_argument(ex, call, 0);
    if (!zc_is_list(list))
        zc_expected(ex, "a list of items", list, "write [...] around one item");
    return list;
}

static zc_value run_count(zc_expander *ex, const zc_call *call) {
    zc_value list = item_list(ex, call);
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++) {
        zc_value entry = zc_entry(ex, list, i);
        // A constraint counts when it holds, unless it is true or false and that names an item.
        bool is_constraint =
            entry.kind == ZC_VALUE_TRUTH && zc_find_name(ex, &ex->item_names, entry) == ZC_NONE;
        zc_push_addend(ex, is_constraint ? entry.formula : zc_item_chosen(ex, entry),
                       zc_integer_value(1));
    }
    return zc_pop_sum(ex, base);
}

static zc_value run_weight(zc_expander *ex, const zc_call *call) {
    zc_value list = item_list(ex, call);
    size_t base = ex->addends.count;
    for (uint32_t i = 0, count = zc_walk_length(ex, list); i < count; i++) {
        zc_value item = zc_entry(ex, list, i);
        zc_formula chosen = zc_item_chosen(ex, item);
        zc_value weight = zc_item_weight(ex, item);
        if (!zc_is_number(weight))
            ZC_FAULT(ex, NULL, "the weight of %s is %s, which is not a number",
                     zc_show_value(ex, item), zc_show_value(ex, weight));
        zc_push_addend(ex, chosen, weight);
    }
    return zc_pop_sum(ex, base);
}

// The graph whose edges are the items.
static const zc_graph *need_edge_items(zc_expander *ex, const zc_call *call) {
    zc_need_graph(ex);
    const zc_universe *universe = zc_need_items(ex);
    if (universe->kind != ZC_ITEMS_EDGES)
        ZC_FAULT(ex, NULL, "%s(%s) is about chosen edges, but the items are %s",
                 call->expression->binding->name, call->count ? "..." : "",
                 universe->kind == ZC_ITEMS_VERTICES ? "vertices" : "those of a list");
    return universe->graph;
}

static uint32_t vertex_argument(zc_expander *ex, const zc_call *call, uint32_t index) {
    return zc_need_vertex(ex, ex->network, zc_argument(ex, call, index));
}

static zc_value degree_of(zc_expander *ex, const zc_graph *graph, uint32_t vertex) {
    size_t base = ex->addends.count;
    uint32_t count = zc_list_length(&graph->incident, vertex);
    zc_spend(ex, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t edge = zc_list(&graph->incident, vertex)[i];
        zc_push_addend(ex, zc_chosen(ex->ctx, ex->program->model.formulas, edge),
                       zc_integer_value(1));
    }
    return zc_pop_term(ex, base);
}

static zc_value run_degree(zc_expander *ex, const zc_call *call) {
    const zc_graph *graph = need_edge_items(ex, call);
    return degree_of(ex, graph, vertex_argument(ex, call, 0));
}

static zc_value atom(zc_expander *ex, zc_formula_kind kind, const uint32_t *vertices,
                     size_t count) {
    zc_formula_node node = {.kind = kind, .count = (uint32_t)count, .vertices = vertices};
    return zc_constraint_value(zc_atom(ex->ctx, ex->program->model.formulas, &node));
}

// A constraint on a set of vertices, which holds of fewer than two.
static zc_value on_vertex_set(zc_expander *ex, const zc_call *call, zc_formula_kind kind) {
    need_edge_items(ex, call);
    zc_value list = zc_argument(ex, call, 0);
    if (!zc_is_list(list) && zc_find_vertex(ex, ex->network, list) != ZC_NONE)
        zc_expected(ex, "a list of vertices", list, "write [...] around them");
    uint32_t count = zc_walk_length(ex, list);
    uint32_t *vertices = ZC_MAKE(ex, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        vertices[i] = zc_need_vertex(ex, ex->network, zc_entry(ex, list, i));
    size_t distinct = zc_sort_distinct(vertices, count);
    return distinct < 2 ? zc_constraint_value(ZC_TRUE) : atom(ex, kind, vertices, distinct);
}

static zc_value run_connected(zc_expander *ex, const zc_call *call) {
    if (call->count)
        return on_vertex_set(ex, call, ZC_JOINED);
    if (zc_need_items(ex)->kind != ZC_ITEMS_VERTICES)
        need_edge_items(ex, call);
    return atom(ex, ZC_CONNECTED, NULL, 0);
}

static zc_value run_separated(zc_expander *ex, const zc_call *call) {
    return on_vertex_set(ex, call, ZC_SEPARATED);
}

static zc_value run_components(zc_expander *ex, const zc_call *call) {
    if (need_edge_items(ex, call)->vertex_count == 0)
        return zc_integer_value(0);
    size_t base = ex->addends.count;
    zc_push_addend(ex, ZC_COMPONENT_COUNT, zc_integer_value(1));
    return zc_pop_term(ex, base);
}

static zc_value run_acyclic(zc_expander *ex, const zc_call *call) {
    need_edge_items(ex, call);
    return atom(ex, ZC_ACYCLIC, NULL, 0);
}

static zc_value run_cycle(zc_expander *ex, const zc_call *call) {
    need_edge_items(ex, call);
    return atom(ex, ZC_CYCLE, NULL, 0);
}

static zc_value no_edge(zc_expander *ex, const zc_graph *graph) {
    size_t base = ex->stack.count;
    zc_spend(ex, graph->edge_count);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        zc_push_value(
            ex, zc_constraint_value(zc_not(zc_chosen(ex->ctx, ex->program->model.formulas, e))));
    return zc_pop_junction(ex, base, true);
}

static bool share_an_end(zc_expander *ex, const uint32_t *ends, size_t pairs) {
    ex->indexes.count = 0;
    for (size_t i = 0; i < 2 * pairs; i++)
        if (i % 2 == 0 || ends[i] != ends[i - 1])
            ZC_PUSH(ex->ctx, ex->indexes, ends[i]);
    return pairs && zc_sort_distinct(ex->indexes.data, ex->indexes.count) < ex->indexes.count;
}

// A path from a vertex to itself has no edge, and keeps the others off that vertex.
static zc_value disjoint_paths(zc_expander *ex, const zc_graph *graph, uint32_t *ends,
                               size_t pairs) {
    if (share_an_end(ex, ends, pairs)) {
        zc_caution(ex, "two of these paths share an end, so they cannot be disjoint");
        return zc_constraint_value(ZC_FALSE);
    }
    size_t base = ex->stack.count;
    size_t kept = 0;
    for (size_t i = 0; i < pairs; i++) {
        uint32_t from = ends[2 * i];
        uint32_t to = ends[2 * i + 1];
        if (from == to) {
            zc_value degree = degree_of(ex, graph, from);
            zc_push_value(
                ex, zc_constraint_value(zc_relate(ex, degree, ZC_EQUAL, zc_integer_value(0))));
        } else {
            ends[kept++] = ZC_MIN(from, to);
            ends[kept++] = ZC_MAX(from, to);
        }
    }
    zc_push_value(ex, kept ? atom(ex, ZC_PATHS, ends, kept) : no_edge(ex, graph));
    return zc_pop_junction(ex, base, true);
}

static zc_value run_any_path(zc_expander *ex, const zc_call *call) {
    need_edge_items(ex, call);
    return atom(ex, ZC_ANY_PATH, NULL, 0);
}

static zc_value run_path(zc_expander *ex, const zc_call *call) {
    const zc_graph *graph = need_edge_items(ex, call);
    uint32_t ends[2];
    for (uint32_t i = 0; i < 2; i++)
        ends[i] = vertex_argument(ex, call, i);
    return disjoint_paths(ex, graph, ends, 1);
}

static zc_value run_paths(zc_expander *ex, const zc_call *call) {
    const zc_graph *graph = need_edge_items(ex, call);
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
    return disjoint_paths(ex, graph, ends, count);
}

static zc_value run_member(zc_expander *ex, const zc_call *call) {
    return zc_family_from_file(ex, zc_path_of(ex, zc_argument(ex, call, 0)));
}

const zc_builtin zc_constraint_builtins[] = {
    {"chosen", run_chosen, ZC_PLAIN_CALL, 1, 1},
    {"all", run_all, ZC_GATHERS, 1, 1},
    {"any", run_any, ZC_GATHERS, 1, 1},
    {"sum", run_sum, ZC_GATHERS, 1, 1},
    {"count", run_count, ZC_PLAIN_CALL, 1, 1},
    {"weight", run_weight, ZC_PLAIN_CALL, 1, 1},
    {"degree", run_degree, ZC_PLAIN_CALL, 1, 1},
    {"connected", run_connected, ZC_PLAIN_CALL, 0, 1},
    {"separated", run_separated, ZC_PLAIN_CALL, 1, 1},
    {"components", run_components, ZC_PLAIN_CALL, 0, 0},
    {"acyclic", run_acyclic, ZC_PLAIN_CALL, 0, 0},
    {"cycle", run_cycle, ZC_PLAIN_CALL, 0, 0},
    {"path", run_any_path, ZC_PLAIN_CALL, 0, 0},
    {"path", run_path, ZC_PLAIN_CALL, 2, 2},
    {"paths", run_paths, ZC_PLAIN_CALL, 1, 1},
    {"member", run_member, ZC_PLAIN_CALL, 1, 1},
    {0},
};
