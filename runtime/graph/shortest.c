// Dijkstra's algorithm, on a binary heap that may hold a vertex more than once.
#include "runtime/graph/shortest.h"

typedef struct label {
    int64_t distance;
    uint32_t vertex;
} label;

typedef ZC_ARRAY(label) heap;

static void push(zc_context *ctx, heap *h, label entry) {
    ZC_PUSH(ctx, *h, entry);
    size_t i = h->count - 1;
    for (; i && h->data[(i - 1) / 2].distance > entry.distance; i = (i - 1) / 2)
        h->data[i] = h->data[(i - 1) / 2];
    h->data[i] = entry;
}

static label pop(heap *h) {
    label nearest = h->data[0];
    label last = h->data[--h->count];
    size_t i = 0;
    for (size_t child = 1; child < h->count; i = child, child = 2 * i + 1) {
        child += child + 1 < h->count && h->data[child + 1].distance < h->data[child].distance;
        if (last.distance <= h->data[child].distance)
            break;
        h->data[i] = h->data[child];
    }
    h->data[i] = last;
    return nearest;
}

typedef enum reading { BY_EDGE, BY_ARC, BY_REVERSED_ARC } reading;

static void spread(zc_context *ctx, const zc_graph *graph, const int64_t *lengths, reading how,
                   int64_t *distances, uint32_t *arrivals) {
    heap pending = {0};
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (arrivals)
            arrivals[v] = ZC_NONE;
        if (distances[v] < ZC_UNREACHABLE)
            push(ctx, &pending, (label){distances[v], v});
    }
    while (pending.count) {
        label here = pop(&pending);
        if (here.distance > distances[here.vertex])
            continue;
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, here.vertex); i++) {
            uint32_t edge = zc_list(&graph->incident, here.vertex)[i];
            uint32_t arc = zc_arc_from(graph, edge, here.vertex) ^ (how == BY_REVERSED_ARC);
            label next = {here.distance + lengths[how == BY_EDGE ? edge : arc],
                          zc_other_end(graph, edge, here.vertex)};
            if (next.distance >= distances[next.vertex])
                continue;
            distances[next.vertex] = next.distance;
            if (arrivals)
                arrivals[next.vertex] = edge;
            push(ctx, &pending, next);
        }
    }
    zc_free(ctx, pending.data);
}

static int64_t *measure(zc_context *ctx, const zc_graph *graph, const int64_t *lengths, reading how,
                        const uint32_t *sources, uint32_t count, uint32_t *arrivals) {
    int64_t *distances = ZC_NEW(ctx, int64_t, graph->vertex_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        distances[v] = ZC_UNREACHABLE;
    for (uint32_t i = 0; i < count; i++)
        distances[sources[i]] = 0;
    spread(ctx, graph, lengths, how, distances, arrivals);
    return distances;
}

void zc_spread_distances(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                         zc_arc_direction direction, int64_t *distances, uint32_t *arrivals) {
    spread(ctx, graph, lengths, direction == ZC_ALONG_ARCS ? BY_ARC : BY_REVERSED_ARC, distances,
           arrivals);
}

int64_t *zc_shortest_distances(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                               uint32_t source) {
    return measure(ctx, graph, lengths, BY_EDGE, &source, 1, NULL);
}

int64_t *zc_distances_from(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                           const uint32_t *sources, uint32_t count, uint32_t *arrivals) {
    return measure(ctx, graph, lengths, BY_ARC, sources, count, arrivals);
}

int64_t *zc_distances_to(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                         const uint32_t *targets, uint32_t count) {
    return measure(ctx, graph, lengths, BY_REVERSED_ARC, targets, count, NULL);
}
