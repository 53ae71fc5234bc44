#include "runtime/plan/plan.h"

zc_answer zc_ask(zc_context *ctx, const zc_model *model, zc_question question,
                 const zc_compile_options *options) {
    zc_plan *plan = zc_make_plan(ctx, model, question, options);
    const zc_answer answer = zc_run_plan(ctx, plan, NULL);
    zc_plan_free(ctx, plan);
    return answer;
}

void zc_answer_free(zc_context *ctx, zc_answer *answer) {
    if (answer->diagram)
        zc_diagram_free(ctx, answer->diagram);
    zc_listing_free(ctx, answer->listing);
    zc_total_free(ctx, &answer->total);
    zc_free(ctx, answer->solution.data);
    *answer = (zc_answer){0};
}

zc_diagram *zc_compile_model(zc_context *ctx, const zc_model *model,
                             const zc_compile_options *options, zc_report *report) {
    const zc_answer answer = zc_ask(ctx, model, ZC_ASK_DIAGRAM, options);
    if (report)
        *report = answer.report;
    return answer.diagram;
}

void zc_count_model(zc_context *ctx, const zc_model *model, const zc_compile_options *options,
                    zc_report *report, mpz_ptr count) {
    zc_answer answer = zc_ask(ctx, model, ZC_ASK_COUNT, options);
    if (report)
        *report = answer.report;
    mpz_set(count, answer.total.count);
    zc_answer_free(ctx, &answer);
}
