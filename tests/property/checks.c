// What must be true of every variant. A small problem is compared with brute force in every way.
// A medium one is compared with backtracking or Kirchhoff's theorem where they reach, with the
// evaluator on samples, and with its own other variants.
#include "runtime/diagram/apply.h"
#include "runtime/diagram/verify.h"
#include "runtime/query/probability.h"
#include "tests/property/round.h"
#include "tests/runtime/query/brute.h"

#include <string.h>

enum { VARIANTS = 4, SAMPLES = 20, MOST_NODES_TO_PROVE = 2000 };

// What is known of the family so far.
typedef struct truth {
    bool has_solutions, has_count, has_chance;
    masks solutions;
    mpz_ptr count;
    mpq_ptr chances, chance;     // two families seldom have one probability
    const zc_diagram *canonical; // on the given vtree
} truth;

static void expect(trial *t, bool condition, const char *fault) {
    if (!condition)
        fail(t, fault, "");
}

static mask mask_of(const trial *t, zc_set set) {
    mask items = 0;
    for (uint32_t i = 0; i < set.count && set.items[i] < t->problem.world.item_count; i++)
        items |= bit(set.items[i]);
    return items;
}

static _Noreturn void fail_on_set(trial *t, const char *fault, mask set) {
    const char *list = "";
    for (; set; set &= set - 1)
        list = append(t->ctx, list, ", ", zc_format(t->ctx, "%u", lowest(set) + 1));
    fail(t, fault, zc_format(t->ctx, "the set of items {%s}", list));
}

static void check_count(trial *t, truth *known, mpz_srcptr count) {
    if (known->has_count && mpz_cmp(count, known->count) != 0)
        fail(t, "the count is wrong",
             zc_format(t->ctx, "%s, not %s", zc_integer_text(t->ctx, count),
                       zc_integer_text(t->ctx, known->count)));
    mpz_set(known->count, count);
    known->has_count = true;
}

static void check_sets(trial *t, const masks *solutions, const zc_diagram *diagram) {
    masks found = {0};
    zc_iterator *iterator = zc_iterator_new(t->ctx, diagram, diagram->root);
    for (zc_set set; found.count <= solutions->count && zc_iterator_next(t->ctx, iterator, &set);) {
        ZC_PUSH(t->ctx, found, mask_of(t, set));
        if (!is_solution(&t->problem, mask_of(t, set)))
            fail_on_set(t, "a set is not a solution", mask_of(t, set));
    }
    zc_sort_words(found.data, found.count);
    for (size_t i = 0; i < solutions->count; i++)
        if (i == found.count || found.data[i] != solutions->data[i])
            fail_on_set(t, "a solution is missing, or one is repeated", solutions->data[i]);
}

static void check_structure(trial *t, variant v, const zc_diagram *diagram) {
    const char *fault = diagram->node_end <= MOST_NODES_TO_PROVE ? zc_verify(t->ctx, diagram)
                                                                 : zc_verify_shape(t->ctx, diagram);
    if (fault)
        fail(t, "the verifier objects", fault);
    expect(t, diagram->form == v.options.form, "the form is not the one asked for");
    expect(t, diagram->canonical || !v.options.canonical, "it is not marked as canonical");
    if (v.options.vtree && v.goal == ZC_NO_GOAL)
        expect(t, zc_vtree_equal(diagram->vtree, v.options.vtree), "the given vtree is not used");
}

static bool same_layer(const zc_layer *a, const zc_layer *b) {
    if (a->vnode != b->vnode || a->count != b->count || !a->branches != !b->branches)
        return false;
    if (a->branches)
        return memcmp(a->branches, b->branches, a->count * sizeof *a->branches) == 0;
    return memcmp(a->starts, b->starts, (a->count + 1) * sizeof *a->starts) == 0 &&
           memcmp(a->elements, b->elements, a->starts[a->count] * sizeof *a->elements) == 0;
}

