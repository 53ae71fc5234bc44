// What the readers share: pieces of a text, its lines and words, and messages that name a place.
#ifndef ZC_READ_SCAN_H
#define ZC_READ_SCAN_H

#include "compiler/read/text/text.h"

#include <string.h>

// Part of a text. It is not terminated.
typedef struct zc_span {
    const char *data;
    size_t length;
} zc_span;

typedef ZC_ARRAY(zc_span) zc_spans;

static inline zc_span zc_span_of(const char *text) {
    return (zc_span){text, strlen(text)};
}

static inline zc_span zc_span_between(const char *start, const char *end) {
    return (zc_span){start, (size_t)(end - start)};
}

static inline const char *zc_span_end(zc_span span) {
    return span.data + span.length;
}

static inline zc_span zc_span_after(zc_span span, size_t skipped) {
    return (zc_span){span.data + skipped, span.length - skipped};
}

static inline bool zc_span_equal(zc_span a, zc_span b) {
    return a.length == b.length && memcmp(a.data, b.data, a.length) == 0;
}

static inline bool zc_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool zc_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool zc_is_among(char c, const char *set) {
    return c && strchr(set, c);
}

// Unlike tolower, the same in every locale.
static inline int zc_lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool zc_same_letters(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (zc_lower_case(a[i]) != zc_lower_case(b[i]))
            return false;
    return true;
}

// Ignores case.
static inline bool zc_span_alike(zc_span a, zc_span b) {
    return a.length == b.length && zc_same_letters(a.data, b.data, a.length);
}

// Ignores case.
static inline bool zc_span_starts(zc_span span, const char *prefix) {
    size_t length = strlen(prefix);
    return length <= span.length && zc_same_letters(span.data, prefix, length);
}

// Ignores case.
static inline bool zc_span_ends(zc_span span, const char *suffix) {
    size_t length = strlen(suffix);
    return length <= span.length && zc_same_letters(zc_span_end(span) - length, suffix, length);
}

// These two ignore case. `words` are separated by single spaces.
uint32_t zc_span_index(zc_span span, const char *words); // from 0, or ZC_NONE
bool zc_span_is(zc_span span, const char *words);

bool zc_span_has(zc_span span, const char *part);

// Whether the span is digits, perhaps after a sign.
bool zc_span_is_integer(zc_span span);

// The value of a span of digits. ZC_NONE if it is anything else, or not below ZC_NONE.
uint32_t zc_span_natural(zc_span span);

// The bytes of the white space character that starts the span, or 0. Spaces that do not break
// and stray byte-order marks count as white space, since pasted text is full of them.
size_t zc_space_bytes(zc_span span);

zc_span zc_trim(zc_span span);

// Takes the next word off `rest`. It is empty at the end.
zc_span zc_next_word(zc_span *rest);

// Takes what comes before `separator` off `rest`, and the separator too.
zc_span zc_next_part(zc_span *rest, char separator);

// Takes one UTF-8 character off `rest`, which must not be empty.
zc_span zc_next_character(zc_span *rest);

// Whether the span starts as a spreadsheet's error value does, such as #N/A.
bool zc_is_sheet_error(zc_span span);

bool zc_is_utf8(zc_span span);

// Fails if a text may not have so many bytes.
void zc_check_text_size(zc_context *ctx, const char *name, uint64_t bytes);

// What follows the last dot in a file's name, once any ".gz" or ".xz" is taken off. It may be
// empty.
zc_span zc_extension_of(const char *name);

// Makes no-break spaces plain, in place. Returns the new length.
size_t zc_unify_spaces(char *data, size_t length);

// The last step of decoding.
void zc_tidy_text(zc_text *text);

// Goes through a text line by line.
typedef struct zc_lines {
    zc_context *ctx;
    const char *name;
    zc_span rest;
    zc_span line;    // the current one, as it stands
    uint32_t number; // of the current one, from 1
} zc_lines;

zc_lines zc_lines_of(zc_context *ctx, const zc_text *text);

// Moves on; false at the end. It polls.
bool zc_next_line(zc_lines *lines);

// Moves on to a line that is neither empty nor a comment of DIMACS and its kin.
bool zc_next_dimacs_line(zc_lines *lines);

// Takes a natural number off `rest`, part of the current line, or fails saying `what` is expected.
uint32_t zc_expect_natural(const zc_lines *lines, zc_span *rest, const char *what);

// Fails unless `rest`, part of the current line, is empty.
void zc_expect_line_end(const zc_lines *lines, zc_span rest);

// The number of the line of `text` that holds `place`. It counts from the start.
uint32_t zc_line_of(const char *text, const char *place);

// A span made fit for a message: cut short, with control characters replaced.
typedef struct zc_excerpt {
    char text[64];
} zc_excerpt;

zc_excerpt zc_excerpt_of(zc_span span);

// Valid to the end of the statement.
#define ZC_SHOW(span) (zc_excerpt_of(span).text)

// The message is "name:line: ...", or "name: ..." when the line is 0.
_Noreturn void zc_reject(zc_context *ctx, const char *name, uint32_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
void zc_remark(zc_context *ctx, const char *name, uint32_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// For anything with a `ctx` and a `name`.
#define ZC_REJECT(reader, line, ...) zc_reject((reader)->ctx, (reader)->name, line, __VA_ARGS__)
#define ZC_REMARK(reader, line, ...) zc_remark((reader)->ctx, (reader)->name, line, __VA_ARGS__)

#endif
