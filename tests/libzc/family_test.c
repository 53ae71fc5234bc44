// Uses the public header alone. Expected counts: Cayley's formula, and OEIS A007764.
#include "libzc/zc.h"

#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char walks[] = "param n = 3; graph grid(n, n); require path((1, 1), (n, n))";
static const char pairs[] = "choose [\"a\", \"b\", \"c\"]; require count(items) == 2\n"
                            "maximize chosen(\"a\") / 2 + 2 * (chosen(\"b\") and chosen(\"c\"))";

static zc_family *compiled(const char *program) {
    zc_family *family = zc_family_new(0, 1);
    cr_assert_eq(zc_family_compile(family, program, NULL), ZC_OK, "%s", zc_family_message(family));
    return family;
}

static void expect_count(zc_family *family, const char *expected) {
    const char *count = NULL;
    cr_assert_eq(zc_family_count(family, &count), ZC_OK);
    cr_expect_str_eq(count, expected);
}

static unsigned mask_of(zc_solution solution) {
    unsigned mask = 0;
    for (size_t i = 0; i < solution.count; i++)
        mask |= 1U << solution.items[i];
    return mask;
}

static void expect_ranked_pairs(zc_family *family) {
    zc_cursor *cursor = NULL;
    zc_solution solution;
    cr_assert_eq(zc_family_optimize(family, &cursor), ZC_OK);
    cr_assert_eq(zc_cursor_next(cursor, &solution), ZC_OK);
    cr_expect_eq(mask_of(solution), 6);
    cr_expect_str_eq(solution.objective, "2");
    for (int i = 0; i < 2; i++) {
        cr_assert_eq(zc_cursor_next(cursor, &solution), ZC_OK);
        cr_expect_str_eq(solution.objective, "0.5");
    }
    cr_expect_eq(zc_cursor_next(cursor, &solution), ZC_END);
    cr_expect_eq(zc_cursor_next(cursor, &solution), ZC_END);
    zc_cursor_free(cursor);
}

Test(libzc, takes_params_and_names_items) {
    zc_family *family = zc_family_new(0, 2);
    cr_assert_eq(zc_family_compile(family, walks, (const char *[]){"n=5", NULL}), ZC_OK);
    expect_count(family, "8512");
    const char *name = NULL;
    cr_expect_eq(zc_family_item_count(family), 40);
    cr_assert_eq(zc_family_item_name(family, 1, &name), ZC_OK);
    cr_expect_str_eq(name, "[[1, 1], [2, 1]]");
    cr_expect_eq(zc_family_item_name(family, 40, &name), ZC_ERROR_INPUT);
    zc_family_free(family);
}

Test(libzc, iterates_and_samples) {
    zc_family *family = compiled(pairs);
    zc_cursor *all = NULL, *random = NULL, *same = NULL;
    cr_assert_eq(zc_family_iterate(family, &all), ZC_OK);
    cr_assert_eq(zc_family_sample(family, 7, &random), ZC_OK);
    cr_assert_eq(zc_family_sample(family, 7, &same), ZC_OK);
    unsigned listed = 0, drawn = 0;
    zc_solution solution, twin;
    while (zc_cursor_next(all, &solution) == ZC_OK)
        listed += 1U << mask_of(solution);
    for (int i = 0; i < 100; i++) {
        cr_assert_eq(zc_cursor_next(random, &solution), ZC_OK);
        cr_assert_eq(zc_cursor_next(same, &twin), ZC_OK);
        cr_expect_eq(mask_of(solution), mask_of(twin));
        drawn |= 1U << mask_of(solution);
    }
    cr_expect_eq(listed, 1 << 3 | 1 << 5 | 1 << 6);
    cr_expect_eq(drawn, listed);
    zc_family_free(family);
}

Test(libzc, optimizes_before_and_after_saving) {
    char path[] = "/tmp/zc-family-XXXXXX";
    close(mkstemp(path));
    zc_family *family = compiled(pairs), *loaded = zc_family_new(0, 1);
    expect_ranked_pairs(family);
    cr_expect_eq(zc_family_load(loaded, path), ZC_ERROR_INPUT);
    cr_assert_eq(zc_family_save(family, path), ZC_OK);
    zc_family_free(family);
    cr_assert_eq(zc_family_load(loaded, path), ZC_OK);
    expect_ranked_pairs(loaded);
    zc_family_free(loaded);
    unlink(path);
}

Test(libzc, returns_errors_and_goes_on) {
    zc_family *family = zc_family_new(20 << 20, 1);
    const char *count = NULL;
    zc_cursor *cursor = NULL;
    cr_expect_eq(zc_family_count(family, &count), ZC_ERROR_INPUT);
    cr_expect_eq(zc_family_compile(family, "choose 1..3; require nonsense", NULL), ZC_ERROR_INPUT);
    cr_expect_not_null(strstr(zc_family_message(family), "1:22"));
    cr_expect_eq(zc_family_compile(family, "choose 1..1000000000000", NULL), ZC_ERROR_LIMIT);
    cr_expect_eq(zc_family_compile(family, walks, (const char *[]){"n=14", NULL}), ZC_ERROR_MEMORY);
    zc_family_cancel(family);
    cr_expect_eq(zc_family_compile(family, walks, NULL), ZC_ERROR_CANCELLED);

    cr_assert_eq(zc_family_compile(family, walks, NULL), ZC_OK);
    cr_expect_eq(zc_family_compile(family, walks, NULL), ZC_ERROR_INPUT);
    cr_expect_eq(zc_family_optimize(family, &cursor), ZC_ERROR_INPUT);
    cr_expect_null(cursor);
    expect_count(family, "12");
    cr_expect_str_empty(zc_family_message(family));
    zc_family_free(family);
}

Test(libzc, keeps_warnings_and_prints_nothing) {
    cr_redirect_stdout();
    cr_redirect_stderr();
    zc_family *family = zc_family_new(0, 1);
    cr_expect_eq(zc_family_compile(family, "graph (", NULL), ZC_ERROR_INPUT);
    cr_expect_eq(zc_family_compile(family, "graph [1 -- 1, 1 -- 2]", NULL), ZC_OK);
    cr_expect_not_null(strstr(zc_family_message(family), "warning: "));
    zc_family_free(family);
    fflush(NULL);
    cr_expect_stdout_eq_str("");
    cr_expect_stderr_eq_str("");
}

// Whichever allocation fails, the call returns.
Test(libzc, any_memory_limit_is_safe) {
    zc_status status = ZC_ERROR_MEMORY;
    for (size_t limit = 1; status == ZC_ERROR_MEMORY; limit += limit / 16 + 1) {
        zc_family *family = zc_family_new(limit, 1);
        zc_cursor *cursor = NULL;
        zc_solution solution;
        status = zc_family_compile(family, pairs, NULL);
        if (status == ZC_OK)
            status = zc_family_optimize(family, &cursor);
        while (status == ZC_OK)
            status = zc_cursor_next(cursor, &solution);
        zc_cursor_free(cursor);
        zc_family_free(family);
    }
    cr_expect_eq(status, ZC_END);
}

static void *compile_trees(void *family) {
    zc_family_compile(family, "graph complete(7); require spanning_tree()", NULL);
    return NULL;
}

Test(libzc, families_work_in_parallel) {
    enum { THREADS = 4 };
    zc_family *families[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        families[i] = zc_family_new(0, 1);
        cr_assert_eq(pthread_create(&threads[i], NULL, compile_trees, families[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        expect_count(families[i], "16807");
        zc_family_free(families[i]);
    }
}
