// GraphML, through Expat. Nested graphs are flattened. Nothing outside the file is ever read: the
// DTD is ignored, and an entity that the file does not define is an error.
#include "compiler/read/graphs/graph_draft.h"

#include <expat.h>

enum { CHUNK_BYTES = 1 << 20 };

typedef enum element_kind { GRAPHML, KEY, DEFAULT, GRAPH, NODE, EDGE, DATA, OTHER } element_kind;

typedef struct element {
    element_kind kind;
    uint32_t line;
    uint32_t subject; // the vertex, the edge or the <key>
    bool is_directed; // of a graph: its edges are, by default
} element;

typedef enum value_type { UNTYPED, STRING, BOOLEAN } value_type;

typedef struct declared_key {
    uint32_t key[2]; // by kind of owner; ZC_NONE where the key is not for that kind
    bool is_drawing; // it holds yEd's shapes
    value_type type;
} declared_key;

typedef struct graphml {
    zc_graph_draft *draft;
    XML_Parser parser;
    uint32_t skipped_lines;
    ZC_ARRAY(element) open;
    size_t value_depth;   // of the open <data> or <default>; 0 outside one
    ZC_ARRAY(char) value; // its text so far
    bool in_label;        // within a label in a drawing
    zc_interner key_ids;
    ZC_ARRAY(declared_key) keys;
    bool has_key_for_edge_ids; // an attribute of that name outranks the id of an <edge>
    bool has_graph, failed;
    // What Expat has just reported.
    zc_span content;
    const char **attributes;
} graphml;

static uint32_t current_line(const graphml *file) {
    return (uint32_t)XML_GetCurrentLineNumber(file->parser) + file->skipped_lines;
}

static zc_span local_name(zc_span name) {
    const char *colon = memrchr(name.data, ':', name.length);
    return colon ? zc_span_between(colon + 1, zc_span_end(name)) : name;
}

// An attribute of the element that is starting. Its `data` is NULL if there is none.
static zc_span attribute(const graphml *file, const char *name) {
    for (const char **pair = file->attributes; *pair; pair += 2)
        if (strcmp(pair[0], name) == 0)
            return zc_span_of(pair[1]);
    return (zc_span){0};
}

static zc_span required(const graphml *file, const char *name) {
    zc_span value = attribute(file, name);
    if (!value.data)
        ZC_REJECT(file->draft, current_line(file), "this <%s> has no '%s'", ZC_SHOW(file->content),
                  name);
    return value;
}

static zc_owner_kind owner_kind(const element *owner) {
    return owner->kind == EDGE ? ZC_OF_EDGE : ZC_OF_VERTEX;
}

static uint32_t declare_key(graphml *file) {
    zc_graph_draft *draft = file->draft;
    zc_span id = required(file, "id");
    zc_span name = attribute(file, "attr.name");
    zc_span domain = attribute(file, "for");
    bool is_drawing = !name.data && attribute(file, "yfiles.type").data;
    if (!name.data)
        name = is_drawing ? zc_span_of("label") : id;
    uint32_t number = zc_intern(draft->ctx, &file->key_ids, id.data, id.length);
    if (number == file->keys.count)
        ZC_PUSH(draft->ctx, file->keys, (declared_key){{ZC_NONE, ZC_NONE}, is_drawing, UNTYPED});
    declared_key *declared = &file->keys.data[number];
    zc_span type = attribute(file, "attr.type");
    if (zc_span_is(type, "string boolean"))
        declared->type = zc_span_is(type, "string") ? STRING : BOOLEAN;
    if (!domain.data || zc_span_is(domain, "node all"))
        declared->key[ZC_OF_VERTEX] = zc_draft_key(draft, ZC_OF_VERTEX, name);
    if (!domain.data || zc_span_is(domain, "edge all")) {
        declared->key[ZC_OF_EDGE] = zc_draft_key(draft, ZC_OF_EDGE, name);
        file->has_key_for_edge_ids |= zc_span_is(name, "id");
    }
    return number;
}

