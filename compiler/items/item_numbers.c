// The numbers that items carry into a saved diagram: their chances and their weights.
#include "compiler/expand/expander.h"

// NULL unless a file gives one to the edge or the vertex. `keys` are those of "p" for each.
static const zc_datum *chance_of(const zc_graph_file *file, const uint32_t keys[2],
                                 zc_declared_item item) {
    if (item.role == ZC_AN_EDGE)
        return zc_attribute_of(&file->edge_attributes, item.index, keys[0]);
    if (item.role == ZC_A_VERTEX)
        return zc_attribute_of(&file->vertex_attributes, item.index, keys[1]);
    return NULL;
}

mpq_srcptr zc_item_chances(zc_expander *ex, const zc_universe *universe) {
    const zc_graph_file *file = universe->graph ? ex->network->file : NULL;
    if (!file)
        return NULL;
    const uint32_t keys[] = {
        ex->items.of_edge ? zc_attribute_key(&file->edge_attributes, "p") : ZC_NONE,
        ex->items.of_vertex ? zc_attribute_key(&file->vertex_attributes, "p") : ZC_NONE};
    if (keys[0] == ZC_NONE && keys[1] == ZC_NONE)
        return NULL;
    mpq_ptr chances =
        zc_arena_adopt(ex->ctx, &ex->arena, zc_rationals(ex->ctx, universe->named_count));
    for (uint32_t i = 0; i < universe->named_count; i++) {
        const zc_datum *datum = chance_of(file, keys, ex->items.all.data[i]);
        mpq_srcptr chance = datum ? datum->number : NULL;
        if (chance && mpq_sgn(chance) >= 0)
            mpq_set(chances + i, chance);
        else // 2 is no chance either, and is refused if it is ever asked for
            mpq_set_si(chances + i, datum ? 2 : -1, 1);
    }
    return chances;
}

static mpq_srcptr weight_of(zc_expander *ex, zc_declared_item item, mpq_srcptr one) {
    zc_network *network = ex->network;
    const zc_graph_file *file = network->file;
    if (item.role == ZC_AN_EDGE && file)
        return file->weights[item.index];
    if (item.role == ZC_AN_EDGE) {
        zc_value weight = network->weights[item.index];
        return zc_is_number(weight) ? zc_number_rational(ex, weight) : NULL;
    }
    if (item.role == ZC_A_VALUE)
        return one;
    zc_value name = item.role == ZC_A_VERTEX ? zc_vertex_name(network, item.index)
                                             : zc_entry(ex, ex->items.list, item.index);
    if (zc_is_edge(name))
        return NULL;
    uint32_t key = file ? zc_attribute_key(&file->vertex_attributes, "weight") : ZC_NONE;
    uint32_t vertex = key == ZC_NONE ? ZC_NONE : zc_find_vertex(ex, network, name);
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
        weights[i] = weight_of(ex, ex->items.all.data[i], one);
        all_one &= weights[i] && mpq_equal(weights[i], one);
    }
    return all_one ? NULL : weights;
}

zc_value zc_item_weight(zc_expander *ex, zc_value item) {
    const uint32_t plain = ex->items.are_saved ? zc_find_plain_item(ex, item) : ZC_NONE;
    if (plain != ZC_NONE)
        return zc_saved_weight(ex, ZC_ITEMS_PLAIN, plain);
    bool is_in_graph =
        ex->network && (zc_is_edge(item) || zc_find_vertex(ex, ex->network, item) != ZC_NONE);
    return is_in_graph ? zc_access_field(ex, item, "weight") : zc_integer_value(1);
}
