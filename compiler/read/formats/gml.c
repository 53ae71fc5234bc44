// GML is pairs of a key and a value, where a value may be a list of pairs in brackets. A node is
// named by its id. A list within a node or an edge is flattened: `graphics [ x 1 ]` is graphics_x.
#include "compiler/read/graphs/graph_draft.h"

typedef struct pair {
    zc_span key, value; // a string without its quotes
    bool is_list;
    uint32_t line;
} pair;

typedef struct gml {
    zc_graph_draft *draft;
    const char *next;
    uint32_t line;
    ZC_ARRAY(pair) pairs; // of the node or edge in hand
    zc_arena arena;
} gml;

// GML spells the characters from U+00A0 on as HTML does.
static const char latin1_entities[] =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
    "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
    "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
    "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
    "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
    "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
    "ucirc uuml yacute thorn yuml";

static uint32_t hexadecimal(zc_span digits) {
    uint32_t code = 0;
    while (digits.length && code <= 0x10ffff) {
        uint32_t digit =
            zc_span_index(zc_next_character(&digits), "0 1 2 3 4 5 6 7 8 9 a b c d e f");
        code = digit == ZC_NONE ? ZC_NONE : 16 * code + digit;
    }
    return code;
}

// The character that "&name;" stands for, or 0.
static uint32_t entity_code(zc_span name) {
    if (zc_span_starts(name, "#")) {
        uint32_t code = zc_span_starts(name, "#x") ? hexadecimal(zc_span_after(name, 2))
                                                   : zc_span_natural(zc_span_after(name, 1));
        return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? 0 : code;
    }
    uint32_t markup = zc_span_index(name, "amp quot lt gt apos");
    if (markup != ZC_NONE)
        return (uint32_t) "&\"<>'"[markup];
    zc_span names = zc_span_of(latin1_entities);
    for (uint32_t code = 0xa0; names.length; code++)
        if (zc_span_equal(zc_next_part(&names, ' '), name))
            return code;
    return 0;
}

static char *write_utf8(char *out, uint32_t code) {
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[more] | code >> (6 * more));
    while (more--)
        *out++ = (char)(0x80 | (code >> (6 * more) & 0x3f));
    return out;
}

static zc_span unescape(gml *file, zc_span string) {
    if (!zc_span_has(string, "&"))
        return string;
    char *start = ZC_ARENA_NEW(file->draft->ctx, &file->arena, char, string.length);
    char *out = start;
    while (string.length) {
        zc_span rest = {string.data + 1, ZC_MIN(string.length - 1, sizeof "#x10ffff;")};
        bool is_entity = string.data[0] == '&' && zc_span_has(rest, ";");
        uint32_t code = is_entity ? entity_code(zc_next_part(&rest, ';')) : 0;
        if (code)
            out = write_utf8(out, code);
        else
            *out++ = string.data[0];
        string = zc_span_between(code ? rest.data : string.data + 1, zc_span_end(string));
    }
    return zc_span_between(start, out);
}

static void skip_space(gml *file) {
    for (;; file->next++) {
        if (*file->next == '#')
            file->next += strcspn(file->next, "\n");
        if (!zc_is_among(*file->next, " \t\n"))
            return;
        file->line += *file->next == '\n';
    }
}

static zc_span next_word(gml *file) {
    zc_span word = {file->next, strcspn(file->next, " \t\n[]\"")};
    file->next += word.length;
    return word;
}

static zc_span next_string(gml *file) {
    const char *start = file->next + 1;
    const char *end = strchr(start, '"');
    if (!end)
        ZC_REJECT(file->draft, file->line, "this string has no closing quote");
    file->line += zc_line_of(start, end) - 1;
    file->next = end + 1;
    return unescape(file, zc_span_between(start, end));
}

// Reads the next pair of `list`, or of the file if that is NULL. Returns false at its end.
static bool next_pair(gml *file, const pair *list, pair *out) {
    skip_space(file);
    if (!*file->next && list)
        ZC_REJECT(file->draft, list->line,
                  "this '%s [' is not closed when the file ends on line %u", ZC_SHOW(list->key),
                  file->line);
    if (!*file->next || (*file->next == ']' && list)) {
        file->next += list != NULL;
        return false;
    }
    if (!zc_is_letter(*file->next) && *file->next != '_' && (unsigned char)*file->next < 0x80)
        ZC_REJECT(file->draft, file->line, "expected a key, but found '%s'",
                  ZC_SHOW(((zc_span){file->next, strcspn(file->next, "\n")})));
    *out = (pair){.line = file->line, .key = next_word(file)};
    skip_space(file);
    out->is_list = *file->next == '[';
    if (out->is_list)
        file->next++;
    else if (*file->next == '"')
        out->value = next_string(file);
    else if (!*file->next || *file->next == ']')
        ZC_REJECT(file->draft, out->line, "'%s' has no value", ZC_SHOW(out->key));
    else
        out->value = next_word(file);
    return true;
}

