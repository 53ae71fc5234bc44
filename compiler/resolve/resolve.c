// Turns a statement's syntax into code. Every name is looked up here, once, so a misspelt one is
// found even in a branch or a definition that never runs. A local name gets a slot in the frame
// of its statement or its function.
#include "compiler/expand/expander.h"

#include "lang/suggest.h"

#include <string.h>

typedef struct resolver {
    zc_expander *ex;
    zc_scope *scope;
    uint32_t frame_size, depth;
} resolver;

static void resolve(resolver *r, const zc_syntax *syntax, zc_expression *out);

static void enter(resolver *r, zc_place place) {
    r->ex->place = place;
    zc_spend(r->ex, 1);
    if (++r->depth > ZC_NESTING_LIMIT)
        zc_past_limit(r->ex, "expressions nest deeper than the limit of %d", ZC_NESTING_LIMIT);
}

static void make_parts(resolver *r, zc_expression *out, uint32_t count) {
    out->count = count;
    out->parts = ZC_MAKE(r->ex, zc_expression, count);
}

static uint32_t local_slot(zc_expander *ex, const char *name) {
    zc_spend(ex, ex->locals.count);
    for (size_t slot = ex->locals.count; slot-- > 0;)
        if (strcmp(ex->locals.data[slot], name) == 0)
            return (uint32_t)slot;
    return ZC_NONE;
}

static const char *nearest_name(const resolver *r, const char *name, bool is_function) {
    zc_suggestion suggestion = {.wanted = name};
    for (size_t i = 0; !is_function && i < r->ex->locals.count; i++)
        zc_suggest(&suggestion, r->ex->locals.data[i]);
    for (const zc_scope *scope = r->scope; scope; scope = scope->outer)
        for (size_t i = 0; i < scope->entries.count; i++)
            if (scope->entries.data[i].binding->is_function == is_function)
                zc_suggest(&suggestion, scope->entries.data[i].binding->name);
    if (!is_function) {
        zc_suggest(&suggestion, "true");
        zc_suggest(&suggestion, "false");
    }
    return suggestion.best;
}

static void unknown_name(const resolver *r, const zc_syntax *name, bool is_function) {
    zc_expander *ex = r->ex;
    ex->statement->is_faulty = true;
    if (r->scope->is_incomplete)
        return;
    const char *nearest = nearest_name(r, name->text, is_function);
    if (!nearest)
        nearest = nearest_name(r, name->text, !is_function);
    zc_complain(ex, name->place, nearest ? ZC_WORDS(ex, "did you mean '%s'?", nearest) : NULL,
                "unknown name '%s'", name->text);
}

static void resolve_name(resolver *r, const zc_syntax *name, zc_expression *out) {
    zc_expander *ex = r->ex;
    out->slot = local_slot(ex, name->text);
    if (out->slot != ZC_NONE || (out->binding = zc_scope_value(r->scope, name->text)))
        return;
    const zc_binding *function = zc_scope_function(r->scope, name->text, ZC_NONE);
    if (!function) {
        unknown_name(r, name, false);
        return;
    }
    const char *hint =
        ZC_WORDS(ex, "write %s(%s)", name->text, function->least_arguments ? "..." : "");
    zc_complain(ex, name->place, hint, "'%s' is a function", name->text);
}

// Such as "0 or 2 arguments".
static const char *arguments_taken(const resolver *r, const zc_binding *function) {
    const char *counts = NULL;
    uint32_t last = 0;
    for (uint32_t n = 0; n <= function->least_arguments + 4; n++)
        if (zc_scope_function(r->scope, function->name, n)) {
            counts = ZC_WORDS(r->ex, "%s%s%u", counts ? counts : "", counts ? " or " : "", n);
            last = n;
        }
    if (function->most_arguments == ZC_NONE)
        return "a list, or several arguments";
    return ZC_WORDS(r->ex, "%s argument%s", counts, last == 1 ? "" : "s");
}

static void resolve_callee(resolver *r, const zc_syntax *call, zc_expression *out) {
    zc_expander *ex = r->ex;
    const zc_syntax *name = call->first;
    out->binding = zc_scope_function(r->scope, name->text, call->count - 1);
    if (out->binding)
        return;
    const zc_binding *other = zc_scope_function(r->scope, name->text, ZC_NONE);
    if (other)
        zc_complain(ex, call->place, NULL, "'%s' takes %s, but is given %u", name->text,
                    arguments_taken(r, other), call->count - 1);
    else if (local_slot(ex, name->text) != ZC_NONE || zc_scope_value(r->scope, name->text))
        zc_complain(ex, name->place, NULL, "'%s' is not a function", name->text);
    else
        unknown_name(r, name, true);
}

// Makes the pattern's names local, from slot `first` on.
static void resolve_pattern(resolver *r, const zc_syntax *pattern, zc_expression *out,
                            size_t first) {
    zc_expander *ex = r->ex;
    enter(r, pattern->place);
    *out = (zc_expression){.kind = pattern->kind, .place = pattern->place};
    if (pattern->kind == ZC_SYNTAX_NAME) {
        uint32_t earlier = local_slot(ex, pattern->text);
        if (earlier != ZC_NONE && earlier >= first && strcmp(pattern->text, "_") != 0)
            zc_complain(ex, pattern->place, NULL, "'%s' is named twice here", pattern->text);
        out->slot = (uint32_t)ex->locals.count;
        ZC_PUSH(ex->ctx, ex->locals, pattern->text);
        r->frame_size = ZC_MAX(r->frame_size, out->slot + 1);
    } else {
        make_parts(r, out, pattern->count);
        zc_expression *part = out->parts;
        for (const zc_syntax *inner = pattern->first; inner; inner = inner->next)
            resolve_pattern(r, inner, part++, first);
    }
    r->depth--;
}

