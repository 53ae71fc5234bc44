// Forced items and single solutions against brute force, and the limits on the search.
#include "runtime/presolve/backbone.h"

#include "runtime/model/cone.h"
#include "runtime/model/graph_constraints.h"
#include "runtime/presolve/sat/effort.h"
#include "runtime/tuning.h"
#include "tests/runtime/presolve/random_model.h"

#include <criterion/criterion.h>
#include <string.h>

enum { ROUNDS = 1500, AMPLE = 100000 };

static zc_domain *free_domains(zc_context *ctx, const zc_model *model) {
    uint32_t count = model->universe.item_count;
    return memset(ZC_NEW(ctx, zc_domain, count), ZC_FREE, count);
}

static bool lies_within(const zc_model *model, unsigned set, const zc_domain *domains) {
    for (uint32_t item = 0; item < model->universe.item_count; item++)
        if (!(domains[item] & (set >> item & 1 ? ZC_MAY_TAKE : ZC_MAY_SKIP)))
            return false;
    return true;
}

Test(forced, loses_no_solution) {
    unsigned narrowed = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        zc_context *ctx = zc_context_new(NULL);
        zc_random random = {seed};
        zc_model model = random_model(ctx, &random);
        zc_domain *given = free_domains(ctx, &model);
        if (seed % 4 == 0)
            given[0] = zc_random_below(&random, 2) ? ZC_MAY_TAKE : ZC_MAY_SKIP;
        zc_domain *domains = zc_copy(ctx, given, model.universe.item_count, sizeof *given);
        const uint64_t efforts[] = {0, 10, AMPLE};
        bool possible = zc_find_backbone_with(ctx, &model, domains, efforts[seed % 3]);
        bool sound = true;
        for (unsigned set = 0; set < 1U << model.universe.item_count; set++)
            if (lies_within(&model, set, given) && model_admits(&model, set))
                sound = sound && possible && lies_within(&model, set, domains);
        cr_assert(sound, "seed %u", (unsigned)seed);
        narrowed += possible && memcmp(given, domains, model.universe.item_count) != 0;
        zc_context_free(ctx);
    }
    cr_assert_gt(narrowed, ROUNDS / 4);
}

Test(forced, finds_one_solution_if_there_is_any) {
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        zc_context *ctx = zc_context_new(NULL);
        zc_model model = random_model(ctx, &(zc_random){seed});
        bool exists = false;
        for (unsigned set = 0; !exists && set < 1U << model.universe.item_count; set++)
            exists = model_admits(&model, set);
        zc_indexes solution = {0};
        cr_assert_eq(zc_find_one(ctx, &model, AMPLE, &solution), exists ? ZC_FOUND : ZC_NO_SOLUTION,
                     "seed %u", (unsigned)seed);
        unsigned set = 0;
        for (size_t i = 0; i < solution.count; i++)
            set |= 1U << solution.data[i];
        cr_assert(!exists || model_admits(&model, set), "seed %u", (unsigned)seed);
        zc_context_free(ctx);
    }
}

// Not always: a negated graph constraint has few cuts.
Test(forced, settles_a_unique_solution) {
    unsigned unique = 0;
    unsigned settled = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        zc_context *ctx = zc_context_new(NULL);
        zc_model model = random_model(ctx, &(zc_random){seed});
        unsigned count = 0;
        for (unsigned set = 0; count < 2 && set < 1U << model.universe.item_count; set++)
            count += model_admits(&model, set);
        zc_domain *domains = free_domains(ctx, &model);
        unique += count == 1;
        if (count == 1 && zc_find_backbone_with(ctx, &model, domains, AMPLE))
            settled += !memchr(domains, ZC_FREE, model.universe.item_count);
        zc_context_free(ctx);
    }
    cr_assert_gt(unique, 20);
    cr_assert_geq(settled, unique * 9 / 10, "%u of %u", settled, unique);
}

static zc_model plain_model(zc_context *ctx, uint32_t count) {
    return (zc_model){
        .universe = {.kind = ZC_ITEMS_PLAIN, .named_count = count, .item_count = count},
        .formulas = zc_formulas_new(ctx),
    };
}

// A counter over the items `first`, `first + step`, and so on.
static zc_formula how_many(zc_context *ctx, const zc_model *model, uint32_t first, uint32_t step,
                           uint32_t count, zc_interval allowed) {
    zc_formula *operands = ZC_NEW(ctx, zc_formula, count);
    for (uint32_t i = 0; i < count; i++)
        operands[i] = zc_chosen(ctx, model->formulas, first + i * step);
    return zc_counter(ctx, model->formulas, operands, NULL, count, &allowed, 1);
}

