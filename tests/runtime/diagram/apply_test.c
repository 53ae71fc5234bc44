#include "runtime/diagram/apply/combine.h"
#include "runtime/diagram/verify.h"
#include "tests/runtime/diagram/subsets.h"
#include "tests/runtime/query/brute.h"

#include <criterion/criterion.h>

enum { ROUNDS = 300 };

// Also frees the result.
static void check_canonical(zc_context *ctx, zc_diagram *result, const subsets *expected) {
    cr_assert(result->canonical);
    subsets_check(ctx, result, expected);
    zc_diagram *defined = subsets_diagram(ctx, NULL, result->vtree, expected, AS_CANONICAL);
    cr_assert(zc_diagram_equal(ctx, result, defined));
    zc_diagram_free(ctx, defined);
    zc_diagram_free(ctx, result);
}

// An item that becomes ZC_NONE is left out.
static subsets renamed_family(const subsets *family, const uint32_t *item_for,
                              uint32_t item_count) {
    subsets renamed = {0};
    for (uint32_t set = 0; set < SUBSET_COUNT; set++) {
        uint32_t image = 0;
        for (uint32_t item = 0; item < item_count; item++)
            if (item_for[item] != ZC_NONE)
                image |= (set >> item & 1) << item_for[item];
        renamed.has[image] |= family->has[set];
    }
    return renamed;
}

Test(apply, each_operation_on_any_forms_and_vtrees_gives_the_canonical_diagram) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {1};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        uint32_t item_count = round % (SUBSET_ITEMS + 1);
        zc_vtree *vtrees[] = {subsets_vtree(ctx, &random, item_count),
                              subsets_vtree(ctx, &random, item_count)};
        subsets families[2];
        zc_diagram *operands[2];
        for (size_t i = 0; i < 2; i++) {
            families[i] = subsets_random(&random, item_count);
            operands[i] = subsets_diagram(ctx, &random, vtrees[i & round], &families[i],
                                          zc_random_below(&random, STYLE_COUNT));
        }
        for (zc_operation operation = ZC_UNION; operation <= ZC_HITTING; operation++) {
            subsets expected = {0};
            brute_apply(ctx, operation, (brute_family){item_count, families[0].has},
                        (brute_family){item_count, families[1].has}, expected.has);
            zc_diagram *result =
                zc_apply(ctx, operation, operands[0], zc_is_unary(operation) ? NULL : operands[1]);
            cr_assert(zc_vtree_equal(result->vtree, vtrees[0]));
            check_canonical(ctx, result, &expected);
        }
        for (size_t i = 0; i < 2; i++) {
            zc_diagram_free(ctx, operands[i]);
            zc_vtree_free(ctx, vtrees[i]);
        }
        cr_assert_eq(zc_memory_used(ctx), 0);
    }
    zc_context_free(ctx);
}

Test(apply, a_diagram_takes_any_order_of_items_and_any_vtree) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {4};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        uint32_t item_count = round % (SUBSET_ITEMS + 1);
        subsets family = subsets_random(&random, item_count);
        zc_diagram *diagram = subsets_diagram(ctx, &random, subsets_vtree(ctx, &random, item_count),
                                              &family, zc_random_below(&random, STYLE_COUNT));
        uint32_t item_for[SUBSET_ITEMS] = {0};
        for (uint32_t item = 0; item < item_count; item++) {
            uint32_t place = zc_random_below(&random, item + 1);
            item_for[item] = item_for[place];
            item_for[place] = item;
        }
        subsets expected = renamed_family(&family, item_for, item_count);
        zc_diagram_rename(diagram, item_for);
        subsets_check(ctx, diagram, &expected);
        zc_vtree *vtree = subsets_vtree(ctx, &random, item_count);
        zc_diagram *moved = zc_restructure(ctx, diagram, vtree);
        cr_assert(zc_vtree_equal(moved->vtree, vtree));
        check_canonical(ctx, moved, &expected);
    }
    zc_context_free(ctx);
}

