// Coordinates are scaled so that most neighbours do not overlap. A vertex without any goes near one
// of its neighbours. Plain items stand in rows.
#include "present/draw/layout.h"

#include "present/write/format.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_NAMED = 200, MOST_NAMED_IN_GRID = 64 };

// In points.
enum { DOT_SPACING = 16, NAME_SPACING = 56, CHARACTER_WIDTH = 6 };

// How many vertices are asked for their nearest neighbour.
enum { SAMPLES = 200 };

// Successive multiples of this angle never point the same way.
#define GOLDEN_ANGLE 2.39996

static bool is_known(zc_point point) {
    return isfinite(point.x) && isfinite(point.y);
}

static double distance(zc_point a, zc_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static int compare_distances(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The factor that puts `spacing` between all but the closest tenth of the vertices, unless a few
// clusters would then be lost in an empty picture. It is 0 if no two vertices can be told apart.
static double scale_for(const zc_point *points, uint32_t count, double spacing) {
    double nearest[SAMPLES], farthest = 0;
    size_t samples = 0;
    for (uint32_t v = 0; v < count; v += count / SAMPLES + 1) {
        double least = INFINITY;
        for (uint32_t other = 0; other < count; other++) {
            const double apart = distance(points[v], points[other]);
            if (isfinite(apart) && apart > 0) {
                least = fmin(least, apart);
                farthest = fmax(farthest, apart);
            }
        }
        if (isfinite(least))
            nearest[samples++] = least;
    }
    if (samples == 0)
        return 0;
    qsort(nearest, samples, sizeof *nearest, compare_distances);
    const bool even = nearest[samples - 1] <= 2 * nearest[0];
    const double widest = even ? INFINITY : 1.5 * spacing * sqrt(count);
    return fmin(spacing / nearest[samples / 10], widest / farthest);
}

static double spacing_for(const zc_captions *captions) {
    size_t longest = 0;
    for (uint32_t v = 0; v < captions->point_count; v++)
        longest = ZC_MAX(longest, zc_character_count(captions->points[v]));
    return NAME_SPACING + CHARACTER_WIDTH * (double)longest;
}

static zc_point near(zc_point point, uint32_t vertex, double reach) {
    return (zc_point){point.x + reach * cos(GOLDEN_ANGLE * vertex),
                      point.y + reach * sin(GOLDEN_ANGLE * vertex)};
}

// Breadth first from the known vertices. A component with none starts near the origin.
static void place_the_rest(zc_context *ctx, const zc_graph *graph, zc_point *points, double reach) {
    zc_indexes queue = {0};
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        if (is_known(points[v]))
            ZC_PUSH(ctx, queue, v);
    for (uint32_t next = 0, unplaced = 0; queue.count < graph->vertex_count; next++) {
        if (next == queue.count) {
            while (is_known(points[unplaced]))
                unplaced++;
            points[unplaced] = near((zc_point){0, 0}, unplaced, reach);
            ZC_PUSH(ctx, queue, unplaced);
        }
        const uint32_t v = queue.data[next];
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++) {
            const uint32_t other = zc_other_end(graph, zc_list(&graph->incident, v)[i], v);
            if (!is_known(points[other])) {
                points[other] = near(points[v], other, reach);
                ZC_PUSH(ctx, queue, other);
            }
        }
    }
    zc_free(ctx, queue.data);
}

static zc_point *scaled_points(zc_context *ctx, const zc_captions *captions, double spacing) {
    const zc_universe *universe = captions->universe;
    const uint32_t count = captions->point_count, columns = (uint32_t)ceil(sqrt(count));
    if (universe->graph && !universe->positions)
        return NULL;
    zc_point *points = ZC_NEW(ctx, zc_point, count);
    for (uint32_t v = 0; v < count; v++) {
        const uint32_t row = v / columns;
        points[v] = universe->graph ? universe->positions[v] : (zc_point){v % columns, row};
    }
    const double scale = scale_for(points, count, spacing);
    if (scale == 0) {
        zc_free(ctx, points);
        return NULL;
    }
    zc_point origin = {NAN, NAN};
    for (zc_point *point = points; point < points + count; point++) {
        origin = is_known(origin) ? origin : *point;
        *point = (zc_point){(point->x - origin.x) * scale, (origin.y - point->y) * scale};
    }
    if (universe->graph)
        place_the_rest(ctx, universe->graph, points, spacing / 2);
    return points;
}

zc_layout zc_lay_out(zc_context *ctx, const zc_captions *captions) {
    const zc_universe *universe = captions->universe;
    const uint32_t count = captions->point_count;
    // In a grid, a vertex's place says as much as its name.
    const bool is_grid = count && universe->positions && universe->names[0].kind == ZC_NAME_TUPLE;
    zc_layout layout = {.named = count <= (is_grid ? MOST_NAMED_IN_GRID : MOST_NAMED)};
    const double spacing = layout.named ? spacing_for(captions) : DOT_SPACING;
    layout.points = scaled_points(ctx, captions, spacing);
    for (uint32_t v = 0; layout.named && layout.points && v < count; v++)
        for (uint32_t other = 0; other < v; other++)
            layout.crowded |= distance(layout.points[v], layout.points[other]) < 0.9 * spacing;
    return layout;
}
