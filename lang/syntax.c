// Builds the nodes of the syntax tree, and runs the parser.
#include "lang/grammar.h"

zc_syntax *zc_syntax_append(zc_syntax *parent, zc_syntax *part) {
    *(parent->last ? &parent->last->next : &parent->first) = part;
    parent->last = part;
    parent->count++;
    return parent;
}

zc_syntax *zc_syntax_prepend(zc_syntax *parent, zc_syntax *part) {
    part->next = parent->first;
    parent->first = part;
    if (parent->count++ == 0)
        parent->last = part;
    return parent;
}

zc_syntax *zc_syntax_as(zc_syntax *node, zc_syntax_kind kind, zc_place place) {
    node->kind = kind;
    node->place = place;
    return node;
}

zc_syntax *zc_syntax_new(zc_parser *parser, zc_syntax_kind kind, zc_place place, zc_syntax *first,
                         zc_syntax *second) {
    zc_syntax *node = ZC_ARENA_NEW(parser->ctx, parser->arena, zc_syntax, 1);
    if (first)
        zc_syntax_append(node, first);
    if (second)
        zc_syntax_append(node, second);
    return zc_syntax_as(node, kind, place);
}

zc_syntax *zc_syntax_chain(zc_parser *parser, zc_syntax_kind kind, zc_syntax *left,
                           zc_operator joiner, zc_syntax *right) {
    zc_syntax *chain =
        left->kind == kind ? left : zc_syntax_new(parser, kind, left->place, left, NULL);
    chain->place.end = right->place.end;
    right->joiner = joiner;
    return zc_syntax_append(chain, right);
}

zc_syntax *zc_syntax_choice(zc_parser *parser, zc_place place, zc_syntax *condition,
                            zc_syntax *value, zc_syntax *otherwise) {
    zc_syntax *choice = otherwise->kind == ZC_SYNTAX_IF
                            ? otherwise
                            : zc_syntax_new(parser, ZC_SYNTAX_IF, place, otherwise, NULL);
    choice->place = place;
    return zc_syntax_prepend(zc_syntax_prepend(choice, value), condition);
}

const zc_syntax *zc_syntax_part(const zc_syntax *syntax, uint32_t index) {
    const zc_syntax *part = syntax->first;
    while (index-- > 0)
        part = part->next;
    return part;
}

static const zc_syntax *parse(zc_context *ctx, zc_arena *arena, const zc_source *source, int mode) {
    zc_parser parser = {.ctx = ctx, .arena = arena, .source = source, .mode = mode};
    parser.program =
        zc_syntax_new(&parser, ZC_SYNTAX_PROGRAM, (zc_place){source, 0, 0}, NULL, NULL);
    zc_grammar_parse(&parser);
    zc_free(ctx, parser.brackets.data);
    return parser.program;
}

const zc_syntax *zc_parse_program(zc_context *ctx, zc_arena *arena, const zc_source *source) {
    return parse(ctx, arena, source, ZC_TOKEN_PROGRAM_MODE);
}

const zc_syntax *zc_parse_term(zc_context *ctx, zc_arena *arena, const zc_source *source) {
    return parse(ctx, arena, source, ZC_TOKEN_TERM_MODE);
}
