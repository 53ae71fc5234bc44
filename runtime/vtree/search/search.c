// The search starts from quick sweeps, then runs rounds of attempts, each longer than the last,
// until it has spent its share of what the best vtree so far would cost to build. A step is a
// few nanoseconds' work.
#include "runtime/vtree/search/search.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/tuning.h"
#include "runtime/vtree/cost/primal_graph.h"
#include "runtime/vtree/search/attempt.h"
#include "runtime/vtree/search/from_elimination.h"
#include "runtime/vtree/search/order.h"

#include <math.h>

typedef struct search {
    zc_context *ctx;
    zc_costs costs;
    zc_lists graph;
    zc_vtree_kind branching; // the kind searched beside the linear one; AUTO for none
    bool wants_linear;
    zc_candidate linear, branched;
    zc_random random;
    uint64_t spent, most_steps;
} search;

static double least_cost(const search *s) {
    double linear = s->wants_linear ? s->linear.log2_cost : INFINITY;
    return s->branched.vtree ? fmin(linear, s->branched.log2_cost) : linear;
}

// The root term is for small diagrams, whose size is worth a few milliseconds. Few items allow few
// vtrees. An estimate beyond reach is either far too high or not to be saved by more search.
static uint64_t allowance(const search *s) {
    double items = s->costs.item_count;
    double merges = zc_amount(least_cost(s));
    double steps = s->costs.count_only ? ZC_SEARCH_COUNT_STEPS_PER_MERGE * merges +
                                             ZC_SEARCH_COUNT_STEPS_PER_ROOT * sqrt(merges)
                                       : ZC_SEARCH_STEPS_PER_MERGE * merges +
                                             ZC_SEARCH_STEPS_PER_ROOT * sqrt(merges);
    if (!s->costs.count_only)
        steps = fmax(steps,
                     fmin(ZC_SEARCH_SMALL_STEPS_PER_PAIR * items * items, ZC_SEARCH_SMALL_STEPS));
    steps = fmin(steps, ZC_SEARCH_MOST_STEPS_PER_PAIR * items * items);
    int divisor = least_cost(s) < ZC_SEARCH_BEYOND_REACH_BITS ? 1 : ZC_SEARCH_BEYOND_REACH_DIVISOR;
    return (uint64_t)fmin(steps, (double)s->most_steps / divisor);
}

// Whether an order leaves so few states at each level that nothing could be gained.
static bool is_settled(const search *s) {
    return s->wants_linear && s->linear.log2_states <= ZC_SEARCH_FEW_STATES_BITS;
}

// Whether there are so many items, and so few states, that any more search would outlast the build.
static bool is_long_and_narrow(const search *s) {
    return s->wants_linear && s->costs.item_count > ZC_SEARCH_LONG_ITEMS &&
           zc_amount(s->linear.log2_cost) <
               ZC_SEARCH_NARROW_MERGES_PER_ITEM * (double)s->costs.item_count;
}

static void offer_order(search *s, uint32_t *order) {
    zc_keep_cheaper(s->ctx, &s->linear, zc_linear_candidate(s->ctx, &s->costs, order));
}

// The sides of a graph show in the nets of its vertices, so it is the primal graph's edges
// that are swept.
static void sweep_primal_edges(search *s) {
    zc_context *ctx = s->ctx;
    zc_hypergraph dual = zc_dual_of_primal_graph(ctx, &s->costs.neighbours);
    zc_costs costs = zc_costs_new(ctx, &dual, false);
    for (uint32_t direction = 0; direction < 2; direction++) {
        uint32_t *edges = zc_side_order(ctx, &costs, direction);
        zc_vtree *vtree = zc_vtree_linear(ctx, dual.item_count, edges);
        offer_order(s, zc_closing_order(ctx, vtree, &dual.pins));
        zc_vtree_free(ctx, vtree);
        zc_free(ctx, edges);
    }
    zc_costs_free(ctx, &costs);
    zc_lists_free(ctx, &dual.pins);
    zc_free(ctx, dual.nets);
}

static void try_sweeps(search *s) {
    offer_order(s, NULL);
    if (!is_settled(s))
        offer_order(s, zc_breadth_first_order(s->ctx, &s->costs));
    if (is_settled(s) || s->linear.log2_states > ZC_SEARCH_HOPELESS_BITS)
        return;
    if (s->costs.has_primal_graph) {
        sweep_primal_edges(s);
        return;
    }
    // Only the ends of several paths make a board's mirror images differ much.
    uint32_t directions = s->costs.path_count > 1 ? ZC_SWEEP_DIRECTIONS : 2;
    for (uint32_t direction = 0; direction < directions; direction++)
        offer_order(s, zc_side_order(s->ctx, &s->costs, direction));
}

static zc_vtree_attempt plan_attempt(search *s, zc_vtree_kind kind, bool afresh, uint64_t steps) {
    return (zc_vtree_attempt){.costs = &s->costs,
                              .graph = s->costs.has_primal_graph ? &s->costs.neighbours : &s->graph,
                              .kind = kind,
                              .best = kind == ZC_VTREE_LINEAR ? &s->linear : &s->branched,
                              .afresh = afresh,
                              .random = {zc_random_word(&s->random)},
                              .steps = steps};
}

