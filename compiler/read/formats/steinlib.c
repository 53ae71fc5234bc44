// SteinLib's STP format, of which PACE 2018's is a part. A section runs from "SECTION Name" to
// "END", and each line in it starts with a keyword. The vertices are numbered from 1.
#include "compiler/read/graphs/graph_draft.h"

// A count that a line announces, and how many such lines there are.
typedef struct announcement {
    uint32_t line; // 0 if there is none
    uint32_t count, found;
} announcement;

typedef struct steinlib {
    zc_graph_draft *draft;
    zc_lines lines;
    zc_span keyword, rest; // of the current line
    announcement nodes, edges, arcs, terminals;
    uint32_t next_vertex; // in a section that has a line for each in turn
} steinlib;

static bool next_line(steinlib *file) {
    while (zc_next_line(&file->lines)) {
        zc_span line = file->lines.line;
        file->rest = zc_next_part(&line, '#');
        file->keyword = zc_next_word(&file->rest);
        if (file->keyword.length)
            return true;
    }
    return false;
}

static _Noreturn void reject_keyword(const steinlib *file, const char *wanted) {
    ZC_REJECT(file->draft, file->lines.number, "expected %s, but found '%s'", wanted,
              ZC_SHOW(file->keyword));
}

static void announce(steinlib *file, announcement *counted) {
    if (counted->line)
        ZC_REJECT(file->draft, file->lines.number, "a second '%s' line; the first is on line %u",
                  ZC_SHOW(file->keyword), counted->line);
    counted->line = file->lines.number;
    counted->count = zc_expect_natural(&file->lines, &file->rest, "a count");
}

static uint32_t take_vertex(steinlib *file) {
    if (!file->nodes.line)
        reject_keyword(file, "'Nodes' and their number first");
    return zc_draft_expect_vertex(file->draft, &file->lines, &file->rest);
}

static zc_span take_number(steinlib *file) {
    file->keyword = zc_next_word(&file->rest);
    if (!zc_is_decimal(file->keyword.data, file->keyword.length))
        reject_keyword(file, "a number");
    return file->keyword;
}

static void read_graph_line(steinlib *file) {
    zc_graph_draft *draft = file->draft;
    uint32_t line = file->lines.number;
    bool is_arc = zc_span_is(file->keyword, "A Arcs");
    announcement *counted = is_arc ? &file->arcs : &file->edges;
    if (zc_span_is(file->keyword, "E A")) {
        uint32_t u = take_vertex(file);
        uint32_t v = take_vertex(file);
        uint32_t edge = zc_draft_edge(draft, u, v, is_arc ? ZC_DIRECTED : ZC_UNDIRECTED, line);
        zc_draft_set_text(draft, ZC_OF_EDGE, edge, zc_span_of("weight"), zc_next_word(&file->rest),
                          line);
        counted->found++;
    } else if (zc_span_is(file->keyword, "Edges Arcs")) {
        announce(file, counted);
        zc_draft_check_size(draft, counted->count, "edges", line);
    } else if (zc_span_is(file->keyword, "Nodes")) {
        announce(file, &file->nodes);
        zc_draft_numbered_vertices(draft, 1, file->nodes.count, line);
    } else {
        reject_keyword(file, "Nodes, Edges, Arcs, E, A or END");
    }
}

// Prize-collecting problems give a terminal a prize.
static void read_terminal_line(steinlib *file) {
    if (zc_span_is(file->keyword, "T TP")) {
        uint32_t vertex = take_vertex(file);
        zc_draft_describe_vertex(file->draft, vertex, "terminal", zc_span_of("true"));
        if (zc_trim(file->rest).length) {
            zc_draft_describe_vertices(file->draft, "prize", "0");
            zc_draft_describe_vertex(file->draft, vertex, "prize", take_number(file));
        }
        file->terminals.found++;
    } else if (zc_span_is(file->keyword, "Root RootP")) {
        zc_draft_describe_vertices(file->draft, "root", "false");
        zc_draft_describe_vertex(file->draft, take_vertex(file), "root", zc_span_of("true"));
    } else if (zc_span_is(file->keyword, "Terminals")) {
        announce(file, &file->terminals);
    } else {
        reject_keyword(file, "Terminals, T, TP, Root or END");
    }
}

