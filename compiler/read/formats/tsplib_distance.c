#include "compiler/read/formats/tsplib_distance.h"

#include <math.h>

static double nearest(double value) {
    return floor(value + 0.5);
}

static double gap(const zc_city *a, const zc_city *b, int axis) {
    return fabs(a->at[axis] - b->at[axis]);
}

static double square(const zc_city *a, const zc_city *b) {
    return gap(a, b, 0) * gap(a, b, 0) + gap(a, b, 1) * gap(a, b, 1) + gap(a, b, 2) * gap(a, b, 2);
}

static double euclidean(const zc_city *a, const zc_city *b) {
    return nearest(sqrt(square(a, b)));
}

static double euclidean_ceiling(const zc_city *a, const zc_city *b) {
    return ceil(sqrt(square(a, b)));
}

static double pseudo_euclidean(const zc_city *a, const zc_city *b) {
    return ceil(sqrt(square(a, b) / 10));
}

static double manhattan(const zc_city *a, const zc_city *b) {
    return nearest(gap(a, b, 0) + gap(a, b, 1) + gap(a, b, 2));
}

static double maximum(const zc_city *a, const zc_city *b) {
    return nearest(fmax(gap(a, b, 0), fmax(gap(a, b, 1), gap(a, b, 2))));
}

// From DDD.MM, degrees and minutes. The report rounds to find the degrees, but its FAQ and its
// optima truncate.
static double radians(double coordinate) {
    const double tsplib_pi = 3.141592;
    double degrees = trunc(coordinate);
    return tsplib_pi * (degrees + 5 * (coordinate - degrees) / 3) / 180;
}

// The coordinates are the latitude and the longitude.
static double geographic(const zc_city *a, const zc_city *b) {
    const double earth_radius = 6378.388;
    double across = cos(radians(a->at[1]) - radians(b->at[1]));
    double apart = cos(radians(a->at[0]) - radians(b->at[0]));
    double together = cos(radians(a->at[0]) + radians(b->at[0]));
    double cosine = 0.5 * ((1 + across) * apart - (1 - across) * together);
    return floor(earth_radius * acos(fmax(-1, fmin(cosine, 1))) + 1);
}

static const zc_tsplib_metric metrics[] = {
    {"EUC_2D", 2, euclidean},     {"EUC_3D", 3, euclidean}, {"CEIL_2D", 2, euclidean_ceiling},
    {"ATT", 2, pseudo_euclidean}, {"GEO", 2, geographic},   {"MAN_2D", 2, manhattan},
    {"MAN_3D", 3, manhattan},     {"MAX_2D", 2, maximum},   {"MAX_3D", 3, maximum},
};

const zc_tsplib_metric *zc_tsplib_metric_named(zc_span name) {
    for (size_t i = 0; i < ZC_LENGTH(metrics); i++)
        if (zc_span_is(name, metrics[i].name))
            return &metrics[i];
    return NULL;
}
