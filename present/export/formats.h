// The writer of each format. All take a canonical ZSDD, and number variables from 1.
#ifndef ZC_EXPORT_FORMATS_H
#define ZC_EXPORT_FORMATS_H

#include "present/export/export.h"

void zc_write_sdd(zc_context *ctx, const zc_diagram *diagram, FILE *stream);
void zc_write_zsdd(zc_context *ctx, const zc_diagram *diagram, FILE *stream);

// The vtree must be right-linear.
void zc_write_zdd(zc_context *ctx, const zc_diagram *diagram, FILE *stream);

#endif
