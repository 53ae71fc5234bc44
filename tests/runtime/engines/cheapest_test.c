// The pass for the cheapest set, on graphs wide enough that most of their summaries are needless.
#include "runtime/base/random.h"
#include "runtime/query/sets/sets.h"
#include "tests/runtime/plan/compiling.h"

#include <stdlib.h>

static int64_t cost_of(const int64_t *costs, zc_set set) {
    int64_t cost = 0;
    for (uint32_t i = 0; i < set.count; i++)
        cost += costs[set.items[i]];
    return cost;
}

static zc_set cheapest_of(zc_context *ctx, const zc_model *model, const int64_t *costs,
                          zc_vtree_kind kind, zc_account *account) {
    const zc_compile_options options = {kind, .account = account, .costs = costs};
    const zc_answer answer = zc_ask(ctx, model, ZC_ASK_FAMILY, &options);
    cr_assert_eq(answer.outcome, ZC_FOUND);
    return (zc_set){answer.solution.data, (uint32_t)answer.solution.count};
}

static int64_t least_in(zc_context *ctx, const zc_diagram *diagram, const int64_t *costs,
                        uint32_t count) {
    const zc_weights weights = {count, zc_integers(ctx, count), zc_integers(ctx, 1),
                                zc_integers(ctx, 1)};
    mpz_set_ui(weights.denominator, 1);
    for (uint32_t item = 0; item < count; item++)
        mpz_set_si(weights.of_item + item, costs[item]);
    zc_set set;
    cr_assert(
        zc_ranking_next(ctx, zc_ranking_new(ctx, diagram, &weights, ZC_MINIMIZE), &set, NULL));
    return cost_of(costs, set);
}

Test(cheapest, agrees_with_the_whole_family) {
    static const char *const REQUIRED[] = {
        "steiner_tree([1, 4, 8])",
        "connected([1, 2, 5, 8])",
        "connected([1, 2, 5]) and acyclic()",
        "connected([1, 3, 8]) and components() == 3",
        "connected() and count(edges) == 6",
        "tree() and degree(1) == 3",
        "components() == 1",
        "rooted_forest([1, 8])",
    };
    for (size_t i = 0; i < ZC_LENGTH(REQUIRED); i++) {
        zc_context *ctx = zc_context_new(NULL);
        const char *program = zc_format(ctx, "graph complete(8); require %s", REQUIRED[i]);
        const zc_model *model = model_of(ctx, program);
        const zc_diagram *whole = compile_text(ctx, program, (zc_compile_options){0}).diagram;
        zc_random random = {i};
        for (uint32_t round = 0; round < 12; round++) {
            int64_t costs[28];
            for (size_t item = 0; item < ZC_LENGTH(costs); item++)
                costs[item] =
                    (int64_t)zc_random_below(&random, round % 4 ? 100 : 4) - (round % 3 ? 0 : 20);
            const zc_vtree_kind kind = round % 2 ? ZC_VTREE_BRANCH : ZC_VTREE_LINEAR;
            cr_expect_eq(cost_of(costs, cheapest_of(ctx, model, costs, kind, NULL)),
                         least_in(ctx, whole, costs, ZC_LENGTH(costs)), "%s, round %u", program,
                         round);
        }
        zc_context_free(ctx);
    }
}

// The 14 points lie on a line, so the lightest tree joins neighbours. A frontier of 13 vertices has
// 27 million partitions, of which 4,096 are needed.
Test(cheapest, keeps_only_representatives) {
    enum { POINTS = 14 };
    zc_context *ctx = zc_context_new(NULL);
    const zc_model *model = model_of(ctx, "graph complete(14); require spanning_tree()");
    const zc_graph *graph = model->subgraph->graph;
    int64_t costs[POINTS * (POINTS - 1) / 2];
    for (uint32_t e = 0; e < graph->edge_count; e++)
        costs[e] = llabs((int64_t)graph->edges[e].u - graph->edges[e].v);
    zc_account account = {.allowance = 1e7};
    cr_expect_eq(cost_of(costs, cheapest_of(ctx, model, costs, ZC_VTREE_INPUT, &account)),
                 POINTS - 1);
    zc_context_free(ctx);
}
