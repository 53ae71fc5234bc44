// The grammar, for Bison. Its actions only build the syntax tree, which lives in an arena and
// so needs no destructors. After a syntax error it skips to the end of the statement.

%require "3.6"
%define api.pure full
%define api.prefix {zc_grammar_}
%define api.token.prefix {ZC_TOKEN_}
%define api.location.type {zc_place}
%define api.header.include {"lang/grammar.h"}
%define parse.error custom
%locations
%param {zc_parser *parser}
%expect 0

%code requires {
#include "lang/parsing.h"
}

%union {
    zc_syntax *node;
    zc_syntax_kind kind;
    zc_operator joiner;
}

%code {
#include <string.h>

#define YYMALLOC(bytes) zc_arena_alloc(parser->ctx, parser->arena, bytes, 1)
#define YYFREE(block) ((void)(block))
#define YYMAXDEPTH 100000

#define YYLLOC_DEFAULT(whole, parts, n)                                                            \
    ((whole) = YYRHSLOC(parts, (n) ? 1 : 0), (whole).end = YYRHSLOC(parts, n).end)

#define NODE(kind, place, a, b) zc_syntax_new(parser, ZC_SYNTAX_##kind, place, a, b)
#define AS(kind, place, node) zc_syntax_as(node, ZC_SYNTAX_##kind, place)
#define CHAIN(kind, a, joiner, b) zc_syntax_chain(parser, ZC_SYNTAX_##kind, a, joiner, b)

static int yylex(YYSTYPE *value, zc_place *place, zc_parser *parser);
static void yyerror(const zc_place *place, zc_parser *parser, const char *message);
}

%token END_OF_TEXT 0
%token PROGRAM_MODE TERM_MODE LINE_BREAK STRAY
%token END "the end of the statement"
%token <node> NAME "a name" NUMBER "a number" STRING "a string"
%token PARAM LET DEF IMPORT GRAPH CHOOSE REQUIRE MINIMIZE MAXIMIZE
%token HIDE KEEP // only at the start of a statement
%token IF "'if'" THEN "'then'" ELSE "'else'" FOR "'for'" IN "'in'"
%token TRUE FALSE IFF IMPLIES OR AND NOT NOT_IN EQUAL UNEQUAL AT_MOST AT_LEAST DASHES ARROW DOTS

// Loosest first. A chain of `implies` is gathered from the left, and read from the right.
%precedence ELSE
%left IFF
%left IMPLIES
%left OR
%left AND
%precedence NOT
%left EQUAL UNEQUAL '<' AT_MOST '>' AT_LEAST IN NOT_IN
%nonassoc DASHES ARROW
%nonassoc DOTS
%left '+' '-'
%left '*' '/' '%'
%precedence NEGATION

%type <node> statement pattern patterns parameters target
%type <node> expression primary entries optional_entries comprehension loop
%type <kind> keyword
%type <joiner> comparator

%%

text
    : PROGRAM_MODE statements
    | TERM_MODE expression END { zc_syntax_append(parser->program, NODE(TERM, @2, $2, NULL)); }
    ;

statements
    : %empty
    | statements END
    | statements statement END { zc_syntax_append(parser->program, $2); }
    | statements error END     { yyerrok; }
    ;

statement
    : PARAM NAME                { $$ = NODE(PARAM, @$, $2, NULL); }
    | PARAM NAME '=' expression { $$ = NODE(PARAM, @$, $2, $4); }
    | LET target '=' expression { $$ = NODE(LET, @$, $2, $4); }
    | DEF NAME '(' parameters ')' '=' expression
                                { $$ = zc_syntax_append(NODE(DEF, @$, $2, $4), $7); }
    | IMPORT NAME               { $$ = NODE(IMPORT, @$, $2, NULL); }
    | IMPORT STRING             { $$ = NODE(IMPORT, @$, $2, NULL); }
    | CHOOSE expression         { $$ = zc_syntax_choose(parser, @$, $2, NULL); }
    | CHOOSE comprehension      { $$ = zc_syntax_choose(parser, @$, $2->first, AS(COMPREHENSION, @2, $2)); }
    | KEEP NAME                 { $$ = NODE(KEEP, @$, $2, NULL); }
    | keyword expression        { $$ = zc_syntax_new(parser, $1, @$, $2, NULL); }
    ;

