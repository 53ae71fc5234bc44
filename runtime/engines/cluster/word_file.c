#include "runtime/engines/cluster/word_file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>
#include <xxhash.h>

enum { NEW_FILE_MODE = 0666 };

struct zc_word_file {
    int descriptor;
    char path[];
};

static void close_file(void *block, size_t bytes) {
    (void)bytes;
    close(((zc_word_file *)block)->descriptor);
}

static _Noreturn void fail_to(zc_context *ctx, const char *verb, const zc_word_file *file) {
    zc_fail(ctx, ZC_BAD_INPUT, "cannot %s %s: %m", verb, file->path);
}

static zc_word_file *open_file(zc_context *ctx, const char *path, const char *verb, int flags) {
    zc_word_file *file = zc_alloc(ctx, 1, sizeof *file + strlen(path) + 1);
    memcpy(file->path, path, strlen(path) + 1);
    file->descriptor = open(path, flags | O_CLOEXEC, NEW_FILE_MODE);
    if (file->descriptor < 0)
        fail_to(ctx, verb, file);
    zc_on_free(file, close_file);
    return file;
}

// A rank that outlived its run may still be writing to the old file.
zc_word_file *zc_word_file_create(zc_context *ctx, const char *path) {
    unlink(path);
    return open_file(ctx, path, "write", O_WRONLY | O_CREAT | O_EXCL);
}

void zc_word_file_append(zc_context *ctx, zc_word_file *file, zc_words words) {
    for (size_t done = 0, bytes = words.count * sizeof(zc_word); done < bytes; zc_poll(ctx)) {
        const ssize_t more = write(file->descriptor, (char *)words.data + done, bytes - done);
        if (more < 0 && errno != EINTR)
            fail_to(ctx, "write", file);
        done += (size_t)ZC_MAX(more, 0);
    }
}

void zc_word_file_finish(zc_context *ctx, zc_word_file *file) {
    if (fsync(file->descriptor) != 0)
        fail_to(ctx, "write", file);
    zc_free(ctx, file);
}

zc_words zc_read_words(zc_context *ctx, const char *path, size_t first, size_t count) {
    zc_word_file *file = open_file(ctx, path, "read", O_RDONLY);
    const zc_words words = {ZC_NEW_UNSET(ctx, zc_word, count), count, count};
    for (size_t done = 0, bytes = count * sizeof(zc_word); done < bytes; zc_poll(ctx)) {
        const ssize_t more = pread(file->descriptor, (char *)words.data + done, bytes - done,
                                   (off_t)(first * sizeof(zc_word) + done));
        if (more == 0)
            zc_fail(ctx, ZC_BAD_INPUT, "%s is damaged: it ends too soon", path);
        if (more < 0 && errno != EINTR)
            fail_to(ctx, "read", file);
        done += (size_t)ZC_MAX(more, 0);
    }
    zc_free(ctx, file);
    return words;
}

uint64_t zc_checksum(const zc_word *words, size_t count) {
    return XXH64(words, count * sizeof *words, 0);
}
