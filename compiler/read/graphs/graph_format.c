// Every format but a table announces itself near the start of the file. The extension only settles
// doubts: it lets a damaged file be reported in the words of its own format.
#include "compiler/read/graphs/graph_draft.h"

enum { OPENING_LINES = 50 };

// Indexed by zc_graph_format.
static const char *const format_names[] = {
    "auto",    "graphml xml",        "gml", "dot gv", "dimacs col clq dgf", "pace gr", "csv",
    "tsv tab", "edgelist edges txt",
};

// Formats that would pass for an edge list, and be misread.
static const struct {
    const char *opening, *name;
} foreign_formats[] = {
    {"%%MatrixMarket", "Matrix Market"},
    {"*Vertices", "Pajek"},
    {"*Network", "Pajek"},
    {"{", "JSON"},
    {"[[", "JSON"},
    {"[{", "JSON"},
    {"[\n", "JSON"},
    {"NAME:", "TSPLIB"},
    {"NAME :", "TSPLIB"},
    {"33D32945", "SteinLib"},
    {"SECTION Graph", "SteinLib"},
    {"nodedef>", "GDF"},
    {"graph TD\n", "Mermaid"},
    {"graph LR\n", "Mermaid"},
    {"flowchart TD\n", "Mermaid"},
    {"flowchart LR\n", "Mermaid"},
    {"LEDA.GRAPH", "LEDA"},
    {"version https://git-lfs", "Git LFS pointer"},
};

// Only their extension tells these from an edge list.
static const char foreign_extensions[] = "adjlist tgf sif metis lgl";

static uint32_t find_format(zc_span name) {
    for (uint32_t format = 0; format < ZC_LENGTH(format_names); format++)
        if (zc_span_is(name, format_names[format]))
            return format;
    return ZC_NONE;
}

zc_graph_format zc_graph_format_named(zc_context *ctx, const char *name) {
    uint32_t format = find_format(zc_span_of(name));
    if (format == ZC_NONE)
        zc_fail(ctx, ZC_BAD_INPUT,
                "unknown graph format '%s'; the formats are graphml, gml, dot, dimacs, pace, csv, "
                "tsv and edgelist",
                ZC_SHOW(zc_span_of(name)));
    return (zc_graph_format)format;
}

// Passes over white space and the comments of DOT and GML.
static const char *skip_comments(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n");
        const char *end = strncmp(text, "/*", 2) == 0 ? strstr(text + 2, "*/") : NULL;
        if (end)
            text = end + 2;
        else if (*text == '#' || strncmp(text, "//", 2) == 0)
            text += strcspn(text, "\n");
        else
            return text;
    }
}

// Takes a word or a string of DOT or GML off `text`. It is empty at a bracket.
static zc_span next_token(const char **text) {
    zc_span token = {*text, strcspn(*text, " \t\n[]{\"/")};
    if (**text == '"') {
        token.length = 1;
        while (token.data[token.length] && token.data[token.length] != '"')
            token.length +=
                token.data[token.length] == '\\' && token.data[token.length + 1] ? 2 : 1;
        token.length += token.data[token.length] == '"';
    }
    *text = skip_comments(zc_span_end(token));
    return token;
}

static bool opens_dot(const char *text) {
    zc_span keyword = next_token(&text);
    if (zc_span_is(keyword, "strict"))
        keyword = next_token(&text);
    next_token(&text);
    return zc_span_is(keyword, "graph digraph") && *text == '{';
}

// Pairs such as `Creator "yFiles"` may come before the graph.
static bool opens_gml(const char *text) {
    for (int pair = 0; pair < OPENING_LINES; pair++) {
        if (zc_span_is(next_token(&text), "graph") && *text == '[')
            return true;
        next_token(&text);
    }
    return false;
}

static bool opens_dimacs(zc_context *ctx, const zc_text *text, bool is_expected) {
    zc_lines lines = zc_lines_of(ctx, text);
    bool only_edges = true;
    int seen = 0;
    for (; seen < OPENING_LINES && zc_next_dimacs_line(&lines); seen++) {
        zc_span rest = lines.line;
        zc_span tag = zc_next_word(&rest);
        zc_span problem = zc_next_word(&rest);
        bool has_count = zc_span_is_integer(zc_next_word(&rest));
        bool has_both = has_count && zc_span_is_integer(zc_next_word(&rest));
        bool is_known = zc_span_is(problem, "edge edges col tw sp");
        if (zc_span_is(tag, "p") && (is_expected || (has_count && is_known) || (has_both && !seen)))
            return true;
        only_edges &= zc_span_is(tag, "e") && zc_span_is_integer(problem) && has_count;
    }
    return seen && only_edges && (is_expected || seen > 1);
}

static bool opens_xml(zc_span opening, bool is_expected) {
    zc_span tag = zc_next_word(&opening);
    return zc_span_starts(tag, "<") &&
           (is_expected || zc_span_starts(tag, "<?xml") || zc_span_starts(tag, "<!") ||
            zc_span_has(tag, "graphml") || zc_span_starts(tag, "<gexf") ||
            zc_span_starts(tag, "<html"));
}

zc_graph_format zc_detect_format(zc_context *ctx, const zc_text *text) {
    const char *dot = strrchr(text->name, '.');
    uint32_t claimed = dot ? find_format(zc_span_of(dot + 1)) : ZC_NONE;
    const char *start = skip_comments(text->data);
    zc_span opening = zc_span_between(start, text->data + text->length);
    if (opens_xml(opening, claimed == ZC_FORMAT_GRAPHML))
        return ZC_FORMAT_GRAPHML;
    if (opens_dot(start))
        return ZC_FORMAT_DOT;
    if (opens_gml(start))
        return ZC_FORMAT_GML;
    if (opens_dimacs(ctx, text, claimed == ZC_FORMAT_DIMACS || claimed == ZC_FORMAT_PACE))
        return ZC_FORMAT_DIMACS;
    if (claimed == ZC_FORMAT_DOT && strpbrk(start, "{}"))
        return ZC_FORMAT_DOT;
    if (claimed == ZC_FORMAT_GML && strpbrk(start, "[]"))
        return ZC_FORMAT_GML;

    bool is_table = claimed == ZC_FORMAT_CSV || claimed == ZC_FORMAT_TSV;
    for (size_t i = 0; !is_table && i < ZC_LENGTH(foreign_formats); i++)
        if (zc_span_starts(opening, foreign_formats[i].opening))
            zc_reject(ctx, text->name, zc_line_of(text->data, start),
                      "this looks like a %s file, which zc does not read; convert it to GraphML or "
                      "CSV, or name its format",
                      foreign_formats[i].name);
    if (dot && zc_span_is(zc_span_of(dot + 1), foreign_extensions))
        zc_reject(ctx, text->name, 0,
                  "zc does not read '%s' files; convert it to GraphML or CSV, or name its format",
                  dot);
    return ZC_FORMAT_AUTO;
}