keyword
    : GRAPH    { $$ = ZC_SYNTAX_GRAPH; }
    | HIDE     { $$ = ZC_SYNTAX_HIDE; }
    | REQUIRE  { $$ = ZC_SYNTAX_REQUIRE; }
    | MINIMIZE { $$ = ZC_SYNTAX_MINIMIZE; }
    | MAXIMIZE { $$ = ZC_SYNTAX_MAXIMIZE; }
    ;

parameters
    : %empty { $$ = NODE(TUPLE, @$, NULL, NULL); }
    | patterns
    ;

// The outermost parentheses of a pattern may be left out.
target
    : patterns { $$ = $1->count == 1 ? $1->first : AS(TUPLE, @$, $1); }
    ;

patterns
    : pattern              { $$ = NODE(TUPLE, @$, $1, NULL); }
    | patterns ',' pattern { $$ = zc_syntax_append($1, $3); }
    ;

pattern
    : NAME
    | '(' target ')'       { $$ = zc_syntax_as($2, $2->kind, @$); }
    | '(' patterns ',' ')' { $$ = AS(TUPLE, @$, $2); }
    ;

expression
    : primary
    | IF expression THEN expression ELSE expression
                                    { $$ = zc_syntax_choice(parser, @$, $2, $4, $6); }
    | expression IFF expression     { $$ = CHAIN(IFF, $1, ZC_IFF, $3); }
    | expression IMPLIES expression { $$ = CHAIN(IMPLIES, $1, ZC_NO_OPERATOR, $3); }
    | expression OR expression      { $$ = CHAIN(OR, $1, ZC_NO_OPERATOR, $3); }
    | expression AND expression     { $$ = CHAIN(AND, $1, ZC_NO_OPERATOR, $3); }
    | NOT expression                { $$ = NODE(NOT, @$, $2, NULL); }
    | expression comparator expression %prec EQUAL
                                    { $$ = CHAIN(COMPARISON, $1, $2, $3); }
    | expression DASHES expression  { $$ = CHAIN(EDGE, $1, ZC_EDGE_TO, $3); }
    | expression ARROW expression   { $$ = CHAIN(EDGE, $1, ZC_ARC_TO, $3); }
    | expression DOTS expression    { $$ = CHAIN(RANGE, $1, ZC_UP_TO, $3); }
    | expression '+' expression     { $$ = CHAIN(SUM, $1, ZC_PLUS, $3); }
    | expression '-' expression     { $$ = CHAIN(SUM, $1, ZC_MINUS, $3); }
    | expression '*' expression     { $$ = CHAIN(PRODUCT, $1, ZC_TIMES, $3); }
    | expression '/' expression     { $$ = CHAIN(PRODUCT, $1, ZC_DIVIDED_BY, $3); }
    | expression '%' expression     { $$ = CHAIN(PRODUCT, $1, ZC_MODULO, $3); }
    | '-' expression %prec NEGATION { $$ = NODE(MINUS, @$, $2, NULL); }
    ;

comparator
    : EQUAL    { $$ = ZC_EQUAL; }
    | UNEQUAL  { $$ = ZC_UNEQUAL; }
    | '<'      { $$ = ZC_LESS; }
    | AT_MOST  { $$ = ZC_AT_MOST; }
    | '>'      { $$ = ZC_GREATER; }
    | AT_LEAST { $$ = ZC_AT_LEAST; }
    | IN       { $$ = ZC_IN; }
    | NOT_IN   { $$ = ZC_NOT_IN; }
    ;