// Down to the numbering of the nodes.
static bool identical(const zc_diagram *a, const zc_diagram *b) {
    bool same = zc_vtree_equal(a->vtree, b->vtree) && a->root == b->root &&
                a->layers.count == b->layers.count;
    for (size_t i = 0; same && i < a->layers.count; i++)
        same = same_layer(&a->layers.data[i], &b->layers.data[i]);
    return same;
}

static brute_term objective_of(trial *t, brute_family family, zc_weights weights) {
    mpq_ptr values = zc_rationals(t->ctx, brute_set_count(family));
    for (uint32_t set = 0; set < brute_set_count(family); set++) {
        if (family.holds[set])
            mpq_set_si(values + set, value_of(&t->problem.world, &t->problem.objective, set), 100);
        mpq_canonicalize(values + set);
    }
    return (brute_term){weights, values};
}

static void check_queries(trial *t, const truth *known, brute_family family,
                          const zc_saved *saved) {
    zc_context *ctx = t->ctx;
    brute_case subject = {family, saved->diagram};
    expect(t, brute_samples_agree(ctx, subject, 1), "`sample` is wrong");
    expect(t, brute_marginals_agree(ctx, subject), "`marginals` is wrong");
    expect(t, brute_probability_agrees(ctx, subject, known->chances), "`probability` is wrong");
    expect(t, brute_exact_probability_agrees(ctx, subject, known->chances),
           "`probability --exact` is wrong");
    if (saved->goal == ZC_NO_GOAL)
        return;
    brute_term objective = objective_of(t, family, saved->objective);
    expect(t, brute_ranking_agrees(ctx, subject, objective, saved->goal), "the ranking is wrong");
    expect(t, brute_histogram_agrees(ctx, subject, objective), "`count --by` is wrong");
}

// The canonical diagram is compared with one that is made from the family alone, so neither the
// program nor the builder can show in it.
static void check_small(trial *t, const truth *known, variant v, const zc_saved *saved) {
    brute_family family = {t->problem.world.item_count, NULL};
    bool *holds = ZC_NEW(t->ctx, bool, brute_set_count(family));
    for (size_t i = 0; i < known->solutions.count; i++)
        holds[known->solutions.data[i]] = true;
    family.holds = holds;
    check_queries(t, known, family, saved);

    const zc_diagram *diagram = saved->diagram;
    if (diagram->vtree->item_count > family.item_count)
        return;
    zc_diagram *defined = brute_diagram(t->ctx, family, diagram->vtree, ZC_FORM_ZSDD);
    zc_diagram_sort(t->ctx, defined);
    expect(t,
           v.options.canonical ? identical(diagram, defined)
                               : zc_diagram_equal(t->ctx, zc_canonical(t->ctx, diagram), defined),
           "the canonical diagram is wrong");
}

static void check_best(trial *t, const truth *known, const zc_saved *saved) {
    zc_ranking *ranking = zc_ranking_new(t->ctx, saved->diagram, &saved->objective, saved->goal);
    mpq_ptr value = zc_rationals(t->ctx, 1);
    zc_set set;
    if (!zc_ranking_next(t->ctx, ranking, &set, value))
        return;
    const problem *p = &t->problem;
    int64_t best = value_of(&p->world, &p->objective, mask_of(t, set));
    expect(t, mpq_cmp_si(value, best, 100) == 0, "the best set has another value");
    for (size_t i = 0; i < known->solutions.count; i++) {
        int64_t other = value_of(&p->world, &p->objective, known->solutions.data[i]);
        if (saved->goal == ZC_MINIMIZE ? other < best : other > best)
            fail_on_set(t, "a solution is better than the best", known->solutions.data[i]);
    }
}

