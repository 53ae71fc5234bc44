// A graph file while it is being read. Each format's reader reports vertices, edges and attributes
// to a draft, which holds the rules that all formats share.
#ifndef ZC_READ_GRAPH_DRAFT_H
#define ZC_READ_GRAPH_DRAFT_H

#include "compiler/read/graphs/graph_file.h"
#include "compiler/read/text/unicode.h"

typedef enum zc_owner_kind { ZC_OF_VERTEX, ZC_OF_EDGE } zc_owner_kind;

// A name as the file spells it. An edge may mention one before its vertex is declared.
typedef struct zc_mention {
    uint32_t vertex; // ZC_NONE until declared
    uint32_t line;   // of its first sight
} zc_mention;

typedef struct zc_tuple_name {
    uint32_t vertex;
    zc_name name;
} zc_tuple_name;

typedef struct zc_key_use {
    bool is_weight;
    uint32_t last_owner;
} zc_key_use;

// How often something happened that gets one warning, and where it first did.
typedef struct zc_occurrences {
    uint32_t count, line;
} zc_occurrences;

static inline void zc_occurrences_add(zc_occurrences *occurrences, uint32_t line) {
    if (!occurrences->count++)
        occurrences->line = line;
}

typedef struct zc_graph_draft {
    zc_context *ctx;
    const char *name;
    zc_graph_file *file;
    zc_interner spellings;
    ZC_ARRAY(zc_mention) mentions; // by spelling
    uint32_t vertex_count;
    ZC_ARRAY(zc_tuple_name) tuple_names; // which take the place of those vertices' spellings
    ZC_ARRAY(zc_edge) edges;             // between spellings
    zc_indexes edge_lines;
    ZC_ARRAY(zc_direction) directions; // by edge
    zc_indexes groups;                 // vertices that only hold others in a drawing
    ZC_ARRAY(zc_key_use) uses[2];      // by kind of owner, then by key
    bool has_free_names;               // an edge may bring a vertex that nothing declares
    bool is_quiet; // it gives no warnings, as another draft of the same text does
    ZC_ARRAY(char) scratch;
    zc_code_points normal_form;
    zc_occurrences loops, repeated_attributes;
} zc_graph_draft;

zc_graph_draft zc_draft_start(zc_context *ctx, const char *name);

// Checks the draft, gives its warnings and frees it.
zc_graph_file *zc_draft_finish(zc_graph_draft *draft);

// Fails if a graph may not have so many `things`, which are "vertices" or "edges". A reader calls
// this as soon as a header tells.
void zc_draft_check_size(const zc_graph_draft *draft, uint64_t count, const char *things,
                         uint32_t line);

// The number of a name's spelling, for zc_draft_edge.
uint32_t zc_draft_mention(zc_graph_draft *draft, zc_span name, uint32_t line);

static inline zc_span zc_draft_spelling(const zc_graph_draft *draft, uint32_t spelling) {
    return (zc_span){zc_interner_key(&draft->spellings, spelling),
                     zc_interner_bytes(&draft->spellings, spelling)};
}

// As zc_draft_mention, but a new name becomes the next vertex.
uint32_t zc_draft_meet(zc_graph_draft *draft, zc_span name, uint32_t line);

// Returns the new vertex. Fails if one has that name already.
uint32_t zc_draft_vertex(zc_graph_draft *draft, zc_span name, uint32_t line);

// Declares `count` vertices named by the integers from `first`, and so numbers their spellings
// from 0. It must come before any other name.
void zc_draft_numbered_vertices(zc_graph_draft *draft, uint32_t first, uint32_t count,
                                uint32_t line);

// Returns the new edge, or ZC_NONE for a self-loop, which is dropped.
uint32_t zc_draft_edge(zc_graph_draft *draft, uint32_t u, uint32_t v, zc_direction direction,
                       uint32_t line);

// For a file that may say only at its end, on `line`, that it is directed.
void zc_draft_direct_edges(zc_graph_draft *draft, uint32_t line);

uint32_t zc_draft_key(zc_graph_draft *draft, zc_owner_kind kind, zc_span name);

// Copies a value into the file.
zc_datum zc_draft_datum(zc_graph_draft *draft, zc_span text);

// The same for a value that the file calls a string.
zc_datum zc_draft_string(zc_graph_draft *draft, zc_span text);

// Sets an attribute, unless `owner` is ZC_NONE or the value is empty. An edge's weight must be a
// number, or stand for a missing one.
void zc_draft_set(zc_graph_draft *draft, zc_owner_kind kind, uint32_t owner, uint32_t key,
                  zc_datum value, uint32_t line);

// As zc_draft_set, but it replaces any earlier value with no warning, even by an empty one.
void zc_draft_replace(zc_graph_draft *draft, zc_owner_kind kind, uint32_t owner, uint32_t key,
                      zc_datum value, uint32_t line);

// As zc_draft_set, from a name and a text.
void zc_draft_set_text(zc_graph_draft *draft, zc_owner_kind kind, uint32_t owner, zc_span name,
                       zc_span text, uint32_t line);

void zc_draft_set_default(zc_graph_draft *draft, zc_owner_kind kind, uint32_t key, zc_datum value,
                          uint32_t line);

// For attributes that a format itself names: one vertex's value, and the default for all.
void zc_draft_describe_vertex(zc_graph_draft *draft, uint32_t vertex, const char *name,
                              zc_span text);
void zc_draft_describe_vertices(zc_graph_draft *draft, const char *name, const char *text);

// Takes a vertex from 1 to the draft's count off `rest`, part of the current line. Returns it
// less 1.
uint32_t zc_draft_expect_vertex(const zc_graph_draft *draft, const zc_lines *lines, zc_span *rest);

// The steps of zc_draft_finish that have files of their own.
zc_name *zc_draft_names(zc_graph_draft *draft);
void zc_drop_groups(zc_graph_draft *draft);
void zc_check_names(zc_graph_draft *draft);
zc_point *zc_vertex_positions(zc_context *ctx, const zc_attributes *attributes, uint32_t count);

// The readers.
void zc_read_graphml(zc_graph_draft *draft, const zc_text *text);
void zc_read_gml(zc_graph_draft *draft, const zc_text *text);
void zc_read_dot(zc_graph_draft *draft, const zc_text *text);
void zc_read_dimacs(zc_graph_draft *draft, const zc_text *text); // and PACE
void zc_read_networkx_json(zc_graph_draft *draft, const zc_text *text);
void zc_read_steinlib(zc_graph_draft *draft, const zc_text *text); // and PACE 2018
void zc_read_tsplib(zc_graph_draft *draft, const zc_text *text);
void zc_read_edge_table(zc_graph_draft *draft, const zc_text *text, zc_graph_format format);

// Sets the edge's attributes from a cell such as {'weight': 2}. Returns false if it is no such
// cell.
bool zc_read_dictionary(zc_graph_draft *draft, uint32_t edge, zc_span cell, uint32_t line);

bool zc_opens_steinlib(const zc_text *text);

// Whether the text is a graph in METIS's format, by its counts and its symmetry.
bool zc_is_metis(zc_context *ctx, const zc_text *text);

// The format by the text's content. ZC_FORMAT_AUTO stands for a table of any kind. Fails on a
// format that we know but do not read.
zc_graph_format zc_detect_format(zc_context *ctx, const zc_text *text);

#endif
