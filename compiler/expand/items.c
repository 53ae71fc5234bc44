// Settles what the items are, and describes them to the model as its universe.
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

const zc_universe *zc_need_items(zc_expander *ex) {
    if (ex->items_state == ZC_FAILED)
        zc_abandon(ex);
    if (ex->items_state == ZC_PENDING && ex->choose_statement)
        ZC_FAULT(ex, "the 'choose' statement must come first", "the items are not known yet");
    if (ex->items_state == ZC_PENDING)
        zc_choose_items(ex, zc_edge_list(ex, zc_need_graph(ex)));
    return &ex->program->model.universe;
}

static const zc_name *names_of(zc_expander *ex, zc_value list) {
    uint32_t count = zc_walk_length(ex, list);
    zc_name *names = ZC_MAKE(ex, zc_name, count);
    for (uint32_t i = 0; i < count; i++)
        zc_value_to_name(ex, zc_entry(ex, list, i), &names[i]);
    return names;
}

// Vertices that are all named (row, col) are drawn there.
static const zc_point *positions_of(zc_expander *ex, zc_value vertices) {
    zc_point *positions = NULL;
    for (uint32_t v = 0; v < vertices.count; v++) {
        zc_value name = vertices.sequence->entries[v];
        if (name.kind != ZC_VALUE_TUPLE || name.count != 2)
            return NULL;
        const zc_value *parts = name.sequence->entries;
        if (parts[0].kind != ZC_VALUE_INTEGER || parts[1].kind != ZC_VALUE_INTEGER)
            return NULL;
        if (!positions)
            positions = ZC_MAKE(ex, zc_point, vertices.count);
        positions[v] = (zc_point){(double)parts[1].integer, (double)parts[0].integer};
    }
    return positions;
}

static zc_universe universe_on_graph(zc_expander *ex, zc_item_kind kind, const zc_graph *graph) {
    const zc_network *network = ex->network;
    uint32_t count = ex->items.count;
    zc_universe universe = {kind, count, count, .graph = graph};
    universe.names = network->file ? network->file->names : names_of(ex, network->vertices);
    universe.display_names = network->file ? network->file->labels : NULL;
    universe.positions =
        network->file ? network->file->positions : positions_of(ex, network->vertices);
    universe.chances = network->file ? zc_item_chances(ex, &universe) : NULL;
    return universe;
}

static _Noreturn void listed_twice(zc_expander *ex, zc_value item) {
    ZC_FAULT(ex, "distinct(...) drops repeats", "the item %s is listed twice",
             zc_show_value(ex, item));
}

// The graph with only the listed edges, in their order.
static const zc_graph *keep_edges(zc_expander *ex, zc_value list) {
    const zc_graph *graph = ex->network->graph;
    zc_edge *edges = ZC_MAKE(ex, zc_edge, list.count);
    ex->item_of_edge = ZC_MAKE(ex, uint32_t, graph->edge_count);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        ex->item_of_edge[e] = ZC_NONE;
    for (uint32_t i = 0; i < list.count; i++) {
        uint32_t edge = zc_need_edge(ex, ex->network, list.sequence->entries[i]);
        if (ex->item_of_edge[edge] != ZC_NONE)
            listed_twice(ex, list.sequence->entries[i]);
        ex->item_of_edge[edge] = i;
        edges[i] = graph->edges[edge];
    }
    return ex->chosen_graph = zc_graph_new(ex->ctx, graph->vertex_count, edges, list.count);
}

static zc_universe plain_universe(zc_expander *ex, zc_value list) {
    uint32_t count = zc_walk_length(ex, list);
    for (uint32_t i = 0; i < count && list.kind != ZC_VALUE_RANGE; i++)
        if (zc_add_name(ex, &ex->item_names, zc_entry(ex, list, i)) != i)
            listed_twice(ex, zc_entry(ex, list, i));
    return (zc_universe){ZC_ITEMS_PLAIN, count, count, .names = names_of(ex, list)};
}

static bool is_same_list(zc_value a, zc_value b) {
    return a.kind == b.kind && a.sequence == b.sequence;
}

static bool lists_the_vertices(zc_expander *ex, zc_value list) {
    zc_value vertices = ex->network->vertices;
    return is_same_list(list, vertices) || (vertices.count && zc_value_equal(ex, list, vertices));
}

static bool holds_only_edges(zc_value list) {
    for (uint32_t i = 0; i < list.count; i++)
        if (!zc_is_edge(list.sequence->entries[i]))
            return false;
    return list.kind == ZC_VALUE_LIST;
}

static zc_universe universe_of(zc_expander *ex, zc_value list) {
    zc_network *network = ex->network;
    if (network && lists_the_vertices(ex, list)) {
        ex->items = network->vertices;
        return universe_on_graph(ex, ZC_ITEMS_VERTICES, network->graph);
    }
    if (network && is_same_list(list, network->edges))
        return universe_on_graph(ex, ZC_ITEMS_EDGES, network->graph);
    if (network && holds_only_edges(list))
        return universe_on_graph(ex, ZC_ITEMS_EDGES, keep_edges(ex, list));
    return plain_universe(ex, list);
}

