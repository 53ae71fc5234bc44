// DOT, by recursive descent on Graphviz's grammar. A node or an edge takes the defaults that are in
// force where it first appears, and a subgraph at the end of an edge stands for all of its nodes.
// Graphviz's own parser is not used: it crashes when memory runs out, and loses names such as "%1".
#include "compiler/read/formats/dot_tokens.h"
#include "compiler/read/graphs/graph_draft.h"

enum { DEEPEST_SUBGRAPH = 1000, STEPS_BETWEEN_POLLS = 4096 };

typedef struct assignment {
    zc_owner_kind kind;
    uint32_t key;
    zc_dot_token value;
    zc_datum datum;
} assignment;

typedef ZC_ARRAY(assignment) assignments;

// It may be opened again by its name.
typedef struct subgraph {
    uint32_t parent; // ZC_NONE for the graph itself
    assignments defaults;
    zc_pairs bodies; // the ranges of `mentioned` that lie within its braces
} subgraph;

typedef struct edge_end {
    uint32_t vertex;
    zc_span port;
} edge_end;

typedef struct dot {
    zc_graph_draft *draft;
    zc_dot_lexer lexer;
    zc_dot_token token; // the next one
    bool is_strict, is_directed;
    ZC_ARRAY(subgraph) subgraphs;
    zc_interner subgraph_names; // each after its parent's number
    uint32_t current, depth;
    zc_indexes mentioned; // vertices, once for each mention within a subgraph
    // The ends in the statements being read, and where each side of an edge operator starts.
    ZC_ARRAY(edge_end) ends;
    zc_indexes sides;
    assignments list; // in the last brackets
    // An edge is stated again if its ends recur in a strict graph, or with the same `key`.
    zc_span edge_key;
    zc_interner identities;
    zc_indexes edge_of_identity;
    ZC_ARRAY(char) scratch;
    uint64_t steps;
} dot;

static void count_step(dot *file) {
    if (file->steps++ % STEPS_BETWEEN_POLLS == 0)
        zc_poll(file->draft->ctx);
}

static zc_dot_token advance(dot *file) {
    zc_dot_token taken = file->token;
    count_step(file);
    file->token = zc_next_dot_token(&file->lexer);
    return taken;
}

static bool is_at(const dot *file, const char *symbols) {
    return file->token.kind == ZC_DOT_SYMBOL && zc_span_is(file->token.text, symbols);
}

static bool is_at_id(const dot *file) {
    return file->token.kind == ZC_DOT_ID || file->token.kind == ZC_DOT_HTML;
}

static bool accept(dot *file, const char *symbols) {
    if (!is_at(file, symbols))
        return false;
    advance(file);
    return true;
}

static _Noreturn void reject_token(const dot *file, const char *wanted) {
    if (file->token.kind == ZC_DOT_END)
        ZC_REJECT(file->draft, file->token.line, "syntax error: expected %s, but the file ends",
                  wanted);
    ZC_REJECT(file->draft, file->token.line, "syntax error near '%s'; expected %s",
              ZC_SHOW(file->token.text), wanted);
}

static zc_dot_token expect_id(dot *file, const char *wanted) {
    if (!is_at_id(file))
        reject_token(file, wanted);
    return advance(file);
}

static uint32_t intern_named(dot *file, zc_interner *names, zc_pair numbers, zc_span name) {
    ZC_RESERVE(file->draft->ctx, file->scratch, sizeof numbers + name.length);
    memcpy(file->scratch.data, &numbers, sizeof numbers);
    memcpy(file->scratch.data + sizeof numbers, name.data, name.length);
    return zc_intern(file->draft->ctx, names, file->scratch.data, sizeof numbers + name.length);
}

// ---- Attributes ----

// Reads any lists in brackets into `file->list`. They are dropped unless `are_kept`.
static void read_attributes(dot *file, zc_owner_kind kind, bool are_kept) {
    zc_graph_draft *draft = file->draft;
    file->list.count = 0;
    file->edge_key = zc_span_of("");
    while (accept(file, "["))
        for (; !accept(file, "]"); accept(file, ", ;")) {
            zc_span name = expect_id(file, "an attribute or ']'").text;
            if (!accept(file, "="))
                reject_token(file, "'='");
            zc_dot_token value = expect_id(file, "a value");
            if (kind == ZC_OF_EDGE && zc_span_equal(name, zc_span_of("key")))
                file->edge_key = value.text;
            if (!are_kept)
                continue;
            uint32_t key = zc_draft_key(draft, kind, name);
            zc_datum datum = zc_draft_datum(draft, value.text);
            ZC_PUSH(draft->ctx, file->list, (assignment){kind, key, value, datum});
        }
}

