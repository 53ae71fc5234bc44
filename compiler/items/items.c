// Sorts the entries of each `choose LIST` into edges, vertices and plain items, and finds them
// again by name. No name stands for two items.
#include "compiler/expand/expander.h"

zc_network *zc_need_graph(zc_expander *ex) {
    if (ex->graph_state == ZC_READY)
        return ex->network;
    if (ex->graph_state == ZC_FAILED)
        zc_abandon(ex);
    if (ex->graph_statement)
        ZC_FAULT(ex, "the 'graph' statement must come first", "the graph is not known yet");
    ex->graph_state = ZC_FAILED;
    ZC_FAULT(ex, "add a 'graph' statement, or give -g FILE",
             "this needs a graph, but there is none");
}

void zc_need_items(zc_expander *ex) {
    zc_items *items = &ex->items;
    if (items->state == ZC_FAILED)
        zc_abandon(ex);
    if (items->state == ZC_READY)
        return;
    if (items->lists_left)
        ZC_FAULT(ex,
                 items->choose_count > 1 ? "every 'choose' of a list must come first"
                                         : "the 'choose' statement must come first",
                 "the items are not known yet");
    if (!items->choose_count) {
        zc_choose_items(ex, zc_edge_list(ex, zc_need_graph(ex)));
        return;
    }
    items->list = zc_pop_list(ex, ex->stack.count);
    items->state = ZC_READY;
    zc_keep(ex);
}

void zc_allow_items(zc_expander *ex, zc_value count) {
    zc_value total = zc_plus(ex, count, zc_integer_value((int64_t)ex->items.all.count));
    if (zc_number_order(total, zc_integer_value(ZC_ITEM_LIMIT)) > 0)
        zc_past_limit(ex, "there are %s items, more than the limit of %d", zc_show_value(ex, total),
                      ZC_ITEM_LIMIT);
    ex->step_limit += (uint64_t)count.integer * ZC_STEPS_PER_ITEM;
}

void zc_start_graph_items(zc_expander *ex, zc_item_kind kind) {
    const zc_graph *graph = ex->network->graph;
    uint32_t **item_of = kind == ZC_ITEMS_EDGES ? &ex->items.of_edge : &ex->items.of_vertex;
    if (*item_of)
        return;
    uint32_t count = kind == ZC_ITEMS_EDGES ? graph->edge_count : graph->vertex_count;
    *item_of = ZC_MAKE(ex, uint32_t, count + 1);
    for (uint32_t i = 0; i < count; i++)
        (*item_of)[i] = ZC_NONE;
}

static _Noreturn void listed_twice(zc_expander *ex, zc_value item) {
    ZC_FAULT(ex, "distinct(...) drops repeats", "the item %s is listed twice",
             zc_show_value(ex, item));
}

void zc_add_item(zc_expander *ex, zc_item_kind kind, uint32_t index, zc_value name) {
    zc_items *items = &ex->items;
    const uint32_t item = (uint32_t)items->all.count;
    if (kind == ZC_ITEMS_PLAIN) {
        // A lone range needs no table of names.
        if (items->list.kind != ZC_VALUE_RANGE &&
            zc_add_name(ex, &items->plain_names, name) != items->of_plain.count)
            listed_twice(ex, name);
        ZC_PUSH(ex->ctx, items->of_plain, item);
        ZC_PUSH(ex->ctx, items->all, (zc_declared_item){ZC_AN_ENTRY, false, index});
        return;
    }
    zc_start_graph_items(ex, kind);
    const bool is_edge = kind == ZC_ITEMS_EDGES;
    uint32_t *item_of = is_edge ? items->of_edge : items->of_vertex;
    if (item_of[index] != ZC_NONE)
        listed_twice(ex, name);
    item_of[index] = item;
    ZC_PUSH(ex->ctx, items->all,
            (zc_declared_item){is_edge ? ZC_AN_EDGE : ZC_A_VERTEX, false, index});
}

