#include "present/write/format.h"

#include <stdarg.h>

void zc_append_format(zc_context *ctx, zc_string *string, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    ZC_RESERVE(ctx, *string, string->count + length + 1);
    va_start(arguments, format);
    vsnprintf(string->data + string->count, length + 1, format, arguments);
    va_end(arguments);
    string->count += length;
}

static bool starts_character(char byte) {
    return (byte & 0xc0) != 0x80;
}

size_t zc_character_count(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += starts_character(*text);
    return count;
}

void zc_shorten(zc_context *ctx, zc_string *string, size_t from, size_t most) {
    if (zc_character_count(string->data + from) <= most)
        return;
    size_t end = from;
    for (size_t started = 0; (started += starts_character(string->data[end])) < most;)
        end++;
    string->count = end;
    zc_append(ctx, string, "…");
}
