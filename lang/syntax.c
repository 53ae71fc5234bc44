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

static zc_syntax *faulty_choose(zc_parser *parser, zc_place place, zc_syntax *name,
                                const char *message, const char *hint) {
    const zc_syntax_fault fault = {place, message, hint, false};
    zc_syntax *statement = zc_syntax_new(parser, ZC_SYNTAX_CHOOSE, place, name, NULL);
    statement->fault = zc_arena_copy(parser->ctx, parser->arena, &fault, 1, sizeof fault);
    return statement;
}

// Takes the name out of `name[keys]`, and leaves the key: x[r, c] is x[(r, c)].
static void leave_key(zc_syntax *index) {
    zc_syntax *name = index->first;
    index->first = name->next;
    name->next = NULL;
    index->count--;
    const zc_place place = {index->place.source, index->first->place.start, index->last->place.end};
    zc_syntax_as(index, index->count == 1 ? ZC_SYNTAX_GROUP : ZC_SYNTAX_TUPLE, place);
}

// `a in b` is never a list, so it can only declare variables.
zc_syntax *zc_syntax_choose(zc_parser *parser, zc_place place, zc_syntax *head, zc_syntax *loops) {
    const bool is_in =
        head->kind == ZC_SYNTAX_COMPARISON && head->count == 2 && head->last->joiner == ZC_IN;
    zc_syntax *target = is_in ? head->first : head;
    zc_syntax *name = target->kind == ZC_SYNTAX_INDEX ? target->first : target;
    if (!is_in && !loops)
        return zc_syntax_new(parser, ZC_SYNTAX_CHOOSE, place, head, NULL);
    if (!is_in)
        return faulty_choose(parser, place, NULL, "expected a list, or variables with their values",
                             "write choose [x for x in xs], or choose y[x] in values for x in xs");
    if (name->kind != ZC_SYNTAX_NAME)
        return faulty_choose(parser, target->place, NULL, "expected the name of a variable",
                             "write choose n in values, or choose y[x] in values for x in xs");
    if (name == target && loops) {
        name->next = NULL;
        return faulty_choose(parser, name->place, name, "each of several variables needs a key",
                             "write choose y[x] in values for x in xs");
    }
    if (name == target)
        return zc_syntax_as(head, ZC_SYNTAX_VARIABLE, place);
    leave_key(target);
    head->kind = ZC_SYNTAX_TUPLE;
    if (!loops)
        loops = zc_syntax_new(parser, ZC_SYNTAX_COMPREHENSION, head->place, head, NULL);
    return zc_syntax_new(parser, ZC_SYNTAX_VARIABLES, place, name, loops);
}

static const zc_syntax *parse(zc_context *ctx, zc_arena *arena, const zc_source *source, int mode) {
    zc_parser parser = {.ctx = ctx, .arena = arena, .source = source, .mode = mode};
    parser.is_term = mode == ZC_TOKEN_TERM_MODE;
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
