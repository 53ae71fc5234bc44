// What the lexer, the grammar and their helpers share.
#ifndef ZC_LANG_PARSING_H
#define ZC_LANG_PARSING_H

#include "lang/syntax.h"

typedef struct zc_token {
    int kind; // one of the grammar's
    zc_place place;
    const char *text; // of a name, number or string; for a stray token, advice or NULL
} zc_token;

typedef struct zc_parser {
    zc_context *ctx;
    zc_arena *arena;
    const zc_source *source;
    zc_syntax *program;
    int mode; // the token that tells the grammar what to parse, until it has been sent
    bool is_term;

    uint32_t offset;     // where the scanner stands
    zc_token previous;   // the last token that the grammar was given
    zc_token head[2];    // the first tokens of the statement
    uint32_t seen;       // how many of its tokens have been given
    zc_indexes brackets; // the offsets of those that are open
    uint32_t unclosed;   // the one that was open when the statement ended, or ZC_NONE
} zc_parser;

// The token at `*offset`, which is moved past it. A line break is a token; a comment is not.
zc_token zc_scan_token(zc_parser *parser, uint32_t *offset);

// The next token for the grammar, to which only a line break that ends a statement matters.
zc_token zc_next_token(zc_parser *parser);

// A node with up to two parts, which may be NULL.
zc_syntax *zc_syntax_new(zc_parser *parser, zc_syntax_kind kind, zc_place place, zc_syntax *first,
                         zc_syntax *second);

// These two return `parent`.
zc_syntax *zc_syntax_append(zc_syntax *parent, zc_syntax *part);
zc_syntax *zc_syntax_prepend(zc_syntax *parent, zc_syntax *part);

// Gives a node, which so far only gathered parts, its kind and place.
zc_syntax *zc_syntax_as(zc_syntax *node, zc_syntax_kind kind, zc_place place);

// Adds `right` to the chain `left`, or starts a chain of the two.
zc_syntax *zc_syntax_chain(zc_parser *parser, zc_syntax_kind kind, zc_syntax *left,
                           zc_operator joiner, zc_syntax *right);

// A choice. If `otherwise` is a choice too, the two become one.
zc_syntax *zc_syntax_choice(zc_parser *parser, zc_place place, zc_syntax *condition,
                            zc_syntax *value, zc_syntax *otherwise);

// A `choose` of a list, or of variables. `loops` is NULL, or a comprehension whose entry is `head`.
zc_syntax *zc_syntax_choose(zc_parser *parser, zc_place place, zc_syntax *head, zc_syntax *loops);

// Adds a faulty statement, since the last token was none of those named in `expected`.
void zc_syntax_error(zc_parser *parser, const char *const *expected, size_t count);

// Adds a faulty statement, since the parser's stack is full.
void zc_syntax_overflow(zc_parser *parser);

#endif