// One pigeon too many: impossible, and far too hard for a SAT solver to prove.
static zc_model pigeons(zc_context *ctx, uint32_t holes) {
    zc_model model = plain_model(ctx, (holes + 1) * holes);
    zc_indexes parts = {0};
    for (uint32_t pigeon = 0; pigeon <= holes; pigeon++)
        ZC_PUSH(ctx, parts, how_many(ctx, &model, pigeon * holes, 1, holes, (zc_interval){1, 1}));
    for (uint32_t hole = 0; hole < holes; hole++)
        ZC_PUSH(ctx, parts, how_many(ctx, &model, hole, holes, holes + 1, (zc_interval){0, 1}));
    model.constraint = zc_all(ctx, model.formulas, parts.data, parts.count);
    return model;
}

Test(forced, propagates_through_a_long_counter) {
    enum { COUNT = 100000 };
    zc_context *ctx = zc_context_new(NULL);
    zc_model model = plain_model(ctx, COUNT);
    model.constraint = how_many(ctx, &model, 0, 1, COUNT, (zc_interval){COUNT / 2, COUNT / 2});
    zc_domain *domains = memset(free_domains(ctx, &model), ZC_MAY_TAKE, COUNT / 2);
    cr_assert(zc_find_backbone(ctx, &model, domains));
    cr_assert_null(memchr(domains, ZC_FREE, COUNT));
    cr_assert_null(memchr(domains + COUNT / 2, ZC_MAY_TAKE, COUNT / 2));
    zc_context_free(ctx);
}

Test(forced, gives_up_when_the_effort_is_spent) {
    zc_context *ctx = zc_context_new(NULL);
    zc_model model = pigeons(ctx, 16);
    cr_assert_eq(zc_find_one(ctx, &model, 500, &(zc_indexes){0}), ZC_GAVE_UP);
    cr_assert(zc_find_backbone_with(ctx, &model, free_domains(ctx, &model), 500));
    zc_context_free(ctx);
}

// This takes the second searcher too.
Test(forced, refutes_on_any_number_of_threads) {
    for (unsigned threads = 1; threads <= 2; threads++) {
        zc_context *ctx = zc_context_new(&(zc_settings){.threads = threads});
        const zc_model model = pigeons(ctx, 11);
        cr_assert_eq(zc_refute(ctx, &model, AMPLE, &(zc_indexes){0}), ZC_NO_SOLUTION);
        cr_assert_eq(
            zc_refute(ctx, &model, ZC_SAT_LONE_EFFORT + ZC_SAT_ROUND_CONFLICTS, &(zc_indexes){0}),
            ZC_GAVE_UP);
        zc_context_free(ctx);
    }
}

enum { PLANTED_ITEMS = 270, PLANTED_CLAUSES = 1240 };

// Random clauses of three literals, which the even items satisfy, and the odd ones too. Sets
// `chosen` to the solution that a refutation comes upon.
static void solve_planted(uint64_t seed, unsigned threads, bool *chosen) {
    zc_context *ctx = zc_context_new(&(zc_settings){.threads = threads});
    zc_random random = {seed};
    zc_model model = plain_model(ctx, PLANTED_ITEMS);
    uint32_t items[PLANTED_CLAUSES][3];
    bool wanted[PLANTED_CLAUSES][3];
    zc_formula clauses[PLANTED_CLAUSES];
    for (size_t c = 0; c < PLANTED_CLAUSES; c++) {
        zc_formula literals[3];
        for (size_t i = 0; i < 3; i++) {
            items[c][i] = zc_random_below(&random, PLANTED_ITEMS);
            wanted[c][i] = i < 2 ? items[c][i] % 2 == i : zc_random_below(&random, 2);
            const zc_formula item = zc_chosen(ctx, model.formulas, items[c][i]);
            literals[i] = wanted[c][i] ? item : zc_not(item);
        }
        clauses[c] = zc_any(ctx, model.formulas, literals, 3);
    }
    model.constraint = zc_all(ctx, model.formulas, clauses, PLANTED_CLAUSES);
    zc_indexes solution = {0};
    cr_assert_eq(zc_refute(ctx, &model, AMPLE, &solution), ZC_FOUND);
    for (size_t i = 0; i < solution.count; i++)
        chosen[solution.data[i]] = true;
    for (size_t c = 0; c < PLANTED_CLAUSES; c++)
        cr_assert(chosen[items[c][0]] == wanted[c][0] || chosen[items[c][1]] == wanted[c][1] ||
                  chosen[items[c][2]] == wanted[c][2]);
    zc_context_free(ctx);
}