static void run_task(zc_context *ctx, void *attempts, size_t index, unsigned worker) {
    (void)worker;
    zc_run_attempt(ctx, (zc_vtree_attempt *)attempts + index);
}

static void run_attempts(search *s, zc_vtree_attempt *attempts, size_t count) {
    enum { STEPS_WORTH_A_THREAD = 1000000 };
    if (count > 1 && attempts[0].steps >= STEPS_WORTH_A_THREAD)
        zc_parallel_for(s->ctx, count, run_task, attempts);
    else
        for (size_t i = 0; i < count; i++)
            zc_run_attempt(s->ctx, &attempts[i]);
    for (size_t i = 0; i < count; i++) {
        bool is_linear = attempts[i].kind == ZC_VTREE_LINEAR;
        zc_keep_cheaper(s->ctx, is_linear ? &s->linear : &s->branched, attempts[i].result);
        s->spent += attempts[i].steps;
    }
}

// One elimination. Its leaves also make an order, which on trees is far better than any sweep.
static void try_elimination(search *s) {
    if (!s->costs.has_primal_graph)
        s->graph = zc_net_graph(s->ctx, &s->costs);
    zc_vtree_attempt attempt = plan_attempt(s, ZC_VTREE_TREE, true, 0);
    run_attempts(s, &attempt, 1);
    if (s->wants_linear)
        offer_order(s, zc_leaf_order(s->ctx, s->branched.vtree));
    if (s->branching == ZC_VTREE_AUTO) {
        zc_vtree_free(s->ctx, s->branched.vtree);
        s->branched.vtree = NULL;
    }
}

// An order is a tree too, and often a better start than any elimination.
static void branch_from_order(search *s) {
    if (!s->wants_linear || !s->branched.vtree || s->branched.log2_cost < s->linear.log2_cost)
        return;
    zc_candidate start = s->linear;
    if (s->costs.has_primal_graph) {
        uint32_t *order = zc_reverse(zc_leaf_order(s->ctx, start.vtree), s->costs.item_count);
        zc_vtree *vtree = zc_vtree_by_separators(s->ctx, &s->costs.neighbours, order);
        start = zc_assess(s->ctx, &s->costs, vtree);
        zc_free(s->ctx, order);
    } else {
        start.vtree = zc_vtree_copy(s->ctx, start.vtree);
        start.log2_cost += zc_branching_bits(&s->costs, start.log2_cost);
    }
    zc_keep_cheaper(s->ctx, &s->branched, start);
}

// A kind drops out once it is behind by more than the later rounds are likely to make up.
static bool is_contender(const search *s, const zc_candidate *candidate, uint32_t round) {
    double least = least_cost(s);
    return candidate->log2_cost <=
           least * (1 + ZC_SEARCH_CONTENDER_MARGIN / ((round + 1) * (round + 1)));
}

static size_t plan_round(search *s, uint32_t round, zc_vtree_attempt *attempts) {
    size_t count = 0;
    for (int afresh = 0; afresh <= (round > 0); afresh++) {
        if (s->branched.vtree &&
            (round < ZC_SEARCH_TRIAL_ROUNDS || is_contender(s, &s->branched, round)))
            attempts[count++] = plan_attempt(s, s->branching, afresh, 0);
        if (s->wants_linear && is_contender(s, &s->linear, round))
            attempts[count++] = plan_attempt(s, ZC_VTREE_LINEAR, afresh, 0);
    }
    return count;
}

static void run_rounds(search *s) {
    if (s->costs.item_count <= 2)
        return;
    uint64_t steps = (uint64_t)ZC_SEARCH_FIRST_STEPS_PER_ITEM * s->costs.item_count;
    for (uint32_t round = 0; s->spent + steps < allowance(s); round++) {
        branch_from_order(s);
        zc_vtree_attempt attempts[4];
        size_t count = plan_round(s, round, attempts);
        // A last round that is shorter than the one before would be wasted.
        uint64_t share = (allowance(s) - s->spent) / ZC_MAX(count, 1);
        if (share < (round > 0 ? 1 + ZC_SEARCH_ROUND_GROWTH : 1) * steps)
            steps = share;
        for (size_t i = 0; i < count; i++)
            attempts[i].steps = steps;
        run_attempts(s, attempts, count);
        steps *= ZC_SEARCH_ROUND_GROWTH;
        zc_advance(s->ctx, s->spent, 0);
    }
}

static void add_candidate(zc_context *ctx, zc_candidates *all, zc_candidate candidate,
                          zc_vtree_kind kind) {
    candidate.kind = kind;
    ZC_PUSH(ctx, *all, candidate);
}

