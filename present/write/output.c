// The data goes to a draft beside the target, which a rename then replaces. Where the file system
// allows it, the draft has no name until it is complete, so that not even a kill leaves one behind.
#include "present/write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DRAFT_NAME_ATTEMPTS = 1000, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

typedef struct zc_destination {
    FILE *stream;
    bool direct;
    char target[PATH_MAX];     // with symbolic links followed
    char folder[PATH_MAX];     // of the target, ending in a slash
    char draft[PATH_MAX + 32]; // empty while the draft has no name
    char path[];               // as the user gave it
} destination;

static void discard(void *block, size_t bytes) {
    (void)bytes;
    destination *file = block;
    if (file->stream)
        fclose(file->stream);
    if (file->draft[0])
        unlink(file->draft);
}

static _Noreturn void fail_to_write(zc_context *ctx, const destination *file) {
    zc_poll(ctx); // Ctrl-C makes a write fail too
    zc_fail(ctx, ZC_BAD_INPUT, "cannot write %s: %m", file->path);
}

static void locate(zc_context *ctx, destination *file) {
    if (!realpath(file->path, file->target)) {
        if (errno != ENOENT || !file->path[0])
            fail_to_write(ctx, file);
        snprintf(file->target, sizeof file->target, "%s", file->path);
    }
    const char *slash = strrchr(file->target, '/');
    snprintf(file->folder, sizeof file->folder, "%.*s", slash ? (int)(slash - file->target) + 1 : 2,
             slash ? file->target : "./");
}

// Gives a free name to the nameless file behind `link`, or else to a new file, whose descriptor it
// returns. Negative on failure.
static int name_draft(destination *file, const char *link) {
    int result = -1;
    for (int attempt = 0; attempt < DRAFT_NAME_ATTEMPTS; attempt++) {
        snprintf(file->draft, sizeof file->draft, "%s.zc-%d-%d", file->folder, getpid(), attempt);
        result = link ? linkat(AT_FDCWD, link, AT_FDCWD, file->draft, AT_SYMLINK_FOLLOW)
                      : open(file->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (result >= 0 || errno != EEXIST)
            break;
    }
    if (result < 0)
        file->draft[0] = '\0';
    return result;
}

static int open_draft(destination *file) {
    int descriptor = -1;
    if (access("/proc/self/fd", X_OK) == 0)
        descriptor = open(file->folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    return descriptor >= 0 ? descriptor : name_draft(file, NULL);
}

// Such a path may lead to a regular file, which the shell has opened and others may write to.
static bool names_descriptor(const char *path) {
    return strncmp(path, "/dev/std", strlen("/dev/std")) == 0 ||
           strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0;
}

zc_output zc_output_open(zc_context *ctx, const char *path) {
    if (!path || strcmp(path, "-") == 0)
        return (zc_output){stdout, NULL};
    destination *file = zc_alloc(ctx, 1, sizeof *file + strlen(path) + 1);
    memcpy(file->path, path, strlen(path) + 1);
    zc_on_free(file, discard);

    struct stat old;
    bool exists = stat(path, &old) == 0;
    file->direct = exists && (!S_ISREG(old.st_mode) || names_descriptor(path));
    if (exists && access(path, W_OK) != 0)
        fail_to_write(ctx, file);
    if (!file->direct)
        locate(ctx, file);
    int descriptor = file->direct ? open(path, O_WRONLY | O_APPEND | O_CLOEXEC) : open_draft(file);
    if (descriptor < 0)
        fail_to_write(ctx, file);
    if (exists && !file->direct)
        fchmod(descriptor, old.st_mode & PERMISSION_BITS);
    file->stream = fdopen(descriptor, "w");
    if (!file->stream) {
        close(descriptor);
        fail_to_write(ctx, file);
    }
    return (zc_output){file->stream, file};
}

static bool replace_target(destination *file) {
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fileno(file->stream));
    if (fsync(fileno(file->stream)) != 0 || (!file->draft[0] && name_draft(file, link) < 0) ||
        rename(file->draft, file->target) != 0)
        return false;
    file->draft[0] = '\0';
    return true;
}

void zc_output_commit(zc_context *ctx, zc_output output) {
    destination *file = output.destination;
    if (!file)
        return;
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (!file->direct && !replace_target(file)))
        fail_to_write(ctx, file);
    zc_free(ctx, file);
}
