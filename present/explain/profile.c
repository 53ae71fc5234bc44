#include "present/explain/profile.h"

#include "runtime/model/places.h"

#include <inttypes.h>

enum { MOST_ROWS = 200 };

void zc_profile_add(zc_context *ctx, zc_profile *profile, unsigned pass, uint32_t vnode,
                    uint64_t states) {
    if (!profile->passes.count || profile->passes.data[profile->passes.count - 1].pass != pass) {
        zc_pass_states fresh = {pass, ZC_NEW(ctx, uint64_t, profile->vnode_count)};
        ZC_PUSH(ctx, profile->passes, fresh);
    }
    profile->passes.data[profile->passes.count - 1].states[vnode] += states;
}

void zc_profile_clear(zc_context *ctx, zc_profile *profile) {
    while (profile->passes.count)
        zc_free(ctx, profile->passes.data[--profile->passes.count].states);
}

static uint64_t layer_size(const zc_diagram *diagram, const zc_layer *layer) {
    uint64_t size = 0;
    zc_element room[2];
    const zc_element *elements = NULL;
    for (uint32_t i = 0; i < layer->count; i++)
        size += zc_elements(diagram, layer, layer->first + i, room, &elements);
    return size;
}

// A new array, by id.
static zc_bar *measure_vnodes(zc_context *ctx, const zc_profile *profile,
                              const zc_diagram *diagram) {
    const zc_vtree *vtree = diagram->vtree;
    uint32_t *ids = zc_vtree_in_order(ctx, vtree);
    zc_bar *all = ZC_NEW(ctx, zc_bar, vtree->vnode_count);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        zc_bar *bar = &all[ids[v]];
        *bar = (zc_bar){.vnode = v, .id = ids[v]};
        for (size_t p = 0; p < profile->passes.count; p++)
            bar->states = ZC_MAX(bar->states, profile->passes.data[p].states[v]);
    }
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        all[ids[layer->vnode]].nodes = layer->count;
        all[ids[layer->vnode]].size = layer_size(diagram, layer);
    }
    zc_free(ctx, ids);
    return all;
}

zc_bars zc_profile_bars(zc_context *ctx, const zc_profile *profile, const zc_diagram *diagram,
                        uint32_t most) {
    const zc_vtree *vtree = diagram->vtree;
    zc_bar *all = measure_vnodes(ctx, profile, diagram);
    uint32_t count = 0;
    for (uint32_t id = 0; id < vtree->vnode_count; id++) {
        const bool inner_or_last = id % 2 || id == vtree->vnode_count - 1;
        if (inner_or_last && all[id].states + all[id].size > 0)
            all[count++] = all[id];
    }
    zc_bars bars = {.vnodes_per_bar = ZC_MAX((count + most - 1) / most, 1)};
    for (uint32_t i = 0; i < count; i++) {
        const zc_bar bar = all[i];
        if (i % bars.vnodes_per_bar == 0)
            ZC_PUSH(ctx, bars.list, bar);
        zc_bar *largest = &bars.list.data[bars.list.count - 1];
        if (bar.states + bar.size > largest->states + largest->size)
            *largest = bar;
    }
    zc_free(ctx, all);
    return bars;
}

enum { INSIDE = 1, OUTSIDE = 2 };

// A new array that says of each vertex on which sides of the vnode its items lie.
static uint8_t *sides_of_vertices(zc_context *ctx, const zc_universe *universe, const bool *absent,
                                  const zc_vtree *vtree, uint32_t vnode) {
    uint8_t *sides = ZC_NEW(ctx, uint8_t, universe->graph->vertex_count);
    zc_item *places = zc_item_places(ctx, universe);
    for (uint32_t item = 0; item < universe->named_count; item++) {
        uint32_t vertices[2];
        const uint32_t count = zc_place_vertices(universe->graph, places[item], vertices);
        const bool below = zc_vnode_contains(vtree, vnode, vtree->leaf_of[item]);
        for (uint32_t i = 0; !absent[item] && i < count; i++)
            sides[vertices[i]] |= below ? INSIDE : OUTSIDE;
    }
    zc_free(ctx, places);
    return sides;
}

// The vertices through which the items below the vnode meet the rest: those that both sides touch
// and, if no item lies on an edge, the neighbours outside.
static uint32_t frontier_size(zc_context *ctx, const zc_universe *universe, const bool *absent,
                              const zc_vtree *vtree, uint32_t vnode) {
    const zc_graph *graph = universe->graph;
    const bool over_edges = zc_has_items_on_edges(universe);
    uint8_t *sides = sides_of_vertices(ctx, universe, absent, vtree, vnode);
    uint32_t size = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        bool is_reached = sides[v] & INSIDE;
        for (uint32_t i = 0; !over_edges && i < zc_list_length(&graph->incident, v); i++)
            is_reached |= sides[zc_other_end(graph, zc_list(&graph->incident, v)[i], v)] & INSIDE;
        size += is_reached && (sides[v] & OUTSIDE);
    }
    zc_free(ctx, sides);
    return size;
}

static void say_row(zc_context *ctx, zc_string *text, const zc_captions *captions,
                    const zc_profile *profile, const zc_vtree *vtree, const zc_bar *bar) {
    zc_append_format(ctx, text, "  %7u %7u", bar->id, zc_vnode_size(vtree, bar->vnode));
    if (captions->universe->graph)
        zc_append_format(
            ctx, text, " %8u",
            frontier_size(ctx, captions->universe, profile->absent, vtree, bar->vnode));
    for (size_t p = 0; p < profile->passes.count; p++)
        zc_append_format(ctx, text, " %10" PRIu64, profile->passes.data[p].states[bar->vnode]);
    zc_append_format(ctx, text, " %10" PRIu64 " %10" PRIu64, bar->nodes, bar->size);
    const uint32_t leaf =
        zc_is_leaf(vtree, bar->vnode) ? bar->vnode : vtree->vnodes[bar->vnode].left;
    if (zc_is_leaf(vtree, leaf)) {
        zc_append(ctx, text, "  ");
        zc_say_item(ctx, text, captions, vtree->vnodes[leaf].item);
    }
    zc_append(ctx, text, "\n");
}

void zc_say_profile(zc_context *ctx, zc_string *text, const zc_captions *captions,
                    const zc_profile *profile, const zc_diagram *diagram) {
    zc_bars bars = zc_profile_bars(ctx, profile, diagram, MOST_ROWS);
    if (bars.list.count == 0) {
        zc_append(ctx, text, "  none\n");
        return;
    }
    if (bars.vnodes_per_bar > 1)
        zc_append_format(ctx, text, "  each row is the largest of %u neighbouring vnodes\n",
                         bars.vnodes_per_bar);
    zc_append_format(ctx, text, "  %7s %7s%s", "vnode", "items",
                     captions->universe->graph ? " frontier" : "");
    for (size_t p = 0; p < profile->passes.count; p++)
        zc_append_format(ctx, text, profile->passes.count > 1 ? "  states(%u)" : "     states",
                         profile->passes.data[p].pass);
    zc_append_format(ctx, text, " %10s %10s  decides\n", "nodes", "elements");
    for (size_t i = 0; i < bars.list.count; i++) {
        zc_poll(ctx);
        say_row(ctx, text, captions, profile, diagram->vtree, &bars.list.data[i]);
    }
    zc_free(ctx, bars.list.data);
}
