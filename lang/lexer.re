// The scanner, for re2c. A character that starts no token becomes a stray token, with advice
// where we can guess what was meant.
#include "lang/grammar.h"

enum { SPACE = -1 }; // no token of the grammar

// The text between the quotes, with each escape replaced by its character.
static const char *unquote(zc_parser *parser, const char *start, size_t length) {
    char *text = ZC_ARENA_NEW(parser->ctx, parser->arena, char, length);
    char *out = text;
    for (const char *in = start + 1; in < start + length - 1; in++) {
        bool escaped = *in == '\\';
        in += escaped;
        *out++ = escaped && *in == 'n' ? '\n' : escaped && *in == 't' ? '\t' : *in;
    }
    return text;
}

static int stray(const char **advice, const char *text) {
    *advice = text;
    return ZC_TOKEN_STRAY;
}

// Matches one token, or one stretch of space, for which it returns SPACE.
static int match(const unsigned char **cursor, const char **advice) {
    const unsigned char *marker = NULL;
    /*!re2c
    re2c:yyfill:enable = 0;
    re2c:encoding:utf8 = 1;
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = "(*cursor)";
    re2c:define:YYMARKER = marker;

    space  = [ \t\f\v\u00A0\u2000-\u200B\u202F\u3000\uFEFF];
    letter = [a-zA-Z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u3040-\uD7A3];
    digits = [0-9]+;
    number = digits ("." digits)? ([eE] [+-]? digits)?;
    plain  = [^"\\\n\x00];

    "\x00"                     { --*cursor; return ZC_TOKEN_END_OF_TEXT; }
    space+ | "#" [^\n\x00]*    { return SPACE; }
    "\n"                       { return ZC_TOKEN_LINE_BREAK; }
    ";"                        { return ZC_TOKEN_END; }

    "param"    { return ZC_TOKEN_PARAM; }
    "let"      { return ZC_TOKEN_LET; }
    "def"      { return ZC_TOKEN_DEF; }
    "import"   { return ZC_TOKEN_IMPORT; }
    "graph"    { return ZC_TOKEN_GRAPH; }
    "choose"   { return ZC_TOKEN_CHOOSE; }
    "require"  { return ZC_TOKEN_REQUIRE; }
    "minimize" { return ZC_TOKEN_MINIMIZE; }
    "maximize" { return ZC_TOKEN_MAXIMIZE; }
    "if"       { return ZC_TOKEN_IF; }
    "then"     { return ZC_TOKEN_THEN; }
    "else"     { return ZC_TOKEN_ELSE; }
    "for"      { return ZC_TOKEN_FOR; }
    "in"       { return ZC_TOKEN_IN; }
    "iff"      { return ZC_TOKEN_IFF; }
    "implies"  { return ZC_TOKEN_IMPLIES; }
    "or"       { return ZC_TOKEN_OR; }
    "and"      { return ZC_TOKEN_AND; }
    "not"      { return ZC_TOKEN_NOT; }
    "true"     { return ZC_TOKEN_TRUE; }
    "false"    { return ZC_TOKEN_FALSE; }

    letter (letter | [0-9])*           { return ZC_TOKEN_NAME; }
    number                             { return ZC_TOKEN_NUMBER; }
    ["] (plain | "\\" ["\\nt])* ["]    { return ZC_TOKEN_STRING; }

    "==" { return ZC_TOKEN_EQUAL; }
    "!=" { return ZC_TOKEN_UNEQUAL; }
    "<=" { return ZC_TOKEN_AT_MOST; }
    ">=" { return ZC_TOKEN_AT_LEAST; }
    "--" { return ZC_TOKEN_DASHES; }
    "->" { return ZC_TOKEN_ARROW; }
    ".." { return ZC_TOKEN_DOTS; }
    [-+*/%<>=,.()[\]] { return (*cursor)[-1]; }

    ["] (plain | "\\" [^\n\x00])* ["] {
        return stray(advice, "the escapes are \\\", \\\\, \\n and \\t; write '/' in a path");
    }
    ["] (plain | "\\" [^\n\x00])*  { return stray(advice, "this string has no closing quote"); }
    ['\u2018\u201C\u201E] ([^\n\x00'\u2019\u201C\u201D]* ['\u2019\u201C\u201D])? {
        return stray(advice, "a string stands in straight double quotes");
    }
    "." digits          { return stray(advice, "a number starts with a digit, as in 0.5"); }
    "&" | "&&"          { return stray(advice, "write 'and'"); }
    "|" | "||"          { return stray(advice, "write 'or'"); }
    "!" | "~"           { return stray(advice, "write 'not'"); }
    "=>" | "==>"        { return stray(advice, "write 'implies', or '>='"); }
    "<=>" | "<->"       { return stray(advice, "write 'iff'"); }
    "=<" | "\u2264"     { return stray(advice, "write '<='"); }
    "\u2265"            { return stray(advice, "write '>='"); }
    "<>" | "\u2260"     { return stray(advice, "write '!='"); }
    [\u2013\u2014\u2212] { return stray(advice, "write '-', or '--' for an edge"); }
    "^" | "**"          { return stray(advice, "write pow(a, b)"); }
    "//"                { return stray(advice, "write floor(a / b), or '#' for a comment"); }
    "/" "*"             { return stray(advice, "a comment starts with '#'"); }
    "{" | "}"            { return stray(advice, "a list stands in square brackets"); }
    [^\x00]             { return stray(advice, NULL); }
    *                   { return stray(advice, NULL); }
    */
}

zc_token zc_scan_token(zc_parser *parser, uint32_t *offset) {
    const char *text = parser->source->text;
    const unsigned char *cursor = (const unsigned char *)text + *offset;
    zc_token token = {.kind = SPACE};
    while (token.kind == SPACE) {
        token.kind = match(&cursor, &token.text);
        token.place = (zc_place){parser->source, *offset, (uint32_t)((const char *)cursor - text)};
        *offset = token.place.end;
    }
    size_t length = token.place.end - token.place.start;
    if (token.kind == ZC_TOKEN_STRING)
        token.text = unquote(parser, text + token.place.start, length);
    else if (token.kind == ZC_TOKEN_NAME || token.kind == ZC_TOKEN_NUMBER)
        token.text = zc_arena_text(parser->ctx, parser->arena, text + token.place.start, length);
    return token;
}