static bool is_marked_up_label(const dot *file, const assignment *entry) {
    const zc_graph_file *graph = file->draft->file;
    const zc_attributes *attributes =
        entry->kind == ZC_OF_EDGE ? &graph->edge_attributes : &graph->vertex_attributes;
    return zc_span_ends(zc_span_of(zc_attribute_name(attributes, entry->key)), "label") &&
           (entry->value.kind == ZC_DOT_HTML || strpbrk(entry->datum.text, "\\&"));
}

static void assign(dot *file, const assignments *list, zc_owner_kind kind, uint32_t owner) {
    zc_graph_draft *draft = file->draft;
    for (size_t i = 0; i < list->count; i++) {
        const assignment *entry = &list->data[i];
        count_step(file);
        if (entry->kind != kind)
            continue;
        zc_datum datum = entry->datum;
        if (strcmp(datum.text, "\\N") == 0) { // a label that only repeats the name is none
            datum = (zc_datum){.text = ""};
        } else if (is_marked_up_label(file, entry)) {
            zc_span name = kind == ZC_OF_VERTEX ? zc_draft_spelling(draft, owner) : zc_span_of("");
            datum = zc_draft_datum(draft, zc_dot_label(&file->lexer, entry->value, name));
        }
        zc_draft_replace(draft, kind, owner, entry->key, datum, entry->value.line);
    }
}

static void assign_defaults(dot *file, uint32_t scope, zc_owner_kind kind, uint32_t owner) {
    const subgraph *own = &file->subgraphs.data[scope];
    if (own->parent != ZC_NONE)
        assign_defaults(file, own->parent, kind, owner);
    assign(file, &own->defaults, kind, owner);
}

static void set_default(dot *file, assignment entry) {
    assignments *defaults = &file->subgraphs.data[file->current].defaults;
    for (size_t i = 0; i < defaults->count; i++) {
        count_step(file);
        if (defaults->data[i].kind == entry.kind && defaults->data[i].key == entry.key) {
            defaults->data[i] = entry;
            return;
        }
    }
    ZC_PUSH(file->draft->ctx, *defaults, entry);
}

static void read_defaults(dot *file) {
    zc_span keyword = advance(file).text;
    if (!is_at(file, "["))
        reject_token(file, "'['; a node with a keyword for its name needs double quotes");
    read_attributes(file, zc_span_is(keyword, "edge") ? ZC_OF_EDGE : ZC_OF_VERTEX,
                    !zc_span_is(keyword, "graph"));
    for (size_t i = 0; i < file->list.count; i++)
        set_default(file, file->list.data[i]);
}

// ---- Nodes and subgraphs ----

static zc_span read_port(dot *file) {
    if (!accept(file, ":"))
        return zc_span_of("");
    zc_span port = expect_id(file, "a port").text;
    if (!accept(file, ":"))
        return port;
    zc_span compass = expect_id(file, "a compass point").text;
    char *both = zc_format(file->draft->ctx, "%.*s:%.*s", (int)port.length, port.data,
                           (int)compass.length, compass.data);
    return zc_span_of(zc_arena_adopt(file->draft->ctx, &file->lexer.arena, both));
}

// Every name is met in turn, so the number of its spelling is that of its vertex.
static void read_node(dot *file, zc_dot_token name) {
    zc_graph_draft *draft = file->draft;
    uint32_t known = draft->vertex_count;
    uint32_t vertex = zc_draft_meet(draft, name.text, name.line);
    if (vertex == known)
        assign_defaults(file, file->current, ZC_OF_VERTEX, vertex);
    if (file->depth)
        ZC_PUSH(draft->ctx, file->mentioned, vertex);
    zc_span port = read_port(file);
    ZC_PUSH(draft->ctx, file->ends, (edge_end){vertex, port});
}