uint32_t zc_find_own_edge(zc_expander *ex, zc_value edge) {
    zc_network *network = ex->network;
    if (edge.kind == ZC_VALUE_EDGE && edge.network == network)
        return edge.count;
    if (!network || !zc_is_edge(edge) || edge.is_arc != network->directed)
        return ZC_NONE;
    uint32_t u = zc_find_vertex(ex, network, zc_edge_end(edge, 0));
    uint32_t v = zc_find_vertex(ex, network, zc_edge_end(edge, 1));
    uint32_t found = u == ZC_NONE || v == ZC_NONE ? ZC_NONE : zc_find_edge(ex, network, u, v);
    return found == ZC_AMBIGUOUS ? ZC_NONE : found;
}

static bool is_same_list(zc_value a, zc_value b) {
    return a.kind == b.kind && a.sequence == b.sequence;
}

static bool lists_the_vertices(zc_expander *ex, zc_value list) {
    zc_value vertices = ex->network->vertices;
    return is_same_list(list, vertices) || (vertices.count && zc_value_equal(ex, list, vertices));
}

static bool holds_only_edges(const zc_expander *ex, zc_value list) {
    for (uint32_t i = 0; i < list.count; i++)
        if (!zc_is_edge(list.sequence->entries[i]))
            return false;
    return list.count || ex->items.choose_count <= 1 || is_same_list(list, ex->network->edges);
}

// Numbers are mostly meant as plain items, whatever the graph calls its vertices. So a range of
// some vertices stands for them only if the program chooses nothing else.
static bool is_range_of_vertices(zc_expander *ex, zc_value range, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (zc_find_vertex(ex, ex->network, zc_entry(ex, range, i)) == ZC_NONE)
            return false;
    if (count && ex->items.choose_count > 1) {
        const char *shown = zc_show_value(ex, range);
        zc_caution(ex, ZC_WORDS(ex,
                                "%s is taken as plain items; for the vertices of those names, "
                                "write [v for v in %s]",
                                shown, shown));
    }
    return count && ex->items.choose_count == 1;
}

static void add_entry(zc_expander *ex, zc_value entry, uint32_t place) {
    const bool is_edge = zc_is_edge(entry);
    uint32_t index = is_edge ? zc_find_own_edge(ex, entry) : zc_find_vertex(ex, ex->network, entry);
    if (index != ZC_NONE) {
        zc_add_item(ex, is_edge ? ZC_ITEMS_EDGES : ZC_ITEMS_VERTICES, index, entry);
        return;
    }
    if (is_edge)
        zc_caution(ex, ZC_WORDS(ex, "%s is no single edge of the graph, so it is a plain item",
                                zc_show_value(ex, entry)));
    zc_add_item(ex, ZC_ITEMS_PLAIN, place, entry);
}

// The list's entries are those of `items` from `first_place` on.
static void add_list(zc_expander *ex, zc_value list, uint32_t first_place) {
    zc_network *network = ex->network;
    const uint32_t count = zc_walk_length(ex, list);
    const bool is_range = list.kind == ZC_VALUE_RANGE;
    if (network && lists_the_vertices(ex, list)) {
        zc_start_graph_items(ex, ZC_ITEMS_VERTICES);
        ex->items.vertices_were_used = true;
        for (uint32_t v = 0; v < count; v++)
            zc_add_item(ex, ZC_ITEMS_VERTICES, v, zc_vertex_name(network, v));
    } else if (network && !is_range && holds_only_edges(ex, list)) {
        zc_start_graph_items(ex, ZC_ITEMS_EDGES);
        for (const zc_value *edge = list.sequence->entries; edge < list.sequence->entries + count;
             edge++)
            zc_add_item(ex, ZC_ITEMS_EDGES, zc_need_edge(ex, network, *edge), *edge);
    } else if (network && (!is_range || is_range_of_vertices(ex, list, count))) {
        for (uint32_t i = 0; i < count; i++)
            add_entry(ex, zc_entry(ex, list, i), first_place + i);
    } else {
        for (uint32_t i = 0; i < count; i++)
            zc_add_item(ex, ZC_ITEMS_PLAIN, first_place + i, zc_entry(ex, list, i));
    }
}

