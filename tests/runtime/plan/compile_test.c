#include "runtime/presolve/reach.h"
#include "tests/runtime/plan/compiling.h"

#include <string.h>

// One character for each edge: whether it may still be taken.
static void expect_reach(const char *program, const char *expected) {
    zc_context *ctx = zc_context_new(NULL);
    size_t count = strlen(expected);
    zc_domain *domains = memset(ZC_NEW(ctx, zc_domain, count + 1), ZC_FREE, count);
    zc_trim_to_reach(ctx, model_of(ctx, program), domains);
    for (size_t e = 0; e < count; e++)
        domains[e] = domains[e] & ZC_MAY_TAKE ? '+' : '-';
    cr_expect_str_eq((char *)domains, expected);
    zc_context_free(ctx);
}

Test(reach, a_path_keeps_the_blocks_between_its_ends) {
    expect_reach("graph [1--2, 2--3, 3--4, 4--2, 3--5, 5--6, 6--3]; require path(1, 4)", "++++---");
}

Test(reach, a_cycle_loses_the_bridges) {
    expect_reach("graph [1--2, 2--3, 3--1, 3--4, 4--5, 4--5]; require cycle()", "+++-++");
}

Test(reach, a_budget_loses_the_long_way_round) {
    expect_reach("graph [(1--2, 5), (1--3, 2), (3--2, 4), (1--4, 3), (4--2, 4)]\n"
                 "require path(1, 2) and weight(edges) <= 6",
                 "+++--");
}

Test(plan, a_count_needs_no_state_for_unconstrained_items) {
    zc_context *ctx = zc_context_new(NULL);
    compiled result =
        count_text(ctx, "choose 1..66; require chosen(1) or chosen(2)", (zc_compile_options){0});
    cr_expect_str_eq(result.count, "55340232221128654848"); // 3 * 2^64
    zc_context_free(ctx);
}

Test(plan, a_fixed_vtree_keeps_the_items_that_are_forced_out) {
    zc_context *ctx = zc_context_new(NULL);
    const char *program = "choose 1..8; require count(items) == 2 and count([2, 3, 4, 7]) == 0";
    compiled result =
        compile_text(ctx, program, (zc_compile_options){.vtree_kind = ZC_VTREE_BALANCED});
    cr_expect_str_eq(result.count, "6");
    cr_expect_eq(result.report.forced_items, 4);
    cr_expect(zc_vtree_equal(result.diagram->vtree, zc_vtree_balanced(ctx, 8)));
    zc_context_free(ctx);
}

Test(plan, families_with_nothing_to_build) {
    expect_count("choose []", "1");
    expect_count("choose [1]; require not chosen(1)", "1");
    expect_count("graph [1--2, 3--4]; require path(1, 4)", "0");
    expect_count("graph grid(2, 2); require false", "0");
}

static void compile_and_free(zc_context *ctx, const zc_model *model, zc_compile_options options) {
    zc_diagram_free(ctx, zc_compile_model(ctx, model, &options, NULL));
    mpz_ptr count = zc_integers(ctx, 1);
    zc_count_model(ctx, model, &options, NULL, count);
    zc_free(ctx, count);
}

Test(plan, frees_all_but_its_result) {
    zc_context *ctx = zc_context_new(NULL);
    const char *programs[] = {
        "graph grid(4, 4); require hamiltonian_cycle()",
        "graph grid(4, 4); require matching() or acyclic()",
        "graph grid(5, 5); require path((1,1), (5,5)) and count(edges) < 13",
        "graph grid(4, 4); choose vertices; require connected() and clique()"};
    for (size_t p = 0; p < ZC_LENGTH(programs); p++) {
        const zc_model *model = model_of(ctx, programs[p]);
        compile_and_free(ctx, model, (zc_compile_options){0});
        size_t before = zc_memory_used(ctx);
        for (zc_vtree_kind kind = ZC_VTREE_AUTO; kind < ZC_VTREE_GIVEN; kind++)
            compile_and_free(ctx, model, (zc_compile_options){.vtree_kind = kind});
        cr_expect_eq(zc_memory_used(ctx), before, "%s", programs[p]);
    }
    zc_context_free(ctx);
}
