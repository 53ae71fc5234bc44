#include "runtime/engines/by_length/path_prefix.h"

#include "runtime/graph/twins.h"
#include "runtime/tuning.h"

static void add_vertex(zc_word *set, uint32_t vertex) {
    set[vertex / 64] |= (zc_word)1 << vertex % 64;
}

// False if an edge is repeated.
static bool fill_sets(zc_context *ctx, zc_path_prefixes *prefixes, const zc_graph *graph,
                      const zc_lists *classes) {
    uint32_t *class_of = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    uint32_t *seen_from = ZC_NEW(ctx, uint32_t, graph->vertex_count);
    for (uint32_t c = 0, number = 0; c < classes->count; c++) {
        for (uint32_t i = 0; i < zc_list_length(classes, c); i++, number++) {
            class_of[zc_list(classes, c)[i]] = prefixes->class_of[number] = c;
            add_vertex(prefixes->members + c * prefixes->words, number);
            if (c > ZC_PREFIX_GOAL)
                add_vertex(prefixes->start, number);
        }
        add_vertex(prefixes->lasts, number - 1);
    }
    bool simple = true;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint32_t i = 0; i < zc_list_length(&graph->incident, v); i++) {
            uint32_t u = zc_other_end(graph, zc_list(&graph->incident, v)[i], v);
            simple &= seen_from[u] != v + 1;
            seen_from[u] = v + 1;
            for (size_t w = 0; w < prefixes->words; w++)
                prefixes->neighbours[class_of[v] * prefixes->words + w] |=
                    prefixes->members[class_of[u] * prefixes->words + w];
        }
    }
    zc_free(ctx, class_of);
    zc_free(ctx, seen_from);
    return simple;
}

zc_path_prefixes *zc_path_prefixes_new(zc_context *ctx, const zc_graph *graph,
                                       const uint32_t ends[2], zc_interval lengths) {
    zc_lists classes = zc_find_twins(ctx, graph, ends, 2);
    const size_t vertex_count = classes.starts[classes.count];
    zc_path_prefixes *prefixes = NULL;
    lengths.high = ZC_MIN(lengths.high, (int64_t)vertex_count - 1);
    if (vertex_count <= ZC_PREFIX_VERTICES && lengths.high <= ZC_LENGTH_MOST_EDGES) {
        const size_t words = (vertex_count + 63) / 64;
        prefixes = ZC_NEW(ctx, zc_path_prefixes, 1);
        prefixes->words = words;
        prefixes->lengths = lengths;
        prefixes->class_count = classes.count;
        prefixes->neighbours = ZC_ARENA_NEW(ctx, &prefixes->arena, zc_word, classes.count * words);
        prefixes->members = ZC_ARENA_NEW(ctx, &prefixes->arena, zc_word, classes.count * words);
        prefixes->lasts = ZC_ARENA_NEW(ctx, &prefixes->arena, zc_word, words);
        prefixes->class_of = ZC_ARENA_NEW(ctx, &prefixes->arena, uint32_t, vertex_count);
        prefixes->start = ZC_ARENA_NEW(ctx, &prefixes->arena, zc_word, words + 1);
    }
    if (prefixes && !fill_sets(ctx, prefixes, graph, &classes)) {
        zc_path_prefixes_free(ctx, prefixes);
        prefixes = NULL;
    }
    zc_lists_free(ctx, &classes);
    return prefixes;
}

void zc_path_prefixes_free(zc_context *ctx, zc_path_prefixes *prefixes) {
    zc_arena_free(ctx, &prefixes->arena);
    zc_free(ctx, prefixes);
}
