// DIMACS and PACE files: a `p` line with the counts, then an edge a line, with a letter before it
// or none. The lines are gathered first, as only the whole file tells whether vertices are
// numbered from 0 or from 1.
#include "compiler/read/graphs/graph_draft.h"

typedef struct record {
    char tag; // 'e' for an edge, 'a' for an arc, and 'n' for what is said of a vertex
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
    zc_occurrences unused;
} dimacs;

// The graph that the records give, with one edge for each pair of ends.
typedef struct listing {
    zc_graph_draft *draft;
    bool keeps_opposite_arcs;
    zc_interner pairs;  // the distinct ones, self-loops too
    zc_indexes records; // by pair: its first
    bool has_opposite_arcs;
    zc_occurrences other_weights;
} listing;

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
    zc_draft_check_size(file->draft, file->vertex_count, "vertices", lines->number);
    zc_draft_check_size(file->draft, file->edge_count, "edges", lines->number);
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
    if (tag != 'n') {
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
        read_record(file, (char)zc_lower_case(tag.data[0]), rest);
    } else if (zc_span_is(tag, "n v")) {
        read_record(file, 'n', rest);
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

static void note_repeat(listing *graph, const record *first, const record *again) {
    bool is_opposite = again->tag == 'a' && again->u != first->u;
    bool differs = !same_weight(graph->draft, first->rest, again->rest);
    graph->has_opposite_arcs |= is_opposite;
    if (differs && !is_opposite)
        zc_occurrences_add(&graph->other_weights, again->line);
    else if (differs && !graph->draft->file->unequal_arcs_line)
        graph->draft->file->unequal_arcs_line = again->line;
}

static void add_edge(const dimacs *file, listing *graph, uint32_t index, uint32_t first_vertex) {
    zc_graph_draft *draft = graph->draft;
    const record *entry = &file->records.data[index];
    bool is_arc = entry->tag == 'a';
    zc_edge pair = {entry->u, entry->v};
    if (pair.u > pair.v && !(is_arc && graph->keeps_opposite_arcs))
        pair = (zc_edge){entry->v, entry->u};
    uint32_t number = zc_intern(draft->ctx, &graph->pairs, &pair, sizeof pair);
    if (number < graph->records.count) {
        note_repeat(graph, &file->records.data[graph->records.data[number]], entry);
        return;
    }
    ZC_PUSH(draft->ctx, graph->records, index);
    uint32_t edge = zc_draft_edge(draft, entry->u - first_vertex, entry->v - first_vertex,
                                  is_arc ? ZC_DIRECTED : ZC_UNDIRECTED, entry->line);
    if (entry->rest.length)
        zc_draft_set_text(draft, ZC_OF_EDGE, edge, zc_span_of("weight"), entry->rest, entry->line);
}

// Files use `n` and `v` lines alike for a weight and for coordinates, and flow problems mark their
// source and sink with them.
static void describe_vertex(zc_graph_draft *draft, const record *entry, uint32_t vertex) {
    zc_span rest = entry->rest;
    zc_span first = zc_next_word(&rest);
    const char *name = rest.length ? "pos" : "weight";
    if (!zc_is_decimal(first.data, first.length))
        name = "label";
    zc_draft_set_text(draft, ZC_OF_VERTEX, vertex, zc_span_of(name), entry->rest, entry->line);
}

static void list_graph(const dimacs *file, listing *graph) {
    uint32_t first_vertex = file->zero_line ? 0 : 1;
    zc_draft_numbered_vertices(graph->draft, first_vertex, file->vertex_count, file->header_line);
    for (uint32_t i = 0; i < file->records.count; i++) {
        const record *entry = &file->records.data[i];
        if (entry->tag == 'n')
            describe_vertex(graph->draft, entry, entry->u - first_vertex);
        else
            add_edge(file, graph, i, first_vertex);
    }
    zc_free(graph->draft->ctx, graph->records.data);
    zc_interner_free(graph->draft->ctx, &graph->pairs);
}

static zc_graph_file *with_all_arcs(const dimacs *file, zc_occurrences *other_weights) {
    zc_graph_draft draft = zc_draft_start(file->draft->ctx, file->draft->name);
    draft.is_quiet = true;
    listing graph = {.draft = &draft, .keeps_opposite_arcs = true};
    list_graph(file, &graph);
    *other_weights = graph.other_weights;
    return zc_draft_finish(&draft);
}

// A file that lists each edge both ways may count either the lines or the edges.
static void check_edge_count(const dimacs *file, size_t pair_count) {
    if (file->edge_count != file->edge_lines && file->edge_count != pair_count)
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

    listing graph = {.draft = draft};
    list_graph(&file, &graph);
    check_edge_count(&file, graph.records.count);
    if (graph.has_opposite_arcs)
        draft->file->with_all_arcs = with_all_arcs(&file, &graph.other_weights);
    if (graph.other_weights.count)
        ZC_REMARK(
            draft, graph.other_weights.line,
            "this pair is repeated with another weight; it is one edge, with the first weight");
    if (file.unused.count)
        ZC_REMARK(
            draft, file.unused.line,
            "terminals and length limits in the file are not used; state them in the program");
    zc_free(draft->ctx, file.records.data);
}
