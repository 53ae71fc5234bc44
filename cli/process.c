// A signal only sets a flag or breaks a blocked call, and the work then fails when it next polls.
// If it has not done so after a short grace, a timer ends the process.
#include "cli/process.h"

#include "cli/messages.h"
#include "runtime/engines/cluster/checkpoint.h"

#include <gmp.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { TICK_MICROSECONDS = 100000, GRACE_TICKS = 20, MALLOC_OVERHEAD = 16 };

// Neither signal handlers nor GMP's hooks take an argument.
static struct {
    zc_context *ctx;
    const zc_request *request;
    volatile sig_atomic_t interrupted, ticks;
    zc_stop_request stop;
    atomic_size_t number_bytes;
    atomic_bool ending;
} process; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

void zc_process_attach(zc_settings *settings) {
    settings->interrupt = &process.interrupted;
    settings->outside_bytes = &process.number_bytes;
    settings->owns_process = true;
#ifdef M_ARENA_MAX
    // With an arena for each thread, one could not reuse what another had freed.
    mallopt(M_ARENA_MAX, 1);
#endif
}

static void start_ticking(double delay) {
    long long microseconds = (long long)(delay * 1e6) + TICK_MICROSECONDS;
    struct itimerval timer = {{0, TICK_MICROSECONDS},
                              {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

static void on_interrupt(int signal) {
    (void)signal;
    if (!process.interrupted)
        start_ticking(0);
    process.interrupted = 1;
}

// Without SA_RESTART, so that a blocked read returns.
static void handle(int signal, void (*handler)(int)) {
    sigaction(signal, &(struct sigaction){.sa_handler = handler}, NULL);
}

void zc_end_if_interrupted(void) {
    if (!process.interrupted)
        return;
    handle(SIGINT, SIG_DFL);
    raise(SIGINT);
    _exit(
        ZC_EXIT_INTERRUPTED); // where the signal cannot end it, as for a container's first process
}

// Until there is something to save, the signal ends the process as usual.
static void on_stop(int signal) {
    process.stop.is_made = process.stop.is_heeded;
    if (process.stop.is_made)
        return;
    handle(signal, SIG_DFL);
    raise(signal);
}

// mpirun passes SIGUSR1 on, whereas it follows SIGTERM with SIGKILL.
zc_stop_request *zc_listen_for_stop(void) {
    const struct sigaction action = {.sa_handler = on_stop, .sa_flags = SA_RESTART};
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
    handle(SIGXFSZ, SIG_IGN);
    return &process.stop;
}

bool zc_was_stopped(void) {
    return process.stop.is_made && !process.interrupted;
}

static void say(const char *text) {
    ssize_t written = write(STDERR_FILENO, text, strlen(text));
    (void)written;
}

// A signal handler may not call printf.
static void say_number(uint32_t number) {
    char digits[16] = "", *first = digits + sizeof digits - 1;
    for (; number; number /= 10)
        *--first = (char)('0' + number % 10);
    say(first);
}

static void on_tick(int signal) {
    (void)signal;
    if (++process.ticks < GRACE_TICKS)
        return;
    const zc_monitor *monitor = zc_context_settings(process.ctx)->listener;
    const zc_progress *progress = zc_context_progress(process.ctx);
    say(monitor->drawn ? ZC_ERASE_LINE : "");
    say(process.interrupted ? "zc: interrupted" : "zc: error: the time limit was reached");
    say("\n  stage: ");
    say(progress->stage);
    say(progress->width ? " (vtree width " : " (width unknown");
    say_number(progress->width);
    say(")\n  try a smaller problem, or allow it more time\n");
    zc_end_if_interrupted();
    _exit(ZC_EXIT_LIMIT);
}

// GMP cannot go on after a failed allocation, nor be left by a jump.
static _Noreturn void end_for_memory(const char *message) {
    while (atomic_exchange(&process.ending, true))
        pause();
    _exit((int)zc_report_failure(process.ctx, process.request, ZC_OUT_OF_MEMORY, message));
}

static void *resize_number(void *block, size_t old_size, size_t size) {
    size_t growth = size - old_size + (block ? 0 : MALLOC_OVERHEAD);
    size_t limit = zc_context_settings(process.ctx)->max_memory;
    if ((process.number_bytes += growth) + zc_memory_used(process.ctx) > limit) {
        char message[64];
        snprintf(message, sizeof message, "the memory limit of %zu MB was reached", limit >> 20);
        end_for_memory(message);
    }
    block = realloc(block, size);
    if (!block)
        end_for_memory("the system has no more memory to give");
    return block;
}

static void *allocate_number(size_t size) {
    return resize_number(NULL, 0, size);
}

static void free_number(void *block, size_t size) {
    process.number_bytes -= size + MALLOC_OVERHEAD;
    free(block);
}

void zc_guard_process(zc_context *ctx, const zc_request *request) {
    process.ctx = ctx;
    process.request = request;
    mp_set_memory_functions(allocate_number, resize_number, free_number);

    // A closed pipe and a file that is too large become failed writes.
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    handle(SIGALRM, on_tick);
    // A shell has its background jobs ignore Ctrl-C.
    struct sigaction inherited;
    if (sigaction(SIGINT, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
        handle(SIGINT, on_interrupt);
    if (request->timeout > 0)
        start_ticking(request->timeout);
}

void zc_release_process(void) {
    handle(SIGALRM, SIG_IGN);
}
