// Where the vertices, or the plain items, stand in a picture.
#ifndef ZC_DRAW_LAYOUT_H
#define ZC_DRAW_LAYOUT_H

#include "present/draw/captions.h"

typedef struct zc_layout {
    zc_point *points; // in Graphviz's points, with y upwards; NULL if Graphviz is to place them
    bool named;       // else the vertices are too many for names, and are drawn as dots
    bool crowded;     // some names would overlap, so Graphviz must push them apart
} zc_layout;

// Free its `points`.
zc_layout zc_lay_out(zc_context *ctx, const zc_captions *captions);

#endif
