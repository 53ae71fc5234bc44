// NetworkX's two JSON forms. Both list the "nodes". Node-link data then has "links" or "edges",
// each with a "source" and a "target"; adjacency data has, for each node in turn, a list of
// neighbours.
#include "compiler/read/formats/json.h"
#include "compiler/read/graphs/graph_draft.h"

typedef struct networkx {
    zc_graph_draft *draft;
    zc_json_document document;
    zc_direction direction;
    bool is_simple;         // the file says that it is no multigraph
    const char *id_key;     // the member that names a node; NULL if its place in the list does
    bool ends_are_places;   // in the list of nodes, as D3 and NetworkX 1 have it
    zc_interner edge_keys;  // which tell parallel edges apart
    zc_interner identities; // of the edges so far: their ends and their key
    zc_indexes edge_of_identity;
    zc_occurrences repeats;
} networkx;

static const zc_json *expect(const networkx *file, const zc_json *value, zc_json_kind kind,
                             const char *wanted) {
    if (value->kind != kind)
        ZC_REJECT(file->draft, value->line, "expected %s, as %s", wanted,
                  kind == ZC_JSON_ARRAY ? "a list in [...]" : "an object in {...}");
    return value;
}

static const zc_json *required(const networkx *file, const zc_json *object, const char *what,
                               const char *key) {
    const zc_json *member = zc_json_member(object, key);
    if (!member || member->kind == ZC_JSON_NULL)
        ZC_REJECT(file->draft, object->line, "this %s has no \"%s\"", what, key);
    return member;
}

static zc_span text_of(networkx *file, const zc_json *value) {
    return zc_json_text(file->draft->ctx, &file->document.arena, value);
}

// From all the object's members but the two, which may be NULL, that say whose they are.
static void set_attributes(networkx *file, zc_owner_kind kind, uint32_t owner,
                           const zc_json *object, const zc_json *source, const zc_json *target) {
    zc_graph_draft *draft = file->draft;
    for (const zc_json *member = NULL; (member = zc_json_next(object, member));) {
        if (member == source || member == target)
            continue;
        zc_span text = text_of(file, member);
        zc_datum value =
            (member->kind == ZC_JSON_STRING ? zc_draft_string : zc_draft_datum)(draft, text);
        zc_draft_replace(draft, kind, owner, zc_draft_key(draft, kind, member->key), value,
                         member->line);
    }
}

// Python's tuples, such as the names of a grid's nodes, are lists in JSON.
static zc_name tuple_name(zc_graph_draft *draft, const zc_json *value) {
    zc_arena *arena = &draft->file->arena;
    zc_span text = value->text;
    if (value->kind == ZC_JSON_NUMBER && zc_span_is_integer(text))
        return (zc_name){.kind = ZC_NAME_NUMBER,
                         .text = zc_shortest_integer(draft->ctx, arena, text.data, text.length)};
    if (value->kind == ZC_JSON_OBJECT || (value->kind == ZC_JSON_ARRAY && value->size == 1))
        ZC_REJECT(draft, value->line, "an id must be a number, a string or a list of such");
    if (value->kind != ZC_JSON_ARRAY)
        return (zc_name){.kind = ZC_NAME_STRING, .text = zc_draft_datum(draft, text).text};
    uint32_t count = 0;
    for (const zc_json *part = NULL; (part = zc_json_next(value, part));)
        count++;
    zc_name *parts = ZC_ARENA_NEW(draft->ctx, arena, zc_name, count);
    count = 0;
    for (const zc_json *part = NULL; (part = zc_json_next(value, part));)
        parts[count++] = tuple_name(draft, part);
    return (zc_name){.kind = ZC_NAME_TUPLE, .part_count = count, .parts = parts};
}

static void read_node(networkx *file, const zc_json *node, uint32_t vertex) {
    zc_graph_draft *draft = file->draft;
    const zc_json *id = node;
    if (node->kind == ZC_JSON_OBJECT && file->id_key)
        id = required(file, node, "node", file->id_key);
    if (file->id_key)
        zc_draft_vertex(draft, text_of(file, id), id->line);
    else
        expect(file, node, ZC_JSON_OBJECT, "a node");
    if (file->id_key && id->kind >= ZC_JSON_ARRAY) {
        zc_name name = tuple_name(draft, id);
        ZC_PUSH(draft->ctx, draft->tuple_names, (zc_tuple_name){vertex, name});
    }
    if (node->kind == ZC_JSON_OBJECT)
        set_attributes(file, ZC_OF_VERTEX, vertex, node, id, NULL);
}

// Finds what names the nodes, and how `first_end`, which may be NULL, refers to one.
static void read_nodes(networkx *file, const zc_json *nodes, const zc_json *first_end) {
    uint32_t count = 0;
    bool has_ids = false;
    bool has_numeric_ids = false;
    for (const zc_json *node = NULL; (node = zc_json_next(nodes, node)); count++) {
        const zc_json *id = node->kind == ZC_JSON_OBJECT ? zc_json_member(node, "id") : node;
        has_ids |= id != NULL;
        has_numeric_ids |= id && zc_is_decimal(id->text.data, id->text.length);
    }
    bool ends_are_numbers = !first_end || first_end->kind == ZC_JSON_NUMBER;
    file->ends_are_places = ends_are_numbers && !has_numeric_ids;
    file->id_key = has_ids ? "id" : ends_are_numbers ? NULL : "name";
    if (!file->id_key)
        zc_draft_numbered_vertices(file->draft, 0, count, nodes->line);
    count = 0;
    for (const zc_json *node = NULL; (node = zc_json_next(nodes, node));)
        read_node(file, node, count++);
}