// For vertex items a branch decomposition splits the primal graph's edges.
// Adds to the steps spent.
static zc_candidate branch_on_primal_edges(search *s, uint64_t most_steps) {
    zc_context *ctx = s->ctx;
    zc_hypergraph dual = zc_dual_of_primal_graph(ctx, &s->costs.neighbours);
    search inner = {.ctx = ctx,
                    .costs = zc_costs_new(ctx, &dual, false),
                    .branching = ZC_VTREE_BRANCH,
                    .most_steps = most_steps};
    try_elimination(&inner);
    run_rounds(&inner);
    uint32_t *order = zc_closing_order(ctx, inner.branched.vtree, &dual.pins);
    zc_vtree *vtree = zc_vtree_by_separators(ctx, &s->costs.neighbours, order);
    s->spent += inner.spent;
    zc_free(ctx, order);
    zc_vtree_free(ctx, inner.branched.vtree);
    zc_lists_free(ctx, &inner.graph);
    zc_costs_free(ctx, &inner.costs);
    zc_lists_free(ctx, &dual.pins);
    zc_free(ctx, dual.nets);
    return zc_assess(ctx, &s->costs, vtree);
}

// In a sparse graph, small moves of edges find separators that moves of vertices do not.
static void try_branching_on_primal_edges(search *s) {
    size_t arcs = s->costs.neighbours.starts[s->costs.item_count];
    uint64_t steps = allowance(s) / 2;
    if (arcs <= (size_t)ZC_SEARCH_SPARSE_DEGREE * s->costs.item_count &&
        steps > ZC_SEARCH_LEAST_STEPS_PER_ARC * arcs)
        zc_keep_cheaper(s->ctx, &s->branched, branch_on_primal_edges(s, steps));
}

static void search_kinds(search *s, zc_vtree_kind kind) {
    zc_vtree_kind natural = s->costs.has_primal_graph ? ZC_VTREE_TREE : ZC_VTREE_BRANCH;
    s->wants_linear = kind == ZC_VTREE_AUTO || kind == ZC_VTREE_LINEAR;
    s->branching = kind == ZC_VTREE_AUTO ? natural : s->wants_linear ? ZC_VTREE_AUTO : kind;
    if (s->wants_linear)
        try_sweeps(s);
    if (!is_settled(s) && !is_long_and_narrow(s)) {
        try_elimination(s);
        if (s->costs.has_primal_graph && s->branched.vtree)
            try_branching_on_primal_edges(s);
        run_rounds(s);
    }
    zc_lists_free(s->ctx, &s->graph);
}

static void list_results(const search *s, zc_candidates *all) {
    bool branched_wins =
        s->branched.vtree && (!s->wants_linear || s->branched.log2_cost < s->linear.log2_cost);
    if (branched_wins)
        add_candidate(s->ctx, all, s->branched, s->branching);
    if (s->wants_linear)
        add_candidate(s->ctx, all, s->linear, ZC_VTREE_LINEAR);
    if (s->branched.vtree && !branched_wins)
        add_candidate(s->ctx, all, s->branched, s->branching);
}

zc_candidates zc_search_vtrees(zc_context *ctx, const zc_hypergraph *hypergraph,
                               zc_vtree_goal goal) {
    zc_begin_stage(ctx, "vtree search", 0);
    search s = {.ctx = ctx,
                .costs = zc_costs_new(ctx, hypergraph, goal.count_only),
                .most_steps = ZC_SEARCH_MOST_STEPS};
    if (goal.most_steps > 0)
        s.most_steps = (uint64_t)fmin(goal.most_steps, ZC_SEARCH_MOST_STEPS);
    zc_candidates all = {0};
    if (goal.kind == ZC_VTREE_BALANCED) {
        zc_vtree *vtree = zc_vtree_balanced(ctx, hypergraph->item_count);
        add_candidate(ctx, &all, zc_assess(ctx, &s.costs, vtree), goal.kind);
    } else if (goal.kind == ZC_VTREE_INPUT || goal.kind == ZC_VTREE_BFS) {
        uint32_t *order = goal.kind == ZC_VTREE_BFS ? zc_breadth_first_order(ctx, &s.costs) : NULL;
        add_candidate(ctx, &all, zc_linear_candidate(ctx, &s.costs, order), goal.kind);
    } else if (goal.kind == ZC_VTREE_BRANCH && s.costs.has_primal_graph) {
        add_candidate(ctx, &all, branch_on_primal_edges(&s, ZC_SEARCH_MOST_STEPS), goal.kind);
    } else {
        search_kinds(&s, goal.kind == ZC_VTREE_GIVEN ? ZC_VTREE_AUTO : goal.kind);
        list_results(&s, &all);
    }
    zc_costs_free(ctx, &s.costs);
    return all;
}

zc_candidate zc_assess_vtree(zc_context *ctx, const zc_hypergraph *hypergraph, zc_vtree *vtree,
                             zc_vtree_goal goal) {
    zc_costs costs = zc_costs_new(ctx, hypergraph, goal.count_only);
    zc_candidate candidate = zc_assess(ctx, &costs, vtree);
    zc_costs_free(ctx, &costs);
    return candidate;
}
