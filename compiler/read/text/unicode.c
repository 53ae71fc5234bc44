// utf8proc decomposes a span into code points in our memory, and composes them there into UTF-8.
#include "compiler/read/text/unicode.h"

#include <utf8proc.h>

// utf8proc sorts a run of accents in quadratic time. No language has a run this long.
enum { LONGEST_ACCENT_RUN = 30 };

// The Korean vowels and final consonants that join a syllable.
enum { FIRST_JOINING_JAMO = 0x1161, LAST_JOINING_JAMO = 0x11c2 };

static bool is_accent(zc_span character) {
    utf8proc_int32_t code = 0;
    if (character.length == 1)
        return false;
    utf8proc_iterate((const uint8_t *)character.data, (utf8proc_ssize_t)character.length, &code);
    const utf8proc_property_t *property = utf8proc_get_property(code);
    return property->category == UTF8PROC_CATEGORY_MN ||
           property->category == UTF8PROC_CATEGORY_MC ||
           (code >= FIRST_JOINING_JAMO && code <= LAST_JOINING_JAMO);
}

static size_t longest_accent_run(zc_span span) {
    size_t longest = 0;
    for (size_t run = 0; span.length;) {
        run = is_accent(zc_next_character(&span)) ? run + 1 : 0;
        longest = ZC_MAX(longest, run);
    }
    return longest;
}

static bool is_ascii(zc_span span) {
    unsigned char all = 0;
    for (size_t i = 0; i < span.length; i++)
        all |= (unsigned char)span.data[i];
    return all < 0x80;
}

// Returns the span itself if it cannot be mapped.
static zc_span map(zc_context *ctx, zc_span span, utf8proc_option_t options, zc_code_points *room) {
    if (longest_accent_run(span) > LONGEST_ACCENT_RUN)
        return span;
    options |= UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t length = (utf8proc_ssize_t)span.length;
    do {
        ZC_RESERVE(ctx, *room, (size_t)length + 1);
        length = utf8proc_decompose((const uint8_t *)span.data, (utf8proc_ssize_t)span.length,
                                    room->data, (utf8proc_ssize_t)room->capacity, options);
    } while (length >= (utf8proc_ssize_t)room->capacity);
    if (length >= 0)
        length = utf8proc_reencode(room->data, length, options);
    return length < 0 ? span : (zc_span){(const char *)room->data, (size_t)length};
}

// Lines with no loose accent stay as they are, since NFC would also replace some Japanese names'
// characters with others.
void zc_compose_accents(zc_context *ctx, zc_text *text) {
    zc_span rest = {text->data, text->length};
    if (is_ascii(rest) || !longest_accent_run(rest))
        return;
    zc_code_points room = {0};
    ZC_ARRAY(char) composed = {0};
    while (rest.length) {
        zc_span line = zc_next_part(&rest, '\n');
        line = zc_span_between(line.data, rest.data);
        if (longest_accent_run(line))
            line = map(ctx, line, 0, &room);
        ZC_RESERVE(ctx, composed, composed.count + line.length + 1);
        memcpy(composed.data + composed.count, line.data, line.length);
        composed.count += line.length;
    }
    ZC_PUSH(ctx, composed, '\0');
    zc_free(ctx, room.data);
    zc_free(ctx, text->data);
    text->data = composed.data;
    text->length = composed.count - 1;
}

zc_span zc_normalize(zc_context *ctx, zc_span span, zc_code_points *room) {
    if (is_ascii(span))
        return span;
    if (longest_accent_run(span))
        span = map(ctx, span, 0, room);
    if (!zc_span_has(span, "\u00a0"))
        return span;
    if (span.data != (const char *)room->data) {
        ZC_RESERVE(ctx, *room, span.length / sizeof *room->data + 1);
        memcpy(room->data, span.data, span.length);
    }
    char *copy = (char *)room->data;
    return (zc_span){copy, zc_unify_spaces(copy, span.length)};
}

zc_span zc_fold(zc_context *ctx, zc_span span, zc_code_points *room) {
    return map(ctx, span, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE, room);
}
