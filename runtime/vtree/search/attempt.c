// Each kind of attempt makes a start, or takes the best so far, and anneals it.
#include "runtime/vtree/search/attempt.h"

#include "runtime/tuning.h"
#include "runtime/vtree/search/anneal.h"
#include "runtime/vtree/search/eliminate.h"
#include "runtime/vtree/search/from_elimination.h"
#include "runtime/vtree/search/order.h"

zc_lists zc_net_graph(zc_context *ctx, const zc_costs *costs) {
    zc_pairs edges = {0};
    uint32_t vertex_count = costs->net_count;
    for (uint32_t item = 0; item < costs->item_count; item++) {
        const uint32_t *nets = zc_list(&costs->nets_of, item);
        uint32_t count = zc_list_length(&costs->nets_of, item);
        // An item in many nets becomes a vertex itself, since their clique would be huge.
        if (count > ZC_SEARCH_LARGEST_CLIQUE) {
            uint32_t hub = vertex_count++;
            for (uint32_t i = 0; i < count; i++)
                ZC_PUSH(ctx, edges, (zc_pair){nets[i], hub});
            continue;
        }
        for (uint32_t i = 0; i < count; i++)
            for (uint32_t k = 0; k < i; k++)
                ZC_PUSH(ctx, edges, (zc_pair){nets[i], nets[k]});
    }
    zc_lists graph = zc_neighbours(ctx, vertex_count, &edges);
    zc_free(ctx, edges.data);
    return graph;
}

zc_candidate zc_linear_candidate(zc_context *ctx, const zc_costs *costs, uint32_t *order) {
    zc_vtree *vtree = zc_vtree_linear(ctx, costs->item_count, order);
    zc_free(ctx, order);
    return zc_assess(ctx, costs, vtree);
}

void zc_keep_cheaper(zc_context *ctx, zc_candidate *kept, zc_candidate other) {
    if (other.vtree && (!kept->vtree || other.log2_cost < kept->log2_cost - 1e-6)) {
        zc_vtree_free(ctx, kept->vtree);
        *kept = other;
    } else {
        zc_vtree_free(ctx, other.vtree);
    }
}

// The best of as many eliminations as the steps pay for, and at least one. Returns the steps used.
static uint64_t eliminate(zc_context *ctx, zc_vtree_attempt *a, uint64_t steps,
                          zc_candidate *best) {
    enum { STEPS_PER_PIN = 40 };
    const zc_costs *costs = a->costs;
    uint64_t used = 0;
    do {
        uint32_t *order = zc_min_fill_order(ctx, a->graph, &a->random, &used);
        zc_vtree *vtree =
            costs->has_primal_graph
                ? zc_vtree_by_separators(ctx, a->graph, order)
                : zc_vtree_by_nets(ctx, costs->item_count, costs->pins, order, a->graph->count);
        zc_free(ctx, order);
        zc_keep_cheaper(ctx, best, zc_assess(ctx, costs, vtree));
        used += STEPS_PER_PIN * (costs->item_count + a->graph->starts[a->graph->count]) + 1;
    } while (used < steps);
    return used;
}

static zc_vtree *anneal_tree(zc_context *ctx, const zc_costs *costs, const zc_candidate *start,
                             zc_annealing annealing) {
    uint32_t *order = zc_reverse(zc_leaf_order(ctx, start->vtree), costs->item_count);
    zc_anneal_separators(ctx, costs, order, start->width, annealing);
    zc_vtree *vtree = zc_vtree_by_separators(ctx, &costs->neighbours, order);
    zc_free(ctx, order);
    return vtree;
}

static void attempt_branching(zc_context *ctx, zc_vtree_attempt *a) {
    bool anneals = a->kind == ZC_VTREE_BRANCH || a->costs->has_primal_graph;
    bool afresh = a->afresh || !anneals;
    uint64_t start_steps = anneals ? a->steps / ZC_SEARCH_START_DIVISOR : a->steps;
    uint64_t used = afresh ? eliminate(ctx, a, start_steps, &a->result) : 0;
    if (used >= a->steps) {
        a->steps = used;
        return;
    }
    const zc_candidate *start = afresh ? &a->result : a->best;
    zc_annealing annealing = {&a->random, a->steps - used, ZC_ANNEAL_TEMPERATURE};
    zc_vtree *vtree = a->kind == ZC_VTREE_BRANCH
                          ? zc_anneal_branches(ctx, a->costs, start, annealing)
                          : anneal_tree(ctx, a->costs, start, annealing);
    zc_keep_cheaper(ctx, &a->result, zc_assess(ctx, a->costs, vtree));
}

static void attempt_linear(zc_context *ctx, zc_vtree_attempt *a) {
    const zc_costs *costs = a->costs;
    uint32_t *order = zc_leaf_order(ctx, a->best->vtree);
    uint64_t steps = a->steps;
    if (a->afresh) {
        // The end of a good order is a good place to start another.
        uint32_t *fallback = zc_reverse(order, costs->item_count);
        order = zc_beam_order(ctx, costs, fallback, a->best->width, &a->random, steps / 3 * 2);
        zc_free(ctx, fallback);
        steps /= 3;
    }
    if (!order)
        return;
    zc_sift_order(ctx, costs, order, &a->random, steps);
    uint32_t *backward = zc_copy(ctx, order, costs->item_count, sizeof *order);
    a->result = zc_linear_candidate(ctx, costs, order);
    zc_keep_cheaper(ctx, &a->result,
                    zc_linear_candidate(ctx, costs, zc_reverse(backward, costs->item_count)));
}

void zc_run_attempt(zc_context *ctx, zc_vtree_attempt *attempt) {
    if (attempt->kind == ZC_VTREE_LINEAR)
        attempt_linear(ctx, attempt);
    else
        attempt_branching(ctx, attempt);
}
