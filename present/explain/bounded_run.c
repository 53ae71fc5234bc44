#include "present/explain/bounded_run.h"

#include "runtime/diagram/apply/apply.h"

enum { TRIAL_BYTES = 128 << 20, TRIAL_SECONDS = 10 };

typedef struct job {
    zc_bounded_run *trial;
    const zc_model *model;
    const zc_compile_options *options;
    const zc_observer *observer;
} job;

static void release(void *block, size_t bytes) {
    (void)bytes;
    zc_context_free(((zc_bounded_run *)block)->ctx);
}

zc_bounded_run *zc_bounded_run_new(zc_context *ctx) {
    const zc_settings *outer = zc_context_settings(ctx);
    zc_settings settings = {.max_memory = TRIAL_BYTES,
                            .timeout = TRIAL_SECONDS,
                            .threads = outer->threads,
                            .interrupt = outer->interrupt};
    if (outer->max_memory) // half of what is left, since an observer needs some too
        settings.max_memory =
            ZC_MIN(TRIAL_BYTES, (outer->max_memory - zc_memory_used(ctx)) / 2 + 1);
    if (outer->timeout > 0)
        settings.timeout = ZC_MIN(TRIAL_SECONDS, outer->timeout);
    zc_bounded_run *trial = ZC_NEW(ctx, zc_bounded_run, 1);
    trial->ctx = zc_context_new(&settings);
    if (!trial->ctx)
        zc_fail(ctx, ZC_OUT_OF_MEMORY, "out of memory");
    zc_on_free(trial, release);
    return trial;
}

static void compile(zc_context *ctx, void *argument) {
    const job *j = argument;
    // Compiling adds to a model's formulas, with blocks that would die with the trial.
    const zc_model model = zc_copy_model(ctx, j->model, NULL);
    const zc_answer answer =
        zc_run_plan(ctx, zc_make_plan(ctx, &model, ZC_ASK_DIAGRAM, j->options), j->observer);
    const uint32_t named_count = model.universe.named_count;
    j->trial->report = answer.report;
    j->trial->diagram = answer.diagram->vtree->item_count > named_count
                            ? zc_project_first(ctx, answer.diagram, named_count)
                            : answer.diagram;
}

zc_failure zc_compile_bounded(zc_context *ctx, zc_bounded_run *trial, const zc_model *model,
                              const zc_compile_options *options, const zc_observer *observer) {
    const zc_failure failure = zc_try(trial->ctx, compile, &(job){trial, model, options, observer});
    zc_poll(ctx); // the caller's own time may be up, or the user may have interrupted
    return failure;
}
