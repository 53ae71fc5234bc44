#include "runtime/diagram/apply/apply.h"
#include "runtime/diagram/verify.h"
#include "tests/runtime/diagram/subsets.h"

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

Test(apply, each_operation_on_each_form_gives_the_canonical_diagram) {
    zc_context *ctx = zc_context_new(NULL);
    zc_random random = {1};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        uint32_t item_count = round % (SUBSET_ITEMS + 1);
        zc_vtree *vtree = subsets_vtree(ctx, &random, item_count);
        subsets families[2];
        zc_diagram *operands[2];
        for (size_t i = 0; i < 2; i++) {
            families[i] = subsets_random(&random, item_count);
            operands[i] = subsets_diagram(ctx, &random, vtree, &families[i],
                                          zc_random_below(&random, STYLE_COUNT));
        }
        subsets expected[3];
        for (uint32_t set = 0; set < SUBSET_COUNT; set++) {
            expected[ZC_UNION].has[set] = families[0].has[set] || families[1].has[set];
            expected[ZC_INTERSECTION].has[set] = families[0].has[set] && families[1].has[set];
            expected[ZC_DIFFERENCE].has[set] = families[0].has[set] && !families[1].has[set];
        }
        for (zc_operation operation = ZC_UNION; operation <= ZC_DIFFERENCE; operation++)
            check_canonical(ctx, zc_apply(ctx, operation, operands[0], operands[1]),
                            &expected[operation]);
        zc_diagram_free(ctx, operands[0]);
        zc_diagram_free(ctx, operands[1]);
        zc_vtree_free(ctx, vtree);
        cr_assert_eq(zc_memory_used(ctx), 0);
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

        subsets minimal = family, maximal = family;
        for (uint32_t set = 0; set < SUBSET_COUNT; set++) {
            for (uint32_t part = 0; part < set; part++) {
                bool both = (set & part) == part && family.has[set] && family.has[part];
                minimal.has[set] &= !both;
                maximal.has[part] &= !both;
            }
        }
        check_canonical(ctx, zc_minimal(ctx, diagram), &minimal);
        check_canonical(ctx, zc_maximal(ctx, diagram), &maximal);

        bool kept[SUBSET_ITEMS] = {0};
        uint32_t images[SUBSET_COUNT] = {0};
        uint32_t kept_count = 0;
        for (uint32_t item = 0; item < item_count; item++) {
            kept[item] = zc_random_below(&random, 3);
            for (uint32_t set = 0; set < SUBSET_COUNT && kept[item]; set++)
                images[set] |= (set >> item & 1) << kept_count;
            kept_count += kept[item];
        }
        subsets expected = {0};
        for (uint32_t set = 0; set < SUBSET_COUNT; set++)
            expected.has[images[set]] |= family.has[set];
        zc_diagram *projected = zc_project(ctx, diagram, kept);
        cr_assert_eq(projected->vtree->item_count, kept_count);
        check_canonical(ctx, projected, &expected);
        zc_diagram_free(ctx, diagram);
        zc_vtree_free(ctx, vtree);
        cr_assert_eq(zc_memory_used(ctx), 0);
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
    enum { ITEMS = 100000 };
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
    }
    zc_context_free(ctx);
}
