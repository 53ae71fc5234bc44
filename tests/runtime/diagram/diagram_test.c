#include "runtime/diagram/verify.h"
#include "runtime/diagram/writer.h"
#include "tests/runtime/diagram/subsets.h"

#include <criterion/criterion.h>

static zc_node add_node(zc_context *ctx, zc_diagram *diagram, uint32_t vnode, zc_element element) {
    zc_layer_writer *writer = zc_layer_open(ctx, diagram, vnode, 0);
    zc_node node = zc_layer_node(ctx, writer, &element, 1);
    zc_layer_close(ctx, writer);
    return node;
}

Test(diagram, the_writer_reduces_and_sorting_keeps_the_family) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {1};
    for (uint32_t round = 0; round < 200; round++) {
        uint32_t item_count = round % (SUBSET_ITEMS + 1);
        subsets family = subsets_random(&random, item_count);
        zc_diagram *diagram = subsets_diagram(ctx, &random, subsets_vtree(ctx, &random, item_count),
                                              &family, zc_random_below(&random, STYLE_COUNT));
        subsets_check(ctx, diagram, &family);
        zc_diagram *sorted = zc_diagram_copy(ctx, diagram);
        zc_diagram_sort(ctx, sorted);
        subsets_check(ctx, sorted, &family);
        cr_assert(zc_diagram_equal(ctx, diagram, sorted));
    }
    zc_context_free(ctx);
}

// The ZDD of the k-subsets of n items has k(n - k + 1) nodes (Knuth, TAOCP 7.1.4).
Test(diagram, zdd_nodes_are_counted_in_the_classic_way) {
    zc_context *ctx = zc_context_new(NULL);
    zc_vtree *vtree = zc_vtree_linear(ctx, SUBSET_ITEMS, NULL);
    for (int size = 0; size <= SUBSET_ITEMS; size++) {
        subsets family;
        for (uint32_t set = 0; set < SUBSET_COUNT; set++)
            family.has[set] = __builtin_popcount(set) == size;
        zc_diagram *diagram = subsets_diagram(ctx, NULL, vtree, &family, AS_CANONICAL);
        cr_assert_eq(zc_zdd_nodes(ctx, diagram), (uint64_t)size * (SUBSET_ITEMS - size + 1));
    }
    zc_context_free(ctx);
}

Test(diagram, a_whole_level_reduces_as_the_writer_does_on_any_number_of_threads) {
    enum { ITEMS = 200, BRANCHES = 100000 };
    for (unsigned threads = 1; threads <= 3; threads++) {
        zc_context *ctx = zc_context_new(&(zc_settings){.threads = threads});
        zc_vtree *vtree = zc_vtree_linear(ctx, ITEMS, NULL);
        zc_diagram *at_once = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
        zc_diagram *one_by_one = zc_diagram_new(ctx, vtree, ZC_FORM_ZSDD);
        zc_layer_writer *writer = zc_layer_open(ctx, one_by_one, zc_vtree_root(vtree), 0);
        zc_branch *branches = ZC_NEW(ctx, zc_branch, BRANCHES);
        zc_node *expected = ZC_NEW(ctx, zc_node, BRANCHES);
        zc_random random = {3};
        for (size_t i = 0; i < BRANCHES; i++) {
            branches[i].low = zc_random_below(&random, zc_literal(ITEMS));
            branches[i].high = zc_random_below(&random, zc_literal(ITEMS));
            expected[i] = zc_layer_branch(ctx, writer, branches[i].low, branches[i].high);
        }
        zc_layer_close(ctx, writer);
        zc_node *nodes = ZC_NEW(ctx, zc_node, BRANCHES);
        zc_reduce_branches(ctx, at_once, zc_vtree_root(vtree), branches, BRANCHES, nodes);
        cr_assert_arr_eq(nodes, expected, BRANCHES * sizeof *nodes);
        cr_assert(zc_diagram_equal(ctx, at_once, one_by_one));
        zc_context_free(ctx);
    }
}

Test(diagram, equality_tells_families_and_vtrees_apart) {
    zc_context *ctx = zc_context_new(NULL);
    zc_diagram *diagrams[3];
    for (uint32_t i = 0; i < 3; i++) {
        uint32_t order[] = {i / 2, 1 - i / 2};
        diagrams[i] = zc_diagram_new(ctx, zc_vtree_linear(ctx, 2, order), ZC_FORM_ZSDD);
        zc_element element = {zc_literal(order[0]) + i % 2, zc_literal(order[1])};
        diagrams[i]->root = add_node(ctx, diagrams[i], 2, element);
    }
    cr_assert_not(zc_diagram_equal(ctx, diagrams[0], diagrams[1]));
    cr_assert_not(zc_diagram_equal(ctx, diagrams[0], diagrams[2]));
    zc_context_free(ctx);
}
