// The items of a saved diagram, as a scope for a term.
#include "compiler/expand/expander.h"

#include <string.h>

static const zc_name *name_at(const zc_universe *universe, uint32_t item) {
    return &universe->names[zc_item_at(universe, item).index];
}

static bool are_declared_together(const zc_name *a, const zc_name *b) {
    return a->part_count == 3 && b->part_count == 3 &&
           strcmp(a->parts[0].text, b->parts[0].text) == 0;
}

static void adopt_variable(zc_expander *ex, const zc_universe *universe,
                           const zc_variable *variable) {
    const zc_name *name = name_at(universe, variable->first);
    const size_t base = ex->stack.count;
    for (uint32_t i = 0; i < variable->count; i++) {
        const zc_name *own = name_at(universe, variable->first + i);
        zc_push_value(ex, zc_value_of_name(ex, &own->parts[own->part_count - 1]));
    }
    zc_value values = zc_pop_list(ex, base);
    zc_add_variable(ex,
                    variable->key.kind == ZC_ITEMS_EDGES
                        ? zc_edge_value(ex->network, variable->key.index)
                        : zc_value_of_name(ex, &name->parts[1]),
                    values);
}

// Adopts the variables that share the name of the first, which follow one another.
static void adopt_declaration(zc_expander *ex, const zc_universe *universe) {
    const zc_variable *variable = universe->variables + ex->items.variables.count;
    const zc_variable *end = universe->variables + universe->variable_count;
    const zc_name *name = name_at(universe, variable->first);
    zc_begin_declaration(ex, name->parts[0].text, name->part_count == 3);
    do {
        adopt_variable(ex, universe, variable++);
    } while (variable < end && variable->first == ex->items.all.count &&
             are_declared_together(name, name_at(universe, variable->first)));
    zc_binding *binding = zc_scope_define(ex, ex->main, name->parts[0].text);
    binding->value = zc_end_declaration(ex);
    binding->is_ready = true;
}

// Pushes its name.
static void adopt_item(zc_expander *ex, const zc_universe *universe, zc_item item, uint32_t place) {
    zc_value name = item.kind == ZC_ITEMS_EDGES
                        ? zc_edge_value(ex->network, item.index)
                        : zc_value_of_name(ex, &universe->names[item.index]);
    zc_allow_items(ex, zc_integer_value(1));
    zc_add_item(ex, item.kind, item.kind == ZC_ITEMS_PLAIN ? place : item.index, name);
    zc_push_value(ex, name);
}

void zc_adopt_items(zc_expander *ex, const zc_universe *universe) {
    zc_items *items = &ex->items;
    if (universe->graph) {
        ex->network = zc_saved_network(ex, universe);
        ex->network->directed = universe->directed;
        ex->graph_state = ZC_READY;
    }
    if (!universe->items && universe->graph)
        zc_start_graph_items(ex, universe->kind);
    const size_t base = ex->stack.count;
    while (items->all.count < universe->named_count) {
        const uint32_t item = (uint32_t)items->all.count;
        const size_t next = items->variables.count;
        if (next < universe->variable_count && universe->variables[next].first == item)
            adopt_declaration(ex, universe);
        else
            adopt_item(ex, universe, zc_item_at(universe, item),
                       (uint32_t)(ex->stack.count - base));
    }
    items->list = zc_pop_list(ex, base);
    ex->program->model.universe = *universe;
    items->are_saved = items->has_universe = true;
    items->state = ZC_READY;
}

zc_value zc_saved_weight(zc_expander *ex, zc_item_kind kind, uint32_t index) {
    const mpq_srcptr *weights = ex->program->model.universe.weights;
    const uint32_t *item_of = kind == ZC_ITEMS_EDGES ? ex->items.of_edge : ex->items.of_vertex;
    const uint32_t item = kind == ZC_ITEMS_PLAIN ? index : item_of ? item_of[index] : ZC_NONE;
    if (item == ZC_NONE || (weights && !weights[item]))
        ZC_FAULT(ex, "use the program in its place", "the saved diagram does not hold this weight");
    return weights ? zc_number_value(ex, weights[item]) : zc_integer_value(1);
}