static void check_plain_names(zc_expander *ex) {
    const zc_items *items = &ex->items;
    for (size_t i = 0; (items->of_edge || items->of_vertex) && i < items->of_plain.count; i++) {
        zc_value name = zc_entry(ex, items->list, items->all.data[items->of_plain.data[i]].index);
        const bool is_edge = items->of_edge && zc_find_own_edge(ex, name) != ZC_NONE;
        if (is_edge || (items->of_vertex && zc_find_vertex(ex, ex->network, name) != ZC_NONE))
            ZC_FAULT(ex, "give the plain items other names, such as (\"x\", 1)",
                     "%s is both %s and a plain item", zc_show_value(ex, name),
                     is_edge ? "an edge" : "a vertex");
    }
}

static zc_value joined_lists(zc_expander *ex, zc_value first, zc_value second) {
    size_t base = ex->stack.count;
    for (uint32_t i = 0; i < first.count; i++)
        zc_push_value(ex, first.sequence->entries[i]);
    for (uint32_t i = 0, count = zc_walk_length(ex, second); i < count; i++)
        zc_push_value(ex, zc_entry(ex, second, i));
    return zc_pop_list(ex, base);
}

void zc_choose_items(zc_expander *ex, zc_value list) {
    zc_items *items = &ex->items;
    if (items->state == ZC_FAILED)
        zc_abandon(ex);
    items->state = ZC_FAILED;
    if (!zc_is_list(list))
        zc_expected(ex, "edges, vertices or a list", list, NULL);
    zc_allow_items(ex, zc_exact_length(ex, list));
    const uint32_t first_place = items->list.count;
    items->list = items->choose_count > 1 ? joined_lists(ex, items->list, list) : list;
    add_list(ex, list, first_place);
    check_plain_names(ex);
    items->state = items->lists_left > 1 ? ZC_PENDING : ZC_READY;
    zc_keep(ex);
}

uint32_t zc_find_plain_item(zc_expander *ex, zc_value item) {
    const zc_items *items = &ex->items;
    if (!items->of_plain.count)
        return ZC_NONE;
    if (items->list.kind != ZC_VALUE_RANGE) {
        uint32_t number = zc_find_name(ex, &items->plain_names, item);
        return number == ZC_NONE ? ZC_NONE : items->of_plain.data[number];
    }
    if (!zc_is_integer(item))
        return ZC_NONE;
    zc_value offset = zc_minus(ex, item, items->list.sequence->entries[0]);
    const bool is_within = offset.kind == ZC_VALUE_INTEGER && offset.integer >= 0 &&
                           offset.integer < (int64_t)items->of_plain.count;
    return is_within ? items->of_plain.data[offset.integer] : ZC_NONE;
}

// In a saved diagram, an edge or a vertex that is no item may have been a hidden one.
static uint32_t unless_unsaved(zc_expander *ex, uint32_t item, zc_value name) {
    if (item == ZC_NONE && ex->items.are_saved)
        ZC_FAULT(ex, "use the program in its place", "%s is no item of the saved diagram",
                 zc_show_value(ex, name));
    return item;
}

static uint32_t edge_item(zc_expander *ex, uint32_t edge) {
    return unless_unsaved(ex, ex->items.of_edge[edge], zc_edge_value(ex->network, edge));
}

static uint32_t vertex_item(zc_expander *ex, uint32_t vertex) {
    ex->items.vertices_were_used |= ex->items.of_vertex[vertex] == ZC_NONE;
    return unless_unsaved(ex, ex->items.of_vertex[vertex], zc_vertex_name(ex->network, vertex));
}

static const char *advice_on_edge(zc_value item) {
    if (zc_is_list(item))
        return "for a list, write all(chosen(e) for e in ...)";
    if (item.kind == ZC_VALUE_TUPLE && zc_is_edge(item.sequence->entries[0]))
        return "a weight stands beside an edge only after 'graph'; use 'items' here";
    return "an edge is written u -- v";
}

