// Parses the command line, makes a context with the limits that it asks for, and runs the command.
#include "cli/help.h"
#include "cli/messages.h"
#include "cli/process.h"
#include "cli/resources.h"

#include <errno.h>

typedef struct invocation {
    int word_count;
    char *const *words;
    zc_request request;
    zc_exit_status status;
} invocation;

// A reader that has seen enough, as in `zc list | head`, is no error.
static void finish_output(zc_context *ctx) {
    if ((fflush(stdout) == 0 && !ferror(stdout)) || errno == EPIPE)
        return;
    zc_poll(ctx);
    zc_fail(ctx, ZC_BAD_INPUT, "cannot write to standard output: %m");
}

static void run_command(zc_context *ctx, void *argument) {
    invocation *call = argument;
    call->status = call->request.command->run(ctx, &call->request);
    zc_hide_progress(ctx);
    finish_output(ctx);
}

static void run_within_limits(zc_context *outer, invocation *call) {
    const zc_request *request = &call->request;
    zc_settings settings = {
        .max_memory = request->max_memory ? request->max_memory : zc_default_memory(""),
        .threads = request->threads ? (unsigned)request->threads : zc_default_threads(""),
        .timeout = request->timeout,
    };
    zc_process_attach(&settings);
    zc_monitor monitor = {0};
    zc_monitor_attach(&monitor, &settings);
    zc_context *ctx = zc_context_new(&settings);
    if (!ctx)
        zc_fail(outer, ZC_OUT_OF_MEMORY, "the system has no more memory to give");
    monitor.ctx = ctx;
    zc_guard_process(ctx, request);

    zc_failure failure = zc_try(ctx, run_command, call);
    if (failure) {
        fflush(stdout);
        call->status = zc_report_failure(ctx, request, failure, zc_failure_message(ctx));
    }
    zc_release_process();
    zc_context_free(ctx);
}

static void obey(zc_context *ctx, void *argument) {
    invocation *call = argument;
    call->request = zc_parse_request(ctx, call->word_count, call->words);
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
    finish_output(ctx);
}

int main(int argc, char **argv) {
    setvbuf(stderr, NULL, _IOLBF, 0);
    zc_context *ctx = zc_context_new(NULL);
    if (!ctx) {
        fputs("zc: error: the system has no more memory to give\n", stderr);
        return ZC_EXIT_LIMIT;
    }
    invocation call = {.word_count = argc - 1, .words = argv + 1};
    zc_failure failure = zc_try(ctx, obey, &call);
    if (failure)
        call.status = zc_report_failure(ctx, NULL, failure, zc_failure_message(ctx));
    zc_context_free(ctx);
    return (int)call.status;
}
