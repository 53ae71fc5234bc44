// GML is pairs of a key and a value, where a value may be a list of pairs in brackets. A node is
// named by its id. A list within a node or an edge is flattened: `graphics [ x 1 ]` is graphics_x.
#include "compiler/read/graphs/graph_draft.h"
#include "compiler/read/text/entities.h"

typedef struct pair {
    zc_span key, value; // a string without its quotes
    bool is_list, is_string;
    uint32_t line;
} pair;

typedef struct gml {
    zc_graph_draft *draft;
    const char *next;
    uint32_t line;
    ZC_ARRAY(pair) pairs; // of the node or edge in hand
    zc_arena arena;
    // Nodes whose label is an integer, and those among them whose id is another.
    uint32_t integer_labels;
    zc_occurrences misleading_labels;
} gml;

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
    return zc_decode_entities(file->draft->ctx, &file->arena, zc_span_between(start, end));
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
    out->is_string = *file->next == '"';
    if (out->is_list)
        file->next++;
    else if (out->is_string)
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

static uint32_t read_node(gml *file, const pair *list) {
    pair id = take(file, list, "id");
    uint32_t vertex = zc_draft_vertex(file->draft, id.value, id.line);
    for (size_t i = 0; i < file->pairs.count; i++) {
        const pair *entry = &file->pairs.data[i];
        if (zc_span_is(entry->key, "isGroup") && zc_span_is(entry->value, "1"))
            ZC_PUSH(file->draft->ctx, file->draft->groups, vertex);
        if (!zc_span_is(entry->key, "label") || !zc_span_is_integer(entry->value))
            continue;
        file->integer_labels++;
        if (zc_span_is_integer(id.value) && !zc_span_equal(entry->value, id.value))
            zc_occurrences_add(&file->misleading_labels, entry->line);
    }
    return vertex;
}

static uint32_t read_edge(gml *file, const pair *list) {
    pair source = take(file, list, "source");
    pair target = take(file, list, "target");
    uint32_t u = zc_draft_mention(file->draft, source.value, source.line);
    uint32_t v = zc_draft_mention(file->draft, target.value, target.line);
    return zc_draft_edge(file->draft, u, v, ZC_UNDIRECTED, list->line);
}

static void read_member(gml *file, const pair *list, zc_owner_kind kind) {
    zc_graph_draft *draft = file->draft;
    file->pairs.count = 0;
    gather_pairs(file, list, false);
    uint32_t owner = kind == ZC_OF_VERTEX ? read_node(file, list) : read_edge(file, list);
    for (size_t i = 0; i < file->pairs.count; i++) {
        const pair *entry = &file->pairs.data[i];
        if (!entry->key.length)
            continue;
        uint32_t key = zc_draft_key(draft, kind, entry->key);
        zc_datum value = (entry->is_string ? zc_draft_string : zc_draft_datum)(draft, entry->value);
        zc_draft_set(draft, kind, owner, key, value, entry->line);
    }
}

static void read_graph(gml *file, const pair *graph) {
    uint32_t directed_line = 0;
    for (pair entry; next_pair(file, graph, &entry);) {
        bool is_member = zc_span_is(entry.key, "node edge");
        if (is_member && !entry.is_list)
            ZC_REJECT(file->draft, entry.line, "expected '[' after '%s'", ZC_SHOW(entry.key));
        if (is_member)
            read_member(file, &entry, zc_span_is(entry.key, "edge") ? ZC_OF_EDGE : ZC_OF_VERTEX);
        else if (entry.is_list)
            skip_list(file, &entry);
        else if (zc_span_is(entry.key, "directed") && zc_span_is(entry.value, "1 true"))
            directed_line = entry.line;
    }
    if (directed_line)
        zc_draft_direct_edges(file->draft, directed_line);
    // NetworkX numbers the nodes from 0, and keeps what its user called them as labels.
    if (file->misleading_labels.count && 2 * file->integer_labels > file->draft->vertex_count)
        ZC_REMARK(file->draft, file->misleading_labels.line,
                  "the labels are integers that differ from the ids; a number in a program is an "
                  "id, so write vertex(1) for the label 1");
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
