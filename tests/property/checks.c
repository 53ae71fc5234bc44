// What must be true of every variant. A small problem is compared with brute force in every way.
// A medium one is compared with backtracking or Kirchhoff's theorem where they reach, with the
// evaluator on samples, and with its own other variants.
#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/verify.h"
#include "runtime/query/probability.h"
#include "tests/property/round.h"
#include "tests/runtime/query/brute.h"

#include <string.h>

enum { MOST_OPERAND_SETS = 12, SAMPLES = 20, MOST_NODES_TO_PROVE = 2000 };

void expect(trial *t, bool condition, const char *fault) {
    if (!condition)
        fail(t, fault, "");
}

mask mask_of(const trial *t, zc_set set) {
    mask items = 0;
    for (uint32_t i = 0; i < set.count && set.items[i] < t->visible_count; i++)
        items |= bit(set.items[i]);
    return items;
}

_Noreturn void fail_on_set(trial *t, const char *fault, mask set) {
    const char *list = "";
    for (; set; set &= set - 1)
        list = append(t->ctx, list, ", ", zc_format(t->ctx, "%u", lowest(set) + 1));
    fail(t, fault, zc_format(t->ctx, "the set of items {%s}", list));
}

bool is_in_family(const trial *t, const truth *known, mask set) {
    if (t->record->medium)
        return is_solution(&t->problem, set);
    return known->holds[set];
}

amount objective_at(const trial *t, mask set) {
    return value_of(&t->problem.objective, (point){as_declared(t->problem.world, set), 0});
}

void check_count(trial *t, truth *known, mpz_srcptr count) {
    if (known->has_count && mpz_cmp(count, known->count) != 0)
        fail(t, "the count is wrong",
             zc_format(t->ctx, "%s, not %s", zc_integer_text(t->ctx, count),
                       zc_integer_text(t->ctx, known->count)));
    mpz_set(known->count, count);
    known->has_count = true;
}

static void check_sets(trial *t, const truth *known, const zc_diagram *diagram) {
    const masks *solutions = &known->solutions;
    masks found = {0};
    zc_iterator *iterator = zc_iterator_new(t->ctx, diagram, diagram->root);
    for (zc_set set; found.count <= solutions->count && zc_iterator_next(t->ctx, iterator, &set);) {
        ZC_PUSH(t->ctx, found, mask_of(t, set));
        if (!is_in_family(t, known, mask_of(t, set)))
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
    if (v.options.vtree && diagram->vtree->item_count == v.options.vtree->item_count)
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

bool identical(const zc_diagram *a, const zc_diagram *b) {
    bool same = zc_vtree_equal(a->vtree, b->vtree) && a->root == b->root &&
                a->layers.count == b->layers.count;
    for (size_t i = 0; same && i < a->layers.count; i++)
        same = same_layer(&a->layers.data[i], &b->layers.data[i]);
    return same;
}

static brute_term objective_of(trial *t, brute_family family, zc_weights weights) {
    mpq_ptr values = zc_rationals(t->ctx, brute_set_count(family));
    for (uint32_t set = 0; set < brute_set_count(family); set++)
        if (family.holds[set])
            set_hundredths(values + set, objective_at(t, set));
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

// One operation, with a few random sets and solutions on another vtree as the second operand.
static void check_algebra(trial *t, const truth *known, brute_family family,
                          const zc_diagram *diagram) {
    zc_context *ctx = t->ctx;
    zc_random random = {choose(&t->record->tapes[OPTIONS_TAPE], UINT32_MAX)};
    bool *holds = ZC_NEW(ctx, bool, brute_set_count(family));
    for (uint32_t i = zc_random_below(&random, MOST_OPERAND_SETS + 1); i > 0; i--) {
        uint32_t set = zc_random_below(&random, brute_set_count(family));
        holds[i % 2 && known->solutions.count ? known->solutions.data[set % known->solutions.count]
                                              : set] = true;
    }
    brute_family other = {family.item_count, holds};
    zc_vtree *vtree = brute_vtree(ctx, &random, family.item_count);
    zc_diagram *operand = brute_diagram(ctx, other, vtree, ZC_FORM_ZSDD);
    zc_operation operation = zc_random_below(&random, ZC_HITTING + 1);
    bool *expected = ZC_NEW(ctx, bool, brute_set_count(family));
    brute_apply(ctx, operation, family, other, expected);
    zc_diagram *defined = brute_diagram(ctx, (brute_family){family.item_count, expected},
                                        diagram->vtree, ZC_FORM_ZSDD);
    zc_diagram *result = zc_apply(ctx, operation, diagram, zc_is_unary(operation) ? NULL : operand);
    expect(t, zc_diagram_equal(ctx, result, defined), "`apply` is wrong");
}

// The canonical diagram is compared with one that is made from the family alone, so neither the
// program nor the builder can show in it.
static void check_small(trial *t, const truth *known, variant v, const zc_saved *saved) {
    const brute_family family = {t->visible_count, known->holds};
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
    check_algebra(t, known, family, diagram);
}

static void check_best(trial *t, const truth *known, const zc_saved *saved) {
    zc_ranking *ranking = zc_ranking_new(t->ctx, saved->diagram, &saved->objective, saved->goal);
    mpq_ptr value = zc_rationals(t->ctx, 2);
    zc_set set;
    if (!zc_ranking_next(t->ctx, ranking, &set, value))
        return;
    amount best = objective_at(t, mask_of(t, set));
    set_hundredths(value + 1, best);
    expect(t, mpq_equal(value, value + 1), "the best set has another value");
    for (size_t i = 0; i < known->solutions.count; i++) {
        amount other = objective_at(t, known->solutions.data[i]);
        if (saved->goal == ZC_MINIMIZE ? other < best : other > best)
            fail_on_set(t, "a solution is better than the best", known->solutions.data[i]);
    }
}

static void check_medium(trial *t, truth *known, variant v, const zc_saved *saved) {
    const zc_diagram *diagram = saved->diagram;
    zc_sampler *sampler = zc_sampler_new(t->ctx, diagram, 1);
    zc_set set;
    for (int i = 0; i < SAMPLES && zc_sampler_next(t->ctx, sampler, &set); i++)
        if (!is_in_family(t, known, mask_of(t, set)))
            fail_on_set(t, "a set is not a solution", mask_of(t, set));
    if (saved->goal != ZC_NO_GOAL)
        check_best(t, known, saved);

    mpq_ptr chance = zc_rationals(t->ctx, 1);
    zc_exact_probability(t->ctx, diagram, known->chances, t->visible_count, chance);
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

void check_diagram(trial *t, truth *known, variant v, const zc_saved *saved) {
    check_structure(t, v, saved->diagram);
    if (known->has_solutions)
        check_sets(t, known, saved->diagram);
    if (t->record->medium)
        check_medium(t, known, v, saved);
    else
        check_small(t, known, v, saved);
}
