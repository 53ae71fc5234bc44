#include "runtime/diagram/verify.h"
#include "runtime/engines/enumeration/small_sets.h"
#include "runtime/query/count.h"
#include "tests/runtime/plan/compiling.h"

static void expect_sets(const char *program, unsigned long expected) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_model *model = model_of(ctx, program);
    cr_assert(zc_has_only_small_sets(model), "%s", program);
    cr_expect_null(zc_enumerate_small_sets(ctx, model, 1), "%s", program);
    const zc_diagram *diagram = zc_enumerate_small_sets(ctx, model, 1e9);
    cr_assert_null(zc_verify(ctx, diagram), "%s", program);
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, diagram, count);
    cr_expect_eq(mpz_get_ui(count), expected, "%s: %lu", program, mpz_get_ui(count));
    zc_context_free(ctx);
}

Test(small_sets, any_subsets) {
    expect_sets("graph complete(5); require count(edges) <= 2", 1 + 10 + 45);
    expect_sets("graph complete(8); require matching() and count(edges) == 2", 3UL * 70);
    expect_sets("choose 1..9; require count(items) == 3 and (not chosen(1) or chosen(2))", 84 - 21);
}

// An L in each corner of the 16 squares, and 3 straight ones in each of the 10 lines.
Test(small_sets, connected_vertices) {
    expect_sets("graph grid(5, 5); choose vertices; require connected() and count(vertices) == 3",
                4 * 16 + 3 * 10);
}

// Cayley's 16 trees, and 3 cycles, on each 4 of the 7 vertices.
Test(small_sets, connected_edges) {
    expect_sets("graph complete(7); require tree() and count(edges) == 3", 16UL * 35);
    expect_sets("graph complete(7); require cycle() and count(edges) == 4", 3UL * 35);
}
