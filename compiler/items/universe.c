// Describes the items that are not hidden to the model, as its universe.
#include "compiler/expand/expander.h"

#include <string.h>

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

// Whether item i is edge i, for all of them.
static bool is_identity(const uint32_t *item_of, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (item_of[i] != i)
            return false;
    return true;
}

// A lone list whose entries merely happen to name some vertices is a list of plain items.
static bool speaks_of_graph(const zc_expander *ex) {
    const zc_items *items = &ex->items;
    if (!ex->network)
        return false;
    if (items->of_edge || ex->subgraphs.any_is_listed)
        return true;
    return items->of_vertex ? items->choose_count > 1 || items->vertices_were_used
                            : items->declarations.count > 0;
}

// What a universe is made from.
typedef struct draft {
    zc_expander *ex;
    zc_universe *universe;
    uint32_t *edge_numbers; // in the universe's graph, by the program's; NULL if they are the same
    zc_name *names;
    uint32_t name_count;
    zc_item *items;
    zc_variable *variables;
} draft;

// Where edges are items, the graph has only those, in their order.
static const zc_graph *graph_of_items(draft *d) {
    zc_items *items = &d->ex->items;
    const zc_graph *graph = d->ex->network->graph;
    if (!items->of_edge || is_identity(items->of_edge, graph->edge_count))
        return graph;
    zc_edge *edges = ZC_MAKE(d->ex, zc_edge, graph->edge_count);
    d->edge_numbers = ZC_MAKE(d->ex, uint32_t, graph->edge_count);
    memset(d->edge_numbers, 0xff, graph->edge_count * sizeof *d->edge_numbers);
    uint32_t *origins = ZC_MAKE(d->ex, uint32_t, graph->edge_count);
    d->ex->program->edge_origins = origins;
    uint32_t count = 0;
    for (const zc_declared_item *item = items->all.data; item < items->all.data + items->all.count;
         item++) {
        if (item->role != ZC_AN_EDGE)
            continue;
        d->edge_numbers[item->index] = count;
        origins[count] = item->index;
        edges[count++] = graph->edges[item->index];
    }
    return items->chosen_graph = zc_graph_new(d->ex->ctx, graph->vertex_count, edges, count);
}

static uint32_t edge_number(const draft *d, uint32_t edge) {
    return d->edge_numbers && edge != ZC_NONE ? d->edge_numbers[edge] : edge;
}

static void describe_graph(draft *d) {
    const zc_network *network = d->ex->network;
    const zc_graph_file *file = network->file;
    d->universe->graph = graph_of_items(d);
    d->universe->directed = network->directed;
    d->universe->display_names = file ? file->labels : NULL;
    d->universe->positions = file ? file->positions : positions_of(d->ex, network->vertices);
    for (; d->name_count < network->vertices.count; d->name_count++) {
        if (file)
            d->names[d->name_count] = file->names[d->name_count];
        else
            zc_value_to_name(d->ex, zc_vertex_name(network, d->name_count),
                             &d->names[d->name_count]);
    }
}

static void add_plain(draft *d, uint32_t item, zc_name name) {
    d->items[item] = (zc_item){ZC_ITEMS_PLAIN, d->name_count};
    d->names[d->name_count++] = name;
}

static zc_name name_of(zc_expander *ex, zc_value value) {
    zc_name name = {0};
    zc_value_to_name(ex, value, &name);
    return name;
}

static zc_item place_of_key(const draft *d, zc_value key) {
    const bool is_edge = zc_is_edge(key);
    const uint32_t index = is_edge ? edge_number(d, zc_find_own_edge(d->ex, key))
                                   : zc_find_vertex(d->ex, d->ex->network, key);
    if (index == ZC_NONE)
        return (zc_item){ZC_ITEMS_PLAIN, 0};
    return (zc_item){is_edge ? ZC_ITEMS_EDGES : ZC_ITEMS_VERTICES, index};
}

static void add_variable(draft *d, const zc_declared_variable *variable) {
    zc_expander *ex = d->ex;
    const zc_declaration *declaration = &ex->items.declarations.data[variable->declaration];
    const uint32_t part_count = declaration->has_keys ? 3 : 2;
    const zc_name key = name_of(ex, variable->key);
    for (uint32_t i = 0; i < variable->values.count; i++) {
        zc_name *parts = ZC_MAKE(ex, zc_name, part_count);
        parts[0] = (zc_name){ZC_NAME_STRING, .text = declaration->name};
        parts[1] = key;
        parts[part_count - 1] = name_of(ex, variable->values.sequence->entries[i]);
        add_plain(d, variable->first + i, (zc_name){ZC_NAME_ASSIGNMENT, part_count, NULL, parts});
    }
    zc_variable *described = &d->variables[d->universe->variable_count++];
    *described = (zc_variable){variable->first, variable->values.count, {ZC_ITEMS_PLAIN, 0}};
    if (declaration->has_keys && d->universe->graph)
        described->key = place_of_key(d, variable->key);
}

