// DIMACS and PACE files: a `p` line with the counts, then an edge a line, with a letter before it
// or none. The lines are gathered first, as only the whole file tells whether vertices are
// numbered from 0 or from 1.
#include "compiler/read/graphs/graph_draft.h"

typedef struct record {
    char tag; // 'e' for an edge, 'n' for a vertex's weight, 'v' for its coordinates
    uint32_t line, u, v;
    zc_span rest;
} record;

typedef struct dimacs {
    zc_graph_draft *draft;
    zc_lines lines;
    uint32_t header_line, vertex_count, edge_count;
    uint32_t zero_line, top_line; // where vertex 0 and vertex `vertex_count` are first seen
    ZC_ARRAY(record) records;
    uint32_t edge_lines;
    zc_interner pairs;  // the distinct ones, self-loops too
    zc_indexes listing; // by pair: its first record
    zc_occurrences unused, other_weights;
} dimacs;

static void read_header(dimacs *file, zc_span rest) {
    const zc_lines *lines = &file->lines;
    if (file->header_line)
        ZC_REJECT(lines, lines->number, "a second 'p' line; the first is on line %u",
                  file->header_line);
    zc_span after_problem = rest;
    zc_span problem = zc_next_word(&after_problem);
    if (zc_span_is(problem, "cnf wcnf sat hs htd"))
        ZC_REJECT(lines, lines->number, "a '%s' file holds no graph", ZC_SHOW(problem));
    if (!zc_span_is_integer(problem))
        rest = after_problem;
    file->header_line = lines->number;
    file->vertex_count = zc_expect_natural(lines, &rest, "the number of vertices");
    file->edge_count = zc_expect_natural(lines, &rest, "the number of edges");
    zc_expect_line_end(lines, rest);
}

static uint32_t read_vertex(dimacs *file, zc_span *rest, const char *what) {
    const zc_lines *lines = &file->lines;
    uint32_t vertex = zc_expect_natural(lines, rest, what);
    if (vertex == 0 && !file->zero_line)
        file->zero_line = lines->number;
    if (vertex == file->vertex_count && !file->top_line)
        file->top_line = lines->number;
    if (vertex > file->vertex_count || !file->vertex_count)
        ZC_REJECT(lines, lines->number, "vertex %u is out of range: line %u announces %u vertices",
                  vertex, file->header_line, file->vertex_count);
    if (file->zero_line && file->top_line)
        ZC_REJECT(
            lines, lines->number,
            "the vertices run from 0 (line %u) to %u (line %u), but line %u announces only %u",
            file->zero_line, file->vertex_count, file->top_line, file->header_line,
            file->vertex_count);
    return vertex;
}

static void read_record(dimacs *file, char tag, zc_span rest) {
    record entry = {.tag = tag, .line = file->lines.number};
    entry.u = read_vertex(file, &rest, "a vertex number");
    if (tag == 'e') {
        entry.v = read_vertex(file, &rest, "the edge's second vertex");
        file->edge_lines++;
    }
    entry.rest = zc_trim(rest);
    ZC_PUSH(file->lines.ctx, file->records, entry);
}

static void read_line(dimacs *file) {
    const zc_lines *lines = &file->lines;
    zc_span rest = lines->line;
    zc_span tag = zc_next_word(&rest);
    if (!zc_is_letter(tag.data[0]) && file->header_line) {
        read_record(file, 'e', lines->line);
    } else if (zc_span_is(tag, "p")) {
        read_header(file, rest);
    } else if (zc_span_is(tag, "x d")) {
        return; // how a generator made the graph
    } else if (!file->header_line) {
        ZC_REJECT(lines, lines->number,
                  "expected a line such as 'p edge VERTICES EDGES' before '%s'",
                  ZC_SHOW(lines->line));
    } else if (zc_span_is(tag, "e a")) {
        if (zc_span_is(tag, "a"))
            zc_occurrences_add(&file->draft->directions, lines->number);
        read_record(file, 'e', rest);
    } else if (zc_span_is(tag, "n v")) {
        read_record(file, zc_span_is(tag, "n") ? 'n' : 'v', rest);
    } else if (zc_span_is(tag, "l t s")) {
        zc_occurrences_add(&file->unused, lines->number);
    } else {
        ZC_REJECT(lines, lines->number, "a DIMACS line cannot start with '%s'", ZC_SHOW(tag));
    }
}