Test(apply, projection_leaves_any_items_out) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {2};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        uint32_t item_count = round % (SUBSET_ITEMS + 1);
        zc_vtree *vtree = subsets_vtree(ctx, &random, item_count);
        subsets family = subsets_random(&random, item_count);
        zc_diagram *diagram =
            subsets_diagram(ctx, &random, vtree, &family, zc_random_below(&random, STYLE_COUNT));
        check_canonical(ctx, zc_canonical(ctx, diagram), &family);

        bool kept[SUBSET_ITEMS] = {0};
        uint32_t item_for[SUBSET_ITEMS] = {0};
        uint32_t kept_count = 0;
        for (uint32_t item = 0; item < item_count; item++) {
            kept[item] = zc_random_below(&random, 3);
            item_for[item] = kept[item] ? kept_count++ : ZC_NONE;
        }
        subsets expected = renamed_family(&family, item_for, item_count);
        zc_diagram *projected = zc_project(ctx, diagram, kept);
        cr_assert_eq(projected->vtree->item_count, kept_count);
        check_canonical(ctx, projected, &expected);
        zc_diagram_free(ctx, diagram);
        zc_vtree_free(ctx, vtree);
        cr_assert_eq(zc_memory_used(ctx), 0);
    }
    zc_context_free(ctx);
}

Test(apply, collecting_garbage_keeps_what_is_asked_for) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {6};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        zc_vtree *vtree = subsets_vtree(ctx, &random, SUBSET_ITEMS);
        zc_apply_store *store = zc_store_new(ctx, vtree);
        subsets families[3];
        zc_node roots[3];
        zc_node first = 0;
        for (size_t i = 0; i < 3; i++) {
            families[i] = subsets_random(&random, SUBSET_ITEMS);
            zc_diagram *diagram = subsets_diagram(ctx, &random, vtree, &families[i], AS_DNNF);
            roots[i] = zc_store_import(ctx, store, diagram, NULL);
            first = i == 0 ? (zc_node)store->nodes.count : first;
        }
        zc_store_collect(ctx, store, first, &roots[2], 1);
        for (uint32_t set = 0; set < SUBSET_COUNT; set++)
            families[0].has[set] |= families[2].has[set];
        zc_node both = zc_union(ctx, store, roots[0], roots[2]);
        check_canonical(ctx, zc_store_finish(ctx, store, both), &families[0]);
    }
    zc_context_free(ctx);
}

// Figure 1 of Nakahata et al. 2020 has 9 elements.
Test(apply, the_pairs_of_four_items_have_the_size_in_the_paper) {
    zc_context *ctx = zc_context_new(NULL);
    subsets pairs = {0};
    for (uint32_t set = 0; set < 16; set++)
        pairs.has[set] = __builtin_popcount(set) == 2;
    zc_diagram *diagram =
        subsets_diagram(ctx, &(zc_random){3}, zc_vtree_balanced(ctx, 4), &pairs, AS_DNNF);
    cr_assert_eq(zc_diagram_size(zc_canonical(ctx, diagram)), 9);
    zc_context_free(ctx);
}

Test(apply, deep_vtrees_need_no_deep_recursion) {
    enum { ITEMS = 50000 };
    zc_context *ctx = zc_context_new(NULL);
    zc_vtree *vtrees[] = {zc_vtree_linear(ctx, ITEMS, NULL), subsets_left_linear(ctx, ITEMS)};
    for (size_t i = 0; i < ZC_LENGTH(vtrees); i++) {
        zc_diagram *all = subsets_all(ctx, vtrees[i]);
        zc_diagram *only_empty = zc_diagram_new(ctx, vtrees[i], ZC_FORM_ZSDD);
        only_empty->root = ZC_EPSILON;
        zc_diagram *not_empty = zc_apply(ctx, ZC_DIFFERENCE, all, only_empty);
        cr_assert_null(zc_verify(ctx, not_empty));
        cr_assert_not(zc_diagram_equal(ctx, not_empty, all));
        cr_assert(zc_diagram_equal(ctx, zc_apply(ctx, ZC_UNION, not_empty, only_empty), all));
        cr_assert(zc_diagram_equal(ctx, zc_minimal(ctx, all), only_empty));
        zc_diagram *singletons = zc_minimal(ctx, not_empty);
        zc_diagram *whole = zc_maximal(ctx, all);
        cr_assert(zc_diagram_equal(ctx, zc_apply(ctx, ZC_HITTING, whole, NULL), not_empty));
        cr_assert(zc_diagram_equal(ctx, zc_apply(ctx, ZC_MEET, singletons, whole), singletons));
    }
    zc_context_free(ctx);
}
