#include "cli/invocation.h"

#include "cli/help.h"
#include "cli/messages.h"
#include "cli/process.h"
#include "compiler/read/text/scan.h"
#include "driver/resources.h"
#include "present/write/output.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

typedef struct invocation {
    int word_count;
    char *const *words;
    const zc_launch *launch;
    zc_request request;
    zc_exit_status status;
} invocation;

// A reader that has seen enough, as in `zc list | head`, is no error.
static bool is_pipe_closed(void) {
    struct pollfd output = {.fd = STDOUT_FILENO};
    return errno == EPIPE && poll(&output, 1, 0) == 1;
}

static void finish_output(zc_context *ctx, const char *path) {
    if ((fflush(stdout) == 0 && !ferror(stdout)) || is_pipe_closed())
        return;
    zc_poll(ctx);
    zc_fail(ctx, ZC_BAD_INPUT, "cannot write %s: %m", path ? path : "to standard output");
}

// The file that takes what the command prints, or NULL.
static const char *printing_path(const zc_request *request) {
    const zc_command *command = request->command;
    const char *path = request->output_path;
    if (!path || !(command->options & ZC_OPTION(OUTPUT)))
        return path;
    bool is_text =
        zc_span_ends(zc_span_of(path), ".txt") || zc_span_ends(zc_span_of(path), ".json");
    return command->also_prints && is_text ? path : NULL;
}

static void do_work(zc_context *ctx, void *argument) {
    invocation *call = argument;
    call->status = call->request.command->run(ctx, &call->request);
}

static bool has_partial_results(const invocation *call, zc_failure failure) {
    const bool is_limit = failure == ZC_OUT_OF_TIME || failure == ZC_OUT_OF_MEMORY;
    return is_limit && call->request.command->keeps_partial_results && ftell(stdout) > 0;
}

static void run_command(zc_context *ctx, void *argument) {
    invocation *call = argument;
    const char *path = printing_path(&call->request);
    zc_output output = zc_output_open(ctx, path);
    if (path)
        call->request.output_path = NULL;
    if (output.destination && dup2(fileno(output.stream), STDOUT_FILENO) < 0)
        zc_fail(ctx, ZC_BAD_INPUT, "cannot write %s: %m", path);
    const zc_failure failure = zc_try(ctx, do_work, call);
    if (failure && !(output.destination && has_partial_results(call, failure)))
        zc_fail_again(ctx);
    zc_hide_progress(ctx);
    finish_output(ctx, output.destination ? path : NULL);
    zc_output_commit(ctx, output);
    if (failure)
        zc_fail_again(ctx);
}

zc_settings zc_request_settings(const zc_request *request, const zc_launch *launch) {
    zc_settings settings = {
        .max_memory = request->max_memory ? request->max_memory
                                          : zc_default_memory("", launch->memory_sharers),
        .threads = request->threads ? (unsigned)request->threads
                                    : zc_default_threads("") / launch->core_sharers,
        .timeout = request->timeout,
    };
    zc_process_attach(&settings);
    return settings;
}

static void run_within_limits(zc_context *outer, invocation *call) {
    const zc_request *request = &call->request;
    if (request->exchange && !(request->command->options & ZC_CLUSTER_OPTIONS))
        zc_fail(
            outer, ZC_BAD_INPUT,
            "zc-mpi runs only count and probability, which keep no diagram; use plain zc for %s",
            request->command->name);
    zc_settings settings = zc_request_settings(request, call->launch);
    zc_monitor monitor = {0};
    zc_monitor_attach(&monitor, &settings);
    zc_context *ctx = zc_context_new(&settings);
    if (!ctx)
        zc_fail(outer, ZC_OUT_OF_MEMORY, "the system has no more memory to give");
    monitor.ctx = ctx;
    zc_guard_process(ctx, request);

    zc_failure failure = zc_try(ctx, run_command, call);
    if (failure && !(failure == ZC_BAD_INPUT && is_pipe_closed())) {
        fflush(stdout);
        call->status = zc_report_failure(ctx, request, failure, zc_failure_message(ctx));
    }
    zc_release_process();
    zc_context_free(ctx);
}

static void obey(zc_context *ctx, void *argument) {
    invocation *call = argument;
    call->request = zc_parse_request(ctx, call->word_count, call->words);
    call->request.exchange = call->launch->exchange;
    const zc_request *request = &call->request;
    if (request->version) {
        puts(PACKAGE_STRING);
    } else if (!request->command) {
        zc_print_overview(request->help ? stdout : stderr);
        call->status = request->help ? ZC_EXIT_DONE : ZC_EXIT_ERROR;
    } else if (request->help) {
        zc_print_command_help(ctx, request->command, stdout);
    } else {
        run_within_limits(ctx, call);
        return;
    }
    finish_output(ctx, NULL);
}

zc_exit_status zc_invoke(int argc, char *const *argv, const zc_launch *launch) {
    setvbuf(stderr, NULL, _IOLBF, 0);
    zc_context *ctx = zc_context_new(NULL);
    if (!ctx) {
        fputs("zc: error: the system has no more memory to give\n", stderr);
        return ZC_EXIT_LIMIT;
    }
    invocation call = {.word_count = argc - 1, .words = argv + 1, .launch = launch};
    zc_failure failure = zc_try(ctx, obey, &call);
    if (failure)
        call.status = zc_report_failure(ctx, NULL, failure, zc_failure_message(ctx));
    zc_context_free(ctx);
    return call.status;
}