static void describe_item(draft *d, uint32_t item) {
    zc_expander *ex = d->ex;
    const zc_declared_item what = ex->items.all.data[item];
    if (what.role == ZC_AN_EDGE)
        d->items[item] = (zc_item){ZC_ITEMS_EDGES, edge_number(d, what.index)};
    else if (what.role == ZC_A_VERTEX && d->universe->graph)
        d->items[item] = (zc_item){ZC_ITEMS_VERTICES, what.index};
    else if (what.role == ZC_A_VERTEX)
        add_plain(d, item, name_of(ex, zc_vertex_name(ex->network, what.index)));
    else if (what.role == ZC_AN_ENTRY)
        add_plain(d, item, name_of(ex, zc_entry(ex, ex->items.list, what.index)));
    else if (ex->items.variables.data[what.index].first == item)
        add_variable(d, &ex->items.variables.data[what.index]);
}

static bool lists_all(const draft *d, zc_item_kind kind, uint32_t count) {
    bool all = d->universe->named_count == count;
    for (uint32_t item = 0; all && item < count; item++)
        all = d->items[item].kind == kind && d->items[item].index == item;
    return all;
}

// The items are listed only if their kind does not say it all.
static void settle_kind(draft *d) {
    zc_universe *universe = d->universe;
    const zc_graph *graph = universe->graph;
    const zc_items *items = &d->ex->items;
    universe->kind = ZC_ITEMS_PLAIN;
    if (!graph)
        return;
    if (items->of_edge && lists_all(d, ZC_ITEMS_EDGES, graph->edge_count))
        universe->kind = ZC_ITEMS_EDGES;
    else if (items->of_vertex && lists_all(d, ZC_ITEMS_VERTICES, graph->vertex_count))
        universe->kind = ZC_ITEMS_VERTICES;
    else
        universe->items = zc_arena_copy(d->ex->ctx, &d->ex->arena, d->items,
                                        (size_t)universe->named_count + 1, sizeof *d->items);
}

static void describe(zc_expander *ex) {
    zc_model *model = &ex->program->model;
    const zc_items *items = &ex->items;
    const uint32_t named_count = (uint32_t)items->all.count - model->hidden_count;
    const bool has_graph = speaks_of_graph(ex);
    size_t name_count = has_graph ? ex->network->vertices.count : 0;
    for (uint32_t item = 0; item < named_count; item++)
        name_count += !has_graph || items->all.data[item].role >= ZC_AN_ENTRY;
    draft d = {.ex = ex,
               .universe = &model->universe,
               .names = ZC_MAKE(ex, zc_name, name_count),
               .items = ZC_NEW(ex->ctx, zc_item, (size_t)named_count + 1),
               .variables = ZC_MAKE(ex, zc_variable, items->variables.count)};
    model->universe = (zc_universe){.named_count = named_count,
                                    .item_count = (uint32_t)items->all.count,
                                    .names = d.names,
                                    .variables = d.variables};
    if (has_graph)
        describe_graph(&d);
    for (uint32_t item = 0; item < named_count; item++)
        describe_item(&d, item);
    settle_kind(&d);
    zc_free(ex->ctx, d.items);
    model->universe.chances = zc_item_chances(ex, &model->universe);
    model->universe.weights = zc_item_weights(ex, &model->universe);
    zc_keep(ex);
}

const zc_universe *zc_need_universe(zc_expander *ex) {
    zc_need_items(ex);
    if (ex->items.statements_left)
        ZC_FAULT(ex, "every 'choose' and 'hide' must come first", "the items are not known yet");
    if (!ex->items.has_universe) {
        ex->items.has_universe = true;
        ex->program->model.hidden_count = zc_put_hidden_last(ex);
        describe(ex);
    }
    return &ex->program->model.universe;
}

void zc_complete_universe(zc_expander *ex) {
    if (!zc_need_universe(ex)->graph && speaks_of_graph(ex))
        describe(ex);
}
