// How a solution shows on the graph. Chosen edges and vertices stand out. The first variables that
// are keyed by vertices colour them by value, and likewise for edges. If none colour the vertices,
// and the program speaks of components, each component has a colour.
#ifndef ZC_DRAW_COLOURING_H
#define ZC_DRAW_COLOURING_H

#include "present/draw/captions.h"
#include "runtime/model/model.h"
#include "runtime/query/sets/sets.h"

// Colours are 0xRRGGBB.
typedef struct zc_look {
    bool is_chosen, has_colour;
    uint32_t colour;
} zc_look;

typedef struct zc_swatch {
    zc_look look;
    const char *variable;
    const zc_name *value;
} zc_swatch;

typedef struct zc_colouring {
    zc_look *points, *edges;
    ZC_ARRAY(zc_swatch) swatches; // what the colours of values mean
    zc_indexes others;            // the solution's items that the graph does not show
} zc_colouring;

// `model` may be NULL.
zc_colouring zc_colour_solution(zc_context *ctx, const zc_captions *captions, zc_set solution,
                                const zc_model *model);
void zc_colouring_free(zc_context *ctx, zc_colouring *colouring);

#endif
