// The tokens of DOT, and the text that Graphviz would show for a label.
#ifndef ZC_READ_DOT_TOKENS_H
#define ZC_READ_DOT_TOKENS_H

#include "compiler/read/text/scan.h"
#include "runtime/base/arena.h"

typedef enum zc_dot_token_kind {
    ZC_DOT_END,
    ZC_DOT_SYMBOL, // punctuation, an edge operator or a keyword
    ZC_DOT_ID,
    ZC_DOT_HTML, // an ID in angle brackets
} zc_dot_token_kind;

typedef struct zc_dot_token {
    zc_dot_token_kind kind;
    zc_span text; // without quotes or brackets; it lies in the file's text or in the arena
    uint32_t line;
} zc_dot_token;

typedef struct zc_dot_lexer {
    zc_context *ctx;
    const char *name;
    const char *next;
    uint32_t line;
    zc_arena arena;
} zc_dot_lexer;

zc_dot_token zc_next_dot_token(zc_dot_lexer *lexer);

// The label without markup, with its entities and escapes decoded. \N stands for `node_name`.
zc_span zc_dot_label(zc_dot_lexer *lexer, zc_dot_token label, zc_span node_name);

#endif
