#include "runtime/engines/by_length/lone_path.h"

typedef struct lone_path {
    const zc_spec *spec;
    const zc_primitive *path;
    uint32_t *edge_of; // by item
    bool *is_barred;   // by vertex: the free edges must keep off it
    uint32_t ends[2];
    uint32_t forced; // edges that lead from the terminals to `ends`
    zc_interval lengths;
} lone_path;

// Narrows the lengths, or returns false if the budget is no bound on the number of free edges.
static bool read_lengths(lone_path *p, zc_budget budget) {
    int64_t sign = 0;
    for (uint32_t item = 0; item < p->spec->item_count; item++) {
        if (p->spec->domains[item] != ZC_FREE)
            continue;
        sign = sign ? sign : budget.weights[item] < 0 ? -1 : 1;
        if (budget.weights[item] != sign)
            return false;
    }
    p->lengths.low = ZC_MAX(p->lengths.low, sign > 0 ? budget.bounds.low : -budget.bounds.high);
    p->lengths.high = ZC_MIN(p->lengths.high, sign > 0 ? budget.bounds.high : -budget.bounds.low);
    return true;
}

static bool bounds_only_length(zc_context *ctx, lone_path *p) {
    const zc_spec *spec = p->spec;
    bool uniform = true;
    for (size_t i = 0; uniform && i < spec->budgets.count; i++)
        uniform = read_lengths(p, spec->budgets.data[i]);
    for (size_t i = 0; uniform && i < spec->conjuncts.count; i++) {
        const zc_formula conjunct = spec->conjuncts.data[i];
        if (!zc_budget_range(spec->formulas, conjunct))
            return false;
        const zc_budget budget = zc_read_budget(ctx, spec->formulas, conjunct, spec->item_count);
        uniform = read_lengths(p, budget);
        zc_free(ctx, budget.weights);
    }
    return uniform && p->lengths.low <= p->lengths.high;
}

static zc_domain domain_of(const lone_path *p, uint32_t edge) {
    return p->spec->domains[zc_item_of(p->spec->formulas, p->path->subgraph->edges[edge])];
}

// The far end of an edge that is forced in and leads to a new vertex, or ZC_NONE.
static uint32_t forced_step(const lone_path *p, uint32_t vertex) {
    const zc_graph *graph = p->path->subgraph->graph;
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, vertex); i++) {
        const uint32_t edge = zc_list(&graph->incident, vertex)[i];
        if (domain_of(p, edge) == ZC_MAY_TAKE && !p->is_barred[zc_other_end(graph, edge, vertex)])
            return zc_other_end(graph, edge, vertex);
    }
    return ZC_NONE;
}

// Moves the ends along the edges that are forced in. False if those meet, or any others are.
static bool follow_forced_edges(lone_path *p) {
    for (size_t i = 0; i < 2; i++) {
        for (uint32_t next = forced_step(p, p->ends[i]); next != ZC_NONE;
             next = forced_step(p, next)) {
            if (next == p->ends[1 - i] || !(p->path->mates.degrees[next] & ZC_DEGREE_2))
                return false;
            p->is_barred[p->ends[i]] = true;
            p->ends[i] = next;
            p->forced++;
        }
    }
    uint32_t forced = 0;
    for (uint32_t item = 0; item < p->spec->item_count; item++) {
        const zc_domain domain = p->spec->domains[item];
        if (domain == 0 || (domain != ZC_MAY_SKIP && p->edge_of[item] == ZC_NONE))
            return false;
        forced += domain == ZC_MAY_TAKE;
    }
    return forced == p->forced;
}

// False if a vertex must be visited that need not be.
static bool bar_vertices(lone_path *p) {
    const zc_mate_rule *rule = &p->path->mates;
    if (!rule->degrees[rule->terminals[0]] || !rule->degrees[rule->terminals[1]])
        return false;
    for (uint32_t v = 0; v < p->path->subgraph->graph->vertex_count; v++) {
        if (p->is_barred[v] || v == p->ends[0] || v == p->ends[1])
            continue;
        if (!(rule->degrees[v] & ZC_DEGREE_0))
            return false;
        p->is_barred[v] = !(rule->degrees[v] & ZC_DEGREE_2);
    }
    return true;
}

static zc_path_prefixes *prefixes_of(zc_context *ctx, const lone_path *p) {
    const zc_graph *graph = p->path->subgraph->graph;
    zc_edge *edges = ZC_NEW(ctx, zc_edge, graph->edge_count);
    uint32_t edge_count = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++)
        if (domain_of(p, e) == ZC_FREE && !p->is_barred[graph->edges[e].u] &&
            !p->is_barred[graph->edges[e].v])
            edges[edge_count++] = graph->edges[e];
    zc_graph *usable = zc_graph_new(ctx, graph->vertex_count, edges, edge_count);
    zc_path_prefixes *prefixes = zc_path_prefixes_new(ctx, usable, p->ends, p->lengths);
    zc_graph_free(ctx, usable);
    zc_free(ctx, edges);
    return prefixes;
}

zc_path_prefixes *zc_lone_path_of(zc_context *ctx, const zc_spec *spec) {
    const zc_primitive *path = zc_required_primitive(spec, ZC_MATES);
    if (!path || spec->primitives.count > 1 || spec->diagrams.count ||
        path->mates.shape != ZC_SHAPE_PAIRS || path->mates.terminal_count != 2)
        return NULL;
    lone_path p = {
        .spec = spec,
        .path = path,
        .edge_of = zc_edges_by_item(ctx, spec->formulas, path->subgraph, spec->item_count),
        .is_barred = ZC_NEW(ctx, bool, path->subgraph->graph->vertex_count),
        .ends = {path->mates.terminals[0], path->mates.terminals[1]},
        .lengths = {0, spec->item_count},
    };
    const bool fits =
        p.edge_of && follow_forced_edges(&p) && bar_vertices(&p) && bounds_only_length(ctx, &p);
    zc_path_prefixes *prefixes = fits ? prefixes_of(ctx, &p) : NULL;
    zc_free(ctx, p.edge_of);
    zc_free(ctx, p.is_barred);
    return prefixes;
}
