// Decides where statements end. A line break ends one unless a bracket is open, an operator comes
// before it, or the next line starts with a word such as `else` that can only carry on. A keyword
// that starts a line always starts a statement, so a missing bracket spoils only its own.
#include "lang/grammar.h"

#include <ctype.h>
#include <string.h>

static bool starts_statement(int kind) {
    return kind >= ZC_TOKEN_PARAM && kind <= ZC_TOKEN_MAXIMIZE;
}

static bool carries_on(int kind) {
    return kind == ZC_TOKEN_THEN || kind == ZC_TOKEN_ELSE || kind == ZC_TOKEN_AND ||
           kind == ZC_TOKEN_OR || kind == ZC_TOKEN_IMPLIES || kind == ZC_TOKEN_IFF ||
           kind == ZC_TOKEN_FOR;
}

static bool can_end_statement(int kind) {
    return kind == ZC_TOKEN_NAME || kind == ZC_TOKEN_NUMBER || kind == ZC_TOKEN_STRING ||
           kind == ZC_TOKEN_TRUE || kind == ZC_TOKEN_FALSE || kind == ')' || kind == ']' ||
           kind == ZC_TOKEN_STRAY;
}

// The kind of the next token other than a line break. `*offset` is left before it.
static int peek(zc_parser *parser, uint32_t *offset) {
    for (;;) {
        uint32_t after = *offset;
        int kind = zc_scan_token(parser, &after).kind;
        if (kind != ZC_TOKEN_LINE_BREAK)
            return kind;
        *offset = after;
    }
}

// Moves past a line break and any that follow it, and says whether they end the statement.
static bool break_ends_statement(zc_parser *parser) {
    int next = peek(parser, &parser->offset);
    if (parser->seen == 0)
        return false;
    if (starts_statement(next))
        return true;
    return !parser->brackets.count && can_end_statement(parser->previous.kind) && !carries_on(next);
}

// No statement starts with a name, so `hide` and `keep` need not be reserved.
static int kind_of_first_name(zc_parser *parser, const char *name) {
    uint32_t after = parser->offset;
    if (parser->is_term || zc_scan_token(parser, &after).kind == '=')
        return ZC_TOKEN_NAME;
    return strcmp(name, "hide") == 0   ? ZC_TOKEN_HIDE
           : strcmp(name, "keep") == 0 ? ZC_TOKEN_KEEP
                                       : ZC_TOKEN_NAME;
}

static zc_token scan_for_grammar(zc_parser *parser) {
    zc_token token = zc_scan_token(parser, &parser->offset);
    if (token.kind == ZC_TOKEN_LINE_BREAK && !break_ends_statement(parser))
        token = zc_scan_token(parser, &parser->offset);
    bool at_end = token.kind == ZC_TOKEN_END_OF_TEXT;
    if (token.kind == ZC_TOKEN_LINE_BREAK || (at_end && parser->seen > 0)) {
        uint32_t end = parser->previous.place.end;
        return (zc_token){ZC_TOKEN_END, {parser->source, end, end}, NULL};
    }
    const char *start = parser->source->text + token.place.start;
    if (parser->previous.kind == '.' && islower((unsigned char)*start)) {
        // A field may be called `in` or `graph`.
        size_t length = token.place.end - token.place.start;
        token.kind = ZC_TOKEN_NAME;
        token.text = zc_arena_text(parser->ctx, parser->arena, start, length);
    }
    if (token.kind == ZC_TOKEN_NAME && parser->seen == 0)
        token.kind = kind_of_first_name(parser, token.text);
    uint32_t after = parser->offset;
    if (token.kind == ZC_TOKEN_NOT && peek(parser, &after) == ZC_TOKEN_IN) {
        token.kind = ZC_TOKEN_NOT_IN;
        token.place.end = parser->offset = zc_scan_token(parser, &after).place.end;
    }
    return token;
}

static void track_brackets(zc_parser *parser, zc_token token) {
    zc_indexes *open = &parser->brackets;
    if (token.kind == '(' || token.kind == '[')
        ZC_PUSH(parser->ctx, *open, token.place.start);
    else if ((token.kind == ')' || token.kind == ']') && open->count)
        open->count--;
    if (token.kind == ZC_TOKEN_END) {
        parser->unclosed = open->count ? open->data[open->count - 1] : ZC_NONE;
        open->count = 0;
    }
}

zc_token zc_next_token(zc_parser *parser) {
    if (parser->mode) {
        zc_token mode = {parser->mode, {parser->source, 0, 0}, NULL};
        parser->mode = 0;
        return mode;
    }
    zc_token token = scan_for_grammar(parser);
    track_brackets(parser, token);
    if (parser->seen == 0)
        parser->head[1] = (zc_token){0};
    if (parser->seen < ZC_LENGTH(parser->head))
        parser->head[parser->seen] = token;
    parser->seen = token.kind == ZC_TOKEN_END ? 0 : parser->seen + 1;
    parser->previous = token;
    return token;
}
