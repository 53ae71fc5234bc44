#include "runtime/engines/by_length/lone_path.h"

#include "runtime/engines/by_length/count_by_length.h"
#include "runtime/ir/spec.h"
#include "runtime/presolve/reach.h"

#include <string.h>

// Narrows `lengths`, or returns false if the conjunct is no bound on the number of edges.
static bool read_lengths(zc_context *ctx, const zc_model *model, zc_formula conjunct,
                         zc_interval *lengths) {
    const uint32_t item_count = model->universe.item_count;
    if (zc_node_of(model->formulas, conjunct)->count != item_count ||
        !zc_budget_range(model->formulas, conjunct))
        return false;
    zc_budget budget = zc_read_budget(ctx, model->formulas, conjunct, item_count);
    const int64_t sign = budget.weights[0] < 0 ? -1 : 1;
    bool uniform = true;
    for (uint32_t item = 0; item < item_count; item++)
        uniform &= budget.weights[item] == sign;
    lengths->low = ZC_MAX(lengths->low, sign > 0 ? budget.bounds.low : -budget.bounds.high);
    lengths->high = ZC_MIN(lengths->high, sign > 0 ? budget.bounds.high : -budget.bounds.low);
    zc_free(ctx, budget.weights);
    return uniform;
}

static zc_graph *graph_within_reach(zc_context *ctx, const zc_model *model) {
    const zc_graph *graph = model->universe.graph;
    zc_domain *domains =
        memset(ZC_NEW(ctx, zc_domain, graph->edge_count), ZC_FREE, graph->edge_count);
    zc_trim_to_reach(ctx, model, domains);
    zc_edge *edges = ZC_NEW(ctx, zc_edge, graph->edge_count);
    uint32_t edge_count = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++)
        if (domains[e] & ZC_MAY_TAKE)
            edges[edge_count++] = graph->edges[e];
    zc_graph *trimmed = zc_graph_new(ctx, graph->vertex_count, edges, edge_count);
    zc_free(ctx, domains);
    zc_free(ctx, edges);
    return trimmed;
}

// NULL for a model of another kind.
static zc_path_prefixes *prefixes_of(zc_context *ctx, const zc_model *model) {
    const uint32_t *ends = NULL;
    zc_interval lengths = {0, model->universe.item_count};
    uint32_t count = 0;
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &count);
    for (uint32_t i = 0; i < count; i++) {
        const zc_formula_node *node = zc_node_of(model->formulas, conjuncts[i]);
        if (!ends && node->kind == ZC_PATHS && node->count == 2 && !zc_is_negated(conjuncts[i]))
            ends = node->vertices;
        else if (!read_lengths(ctx, model, conjuncts[i], &lengths))
            return NULL;
    }
    if (!ends || lengths.low > lengths.high ||
        model->universe.item_count != model->universe.named_count)
        return NULL;
    zc_graph *graph = graph_within_reach(ctx, model);
    zc_path_prefixes *prefixes = zc_path_prefixes_new(ctx, graph, ends, lengths);
    zc_graph_free(ctx, graph);
    return prefixes;
}

bool zc_count_lone_path(zc_context *ctx, const zc_model *model, double allowance, zc_report *report,
                        mpz_ptr count) {
    zc_path_prefixes *prefixes = prefixes_of(ctx, model);
    if (!prefixes)
        return false;
    uint64_t peak = 0;
    bool done = zc_count_by_length(ctx, prefixes, allowance, count, &peak);
    zc_path_prefixes_free(ctx, prefixes);
    if (done && report)
        *report = (zc_report){.passes = 1, .peak_nodes = peak, .method = "counting by length"};
    return done;
}
