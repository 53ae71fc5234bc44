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

int64_t *zc_shortest_distances(zc_context *ctx, const zc_graph *graph, const int64_t *lengths,
                               uint32_t source) {
    int64_t *distances = ZC_NEW(ctx, int64_t, graph->vertex_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        distances[v] = v == source ? 0 : ZC_UNREACHABLE;
    heap pending = {0};
    push(ctx, &pending, (label){0, source});
    while (pending.count) {
        label here = pop(&pending);
        if (here.distance > distances[here.vertex])
            continue;
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, here.vertex); i++) {
            uint32_t edge = zc_list(&graph->incident, here.vertex)[i];
            label next = {here.distance + lengths[edge], zc_other_end(graph, edge, here.vertex)};
            if (next.distance < distances[next.vertex]) {
                distances[next.vertex] = next.distance;
                push(ctx, &pending, next);
            }
        }
    }
    zc_free(ctx, pending.data);
    return distances;
}