Test(forced, fails_to_refute_alike_on_any_number_of_threads) {
    const uint64_t seeds[] = {36, 38}; // with CaDiCaL 1.5, each searcher is first on one
    for (size_t i = 0; i < ZC_LENGTH(seeds); i++) {
        bool alone[PLANTED_ITEMS] = {0};
        bool together[PLANTED_ITEMS] = {0};
        solve_planted(seeds[i], 1, alone);
        solve_planted(seeds[i], 2, together);
        cr_assert_arr_eq(alone, together, sizeof alone);
    }
}

static void search_for_ever(zc_context *ctx, void *holes) {
    zc_model model = pigeons(ctx, *(uint32_t *)holes);
    zc_find_one(ctx, &model, UINT64_MAX, &(zc_indexes){0});
}

static void interrupt_midway(void *flag, const zc_progress *progress) {
    if (progress->done > 100)
        *(volatile sig_atomic_t *)flag = 1;
}

Test(forced, heeds_an_interrupt_inside_the_solver) {
    sig_atomic_t flag = 0;
    zc_context *ctx = zc_context_new(
        &(zc_settings){.interrupt = &flag, .on_progress = interrupt_midway, .listener = &flag});
    cr_assert_eq(zc_try(ctx, search_for_ever, &(uint32_t){16}), ZC_INTERRUPTED);
    cr_assert_eq(zc_memory_used(ctx), 0);
    zc_context_free(ctx);
}

Test(forced, counts_the_solvers_memory) {
    zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = 4 << 20});
    cr_assert_eq(zc_try(ctx, search_for_ever, &(uint32_t){60}), ZC_OUT_OF_MEMORY);
    cr_assert_eq(zc_memory_used(ctx), 0);
    zc_context_free(ctx);
}

static uint64_t effort_for(zc_context *ctx, const zc_model *model) {
    return zc_effort_worth(ctx, model, zc_with_implications(ctx, model), free_domains(ctx, model));
}

// The cycles of a grid, or of the complete graph on its vertices.
static zc_model cycles(zc_context *ctx, uint32_t side, bool complete) {
    ZC_ARRAY(zc_edge) edges = {0};
    for (uint32_t u = 0; u < side * side; u++)
        for (uint32_t v = u + 1; v < side * side; v++)
            if (complete || v == u + side || (v == u + 1 && v % side != 0))
                ZC_PUSH(ctx, edges, (zc_edge){u, v});
    zc_model model = plain_model(ctx, (uint32_t)edges.count);
    model.universe.kind = ZC_ITEMS_EDGES;
    model.universe.graph = zc_graph_new(ctx, side * side, edges.data, (uint32_t)edges.count);
    model.subgraph = subgraph_of_items(ctx, &model);
    model.constraint = zc_cycle((zc_on_subgraph){ctx, model.formulas, model.subgraph});
    return model;
}

// As many parity constraints as items, each on three of them.
static zc_model parities(zc_context *ctx, uint32_t count) {
    zc_model model = plain_model(ctx, count);
    zc_random random = {1};
    for (uint32_t i = 0; i < count; i++) {
        zc_formula odd = zc_chosen(ctx, model.formulas, i);
        for (int more = 0; more < 2; more++)
            odd = zc_iff(ctx, model.formulas, odd,
                         zc_chosen(ctx, model.formulas, zc_random_below(&random, count)));
        zc_formula parts[] = {model.constraint, odd ^ i % 2};
        model.constraint = zc_all(ctx, model.formulas, parts, 2);
    }
    return model;
}

Test(forced, searches_only_where_it_can_pay) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_model models[] = {cycles(ctx, 30, false), cycles(ctx, 6, true), parities(ctx, 16),
                               parities(ctx, 200)};
    cr_assert_eq(effort_for(ctx, &models[0]), 0, "wide, but loose");
    cr_assert_eq(effort_for(ctx, &models[1]), 0, "loose among sparse sets");
    cr_assert_eq(effort_for(ctx, &models[2]), 0, "tight, but narrow");
    cr_assert_gt(effort_for(ctx, &models[3]), 0);
    zc_context_free(ctx);
}
