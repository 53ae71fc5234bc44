// `dot` is started with no shell. It reads one temporary file and complains into another, so only
// the picture comes through a pipe, and neither side can block the other.
#include "present/draw/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16, POLL_MILLISECONDS = 50 };

// A PNG is sharp on a projector, but never more than 40 inches of pixels across.
static const struct {
    const char *extension;
    char *const arguments[5];
} FORMATS[] = {
    [ZC_PICTURE_DOT] = {".dot", {"dot", "-Tdot"}},
    [ZC_PICTURE_SVG] = {".svg", {"dot", "-Tsvg"}},
    [ZC_PICTURE_PNG] = {".png", {"dot", "-Tpng", "-Gdpi=144", "-Gsize=40,40"}},
    [ZC_PICTURE_PDF] = {".pdf", {"dot", "-Tpdf"}},
};

zc_picture_format zc_picture_format_of(zc_context *ctx, const char *path) {
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < ZC_LENGTH(FORMATS); i++)
        if (strcasecmp(extension, FORMATS[i].extension) == 0)
            return (zc_picture_format)i;
    if (extension && strcasecmp(extension, ".gv") == 0)
        return ZC_PICTURE_DOT;
    zc_fail(ctx, ZC_BAD_INPUT, "a picture's name must end in .svg, .png, .pdf or .dot, unlike '%s'",
            path);
}

// All that must be released, whether the run ends or fails.
typedef struct child {
    pid_t pid; // 0 unless it is running
    FILE *input, *complaints;
    int pipe[2];
} child;

static void close_end(int *end) {
    if (*end >= 0)
        close(*end);
    *end = -1;
}

static int reap(child *dot) {
    int status = 0;
    while (waitpid(dot->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    dot->pid = 0;
    return status;
}

static void release(void *block, size_t bytes) {
    (void)bytes;
    child *dot = block;
    if (dot->pid) {
        kill(dot->pid, SIGKILL);
        reap(dot);
    }
    close_end(&dot->pipe[0]);
    close_end(&dot->pipe[1]);
    if (dot->input)
        fclose(dot->input);
    if (dot->complaints)
        fclose(dot->complaints);
}

static child *prepare(zc_context *ctx, const char *text) {
    child *dot = ZC_NEW(ctx, child, 1);
    *dot = (child){.input = tmpfile(), .complaints = tmpfile(), .pipe = {-1, -1}};
    zc_on_free(dot, release);
    if (!dot->input || !dot->complaints || fputs(text, dot->input) == EOF ||
        fflush(dot->input) != 0 || fseek(dot->input, 0, SEEK_SET) != 0 ||
        pipe2(dot->pipe, O_CLOEXEC) != 0)
        zc_fail(ctx, ZC_BAD_INPUT, "cannot hand the picture to Graphviz: %s", strerror(errno));
    return dot;
}

static void start(zc_context *ctx, child *dot, char *const *arguments) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(dot->input), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, dot->pipe[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(dot->complaints), STDERR_FILENO);
    pid_t pid = 0;
    int error = posix_spawnp(&pid, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error)
        zc_fail(ctx, ZC_BAD_INPUT,
                "cannot run Graphviz's 'dot', which lays out pictures: %s\n"
                "Install Graphviz (Debian: graphviz). 'zc draw -o FILE.dot' works without it.",
                strerror(error));
    dot->pid = pid;
    close_end(&dot->pipe[1]);
}

static time_t seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec;
}

static zc_image collect(zc_context *ctx, const child *dot, unsigned seconds) {
    const time_t deadline = seconds_now() + seconds;
    zc_image image = {0};
    for (ssize_t got = -1; got != 0;) {
        zc_poll(ctx);
        if (seconds_now() >= deadline)
            zc_fail(ctx, ZC_OVER_LIMIT,
                    "the picture is too large to draw: Graphviz passed the limit of %u s", seconds);
        if (poll(&(struct pollfd){.fd = dot->pipe[0], .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ZC_RESERVE(ctx, image, image.count + READ_BYTES + 1);
        got = read(dot->pipe[0], image.data + image.count, READ_BYTES);
        if (got < 0 && errno != EINTR)
            zc_fail(ctx, ZC_BAD_INPUT, "cannot read from Graphviz: %s", strerror(errno));
        image.count += (size_t)ZC_MAX(got, 0);
        image.data[image.count] = '\0';
    }
    return image;
}

static _Noreturn void pass_on_complaint(zc_context *ctx, const child *dot) {
    char line[200] = "it gave no reason";
    rewind(dot->complaints);
    if (fgets(line, sizeof line, dot->complaints))
        line[strcspn(line, "\n")] = '\0';
    zc_fail(ctx, ZC_BAD_INPUT, "Graphviz could not draw the picture: %s", line);
}

zc_image zc_render(zc_context *ctx, const char *dot_text, zc_picture_format format,
                   unsigned seconds) {
    zc_begin_stage(ctx, "layout", 0);
    child *dot = prepare(ctx, dot_text);
    start(ctx, dot, FORMATS[format].arguments);
    zc_image image = collect(ctx, dot, seconds);
    int status = reap(dot);
    zc_poll(ctx); // Ctrl-C reaches Graphviz too, and is no fault of its own
    if (status != 0 || image.count == 0)
        pass_on_complaint(ctx, dot);
    zc_free(ctx, dot);
    return image;
}
