// The other tools know only canonical diagrams over the named items, so that is what is written.
#include "present/export/formats.h"
#include "runtime/diagram/apply/apply.h"
#include "runtime/vtree/restriction.h"

static void write_vtree(zc_context *ctx, const zc_vtree *vtree, FILE *stream) {
    uint32_t *ids = zc_vtree_in_order(ctx, vtree);
    fprintf(stream, "c Variable i is item i.\nvtree %u\n", vtree->vnode_count);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        const zc_vnode *vnode = &vtree->vnodes[v];
        if (zc_is_leaf(vtree, v))
            fprintf(stream, "L %u %u\n", ids[v], vnode->item + 1);
        else
            fprintf(stream, "I %u %u %u\n", ids[v], ids[vnode->left], ids[vnode->right]);
    }
    zc_free(ctx, ids);
}

static void write_diagram(zc_context *ctx, const zc_diagram *diagram, zc_export_format format,
                          FILE *stream) {
    zc_begin_stage(ctx, "export", 0);
    if (format == ZC_EXPORT_SDD)
        zc_write_sdd(ctx, diagram, stream);
    else if (format == ZC_EXPORT_ZSDD)
        zc_write_zsdd(ctx, diagram, stream);
    else
        zc_write_zdd(ctx, diagram, stream);
}

void zc_export(zc_context *ctx, const zc_diagram *diagram, uint32_t named_count,
               zc_export_format format, FILE *stream) {
    zc_vtree *vtree = zc_vtree_onto(ctx, diagram->vtree, NULL, named_count);
    if (format == ZC_EXPORT_VTREE && named_count == 0)
        zc_fail(ctx, ZC_BAD_INPUT, "there are no items, so there is no vtree to export");
    if (format == ZC_EXPORT_ZDD && !zc_vtree_is_linear(vtree))
        zc_fail(ctx, ZC_BAD_INPUT, "a ZDD needs a right-linear vtree; compile with --vtree linear");
    if (format == ZC_EXPORT_VTREE) {
        write_vtree(ctx, vtree, stream);
    } else {
        zc_diagram *canonical = zc_project_first(ctx, diagram, named_count);
        write_diagram(ctx, canonical, format, stream);
        zc_diagram_free(ctx, canonical);
    }
    zc_vtree_free(ctx, vtree);
}