static void read_nodes(dot *file, zc_dot_token first) {
    read_node(file, first);
    while (accept(file, ","))
        read_node(file, expect_id(file, "a node"));
}

static void read_body(dot *file);

static uint32_t read_subgraph(dot *file) {
    zc_context *ctx = file->draft->ctx;
    uint32_t parent = file->current;
    bool is_named = accept(file, "subgraph") && is_at_id(file);
    zc_pair scope = {parent, is_named ? ZC_NONE : (uint32_t)file->subgraphs.count};
    zc_span name = is_named ? advance(file).text : zc_span_of("");
    uint32_t number = 1 + intern_named(file, &file->subgraph_names, scope, name);
    if (number == file->subgraphs.count)
        ZC_PUSH(ctx, file->subgraphs, (subgraph){.parent = parent});
    if (++file->depth > DEEPEST_SUBGRAPH)
        zc_fail(ctx, ZC_OVER_LIMIT, "%s:%u: subgraphs nest deeper than the limit of %d",
                file->draft->name, file->token.line, DEEPEST_SUBGRAPH);
    file->current = number;
    uint32_t start = (uint32_t)file->mentioned.count;
    read_body(file);
    ZC_PUSH(ctx, file->subgraphs.data[number].bodies,
            (zc_pair){start, (uint32_t)file->mentioned.count});
    file->current = parent;
    file->depth--;
    return number;
}

// Pushes the subgraph's nodes onto the ends, each once, in the order of their first appearance.
static void push_members(dot *file, uint32_t number) {
    zc_context *ctx = file->draft->ctx;
    const zc_pairs *bodies = &file->subgraphs.data[number].bodies;
    zc_indexes members = {0};
    for (size_t i = 0; i < bodies->count; i++)
        for (uint32_t j = bodies->data[i].first; j < bodies->data[i].second; j++) {
            count_step(file);
            ZC_PUSH(ctx, members, file->mentioned.data[j]);
        }
    size_t count = members.count ? zc_sort_distinct(members.data, members.count) : 0;
    for (size_t i = 0; i < count; i++)
        ZC_PUSH(ctx, file->ends, (edge_end){members.data[i], zc_span_of("")});
    zc_free(ctx, members.data);
}

// ---- Edges ----

static uint32_t new_edge(dot *file, uint32_t u, uint32_t v, uint32_t line) {
    zc_direction direction = file->is_directed ? ZC_DIRECTED : ZC_UNDIRECTED;
    uint32_t edge = zc_draft_edge(file->draft, u, v, direction, line);
    assign_defaults(file, file->current, ZC_OF_EDGE, edge);
    return edge;
}

static uint32_t find_or_add_edge(dot *file, uint32_t u, uint32_t v, uint32_t line) {
    if (!file->is_strict && !file->edge_key.length)
        return new_edge(file, u, v, line);
    zc_pair ends = file->is_directed ? (zc_pair){u, v} : (zc_pair){ZC_MIN(u, v), ZC_MAX(u, v)};
    zc_span key = file->is_strict ? zc_span_of("") : file->edge_key;
    uint32_t identity = intern_named(file, &file->identities, ends, key);
    if (identity == file->edge_of_identity.count) {
        uint32_t edge = new_edge(file, u, v, line);
        ZC_PUSH(file->draft->ctx, file->edge_of_identity, edge);
    }
    return file->edge_of_identity.data[identity];
}

static void set_port(zc_graph_draft *draft, uint32_t edge, const char *name, zc_span port) {
    if (port.length)
        zc_draft_replace(draft, ZC_OF_EDGE, edge, zc_draft_key(draft, ZC_OF_EDGE, zc_span_of(name)),
                         zc_draft_datum(draft, port), 0);
}

// Joins each of the ends from `tails` on to each of those from `heads` to `end`.
static void join(dot *file, uint32_t tails, uint32_t heads, uint32_t end, uint32_t line) {
    zc_graph_draft *draft = file->draft;
    zc_draft_check_size(draft, (uint64_t)(heads - tails) * (end - heads), "edges", line);
    for (const edge_end *tail = file->ends.data + tails; tail < file->ends.data + heads; tail++)
        for (const edge_end *head = file->ends.data + heads; head < file->ends.data + end; head++) {
            count_step(file);
            uint32_t edge = find_or_add_edge(file, tail->vertex, head->vertex, line);
            set_port(draft, edge, "tailport", tail->port);
            set_port(draft, edge, "headport", head->port);
            assign(file, &file->list, ZC_OF_EDGE, edge);
        }
}

