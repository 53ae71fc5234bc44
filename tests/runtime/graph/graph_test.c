#include "runtime/base/random.h"
#include "runtime/graph/blocks.h"
#include "runtime/graph/shortest.h"

#include <criterion/criterion.h>

enum { VERTICES = 8, EDGES = 10, ROUNDS = 200 };

static zc_graph *random_graph(zc_context *ctx, zc_random *random) {
    zc_edge edges[EDGES];
    for (int e = 0; e < EDGES; e++) {
        uint32_t u = zc_random_below(random, VERTICES);
        edges[e] = (zc_edge){u, (u + 1 + zc_random_below(random, VERTICES - 1)) % VERTICES};
    }
    return zc_graph_new(ctx, VERTICES, edges, EDGES);
}

// The edges that can be reached from `edge` without passing through `removed`, as bits.
static unsigned reached_without(const zc_graph *graph, uint32_t edge, uint32_t removed) {
    unsigned edges = 1U << edge;
    unsigned vertices = 0;
    for (int step = 0; step < EDGES * (EDGES + 1); step++) {
        zc_edge own = graph->edges[step % EDGES];
        unsigned ends = (1U << own.u | 1U << own.v) & ~(1U << removed);
        if (edges >> step % EDGES & 1 || vertices & ends) {
            edges |= 1U << step % EDGES;
            vertices |= ends;
        }
    }
    return edges;
}

Test(blocks, hold_the_edges_that_no_one_vertex_parts) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {2};
    for (int round = 0; round < ROUNDS; round++) {
        const zc_graph *graph = random_graph(ctx, &random);
        const uint32_t *blocks = zc_find_blocks(ctx, graph);
        for (uint32_t e = 0; e < EDGES; e++) {
            unsigned together = ~0U;
            for (uint32_t v = 0; v < VERTICES; v++)
                together &= reached_without(graph, e, v);
            for (uint32_t other = 0; other < EDGES; other++)
                cr_assert_eq(blocks[e] == blocks[other], together >> other & 1);
        }
    }
    zc_context_free(ctx);
}

Test(shortest, distances_agree_with_repeated_relaxation) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {3};
    for (int round = 0; round < ROUNDS; round++) {
        const zc_graph *graph = random_graph(ctx, &random);
        int64_t lengths[EDGES];
        int64_t expected[VERTICES] = {0};
        for (int e = 0; e < EDGES; e++)
            lengths[e] = (int64_t)zc_random_below(&random, 9);
        for (int v = 1; v < VERTICES; v++)
            expected[v] = ZC_UNREACHABLE;
        for (int step = 0; step < EDGES * VERTICES; step++) {
            zc_edge edge = graph->edges[step % EDGES];
            expected[edge.u] = ZC_MIN(expected[edge.u], expected[edge.v] + lengths[step % EDGES]);
            expected[edge.v] = ZC_MIN(expected[edge.v], expected[edge.u] + lengths[step % EDGES]);
        }
        cr_assert_arr_eq(zc_shortest_distances(ctx, graph, lengths, 0), expected, sizeof expected);
    }
    zc_context_free(ctx);
}