static _Noreturn void no_such_item(zc_expander *ex, zc_value item) {
    const zc_items *items = &ex->items;
    const char *shown = zc_show_value(ex, item);
    const zc_declared_variable *variable = zc_as_variable(ex, item);
    if (variable)
        ZC_FAULT(ex, "compare it with a value", "%s is a variable, and not an item",
                 zc_show_variable(ex, variable));
    if (items->of_plain.count || !(items->of_edge || items->of_vertex)) {
        const char *hint = zc_hint_among(ex, items->list, item);
        if (!hint && items->variables.count && !items->list.count)
            hint = "variables replace the edges, unless there is a 'choose edges' too";
        ZC_FAULT(ex, hint ? hint : ZC_WORDS(ex, "the items are %s", zc_show_value(ex, items->list)),
                 "%s is not an item", shown);
    }
    if (zc_is_edge(item))
        ZC_FAULT(ex, "for both, write 'choose edges + vertices'",
                 "%s is an edge, but the items are vertices", shown);
    if (items->of_vertex)
        zc_need_vertex(ex, ex->network, item);
    if (zc_find_vertex(ex, ex->network, item) != ZC_NONE)
        ZC_FAULT(ex, "for sets of vertices, add 'choose vertices'",
                 "%s is a vertex, but the items are edges", shown);
    zc_expected(ex, "an edge", item, advice_on_edge(item));
}

uint32_t zc_need_item(zc_expander *ex, zc_value item) {
    zc_need_items(ex);
    const uint32_t plain = zc_find_plain_item(ex, item);
    if (plain != ZC_NONE)
        return plain;
    if (ex->items.of_edge && zc_is_edge(item))
        return edge_item(ex, zc_need_edge(ex, ex->network, item));
    const uint32_t vertex = ex->items.of_vertex ? zc_find_vertex(ex, ex->network, item) : ZC_NONE;
    if (vertex == ZC_NONE)
        no_such_item(ex, item);
    return vertex_item(ex, vertex);
}

static zc_formula chosen(zc_expander *ex, uint32_t item) {
    return item == ZC_NONE ? ZC_FALSE : zc_chosen(ex->ctx, ex->program->model.formulas, item);
}

zc_formula zc_item_chosen(zc_expander *ex, zc_value item) {
    return chosen(ex, zc_need_item(ex, item));
}

bool zc_edges_are_items(const zc_expander *ex) {
    return ex->items.of_edge;
}

bool zc_vertices_are_items(const zc_expander *ex) {
    return ex->items.of_vertex;
}

zc_formula zc_edge_chosen(zc_expander *ex, uint32_t edge) {
    return chosen(ex, edge_item(ex, edge));
}

zc_formula zc_vertex_chosen(zc_expander *ex, uint32_t vertex) {
    ex->items.vertices_were_used = true;
    return chosen(ex, vertex_item(ex, vertex));
}

const char *zc_show_item(zc_expander *ex, uint32_t item) {
    const zc_declared_item what = ex->items.all.data[item];
    if (what.role == ZC_A_VALUE)
        return zc_show_variable(ex, &ex->items.variables.data[what.index]);
    return zc_show_value(ex, what.role == ZC_AN_EDGE    ? zc_edge_value(ex->network, what.index)
                             : what.role == ZC_A_VERTEX ? zc_vertex_name(ex->network, what.index)
                                                        : zc_entry(ex, ex->items.list, what.index));
}

void zc_items_free(zc_context *ctx, zc_items *items) {
    zc_free(ctx, items->all.data);
    zc_free(ctx, items->of_plain.data);
    zc_interner_free(ctx, &items->plain_names);
    zc_free(ctx, items->variables.data);
    zc_free(ctx, items->declarations.data);
    zc_graph_free(ctx, items->chosen_graph);
}