// Each clause lies within those before it, and the entry within them all.
static void resolve_comprehension(resolver *r, const zc_syntax *syntax, zc_expression *out) {
    size_t outer_locals = r->ex->locals.count;
    make_parts(r, out, syntax->count);
    zc_expression *part = out->parts + 1;
    for (const zc_syntax *clause = syntax->first->next; clause; clause = clause->next, part++) {
        enter(r, clause->place);
        *part = (zc_expression){.kind = clause->kind, .place = clause->place};
        make_parts(r, part, clause->count);
        resolve(r, clause->last, &part->parts[clause->count - 1]);
        if (clause->kind == ZC_SYNTAX_FOR)
            resolve_pattern(r, clause->first, part->parts, r->ex->locals.count);
    }
    resolve(r, syntax->first, out->parts);
    r->depth -= syntax->count - 1;
    r->ex->locals.count = outer_locals;
}

static zc_value literal_of(zc_expander *ex, const zc_syntax *syntax) {
    zc_value value = zc_boolean_value(syntax->kind == ZC_SYNTAX_TRUE);
    if (syntax->kind == ZC_SYNTAX_NUMBER && !zc_number_parse(ex, syntax->text, &value))
        zc_past_limit(ex, "this exponent is past the limit of 1000");
    if (syntax->kind == ZC_SYNTAX_STRING) {
        value = zc_string_value(syntax->text);
        value.count = ((const zc_module *)syntax->place.source)->number;
    }
    return value;
}

static void resolve_parts(resolver *r, const zc_syntax *first, uint32_t count, zc_expression *out) {
    make_parts(r, out, count);
    for (uint32_t i = 0; i < count; i++, first = first->next)
        resolve(r, first, &out->parts[i]);
}

static void resolve(resolver *r, const zc_syntax *syntax, zc_expression *out) {
    enter(r, syntax->place);
    *out = (zc_expression){.kind = syntax->kind, .place = syntax->place};
    switch (syntax->kind) {
    case ZC_SYNTAX_NUMBER:
    case ZC_SYNTAX_STRING:
    case ZC_SYNTAX_TRUE:
    case ZC_SYNTAX_FALSE:
        out->kind = ZC_SYNTAX_NUMBER;
        out->literal = literal_of(r->ex, syntax);
        break;
    case ZC_SYNTAX_NAME:
        resolve_name(r, syntax, out);
        break;
    case ZC_SYNTAX_GROUP:
        resolve(r, syntax->first, out);
        out->place = syntax->place;
        break;
    case ZC_SYNTAX_COMPREHENSION:
        resolve_comprehension(r, syntax, out);
        break;
    case ZC_SYNTAX_CALL:
        resolve_callee(r, syntax, out);
        resolve_parts(r, syntax->first->next, syntax->count - 1, out);
        break;
    case ZC_SYNTAX_FIELD:
        out->field = syntax->last->text;
        resolve_parts(r, syntax->first, 1, out);
        break;
    default:
        resolve_parts(r, syntax->first, syntax->count, out);
    }
    out->joiner = syntax->joiner;
    r->depth--;
}

// Moves the names of a pattern from their slots into the scope.
static void publish(resolver *r, zc_expression *pattern) {
    if (pattern->kind == ZC_SYNTAX_NAME)
        pattern->binding = zc_scope_define(r->ex, r->scope, r->ex->locals.data[pattern->slot]);
    for (uint32_t i = 0; i < pattern->count; i++)
        publish(r, &pattern->parts[i]);
}

static void resolve_definition(resolver *r, const zc_syntax *syntax) {
    const zc_syntax *parameters = syntax->first->next;
    zc_binding *function = zc_scope_define(r->ex, r->scope, syntax->first->text);
    function->is_function = true;
    function->least_arguments = function->most_arguments = parameters->count;
    resolve_pattern(r, parameters, &function->parameters, 0);
    resolve(r, syntax->last, &function->body);
    function->frame_size = r->frame_size;
    function->is_ready = !r->ex->statement->is_faulty;
}

static zc_keeping keeping_of(zc_expander *ex, const zc_syntax *word) {
    ex->place = word->place;
    if (strcmp(word->text, "minimal") != 0 && strcmp(word->text, "maximal") != 0)
        ZC_FAULT(ex, NULL, "expected 'minimal' or 'maximal', but found '%s'", word->text);
    return strcmp(word->text, "minimal") == 0 ? ZC_KEEP_MINIMAL : ZC_KEEP_MAXIMAL;
}

void zc_resolve_statement(zc_expander *ex, zc_scope *scope, const zc_syntax *syntax) {
    resolver r = {.ex = ex, .scope = scope};
    zc_statement *statement = ex->statement;
    ex->locals.count = 0;
    if (syntax->kind == ZC_SYNTAX_DEF) {
        resolve_definition(&r, syntax);
        return;
    }
    if (syntax->kind == ZC_SYNTAX_KEEP) {
        statement->keeping = keeping_of(ex, syntax->first);
        return;
    }
    bool has_pattern = syntax->kind <= ZC_SYNTAX_VARIABLES;
    if (syntax->count > has_pattern) {
        statement->value = ZC_MAKE(ex, zc_expression, 1);
        resolve(&r, syntax->last, statement->value);
    }
    statement->frame_size = r.frame_size;
    if (has_pattern) {
        resolve_pattern(&r, syntax->first, &statement->pattern, 0);
        publish(&r, &statement->pattern);
    }
}
