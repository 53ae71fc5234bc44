// Writes a diagram in other tools' formats, as docs/exports.md describes.
#ifndef ZC_EXPORT_EXPORT_H
#define ZC_EXPORT_EXPORT_H

#include "runtime/diagram/diagram.h"

#include <stdio.h>

typedef enum zc_export_format {
    ZC_EXPORT_VTREE, // the SDD package's .vtree
    ZC_EXPORT_SDD,   // the SDD package's .sdd
    ZC_EXPORT_ZSDD,  // the text of the ZSDD authors' package
    ZC_EXPORT_ZDD,   // Graphillion's dump; fails unless the vtree is right-linear
} zc_export_format;

// Takes either form. Items from `named_count` on are indicators, and are left out. The caller
// checks the stream for errors.
void zc_export(zc_context *ctx, const zc_diagram *diagram, uint32_t named_count,
               zc_export_format format, FILE *stream);

#endif
