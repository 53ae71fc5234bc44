#include "runtime/model/places.h"

zc_item *zc_item_places(zc_context *ctx, const zc_universe *universe) {
    zc_item *places = ZC_NEW(ctx, zc_item, universe->named_count);
    for (uint32_t item = 0; item < universe->named_count; item++)
        places[item] = zc_item_at(universe, item);
    for (uint32_t i = 0; i < universe->variable_count; i++)
        for (uint32_t k = 0; k < universe->variables[i].count; k++)
            places[universe->variables[i].first + k] = universe->variables[i].key;
    return places;
}

uint32_t zc_place_vertices(const zc_graph *graph, zc_item place, uint32_t vertices[2]) {
    if (place.kind != ZC_ITEMS_EDGES) {
        vertices[0] = place.index;
        return place.kind == ZC_ITEMS_VERTICES;
    }
    vertices[0] = graph->edges[place.index].u;
    vertices[1] = graph->edges[place.index].v;
    return 2;
}

zc_lists zc_items_at_vertices(zc_context *ctx, const zc_universe *universe) {
    zc_item *places = zc_item_places(ctx, universe);
    zc_pairs pairs = {0};
    for (uint32_t item = 0; item < universe->named_count; item++) {
        uint32_t vertices[2];
        const uint32_t count = zc_place_vertices(universe->graph, places[item], vertices);
        for (uint32_t i = 0; i < count; i++)
            ZC_PUSH(ctx, pairs, (zc_pair){vertices[i], item});
    }
    zc_lists lists = zc_lists_group(ctx, universe->graph->vertex_count, pairs.data, pairs.count);
    zc_free(ctx, pairs.data);
    zc_free(ctx, places);
    return lists;
}

bool zc_has_items_on_edges(const zc_universe *universe) {
    for (uint32_t i = 0; i < universe->variable_count; i++)
        if (universe->variables[i].key.kind == ZC_ITEMS_EDGES)
            return true;
    return zc_count_items(universe, ZC_ITEMS_EDGES) > 0;
}
