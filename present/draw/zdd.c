// On a right-linear vtree each decision node is a ZDD node, and so are the terminals X and ±X.
// There is a row for each item. Each way to ⊥ ends in a small sign of its own, since lines to a
// single sink would cross the whole picture.
#include "present/draw/pictures.h"

typedef struct drawing {
    zc_dot *dot;
    bool *reached;  // by node
    uint32_t *rows; // by node, counted from the top
    zc_branch *branches;
} drawing;

// Writes the nodes of one item that have been reached, and marks their children as reached.
static bool write_row(zc_context *ctx, drawing *d, uint32_t item, const zc_indexes *nodes,
                      uint32_t row) {
    bool any = false;
    for (size_t i = 0; i < nodes->count; i++) {
        const zc_node node = nodes->data[i];
        if (!d->reached[node])
            continue;
        ZC_DOT(ctx, d->dot, "%s    n%u [label=<", any ? "" : "  { rank=same\n", node);
        zc_dot_name(ctx, d->dot, d->dot->captions->marks[item]);
        ZC_DOT(ctx, d->dot, ">]\n");
        d->reached[d->branches[node].low] = d->reached[d->branches[node].high] = any = true;
        d->rows[node] = row;
    }
    if (any)
        ZC_DOT(ctx, d->dot, "  }\n");
    return any;
}

// Returns the number of rows.
static uint32_t write_rows(zc_context *ctx, drawing *d, const zc_diagram *diagram) {
    const zc_vtree *vtree = diagram->vtree;
    zc_indexes nodes = {0};
    size_t layers_left = diagram->layers.count;
    uint32_t row = 0;
    // The leaves of a right-linear vtree are its first vnodes.
    for (uint32_t leaf = 0; leaf < vtree->item_count; leaf++) {
        const uint32_t item = vtree->vnodes[leaf].item;
        nodes.count = 0;
        ZC_PUSH(ctx, nodes, zc_literal(item));
        ZC_PUSH(ctx, nodes, zc_optional(item));
        d->branches[zc_literal(item)] = (zc_branch){ZC_BOTTOM, ZC_EPSILON};
        d->branches[zc_optional(item)] = (zc_branch){ZC_EPSILON, ZC_EPSILON};
        const zc_layer *layer = layers_left ? &diagram->layers.data[layers_left - 1] : NULL;
        if (layer && layer->vnode == vtree->vnodes[leaf].parent) {
            for (uint32_t i = 0; i < layer->count; i++) {
                ZC_PUSH(ctx, nodes, layer->first + i);
                d->branches[layer->first + i] = layer->branches[i];
            }
            layers_left--;
        }
        row += write_row(ctx, d, item, &nodes, row);
    }
    zc_free(ctx, nodes.data);
    return row;
}

static void write_branches(zc_context *ctx, const drawing *d, zc_node node) {
    const zc_branch branch = d->branches[node];
    if (branch.low == ZC_BOTTOM)
        ZC_DOT(ctx, d->dot,
               "  b%u [shape=plain, fontsize=12, fontcolor=gray40, label=\"⊥\"]\n"
               "  n%u -> b%u [style=dashed, color=gray55, arrowhead=none]\n",
               node, node, node);
    else
        ZC_DOT(ctx, d->dot, "  n%u -> n%u [style=dashed, minlen=%u]\n", node, branch.low,
               d->rows[branch.low] - d->rows[node]);
    ZC_DOT(ctx, d->dot, "  n%u -> n%u [minlen=%u]\n", node, branch.high,
           d->rows[branch.high] - d->rows[node]);
}

void zc_draw_zdd(zc_context *ctx, zc_dot *dot, const zc_diagram *diagram) {
    if (diagram->form != ZC_FORM_ZSDD || !zc_vtree_is_linear(diagram->vtree))
        zc_fail(ctx, ZC_BAD_INPUT,
                "only a ZSDD on a right-linear vtree is a ZDD: build it with --vtree linear, bfs "
                "or input and --form zsdd, or use --what diagram");
    drawing d = {dot, ZC_NEW(ctx, bool, diagram->node_end),
                 ZC_NEW(ctx, uint32_t, diagram->node_end),
                 ZC_NEW(ctx, zc_branch, diagram->node_end)};
    zc_dot_begin(ctx, dot, "digraph zdd");
    ZC_DOT(ctx, dot,
           "  graph [nodesep=0.25, ranksep=0.22]\n"
           "  node [shape=ellipse, width=0.38, height=0.38, margin=0]\n");
    d.reached[diagram->root] = true;
    d.rows[ZC_EPSILON] = write_rows(ctx, &d, diagram);
    ZC_DOT(ctx, dot, "  n%u [shape=box, label=\"%s\"]\n", ZC_MIN(diagram->root, ZC_EPSILON),
           diagram->root == ZC_BOTTOM ? "⊥" : "⊤");
    for (zc_node node = diagram->node_end; --node > ZC_EPSILON;)
        if (d.reached[node])
            write_branches(ctx, &d, node);
    zc_dot_legend(ctx, dot);
    zc_dot_end(ctx, dot);
    zc_free(ctx, d.reached);
    zc_free(ctx, d.rows);
    zc_free(ctx, d.branches);
}
