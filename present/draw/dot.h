// A picture being written in Graphviz's DOT, and what all pictures share. Users' names appear only
// inside HTML-like labels, so there is one way to escape them.
#ifndef ZC_DRAW_DOT_H
#define ZC_DRAW_DOT_H

#include "present/draw/captions.h"
#include "present/write/format.h"

typedef struct zc_dot {
    const zc_captions *captions;
    bool legend;    // say below the picture which edge each mark stands for
    FILE *stream;   // if set, the text is passed on to it as it grows
    zc_string text; // for the caller to free
} zc_dot;

#define ZC_DOT(ctx, dot, ...) zc_append_format(ctx, &(dot)->text, __VA_ARGS__)

// `header` is such as "digraph vtree".
void zc_dot_begin(zc_context *ctx, zc_dot *dot, const char *header);

// Text inside a label.
void zc_dot_name(zc_context *ctx, zc_dot *dot, const char *name);

// Call it between the parts of a large picture. It polls, too.
void zc_dot_flush(zc_context *ctx, zc_dot *dot);

void zc_dot_legend(zc_context *ctx, zc_dot *dot);
void zc_dot_end(zc_context *ctx, zc_dot *dot);

#endif