// The nodes are declared first, so a place in their list is the number of a spelling too.
static uint32_t read_end(networkx *file, const zc_json *end) {
    uint32_t place = end->kind == ZC_JSON_NUMBER ? zc_span_natural(end->text) : ZC_NONE;
    if (file->ends_are_places && place < file->draft->vertex_count)
        return place;
    return zc_draft_mention(file->draft, text_of(file, end), end->line);
}

// An edge with the ends and the key of an earlier one is that one, as it is to NetworkX.
static uint32_t find_or_add_edge(networkx *file, zc_edge ends, const zc_json *edge) {
    zc_graph_draft *draft = file->draft;
    const zc_json *key = file->is_simple ? NULL : zc_json_member(edge, "key");
    zc_span key_text = key ? text_of(file, key) : zc_span_of("");
    bool is_swapped = file->direction != ZC_DIRECTED && ends.u > ends.v;
    uint32_t identity[] = {is_swapped ? ends.v : ends.u, is_swapped ? ends.u : ends.v,
                           zc_intern(draft->ctx, &file->edge_keys, key_text.data, key_text.length)};
    uint32_t number = zc_intern(draft->ctx, &file->identities, identity, sizeof identity);
    if (number < file->edge_of_identity.count) {
        zc_occurrences_add(&file->repeats, edge->line);
        return file->edge_of_identity.data[number];
    }
    uint32_t added = zc_draft_edge(draft, ends.u, ends.v, file->direction, edge->line);
    ZC_PUSH(draft->ctx, file->edge_of_identity, added);
    return added;
}

static void read_links(networkx *file, const zc_json *links) {
    for (const zc_json *link = NULL; (link = zc_json_next(links, link));) {
        expect(file, link, ZC_JSON_OBJECT, "an edge");
        const zc_json *source = required(file, link, "edge", "source");
        const zc_json *target = required(file, link, "edge", "target");
        zc_edge ends = {.u = read_end(file, source)};
        ends.v = read_end(file, target);
        uint32_t edge =
            file->is_simple || zc_json_member(link, "key")
                ? find_or_add_edge(file, ends, link)
                : zc_draft_edge(file->draft, ends.u, ends.v, file->direction, link->line);
        set_attributes(file, ZC_OF_EDGE, edge, link, source, target);
    }
    if (file->repeats.count)
        ZC_REMARK(file->draft, file->repeats.line,
                  "this edge is listed again; it is one edge, with its last attributes");
}

// An edge with no direction is listed at both of its ends.
static void read_adjacency(networkx *file, const zc_json *lists) {
    uint32_t vertex = 0;
    const zc_json *list = zc_json_next(lists, NULL);
    for (; list && vertex < file->draft->vertex_count; list = zc_json_next(lists, list), vertex++) {
        expect(file, list, ZC_JSON_ARRAY, "a node's neighbours");
        for (const zc_json *entry = NULL; (entry = zc_json_next(list, entry));) {
            expect(file, entry, ZC_JSON_OBJECT, "a neighbour");
            const zc_json *id = required(file, entry, "neighbour", "id");
            uint32_t edge = find_or_add_edge(file, (zc_edge){vertex, read_end(file, id)}, entry);
            set_attributes(file, ZC_OF_EDGE, edge, entry, id, NULL);
        }
    }
    if (list || vertex < file->draft->vertex_count)
        ZC_REJECT(file->draft, lists->line, "\"adjacency\" needs one list for each of the %u nodes",
                  file->draft->vertex_count);
}

static bool says(const zc_json *graph, const char *key, const char *words) {
    const zc_json *member = zc_json_member(graph, key);
    return member && zc_span_is(member->text, words);
}

static const zc_json *find_edges(const networkx *file, const zc_json *graph) {
    static const char *const keys[] = {"links", "edges", "adjacency"};
    const zc_json *found = NULL;
    for (size_t i = 0; i < ZC_LENGTH(keys); i++) {
        const zc_json *member = zc_json_member(graph, keys[i]);
        if (member && found)
            ZC_REJECT(file->draft, member->line, "the file has both \"%s\" and \"%s\"",
                      ZC_SHOW(found->key), keys[i]);
        found = member ? member : found;
    }
    return found;
}

void zc_read_networkx_json(zc_graph_draft *draft, const zc_text *text) {
    networkx file = {.draft = draft, .document = zc_parse_json(draft->ctx, text)};
    const zc_json *graph = file.document.values.data;
    const zc_json *nodes = zc_json_member(graph, "nodes");
    const zc_json *edges = find_edges(&file, graph);
    if (!nodes || !edges)
        ZC_REJECT(draft, graph->line,
                  "this JSON is not NetworkX's: it needs \"nodes\", and \"links\", \"edges\" or "
                  "\"adjacency\"");
    file.direction = says(graph, "directed", "true 1") ? ZC_DIRECTED : ZC_UNDIRECTED;
    file.is_simple = says(graph, "multigraph", "false 0");
    const zc_json *first = zc_json_next(expect(&file, edges, ZC_JSON_ARRAY, "the edges"), NULL);
    read_nodes(&file, expect(&file, nodes, ZC_JSON_ARRAY, "the nodes"),
               first ? zc_json_member(first, "source") : NULL);
    (zc_span_is(edges->key, "adjacency") ? read_adjacency : read_links)(&file, edges);
    zc_interner_free(draft->ctx, &file.edge_keys);
    zc_interner_free(draft->ctx, &file.identities);
    zc_free(draft->ctx, file.edge_of_identity.data);
    zc_json_document_free(draft->ctx, &file.document);
}
