// Vertices stand at their coordinates, scaled so that close neighbours do not overlap, and plain
// items in rows. Graphviz places whatever has no coordinates. A large graph is drawn without names.
#include "compiler/draw/pictures.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_NAMED = 200, MOST_NAMED_IN_GRID = 64, MOST_MARKED = 100 };
enum { PLACED_LIMIT = 50000, UNPLACED_LIMIT = 5000 };

// In points.
enum {
    DOT_SPACING = 16,
    NAME_SPACING = 56,
    CHARACTER_WIDTH = 6,
    MARK_DISTANCE = 11,
    WIDEST_PICTURE = 6000
};

// How many vertices are asked for their nearest neighbour.
enum { SAMPLES = 200 };

#define CHOSEN_COLOR "\"#0060b0\""

typedef struct layout {
    zc_point *points; // as Graphviz has them, with y upwards; NAN where unknown
    uint32_t count, known;
} layout;

static bool is_known(zc_point point) {
    return isfinite(point.x) && isfinite(point.y);
}

static uint32_t point_count(const zc_universe *universe) {
    return universe->graph ? universe->graph->vertex_count : universe->named_count;
}

// In a grid, a vertex's place says as much as its name.
static bool names_fit(const zc_universe *universe) {
    const uint32_t count = point_count(universe);
    const bool is_grid = count && universe->positions && universe->names[0].kind == ZC_NAME_TUPLE;
    return count <= (is_grid ? MOST_NAMED_IN_GRID : MOST_NAMED);
}

uint32_t zc_graph_limit(const zc_universe *universe) {
    for (uint32_t v = 0; universe->graph && v < universe->graph->vertex_count; v++)
        if (!universe->positions || !is_known(universe->positions[v]))
            return UNPLACED_LIMIT;
    return PLACED_LIMIT;
}

static int compare_distances(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The factor that puts `spacing` between all but the closest tenth of the vertices, within a
// picture of bounded width. It is 0 if the coordinates tell no two vertices apart.
static double scale_for(const zc_point *points, uint32_t count, double spacing) {
    double nearest[SAMPLES], farthest = 0;
    size_t samples = 0;
    for (uint32_t v = 0; v < count; v += count / SAMPLES + 1) {
        double least = INFINITY;
        for (uint32_t other = 0; other < count; other++) {
            double distance = hypot(points[v].x - points[other].x, points[v].y - points[other].y);
            if (isfinite(distance) && distance > 0) {
                least = fmin(least, distance);
                farthest = fmax(farthest, distance);
            }
        }
        if (isfinite(least))
            nearest[samples++] = least;
    }
    if (samples == 0)
        return 0;
    qsort(nearest, samples, sizeof *nearest, compare_distances);
    return fmin(spacing / nearest[samples / 10], WIDEST_PICTURE / farthest);
}

static double spacing_for(const zc_captions *captions) {
    if (!names_fit(captions->universe))
        return DOT_SPACING;
    size_t longest = 0;
    for (uint32_t v = 0; v < captions->point_count; v++)
        longest = ZC_MAX(longest, zc_character_count(captions->points[v]));
    return NAME_SPACING + CHARACTER_WIDTH * (double)longest;
}

static layout lay_out(zc_context *ctx, const zc_captions *captions) {
    const zc_universe *universe = captions->universe;
    layout l = {ZC_NEW(ctx, zc_point, captions->point_count), captions->point_count, 0};
    const uint32_t columns = (uint32_t)ceil(sqrt(l.count));
    for (uint32_t v = 0; v < l.count; v++) {
        const uint32_t row = v / columns;
        l.points[v] = !universe->graph      ? (zc_point){v % columns, row}
                      : universe->positions ? universe->positions[v]
                                            : (zc_point){NAN, NAN};
    }
    const double scale = scale_for(l.points, l.count, spacing_for(captions));
    zc_point origin = {NAN, NAN};
    for (zc_point *point = l.points; point < l.points + l.count; point++) {
        origin = is_known(origin) ? origin : *point;
        *point = (zc_point){(point->x - origin.x) * scale, (origin.y - point->y) * scale};
        point->x = scale > 0 ? point->x : NAN;
        l.known += is_known(*point);
    }
    return l;
}

static const char *engine_for(const layout *l, bool named) {
    if (l->known == l->count)
        return "layout=nop2";
    if (l->known)
        return "layout=neato, inputscale=72";
    return named ? "layout=neato, overlap=false, sep=\"+10\"" : "layout=neato, overlap=true";
}

static void write_vertices(zc_context *ctx, zc_dot *dot, const layout *l, const bool *chosen) {
    const bool named = names_fit(dot->captions->universe);
    ZC_DOT(ctx, dot, "  node [%s]\n",
           named ? "fontsize=12, width=0.36, height=0.36, margin=0.02"
                 : "shape=point, width=0.05, color=gray50, fillcolor=gray50");
    for (uint32_t v = 0; v < l->count; v++) {
        ZC_DOT(ctx, dot, "  v%u [id=\"vertex-%u\", label=<", v, v);
        zc_dot_name(ctx, dot, dot->captions->points[v]);
        ZC_DOT(ctx, dot, ">");
        if (is_known(l->points[v]))
            ZC_DOT(ctx, dot, ", pos=\"%.1f,%.1f!\"", l->points[v].x, l->points[v].y);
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
static void write_mark(zc_context *ctx, zc_dot *dot, const layout *l, const zc_graph *graph,
                       uint32_t edge) {
    const zc_point a = l->points[graph->edges[edge].u], b = l->points[graph->edges[edge].v];
    const double length = hypot(b.x - a.x, b.y - a.y);
    ZC_DOT(ctx, dot, ", label=\" %s \"", dot->captions->marks[edge]);
    if (l->known < l->count || length == 0 || has_parallel(graph, edge))
        return;
    const double across = MARK_DISTANCE + (dot->captions->lettered ? 0 : CHARACTER_WIDTH);
    ZC_DOT(ctx, dot, ", pos=\"%.1f,%.1f %.1f,%.1f %.1f,%.1f %.1f,%.1f\"", a.x, a.y, a.x, a.y, b.x,
           b.y, b.x, b.y);
    ZC_DOT(ctx, dot, ", lp=\"%.1f,%.1f\"", (a.x + b.x) / 2 + (b.y - a.y) / length * across,
           (a.y + b.y) / 2 - (b.x - a.x) / length * MARK_DISTANCE);
}

static void write_edges(zc_context *ctx, zc_dot *dot, const layout *l, const zc_graph *graph,
                        const bool *chosen) {
    const zc_universe *universe = dot->captions->universe;
    const bool named = names_fit(universe);
    const bool marked =
        universe->kind == ZC_ITEMS_EDGES && !chosen && named && graph->edge_count <= MOST_MARKED;
    ZC_DOT(ctx, dot, "  edge [color=%s, len=%s]\n", chosen ? "gray75" : "gray40",
           named ? "1.1" : "0.3");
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
    layout l = lay_out(ctx, dot->captions);
    zc_dot_begin(ctx, dot, "graph items");
    ZC_DOT(ctx, dot, "  graph [%s, outputorder=edgesfirst]\n", engine_for(&l, names_fit(universe)));
    write_vertices(ctx, dot, &l, universe->kind == ZC_ITEMS_EDGES ? NULL : chosen);
    if (universe->graph)
        write_edges(ctx, dot, &l, universe->graph,
                    universe->kind == ZC_ITEMS_EDGES ? chosen : NULL);
    zc_dot_end(ctx, dot);
    zc_free(ctx, l.points);
    zc_free(ctx, chosen);
}
