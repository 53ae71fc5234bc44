#include "runtime/query/sets/sampler.h"
#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>
#include <math.h>

static bool samples_members(zc_context *ctx, zc_random *random, brute_case subject) {
    return brute_samples_agree(ctx, subject, zc_random_word(random));
}

Test(sampler, gives_members_and_repeats_by_seed) {
    cr_assert_eq(brute_first_failure(samples_members), 0);
}

// Pearson's test. By Laurent and Massart, the statistic passes k + 2 sqrt(kx) + 2x with a chance
// below e^-x, for k degrees of freedom.
static bool looks_uniform(zc_context *ctx, zc_sampler *sampler, brute_family family) {
    enum { EXPECTED = 200 };
    const double x = 14;
    uint32_t size = brute_size(family);
    uint32_t *hits = ZC_NEW(ctx, uint32_t, brute_set_count(family));
    zc_set set;
    for (uint32_t i = 0; i < size * EXPECTED && zc_sampler_next(ctx, sampler, &set); i++)
        hits[brute_mask(family, set)]++;
    double statistic = 0;
    for (uint32_t mask = 0; mask < brute_set_count(family); mask++)
        if (family.holds[mask])
            statistic += pow((double)hits[mask] - EXPECTED, 2) / EXPECTED;
    return statistic <= size + 2 * sqrt(size * x) + 2 * x;
}

static bool is_uniform_at_any_precision(zc_context *ctx, zc_random *random, brute_case subject) {
    if (brute_size(subject.family) > 40)
        return true;
    uint64_t seed = zc_random_word(random);
    return looks_uniform(ctx, zc_sampler_new(ctx, subject.diagram, seed), subject.family) &&
           looks_uniform(ctx, zc_coarse_sampler_new(ctx, subject.diagram, seed, 2), subject.family);
}

Test(sampler, passes_a_chi_squared_test) {
    cr_assert_eq(brute_first_failure(is_uniform_at_any_precision), 0);
}

// Among long sets with no two items in a row, an item is present with chance (5 - sqrt 5) / 10.
Test(sampler, is_fair_in_little_memory_when_counts_are_huge) {
    enum { ITEMS = 100000, SAMPLES = 10 };
    zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = 50 << 20});
    zc_sampler *sampler = zc_sampler_new(ctx, brute_sparse_sets(ctx, ITEMS), 7);
    double present = 0;
    for (int i = 0; i < SAMPLES; i++) {
        zc_set set;
        cr_assert(zc_sampler_next(ctx, sampler, &set));
        present += set.count;
    }
    cr_assert_float_eq(present / SAMPLES / ITEMS, (5 - sqrt(5)) / 10, 0.0015);
    zc_context_free(ctx);
}
