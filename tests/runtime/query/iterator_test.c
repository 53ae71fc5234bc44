#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>

static bool lists_each_set_once(zc_context *ctx, zc_random *random, brute_case subject) {
    (void)random;
    return brute_list_agrees(ctx, subject);
}

Test(iterator, agrees_with_brute_force) {
    cr_assert_eq(brute_first_failure(lists_each_set_once), 0);
}

Test(iterator, streams_a_deep_diagram_in_fixed_memory) {
    zc_context *ctx = zc_context_new(NULL);
    zc_diagram *diagram = brute_sparse_sets(ctx, 200000);
    zc_iterator *iterator = zc_iterator_new(ctx, diagram, diagram->root);
    size_t used = zc_memory_used(ctx);
    for (int n = 0; n < 20; n++) {
        zc_set set;
        cr_assert(zc_iterator_next(ctx, iterator, &set));
        for (uint32_t i = 1; i < set.count; i++)
            cr_assert_gt(set.items[i], set.items[i - 1] + 1);
    }
    cr_assert_eq(zc_memory_used(ctx), used);
    zc_context_free(ctx);
}