// A key that is not declared for its owner is named by its id.
static uint32_t find_key(graphml *file, const element *owner) {
    zc_graph_draft *draft = file->draft;
    zc_span id = required(file, "key");
    uint32_t number = zc_intern(draft->ctx, &file->key_ids, id.data, id.length);
    if (number == file->keys.count)
        ZC_PUSH(draft->ctx, file->keys, (declared_key){{ZC_NONE, ZC_NONE}, false, UNTYPED});
    uint32_t *key = &file->keys.data[number].key[owner_kind(owner)];
    if (*key == ZC_NONE)
        *key = zc_draft_key(draft, owner_kind(owner), id);
    return number;
}

// People write <edge weight="2">, though the standard has no place for it.
static void keep_inline_attributes(graphml *file, const element *owner) {
    for (const char **pair = file->attributes; *pair; pair += 2) {
        zc_span name = zc_span_of(pair[0]);
        if (!zc_span_is(name, "source target id directed sourceport targetport"))
            zc_draft_set_text(file->draft, owner_kind(owner), owner->subject, name,
                              zc_span_of(pair[1]), owner->line);
    }
}

static uint32_t start_edge(graphml *file, const element *graph, uint32_t line) {
    zc_graph_draft *draft = file->draft;
    zc_span directed = attribute(file, "directed");
    bool is_directed = directed.data ? zc_span_is(directed, "true 1") : graph->is_directed;
    uint32_t u = zc_draft_mention(draft, required(file, "source"), line);
    uint32_t v = zc_draft_mention(draft, required(file, "target"), line);
    uint32_t edge = zc_draft_edge(draft, u, v, is_directed ? ZC_DIRECTED : ZC_UNDIRECTED, line);
    zc_span id = attribute(file, "id");
    if (id.data && !file->has_key_for_edge_ids)
        zc_draft_replace(draft, ZC_OF_EDGE, edge, zc_draft_key(draft, ZC_OF_EDGE, zc_span_of("id")),
                         zc_draft_string(draft, id), line);
    return edge;
}

static void start_graph(graphml *file, element *graph, const element *parent) {
    if (parent->kind == GRAPHML && file->has_graph)
        ZC_REJECT(file->draft, graph->line, "a second <graph>; a file may hold only one");
    file->has_graph = true;
    if (parent->kind == NODE)
        ZC_PUSH(file->draft->ctx, file->draft->groups, parent->subject);
    graph->is_directed = zc_span_is(attribute(file, "edgedefault"), "directed");
}

static void start_value(graphml *file, uint32_t key, element *value) {
    value->subject = key;
    file->value_depth = file->open.count + 1;
    file->value.count = 0;
}

// Of yEd's drawing of a node, we keep the first label and the place.
static void start_within_value(graphml *file, zc_span name, uint32_t line) {
    const element *owner = &file->open.data[file->value_depth - 2];
    if (zc_span_is(name, "NodeLabel EdgeLabel"))
        file->in_label = !file->value.count;
    if (owner->kind != NODE || !zc_span_is(name, "Geometry"))
        return;
    zc_span x = attribute(file, "x");
    zc_span y = attribute(file, "y");
    if (x.data && y.data) {
        zc_draft_set_text(file->draft, ZC_OF_VERTEX, owner->subject, zc_span_of("graphics_x"), x,
                          line);
        zc_draft_set_text(file->draft, ZC_OF_VERTEX, owner->subject, zc_span_of("graphics_y"), y,
                          line);
    }
}

static void start_child(graphml *file, zc_span name, element *child, const element *parent) {
    zc_graph_draft *draft = file->draft;
    if (child->kind == KEY) {
        child->subject = declare_key(file);
    } else if (child->kind == DEFAULT && parent->kind == KEY) {
        start_value(file, parent->subject, child);
    } else if (child->kind == GRAPH) {
        start_graph(file, child, parent);
    } else if (child->kind == NODE || child->kind == EDGE) {
        if (parent->kind != GRAPH)
            ZC_REJECT(draft, child->line, "this <%s> is not directly in a <graph>", ZC_SHOW(name));
        child->subject = child->kind == EDGE
                             ? start_edge(file, parent, child->line)
                             : zc_draft_vertex(draft, required(file, "id"), child->line);
        keep_inline_attributes(file, child);
    } else if (child->kind == DATA && (parent->kind == NODE || parent->kind == EDGE)) {
        start_value(file, find_key(file, parent), child);
    } else if (zc_span_is(name, "hyperedge locator")) {
        ZC_REJECT(draft, child->line, "<%s> is not supported", ZC_SHOW(name));
    } else if (parent->kind == GRAPH && !zc_span_is(name, "data desc")) {
        ZC_REJECT(draft, child->line, "unknown element <%s> in a <graph>", ZC_SHOW(name));
    }
}

