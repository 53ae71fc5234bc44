#include "runtime/diagram/writer.h"
#include "runtime/query/count.h"
#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>

static bool every_node_counts_its_sets(zc_context *ctx, zc_random *random, brute_case subject) {
    (void)random;
    zc_counts *counts = zc_counts_new(ctx, subject.diagram);
    mpz_ptr count = zc_integers(ctx, 1);
    for (zc_node node = 0; node < subject.diagram->node_end; node++) {
        zc_iterator *iterator = zc_iterator_new(ctx, subject.diagram, node);
        zc_node_count(counts, node, count);
        for (zc_set set; zc_iterator_next(ctx, iterator, &set);)
            mpz_sub_ui(count, count, 1);
        if (mpz_sgn(count) != 0)
            return false;
    }
    return brute_count_agrees(ctx, subject);
}

Test(count, agrees_with_brute_force) {
    cr_assert_eq(brute_first_failure(every_node_counts_its_sets), 0);
}

Test(count, carries_into_every_width) {
    zc_context *ctx = zc_context_new(NULL);
    mpz_ptr count = zc_integers(ctx, 2);
    for (uint32_t n = 1; n < 500; n++) {
        zc_diagram_count(ctx, brute_sparse_sets(ctx, n), count);
        mpz_fib_ui(count + 1, n + 2);
        cr_assert_eq(mpz_cmp(count, count + 1), 0, "%u items", n);
        zc_diagram_count(ctx, brute_power_set(ctx, brute_vtree(ctx, &(zc_random){n}, n)), count);
        cr_assert(mpz_popcount(count) == 1 && mpz_scan1(count, 0) == n, "%u items", n);
    }
    zc_context_free(ctx);
}

Test(count, keeps_few_layers_of_a_long_diagram) {
    enum { ITEMS = 100000 }; // all the counts together take 430 MB
    zc_context *ctx = zc_context_new(&(zc_settings){.max_memory = 50 << 20});
    zc_diagram *diagram = brute_sparse_sets(ctx, ITEMS);
    mpz_ptr count = zc_integers(ctx, 2);
    size_t used = zc_memory_used(ctx);
    zc_diagram_count(ctx, diagram, count);
    cr_assert_eq(zc_memory_used(ctx), used);
    mpz_fib_ui(count + 1, ITEMS + 2);
    cr_assert_eq(mpz_cmp(count, count + 1), 0);
    zc_context_free(ctx);
}

// Fills each level with a random node for each set of the items above it.
static zc_diagram *wide_diagram(zc_context *ctx, uint32_t item_count, unsigned long *set_count) {
    zc_diagram *diagram = zc_diagram_new(ctx, zc_vtree_linear(ctx, item_count, NULL), ZC_FORM_ZSDD);
    zc_node last = zc_literal(item_count - 1);
    const zc_node bottoms[] = {ZC_BOTTOM, ZC_EPSILON, last, last + 1};
    size_t width = (size_t)1 << (item_count - 1);
    zc_node *nodes = ZC_NEW(ctx, zc_node, width);
    zc_random random = {1};
    for (size_t i = 0; i < width; i++) {
        uint32_t kind = zc_random_below(&random, 4);
        nodes[i] = bottoms[kind];
        *set_count += (kind + 1) / 2;
    }
    for (uint32_t v = item_count; (width /= 2) > 0; v++) {
        zc_layer_writer *writer = zc_layer_open(ctx, diagram, v, 0);
        for (size_t i = 0; i < width; i++)
            nodes[i] = zc_layer_branch(ctx, writer, nodes[2 * i], nodes[2 * i + 1]);
        zc_layer_close(ctx, writer);
    }
    diagram->root = nodes[0];
    return diagram;
}

Test(count, shares_a_wide_layer_between_threads) {
    zc_context *ctx = zc_context_new(&(zc_settings){.threads = 2});
    unsigned long expected = 0;
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, wide_diagram(ctx, 20, &expected), count);
    cr_assert_eq(mpz_cmp_ui(count, expected), 0);
    zc_context_free(ctx);
}
