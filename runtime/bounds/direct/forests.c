// Kruskal's rule gives the cheapest forest of each size. Another edge costs its excess over the
// dearest that it could replace, and losing an edge costs the excess of the cheapest replacement.
// Where cycles are allowed, edges of negative cost are paid for in advance and cost nothing more.
// Vertices that must stay apart are joined by ties: edges that come first, and so bar any other
// way.
#include "runtime/bounds/direct/direct.h"

#include <stdlib.h>

// Dearer than any edge, and yet two can be subtracted. An edge that is forced in costs minus this.
#define BEYOND (ZC_SCALED_LIMIT / 2)

typedef struct candidate {
    int64_t cost;
    uint32_t edge;
    bool taken;
    zc_price *price; // NULL if it is forced in
} candidate;

// Union by size, with no compression, so that it remembers when two vertices were joined.
typedef struct member {
    uint32_t leader, size;
    int64_t joined_at; // the cost of the edge that gave it its leader
} member;

typedef struct greedy {
    zc_context *ctx;
    const zc_graph *graph;
    ZC_ARRAY(candidate) edges; // cheapest first
    member *members;
    int64_t margin; // what one edge more or less is worth
} greedy;

static int compare_candidates(const void *first, const void *second) {
    const candidate *a = first, *b = second;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return (a->edge > b->edge) - (a->edge < b->edge);
}

static uint32_t leader_of(const greedy *g, uint32_t vertex) {
    while (g->members[vertex].leader != vertex)
        vertex = g->members[vertex].leader;
    return vertex;
}

// The cost of the dearest edge between the two in the forest, or BEYOND.
static int64_t bottleneck(const greedy *g, uint32_t u, uint32_t v) {
    int64_t cost = -BEYOND;
    while (u != v && cost < BEYOND) {
        uint32_t *lower = g->members[u].size <= g->members[v].size ? &u : &v;
        cost = ZC_MAX(cost, g->members[*lower].joined_at);
        *lower = g->members[*lower].leader;
    }
    return cost;
}

// Returns whether the forest has enough edges.
static bool grow(greedy *g, zc_interval sizes) {
    int64_t size = 0, next = BEYOND;
    for (candidate *c = g->edges.data; c < g->edges.data + g->edges.count; c++) {
        const uint32_t u = leader_of(g, g->graph->edges[c->edge].u);
        const uint32_t v = leader_of(g, g->graph->edges[c->edge].v);
        if (u == v)
            continue;
        if (size >= sizes.high || (size >= sizes.low && c->cost >= 0)) {
            next = c->cost;
            break;
        }
        const uint32_t small = g->members[u].size < g->members[v].size ? u : v;
        const uint32_t large = u ^ v ^ small;
        g->members[small].leader = large;
        g->members[small].joined_at = c->cost;
        g->members[large].size += g->members[small].size;
        c->taken = true;
        size++;
    }
    g->margin = next < 0 || size == sizes.low ? next : 0;
    return size >= sizes.low;
}

typedef struct tree_vertex {
    uint32_t parent, depth;
    uint32_t top; // on the way to the nearest ancestor whose edge has no replacement yet
    const candidate *edge;
} tree_vertex;

static tree_vertex *root_forest(const greedy *g) {
    const zc_graph *graph = g->graph;
    const candidate **taken = ZC_NEW(g->ctx, const candidate *, graph->edge_count);
    for (size_t i = 0; i < g->edges.count; i++)
        taken[g->edges.data[i].edge] = g->edges.data[i].taken ? &g->edges.data[i] : NULL;
    tree_vertex *tree = ZC_NEW(g->ctx, tree_vertex, graph->vertex_count);
    uint32_t *queue = ZC_NEW(g->ctx, uint32_t, graph->vertex_count);
    for (uint32_t root = 0, next = 0, end = 0; root < graph->vertex_count; root++) {
        if (tree[root].depth)
            continue;
        tree[root] = (tree_vertex){root, 1, root, NULL};
        for (queue[end++] = root; next < end; next++) {
            const uint32_t u = queue[next];
            for (uint32_t i = 0; i < zc_list_length(&graph->incident, u); i++) {
                const uint32_t edge = zc_list(&graph->incident, u)[i];
                const uint32_t v = zc_other_end(graph, edge, u);
                if (!taken[edge] || tree[v].depth)
                    continue;
                tree[v] = (tree_vertex){u, tree[u].depth + 1, v, taken[edge]};
                queue[end++] = v;
            }
        }
    }
    zc_free(g->ctx, taken);
    zc_free(g->ctx, queue);
    return tree;
}

static uint32_t top_of(tree_vertex *tree, uint32_t vertex) {
    for (; tree[vertex].top != vertex; vertex = tree[vertex].top)
        tree[vertex].top = tree[tree[vertex].top].top;
    return vertex;
}

