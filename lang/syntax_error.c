// Puts a syntax error into words. The faulty statement stays in the tree with the name that it
// would have defined, so that later uses of the name cause no further errors.
#include "lang/grammar.h"
#include "lang/suggest.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_QUOTE = 40 };

static const struct statement_keyword {
    const char *word;
    int token;
    zc_syntax_kind kind;
} keywords[] = {
    {"param", ZC_TOKEN_PARAM, ZC_SYNTAX_PARAM},
    {"let", ZC_TOKEN_LET, ZC_SYNTAX_LET},
    {"def", ZC_TOKEN_DEF, ZC_SYNTAX_DEF},
    {"import", ZC_TOKEN_IMPORT, ZC_SYNTAX_IMPORT},
    {"graph", ZC_TOKEN_GRAPH, ZC_SYNTAX_GRAPH},
    {"choose", ZC_TOKEN_CHOOSE, ZC_SYNTAX_CHOOSE},
    {"require", ZC_TOKEN_REQUIRE, ZC_SYNTAX_REQUIRE},
    {"minimize", ZC_TOKEN_MINIMIZE, ZC_SYNTAX_MINIMIZE},
    {"maximize", ZC_TOKEN_MAXIMIZE, ZC_SYNTAX_MAXIMIZE},
    {"hide", ZC_TOKEN_HIDE, ZC_SYNTAX_HIDE},
    {"keep", ZC_TOKEN_KEEP, ZC_SYNTAX_KEEP},
};

#define FORMAT(parser, ...)                                                                        \
    zc_arena_adopt((parser)->ctx, (parser)->arena, zc_format((parser)->ctx, __VA_ARGS__))

// The keyword that the token is, or is a misspelling of; or NULL.
static const struct statement_keyword *keyword_like(zc_token token) {
    for (size_t i = 0; i < ZC_LENGTH(keywords); i++) {
        zc_suggestion suggestion = {.wanted = token.text};
        if (token.kind == keywords[i].token ||
            (token.kind == ZC_TOKEN_NAME && zc_suggest(&suggestion, keywords[i].word)))
            return &keywords[i];
    }
    return NULL;
}

static void add_faulty_statement(zc_parser *parser, zc_syntax_fault fault) {
    uint32_t after = parser->offset;
    zc_token head = parser->head[0];
    zc_token name = parser->seen == 1 ? zc_scan_token(parser, &after) : parser->head[1];
    const struct statement_keyword *keyword = keyword_like(head);
    zc_syntax_kind kind = keyword ? keyword->kind : ZC_SYNTAX_REQUIRE;
    if (head.kind == ZC_TOKEN_NAME && name.kind == '=') {
        kind = ZC_SYNTAX_LET;
        name = head;
    }
    zc_syntax *statement = zc_syntax_new(parser, kind, fault.place, NULL, NULL);
    statement->fault = zc_arena_copy(parser->ctx, parser->arena, &fault, 1, sizeof fault);
    if (name.kind == ZC_TOKEN_NAME) {
        zc_syntax_append(statement, zc_syntax_new(parser, ZC_SYNTAX_NAME, name.place, NULL, NULL));
        statement->first->text = name.text;
    }
    zc_syntax_append(parser->program, statement);
}

static const char *token_in_words(zc_parser *parser, zc_token token) {
    const char *start = parser->source->text + token.place.start;
    int length = (int)(token.place.end - token.place.start);
    if (length == 0)
        return "the end of the statement";
    if (*start == '"' || *start == '\'' || length > LONGEST_QUOTE)
        return *start == '"' ? "a string" : "this";
    return FORMAT(parser, "'%.*s'", length, start);
}

static const char *advice_on_statement(zc_parser *parser, zc_token token) {
    uint32_t after = parser->offset;
    int next = zc_scan_token(parser, &after).kind;
    const struct statement_keyword *keyword = keyword_like(token);
    if (token.kind == ZC_TOKEN_NAME && next == '=')
        return "a name is defined with 'let'";
    if (keyword)
        return FORMAT(parser, "did you mean '%s'?", keyword->word);
    if (token.kind == '+' || token.kind == '-' || token.kind == '*')
        return "to go on with the line before, end that line with the operator";
    return token.kind == ZC_TOKEN_NAME || token.kind == ZC_TOKEN_NOT
               ? "a constraint needs 'require' before it"
               : NULL;
}

static const char *advice(zc_parser *parser, zc_token token, const char *expected) {
    if (token.kind == ZC_TOKEN_STRAY)
        return token.text;
    if (parser->head[0].kind == ZC_TOKEN_KEEP)
        return "write 'keep minimal' or 'keep maximal'";
    if (strcmp(expected, "a statement") == 0)
        return advice_on_statement(parser, token);
    if (token.kind == '=' && !strstr(expected, "a name"))
        return "write '==' to compare";
    if (token.kind == ZC_TOKEN_FOR && !strstr(expected, "a name"))
        return "a comprehension stands in [...], or alone in a call such as all(...)";
    if (token.kind == ZC_TOKEN_IF && !strstr(expected, "a name"))
        return "a choice is written 'if a then b else c'";
    if (token.kind == ZC_TOKEN_NAME ||
        !islower((unsigned char)parser->source->text[token.place.start]))
        return NULL;
    if (strstr(expected, "the end"))
        return keyword_like(token) ? "a statement starts on a new line, or after ';'" : NULL;
    return strstr(expected, "a name") ? "this word is reserved" : NULL;
}

void zc_syntax_error(zc_parser *parser, const char *const *expected, size_t count) {
    zc_token token = parser->previous;
    const char *wanted = count ? expected[0] : "another operator";
    for (size_t i = 1; i < count; i++)
        wanted = FORMAT(parser, "%s%s%s", wanted, i + 1 < count ? ", " : " or ", expected[i]);
    zc_syntax_fault fault = {.place = token.place, .hint = advice(parser, token, wanted)};
    if (token.kind == ZC_TOKEN_END && parser->unclosed != ZC_NONE) {
        fault.place = (zc_place){parser->source, parser->unclosed, parser->unclosed + 1};
        fault.message =
            FORMAT(parser, "this '%c' is never closed", parser->source->text[parser->unclosed]);
    } else if (token.kind == ZC_TOKEN_STRAY) {
        fault.message = FORMAT(parser, "cannot read %s", token_in_words(parser, token));
    } else {
        fault.message =
            FORMAT(parser, "expected %s, but found %s", wanted, token_in_words(parser, token));
    }
    add_faulty_statement(parser, fault);
}

void zc_syntax_overflow(zc_parser *parser) {
    const char *message =
        FORMAT(parser, "expressions nest deeper than the limit of %d", ZC_NESTING_LIMIT);
    add_faulty_statement(parser, (zc_syntax_fault){parser->previous.place, message, NULL, true});
}