static void start_element(zc_context *ctx, void *argument) {
    graphml *file = argument;
    zc_span name = local_name(file->content);
    uint32_t kind = zc_span_index(name, "graphml key default graph node edge data");
    element child = {.kind = (element_kind)ZC_MIN(kind, OTHER), .line = current_line(file)};
    if (file->value_depth)
        start_within_value(file, name, child.line);
    else if (file->open.count)
        start_child(file, name, &child, &file->open.data[file->open.count - 1]);
    else if (child.kind != GRAPHML)
        ZC_REJECT(file->draft, child.line, "this XML file is <%s>, not <graphml>", ZC_SHOW(name));
    ZC_PUSH(ctx, file->open, child);
}

static zc_datum typed_datum(zc_graph_draft *draft, value_type type, zc_span text) {
    zc_datum datum = (type == STRING ? zc_draft_string : zc_draft_datum)(draft, text);
    // XML Schema's booleans may also be digits.
    if (type == BOOLEAN && zc_span_is(zc_span_of(datum.text), "0 1"))
        datum.kind = datum.text[0] == '1' ? ZC_DATUM_TRUE : ZC_DATUM_FALSE;
    return datum;
}

static void end_value(graphml *file, const element *value, const element *owner) {
    zc_graph_draft *draft = file->draft;
    const uint32_t *key = file->keys.data[value->subject].key;
    zc_datum datum = typed_datum(draft, file->keys.data[value->subject].type,
                                 (zc_span){file->value.data, file->value.count});
    if (value->kind == DATA) {
        zc_owner_kind kind = owner_kind(owner);
        zc_draft_set(draft, kind, owner->subject, key[kind], datum, value->line);
        return;
    }
    for (zc_owner_kind kind = ZC_OF_VERTEX; kind <= ZC_OF_EDGE; kind++)
        if (key[kind] != ZC_NONE)
            zc_draft_set_default(draft, kind, key[kind], datum, value->line);
}

static void end_element(zc_context *ctx, void *argument) {
    (void)ctx;
    graphml *file = argument;
    const element *closed = &file->open.data[file->open.count - 1];
    if (file->open.count == file->value_depth) {
        end_value(file, closed, closed - 1);
        file->value_depth = 0;
    }
    file->in_label = false;
    file->open.count--;
}

static void add_text(zc_context *ctx, void *argument) {
    graphml *file = argument;
    const element *value = &file->open.data[file->value_depth - 1];
    if (file->keys.data[value->subject].is_drawing && !file->in_label)
        return;
    ZC_RESERVE(ctx, file->value, file->value.count + file->content.length);
    memcpy(file->value.data + file->value.count, file->content.data, file->content.length);
    file->value.count += file->content.length;
}

static void refuse_entity(zc_context *ctx, void *argument) {
    const graphml *file = argument;
    zc_reject(ctx, file->draft->name, current_line(file),
              "the entity '%s' is external to the file, and is not read", ZC_SHOW(file->content));
}

// A failure must not jump over Expat's frames, so it is held until Expat has returned.
static void handle(graphml *file, void (*step)(zc_context *, void *), zc_span content) {
    file->content = content;
    if (!file->failed && zc_try(file->draft->ctx, step, file) != ZC_NO_FAILURE) {
        file->failed = true;
        XML_StopParser(file->parser, XML_FALSE);
    }
}

static void on_start(void *file, const char *name, const char **attributes) {
    ((graphml *)file)->attributes = attributes;
    handle(file, start_element, zc_span_of(name));
}

