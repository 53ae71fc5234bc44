// Values as names: keys to look vertices and items up by, the model's names, and words for
// messages.
#include "compiler/expand/expander.h"

#include "lang/diagnostic.h"
#include "lang/suggest.h"

#include <string.h>

enum { LONGEST_SHOWN = 80, MOST_CANDIDATES = 200000 };

static void add_bytes(zc_expander *ex, const void *bytes, size_t count) {
    zc_spend(ex, 1 + count / sizeof(int64_t));
    if (ex->key.count + count > ZC_LENGTH_LIMIT)
        zc_past_limit(ex, "a name is longer than the limit of %d bytes", ZC_LENGTH_LIMIT);
    ZC_RESERVE(ex->ctx, ex->key, ex->key.count + count);
    memcpy(ex->key.data + ex->key.count, bytes, count);
    ex->key.count += count;
}

// Spells the value out so that only equal names get equal keys. Returns false if it is no name.
static bool add_key(zc_expander *ex, zc_value value) {
    char kind = (char)(zc_is_edge(value)   ? ZC_VALUE_PAIR
                       : zc_is_list(value) ? ZC_VALUE_LIST
                                           : value.kind);
    add_bytes(ex, &kind, 1);
    switch (kind) {
    case ZC_VALUE_INTEGER:
        add_bytes(ex, &value.integer, sizeof value.integer);
        return true;
    case ZC_VALUE_TRUTH:
        add_bytes(ex, &value.formula, sizeof value.formula);
        return !zc_is_unknown(value);
    case ZC_VALUE_RATIONAL:
    case ZC_VALUE_STRING: {
        const char *text = kind == ZC_VALUE_STRING ? value.text : zc_number_text(ex, value);
        add_bytes(ex, text, strlen(text) + 1);
        return true;
    }
    case ZC_VALUE_PAIR: {
        int low = zc_leading_end(ex, value);
        add_bytes(ex, &value.is_arc, sizeof value.is_arc);
        return add_key(ex, zc_edge_end(value, low)) && add_key(ex, zc_edge_end(value, !low));
    }
    case ZC_VALUE_TUPLE:
    case ZC_VALUE_LIST: {
        uint32_t count = zc_walk_length(ex, value);
        add_bytes(ex, &count, sizeof count);
        for (uint32_t i = 0; i < count; i++)
            if (!add_key(ex, zc_entry(ex, value, i)))
                return false;
        return true;
    }
    default:
        return false;
    }
}

uint32_t zc_add_name(zc_expander *ex, zc_interner *names, zc_value name) {
    ex->key.count = 0;
    if (!add_key(ex, name))
        zc_expected(ex, "a name, such as a number, a string or a tuple", name, NULL);
    return zc_intern(ex->ctx, names, ex->key.data, ex->key.count);
}

uint32_t zc_find_name(zc_expander *ex, const zc_interner *names, zc_value name) {
    ex->key.count = 0;
    return add_key(ex, name) ? zc_interner_find(names, ex->key.data, ex->key.count) : ZC_NONE;
}

bool zc_value_to_name(zc_expander *ex, zc_value value, zc_name *name) {
    if (zc_is_unknown(value) || zc_is_opaque(value))
        return false;
    if (zc_is_number(value)) {
        *name = (zc_name){.kind = ZC_NAME_NUMBER, .text = zc_number_text(ex, value)};
    } else if (value.kind == ZC_VALUE_STRING) {
        *name = (zc_name){.kind = ZC_NAME_STRING, .text = value.text};
    } else if (value.kind == ZC_VALUE_TRUTH) {
        const char *text = value.formula == ZC_TRUE ? "true" : "false";
        *name = (zc_name){.kind = ZC_NAME_BOOLEAN, .text = text};
    } else {
        bool is_edge = zc_is_edge(value);
        uint32_t count = is_edge ? 2 : zc_walk_length(ex, value);
        zc_name *parts = ZC_MAKE(ex, zc_name, count);
        zc_name_kind kind = value.is_arc ? ZC_NAME_ARC : is_edge ? ZC_NAME_EDGE : ZC_NAME_TUPLE;
        *name = (zc_name){kind, count, NULL, parts};
        for (uint32_t i = 0; i < count; i++) {
            zc_value part = is_edge ? zc_edge_end(value, (int)i) : zc_entry(ex, value, i);
            if (!zc_value_to_name(ex, part, &parts[i]))
                return false;
        }
    }
    return true;
}

