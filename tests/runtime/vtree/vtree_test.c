#include "tests/runtime/vtree/shapes.h"

#include <criterion/criterion.h>

// Items are letters, and each inner vnode is in brackets.
static char *spell(zc_context *ctx, const zc_vtree *vtree, uint32_t v) {
    const zc_vnode *vnode = &vtree->vnodes[v];
    if (zc_is_leaf(vtree, v))
        return zc_format(ctx, "%c", 'a' + vnode->item);
    return zc_format(ctx, "(%s%s)", spell(ctx, vtree, vnode->left),
                     spell(ctx, vtree, vnode->right));
}

static void expect_shape(zc_context *ctx, const zc_vtree *vtree, const char *expected) {
    shape_check_vtree(vtree, vtree->item_count);
    cr_assert_str_eq(spell(ctx, vtree, zc_vtree_root(vtree)), expected);
}

Test(vtree, joins_may_come_in_any_order) {
    zc_context *ctx = zc_context_new(NULL);
    zc_vtree *top_first = zc_vtree_new(ctx, 4, (zc_children[]){{5, 6}, {1, 0}, {3, 2}});
    zc_vtree *top_last = zc_vtree_new(ctx, 4, (zc_children[]){{3, 2}, {1, 0}, {5, 4}});
    expect_shape(ctx, top_first, "((ba)(dc))");
    cr_assert(zc_vtree_equal(top_first, top_last));
    cr_assert(zc_vtree_equal(top_first, zc_vtree_copy(ctx, top_first)));
    cr_assert_not(zc_vtree_equal(top_first, zc_vtree_balanced(ctx, 4)));
    zc_context_free(ctx);
}

Test(vtree, linear_and_balanced_have_their_shapes) {
    zc_context *ctx = zc_context_new(NULL);
    expect_shape(ctx, zc_vtree_linear(ctx, 4, NULL), "(a(b(cd)))");
    expect_shape(ctx, zc_vtree_linear(ctx, 3, (uint32_t[]){2, 0, 1}), "(c(ab))");
    expect_shape(ctx, zc_vtree_balanced(ctx, 5), "((ab)(c(de)))");
    for (uint32_t count = 0; count < 9; count++) {
        shape_check_vtree(zc_vtree_linear(ctx, count, NULL), count);
        shape_check_vtree(zc_vtree_balanced(ctx, count), count);
        cr_assert(zc_vtree_is_linear(zc_vtree_linear(ctx, count, NULL)));
        cr_assert_eq(zc_vtree_is_linear(zc_vtree_balanced(ctx, count)), count < 4);
    }
    zc_context_free(ctx);
}

Test(vtree, reversing_the_spine_keeps_its_subtrees) {
    zc_context *ctx = zc_context_new(NULL);
    expect_shape(ctx, zc_vtree_reverse_spine(ctx, zc_vtree_linear(ctx, 1, NULL)), "a");
    expect_shape(ctx, zc_vtree_reverse_spine(ctx, zc_vtree_linear(ctx, 4, NULL)), "(d(c(ba)))");
    expect_shape(ctx, zc_vtree_reverse_spine(ctx, zc_vtree_balanced(ctx, 5)), "(e(d(c(ab))))");
    zc_vtree *bushy = zc_vtree_new(ctx, 4, (zc_children[]){{1, 2}, {4, 3}, {0, 5}});
    expect_shape(ctx, zc_vtree_reverse_spine(ctx, bushy), "(d((bc)a))");
    zc_context_free(ctx);
}

Test(vtree, extending_puts_the_other_items_on_top) {
    zc_context *ctx = zc_context_new(NULL);
    zc_vtree *core = zc_vtree_balanced(ctx, 4);
    expect_shape(ctx, zc_vtree_extend(ctx, core, (uint32_t[]){5, 1, 2, 4}, 6), "(a(d((fb)(ce))))");
    expect_shape(ctx, zc_vtree_extend(ctx, core, (uint32_t[]){3, 2, 1, 0}, 4), "((dc)(ba))");
    expect_shape(ctx, zc_vtree_extend(ctx, zc_vtree_balanced(ctx, 0), NULL, 3), "(a(bc))");
    expect_shape(ctx, zc_vtree_extend(ctx, zc_vtree_balanced(ctx, 0), NULL, 1), "a");
    zc_context_free(ctx);
}

Test(vtree, in_order_numbers_run_from_left_to_right) {
    zc_context *ctx = zc_context_new(NULL);
    const uint32_t expected[] = {0, 2, 1, 4, 6, 5, 3};
    cr_assert_arr_eq(zc_vtree_in_order(ctx, zc_vtree_balanced(ctx, 4)), expected, sizeof expected);
    zc_context_free(ctx);
}
