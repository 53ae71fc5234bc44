// A decision node is a circle with an arrow to each of its elements. An element is a box of two
// cells, prime and sub, each of which holds a terminal or the tail of an arrow.
#include "present/draw/pictures.h"

static void write_terminal(zc_context *ctx, zc_dot *dot, zc_node node) {
    if (node <= ZC_EPSILON) {
        ZC_DOT(ctx, dot, node == ZC_EPSILON ? "ε" : "⊥");
        return;
    }
    const uint32_t item = zc_terminal_item(node);
    if (node == zc_optional(item))
        ZC_DOT(ctx, dot, "±");
    zc_dot_name(ctx, dot, dot->captions->marks[item]);
}

static void write_element(zc_context *ctx, zc_dot *dot, const zc_diagram *diagram, zc_node node,
                          uint32_t index, zc_element element) {
    const zc_node children[] = {element.prime, element.sub};
    const char *const ports[] = {"prime", "sub"};
    ZC_DOT(ctx, dot,
           "  e%u_%u [shape=plain, label=<<table border=\"0\" cellborder=\"1\" "
           "cellspacing=\"0\"><tr>",
           node, index);
    for (int side = 0; side < 2; side++) {
        ZC_DOT(ctx, dot, "<td port=\"%s\" width=\"24\" height=\"24\">", ports[side]);
        if (!zc_is_decision(diagram, children[side]))
            write_terminal(ctx, dot, children[side]);
        ZC_DOT(ctx, dot, "</td>");
    }
    ZC_DOT(ctx, dot, "</tr></table>>]\n  n%u -> e%u_%u\n", node, node, index);
    for (int side = 0; side < 2; side++)
        if (zc_is_decision(diagram, children[side]))
            ZC_DOT(ctx, dot, "  e%u_%u:%s:c -> n%u [tailclip=false, dir=both, arrowtail=dot]\n",
                   node, index, ports[side], children[side]);
}

static void write_layer(zc_context *ctx, zc_dot *dot, const zc_diagram *diagram,
                        const zc_layer *layer, uint32_t vnode_id) {
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        ZC_DOT(ctx, dot, "  n%u [id=\"node-%u\", label=%u]\n", node, node, vnode_id);
        zc_element room[2];
        const zc_element *elements = NULL;
        const uint32_t count = zc_elements(diagram, layer, node, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            write_element(ctx, dot, diagram, node, i, elements[i]);
        zc_dot_flush(ctx, dot);
    }
}

void zc_draw_diagram(zc_context *ctx, zc_dot *dot, const zc_diagram *diagram) {
    zc_dot_begin(ctx, dot, "digraph diagram");
    ZC_DOT(ctx, dot,
           "  graph [nodesep=0.2, ranksep=0.28, outputorder=nodesfirst]\n"
           "  node [shape=circle, width=0.4, margin=0]\n");
    if (!zc_is_decision(diagram, diagram->root)) {
        ZC_DOT(ctx, dot, "  root [id=\"node-%u\", shape=box, margin=0.05, height=0.4, label=<",
               diagram->root);
        write_terminal(ctx, dot, diagram->root);
        ZC_DOT(ctx, dot, ">]\n");
    }
    uint32_t *ids = zc_vtree_in_order(ctx, diagram->vtree);
    for (size_t i = diagram->layers.count; i-- > 0;)
        write_layer(ctx, dot, diagram, &diagram->layers.data[i],
                    ids[diagram->layers.data[i].vnode]);
    zc_free(ctx, ids);
    zc_dot_legend(ctx, dot);
    zc_dot_end(ctx, dot);
}

void zc_write_diagram_dot(zc_context *ctx, const zc_diagram *diagram, const zc_universe *universe,
                          FILE *stream) {
    zc_captions captions = zc_captions_of(ctx, universe);
    zc_dot dot = {.captions = &captions, .legend = true, .stream = stream};
    zc_draw_diagram(ctx, &dot, diagram);
    zc_free(ctx, dot.text.data);
    zc_captions_free(ctx, &captions);
}
