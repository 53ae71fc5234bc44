#include "runtime/query/marginals.h"
#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>

static bool counts_each_item(zc_context *ctx, zc_random *random, brute_case subject) {
    (void)random;
    return brute_marginals_agree(ctx, subject);
}

Test(marginals, agree_with_brute_force) {
    cr_assert_eq(brute_first_failure(counts_each_item), 0);
}

// With an item present, its neighbours are absent and the two sides are independent.
Test(marginals, of_sparse_sets_are_products_of_fibonacci_numbers) {
    enum { ITEMS = 1000 };
    zc_context *ctx = zc_context_new(NULL);
    mpz_ptr sides = zc_integers(ctx, 2);
    mpz_ptr holding = zc_marginals(ctx, brute_sparse_sets(ctx, ITEMS), sides);
    for (uint32_t item = 0; item < ITEMS; item++) {
        mpz_fib_ui(sides, item + 1);
        mpz_fib_ui(sides + 1, ITEMS - item);
        mpz_mul(sides, sides, sides + 1);
        cr_assert_eq(mpz_cmp(holding + item, sides), 0, "item %u", item);
    }
    zc_context_free(ctx);
}

// The same products, where the counts are too long to be kept whole.
Test(marginals, shares_of_long_diagrams_keep_their_precision) {
    enum { ITEMS = 5000 };
    zc_context *ctx = zc_context_new(NULL);
    mpz_ptr numbers = zc_integers(ctx, 3);
    const zc_real *shares = zc_shares(ctx, brute_sparse_sets(ctx, ITEMS));
    mpz_fib_ui(numbers + 2, ITEMS + 2);
    for (uint32_t item = 0; item < ITEMS; item++) {
        mpz_fib_ui(numbers, item + 1);
        mpz_fib_ui(numbers + 1, ITEMS - item);
        mpz_mul(numbers, numbers, numbers + 1);
        const zc_real expected = zc_real_ratio(numbers, numbers + 2);
        cr_assert_eq(shares[item].exponent, expected.exponent, "item %u", item);
        cr_assert_leq(shares[item].mantissa - expected.mantissa + 1, 2, "item %u", item);
    }
    zc_context_free(ctx);
}
