// The AVX2 merge against its portable twin.
#include "runtime/engines/counting/count_pairs.h"
#include "runtime/machine/assemble.h"
#include "tests/runtime/plan/compiling.h"

static void skip_without_avx2(void) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2"))
        return;
#endif
    cr_log_warn("skipped: this processor has no AVX2");
    cr_skip_test();
}

// Only the portable merge gives reasons, so asking for them selects it.
static const char *count_with(zc_context *ctx, const char *program, zc_vtree_kind kind,
                              bool portable, uint64_t *peak) {
    zc_compile_options options = {.vtree_kind = kind, .no_lookahead = true, .form = ZC_FORM_DNNF};
    zc_schedule schedule = zc_schedule_new(ctx, compile_text(ctx, program, options).diagram->vtree);
    zc_machine *machine = zc_assemble_machine(ctx, spec_of(ctx, program), &schedule);
    machine->gives_reasons = portable;
    return zc_integer_text(ctx, zc_count_pairs(ctx, machine, &(zc_measure){0}, NULL, peak).count);
}

static void expect_twins_agree(const char *program, zc_vtree_kind kind) {
    zc_context *ctx = zc_context_new(NULL);
    uint64_t peaks[2];
    const char *quick = count_with(ctx, program, kind, false, &peaks[0]);
    cr_expect_str_neq(quick, "0", "%s", program);
    cr_expect_str_eq(quick, count_with(ctx, program, kind, true, &peaks[1]), "%s", program);
    cr_expect_eq(peaks[0], peaks[1], "%s", program);
    zc_context_free(ctx);
}

Test(mates, the_quick_merge_agrees_on_narrow_frontiers) {
    skip_without_avx2();
    const char *programs[] = {
        "graph grid(5, 6); require path((2, 2), (3, 4))", "graph grid(7, 7); require cycle()",
        "graph complete(9); require hamiltonian_cycle()",
        "graph grid(7, 7); require paths([((1, 1), (4, 4)), ((2, 6), (6, 2)), ((7, 7), (6, 6))])"};
    for (size_t p = 0; p < ZC_LENGTH(programs); p++) {
        expect_twins_agree(programs[p], ZC_VTREE_INPUT);
        expect_twins_agree(programs[p], ZC_VTREE_BRANCH);
    }
}

// Every spoke comes before the rim, so all the rim is on the frontier at once.
Test(mates, the_quick_merge_agrees_on_three_and_four_words) {
    skip_without_avx2();
    zc_context *ctx = zc_context_new(NULL);
    const char *shapes[] = {"cycle()", "path(3, 9)", "paths([(1, 5), (7, 12)])"};
    for (int rim = 18; rim <= 30; rim += 6)
        for (size_t s = 0; s < ZC_LENGTH(shapes); s++)
            expect_twins_agree(zc_format(ctx,
                                         "let n = %d; graph [0 -- i for i in 1..n] +"
                                         " [i -- i %% n + 1 for i in 1..n]; require %s",
                                         rim, shapes[s]),
                               ZC_VTREE_INPUT);
    zc_context_free(ctx);
}
