// Text is taken one character at a time, and each is copied or replaced.
#include "present/write/escape.h"

#include <string.h>

enum { SPELLING_SIZE = 16, NOT_UTF8 = -1 };

// Returns the character at `*text`, or NOT_UTF8 for one stray byte, and moves past it.
static int32_t next_character(const char **text) {
    static const int32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return NOT_UTF8;
    int more = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    int32_t code = bytes[0] & (0x3f >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    if (code < smallest[more] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return NOT_UTF8;
    *text += more;
    return code;
}

// Controls, line separators, marks that reorder text, and the two characters that XML forbids.
static bool is_unsafe(int32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xfffe || code == 0xffff;
}

// The replacement of a character that means something in the target, or NULL.
static const char *special(int32_t code, zc_escaping escaping) {
    bool quoted = escaping == ZC_FOR_QUOTES || escaping == ZC_FOR_JSON || escaping == ZC_FOR_DOT;
    bool xml = escaping == ZC_FOR_XML;
    switch (code) {
    case '"':
        return quoted ? "\\\"" : xml ? "&quot;" : NULL;
    case '\\':
        return quoted ? "\\\\" : NULL;
    case '\'':
        return xml ? "&#39;" : NULL;
    case '&': // Graphviz reads entities in labels
        return xml || escaping == ZC_FOR_DOT ? "&amp;" : NULL;
    case '<':
        return xml ? "&lt;" : escaping == ZC_FOR_JSON ? "\\u003c" : NULL;
    case '>':
        return xml ? "&gt;" : NULL;
    case '\n':
        return escaping == ZC_FOR_MESSAGE ? "\n" : escaping == ZC_FOR_DOT ? "\\\\n" : "\\n";
    case '\t':
        return escaping == ZC_FOR_DOT ? "\\\\t" : "\\t";
    default:
        return NULL;
    }
}

// How to write the character at `*text`. Moves past it.
static const char *spell(const char **text, zc_escaping escaping, char room[SPELLING_SIZE]) {
    const char *start = *text;
    int32_t code = next_character(text);
    const char *replacement = special(code, escaping);
    if (replacement)
        return replacement;
    const char *backslash = escaping == ZC_FOR_DOT ? "\\\\" : "\\";
    if (code == NOT_UTF8 && escaping != ZC_FOR_JSON) {
        snprintf(room, SPELLING_SIZE, "%sx%02x", backslash, (unsigned char)*start);
    } else if (is_unsafe(code)) {
        snprintf(room, SPELLING_SIZE, "%su%04x", backslash, code == NOT_UTF8 ? 0xfffd : code);
    } else {
        memcpy(room, start, (size_t)(*text - start));
        room[*text - start] = '\0';
    }
    return room;
}

void zc_append(zc_context *ctx, zc_string *string, const char *text) {
    size_t length = strlen(text);
    ZC_RESERVE(ctx, *string, string->count + length + 1);
    memcpy(string->data + string->count, text, length + 1);
    string->count += length;
}

void zc_append_escaped(zc_context *ctx, zc_string *string, const char *text, zc_escaping escaping) {
    char room[SPELLING_SIZE];
    zc_append(ctx, string, "");
    while (*text)
        zc_append(ctx, string, spell(&text, escaping, room));
}

void zc_write_escaped(FILE *stream, const char *text, zc_escaping escaping) {
    char room[SPELLING_SIZE];
    while (*text)
        fputs(spell(&text, escaping, room), stream);
}
