// Asks a diagram each query, and works out the answer again from the family, set by set.
#include "runtime/query/count.h"
#include "runtime/query/histogram.h"
#include "runtime/query/marginals.h"
#include "runtime/query/probability.h"
#include "tests/runtime/query/brute.h"

#include <math.h>

static uint32_t count_holding(brute_family family, uint32_t items) {
    uint32_t count = 0;
    for (uint32_t set = 0; set < brute_set_count(family); set++)
        count += family.holds[set] && (set & items) == items;
    return count;
}

uint32_t brute_size(brute_family family) {
    return count_holding(family, 0);
}

uint32_t brute_mask(brute_family family, zc_set set) {
    uint32_t mask = 0;
    for (uint32_t i = 0; i < set.count && set.items[i] < family.item_count; i++)
        mask |= 1U << set.items[i];
    return mask;
}

static bool is_member(brute_family family, zc_set set) {
    for (uint32_t i = 1; i < set.count; i++)
        if (set.items[i - 1] >= set.items[i])
            return false;
    return family.holds[brute_mask(family, set)];
}

static bool is_new_member(brute_family family, zc_set set, bool *seen) {
    uint32_t mask = brute_mask(family, set);
    bool is_new = !seen[mask];
    seen[mask] = true;
    return is_new && is_member(family, set);
}

bool brute_count_agrees(zc_context *ctx, brute_case subject) {
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, subject.diagram, count);
    return mpz_cmp_ui(count, brute_size(subject.family)) == 0;
}

bool brute_list_agrees(zc_context *ctx, brute_case subject) {
    zc_iterator *iterator = zc_iterator_new(ctx, subject.diagram, subject.diagram->root);
    bool *seen = ZC_NEW(ctx, bool, brute_set_count(subject.family));
    uint32_t count = 0;
    for (zc_set set; zc_iterator_next(ctx, iterator, &set); count++)
        if (!is_new_member(subject.family, set, seen))
            return false;
    zc_iterator_free(ctx, iterator);
    return count == brute_size(subject.family);
}

bool brute_samples_agree(zc_context *ctx, brute_case subject, uint64_t seed) {
    zc_sampler *sampler = zc_sampler_new(ctx, subject.diagram, seed);
    zc_sampler *twin = zc_sampler_new(ctx, subject.diagram, seed);
    for (int i = 0; i < 20; i++) {
        zc_set set;
        zc_set same;
        if (!zc_sampler_next(ctx, sampler, &set) || !zc_sampler_next(ctx, twin, &same))
            return brute_size(subject.family) == 0;
        if (!is_member(subject.family, set) ||
            brute_mask(subject.family, set) != brute_mask(subject.family, same))
            return false;
    }
    zc_sampler_free(ctx, sampler);
    zc_sampler_free(ctx, twin);
    return true;
}

bool brute_ranking_agrees(zc_context *ctx, brute_case subject, brute_term term, zc_goal goal) {
    zc_ranking *ranking = zc_ranking_new(ctx, subject.diagram, &term.weights, goal);
    bool *seen = ZC_NEW(ctx, bool, brute_set_count(subject.family));
    mpq_ptr value = zc_rationals(ctx, 1);
    mpq_srcptr previous = NULL;
    uint32_t count = 0;
    for (zc_set set; zc_ranking_next(ctx, ranking, &set, value); count++) {
        mpq_srcptr expected = term.values + brute_mask(subject.family, set);
        int change = previous ? mpq_cmp(value, previous) : 0;
        if (!is_new_member(subject.family, set, seen) || !mpq_equal(value, expected) ||
            (goal == ZC_MINIMIZE ? change < 0 : change > 0))
            return false;
        previous = expected;
    }
    zc_ranking_free(ctx, ranking);
    return count == brute_size(subject.family);
}

// The first bar whose value is not below this one.
static size_t find_bar(const zc_histogram *histogram, mpq_srcptr value) {
    size_t low = 0;
    for (size_t high = histogram->length; low < high;) {
        size_t middle = (low + high) / 2;
        if (mpq_cmp(histogram->values + middle, value) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool brute_histogram_agrees(zc_context *ctx, brute_case subject, brute_term term) {
    zc_histogram histogram = zc_count_by(ctx, subject.diagram, &term.weights);
    uint32_t *counts = ZC_NEW(ctx, uint32_t, histogram.length);
    for (uint32_t set = 0; set < brute_set_count(subject.family); set++) {
        if (!subject.family.holds[set])
            continue;
        size_t bar = find_bar(&histogram, term.values + set);
        if (bar == histogram.length || !mpq_equal(histogram.values + bar, term.values + set))
            return false;
        counts[bar]++;
    }
    for (size_t bar = 0; bar < histogram.length; bar++)
        if (counts[bar] == 0 || mpz_cmp_ui(histogram.counts + bar, counts[bar]) != 0)
            return false;
    zc_histogram_free(ctx, &histogram);
    return true;
}

bool brute_marginals_agree(zc_context *ctx, brute_case subject) {
    mpz_ptr total = zc_integers(ctx, 1);
    mpz_ptr holding = zc_marginals(ctx, subject.diagram, total);
    for (uint32_t item = 0; item < subject.family.item_count; item++)
        if (mpz_cmp_ui(holding + item, count_holding(subject.family, 1U << item)) != 0)
            return false;
    return mpz_cmp_ui(total, brute_size(subject.family)) == 0;
}

// Averages out one item at a time, from the last.
static mpq_srcptr true_probability(zc_context *ctx, brute_family family, mpq_srcptr chances) {
    mpq_ptr given = zc_rationals(ctx, brute_set_count(family));
    for (uint32_t set = 0; set < brute_set_count(family); set++)
        mpq_set_ui(given + set, family.holds[set], 1);
    for (uint32_t item = family.item_count; item-- > 0;) {
        for (uint32_t set = 0; set < 1U << item; set++) {
            mpq_ptr gain = given + (set | 1U << item);
            mpq_sub(gain, gain, given + set);
            mpq_mul(gain, gain, chances + item);
            mpq_add(given + set, given + set, gain);
        }
    }
    return given;
}

bool brute_probability_agrees(zc_context *ctx, brute_case subject, mpq_srcptr chances) {
    double expected = mpq_get_d(true_probability(ctx, subject.family, chances));
    zc_real found = zc_probability(ctx, subject.diagram, chances, subject.family.item_count);
    return fabs(zc_real_to_double(found) - expected) <= 1e-14 * expected;
}

bool brute_exact_probability_agrees(zc_context *ctx, brute_case subject, mpq_srcptr chances) {
    mpq_ptr found = zc_rationals(ctx, 1);
    zc_exact_probability(ctx, subject.diagram, chances, subject.family.item_count, found);
    return mpq_equal(found, true_probability(ctx, subject.family, chances));
}