static void skip_list(gml *file, const pair *list) {
    pair inner;
    for (size_t depth = 1; depth;)
        depth = next_pair(file, list, &inner) ? depth + inner.is_list : depth - 1;
}

static zc_span joined_key(gml *file, zc_span outer, zc_span inner) {
    size_t length = outer.length + 1 + inner.length;
    char *key = ZC_ARENA_NEW(file->draft->ctx, &file->arena, char, length);
    memcpy(key, outer.data, outer.length);
    key[outer.length] = '_';
    memcpy(key + outer.length + 1, inner.data, inner.length);
    return (zc_span){key, length};
}

// Lists that lie deeper than one level describe bends and fonts.
static void gather_pairs(gml *file, const pair *list, bool is_inner) {
    for (pair entry; next_pair(file, list, &entry);) {
        if (entry.is_list && zc_span_is(entry.key, "node edge"))
            ZC_REJECT(file->draft, list->line, "this '%s [' is not closed before line %u",
                      ZC_SHOW(list->key), entry.line);
        if (entry.is_list && is_inner) {
            skip_list(file, &entry);
        } else if (entry.is_list) {
            gather_pairs(file, &entry, true);
        } else {
            entry.key = is_inner ? joined_key(file, list->key, entry.key) : entry.key;
            ZC_PUSH(file->draft->ctx, file->pairs, entry);
        }
    }
}

// Removes the pair that has `key` from those in hand. One in another case is only an attribute if
// there is an exact match.
static pair take(gml *file, const pair *list, const char *key) {
    pair *found = NULL;
    zc_span exact = zc_span_of(key);
    for (size_t i = 0; i < file->pairs.count; i++) {
        pair *entry = &file->pairs.data[i];
        if (found && zc_span_equal(found->key, exact) && zc_span_equal(entry->key, exact))
            ZC_REJECT(file->draft, entry->line, "this %s has a second '%s'", ZC_SHOW(list->key),
                      key);
        if (found ? zc_span_equal(entry->key, exact) : zc_span_is(entry->key, key))
            found = entry;
    }
    if (!found)
        ZC_REJECT(file->draft, list->line, "this %s has no '%s'", ZC_SHOW(list->key), key);
    pair taken = *found;
    found->key.length = 0;
    return taken;
}

static void read_member(gml *file, const pair *list, zc_owner_kind kind) {
    zc_graph_draft *draft = file->draft;
    file->pairs.count = 0;
    gather_pairs(file, list, false);
    uint32_t owner = ZC_NONE;
    if (kind == ZC_OF_VERTEX) {
        pair id = take(file, list, "id");
        owner = zc_draft_vertex(draft, id.value, id.line);
    } else {
        pair source = take(file, list, "source");
        pair target = take(file, list, "target");
        uint32_t u = zc_draft_mention(draft, source.value, source.line);
        uint32_t v = zc_draft_mention(draft, target.value, target.line);
        owner = zc_draft_edge(draft, u, v, list->line);
    }
    for (size_t i = 0; i < file->pairs.count; i++) {
        const pair *entry = &file->pairs.data[i];
        if (entry->key.length)
            zc_draft_set_text(draft, kind, owner, entry->key, entry->value, entry->line);
    }
}

static void read_graph(gml *file, const pair *graph) {
    for (pair entry; next_pair(file, graph, &entry);) {
        bool is_member = zc_span_is(entry.key, "node edge");
        if (is_member && !entry.is_list)
            ZC_REJECT(file->draft, entry.line, "expected '[' after '%s'", ZC_SHOW(entry.key));
        if (is_member)
            read_member(file, &entry, zc_span_is(entry.key, "edge") ? ZC_OF_EDGE : ZC_OF_VERTEX);
        else if (entry.is_list)
            skip_list(file, &entry);
        else if (zc_span_is(entry.key, "directed") && zc_span_is(entry.value, "1 true"))
            zc_occurrences_add(&file->draft->directions, entry.line);
    }
}

void zc_read_gml(zc_graph_draft *draft, const zc_text *text) {
    gml file = {.draft = draft, .next = text->data, .line = 1};
    bool has_graph = false;
    for (pair entry; next_pair(&file, NULL, &entry);) {
        bool is_graph = entry.is_list && zc_span_is(entry.key, "graph");
        if (is_graph && has_graph)
            ZC_REJECT(draft, entry.line, "a second graph; a file may hold only one");
        if (zc_span_is(entry.key, "node edge"))
            ZC_REJECT(draft, entry.line, "this %s is outside 'graph [ ... ]'", ZC_SHOW(entry.key));
        if (is_graph)
            read_graph(&file, &entry);
        else if (entry.is_list)
            skip_list(&file, &entry);
        has_graph |= is_graph;
    }
    if (!has_graph)
        ZC_REJECT(draft, file.line, "the file has no 'graph [ ... ]'");
    zc_free(draft->ctx, file.pairs.data);
    zc_arena_free(draft->ctx, &file.arena);
}
