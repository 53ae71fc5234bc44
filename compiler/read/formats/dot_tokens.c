#include "compiler/read/formats/dot_tokens.h"

#include "compiler/read/text/entities.h"

typedef ZC_ARRAY(char) buffer;

static void append(zc_context *ctx, buffer *out, zc_span text) {
    ZC_RESERVE(ctx, *out, out->count + text.length);
    memcpy(out->data + out->count, text.data, text.length);
    out->count += text.length;
}

static zc_span keep(zc_dot_lexer *lexer, buffer *out) {
    zc_span text = {
        zc_arena_text(lexer->ctx, &lexer->arena, out->count ? out->data : "", out->count),
        out->count};
    zc_free(lexer->ctx, out->data);
    return text;
}

static void move_to(zc_dot_lexer *lexer, const char *place) {
    lexer->line += zc_line_of(lexer->next, place) - 1;
    lexer->next = place;
}

static void skip_space(zc_dot_lexer *lexer) {
    for (;;) {
        move_to(lexer, lexer->next + strspn(lexer->next, " \t\n"));
        if (*lexer->next == '#' || strncmp(lexer->next, "//", 2) == 0) {
            lexer->next += strcspn(lexer->next, "\n");
        } else if (strncmp(lexer->next, "/*", 2) == 0) {
            const char *end = strstr(lexer->next + 2, "*/");
            if (!end)
                ZC_REJECT(lexer, lexer->line, "this comment is not closed");
            move_to(lexer, end + 2);
        } else {
            return;
        }
    }
}

// A backslash escapes a quote or the end of a line. Before anything else it stays, for labels.
static void take_quoted(zc_dot_lexer *lexer, buffer *out) {
    const char *at = lexer->next + 1;
    while (*at != '"') {
        if (!*at || (*at == '\\' && !at[1]))
            ZC_REJECT(lexer, lexer->line, "this string has no closing quote");
        zc_span part = {at, *at == '\\' ? 2 : strcspn(at, "\"\\")};
        at += part.length;
        if (zc_span_starts(part, "\\\""))
            append(lexer->ctx, out, zc_span_after(part, 1));
        else if (!zc_span_starts(part, "\\\n"))
            append(lexer->ctx, out, part);
    }
    move_to(lexer, at + 1);
}

static void take_html(zc_dot_lexer *lexer, buffer *out) {
    const char *at = lexer->next + 1;
    for (size_t depth = 1; depth; at++) {
        if (!*at)
            ZC_REJECT(lexer, lexer->line, "this '<' is not closed");
        depth = depth + (*at == '<') - (*at == '>');
    }
    append(lexer->ctx, out, zc_span_between(lexer->next + 1, at - 1));
    move_to(lexer, at);
}

// Strings may be joined by '+'.
static zc_span take_strings(zc_dot_lexer *lexer) {
    buffer out = {0};
    for (;;) {
        (*lexer->next == '"' ? take_quoted : take_html)(lexer, &out);
        skip_space(lexer);
        if (*lexer->next != '+')
            return keep(lexer, &out);
        lexer->next++;
        skip_space(lexer);
        if (!zc_is_among(*lexer->next, "\"<"))
            ZC_REJECT(lexer, lexer->line, "expected a string after '+'");
    }
}

static bool starts_word(char c) {
    return zc_is_letter(c) || c == '_' || (unsigned char)c >= 0x80;
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while (starts_word(text[length]) || zc_is_digit(text[length]))
        length++;
    return length;
}

// Of "-1.5", ".5" or "1."; 0 if the text starts with no numeral.
static size_t numeral_length(const char *text) {
    static const char digits[] = "0123456789";
    size_t sign = *text == '-';
    size_t whole = strspn(text + sign, digits);
    size_t point = text[sign + whole] == '.';
    size_t fraction = strspn(text + sign + whole + point, digits);
    return whole || fraction ? sign + whole + point + fraction : 0;
}

zc_dot_token zc_next_dot_token(zc_dot_lexer *lexer) {
    skip_space(lexer);
    const char *start = lexer->next;
    zc_dot_token token = {ZC_DOT_ID, {start, numeral_length(start)}, lexer->line};
    const char *after = zc_span_end(token.text);
    if (token.text.length && (starts_word(*after) || *after == '.')) {
        // Graphviz would read two names here.
        token.text.length += 1 + word_length(after + 1);
        ZC_REJECT(lexer, token.line, "'%s' is neither a number nor a word; put it in double quotes",
                  ZC_SHOW(token.text));
    }
    if (zc_is_among(*start, "\"<")) {
        token.kind = *start == '<' ? ZC_DOT_HTML : ZC_DOT_ID;
        token.text = take_strings(lexer);
        return token;
    }
    if (starts_word(*start)) {
        token.text.length = word_length(start);
        if (zc_span_is(token.text, "node edge graph digraph subgraph strict"))
            token.kind = ZC_DOT_SYMBOL;
    } else if (!token.text.length) {
        token.kind = *start ? ZC_DOT_SYMBOL : ZC_DOT_END;
        token.text.length = *start == '-' && zc_is_among(start[1], "->") ? 2 : *start != '\0';
    }
    lexer->next += token.text.length;
    return token;
}

static void append_without_tags(zc_context *ctx, buffer *out, zc_span html) {
    while (html.length) {
        append(ctx, out, zc_next_part(&html, '<'));
        zc_span tag = zc_next_part(&html, '>');
        if (zc_span_starts(tag, "br") || zc_span_is(tag, "/td"))
            append(ctx, out, zc_span_of(zc_span_is(tag, "/td") ? " " : "\n"));
    }
}

static void append_unescaped(zc_context *ctx, buffer *out, zc_span text, zc_span node_name) {
    while (text.length) {
        append(ctx, out, zc_next_part(&text, '\\'));
        if (!text.length)
            return;
        zc_span escaped = zc_next_character(&text);
        if (zc_is_among(escaped.data[0], "nlr"))
            escaped = zc_span_of("\n");
        else if (escaped.data[0] == 'N')
            escaped = node_name;
        else if (escaped.data[0] != '\\')
            append(ctx, out, zc_span_of("\\"));
        append(ctx, out, escaped);
    }
}

zc_span zc_dot_label(zc_dot_lexer *lexer, zc_dot_token label, zc_span node_name) {
    buffer out = {0};
    if (label.kind == ZC_DOT_HTML)
        append_without_tags(lexer->ctx, &out, label.text);
    else
        append_unescaped(lexer->ctx, &out, label.text, node_name);
    return zc_decode_entities(lexer->ctx, &lexer->arena, keep(lexer, &out));
}
