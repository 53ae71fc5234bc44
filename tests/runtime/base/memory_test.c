#include "runtime/base/interner.h"
#include "runtime/base/number.h"
#include "runtime/base/threads/parallel.h"

#include <criterion/criterion.h>

static void allocate_for_ever(zc_context *ctx, void *unused) {
    (void)unused;
    for (;;)
        mpz_ui_pow_ui(zc_integers(ctx, 1000), 3, 1000);
}

static void allocate_in_task(zc_context *ctx, void *unused, size_t index, unsigned worker) {
    (void)index;
    (void)worker;
    allocate_for_ever(ctx, unused);
}

static void allocate_in_threads(zc_context *ctx, void *unused) {
    zc_parallel_for(ctx, 8, allocate_in_task, unused);
}

Test(memory, a_failure_frees_only_what_the_failed_work_allocated) {
    zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = 1 << 20, .threads = 2});
    char *older = zc_format(ctx, "%d", 42);
    size_t used = zc_memory_used(ctx);
    cr_assert_eq(zc_try(ctx, allocate_for_ever, NULL), ZC_OUT_OF_MEMORY);
    cr_assert_eq(zc_memory_used(ctx), used);
    cr_assert_eq(zc_try(ctx, allocate_in_threads, NULL), ZC_OUT_OF_MEMORY);
    cr_assert_str_eq(zc_failure_message(ctx), "the memory limit of 1 MB was reached");
    cr_assert_eq(zc_memory_used(ctx), used);
    cr_assert_str_eq(older, "42");
    zc_context_free(ctx);
}

Test(memory, bytes_held_elsewhere_count_towards_the_limit) {
    const _Atomic size_t outside = 3 << 18;
    zc_context *ctx = zc_context_new(&(zc_settings){1 << 20, .outside_bytes = &outside});
    cr_assert_eq(zc_try(ctx, allocate_for_ever, NULL), ZC_OUT_OF_MEMORY);
    cr_assert_leq(zc_memory_peak(ctx), 1 << 18);
    zc_context_free(ctx);
}

Test(memory, the_interner_numbers_keys_in_order_of_first_sight) {
    zc_context *ctx = zc_context_new(NULL);
    zc_interner interner = {0};
    for (uint32_t i = 0; i < 3000; i++) {
        uint32_t key = i % 1000 * 7;
        cr_assert_eq(zc_intern(ctx, &interner, &key, sizeof key), i % 1000);
    }
    cr_assert_eq(zc_interner_find(&interner, "", 0), ZC_NONE);
    zc_context_free(ctx);
}

Test(memory, rationals_print_as_decimals_where_they_can) {
    zc_context *ctx = zc_context_new(NULL);
    const char *cases[][2] = {{"15/4", "3.75"}, {"-1/200", "-0.005"}, {"7", "7"}, {"1/3", "1/3"}};
    mpq_ptr number = zc_rationals(ctx, 1);
    for (size_t i = 0; i < ZC_LENGTH(cases); i++) {
        mpq_set_str(number, cases[i][0], 10);
        cr_assert_str_eq(zc_rational_text(ctx, number), cases[i][1]);
    }
    zc_context_free(ctx);
}