primary
    : NAME
    | NUMBER
    | STRING
    | TRUE                            { $$ = NODE(TRUE, @$, NULL, NULL); }
    | FALSE                           { $$ = NODE(FALSE, @$, NULL, NULL); }
    | '(' entries ')'                 { $$ = $2->count == 1 ? AS(GROUP, @$, $2) : AS(TUPLE, @$, $2); }
    | '(' entries ',' ')'             { $$ = AS(TUPLE, @$, $2); }
    | '[' optional_entries ']'        { $$ = AS(LIST, @$, $2); }
    | '[' comprehension ']'           { $$ = AS(COMPREHENSION, @$, $2); }
    | NAME '(' optional_entries ')'   { $$ = AS(CALL, @$, zc_syntax_prepend($3, $1)); }
    | NAME '(' comprehension ')'      { $$ = NODE(CALL, @$, $1, AS(COMPREHENSION, @3, $3)); }
    | primary '[' entries ']'         { $$ = AS(INDEX, @$, zc_syntax_prepend($3, $1)); }
    | primary '.' NAME                { $$ = NODE(FIELD, @$, $1, $3); }
    ;

optional_entries
    : %empty { $$ = NODE(LIST, @$, NULL, NULL); }
    | entries
    | entries ','
    ;

entries
    : expression             { $$ = NODE(LIST, @$, $1, NULL); }
    | entries ',' expression { $$ = zc_syntax_append($1, $3); }
    ;

comprehension
    : expression loop             { $$ = NODE(COMPREHENSION, @$, $1, $2); }
    | comprehension loop          { $$ = zc_syntax_append($1, $2); }
    | comprehension IF expression { $$ = zc_syntax_append($1, NODE(FILTER, @3, $3, NULL)); }
    ;

loop
    : FOR target IN expression { $$ = NODE(FOR, @$, $2, $4); }
    ;

%%

static int yylex(YYSTYPE *value, zc_place *place, zc_parser *parser) {
    zc_token token = zc_next_token(parser);
    *place = token.place;
    value->node = token.kind == ZC_TOKEN_NAME     ? NODE(NAME, *place, NULL, NULL)
                  : token.kind == ZC_TOKEN_NUMBER ? NODE(NUMBER, *place, NULL, NULL)
                  : token.kind == ZC_TOKEN_STRING ? NODE(STRING, *place, NULL, NULL)
                                                  : NULL;
    if (value->node)
        value->node->text = token.text;
    return token.kind;
}

// With custom syntax errors, Bison calls this only when its stack is full.
static void yyerror(const zc_place *place, zc_parser *parser, const char *message) {
    (void)place;
    (void)message;
    zc_syntax_overflow(parser);
}

static bool is_among(yysymbol_kind_t symbol, const yysymbol_kind_t *symbols, int count) {
    for (int i = 0; i < count; i++)
        if (symbols[i] == symbol)
            return true;
    return false;
}

// Names what could have come next. Operators, which nearly always could, have no quoted name or
// are left out here.
static int yyreport_syntax_error(const yypcontext_t *context, zc_parser *parser) {
    yysymbol_kind_t symbols[YYNTOKENS];
    const char *names[YYNTOKENS];
    size_t named = 0;
    int count = yypcontext_expected_tokens(context, symbols, YYNTOKENS);
    bool after_operand = is_among(YYSYMBOL_DASHES, symbols, count) ||
                         is_among(YYSYMBOL_AND, symbols, count);
    if (is_among(YYSYMBOL_NUMBER, symbols, count))
        names[named++] = "an expression";
    else if (is_among(YYSYMBOL_REQUIRE, symbols, count))
        names[named++] = "a statement";
    else
        for (int i = 0; i < count; i++) {
            const char *name = yysymbol_name(symbols[i]);
            bool is_operator = symbols[i] == YYSYMBOL_IN || (name[0] == '\'' && strchr("+-*/%<>", name[1]));
            if ((name[0] < 'A' || name[0] > 'Z') && !(after_operand && is_operator))
                names[named++] = name;
        }
    zc_syntax_error(parser, names, named);
    return 0;
}
