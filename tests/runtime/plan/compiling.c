#include "tests/runtime/plan/compiling.h"

#include "compiler/expand/expand.h"
#include "runtime/diagram/verify.h"
#include "runtime/query/count.h"

#include <string.h>

const zc_model *model_of(zc_context *ctx, const char *program) {
    zc_program *expanded = zc_expand_text(ctx, "test.zc", program, NULL);
    cr_assert_eq(expanded->failure, ZC_NO_FAILURE, "%s", expanded->diagnostics);
    return &expanded->model;
}

zc_spec *spec_of(zc_context *ctx, const char *program) {
    const zc_model *model = model_of(ctx, program);
    uint32_t count = model->universe.item_count;
    zc_spec *spec = zc_lower(ctx, model, memset(ZC_NEW(ctx, zc_domain, count), ZC_FREE, count),
                             memset(ZC_NEW(ctx, bool, count), true, count));
    spec->lookahead = true;
    zc_optimize(ctx, spec);
    return spec;
}

compiled compile_text(zc_context *ctx, const char *program, zc_compile_options options) {
    compiled result = {0};
    result.diagram = zc_compile_model(ctx, model_of(ctx, program), &options, &result.report);
    const char *fault = zc_verify(ctx, result.diagram);
    cr_assert_null(fault, "%s: %s", program, fault);
    mpz_ptr count = zc_integers(ctx, 1);
    zc_diagram_count(ctx, result.diagram, count);
    result.count = zc_integer_text(ctx, count);
    return result;
}

compiled count_text(zc_context *ctx, const char *program, zc_compile_options options) {
    compiled result = {0};
    mpz_ptr count = zc_integers(ctx, 1);
    zc_count_model(ctx, model_of(ctx, program), &options, &result.report, count);
    result.count = zc_integer_text(ctx, count);
    return result;
}

void expect_count(const char *program, const char *count) {
    zc_context *ctx = zc_context_new(NULL);
    for (zc_vtree_kind kind = ZC_VTREE_BRANCH; kind <= ZC_VTREE_LINEAR; kind++) {
        zc_compile_options options = {.vtree_kind = kind};
        cr_expect_str_eq(count_text(ctx, program, options).count, count, "count: %s", program);
        cr_expect_str_eq(compile_text(ctx, program, options).count, count, "ZSDD: %s", program);
        options.form = ZC_FORM_DNNF;
        cr_expect_str_eq(compile_text(ctx, program, options).count, count, "d-DNNF: %s", program);
    }
    zc_context_free(ctx);
}

void expect_wide_count(const char *program, uint32_t width, const char *count) {
    zc_context *ctx = zc_context_new(NULL);
    const zc_compile_options options = {.vtree_kind = ZC_VTREE_INPUT};
    const compiled result = compile_text(ctx, program, options);
    cr_expect_geq(result.report.width, width, "%s", program);
    cr_expect_str_eq(result.count, count, "ZSDD: %s", program);
    cr_expect_str_eq(count_text(ctx, program, options).count, count, "count: %s", program);
    zc_context_free(ctx);
}
