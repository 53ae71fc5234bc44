#include "runtime/query/real.h"

#include <criterion/criterion.h>

Test(real, prints_as_printf_would) {
    const char *cases[][2] = {
        {"0", "0"},
        {"1", "1"},
        {"81/100", "0.81"},
        {"2/3", "0.666666666666667"},
        {"1/8000", "0.000125"},
        {"1/80000", "1.25e-05"},
        {"99999999999999999/100000000000000000", "1"},
        {"7/1000000000000000000000000000000000000000000000000000000000000", "7e-60"},
    };
    zc_context *ctx = zc_context_new(NULL);
    mpq_ptr ratio = zc_rationals(ctx, 1);
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        mpq_set_str(ratio, cases[i][0], 10);
        zc_real real = zc_real_ratio(mpq_numref(ratio), mpq_denref(ratio));
        cr_assert_str_eq(zc_real_text(ctx, real, 15), cases[i][1]);
    }
    zc_context_free(ctx);
}

Test(real, goes_far_below_a_double) {
    zc_context *ctx = zc_context_new(NULL);
    mpz_ptr parts = zc_integers(ctx, 2);
    mpz_set_ui(parts, 3);
    mpz_ui_pow_ui(parts + 1, 10, 30000);
    zc_real tiny = zc_real_ratio(parts, parts + 1);
    zc_real square = zc_real_multiply(tiny, tiny);
    cr_assert_str_eq(zc_real_text(ctx, zc_real_add(square, square), 15), "1.8e-59999");
    cr_assert_str_eq(zc_real_text(ctx, zc_real_add(square, tiny), 15), "3e-30000");
    cr_assert_eq(zc_real_to_double(tiny), 0);
    zc_context_free(ctx);
}
