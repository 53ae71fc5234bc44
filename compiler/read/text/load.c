// Brings a file's bytes into memory, unless its size alone shows that it will be refused.
#include "compiler/read/text/scan.h"

#include "runtime/diagram/zcd/saved.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_READ_BYTES = 1 << 16, LARGEST_READ_BYTES = 1 << 24 };

// Keeps lines, columns and indexes within 32 bits.
#define TEXT_LIMIT ((uint64_t)1 << 31)

void zc_check_text_size(zc_context *ctx, const char *name, uint64_t bytes) {
    if (bytes >= TEXT_LIMIT)
        zc_fail(ctx, ZC_OVER_LIMIT, "%s: the file is over the limit of 2 GB for a text", name);
}

static const char *shown_name(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

static void close_file(void *block, size_t bytes) {
    (void)bytes;
    close(*(int *)block);
}

static _Noreturn void fail_to_read(zc_context *ctx, const char *path) {
    zc_fail(ctx, ZC_BAD_INPUT, "cannot read '%s': %s", shown_name(path), strerror(errno));
}

// 0 for a pipe or a device.
static size_t known_size(int file) {
    struct stat status;
    return fstat(file, &status) == 0 && S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
}

char *zc_load_bytes(zc_context *ctx, const char *path, size_t *length) {
    int *file = ZC_NEW(ctx, int, 1);
    *file = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (*file < 0)
        fail_to_read(ctx, path);
    zc_on_free(file, close_file);

    size_t size = known_size(*file);
    ZC_ARRAY(char) bytes = {0};
    for (ssize_t got = -1; got != 0;) {
        zc_poll(ctx);
        if (bytes.count && !zc_zcd_recognise(bytes.data, bytes.count))
            zc_check_text_size(ctx, shown_name(path), ZC_MAX(size, bytes.count));
        ZC_RESERVE(ctx, bytes, bytes.count ? ZC_MAX(size, bytes.count) + 1 : FIRST_READ_BYTES);
        size_t room = ZC_MIN(bytes.capacity - bytes.count, LARGEST_READ_BYTES);
        got = read(*file, bytes.data + bytes.count, room);
        if (got < 0 && errno != EINTR)
            fail_to_read(ctx, path);
        bytes.count += (size_t)ZC_MAX(got, 0);
    }
    zc_free(ctx, file);
    *length = bytes.count;
    return bytes.data;
}

zc_text zc_text_load(zc_context *ctx, const char *path) {
    size_t length = 0;
    char *bytes = zc_load_bytes(ctx, path, &length);
    zc_text text = zc_text_decode(ctx, shown_name(path), bytes, length);
    zc_free(ctx, bytes);
    return text;
}
