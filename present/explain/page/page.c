// Writes what page/data.js calls a Page. Each picture is left out by itself when it is too large
// to be of use; the chart, the comparison and the stages are always there.
#include "present/explain/page/page.h"

#include "present/draw/graphviz.h"
#include "present/draw/pictures.h"
#include "present/explain/page/comparison.h"
#include "present/explain/page/json.h"
#include "present/explain/page/recording.h"
#include "runtime/model/places.h"

#include <inttypes.h>

enum {
    MOST_ITEMS = 600, // to pick vnodes and see them on the graph
    MOST_EDGES = 1000,
    MOST_VTREE_ITEMS = 64, // to draw the vtree and to step through the construction
    MOST_ELEMENTS = 300,   // to draw the diagram
    MOST_STEPS = 20000,    // for a diagram that is drawn
    FIRST_STEPS = 1000,    // for one that is not
    MOST_BARS = 200,
};

typedef struct page {
    const zc_explanation *explanation;
    bool has_items, has_vtree, has_diagram;
    zc_string json;
} page;

// Where the picture shows the item. With no graph, each item is drawn as a vertex.
static void write_place(zc_context *ctx, page *p, zc_item place, bool has_graph) {
    const bool is_vertex = place.kind == ZC_ITEMS_VERTICES || !has_graph;
    zc_append_format(ctx, &p->json, ",\"edge\":%lld,\"vertex\":%lld",
                     zc_json_index(place.kind == ZC_ITEMS_EDGES ? place.index : ZC_NONE),
                     zc_json_index(is_vertex ? place.index : ZC_NONE));
}

static void write_items(zc_context *ctx, page *p) {
    const zc_captions *captions = &p->explanation->captions;
    const zc_graph *graph = p->has_items ? captions->universe->graph : NULL;
    zc_item *places = zc_item_places(ctx, captions->universe);
    zc_append(ctx, &p->json, ",\n\"items\": [");
    for (uint32_t item = 0; p->has_items && item < captions->universe->named_count; item++) {
        zc_append_comma(ctx, &p->json);
        zc_append(ctx, &p->json, "{\"name\":");
        zc_append_json_string(ctx, &p->json, captions->names[item]);
        zc_append(ctx, &p->json, ",\"mark\":");
        zc_append_json_string(ctx, &p->json, captions->marks[item]);
        write_place(ctx, p, graph ? places[item] : (zc_item){ZC_ITEMS_PLAIN, item}, graph);
        zc_append_format(ctx, &p->json, ",\"absent\":%s}",
                         p->explanation->profile.absent[item] ? "true" : "false");
    }
    zc_free(ctx, places);
    zc_append(ctx, &p->json, "],\n\"vertices\": [");
    for (uint32_t v = 0; graph && v < graph->vertex_count; v++) {
        zc_append_comma(ctx, &p->json);
        zc_append_json_string(ctx, &p->json, captions->points[v]);
    }
    zc_append(ctx, &p->json, "],\n\"edges\": [");
    for (uint32_t e = 0; graph && e < graph->edge_count; e++) {
        zc_append_comma(ctx, &p->json);
        zc_append_format(ctx, &p->json, "[%u,%u]", graph->edges[e].u, graph->edges[e].v);
    }
    zc_append(ctx, &p->json, "]");
}

static void write_vnodes(zc_context *ctx, page *p) {
    const zc_vtree *vtree = p->explanation->diagram->vtree;
    uint32_t *ids = zc_vtree_in_order(ctx, vtree);
    zc_append(ctx, &p->json, ",\n\"vnodes\": [");
    for (uint32_t v = 0; p->has_items && v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        zc_append_comma(ctx, &p->json);
        zc_append_format(ctx, &p->json,
                         "{\"id\":%u,\"left\":%lld,\"right\":%lld,\"first\":%u,\"item\":%lld}",
                         ids[v], zc_json_index(vnode->left), zc_json_index(vnode->right),
                         vnode->first, zc_json_index(vnode->item));
    }
    zc_append(ctx, &p->json, "]");
    zc_free(ctx, ids);
}

static void write_diagram(zc_context *ctx, page *p) {
    const zc_diagram *diagram = p->explanation->diagram;
    const zc_node first = zc_literal(diagram->vtree->item_count);
    if (!p->has_diagram) {
        zc_append(ctx, &p->json, ",\n\"diagram\": null");
        return;
    }
    zc_append_format(ctx, &p->json, ",\n\"diagram\": {\"root\":%u,\"first\":%u,\"nodes\":[",
                     diagram->root, first);
    for (zc_node node = first; node < diagram->node_end; node++) {
        const zc_layer *layer = zc_layer_of(diagram, node);
        zc_element room[2];
        const zc_element *elements = NULL;
        const uint32_t count = zc_elements(diagram, layer, node, room, &elements);
        zc_append_comma(ctx, &p->json);
        zc_append_format(ctx, &p->json, "{\"vnode\":%u,\"elements\":[", layer->vnode);
        for (uint32_t i = 0; i < count; i++) {
            zc_append_comma(ctx, &p->json);
            zc_append_format(ctx, &p->json, "[%u,%u]", elements[i].prime, elements[i].sub);
        }
        zc_append(ctx, &p->json, "]}");
    }
    zc_append(ctx, &p->json, "]}");
}

