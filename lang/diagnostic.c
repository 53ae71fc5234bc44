// All text from users passes through add_safely. Of a long line, only the part around the place
// is shown.
#include "lang/diagnostic.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { REPLACEMENT = 0xFFFD, BYTES_BEFORE = 100, BYTES_AFTER = 100, GUTTER = 5 };

void zc_prose_add(zc_context *ctx, zc_prose *prose, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    ZC_RESERVE(ctx, *prose, prose->count + length + 1);
    va_start(arguments, format);
    vsnprintf(prose->data + prose->count, length + 1, format, arguments);
    va_end(arguments);
    prose->count += length;
}

static bool is_continuation(char byte) {
    return (byte & 0xC0) == 0x80;
}

// Takes one character off a terminated text.
static uint32_t take_character(const char **text) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint32_t lead = (unsigned char)*(*text)++;
    if (lead < 0xC0 || lead > 0xF4)
        return lead < 0x80 ? lead : REPLACEMENT;
    int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    uint32_t code = lead & (0x3FU >> more);
    for (int i = 0; i < more; i++) {
        if (!is_continuation(**text))
            return REPLACEMENT;
        code = code << 6 | (*(*text)++ & 0x3F);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least[more] || code > 0x10FFFF || is_surrogate ? REPLACEMENT : code;
}

// Whether a terminal would act on the character, or reorder the text around it.
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

// Accents take no column; East Asian characters and emoji take two.
static int columns_of(uint32_t code) {
    if (code >= 0x300 && code < 0x370)
        return 0;
    bool wide =
        (code >= 0x2E80 && code <= 0xD7A3) || (code >= 0xFF01 && code <= 0xFF60) || code >= 0x1F300;
    return wide ? 2 : 1;
}

// Returns the columns that the text takes up.
static int add_safely(zc_context *ctx, zc_prose *prose, const char *text, const char *end) {
    int columns = 0;
    while (text < end) {
        const char *start = text;
        uint32_t code = take_character(&text);
        if (code == REPLACEMENT || is_control(code))
            zc_prose_add(ctx, prose, code == '\t' ? " " : "\uFFFD");
        else
            zc_prose_add(ctx, prose, "%.*s", (int)(text - start), start);
        columns += columns_of(code);
    }
    return columns;
}

static void add_all_safely(zc_context *ctx, zc_prose *prose, const char *text) {
    add_safely(ctx, prose, text, text + strlen(text));
}

zc_position zc_position_of(const zc_source *source, uint32_t offset) {
    const char *text = source->text;
    zc_position at = {1, 1, text};
    for (uint32_t i = 0; i < offset; i++) {
        at.column += !is_continuation(text[i]);
        if (text[i] == '\n')
            at = (zc_position){at.line + 1, 1, text + i + 1};
    }
    return at;
}

void zc_prose_add_place(zc_context *ctx, zc_prose *prose, zc_place place) {
    zc_position at = zc_position_of(place.source, place.start);
    add_all_safely(ctx, prose, place.source->name);
    zc_prose_add(ctx, prose, ":%u:%u", at.line, at.column);
}

static const char *character_start(const char *byte) {
    while (is_continuation(*byte))
        byte--;
    return byte;
}

// Adds the place's first line, and an underline with no line break after it.
static void add_excerpt(zc_context *ctx, zc_prose *prose, zc_place place) {
    zc_position at = zc_position_of(place.source, place.start);
    const char *start = place.source->text + place.start;
    const char *line_end = start + strcspn(start, "\n");
    bool cut_before = start - at.line_start > BYTES_BEFORE;
    bool cut_after = line_end - start > BYTES_AFTER;
    const char *from = cut_before ? character_start(start - BYTES_BEFORE / 2) : at.line_start;
    const char *to = cut_after ? character_start(start + BYTES_AFTER) : line_end;
    const char *end = ZC_MIN(place.source->text + place.end, to);

    int gutter = ZC_MAX(GUTTER, snprintf(NULL, 0, "%u", at.line));
    zc_prose_add(ctx, prose, "%*u | %s", gutter, at.line, cut_before ? "..." : "");
    int indent = add_safely(ctx, prose, from, start) + (cut_before ? 3 : 0);
    int width = add_safely(ctx, prose, start, end);
    add_safely(ctx, prose, end, to);
    zc_prose_add(ctx, prose, "%s\n%*s | %*s^", cut_after ? "..." : "", gutter, "", indent, "");
    for (int i = 1; i < width; i++)
        zc_prose_add(ctx, prose, "~");
}

void zc_diagnose(zc_context *ctx, zc_prose *prose, const char *severity, zc_place place,
                 const char *message, const char *hint) {
    if (place.source) {
        zc_prose_add_place(ctx, prose, place);
        zc_prose_add(ctx, prose, ": ");
    }
    zc_prose_add(ctx, prose, "%s: ", severity);
    add_all_safely(ctx, prose, message);
    if (place.source) {
        zc_prose_add(ctx, prose, "\n");
        add_excerpt(ctx, prose, place);
    }
    if (hint) {
        zc_prose_add(ctx, prose, place.source ? " " : "; ");
        add_all_safely(ctx, prose, hint);
    }
    zc_prose_add(ctx, prose, "\n");
}
