// Listings against brute force on random models, and against the whole family on programs that are
// shaped as users write them.
#include "present/write/format.h"
#include "runtime/bounds/trim.h"
#include "tests/runtime/plan/compiling.h"
#include "tests/runtime/presolve/random_model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum weighing { SMALL_TIES, POSITIVE, EITHER_SIGN, TOO_CLOSE, WEIGHINGS } weighing;

static zc_weights random_weights(zc_context *ctx, zc_random *random, uint32_t count) {
    const zc_weights weights = {count, zc_integers(ctx, count), zc_integers(ctx, 1),
                                zc_integers(ctx, 1)};
    mpz_set_ui(weights.denominator, 3);
    const weighing kind = zc_random_below(random, WEIGHINGS);
    for (uint32_t item = 0; item < count; item++) {
        mpz_ptr weight = weights.of_item + item;
        const long drawn = zc_random_below(random, kind == SMALL_TIES ? 3 : 100);
        mpz_set_si(weight, kind == EITHER_SIGN ? drawn - 50 : drawn);
        if (kind == TOO_CLOSE) {
            mpz_ui_pow_ui(weight, 10, 30);
            mpz_mul_si(weight, weight, drawn % 4 - 1);
            mpz_add_ui(weight, weight, (unsigned long)drawn / 20);
        }
    }
    return weights;
}

// Sets of at most 64 items, as bits.
typedef ZC_ARRAY(uint64_t) family;

static uint64_t bits_of(zc_set set, uint32_t named_count) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < set.count && set.items[i] < named_count; i++)
        bits |= (uint64_t)1 << set.items[i];
    return bits;
}

static void weigh(const zc_weights *weights, zc_goal goal, uint64_t set, mpz_ptr cost) {
    mpz_set_ui(cost, 0);
    for (uint32_t item = 0; item < weights->count; item++)
        if (set >> item & 1)
            (goal == ZC_MAXIMIZE ? mpz_sub : mpz_add)(cost, cost, weights->of_item + item);
}

static int compare_costs(const void *a, const void *b) {
    return mpz_cmp(a, b);
}

static void check_listing(zc_context *ctx, const zc_model *model, zc_listing_options options,
                          family all, const char *what) {
    mpz_ptr costs = zc_integers(ctx, all.count + 1);
    mpz_ptr cost = costs + all.count;
    for (size_t i = 0; options.objective && i < all.count; i++)
        weigh(options.objective, model->goal, all.data[i], costs + i);
    qsort(costs, all.count, sizeof *costs, compare_costs);
    bool *seen = ZC_NEW(ctx, bool, all.count);
    zc_listing *listing = zc_listing_new(ctx, model, &options);
    for (size_t rank = 0; rank < (options.wanted ? options.wanted + 1 : 40); rank++) {
        zc_set set;
        const bool found = zc_listing_next(ctx, listing, &set);
        cr_assert_eq(found, rank < all.count, "%s: solution %zu of %zu", what, rank, all.count);
        if (!found)
            break;
        size_t i = 0;
        while (i < all.count && all.data[i] != bits_of(set, model->universe.named_count))
            i++;
        cr_assert(i < all.count && !seen[i], "%s: number %zu is wrong or repeated", what, rank);
        seen[i] = true;
        if (options.objective)
            weigh(options.objective, model->goal, all.data[i], cost);
        cr_assert_eq(mpz_cmp(cost, costs + rank), 0, "%s: number %zu is out of order", what, rank);
    }
    zc_listing_free(ctx, listing);
    zc_free(ctx, costs);
    zc_free(ctx, seen);
}

static void check_methods(zc_context *ctx, zc_random *random, zc_model model, family all,
                          const char *what) {
    static const uint64_t WANTED[] = {0, 1, 1, 5};
    const zc_weights weights = random_weights(ctx, random, model.universe.named_count);
    model.goal = zc_random_below(random, 3) ? ZC_MINIMIZE : ZC_MAXIMIZE;
    const size_t used = zc_memory_used(ctx);
    enum { ALL, BRANCHING, DIAGRAMS, GUIDES, UNORDERED, METHODS };
    for (int method = 0; method < METHODS; method++)
        check_listing(ctx, &model,
                      (zc_listing_options){method != UNORDERED ? &weights : NULL,
                                           WANTED[zc_random_below(random, ZC_LENGTH(WANTED))],
                                           INFINITY, .no_diagrams = method == BRANCHING,
                                           .no_branching = method == DIAGRAMS || method == GUIDES,
                                           .no_guides = method == DIAGRAMS},
                      all, what);
    cr_assert_eq(zc_memory_used(ctx), used, "%s: memory is left", what);
}

