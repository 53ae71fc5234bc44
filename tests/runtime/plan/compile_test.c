#include "present/explain/stages.h"
#include "runtime/plan/plan.h"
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

static const zc_explanation *explain_on(zc_context *ctx, const char *constraint,
                                        const char *subgraph, zc_question question) {
    const char *program =
        zc_format(ctx, "graph grid(4, 5); let g = %s; require %s", subgraph, constraint);
    return zc_explain(ctx, model_of(ctx, program), question, &(zc_compile_options){0}, NULL);
}

// An explanation tells the whole plan: the spec, the vtree, the passes and their states.
static void expect_one_plan(zc_context *ctx, const char *constraint, zc_question question) {
    const zc_explanation *usual = explain_on(ctx, constraint, "subgraph()", question);
    const zc_explanation *spelt =
        explain_on(ctx, constraint, "subgraph(e for e in edges if chosen(e))", question);
    cr_assert_eq(spelt->stages.count, usual->stages.count, "%s", constraint);
    for (size_t i = 0; i < usual->stages.count; i++)
        cr_expect_str_eq(spelt->stages.data[i].text.data, usual->stages.data[i].text.data);
}

Test(plan, is_the_same_for_the_chosen_edges_spelt_out) {
    zc_context *ctx = zc_context_new(NULL);
    const char *constraints[] = {"path(g, (1, 1), (4, 5)) and len(g.edges) <= 9",
                                 "hamiltonian_cycle(g)", "spanning_tree(g)", "matching(g)",
                                 "partition(g) and components(g) == 2"};
    for (size_t i = 0; i < ZC_LENGTH(constraints); i++) {
        expect_one_plan(ctx, constraints[i], ZC_ASK_COUNT);
        expect_one_plan(ctx, constraints[i], ZC_ASK_DIAGRAM);
    }
    zc_context_free(ctx);
}

static void note_last_vnode(void *listener, zc_label_place place, uint64_t count) {
    (void)count;
    uint32_t *last = listener;
    *last = place.vnode == ZC_NONE ? *last : ZC_MAX(*last, place.vnode);
}

Test(plan, the_cases_of_a_member_report_on_the_named_items_alone) {
    zc_context *ctx = zc_context_new(NULL);
    const char *items = "graph complete(3); choose vertices; ";
    const zc_formula_node member = {
        .kind = ZC_MEMBER,
        .diagram = compile_text(ctx, zc_format(ctx, "%s require clique() and chosen(1)", items),
                                (zc_compile_options){0})
                       .diagram};
    zc_model model = *model_of(
        ctx,
        zc_format(ctx, "%s require acyclic(subgraph(e for e in edges if count([e.u, e.v]) == 1))",
                  items));
    model.constraint = zc_and(ctx, model.formulas, model.constraint,
                              zc_not(zc_atom(ctx, model.formulas, &member)));
    uint32_t last = 0;
    const zc_observer observer = {.trace = {&last, note_last_vnode, NULL, NULL}};
    zc_run_plan(ctx, zc_make_plan(ctx, &model, ZC_ASK_DIAGRAM, &(zc_compile_options){0}),
                &observer);
    cr_expect_eq(last, 4); // the root of a vtree with three leaves
    zc_context_free(ctx);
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
