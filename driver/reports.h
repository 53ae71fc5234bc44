// A problem's diagram as figures, as a picture, or in another tool's format.
#ifndef ZC_DRIVER_REPORTS_H
#define ZC_DRIVER_REPORTS_H

#include "driver/problem.h"
#include "present/draw/graphviz.h"

// A new string of whole lines: what `zc stats` prints.
char *zc_problem_stats(zc_context *ctx, zc_problem *problem, bool json);

typedef enum zc_picture {
    ZC_DRAW_DIAGRAM,
    ZC_DRAW_VTREE,
    ZC_DRAW_GRAPH,
    ZC_DRAW_SOLUTION,
    ZC_DRAW_ZDD
} zc_picture;

// The image has no data if a solution was wanted, and there is none.
zc_image zc_problem_draw(zc_context *ctx, zc_problem *problem, zc_picture picture,
                         zc_picture_format format);

// `format` is an index into zc_export_words. The first builds the family that the second writes.
void zc_prepare_export(zc_context *ctx, zc_problem *problem, unsigned format);
void zc_write_export(zc_context *ctx, const zc_saved *family, unsigned format, FILE *stream);

#endif
