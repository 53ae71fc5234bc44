// Vertices stand where layout.c puts them, or else where Graphviz does.
#include "present/draw/layout.h"
#include "present/draw/pictures.h"

#include <math.h>

enum { MOST_MARKED = 100, PLACED_LIMIT = 50000, UNPLACED_LIMIT = 5000 };

// From an edge to the middle of its mark, in points.
enum { MARK_DISTANCE = 11, WIDE_MARK_DISTANCE = 17 };

#define CHOSEN_COLOR "\"#0060b0\""

uint32_t zc_graph_limit(const zc_universe *universe) {
    return universe->graph && !universe->positions ? UNPLACED_LIMIT : PLACED_LIMIT;
}

static const char *engine_for(const zc_layout *l) {
    if (l->points)
        return l->crowded ? "layout=nop, overlap=vpsc, sep=\"+8\"" : "layout=nop2";
    return l->named ? "layout=neato, overlap=false, sep=\"+10\""
                    : "layout=sfdp, overlap=true, K=0.8";
}

static void write_vertices(zc_context *ctx, zc_dot *dot, const zc_layout *l, const bool *chosen) {
    const bool named = l->named;
    ZC_DOT(ctx, dot, "  node [%s]\n",
           named ? "fontsize=12, width=0.36, height=0.36, margin=0.02"
                 : "shape=point, width=0.05, color=gray50, fillcolor=gray50");
    for (uint32_t v = 0; v < dot->captions->point_count; v++) {
        ZC_DOT(ctx, dot, "  v%u [id=\"vertex-%u\", label=<", v, v);
        zc_dot_name(ctx, dot, dot->captions->points[v]);
        ZC_DOT(ctx, dot, ">");
        if (l->points)
            ZC_DOT(ctx, dot, ", pos=\"%.1f,%.1f\"", l->points[v].x, l->points[v].y);
        if (chosen && chosen[v])
            ZC_DOT(ctx, dot, ", fillcolor=" CHOSEN_COLOR ", %s",
                   named ? "fontcolor=white" : "width=0.14");
        ZC_DOT(ctx, dot, "]\n");
    }
}

static bool has_parallel(const zc_graph *graph, uint32_t edge) {
    const zc_edge ends = graph->edges[edge];
    uint32_t count = 0;
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, ends.u); i++)
        count += zc_other_end(graph, zc_list(&graph->incident, ends.u)[i], ends.u) == ends.v;
    return count > 1;
}

// Beside the middle of the edge. Graphviz accepts a label's place only along with the edge's.
static void write_mark(zc_context *ctx, zc_dot *dot, const zc_layout *l, const zc_graph *graph,
                       uint32_t edge) {
    ZC_DOT(ctx, dot, ", label=\" %s \"", dot->captions->marks[edge]);
    if (!l->points || l->crowded || has_parallel(graph, edge))
        return;
    const zc_point a = l->points[graph->edges[edge].u], b = l->points[graph->edges[edge].v];
    const double length = hypot(b.x - a.x, b.y - a.y);
    const double across = dot->captions->lettered ? MARK_DISTANCE : WIDE_MARK_DISTANCE;
    ZC_DOT(ctx, dot, ", pos=\"%.1f,%.1f %.1f,%.1f %.1f,%.1f %.1f,%.1f\"", a.x, a.y, a.x, a.y, b.x,
           b.y, b.x, b.y);
    ZC_DOT(ctx, dot, ", lp=\"%.1f,%.1f\"", (a.x + b.x) / 2 + (b.y - a.y) / length * across,
           (a.y + b.y) / 2 - (b.x - a.x) / length * MARK_DISTANCE);
}

static void write_edges(zc_context *ctx, zc_dot *dot, const zc_layout *l, const zc_graph *graph,
                        const bool *chosen) {
    const zc_universe *universe = dot->captions->universe;
    const bool named = l->named;
    const bool marked =
        universe->kind == ZC_ITEMS_EDGES && !chosen && named && graph->edge_count <= MOST_MARKED;
    ZC_DOT(ctx, dot, "  edge [color=%s, len=1.1]\n", chosen ? "gray75" : "gray40");
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        ZC_DOT(ctx, dot, "  v%u -- v%u [id=\"edge-%u\"", graph->edges[e].u, graph->edges[e].v, e);
        if (marked)
            write_mark(ctx, dot, l, graph, e);
        if (chosen && chosen[e])
            ZC_DOT(ctx, dot, ", color=" CHOSEN_COLOR ", penwidth=%d", named ? 5 : 3);
        ZC_DOT(ctx, dot, "]\n");
    }
}

void zc_draw_graph(zc_context *ctx, zc_dot *dot, const zc_set *solution) {
    const zc_universe *universe = dot->captions->universe;
    bool *chosen = solution ? ZC_NEW(ctx, bool, universe->item_count) : NULL;
    for (uint32_t i = 0; solution && i < solution->count; i++)
        chosen[solution->items[i]] = true;
    zc_layout l = zc_lay_out(ctx, dot->captions);
    zc_dot_begin(ctx, dot, "graph items");
    ZC_DOT(ctx, dot, "  graph [%s, outputorder=edgesfirst]\n", engine_for(&l));
    write_vertices(ctx, dot, &l, universe->kind == ZC_ITEMS_EDGES ? NULL : chosen);
    if (universe->graph)
        write_edges(ctx, dot, &l, universe->graph,
                    universe->kind == ZC_ITEMS_EDGES ? chosen : NULL);
    zc_dot_end(ctx, dot);
    zc_free(ctx, l.points);
    zc_free(ctx, chosen);
}
