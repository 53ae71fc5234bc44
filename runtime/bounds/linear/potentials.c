// Vertices that must stay apart. Every vertex is shared out among them, and an edge can be present
// only as far as its ends agree. For two, this is the dual of a maximum flow, and exact.
#include "runtime/bounds/linear/network.h"

#include "runtime/tuning.h"

typedef struct potential_builder {
    zc_context *ctx;
    zc_linear_program *program;
    const zc_demands *demands;
    const zc_unknown *edges;
} potential_builder;

// A new array, by vertex: whether it is on the side of the vertex `apart[side]`.
static zc_unknown *add_side(const potential_builder *b, uint32_t side, uint32_t side_count) {
    const uint32_t count = b->demands->subgraph->graph->vertex_count;
    zc_unknown *shares = ZC_NEW(b->ctx, zc_unknown, count);
    bool *is_fixed = ZC_NEW(b->ctx, bool, count);
    for (uint32_t i = 0; i < side_count; i++) {
        is_fixed[b->demands->apart[i]] = true;
        shares[b->demands->apart[i]] = i == side ? ZC_TRUE : ZC_FALSE;
    }
    for (uint32_t v = 0; v < count; v++)
        if (!is_fixed[v])
            shares[v] = zc_new_column(b->ctx, b->program);
    zc_free(b->ctx, is_fixed);
    return shares;
}

// The row `from` - `to` <= `most`.
static void limit_drop(const potential_builder *b, zc_unknown from, zc_unknown to,
                       zc_unknown most) {
    zc_add_term(b->ctx, b->program, from, 1);
    zc_add_term(b->ctx, b->program, to, -1);
    zc_add_term(b->ctx, b->program, most, -1);
    zc_end_row(b->ctx, b->program, -ZC_NO_SIDE, 0);
}

static void part_two(const potential_builder *b) {
    const zc_graph *graph = b->demands->subgraph->graph;
    zc_unknown *shares = add_side(b, 0, 2);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        const zc_edge ends = graph->edges[e];
        limit_drop(b, shares[ends.u], shares[ends.v], zc_not(b->edges[e]));
        if (!b->demands->is_apart_along_arcs)
            limit_drop(b, shares[ends.v], shares[ends.u], zc_not(b->edges[e]));
    }
    zc_free(b->ctx, shares);
}

static void part_several(const potential_builder *b, uint32_t count) {
    const zc_graph *graph = b->demands->subgraph->graph;
    zc_unknown *sides[ZC_LP_MOST_SIDES];
    for (uint32_t side = 0; side < count; side++)
        sides[side] = add_side(b, side, count);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint32_t side = 0; side < count; side++)
            zc_add_term(b->ctx, b->program, sides[side][v], 1);
        zc_end_row(b->ctx, b->program, 1, 1);
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (b->edges[e] == ZC_FALSE)
            continue;
        zc_unknown drops[ZC_LP_MOST_SIDES];
        for (uint32_t side = 0; side < count; side++) {
            drops[side] = zc_new_column(b->ctx, b->program);
            limit_drop(b, sides[side][graph->edges[e].u], sides[side][graph->edges[e].v],
                       drops[side]);
        }
        for (uint32_t side = 0; side < count; side++)
            zc_add_term(b->ctx, b->program, drops[side], 1);
        zc_end_row_with_total(b->ctx, b->program, zc_not(b->edges[e]), false);
    }
    for (uint32_t side = 0; side < count; side++)
        zc_free(b->ctx, sides[side]);
}

void zc_add_potentials(zc_context *ctx, zc_linear_program *program, const zc_demands *demands,
                       const zc_unknown *edges) {
    const potential_builder b = {ctx, program, demands, edges};
    if (demands->apart_count == 2)
        part_two(&b);
    else
        part_several(&b, ZC_MIN(demands->apart_count, ZC_LP_MOST_SIDES));
}
