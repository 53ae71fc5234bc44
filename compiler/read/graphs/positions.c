// Finds where to draw the vertices among their attributes. One convention serves the whole graph,
// since coordinates of two kinds have no common scale.
#include "compiler/read/graphs/graph_draft.h"

#include <math.h>

typedef struct convention {
    const char *x, *y; // attributes; with no `y`, `x` holds both, as in "3,4"
    double down;       // -1 where y runs upwards
    bool is_geographic;
} convention;

static const convention conventions[] = {
    {"longitude", "latitude", -1, true},
    {"lon", "lat", -1, true},
    {"lng", "lat", -1, true},
    {"long", "lat", -1, true},
    {"x", "y", -1, false},
    {"pos", NULL, -1, false},
    {"graphics_x", "graphics_y", 1, false},
};

static double to_double(mpq_srcptr number) {
    double value = number ? mpq_get_d(number) : NAN;
    return isfinite(value) ? value : NAN;
}

static double next_coordinate(zc_context *ctx, zc_arena *arena, zc_span *rest) {
    *rest = zc_span_after(*rest, strspn(rest->data, " ,(["));
    zc_span digits = {rest->data, strcspn(rest->data, " ,)]!")};
    *rest = zc_span_after(*rest, digits.length);
    return to_double(zc_read_decimal(ctx, arena, digits.data, digits.length));
}

static zc_point point_from(zc_context *ctx, zc_arena *arena, const zc_datum *x, const zc_datum *y) {
    if (x && y)
        return (zc_point){to_double(x->number), to_double(y->number)};
    zc_span pair = zc_span_of(x ? x->text : "");
    double first = next_coordinate(ctx, arena, &pair);
    return (zc_point){first, next_coordinate(ctx, arena, &pair)};
}

// Degrees of longitude are shorter away from the equator.
static void project(zc_point *points, uint32_t count, double mean_latitude) {
    for (uint32_t i = 0; i < count; i++)
        points[i].x *= fabs(cos(mean_latitude * M_PI / 180));
}

static zc_point *positions_by(zc_context *ctx, const zc_attributes *attributes, uint32_t count,
                              const convention *way) {
    uint32_t x_key = zc_attribute_key(attributes, way->x);
    uint32_t y_key = way->y ? zc_attribute_key(attributes, way->y) : ZC_NONE;
    if (x_key == ZC_NONE)
        return NULL;
    zc_arena arena = {0};
    zc_point *points = ZC_NEW_UNSET(ctx, zc_point, count);
    uint32_t known = 0;
    double y_sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        zc_point point = point_from(ctx, &arena, zc_attribute_of(attributes, i, x_key),
                                    zc_attribute_of(attributes, i, y_key));
        bool is_known = !isnan(point.x) && !isnan(point.y);
        points[i] = is_known ? (zc_point){point.x, way->down * point.y} : (zc_point){NAN, NAN};
        known += is_known;
        y_sum += is_known ? point.y : 0;
    }
    zc_arena_free(ctx, &arena);
    if (!known) {
        zc_free(ctx, points);
        return NULL;
    }
    if (way->is_geographic)
        project(points, count, y_sum / known);
    return points;
}

zc_point *zc_vertex_positions(zc_context *ctx, const zc_attributes *attributes, uint32_t count) {
    zc_point *points = NULL;
    for (size_t i = 0; !points && i < ZC_LENGTH(conventions); i++)
        points = positions_by(ctx, attributes, count, &conventions[i]);
    return points;
}
