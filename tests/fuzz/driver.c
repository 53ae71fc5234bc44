// Gives each input a context with small limits, and keeps it from opening any file outside the
// working directory: the library is compiled to call the two functions below for open and fopen.
#include "tests/fuzz/fuzz.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

static bool may_open(const char *path) {
    errno = EACCES;
    return !strchr(path, '/');
}

int fuzz_open(const char *path, int flags, ...) {
    return may_open(path) && (flags & O_ACCMODE) == O_RDONLY ? open(path, O_RDONLY) : -1;
}

FILE *fuzz_fopen(const char *path, const char *mode) {
    return may_open(path) && mode[0] == 'r' ? fopen(path, "r") : NULL;
}

typedef struct input {
    const uint8_t *bytes;
    size_t length;
} input;

static void run(zc_context *ctx, void *argument) {
    const input *given = argument;
    fuzz_one(ctx, given->bytes, given->length);
}

static void check_message(void *unused, const char *message) {
    (void)unused;
    assert(message[0] && !strchr(message, '\033'));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    zc_settings settings = {.max_memory = 16 << 20, .timeout = 0.2, .on_warning = check_message};
    zc_context *ctx = zc_context_new(&settings);
    if (zc_try(ctx, run, &(input){bytes, length}))
        check_message(NULL, zc_failure_message(ctx));
    assert(zc_memory_used(ctx) == 0);
    zc_context_free(ctx);
    return 0;
}