static uint64_t rounds_or(uint64_t usual) {
    const char *rounds = getenv("ZC_ROUNDS");
    return rounds ? strtoull(rounds, NULL, 10) : usual;
}

static family by_brute_force(zc_context *ctx, const zc_model *model) {
    family all = {0};
    for (unsigned set = 0; set < 1U << model->universe.item_count; set++)
        if (model_admits(model, set))
            ZC_PUSH(ctx, all, set);
    return all;
}

Test(listing, agrees_with_brute_force) {
    for (uint64_t seed = 0; seed < rounds_or(100); seed++) {
        zc_context *ctx = zc_context_new(NULL);
        zc_random random = {seed};
        const zc_model model = random_model(ctx, &random);
        check_methods(ctx, &random, model, by_brute_force(ctx, &model),
                      zc_format(ctx, "seed %lu", seed));
        zc_context_free(ctx);
    }
}

static const char *const SHAPES[] = {
    "require path(1, 7)",
    "require path([7, 2, 3])",
    "require path()",
    "require path(1, 7) or path(2, 6) or cycle()",
    "require acyclic() and (connected([1, 7]) or connected([1, 4]) or degree(5) == 3)",
    "require cycle()",
    "require hamiltonian_cycle()",
    "require hamiltonian_path(2, 5)",
    "require paths([(1, 7), (2, 6)])",
    "require spanning_tree()",
    "require arborescence(3)",
    "require steiner_tree([1, 4, 7])",
    "require tree()",
    "require acyclic()",
    "require connected()",
    "require connected([2, 3, 6])",
    "require components() == 1",
    "require components() in [2, 3]",
    "require acyclic() and components() == 3",
    "require rooted_forest([1, 7])",
    "require acyclic() and separated([2, 4, 7])",
    "require components() <= 3 and separated([1, 6])",
    "require separated([1, 4, 7])",
    "require not connected(rest(), [1, 7]) and separated(rest(), [3, 5])",
    "require not reaches(rest(), 1, [7])",
    "require connected([1, 3]) and connected([3, 6]) and connected([2, 7])",
    "require tree() and degree(2) >= 1 and degree(6) == 2",
    "require path(1, 7) and degree(3) == 2 and connected([5, 7])",
    "require path(6, 2) and degree(4) != 0",
    "require cycle() and degree(1) == 2 and degree(4) > 0 and degree(7) == 2",
    "require reaches(1, [5, 7]) and reaches(7, [2])",
    "require reaches(1, [5, 7])",
    "require strongly_connected()",
    "require partition() and components() == 2",
    "require partition() and all(650 <= size(c) <= 1500 for c in components())",
    "require acyclic() and any(size(c) in 900..1200 for c in components())",
    "choose vertices; require all(size(c) <= 1100 for c in components())",
    "require matching(); keep maximal",
    "require connected([1, 7]); keep minimal",
    "choose vertices; require connected()",
    "choose vertices; require connected([1, 7])",
    "choose vertices; require path(1, 7)",
    "choose vertices; require cycle()",
    "choose vertices; require cycle() and chosen(2) and chosen(6)",
    "choose vertices; require separated([1, 4, 7])",
    "choose vertices; require acyclic() and separated([1, 7])",
    "choose vertices; require acyclic() and components() == 2",
    "choose vertices; require dominating_set(); keep minimal",
};

static const char *const BESIDES[] = {
    "",
    "",
    "require count(items) <= 5",
    "require chosen(items[5]) and not chosen(items[3])",
    "require chosen(items[1]) iff chosen(items[4])",
    "require sum((i * 37 % 11 - 3) * 10000000019 * chosen(items[i]) for i in 1..7) <= 70000000000",
    "hide [items[5], items[2]]",
};

