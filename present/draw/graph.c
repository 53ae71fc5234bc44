// Vertices stand where layout.c puts them, or else where Graphviz does.
#include "present/draw/colouring.h"
#include "present/draw/layout.h"
#include "present/draw/pictures.h"
#include "present/write/names.h"

#include <math.h>

enum { MOST_MARKED = 100, PLACED_LIMIT = 50000, UNPLACED_LIMIT = 5000 };

// From an edge to the middle of its mark, in points.
enum { MARK_DISTANCE = 11, WIDE_MARK_DISTANCE = 17 };

// Of the legend below a solution.
enum { LEGEND_COLUMNS = 4, MOST_LEGEND_ENTRIES = 60 };

enum { CHOSEN_COLOUR = 0x0060b0, WHITE = 0xffffff };

uint32_t zc_graph_limit(const zc_universe *universe) {
    return universe->graph && !universe->positions ? UNPLACED_LIMIT : PLACED_LIMIT;
}

static const char *engine_for(const zc_layout *l) {
    if (l->points)
        return l->crowded ? "layout=nop, overlap=vpsc, sep=\"+8\"" : "layout=nop2";
    return l->named ? "layout=neato, overlap=false, sep=\"+10\""
                    : "layout=sfdp, overlap=true, K=0.8";
}

static uint32_t colour_of(zc_look look) {
    return look.has_colour ? look.colour : CHOSEN_COLOUR;
}

static bool is_dark(uint32_t colour) {
    return 0.3 * (colour >> 16) + 0.59 * (colour >> 8 & 0xff) + 0.11 * (colour & 0xff) < 128;
}

static void write_vertex_look(zc_context *ctx, zc_dot *dot, const zc_layout *l, zc_look look) {
    if (!look.is_chosen && !look.has_colour)
        return;
    ZC_DOT(ctx, dot, ", fillcolor=\"#%06x\"", colour_of(look));
    if (!l->named)
        ZC_DOT(ctx, dot, ", width=0.14");
    else if (is_dark(colour_of(look)))
        ZC_DOT(ctx, dot, ", fontcolor=white");
    if (look.is_chosen && look.has_colour)
        ZC_DOT(ctx, dot, ", penwidth=3");
}

static void write_vertices(zc_context *ctx, zc_dot *dot, const zc_layout *l, const zc_look *looks) {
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
        if (looks)
            write_vertex_look(ctx, dot, l, looks[v]);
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
    // At their tails, the marks of opposite arcs stand apart.
    const bool is_arc = dot->captions->universe->directed;
    ZC_DOT(ctx, dot, ", %slabel=\" %s \"", is_arc ? "labeldistance=1.6, labelangle=45, tail" : "",
           dot->captions->edge_marks[edge]);
    if (is_arc || !l->points || l->crowded || has_parallel(graph, edge))
        return;
    const zc_point a = l->points[graph->edges[edge].u], b = l->points[graph->edges[edge].v];
    const double length = hypot(b.x - a.x, b.y - a.y);
    const double across = dot->captions->lettered ? MARK_DISTANCE : WIDE_MARK_DISTANCE;
    ZC_DOT(ctx, dot, ", pos=\"%.1f,%.1f %.1f,%.1f %.1f,%.1f %.1f,%.1f\"", a.x, a.y, a.x, a.y, b.x,
           b.y, b.x, b.y);
    ZC_DOT(ctx, dot, ", lp=\"%.1f,%.1f\"", (a.x + b.x) / 2 + (b.y - a.y) / length * across,
           (a.y + b.y) / 2 - (b.x - a.x) / length * MARK_DISTANCE);
}

