// Every text that zc reads, programs too, is decoded here and nowhere else.
#ifndef ZC_READ_TEXT_H
#define ZC_READ_TEXT_H

#include "runtime/base/memory.h"

// Valid UTF-8, terminated, with no byte-order mark, no NUL inside, and only '\n' to end a line.
typedef struct zc_text {
    char *name; // for messages: the path, or "<stdin>"
    char *data;
    size_t length;
} zc_text;

// Reads a file, or standard input for "-", and decodes it. Free the result with zc_text_free.
zc_text zc_text_load(zc_context *ctx, const char *path);

// Unpacks gzip and xz, and decodes UTF-8, UTF-16 or UTF-32, with or without a mark, or else
// Windows-1252. Fails on binary data. Copies both `name` and `bytes`.
zc_text zc_text_decode(zc_context *ctx, const char *name, const void *bytes, size_t length);

void zc_text_free(zc_context *ctx, zc_text *text);

// The bytes of a file, or of standard input for "-", as they are, in a new block. Only a
// saved diagram may be larger than a text.
char *zc_load_bytes(zc_context *ctx, const char *path, size_t *length);

#endif