// Reads a chain of edges, whose first side is on `file->ends` from `start` on.
static void read_edges(dot *file, uint32_t start, uint32_t line) {
    zc_context *ctx = file->draft->ctx;
    size_t first_side = file->sides.count;
    ZC_PUSH(ctx, file->sides, start);
    while (is_at(file, "-- ->")) {
        if (!accept(file, file->is_directed ? "->" : "--"))
            reject_token(file, file->is_directed ? "'->' in a digraph" : "'--' in a graph");
        ZC_PUSH(ctx, file->sides, (uint32_t)file->ends.count);
        if (is_at(file, "subgraph {"))
            push_members(file, read_subgraph(file));
        else
            read_nodes(file, expect_id(file, "a node or a subgraph"));
    }
    ZC_PUSH(ctx, file->sides, (uint32_t)file->ends.count);
    read_attributes(file, ZC_OF_EDGE, true);
    for (size_t i = first_side; i + 2 < file->sides.count; i++)
        join(file, file->sides.data[i], file->sides.data[i + 1], file->sides.data[i + 2], line);
    file->sides.count = first_side;
}

// ---- Statements ----

static void read_statement(dot *file) {
    uint32_t start = (uint32_t)file->ends.count;
    uint32_t line = file->token.line;
    if (is_at(file, "graph node edge")) {
        read_defaults(file);
        return;
    }
    if (is_at(file, "subgraph {")) {
        uint32_t number = read_subgraph(file);
        if (is_at(file, "-- ->"))
            push_members(file, number);
    } else {
        zc_dot_token first = expect_id(file, "a statement or '}'");
        if (accept(file, "=")) {
            expect_id(file, "a value"); // of an attribute of the graph
            return;
        }
        read_nodes(file, first);
    }
    if (is_at(file, "-- ->")) {
        read_edges(file, start, line);
    } else {
        read_attributes(file, ZC_OF_VERTEX, true);
        for (size_t i = start; i < file->ends.count; i++)
            assign(file, &file->list, ZC_OF_VERTEX, file->ends.data[i].vertex);
    }
    file->ends.count = start;
}

static void read_body(dot *file) {
    if (!accept(file, "{"))
        reject_token(file, "'{'");
    for (; !accept(file, "}"); accept(file, ";"))
        read_statement(file);
}

static void free_dot(zc_context *ctx, dot *file) {
    for (size_t i = 0; i < file->subgraphs.count; i++) {
        zc_free(ctx, file->subgraphs.data[i].defaults.data);
        zc_free(ctx, file->subgraphs.data[i].bodies.data);
    }
    const void *arrays[] = {file->subgraphs.data, file->mentioned.data, file->ends.data,
                            file->sides.data,     file->list.data,      file->edge_of_identity.data,
                            file->scratch.data};
    for (size_t i = 0; i < ZC_LENGTH(arrays); i++)
        zc_free(ctx, arrays[i]);
    zc_interner_free(ctx, &file->subgraph_names);
    zc_interner_free(ctx, &file->identities);
    zc_arena_free(ctx, &file->lexer.arena);
}

void zc_read_dot(zc_graph_draft *draft, const zc_text *text) {
    dot file = {.draft = draft,
                .lexer = {.ctx = draft->ctx, .name = draft->name, .next = text->data, .line = 1}};
    draft->has_free_names = true;
    ZC_PUSH(draft->ctx, file.subgraphs, (subgraph){.parent = ZC_NONE});
    ZC_RESERVE(draft->ctx, file.ends, 1);
    advance(&file);
    file.is_strict = accept(&file, "strict");
    file.is_directed = is_at(&file, "digraph");
    if (!accept(&file, "graph digraph"))
        reject_token(&file, "'graph' or 'digraph'");
    if (is_at_id(&file))
        advance(&file);
    read_body(&file);
    if (is_at(&file, "strict graph digraph"))
        ZC_REJECT(draft, file.token.line, "a second graph; a file may hold only one");
    if (file.token.kind != ZC_DOT_END)
        reject_token(&file, "the end of the file");
    free_dot(draft->ctx, &file);
}