void zc_choose_items(zc_expander *ex, zc_value list) {
    ex->items_state = ZC_FAILED;
    if (!zc_is_list(list))
        zc_expected(ex, "edges, vertices or a list", list, NULL);
    zc_value count = zc_exact_length(ex, list);
    if (zc_number_order(count, zc_integer_value(ZC_ITEM_LIMIT)) > 0)
        zc_past_limit(ex, "there are %s items, more than the limit of %d", zc_show_value(ex, count),
                      ZC_ITEM_LIMIT);
    ex->step_limit += (uint64_t)count.integer * ZC_STEPS_PER_ITEM;
    ex->items = list;
    zc_universe *universe = &ex->program->model.universe;
    *universe = universe_of(ex, list);
    universe->weights = zc_item_weights(ex, universe);
    ex->items_state = ZC_READY;
    zc_keep(ex);
}

void zc_adopt_items(zc_expander *ex, const zc_universe *universe) {
    ex->step_limit += (uint64_t)universe->named_count * ZC_STEPS_PER_ITEM;
    if (universe->kind == ZC_ITEMS_PLAIN) {
        size_t base = ex->stack.count;
        for (uint32_t i = 0; i < universe->named_count; i++) {
            zc_value item = zc_value_of_name(ex, &universe->names[i]);
            zc_add_name(ex, &ex->item_names, item);
            zc_push_value(ex, item);
        }
        ex->items = zc_pop_list(ex, base);
    } else {
        ex->network = zc_saved_network(ex, universe);
        ex->graph_state = ZC_READY;
        ex->items = universe->kind == ZC_ITEMS_EDGES ? zc_edge_list(ex, ex->network)
                                                     : ex->network->vertices;
    }
    ex->program->model.universe = *universe;
    ex->items_are_saved = true;
    ex->items_state = ZC_READY;
}

static uint32_t plain_item(zc_expander *ex, zc_value item) {
    uint32_t number = ZC_NONE;
    if (ex->items.kind != ZC_VALUE_RANGE) {
        number = zc_find_name(ex, &ex->item_names, item);
    } else if (zc_is_integer(item)) {
        zc_value offset = zc_minus(ex, item, ex->items.sequence->entries[0]);
        if (offset.kind == ZC_VALUE_INTEGER && offset.integer >= 0 &&
            offset.integer < ex->program->model.universe.named_count)
            number = (uint32_t)offset.integer;
    }
    if (number != ZC_NONE)
        return number;
    const char *hint = zc_hint_among(ex, ex->items, item);
    ZC_FAULT(ex, hint ? hint : ZC_WORDS(ex, "the items are %s", zc_show_value(ex, ex->items)),
             "%s is not an item", zc_show_value(ex, item));
}

static const char *advice_on_edge(zc_value item) {
    if (zc_is_list(item))
        return "for a list, write all(chosen(e) for e in ...)";
    if (item.kind == ZC_VALUE_TUPLE && zc_is_edge(item.sequence->entries[0]))
        return "a weight stands beside an edge only after 'graph'; use 'items' here";
    return "an edge is written u -- v";
}

// ZC_NONE for an edge that `choose` left out.
static uint32_t edge_item(zc_expander *ex, zc_value item) {
    if (!zc_is_edge(item) && zc_find_vertex(ex, ex->network, item) != ZC_NONE)
        ZC_FAULT(ex, "for sets of vertices, add 'choose vertices'",
                 "%s is a vertex, but the items are edges", zc_show_value(ex, item));
    if (!zc_is_edge(item))
        zc_expected(ex, "an edge", item, advice_on_edge(item));
    uint32_t edge = zc_need_edge(ex, ex->network, item);
    return ex->item_of_edge ? ex->item_of_edge[edge] : edge;
}

static uint32_t vertex_item(zc_expander *ex, zc_value item) {
    if (zc_is_edge(item))
        ZC_FAULT(ex, NULL, "%s is an edge, but the items are vertices", zc_show_value(ex, item));
    return zc_need_vertex(ex, ex->network, item);
}

zc_formula zc_item_chosen(zc_expander *ex, zc_value item) {
    zc_item_kind kind = zc_need_items(ex)->kind;
    uint32_t number = kind == ZC_ITEMS_EDGES      ? edge_item(ex, item)
                      : kind == ZC_ITEMS_VERTICES ? vertex_item(ex, item)
                                                  : plain_item(ex, item);
    return number == ZC_NONE ? ZC_FALSE : zc_chosen(ex->ctx, ex->program->model.formulas, number);
}

bool zc_edges_are_items(const zc_expander *ex) {
    return ex->program->model.universe.kind == ZC_ITEMS_EDGES;
}

bool zc_vertices_are_items(const zc_expander *ex) {
    return ex->program->model.universe.kind == ZC_ITEMS_VERTICES;
}

zc_formula zc_edge_chosen(zc_expander *ex, uint32_t edge) {
    return zc_item_chosen(ex, zc_edge_value(ex->network, edge));
}

zc_formula zc_vertex_chosen(zc_expander *ex, uint32_t vertex) {
    return zc_chosen(ex->ctx, ex->program->model.formulas, vertex);
}

zc_value zc_item_weight(zc_expander *ex, zc_value item) {
    if (ex->items_are_saved && !ex->network)
        return zc_saved_weight(ex, ZC_ITEMS_PLAIN, plain_item(ex, item));
    bool is_in_graph =
        ex->network && (zc_is_edge(item) || zc_find_vertex(ex, ex->network, item) != ZC_NONE);
    return is_in_graph ? zc_access_field(ex, item, "weight") : zc_integer_value(1);
}
