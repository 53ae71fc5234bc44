#include "driver/reports.h"

#include "present/draw/pictures.h"
#include "present/export/export.h"

// The formats are those of zc_export_format, and then this one.
enum { EXPORT_DOT = ZC_EXPORT_ZDD + 1 };

void zc_prepare_export(zc_context *ctx, zc_problem *problem, unsigned format) {
    if (format == ZC_EXPORT_ZDD && !problem->has_vtree_option)
        problem->options.vtree_kind = ZC_VTREE_INPUT;
    zc_problem_diagram(ctx, problem, ZC_FOR_STATS);
    zc_drop_indicators(ctx, &problem->family);
}

void zc_write_export(zc_context *ctx, const zc_saved *family, unsigned format, FILE *stream) {
    if (format == EXPORT_DOT)
        zc_write_diagram_dot(ctx, family->diagram, &family->universe, stream);
    else
        zc_export(ctx, family->diagram, family->universe.named_count, format, stream);
}
