#include "compiler/read/text/scan.h"

#include <stdarg.h>
#include <stdio.h>

enum { MESSAGE_BYTES = 512 };

uint32_t zc_span_index(zc_span span, const char *words) {
    zc_span rest = zc_span_of(words);
    for (uint32_t index = 0; rest.length; index++) {
        zc_span word = zc_next_part(&rest, ' ');
        if (zc_span_alike(word, span))
            return index;
    }
    return ZC_NONE;
}

bool zc_span_is(zc_span span, const char *words) {
    return zc_span_index(span, words) != ZC_NONE;
}

bool zc_span_has(zc_span span, const char *part) {
    return memmem(span.data, span.length, part, strlen(part));
}

bool zc_span_is_integer(zc_span span) {
    size_t sign = span.length && (span.data[0] == '-' || span.data[0] == '+');
    for (size_t i = sign; i < span.length; i++)
        if (!zc_is_digit(span.data[i]))
            return false;
    return span.length > sign;
}

uint32_t zc_span_natural(zc_span span) {
    uint64_t value = 0;
    for (size_t i = 0; i < span.length; i++) {
        value = 10 * value + (uint64_t)(span.data[i] - '0');
        if (!zc_is_digit(span.data[i]) || value >= ZC_NONE)
            return ZC_NONE;
    }
    return span.length ? (uint32_t)value : ZC_NONE;
}

size_t zc_space_bytes(zc_span span) {
    static const char *const wide[] = {"\u00a0", "\u2009", "\u200b", "\u202f", "\u3000", "\ufeff"};
    if (!span.length)
        return 0;
    unsigned char first = (unsigned char)span.data[0];
    if (first < 0x80)
        return first == ' ' || (first >= '\t' && first <= '\r');
    for (size_t i = 0; i < ZC_LENGTH(wide); i++)
        if (zc_span_starts(span, wide[i]))
            return strlen(wide[i]);
    return 0;
}

static bool is_continuation(char byte) {
    return (byte & 0xc0) == 0x80;
}

static zc_span skip_spaces(zc_span span) {
    for (size_t bytes = zc_space_bytes(span); bytes; bytes = zc_space_bytes(span))
        span = zc_span_after(span, bytes);
    return span;
}

zc_span zc_trim(zc_span span) {
    span = skip_spaces(span);
    while (span.length) {
        size_t last = span.length - 1;
        while (last && is_continuation(span.data[last]))
            last--;
        if (!zc_space_bytes(zc_span_after(span, last)))
            break;
        span.length = last;
    }
    return span;
}

zc_span zc_next_word(zc_span *rest) {
    *rest = skip_spaces(*rest);
    const char *start = rest->data;
    while (rest->length && !zc_space_bytes(*rest))
        *rest = zc_span_after(*rest, 1);
    return zc_span_between(start, rest->data);
}

zc_span zc_next_part(zc_span *rest, char separator) {
    const char *end = memchr(rest->data, separator, rest->length);
    zc_span part = end ? zc_span_between(rest->data, end) : *rest;
    *rest = zc_span_after(*rest, part.length + (end != NULL));
    return part;
}

zc_span zc_next_character(zc_span *rest) {
    zc_span character = {rest->data, 1};
    while (character.length < rest->length && is_continuation(rest->data[character.length]))
        character.length++;
    *rest = zc_span_after(*rest, character.length);
    return character;
}

bool zc_is_sheet_error(zc_span span) {
    if (!zc_span_starts(span, "#"))
        return false;
    for (zc_span errors = zc_span_of("#N/A #DIV/0! #REF! #VALUE! #NAME? #NUM!"); errors.length;) {
        zc_span error = zc_next_word(&errors);
        if (error.length <= span.length && memcmp(error.data, span.data, error.length) == 0)
            return true;
    }
    return false;
}

zc_span zc_extension_of(const char *name) {
    zc_span stem = zc_span_of(name);
    if (zc_span_ends(stem, ".gz") || zc_span_ends(stem, ".xz"))
        stem.length -= strlen(".gz");
    const char *dot = memrchr(stem.data, '.', stem.length);
    return zc_span_between(dot ? dot + 1 : zc_span_end(stem), zc_span_end(stem));
}

zc_lines zc_lines_of(zc_context *ctx, const zc_text *text) {
    return (zc_lines){ctx, text->name, {text->data, text->length}, {text->data, 0}, 0};
}

bool zc_next_line(zc_lines *lines) {
    if (!lines->rest.length)
        return false;
    lines->line = zc_next_part(&lines->rest, '\n');
    zc_poll_at(lines->ctx, ++lines->number);
    return true;
}

bool zc_next_dimacs_line(zc_lines *lines) {
    while (zc_next_line(lines)) {
        zc_span line = skip_spaces(lines->line);
        if (line.length && !zc_is_among(line.data[0], "cC#%"))
            return true;
    }
    return false;
}

uint32_t zc_expect_natural(const zc_lines *lines, zc_span *rest, const char *what) {
    zc_span word = zc_next_word(rest);
    uint32_t value = zc_span_natural(word);
    if (!word.length)
        ZC_REJECT(lines, lines->number, "expected %s, but the line ends", what);
    if (value == ZC_NONE)
        ZC_REJECT(lines, lines->number, "expected %s, but found '%s'%s", what, ZC_SHOW(word),
                  zc_span_is_integer(word) ? ", which is out of range" : "");
    return value;
}

void zc_expect_line_end(const zc_lines *lines, zc_span rest) {
    rest = zc_trim(rest);
    if (rest.length)
        ZC_REJECT(lines, lines->number, "unexpected '%s' at the end of the line", ZC_SHOW(rest));
}

uint32_t zc_line_of(const char *text, const char *place) {
    uint32_t line = 1;
    for (; text < place; text++)
        line += *text == '\n';
    return line;
}

static bool is_control(zc_span character) {
    const unsigned char *bytes = (const unsigned char *)character.data;
    return bytes[0] < ' ' || bytes[0] == 0x7f ||
           (character.length == 2 && bytes[0] == 0xc2 && bytes[1] < 0xa0);
}

zc_excerpt zc_excerpt_of(zc_span span) {
    zc_excerpt excerpt = {{0}};
    size_t used = 0;
    while (span.length) {
        zc_span character = zc_next_character(&span);
        if (is_control(character))
            character = zc_span_of(zc_space_bytes(character) ? " " : "?");
        if (used + character.length + sizeof "..." > sizeof excerpt.text) {
            memcpy(excerpt.text + used, "...", sizeof "...");
            break;
        }
        memcpy(excerpt.text + used, character.data, character.length);
        used += character.length;
    }
    return excerpt;
}

static void write_cause(char *cause, uint32_t line, const char *format, va_list arguments) {
    int used = line ? snprintf(cause, MESSAGE_BYTES, "%u:", line) : 0;
    cause[used++] = ' ';
    vsnprintf(cause + used, (size_t)(MESSAGE_BYTES - used), format, arguments);
}

void zc_reject(zc_context *ctx, const char *name, uint32_t line, const char *format, ...) {
    char cause[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    write_cause(cause, line, format, arguments);
    va_end(arguments);
    zc_fail(ctx, ZC_BAD_INPUT, "%s:%s", name, cause);
}

void zc_remark(zc_context *ctx, const char *name, uint32_t line, const char *format, ...) {
    char cause[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    write_cause(cause, line, format, arguments);
    va_end(arguments);
    zc_warn(ctx, "%s:%s", name, cause);
}
