// Layout is left to Graphviz's `dot`. It runs as a program, so zc starts without its libraries and
// can stop it at any time.
#ifndef ZC_DRAW_GRAPHVIZ_H
#define ZC_DRAW_GRAPHVIZ_H

#include "runtime/base/memory.h"

typedef enum zc_picture_format {
    ZC_PICTURE_DOT,
    ZC_PICTURE_SVG,
    ZC_PICTURE_PNG,
    ZC_PICTURE_PDF,
} zc_picture_format;

// Terminated, though a PNG or a PDF has zeros inside too. Free its `data`.
typedef ZC_ARRAY(char) zc_image;

enum { ZC_LAYOUT_SECONDS = 30 };

// By the path's extension, in either case. Fails on any other.
zc_picture_format zc_picture_format_of(zc_context *ctx, const char *path);

// Lays out and renders DOT text. Fails with ZC_BAD_INPUT if Graphviz is absent or reports an error,
// and with ZC_OVER_LIMIT after `seconds`.
zc_image zc_render(zc_context *ctx, const char *dot_text, zc_picture_format format,
                   unsigned seconds);

#endif
