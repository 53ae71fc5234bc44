// The syntax tree. It records what was written and where, and gives it no meaning.
#ifndef ZC_LANG_SYNTAX_H
#define ZC_LANG_SYNTAX_H

#include "lang/source.h"
#include "runtime/base/arena.h"

// How deep expressions may lie within one another.
enum { ZC_NESTING_LIMIT = 256 };

// Each kind is followed by its parts.
typedef enum zc_syntax_kind {
    ZC_SYNTAX_NUMBER,
    ZC_SYNTAX_STRING,
    ZC_SYNTAX_TRUE,
    ZC_SYNTAX_FALSE,
    ZC_SYNTAX_NAME,
    ZC_SYNTAX_GROUP,         // what stands in the parentheses
    ZC_SYNTAX_TUPLE,         // entries; in a pattern, patterns
    ZC_SYNTAX_LIST,          // entries
    ZC_SYNTAX_COMPREHENSION, // an entry, then clauses
    ZC_SYNTAX_FOR,           // a clause: a pattern and a list
    ZC_SYNTAX_FILTER,        // a clause: a condition
    ZC_SYNTAX_CALL,          // a name, then arguments
    ZC_SYNTAX_INDEX,         // a value, then indexes
    ZC_SYNTAX_FIELD,         // a value and a name
    ZC_SYNTAX_IF,            // conditions, each followed by its value; then the last value
    ZC_SYNTAX_NOT,           // an operand
    ZC_SYNTAX_MINUS,         // an operand

    // Chains: two or more operands with operators of one strength, so long sums are not deep.
    ZC_SYNTAX_IFF,
    ZC_SYNTAX_IMPLIES,
    ZC_SYNTAX_OR,
    ZC_SYNTAX_AND,
    ZC_SYNTAX_COMPARISON,
    ZC_SYNTAX_EDGE,
    ZC_SYNTAX_RANGE,
    ZC_SYNTAX_SUM,
    ZC_SYNTAX_PRODUCT,

    ZC_SYNTAX_PROGRAM,   // statements
    ZC_SYNTAX_PARAM,     // a name, and perhaps its default
    ZC_SYNTAX_LET,       // a pattern and a value
    ZC_SYNTAX_DEF,       // a name, a tuple of patterns, and the body
    ZC_SYNTAX_IMPORT,    // a name or a string
    ZC_SYNTAX_VARIABLE,  // a name and its values
    ZC_SYNTAX_VARIABLES, // a name, and a comprehension of tuples: a key and its values
    ZC_SYNTAX_KEEP,      // a name
    ZC_SYNTAX_GRAPH,     // this and the rest: a value
    ZC_SYNTAX_CHOOSE,
    ZC_SYNTAX_HIDE,
    ZC_SYNTAX_REQUIRE,
    ZC_SYNTAX_MINIMIZE,
    ZC_SYNTAX_MAXIMIZE,
    ZC_SYNTAX_TERM, // an expression that was parsed alone
} zc_syntax_kind;

typedef enum zc_operator {
    ZC_NO_OPERATOR,
    ZC_IFF,
    ZC_EQUAL,
    ZC_UNEQUAL,
    ZC_LESS,
    ZC_AT_MOST,
    ZC_GREATER,
    ZC_AT_LEAST,
    ZC_IN,
    ZC_NOT_IN,
    ZC_EDGE_TO,
    ZC_ARC_TO,
    ZC_UP_TO,
    ZC_PLUS,
    ZC_MINUS,
    ZC_TIMES,
    ZC_DIVIDED_BY,
    ZC_MODULO,
} zc_operator;

// Why a statement could not be parsed.
typedef struct zc_syntax_fault {
    zc_place place;
    const char *message, *hint; // the hint may be NULL
    bool over_limit;
} zc_syntax_fault;

typedef struct zc_syntax {
    zc_syntax_kind kind;
    zc_operator joiner; // in a chain, the operator before this operand
    uint32_t count;     // of parts
    zc_place place;
    union {
        const char *text; // of a name, a number, or a string without its quotes and escapes
        // Of a statement, or NULL. A faulty one has at most one part: the name it would define.
        const zc_syntax_fault *fault;
    };
    struct zc_syntax *first, *last; // its parts
    struct zc_syntax *next;         // the next part of its parent
} zc_syntax;

// Both return a ZC_SYNTAX_PROGRAM in the arena, whatever the text. `source` must outlive it.
const zc_syntax *zc_parse_program(zc_context *ctx, zc_arena *arena, const zc_source *source);
const zc_syntax *zc_parse_term(zc_context *ctx, zc_arena *arena, const zc_source *source);

// Part `index`, from 0.
const zc_syntax *zc_syntax_part(const zc_syntax *syntax, uint32_t index);

#endif