// The keyword has a D for each dimension. Those past the third are not kept.
static void read_coordinate_line(steinlib *file) {
    static const char *const axes[] = {"x", "y", "z"};
    if (!zc_span_starts(file->keyword, "D"))
        reject_keyword(file, "DD or END");
    uint32_t vertex = take_vertex(file);
    for (size_t axis = 0; zc_trim(file->rest).length; axis++) {
        zc_span value = take_number(file);
        if (axis < ZC_LENGTH(axes))
            zc_draft_describe_vertex(file->draft, vertex, axes[axis], value);
    }
}

static void read_vertex_line(steinlib *file) {
    if (!zc_span_is(file->keyword, "MD NW") || file->next_vertex == file->draft->vertex_count)
        reject_keyword(file, "one line of MD or NW for each vertex");
    const char *name = zc_span_is(file->keyword, "MD") ? "max_degree" : "weight";
    zc_draft_describe_vertex(file->draft, file->next_vertex++, name, take_number(file));
}

static void skip_line(steinlib *file) {
    file->rest.length = 0;
}

static const struct {
    const char *names;
    void (*read_line)(steinlib *file);
} sections[] = {
    {"Graph", read_graph_line},
    {"Terminals", read_terminal_line},
    {"Coordinates", read_coordinate_line},
    {"MaximumDegrees NodeWeights", read_vertex_line},
    {"Comment Comments Tree", skip_line}, // the last is PACE's "Tree Decomposition"
};

static void read_section(steinlib *file) {
    uint32_t first_line = file->lines.number;
    zc_span name = zc_next_word(&file->rest);
    size_t kind = 0;
    while (kind < ZC_LENGTH(sections) && !zc_span_is(name, sections[kind].names))
        kind++;
    if (kind == ZC_LENGTH(sections))
        ZC_REMARK(file->draft, first_line, "the section '%s' is not used", ZC_SHOW(name));
    file->next_vertex = 0;
    while (next_line(file) && !zc_span_is(file->keyword, "SECTION")) {
        if (zc_span_is(file->keyword, "END"))
            return;
        (kind < ZC_LENGTH(sections) ? sections[kind].read_line : skip_line)(file);
        zc_expect_line_end(&file->lines, file->rest);
    }
    ZC_REJECT(file->draft, first_line, "this section has no END by line %u", file->lines.number);
}

static void check_count(const steinlib *file, announcement counted, const char *what) {
    if (counted.line && counted.count != counted.found)
        ZC_REJECT(file->draft, counted.line, "this line announces %u %s%s, but the file has %u",
                  counted.count, what, zc_plural(counted.count), counted.found);
}

void zc_read_steinlib(zc_graph_draft *draft, const zc_text *text) {
    steinlib file = {.draft = draft, .lines = zc_lines_of(draft->ctx, text)};
    zc_draft_describe_vertices(draft, "terminal", "false");
    while (next_line(&file) && !zc_span_is(file.keyword, "EOF")) {
        if (zc_span_is(file.keyword, "SECTION"))
            read_section(&file);
        else if (!zc_span_is(file.keyword, "33D32945 c"))
            reject_keyword(&file, "SECTION or EOF");
    }
    if (!file.nodes.line)
        ZC_REJECT(draft, file.lines.number, "there is no 'SECTION Graph' with a line 'Nodes N'");
    // Some files count their arcs as edges.
    if (!file.arcs.line)
        file.edges.found += file.arcs.found;
    check_count(&file, file.edges, "edge");
    check_count(&file, file.arcs, "arc");
    check_count(&file, file.terminals, "terminal");
    if (!zc_span_is(file.keyword, "EOF") && !file.terminals.found)
        ZC_REMARK(draft, file.lines.number,
                  "the file has no terminals and no EOF; it may be cut short");
}
