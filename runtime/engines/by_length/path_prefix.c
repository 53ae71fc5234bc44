#include "runtime/engines/by_length/path_prefix.h"

#include "runtime/graph/twins.h"

static void add_vertex(zc_word *set, uint32_t vertex) {
    set[vertex / 64] |= (zc_word)1 << vertex % 64;
}

// False if an edge is repeated.
static bool fill_sets(zc_context *ctx, zc_trail *trail, const zc_graph *graph,
                      const zc_lists *classes) {
    uint32_t *class_of = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    uint32_t *seen_from = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    for (uint32_t c = 0, number = 0; c < classes->count; c++) {
        for (uint32_t i = 0; i < zc_list_length(classes, c); i++, number++) {
            class_of[zc_list(classes, c)[i]] = trail->class_of[number] = c;
            add_vertex(trail->members + c * trail->words, number);
            if (c > ZC_TRAIL_GOAL)
                add_vertex(trail->start, number);
        }
        add_vertex(trail->lasts, number - 1);
    }
    bool simple = true;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++) {
            uint32_t u = zc_other_end(graph, zc_list(&graph->incident, v)[i], v);
            simple &= seen_from[u] != v + 1;
            seen_from[u] = v + 1;
            for (size_t w = 0; w < trail->words; w++)
                trail->neighbours[class_of[v] * trail->words + w] |=
                    trail->members[class_of[u] * trail->words + w];
        }
    }
    zc_free(ctx, class_of);
    zc_free(ctx, seen_from);
    return simple;
}

zc_trail *zc_trail_new(zc_context *ctx, const zc_graph *graph, const uint32_t ends[2],
                       zc_interval lengths) {
    zc_lists classes = zc_find_twins(ctx, graph, ends, 2);
    const size_t vertex_count = classes.starts[classes.count];
    zc_trail *trail = NULL;
    if (vertex_count <= ZC_TRAIL_VERTICES) {
        const size_t words = (vertex_count + 63) / 64;
        trail = ZC_NEW(ctx, zc_trail, 1);
        trail->words = words;
        trail->lengths =
            (zc_interval){lengths.low, ZC_MIN(lengths.high, (int64_t)vertex_count - 1)};
        trail->class_count = classes.count;
        trail->neighbours = ZC_ARENA_NEW(ctx, &trail->arena, zc_word, classes.count * words);
        trail->members = ZC_ARENA_NEW(ctx, &trail->arena, zc_word, classes.count * words);
        trail->lasts = ZC_ARENA_NEW(ctx, &trail->arena, zc_word, words);
        trail->class_of = ZC_ARENA_NEW(ctx, &trail->arena, uint32_t, vertex_count);
        trail->start = ZC_ARENA_NEW(ctx, &trail->arena, zc_word, words + 1);
    }
    if (trail && !fill_sets(ctx, trail, graph, &classes)) {
        zc_trail_free(ctx, trail);
        trail = NULL;
    }
    zc_lists_free(ctx, &classes);
    return trail;
}

void zc_trail_free(zc_context *ctx, zc_trail *trail) {
    zc_arena_free(ctx, &trail->arena);
    zc_free(ctx, trail);
}
