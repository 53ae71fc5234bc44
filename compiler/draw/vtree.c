// An inner vnode is a circle with its id. A leaf is a box with its item, and its id in small type.
#include "compiler/draw/pictures.h"

void zc_draw_vtree(zc_context *ctx, zc_dot *dot, const zc_vtree *vtree) {
    zc_dot_begin(ctx, dot, "graph vtree");
    ZC_DOT(ctx, dot,
           "  graph [ordering=out, nodesep=0.15, ranksep=0.15, splines=false]\n"
           "  node [shape=circle, width=0.4, height=0.35, margin=0]\n");
    uint32_t *ids = zc_vtree_in_order(ctx, vtree);
    for (uint32_t v = vtree->vnode_count; v-- > 0;) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        ZC_DOT(ctx, dot, "  v%u [id=\"vnode-%u\", ", v, v);
        if (zc_is_leaf(vtree, v)) {
            ZC_DOT(ctx, dot, "shape=box, margin=0.05, label=<");
            zc_dot_name(ctx, dot, dot->captions->marks[vnode->item]);
            ZC_DOT(ctx, dot, "<font point-size=\"10\" color=\"gray40\"> %u</font>>]\n", ids[v]);
        } else {
            ZC_DOT(ctx, dot, "label=%u]\n  v%u -- v%u\n  v%u -- v%u\n", ids[v], v, vnode->left, v,
                   vnode->right);
        }
    }
    zc_free(ctx, ids);
    zc_dot_legend(ctx, dot);
    zc_dot_end(ctx, dot);
}
