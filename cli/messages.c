#include "cli/messages.h"

#include "cli/process.h"
#include "present/write/escape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

// In seconds. Quick work shows no progress.
static const double first_drawing = 1, between_drawings = 0.2;

// Such as "frontier search (42% done, vtree width 14, 1200 states)".
static void describe(const zc_progress *progress, char *text, size_t size) {
    char done[32] = "", width[32] = "width unknown", states[32] = "";
    if (progress->total)
        snprintf(done, sizeof done, "%d%% done, ",
                 (int)(100 * (double)progress->done / (double)progress->total));
    if (progress->width)
        snprintf(width, sizeof width, "vtree width %u", progress->width);
    if (progress->states)
        snprintf(states, sizeof states, ", %" PRIu64 " states", progress->states);
    snprintf(text, size, "%s (%s%s%s)", progress->stage, done, width, states);
}

// Such as "best found 12, proven bound 10"; or nothing, outside an optimisation.
static void describe_standing(const zc_progress *progress, char *text, size_t size) {
    *text = '\0';
    if (*progress->bound)
        snprintf(text, size, "%s%s, proven bound %s",
                 *progress->best ? "best found " : "no solution found", progress->best,
                 progress->bound);
}

static void erase(zc_monitor *monitor) {
    if (!monitor || !monitor->drawn)
        return;
    fputs(ZC_ERASE_LINE, stderr);
    fflush(stderr);
    monitor->drawn = false;
}

static void draw(void *listener, const zc_progress *progress) {
    zc_monitor *monitor = listener;
    double now = zc_seconds_now();
    if (now < monitor->next_drawing || progress->stage == monitor->hidden_stage)
        return;
    monitor->next_drawing = now + between_drawings;
    monitor->hidden_stage = NULL;
    monitor->drawn = true;

    char place[160], standing[160], line[400];
    describe_standing(progress, standing, sizeof standing);
    describe(progress, place, sizeof place);
    snprintf(line, sizeof line, "%.0f s, %zu MB: %s%s%s", now - monitor->start,
             zc_memory_used(monitor->ctx) >> 20, standing, *standing ? "; " : "", place);
    // A line that wraps cannot be erased.
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    fprintf(stderr, "\r%.*s\033[K", window.ws_col ? window.ws_col - 1 : (int)sizeof line, line);
    fflush(stderr);
}

void zc_hide_progress(zc_context *ctx) {
    zc_monitor *monitor = zc_context_settings(ctx)->listener;
    erase(monitor);
    if (monitor)
        monitor->hidden_stage = zc_context_progress(ctx)->stage;
}

static void print_line(zc_monitor *monitor, const char *heading, const char *message) {
    erase(monitor);
    // Results that were printed first stay first when both streams go to one place.
    fflush(stdout);
    fputs(heading, stderr);
    zc_write_escaped(stderr, message, ZC_FOR_MESSAGE);
    fputc('\n', stderr);
}

static void warn(void *listener, const char *message) {
    print_line(listener, "zc: warning: ", message);
}

void zc_note(zc_context *ctx, const char *message) {
    print_line(zc_context_settings(ctx)->listener, "zc: ", message);
}

void zc_monitor_attach(zc_monitor *monitor, zc_settings *settings) {
    const char *terminal = getenv("TERM");
    bool can_draw = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    monitor->start = zc_seconds_now();
    monitor->next_drawing = monitor->start + first_drawing;
    settings->listener = monitor;
    settings->on_warning = warn;
    settings->on_progress = can_draw ? draw : NULL;
}

static void advise(const zc_request *request, zc_failure failure, const zc_progress *progress) {
    if (failure == ZC_OUT_OF_MEMORY)
        fputs("  try a higher --max-memory, if the machine has more\n", stderr);
    if (failure == ZC_OUT_OF_MEMORY && request->exchange)
        fputs("  try more ranks, on more machines\n", stderr);
    if (failure == ZC_OUT_OF_TIME)
        fputs("  try a longer --timeout\n", stderr);
    if (strcmp(progress->stage, ZC_PRINTING_STAGE) == 0) {
        fputs("  try fewer solutions, with -n\n", stderr);
        return;
    }
    if (strcmp(request->command->name, "puzzle") == 0 && !request->first)
        fputs("  try --first, which finds one solution and does not count\n", stderr);
    if (request->no_lookahead || request->no_subsetting || request->canonical)
        fputs("  try without --no-lookahead, --no-subsetting and --canonical\n", stderr);
    if (!progress->width) {
        fputs("  try a smaller problem\n", stderr);
        return;
    }
    if (strcmp(request->command->name, "apply") == 0)
        fputs("  try compiling A with another --vtree, and B with --vtree A.zcd\n", stderr);
    else if (request->vtree && strcmp(request->vtree, "auto") != 0)
        fputs("  try --vtree auto\n", stderr);
    else if (!request->exchange && !request->checkpoint)
        fputs("  try --vtree branch or --vtree linear\n", stderr);
    if (strcmp(request->command->name, "stats") == 0)
        fputs("  try 'zc count', which keeps no diagram\n", stderr);
    fputs("  try tighter constraints or a sparser graph: the work is exponential in the width\n",
          stderr);
}

zc_exit_status zc_report_failure(zc_context *ctx, const zc_request *request, zc_failure failure,
                                 const char *message) {
    zc_hide_progress(ctx);
    if (*message) {
        fputs(failure == ZC_INTERRUPTED ? "zc: " : "zc: error: ", stderr);
        zc_write_escaped(stderr, message, ZC_FOR_MESSAGE);
        fputc('\n', stderr);
    }
    if (failure == ZC_BAD_INPUT)
        return ZC_EXIT_ERROR;
    if (failure == ZC_INTERRUPTED && zc_was_stopped())
        return ZC_EXIT_STOPPED;
    if (request && failure != ZC_OVER_LIMIT) {
        char place[160], standing[160];
        describe_standing(zc_context_progress(ctx), standing, sizeof standing);
        if (*standing)
            fprintf(stderr, "  objective: %s\n", standing);
        describe(zc_context_progress(ctx), place, sizeof place);
        fprintf(stderr, "  stage: %s\n", place);
        advise(request, failure, zc_context_progress(ctx));
    }
    return failure == ZC_INTERRUPTED ? ZC_EXIT_INTERRUPTED : ZC_EXIT_LIMIT;
}
