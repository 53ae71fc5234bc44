// Undoes, in place, what editors and the clipboard add to a text. No line changes its number.
#include "compiler/read/text/scan.h"

enum { DOS_END_OF_FILE = 0x1a };

static void unify_line_ends(zc_text *text) {
    char *data = text->data;
    if (text->length && data[text->length - 1] == DOS_END_OF_FILE)
        text->length--;
    data[text->length] = '\0';
    size_t kept = strcspn(data, "\r");
    for (size_t i = kept; i < text->length; i++) {
        if (data[i] != '\r') {
            data[kept++] = data[i];
            continue;
        }
        // Python on Windows easily writes CR CR LF.
        if (data[i + 1] == '\r' && data[i + 2] == '\n')
            i++;
        i += data[i + 1] == '\n';
        data[kept++] = '\n';
    }
    data[kept] = '\0';
    text->length = kept;
}

size_t zc_unify_spaces(char *data, size_t length) {
    static const char no_break[] = "\u00a0";
    const char *end = data + length;
    char *out = memmem(data, length, no_break, strlen(no_break));
    if (!out)
        return length;
    for (const char *in = out; in < end; in++) {
        bool is_space = in[0] == no_break[0] && in + 1 < end && in[1] == no_break[1];
        *out++ = (char)(is_space ? ' ' : *in);
        in += is_space;
    }
    return (size_t)(out - data);
}

static void erase(zc_text *text, zc_span part) {
    size_t start = (size_t)(part.data - text->data);
    text->length -= part.length;
    memmove(text->data + start, zc_span_end(part), text->length - start + 1);
}

// Markdown's lines of backquotes, around a text copied from a page or a chat.
static void remove_fence(zc_text *text) {
    zc_span rest = zc_trim((zc_span){text->data, text->length});
    zc_span opening = zc_next_part(&rest, '\n');
    const char *last_break = memrchr(rest.data, '\n', rest.length);
    if (!last_break || !zc_span_starts(opening, "```"))
        return;
    zc_span closing = zc_span_between(last_break + 1, zc_span_end(rest));
    if (zc_span_is(zc_trim(closing), "```")) {
        erase(text, closing);
        erase(text, opening);
    }
}

void zc_tidy_text(zc_text *text) {
    unify_line_ends(text);
    text->length = zc_unify_spaces(text->data, text->length);
    text->data[text->length] = '\0';
    remove_fence(text);
}
