#include "tests/runtime/plan/compiling.h"

Test(optimize, connectivity_constraints_share_one_partition) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_spec *spec = spec_of(ctx, "graph grid(3, 3); require spanning_tree()");
    cr_assert_eq(spec->primitives.count, 1);
    cr_expect(spec->primitives.data[0].partition.acyclic);
    cr_expect_eq(spec->primitives.data[0].partition.joined_count, 9);
    zc_context_free(ctx);
}

Test(optimize, connectivity_under_degree_two_becomes_mates) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_spec *spec = spec_of(
        ctx,
        "graph grid(3, 3); require connected() and all(degree(v) in [0, 2] for v in vertices)");
    cr_assert_eq(spec->primitives.count, 1);
    cr_expect_eq(spec->primitives.data[0].kind, ZC_MATES);
    cr_expect_eq(spec->primitives.data[0].mates.shape, ZC_SHAPE_CYCLE);
    cr_expect_eq(spec->conjuncts.count, 0);
    zc_context_free(ctx);
}

Test(optimize, an_atom_inside_a_union_is_optional) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_spec *spec = spec_of(ctx, "graph grid(3, 3); require cycle() or acyclic()");
    cr_expect_eq(spec->primitives.count, 2);
    cr_expect_null(zc_required_primitive(spec, ZC_MATES));
    cr_expect_null(zc_required_primitive(spec, ZC_PARTITION));
    zc_context_free(ctx);
}

Test(optimize, a_lower_bound_becomes_a_budget_on_what_is_left_out) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_spec *spec = spec_of(ctx, "choose 1..100; require count(items) >= 90");
    cr_assert_neq(spec->budgets.data[0].counter, ZC_TRUE);
    cr_expect_eq(spec->budgets.data[0].weights[0], -1);
    cr_expect_eq(spec->budgets.data[0].bounds.high, -90);
    cr_expect_eq(spec->conjuncts.count, 0);
    zc_context_free(ctx);
}