static char *random_program(zc_context *ctx, zc_random *random, uint64_t number) {
    const char *link = zc_random_below(random, 3) ? "--" : "->";
    zc_string text = {0};
    zc_append(ctx, &text, "def size(c) = sum(100 * v + v * v % 7 for v in c); ");
    zc_append_format(ctx, &text, "graph [1 %s 2", link);
    for (int v = 2; v < 7; v++)
        zc_append_format(ctx, &text, ", %d %s %d", v, link, v + 1);
    for (int u = 3; u <= 7; u++)
        for (int v = 1; v < u - 1; v++)
            if (zc_random_below(random, 5) < 2) {
                const bool is_forward = zc_random_below(random, 2);
                zc_append_format(ctx, &text, ", %d %s %d", is_forward ? v : u, link,
                                 is_forward ? u : v);
            }
    zc_append(ctx, &text, "]; def rest() = subgraph(e for e in edges if not chosen(e)); ");
    zc_append_format(ctx, &text, "%s; %s", SHAPES[number % ZC_LENGTH(SHAPES)],
                     BESIDES[zc_random_below(random, ZC_LENGTH(BESIDES))]);
    return text.data;
}

static family without_bounds(zc_context *ctx, const zc_model *model) {
    const zc_diagram *diagram =
        zc_compile_model(ctx, model, &(zc_compile_options){.no_lookahead = true}, NULL);
    zc_iterator *iterator = zc_iterator_new(ctx, diagram, diagram->root);
    family all = {0};
    for (zc_set set; zc_iterator_next(ctx, iterator, &set);)
        ZC_PUSH(ctx, all, bits_of(set, model->universe.named_count));
    return all;
}

Test(listing, agrees_with_the_whole_family) {
    for (uint64_t seed = 0; seed < rounds_or(4 * ZC_LENGTH(SHAPES)); seed++) {
        zc_context *ctx = zc_context_new(NULL);
        zc_random random = {seed};
        const char *program = random_program(ctx, &random, seed);
        const zc_model *model = model_of(ctx, program);
        check_methods(ctx, &random, *model, without_bounds(ctx, model),
                      zc_format(ctx, "seed %lu, %s", seed, program));
        zc_context_free(ctx);
    }
}

// With so many terminals, the prices come from dual ascent.
Test(listing, many_terminals) {
    static const char *const PROGRAMS[] = {
        "graph grid(2, 9); require steiner_tree([v for v in vertices if v[2] != 3 * v[1]])",
        "graph [v -> v + 1 for v in 1..17] + [v -> (5 * v + 2) % 18 + 1 for v in 1..5];"
        "require reaches(1, [v for v in 2..18 if v != 7 and v != 12])",
    };
    for (uint64_t seed = 0; seed < rounds_or(12); seed++) {
        zc_context *ctx = zc_context_new(NULL);
        const zc_model *model = model_of(ctx, PROGRAMS[seed % ZC_LENGTH(PROGRAMS)]);
        check_methods(ctx, &(zc_random){seed}, *model, without_bounds(ctx, model),
                      zc_format(ctx, "seed %lu", seed));
        zc_context_free(ctx);
    }
}

// The 13 points lie on a line. A tree that joins only neighbours weighs 12, and each of the 11
// edges of length 2 can replace either edge that it spans.
Test(listing, a_required_bound_rules_out_items) {
    zc_context *ctx = zc_context_new(NULL);
    const char *program = "graph complete(13); require spanning_tree() and "
                          "sum(abs(u - v) * chosen(u -- v) for (u, v) in edges) <= 13";
    const zc_model *model = model_of(ctx, program);
    const uint32_t count = model->universe.item_count;
    zc_domain *domains = memset(ZC_NEW(ctx, zc_domain, count), ZC_FREE, count);
    zc_trim_to_budgets(ctx, model, domains);
    uint32_t left = 0;
    for (uint32_t item = 0; item < count; item++)
        left += domains[item] != ZC_MAY_SKIP;
    cr_expect_eq(left, 12 + 11);
    cr_expect_str_eq(count_text(ctx, program, (zc_compile_options){0}).count, "23");
    zc_context_free(ctx);
}
