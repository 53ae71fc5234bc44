// The numbers that items carry into a saved diagram: their chances and their weights.
#include "compiler/expand/expander.h"

mpq_srcptr zc_item_chances(zc_expander *ex, const zc_universe *universe) {
    const zc_graph_file *file = ex->network->file;
    bool of_edges = universe->kind == ZC_ITEMS_EDGES;
    const zc_attributes *attributes = of_edges ? &file->edge_attributes : &file->vertex_attributes;
    uint32_t key = zc_attribute_key(attributes, "p");
    if (key == ZC_NONE)
        return NULL;
    mpq_ptr chances =
        zc_arena_adopt(ex->ctx, &ex->arena, zc_rationals(ex->ctx, universe->named_count));
    for (uint32_t i = 0; i < universe->named_count; i++) {
        zc_value item = ex->items.sequence->entries[i];
        uint32_t owner = of_edges ? zc_need_edge(ex, ex->network, item) : i;
        const zc_datum *datum = zc_attribute_of(attributes, owner, key);
        mpq_srcptr chance = datum ? datum->number : NULL;
        if (chance && mpq_sgn(chance) >= 0)
            mpq_set(chances + i, chance);
        else // 2 is no chance either, and is refused if it is ever asked for
            mpq_set_si(chances + i, datum ? 2 : -1, 1);
    }
    return chances;
}

static mpq_srcptr weight_of_edge(zc_expander *ex, zc_value item) {
    const zc_network *network = ex->network;
    uint32_t edge = zc_need_edge(ex, ex->network, item);
    if (network->file)
        return network->file->weights[edge];
    zc_value weight = network->weights[edge];
    return zc_is_number(weight) ? zc_number_rational(ex, weight) : NULL;
}

static mpq_srcptr weight_of_entry(zc_expander *ex, zc_value item, mpq_srcptr one) {
    if (zc_is_edge(item))
        return NULL;
    const zc_graph_file *file = ex->network->file;
    uint32_t key = file ? zc_attribute_key(&file->vertex_attributes, "weight") : ZC_NONE;
    uint32_t vertex = key == ZC_NONE ? ZC_NONE : zc_find_vertex(ex, ex->network, item);
    const zc_datum *datum =
        vertex == ZC_NONE ? NULL : zc_attribute_of(&file->vertex_attributes, vertex, key);
    return datum ? datum->number : one;
}

const mpq_srcptr *zc_item_weights(zc_expander *ex, const zc_universe *universe) {
    if (!ex->network || !(ex->network->file || ex->network->weights))
        return NULL;
    mpq_srcptr one = zc_number_rational(ex, zc_integer_value(1));
    mpq_srcptr *weights = ZC_MAKE(ex, mpq_srcptr, universe->named_count);
    bool all_one = true;
    for (uint32_t i = 0; i < universe->named_count; i++) {
        zc_value item = zc_entry(ex, ex->items, i);
        weights[i] = universe->kind == ZC_ITEMS_EDGES ? weight_of_edge(ex, item)
                                                      : weight_of_entry(ex, item, one);
        all_one &= weights[i] && mpq_equal(weights[i], one);
    }
    return all_one ? NULL : weights;
}

zc_value zc_saved_weight(zc_expander *ex, zc_item_kind kind, uint32_t item) {
    const zc_universe *universe = &ex->program->model.universe;
    if (kind != universe->kind || (universe->weights && !universe->weights[item]))
        ZC_FAULT(ex, "use the program in its place", "the saved diagram does not hold this weight");
    return universe->weights ? zc_number_value(ex, universe->weights[item]) : zc_integer_value(1);
}
