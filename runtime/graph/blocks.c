// Hopcroft and Tarjan's depth-first search, with the path kept in arrays instead of on the stack.
#include "runtime/graph/blocks.h"

typedef struct visit {
    uint32_t depth;   // from 1; 0 until it is reached
    uint32_t lowest;  // the least depth that one edge leads to from its subtree
    uint32_t arrival; // the edge from its parent
    uint32_t tried;   // how many of its edges
} visit;

static void search_from(zc_context *ctx, const zc_graph *graph, uint32_t root, visit *visits,
                        zc_indexes *open_edges, uint32_t *blocks) {
    visits[root] = (visit){1, 1, ZC_NONE, 0};
    for (uint32_t v = root; v != root || visits[v].tried < zc_list_length(&graph->incident, v);) {
        visit *own = &visits[v];
        if (own->tried < zc_list_length(&graph->incident, v)) {
            uint32_t edge = zc_list(&graph->incident, v)[own->tried++];
            uint32_t next = zc_other_end(graph, edge, v);
            if (edge == own->arrival || visits[next].depth > own->depth)
                continue;
            ZC_PUSH(ctx, *open_edges, edge);
            if (visits[next].depth) {
                own->lowest = ZC_MIN(own->lowest, visits[next].depth);
            } else {
                visits[next] = (visit){own->depth + 1, own->depth + 1, edge, 0};
                v = next;
            }
            continue;
        }
        v = zc_other_end(graph, own->arrival, v);
        visits[v].lowest = ZC_MIN(visits[v].lowest, own->lowest);
        for (uint32_t edge = ZC_NONE; own->lowest >= visits[v].depth && edge != own->arrival;) {
            edge = open_edges->data[--open_edges->count];
            blocks[edge] = own->arrival;
        }
    }
}

uint32_t *zc_find_blocks(zc_context *ctx, const zc_graph *graph) {
    uint32_t *blocks = ZC_NEW(ctx, uint32_t, graph->edge_count);
    visit *visits = ZC_NEW(ctx, visit, graph->vertex_count);
    zc_indexes open_edges = {0};
    ZC_RESERVE(ctx, open_edges, graph->edge_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        if (!visits[v].depth)
            search_from(ctx, graph, v, visits, &open_edges, blocks);
    zc_free(ctx, open_edges.data);
    zc_free(ctx, visits);
    return blocks;
}
