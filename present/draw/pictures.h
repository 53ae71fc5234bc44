// The pictures, as DOT. Nothing drawn may have indicator items. The parts that the explorable page
// marks have ids, which Graphviz keeps in SVG: "node-9", "vnode-3", "vertex-0" and "edge-2".
#ifndef ZC_DRAW_PICTURES_H
#define ZC_DRAW_PICTURES_H

#include "present/draw/dot.h"
#include "runtime/query/sets/sets.h"

struct zc_model;

// As in the papers: a circle with its vnode's id for each node, a box for each element.
void zc_draw_diagram(zc_context *ctx, zc_dot *dot, const zc_diagram *diagram);

// The classic ZDD. Fails unless the diagram is a ZSDD on a right-linear vtree.
void zc_draw_zdd(zc_context *ctx, zc_dot *dot, const zc_diagram *diagram);

void zc_draw_vtree(zc_context *ctx, zc_dot *dot, const zc_vtree *vtree);

// The graph, or without one the items.
void zc_draw_graph(zc_context *ctx, zc_dot *dot);

// The same, in the colours of colouring.h. `model` may be NULL.
void zc_draw_solution(zc_context *ctx, zc_dot *dot, zc_set solution, const struct zc_model *model);

// The most vertices and edges, taken together, that can be laid out.
uint32_t zc_graph_limit(const zc_universe *universe);

// zc_draw_diagram with a legend, at any size. The caller checks the stream for errors.
void zc_write_diagram_dot(zc_context *ctx, const zc_diagram *diagram, const zc_universe *universe,
                          FILE *stream);

#endif