// Writes what was drawn as SVG, or null if nothing was, and empties `dot`.
static void write_picture(zc_context *ctx, page *p, const char *key, zc_dot *dot) {
    zc_image image = {0};
    if (dot->text.count)
        image = zc_render(ctx, dot->text.data, ZC_PICTURE_SVG, ZC_LAYOUT_SECONDS);
    zc_append_format(ctx, &p->json, ",\n\"%s\": ", key);
    zc_append_json_string(ctx, &p->json, image.data);
    zc_free(ctx, image.data);
    dot->text.count = 0;
}

static void write_pictures(zc_context *ctx, page *p) {
    zc_dot dot = {.captions = &p->explanation->captions};
    if (p->has_items)
        zc_draw_graph(ctx, &dot);
    write_picture(ctx, p, "graphPicture", &dot);
    if (p->has_vtree)
        zc_draw_vtree(ctx, &dot, p->explanation->diagram->vtree);
    write_picture(ctx, p, "vtreePicture", &dot);
    if (p->has_diagram)
        zc_draw_diagram(ctx, &dot, p->explanation->diagram);
    write_picture(ctx, p, "diagramPicture", &dot);
    zc_free(ctx, dot.text.data);
}

static void write_bars(zc_context *ctx, page *p) {
    const zc_explanation *e = p->explanation;
    zc_bars bars = zc_profile_bars(ctx, &e->profile, e->diagram, MOST_BARS);
    zc_append_format(ctx, &p->json, ",\n\"vnodesPerBar\": %u, \"bars\": [", bars.vnodes_per_bar);
    for (size_t i = 0; i < bars.list.count; i++) {
        const zc_bar *bar = &bars.list.data[i];
        zc_append_comma(ctx, &p->json);
        zc_append_format(ctx, &p->json,
                         "{\"vnode\":%u,\"id\":%u,\"states\":%" PRIu64 ",\"nodes\":%" PRIu64
                         ",\"size\":%" PRIu64 "}",
                         bar->vnode, bar->id, bar->states, bar->nodes, bar->size);
    }
    zc_append(ctx, &p->json, "]");
    zc_free(ctx, bars.list.data);
}

static const char *items_noun(const zc_universe *universe) {
    if (universe->graph && zc_count_items(universe, ZC_ITEMS_EDGES) == universe->named_count)
        return "edges";
    const bool are_vertices = zc_count_items(universe, ZC_ITEMS_VERTICES) == universe->named_count;
    return universe->graph && are_vertices ? "vertices" : "items";
}

static void write_words(zc_context *ctx, page *p, const char *title) {
    const zc_explanation *e = p->explanation;
    zc_append_format(ctx, &p->json,
                     "{\"kind\": \"%s\", \"title\": ", items_noun(&e->model->universe));
    zc_append_json_string(ctx, &p->json, title);
    zc_append(ctx, &p->json, ", \"summary\": ");
    zc_append_json_string(ctx, &p->json, e->summary);
    zc_append(ctx, &p->json, ",\n\"stages\": [");
    for (size_t i = 0; i < e->stages.count; i++) {
        zc_append_comma(ctx, &p->json);
        zc_append_format(ctx, &p->json, "{\"heading\":\"%s\",\"text\":", e->stages.data[i].heading);
        zc_append_json_string(ctx, &p->json, e->stages.data[i].text.data);
        zc_append(ctx, &p->json, "}");
    }
    zc_append(ctx, &p->json, "]");
}

char *zc_page_data(zc_context *ctx, const zc_explanation *explanation, const char *title) {
    const zc_universe *universe = &explanation->model->universe;
    page p = {.explanation = explanation};
    p.has_items = universe->named_count <= MOST_ITEMS &&
                  explanation->captions.point_count <= MOST_ITEMS &&
                  (!universe->graph || universe->graph->edge_count <= MOST_EDGES);
    p.has_vtree = p.has_items && universe->named_count <= MOST_VTREE_ITEMS;
    p.has_diagram = p.has_vtree && zc_diagram_size(explanation->diagram) <= MOST_ELEMENTS;

    write_words(ctx, &p, title);
    write_items(ctx, &p);
    write_vnodes(ctx, &p);
    write_diagram(ctx, &p);
    write_pictures(ctx, &p);
    write_bars(ctx, &p);
    zc_append(ctx, &p.json, ",\n\"comparison\": ");
    zc_write_comparison(ctx, &p.json, explanation);
    zc_append(ctx, &p.json, ",\n\"recording\": ");
    zc_write_recording(ctx, &p.json, explanation,
                       p.has_diagram ? MOST_STEPS
                       : p.has_vtree ? FIRST_STEPS
                                     : 0);
    zc_append(ctx, &p.json, "}");
    return p.json.data;
}