static void price_loss(const candidate *edge, int64_t replacement) {
    if (edge->price)
        edge->price->if_skipped += replacement - edge->cost;
}

// The cheaper edges come first, so the first to span an edge of the forest is its replacement.
static void price_losses(const greedy *g) {
    tree_vertex *tree = root_forest(g);
    for (const candidate *c = g->edges.data; c < g->edges.data + g->edges.count; c++) {
        const zc_edge ends = g->graph->edges[c->edge];
        if (c->taken || c->cost >= g->margin || leader_of(g, ends.u) != leader_of(g, ends.v))
            continue;
        for (uint32_t u = top_of(tree, ends.u), v = top_of(tree, ends.v); u != v;) {
            uint32_t *lower = tree[u].depth >= tree[v].depth ? &u : &v;
            price_loss(tree[*lower].edge, c->cost);
            tree[*lower].top = tree[*lower].parent;
            *lower = top_of(tree, *lower);
        }
    }
    for (uint32_t v = 0; v < g->graph->vertex_count; v++)
        if (tree[v].top == v && tree[v].edge)
            price_loss(tree[v].edge, g->margin);
    zc_free(g->ctx, tree);
}

static void list_candidates(greedy *g, const zc_linear_program *program, const zc_demands *demands,
                            zc_prices *prices) {
    const uint32_t edge_count = demands->subgraph->graph->edge_count;
    for (uint32_t tie = edge_count; tie < g->graph->edge_count; tie++)
        ZC_PUSH(g->ctx, g->edges, (candidate){-BEYOND, tie, false, NULL});
    for (uint32_t e = 0; e < edge_count; e++) {
        zc_price *price = zc_edge_price(program, demands->subgraph, prices, e);
        if (zc_condition_unknown(program, demands->subgraph->edges[e]) == ZC_FALSE)
            continue;
        const int64_t forced_cost = demands->acyclic ? -BEYOND : 0;
        int64_t cost = price ? price->reduced : forced_cost;
        if (price && demands->acyclic) {
            prices->bound -= ZC_MIN(cost, 0);
            *price = (zc_price){0};
        } else if (price) {
            cost = ZC_MAX(cost, 0);
        }
        ZC_PUSH(g->ctx, g->edges, (candidate){cost, e, false, price});
    }
    if (g->edges.count)
        qsort(g->edges.data, g->edges.count, sizeof(candidate), compare_candidates);
}

static zc_graph *with_ties(zc_context *ctx, const zc_demands *demands, uint32_t tie_count) {
    const zc_graph *graph = demands->subgraph->graph;
    zc_edge *edges = ZC_NEW(ctx, zc_edge, (size_t)graph->edge_count + tie_count);
    for (uint32_t e = 0; e < graph->edge_count; e++)
        edges[e] = graph->edges[e];
    for (uint32_t i = 0; i < tie_count; i++)
        edges[graph->edge_count + i] = (zc_edge){demands->apart[0], demands->apart[i + 1]};
    zc_graph *tied = zc_graph_new(ctx, graph->vertex_count, edges, graph->edge_count + tie_count);
    zc_free(ctx, edges);
    return tied;
}

void zc_price_forest(zc_context *ctx, const zc_linear_program *program, const zc_demands *demands,
                     bool in_full, zc_prices *prices) {
    const uint32_t tie_count =
        demands->apart_count && !demands->is_apart_along_arcs ? demands->apart_count - 1 : 0;
    zc_graph *tied = tie_count ? with_ties(ctx, demands, tie_count) : NULL;
    const zc_graph *graph = tied ? tied : demands->subgraph->graph;
    greedy g = {ctx, graph, .members = ZC_NEW(ctx, member, graph->vertex_count)};
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        g.members[v] = (member){v, 1, BEYOND};
    list_candidates(&g, program, demands, prices);
    const int64_t most = (int64_t)graph->vertex_count + tie_count;
    const bool is_possible =
        grow(&g, (zc_interval){most - demands->components.high, most - demands->components.low});
    for (const candidate *c = g.edges.data; c < g.edges.data + g.edges.count; c++) {
        if (!c->price)
            continue;
        prices->bound += c->taken ? c->cost : 0;
        c->price->proposed |= c->taken;
        if (!in_full || c->price->reduced < 0)
            continue;
        const zc_edge ends = graph->edges[c->edge];
        const int64_t replaced = ZC_MIN(g.margin, bottleneck(&g, ends.u, ends.v));
        c->price->reduced = c->price->if_taken = c->taken ? 0 : c->cost - replaced;
    }
    prices->base = prices->bound = is_possible ? prices->bound : ZC_SCALED_LIMIT;
    if (in_full && is_possible)
        price_losses(&g);
    zc_free(ctx, g.edges.data);
    zc_free(ctx, g.members);
    if (tied)
        zc_graph_free(ctx, tied);
}