static bool same_weight(zc_graph_draft *draft, zc_span a, zc_span b) {
    if (zc_span_equal(a, b))
        return true;
    mpq_srcptr first = zc_draft_datum(draft, a).number;
    mpq_srcptr second = zc_draft_datum(draft, b).number;
    return first && second && mpq_equal(first, second);
}

static void add_edge(dimacs *file, uint32_t index, uint32_t first_vertex) {
    zc_graph_draft *draft = file->draft;
    const record *entry = &file->records.data[index];
    zc_edge pair = {ZC_MIN(entry->u, entry->v), ZC_MAX(entry->u, entry->v)};
    uint32_t number = zc_intern(draft->ctx, &file->pairs, &pair, sizeof pair);
    if (number < file->listing.count) {
        if (!same_weight(draft, file->records.data[file->listing.data[number]].rest, entry->rest))
            zc_occurrences_add(&file->other_weights, entry->line);
        return;
    }
    ZC_PUSH(draft->ctx, file->listing, index);
    uint32_t edge =
        zc_draft_edge(draft, entry->u - first_vertex, entry->v - first_vertex, entry->line);
    if (entry->rest.length)
        zc_draft_set_text(draft, ZC_OF_EDGE, edge, zc_span_of("weight"), entry->rest, entry->line);
}

static void describe_vertex(zc_graph_draft *draft, const record *entry, uint32_t vertex) {
    // Flow problems mark their source and sink with `n` lines.
    const char *name = entry->tag == 'v'                                     ? "pos"
                       : zc_is_decimal(entry->rest.data, entry->rest.length) ? "weight"
                                                                             : "label";
    zc_draft_set_text(draft, ZC_OF_VERTEX, vertex, zc_span_of(name), entry->rest, entry->line);
}

// A file that lists each edge both ways may count either the lines or the edges.
static void check_edge_count(const dimacs *file) {
    if (file->edge_count != file->edge_lines && file->edge_count != file->listing.count)
        ZC_REJECT(&file->lines, file->header_line,
                  "the header announces %u edge%s, but the file has %u and ends on line %u",
                  file->edge_count, zc_plural(file->edge_count), file->edge_lines,
                  file->lines.number);
}

void zc_read_dimacs(zc_graph_draft *draft, const zc_text *text) {
    dimacs file = {.draft = draft, .lines = zc_lines_of(draft->ctx, text)};
    while (zc_next_dimacs_line(&file.lines))
        read_line(&file);
    if (!file.header_line)
        ZC_REJECT(draft, file.lines.number, "there is no line such as 'p edge VERTICES EDGES'");

    uint32_t first_vertex = file.zero_line ? 0 : 1;
    zc_draft_numbered_vertices(draft, first_vertex, file.vertex_count, file.header_line);
    for (uint32_t i = 0; i < file.records.count; i++) {
        const record *entry = &file.records.data[i];
        if (entry->tag == 'e')
            add_edge(&file, i, first_vertex);
        else
            describe_vertex(draft, entry, entry->u - first_vertex);
    }
    check_edge_count(&file);
    if (file.other_weights.count)
        ZC_REMARK(
            draft, file.other_weights.line,
            "this pair is repeated with another weight; it is one edge, with the first weight");
    if (file.unused.count)
        ZC_REMARK(
            draft, file.unused.line,
            "terminals and length limits in the file are not used; state them in the program");
    zc_free(draft->ctx, file.records.data);
    zc_free(draft->ctx, file.listing.data);
    zc_interner_free(draft->ctx, &file.pairs);
}