zc_value zc_value_of_name(zc_expander *ex, const zc_name *name) {
    zc_value number;
    if (name->kind == ZC_NAME_NUMBER && zc_number_parse(ex, name->text, &number))
        return number;
    if (name->kind == ZC_NAME_BOOLEAN)
        return zc_boolean_value(strcmp(name->text, "true") == 0);
    if (name->text)
        return zc_string_value(name->text);
    size_t base = ex->stack.count;
    for (uint32_t i = 0; i < name->part_count; i++)
        zc_push_value(ex, zc_value_of_name(ex, &name->parts[i]));
    zc_value value = zc_pop_list(ex, base);
    if (name->kind == ZC_NAME_LIST)
        return value;
    value.is_arc = name->kind == ZC_NAME_ARC;
    value.kind = value.is_arc || name->kind == ZC_NAME_EDGE ? ZC_VALUE_PAIR : ZC_VALUE_TUPLE;
    return value;
}

static const char *words_for(zc_expander *ex, zc_value value) {
    const zc_declared_variable *variable = zc_as_variable(ex, value);
    if (variable)
        return ZC_WORDS(ex, "the variable %s", zc_show_variable(ex, variable));
    switch (value.kind) {
    case ZC_VALUE_TRUTH:
        return zc_is_unknown(value) ? "a constraint" : value.formula == ZC_TRUE ? "true" : "false";
    case ZC_VALUE_TERM:
        return "a linear term";
    case ZC_VALUE_GRAPH:
        return "a graph";
    case ZC_VALUE_SUBGRAPH:
        return "a subgraph";
    case ZC_VALUE_CONDITIONAL:
        return zc_is_component(ex, value) ? "a component" : "a conditional list";
    case ZC_VALUE_BOARD:
        return "a board";
    default:
        return zc_number_text(ex, value);
    }
}

static void show(zc_expander *ex, zc_prose *prose, zc_value value) {
    if (value.kind == ZC_VALUE_STRING) {
        zc_prose_add(ex->ctx, prose, "\"%.*s\"", LONGEST_SHOWN, value.text);
    } else if (zc_is_edge(value) || value.kind == ZC_VALUE_RANGE) {
        bool is_edge = zc_is_edge(value);
        show(ex, prose, is_edge ? zc_edge_end(value, 0) : value.sequence->entries[0]);
        zc_prose_add(ex->ctx, prose, value.is_arc ? " -> " : is_edge ? " -- " : "..");
        show(ex, prose, is_edge ? zc_edge_end(value, 1) : value.sequence->entries[1]);
    } else if (value.kind == ZC_VALUE_TUPLE || value.kind == ZC_VALUE_LIST) {
        bool is_list = value.kind == ZC_VALUE_LIST;
        zc_prose_add(ex->ctx, prose, is_list ? "[" : "(");
        for (uint32_t i = 0; i < value.count && prose->count <= LONGEST_SHOWN; i++) {
            zc_prose_add(ex->ctx, prose, i ? ", " : "");
            show(ex, prose, value.sequence->entries[i]);
        }
        zc_prose_add(ex->ctx, prose, is_list ? "]" : value.count == 1 ? ",)" : ")");
    } else {
        zc_prose_add(ex->ctx, prose, "%s", words_for(ex, value));
    }
}

const char *zc_show_value(zc_expander *ex, zc_value value) {
    zc_prose prose = {0};
    show(ex, &prose, value);
    if (prose.count > LONGEST_SHOWN) {
        prose.count = LONGEST_SHOWN;
        while ((prose.data[prose.count] & 0xC0) == 0x80)
            prose.count--;
        zc_prose_add(ex->ctx, &prose, "...");
    }
    return zc_arena_adopt(ex->ctx, &ex->arena, prose.data);
}

const char *zc_hint_among(zc_expander *ex, zc_value list, zc_value wanted) {
    bool is_string = wanted.kind == ZC_VALUE_STRING;
    if (list.kind != ZC_VALUE_LIST || (!is_string && !zc_is_number(wanted)))
        return NULL;
    zc_suggestion suggestion = {.wanted = is_string ? wanted.text : zc_number_text(ex, wanted)};
    const zc_value *best = NULL;
    for (uint32_t i = 0; i < list.count && i < MOST_CANDIDATES; i++) {
        const zc_value *entry = &list.sequence->entries[i];
        // One number is no misspelling of another, but "7" is one of 7.
        bool is_unquoted = is_string && entry->kind == ZC_VALUE_INTEGER;
        if (is_unquoted && strcmp(zc_number_text(ex, *entry), wanted.text) == 0)
            return ZC_WORDS(ex, "did you mean %s, without quotes?", wanted.text);
        if (entry->kind == ZC_VALUE_STRING && zc_suggest(&suggestion, entry->text))
            best = entry;
    }
    return best ? ZC_WORDS(ex, "did you mean %s?", zc_show_value(ex, *best)) : NULL;
}
