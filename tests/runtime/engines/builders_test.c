#include "runtime/diagram/verify.h"
#include "tests/runtime/plan/compiling.h"

static const char WALKS[] = "graph grid(7, 7); require path((1, 1), (7, 7))";

Test(frontier, lookahead_shrinks_the_unreduced_diagram_and_not_the_result) {
    zc_context *ctx = zc_context_new(NULL);
    zc_compile_options options = {.vtree_kind = ZC_VTREE_INPUT, .no_subsetting = true};
    compiled with = compile_text(ctx, WALKS, options);
    options.no_lookahead = true;
    compiled without = compile_text(ctx, WALKS, options);
    cr_expect_lt(with.report.peak_nodes, without.report.peak_nodes * 2 / 3);
    cr_expect(zc_diagram_equal(ctx, with.diagram, without.diagram));
    cr_expect_str_eq(with.count, "575780564");
    zc_context_free(ctx);
}

Test(frontier, subsetting_takes_two_passes_to_the_same_diagram) {
    zc_context *ctx = zc_context_new(NULL);
    const char *tours = "graph grid(8, 8); require hamiltonian_cycle()";
    zc_compile_options options = {.vtree_kind = ZC_VTREE_INPUT};
    compiled with = compile_text(ctx, tours, options);
    options.no_subsetting = true;
    compiled without = compile_text(ctx, tours, options);
    cr_expect_eq(with.report.passes, 2);
    cr_expect_eq(without.report.passes, 1);
    cr_expect(zc_diagram_equal(ctx, with.diagram, without.diagram));
    cr_expect_str_eq(with.count, "4638576");
    zc_context_free(ctx);
}

Test(frontier, nothing_recurses_as_deep_as_the_vtree) {
    zc_context *ctx = zc_context_new(NULL);
    const char *program = "choose 1..100000; require count(items) == 1";
    zc_compile_options options = {.vtree_kind = ZC_VTREE_INPUT};
    cr_expect_str_eq(compile_text(ctx, program, options).count, "100000");
    zc_context_free(ctx);
}

Test(counter, counts_grow_past_a_word) {
    zc_context *ctx = zc_context_new(NULL);
    const char *program = "graph grid(10, 10); require path((1, 1), (10, 10))";
    for (zc_vtree_kind kind = ZC_VTREE_BRANCH; kind <= ZC_VTREE_LINEAR; kind++) {
        compiled result = count_text(ctx, program, (zc_compile_options){.vtree_kind = kind});
        cr_expect_str_eq(result.count, "41044208702632496804");
        cr_expect_str_eq(result.report.method, "counting");
    }
    zc_context_free(ctx);
}

Test(top_down, compresses_to_what_merging_search_builds) {
    zc_context *ctx = zc_context_new(NULL);
    const char *matchings = "graph grid(3, 5); require matching()";
    // A graph constraint that every matching meets takes the family through the other builder.
    const char *forests = "graph grid(3, 5); require matching() and acyclic()";
    const zc_vtree *vtree =
        compile_text(ctx, matchings, (zc_compile_options){.vtree_kind = ZC_VTREE_BRANCH})
            .diagram->vtree;
    zc_compile_options options = {.vtree_kind = ZC_VTREE_GIVEN, .vtree = vtree, .canonical = true};
    compiled down = compile_text(ctx, matchings, options);
    compiled up = compile_text(ctx, forests, options);
    cr_expect_str_eq(down.report.method, "top-down construction");
    cr_expect_str_eq(up.report.method, "merging search");
    cr_expect(zc_diagram_equal(ctx, down.diagram, up.diagram));
    zc_context_free(ctx);
}

static zc_diagram *build_with_threads(zc_context *ctx, const char *program, zc_vtree_kind kind) {
    return zc_compile_model(ctx, model_of(ctx, program), &(zc_compile_options){.vtree_kind = kind},
                            NULL);
}

Test(sharded, many_shards_give_one_diagram_whatever_the_threads) {
    zc_context *one = zc_context_new(NULL);
    zc_context *two = zc_context_new(&(zc_settings){.threads = 2});
    const char *programs[] = {"graph complete(11); require path(1, 11)",
                              "graph complete(17); require matching()"};
    for (size_t p = 0; p < ZC_LENGTH(programs); p++)
        for (zc_vtree_kind kind = ZC_VTREE_TREE; kind <= ZC_VTREE_LINEAR; kind++)
            cr_expect(zc_diagram_equal(one, build_with_threads(one, programs[p], kind),
                                       build_with_threads(two, programs[p], kind)));
    zc_context_free(one);
    zc_context_free(two);
}

static void expect_sweep(zc_context *ctx, const char *program, const char *count) {
    compiled result = count_text(ctx, program, (zc_compile_options){0});
    if (strcmp(count, "0") != 0) // presolve may see that by itself
        cr_expect_str_eq(result.report.method, "counting by length", "%s", program);
    cr_expect_str_eq(result.count, count, "%s", program);
}

Test(counter, twins_make_dense_graphs_cheap) {
    zc_context *ctx = zc_context_new(NULL);
    // A000522(28), 68 * 67 * 66 + 68 * 67 + 68 + 1, and 40 * 39 * 38 * 38 * 37.
    expect_sweep(ctx, "graph complete(30); require path(1, 2)", "828772446866981044847857913441");
    expect_sweep(ctx, "graph complete(70); require path(1, 2) and count(edges) <= 4", "305321");
    expect_sweep(ctx,
                 "graph [u -- v for u in 1..40 for v in 41..80]\n"
                 "require path(1, 2) and count(edges) == 6",
                 "83347680");
    zc_context_free(ctx);
}

Test(counter, agrees_with_frontier_search_at_every_length) {
    zc_context *ctx = zc_context_new(NULL);
    for (int length = 1; length < 20; length++) {
        const char *program = zc_format(
            ctx,
            "graph [u -- v for u in 1..18 for v in u + 1..18 if floor(v / 3) - floor(u / 3) <= 1]\n"
            "require path(4, 16) and count(edges) in %d..%d",
            length - length % 3, length);
        zc_compile_options linear = {.vtree_kind = ZC_VTREE_LINEAR};
        expect_sweep(ctx, program, count_text(ctx, program, linear).count);
    }
    zc_context_free(ctx);
}