static void write_edges(zc_context *ctx, zc_dot *dot, const zc_layout *l, const zc_look *looks) {
    const zc_captions *captions = dot->captions;
    const zc_graph *graph = captions->universe->graph;
    const bool marked =
        captions->edge_marks && !looks && l->named && graph->edge_count <= MOST_MARKED;
    bool any_stands_out = looks && captions->edge_marks;
    for (uint32_t e = 0; looks && e < graph->edge_count; e++)
        any_stands_out |= looks[e].has_colour;
    ZC_DOT(ctx, dot, "  edge [color=%s, len=1.1]\n", any_stands_out ? "gray75" : "gray40");
    if (captions->universe->directed)
        ZC_DOT(ctx, dot, "  edge [dir=forward, arrowsize=%s]\n", l->named ? "0.8" : "0.3");
    const int wide = (l->named ? 5 : 3) - captions->universe->directed;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        ZC_DOT(ctx, dot, "  v%u -- v%u [id=\"edge-%u\"", graph->edges[e].u, graph->edges[e].v, e);
        if (marked && captions->edge_marks[e])
            write_mark(ctx, dot, l, graph, e);
        // Where edges are items, one that is not chosen stays thin whatever its value.
        if (looks && (looks[e].is_chosen || looks[e].has_colour))
            ZC_DOT(ctx, dot, ", color=\"#%06x\", penwidth=%d", colour_of(looks[e]),
                   looks[e].is_chosen || !captions->edge_marks ? wide : 1);
        ZC_DOT(ctx, dot, "]\n");
    }
}

static void write_swatch(zc_context *ctx, zc_dot *dot, const zc_swatch *swatch) {
    zc_string text = {0};
    zc_append_format(ctx, &text, "%s = ", swatch->variable);
    zc_append_name(ctx, &text, swatch->value, ZC_AS_LABEL);
    ZC_DOT(ctx, dot, "<td border=\"1\" width=\"16\" bgcolor=\"#%06x\"></td><td align=\"left\">",
           swatch->look.has_colour ? swatch->look.colour : WHITE);
    zc_dot_name(ctx, dot, text.data);
    zc_free(ctx, text.data);
}

// What the colours mean, and then the items that the graph does not show.
static void write_legend(zc_context *ctx, zc_dot *dot, const zc_colouring *colouring) {
    const size_t swatches = colouring->swatches.count;
    const size_t count = swatches + colouring->others.count;
    if (count == 0)
        return;
    ZC_DOT(ctx, dot, "  label=<<table border=\"0\" cellspacing=\"4\"><tr><td height=\"8\"></td>");
    for (size_t i = 0; i < ZC_MIN(count, MOST_LEGEND_ENTRIES); i++) {
        ZC_DOT(ctx, dot, "%s", i % LEGEND_COLUMNS ? "" : "</tr>\n    <tr>");
        if (i < swatches) {
            write_swatch(ctx, dot, &colouring->swatches.data[i]);
        } else {
            ZC_DOT(ctx, dot, "<td colspan=\"2\" align=\"left\">");
            zc_dot_name(ctx, dot, dot->captions->names[colouring->others.data[i - swatches]]);
        }
        ZC_DOT(ctx, dot, "  </td>");
    }
    if (count > MOST_LEGEND_ENTRIES)
        ZC_DOT(ctx, dot, "<td>and %zu more</td>", count - MOST_LEGEND_ENTRIES);
    ZC_DOT(ctx, dot, "</tr></table>>\n");
}

// `colouring` may be NULL.
static void draw(zc_context *ctx, zc_dot *dot, const zc_colouring *colouring) {
    zc_layout l = zc_lay_out(ctx, dot->captions);
    zc_dot_begin(ctx, dot, "graph items");
    ZC_DOT(ctx, dot, "  graph [%s, outputorder=edgesfirst]\n", engine_for(&l));
    write_vertices(ctx, dot, &l, colouring ? colouring->points : NULL);
    if (dot->captions->universe->graph)
        write_edges(ctx, dot, &l, colouring ? colouring->edges : NULL);
    if (colouring)
        write_legend(ctx, dot, colouring);
    zc_dot_end(ctx, dot);
    zc_free(ctx, l.points);
}

void zc_draw_graph(zc_context *ctx, zc_dot *dot) {
    draw(ctx, dot, NULL);
}

void zc_draw_solution(zc_context *ctx, zc_dot *dot, zc_set solution, const zc_model *model) {
    zc_colouring colouring = zc_colour_solution(ctx, dot->captions, solution, model);
    draw(ctx, dot, &colouring);
    zc_colouring_free(ctx, &colouring);
}