static void check_medium(trial *t, truth *known, variant v, const zc_saved *saved) {
    const zc_diagram *diagram = saved->diagram;
    zc_sampler *sampler = zc_sampler_new(t->ctx, diagram, 1);
    zc_set set;
    for (int i = 0; i < SAMPLES && zc_sampler_next(t->ctx, sampler, &set); i++)
        if (!is_solution(&t->problem, mask_of(t, set)))
            fail_on_set(t, "a set is not a solution", mask_of(t, set));
    if (saved->goal != ZC_NO_GOAL)
        check_best(t, known, saved);

    mpq_ptr chance = zc_rationals(t->ctx, 1);
    zc_exact_probability(t->ctx, diagram, known->chances, t->problem.world.item_count, chance);
    expect(t, !known->has_chance || mpq_equal(chance, known->chance),
           "the family differs from an earlier variant's");
    known->chance = chance;
    known->has_chance = true;

    if (!v.options.canonical || !zc_vtree_equal(diagram->vtree, t->vtree))
        return;
    expect(t, !known->canonical || identical(diagram, known->canonical),
           "the canonical diagram differs from an earlier variant's");
    known->canonical = zc_diagram_copy(t->ctx, diagram);
}

static void check_threads(trial *t, variant v, const zc_diagram *diagram) {
    outcome twin;
    v.threads = 2;
    if (!compile_variant(t, v, &twin))
        return;
    expect(t, identical(diagram, twin.saved.diagram), "two threads give another diagram than one");
    release(t, &twin);
}

static void check_variant(trial *t, truth *known) {
    variant v = random_variant(t);
    bool reloads = one_in(&t->record->tapes[OPTIONS_TAPE], 3);
    bool tries_threads = one_in(&t->record->tapes[OPTIONS_TAPE], t->record->medium ? 2 : 8);
    outcome result;
    if (compile_variant(t, v, &result)) {
        const zc_saved *saved = reloads ? save_and_load(t, &result.saved) : &result.saved;
        check_structure(t, v, saved->diagram);
        if (known->has_solutions)
            check_sets(t, &known->solutions, saved->diagram);
        check_count(t, known, result.count);
        if (t->record->medium)
            check_medium(t, known, v, saved);
        else
            check_small(t, known, v, saved);
        if (tries_threads)
            check_threads(t, v, result.saved.diagram);
        release(t, &result);
    }
    v.threads += tries_threads;
    if (count_variant(t, v, &result)) {
        check_count(t, known, result.count);
        release(t, &result);
    }
}

// A vtree of random shape over the items in their order, which keeps a medium graph narrow.
static zc_vtree *vtree_in_order(zc_context *ctx, zc_random *random, uint32_t item_count) {
    uint32_t trees[MASK_BITS];
    zc_join joins[MASK_BITS];
    for (uint32_t item = 0; item < item_count; item++)
        trees[item] = item;
    for (uint32_t count = item_count; count > 1; count--) {
        uint32_t place =
            zc_random_below(random, 3) ? count - 2 : zc_random_below(random, count - 1);
        joins[item_count - count] = (zc_join){trees[place], trees[place + 1]};
        trees[place] = 2 * item_count - count;
        memmove(trees + place + 1, trees + place + 2, (count - place - 2) * sizeof *trees);
    }
    return zc_vtree_new(ctx, item_count, joins);
}

static truth find_truth(trial *t, zc_random *random) {
    uint32_t item_count = t->problem.world.item_count;
    truth known = {.count = zc_integers(t->ctx, 1),
                   .chances = brute_chances(t->ctx, random, item_count)};
    for (uint32_t item = 0; t->record->medium && item < item_count; item++)
        mpq_set_ui(known.chances + item, 1 + zc_random_below(random, 1008), 1009);
    known.has_solutions = find_solutions(t->ctx, &t->problem, &known.solutions);
    mpz_set_ui(known.count, known.solutions.count);
    known.has_count = known.has_solutions || count_forests(t->ctx, &t->problem, known.count);
    return known;
}

void play_round(zc_context *ctx, void *argument) {
    record *r = argument;
    trial t = {ctx, r, r->medium ? medium_problem(ctx, r->tapes) : small_problem(ctx, r->tapes),
               NULL};
    zc_random random = {choose(&r->tapes[OPTIONS_TAPE], UINT32_MAX)};
    t.vtree = (r->medium ? vtree_in_order : brute_vtree)(ctx, &random, t.problem.world.item_count);
    write_files(&t);
    truth known = find_truth(&t, &random);
    for (int i = 0; i < VARIANTS; i++)
        check_variant(&t, &known);
}
