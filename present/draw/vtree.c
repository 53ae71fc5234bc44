// An inner vnode is a circle with its id. A leaf is a box with its item, and its id in small type.
// Vnodes stand from left to right in the order of their ids, so that no left child is mistaken for
// a right one.
#include "present/draw/pictures.h"

// In points.
enum { ROW_HEIGHT = 42, LEAF_MARGINS = 36, CHARACTER_WIDTH = 10 };

// A new array, by id. An inner vnode stands in the gap between two leaves.
static uint32_t *columns_of(zc_context *ctx, const zc_captions *captions, const zc_vtree *vtree) {
    uint32_t *columns = ZC_NEW(ctx, uint32_t, vtree->vnode_count + 1);
    uint32_t id = 0, x = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (!zc_is_leaf(vtree, v))
            continue;
        const size_t characters = zc_character_count(captions->marks[vtree->vnodes[v].item]);
        const uint32_t width = LEAF_MARGINS + CHARACTER_WIDTH * (uint32_t)characters;
        columns[id++] = x + width / 2;
        columns[id++] = x += width;
    }
    return columns;
}

void zc_draw_vtree(zc_context *ctx, zc_dot *dot, const zc_vtree *vtree) {
    zc_dot_begin(ctx, dot, "graph vtree");
    ZC_DOT(ctx, dot,
           "  graph [layout=nop]\n"
           "  node [shape=circle, width=0.4, height=0.35, margin=0]\n");
    uint32_t *ids = zc_vtree_in_order(ctx, vtree);
    uint32_t *columns = columns_of(ctx, dot->captions, vtree);
    int *heights = ZC_NEW(ctx, int, vtree->vnode_count);
    for (uint32_t v = vtree->vnode_count; v-- > 0;) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        ZC_DOT(ctx, dot, "  v%u [id=\"vnode-%u\", pos=\"%u,%d\", ", v, v, columns[ids[v]],
               heights[v]);
        if (zc_is_leaf(vtree, v)) {
            ZC_DOT(ctx, dot, "shape=box, margin=0.05, label=<");
            zc_dot_name(ctx, dot, dot->captions->marks[vnode->item]);
            ZC_DOT(ctx, dot, "<font point-size=\"10\" color=\"gray40\">&#160;%u</font>>]\n",
                   ids[v]);
        } else {
            ZC_DOT(ctx, dot, "label=%u]\n  v%u -- v%u\n  v%u -- v%u\n", ids[v], v, vnode->left, v,
                   vnode->right);
            heights[vnode->left] = heights[vnode->right] = heights[v] - ROW_HEIGHT;
        }
    }
    zc_free(ctx, ids);
    zc_free(ctx, columns);
    zc_free(ctx, heights);
    zc_dot_legend(ctx, dot);
    zc_dot_end(ctx, dot);
}
