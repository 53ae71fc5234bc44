// Reads a graph, with its names and attributes, from a file in any of the formats we know.
#ifndef ZC_READ_GRAPH_FILE_H
#define ZC_READ_GRAPH_FILE_H

#include "compiler/read/text/datum.h"
#include "compiler/read/text/text.h"
#include "runtime/base/interner.h"
#include "runtime/model/universe.h"

// The most vertices, and the most edges, that a graph may have.
enum { ZC_GRAPH_SIZE_LIMIT = 10000000 };

typedef enum zc_graph_format {
    ZC_FORMAT_AUTO, // by the content, with the extension to settle a doubt
    ZC_FORMAT_GRAPHML,
    ZC_FORMAT_GML,
    ZC_FORMAT_DOT,
    ZC_FORMAT_DIMACS,
    ZC_FORMAT_PACE,
    ZC_FORMAT_JSON,
    ZC_FORMAT_STEINLIB,
    ZC_FORMAT_TSPLIB,
    ZC_FORMAT_CSV,
    ZC_FORMAT_TSV,
    ZC_FORMAT_EDGE_LIST,
} zc_graph_format;

#define ZC_GRAPH_FORMAT_NAMES                                                                      \
    "graphml, gml, dot, dimacs, pace, json, stp, tsplib, csv, tsv or edgelist"

// Takes one of those, "auto" or a usual extension, in any case. Otherwise fails, and lists them.
zc_graph_format zc_graph_format_named(zc_context *ctx, const char *name);

typedef struct zc_attribute {
    uint32_t owner, key; // a vertex or an edge; a number in `keys`
    zc_datum value;      // with no text, it takes back an earlier value or the default
} zc_attribute;

// The attributes of all vertices, or of all edges.
typedef struct zc_attributes {
    zc_interner keys; // their names, each with its terminator
    ZC_ARRAY(zc_attribute) given;
    zc_lists of_owner;           // indexes into `given`
    ZC_ARRAY(zc_datum) defaults; // by key; the text is NULL where there is none
} zc_attributes;

// The key's number, or ZC_NONE. A name in another case will do where none matches exactly.
uint32_t zc_attribute_key(const zc_attributes *attributes, const char *name);

// The owner's value, else the default, else NULL. `key` may be ZC_NONE.
const zc_datum *zc_attribute_of(const zc_attributes *attributes, uint32_t owner, uint32_t key);

static inline const char *zc_attribute_name(const zc_attributes *attributes, uint32_t key) {
    return zc_interner_key(&attributes->keys, key);
}

// What a file says of an edge's direction. Whatever it is, u and v stand as they were written.
typedef enum zc_direction {
    ZC_UNSTATED, // as in a row of a plain table
    ZC_UNDIRECTED,
    ZC_DIRECTED, // from u to v
} zc_direction;

// Vertices and edges are in the file's order.
typedef struct zc_graph_file {
    const char *name; // for messages
    zc_graph *graph;
    zc_name *names;           // distinct; strings, integers in their shortest spelling, or tuples
    const char **labels;      // by vertex, NULL where it has none; they need not be distinct
    zc_point *positions;      // by vertex, NAN where unknown; NULL if none is known
    mpq_srcptr *weights;      // by edge, 1 by default, NULL for one such as NaN; read-only
    zc_direction *directions; // by edge
    // DIMACS makes one edge of two opposite arcs. Where it has, this is the same file with every
    // arc, and is the one to use if directions are kept; otherwise NULL.
    struct zc_graph_file *with_all_arcs;
    uint32_t first_arc_line;    // 0 if no edge is directed
    uint32_t unequal_arcs_line; // where two arcs that became one edge differ in weight; or 0
    zc_attributes vertex_attributes, edge_attributes;
    zc_arena arena;
} zc_graph_file;

// `path` may be "-". Fails with "file:line: cause"; warns of what it leaves out.
zc_graph_file *zc_read_graph(zc_context *ctx, const char *path, zc_graph_format format);

// The same from a text, which the result does not point into.
zc_graph_file *zc_parse_graph(zc_context *ctx, const zc_text *text, zc_graph_format format);

// For a caller that ignores the directions. It says nothing if the file has none.
void zc_warn_of_directions(zc_context *ctx, const zc_graph_file *file);

void zc_graph_file_free(zc_context *ctx, zc_graph_file *file);

#endif
