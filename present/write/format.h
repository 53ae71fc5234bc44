// printf onto the end of a string.
#ifndef ZC_WRITE_FORMAT_H
#define ZC_WRITE_FORMAT_H

#include "present/write/escape.h"

// No argument may point into the string.
void zc_append_format(zc_context *ctx, zc_string *string, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// The number of characters in UTF-8 text.
size_t zc_character_count(const char *text);

// If more than `most` characters follow the byte at `from`, cuts them short with an ellipsis.
void zc_shorten(zc_context *ctx, zc_string *string, size_t from, size_t most);

#endif