static void on_end(void *file, const char *name) {
    handle(file, end_element, zc_span_of(name));
}

static void on_text(void *file, const char *text, int length) {
    if (((graphml *)file)->value_depth)
        handle(file, add_text, (zc_span){text, (size_t)length});
}

static int on_external_entity(XML_Parser parser, const char *context, const char *base,
                              const char *system_id, const char *public_id) {
    (void)context, (void)base, (void)public_id;
    handle(XML_GetUserData(parser), refuse_entity, zc_span_of(system_id));
    return XML_STATUS_ERROR;
}

static void free_parser(void *block, size_t bytes) {
    (void)bytes;
    XML_ParserFree(((graphml *)block)->parser);
}

// The name in the first reference of `text` that XML itself does not define.
static zc_span first_entity(zc_span text) {
    while (text.length) {
        zc_next_part(&text, '&');
        zc_span name = zc_next_part(&text, ';');
        if (!zc_span_starts(name, "#") && !zc_span_is(name, "amp lt gt quot apos"))
            return name;
    }
    return text;
}

// `place` is the rest of the document from where Expat stopped.
static _Noreturn void reject_xml(const graphml *file, zc_span place) {
    enum XML_Error error = XML_GetErrorCode(file->parser);
    if (error == XML_ERROR_UNDEFINED_ENTITY)
        ZC_REJECT(file->draft, current_line(file),
                  "the entity '%s' is not defined in the file; write the character itself",
                  ZC_SHOW(first_entity(place)));
    ZC_REJECT(file->draft, current_line(file), "malformed XML: %s",
              error == XML_ERROR_NO_ELEMENTS ? "the file ends too soon" : XML_ErrorString(error));
}

// Unless a document says that it stands alone, Expat supposes that the DTD defines any unknown
// entity, and leaves it out of an attribute's value without a word. So we declare it ourselves.
static void parse(graphml *file, zc_span document) {
    static const char declaration[] = "<?xml version='1.0' standalone='yes'?>";
    XML_Parse(file->parser, declaration, (int)strlen(declaration), false);
    zc_span rest = document;
    do {
        size_t bytes = ZC_MIN(rest.length, CHUNK_BYTES);
        enum XML_Status status =
            XML_Parse(file->parser, rest.data, (int)bytes, bytes == rest.length);
        if (file->failed)
            zc_fail_again(file->draft->ctx);
        if (status != XML_STATUS_OK) {
            size_t offset = (size_t)XML_GetCurrentByteIndex(file->parser) - strlen(declaration);
            reject_xml(file, zc_span_after(document, ZC_MIN(offset, document.length)));
        }
        rest = zc_span_after(rest, bytes);
        zc_poll(file->draft->ctx);
    } while (rest.length);
}

void zc_read_graphml(zc_graph_draft *draft, const zc_text *text) {
    zc_context *ctx = draft->ctx;
    zc_span document = zc_trim((zc_span){text->data, text->length});
    if (zc_span_starts(document, "<?xml"))
        zc_next_part(&document, '>');
    graphml *file = ZC_NEW(ctx, graphml, 1);
    file->draft = draft;
    file->skipped_lines = zc_line_of(text->data, document.data) - 1;
    ZC_RESERVE(ctx, file->value, 1);
    // The text is UTF-8 by now, whatever its declaration says.
    file->parser = XML_ParserCreate("UTF-8");
    if (!file->parser)
        zc_fail(ctx, ZC_OUT_OF_MEMORY, "the system has no more memory to give");
    zc_on_free(file, free_parser);
    XML_SetUserData(file->parser, file);
    XML_SetElementHandler(file->parser, on_start, on_end);
    XML_SetCharacterDataHandler(file->parser, on_text);
    XML_SetExternalEntityRefHandler(file->parser, on_external_entity);

    parse(file, document);
    if (!file->has_graph)
        ZC_REJECT(draft, current_line(file), "the file has no <graph>");
    zc_free(ctx, file->open.data);
    zc_free(ctx, file->value.data);
    zc_free(ctx, file->keys.data);
    zc_interner_free(ctx, &file->key_ids);
    zc_free(ctx, file);
}
