// Every format but a table announces itself near the start of the file. The extension only settles
// doubts: it lets a damaged file be reported in the words of its own format.
#include "compiler/read/graphs/graph_draft.h"

enum { OPENING_LINES = 50 };

static const char *const format_names[] = {
    [ZC_FORMAT_AUTO] = "auto",
    [ZC_FORMAT_GRAPHML] = "graphml xml",
    [ZC_FORMAT_GML] = "gml",
    [ZC_FORMAT_DOT] = "dot gv",
    [ZC_FORMAT_DIMACS] = "dimacs col clq dgf",
    [ZC_FORMAT_PACE] = "pace gr",
    [ZC_FORMAT_JSON] = "json",
    [ZC_FORMAT_STEINLIB] = "stp steinlib",
    [ZC_FORMAT_TSPLIB] = "tsplib tsp atsp hcp vrp",
    [ZC_FORMAT_CSV] = "csv",
    [ZC_FORMAT_TSV] = "tsv tab",
    [ZC_FORMAT_EDGE_LIST] = "edgelist edges txt",
};

// Formats that would pass for an edge list, and be misread.
static const struct {
    const char *opening, *name;
} foreign_formats[] = {
    {"%%MatrixMarket", "Matrix Market"},
    {"*Vertices", "Pajek"},
    {"*Network", "Pajek"},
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
        zc_fail(ctx, ZC_BAD_INPUT, "unknown graph format '%s'; use " ZC_GRAPH_FORMAT_NAMES,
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

static bool is_identifier(zc_span word) {
    for (size_t i = 0; i < word.length; i++)
        if (!zc_is_letter(word.data[i]) && !zc_is_digit(word.data[i]) && word.data[i] != '_')
            return false;
    return word.length;
}

// Pairs such as `Creator "yFiles"` may come before the graph.
static bool opens_gml(const char *text) {
    for (int pair = 0; pair < OPENING_LINES; pair++) {
        zc_span key = next_token(&text);
        if (zc_span_is(key, "graph") && *text == '[')
            return true;
        if (!is_identifier(key))
            return false;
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
        if (!is_expected && !is_identifier(tag))
            return false;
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

// A name in a table may start with a bracket too, but hardly as JSON goes on.
static bool opens_json(const char *start, bool is_expected) {
    const char *next = start + (*start != '\0');
    next += strspn(next, " \t\n");
    if (*start == '{')
        return is_expected || zc_is_among(*next, "\"'}");
    return *start == '[' && (is_expected || zc_is_among(*next, "[{") || start[1] == '\n');
}

bool zc_opens_steinlib(const zc_text *text) {
    zc_span rest = zc_span_between(skip_comments(text->data), text->data + text->length);
    zc_span first = zc_next_word(&rest);
    return zc_span_is(first, "33D32945") ||
           (zc_span_is(first, "SECTION") &&
            zc_span_is(zc_next_word(&rest), "Graph Comment Comments"));
}

static bool opens_tsplib(zc_span opening, bool is_expected) {
    zc_span keyword = {opening.data, strcspn(opening.data, ": \t\n")};
    bool has_colon = zc_span_starts(zc_trim(zc_span_after(opening, keyword.length)), ":");
    return zc_span_is(keyword, "NAME TYPE COMMENT DIMENSION EDGE_WEIGHT_TYPE") &&
           (is_expected || zc_span_has(opening, has_colon ? "DIMENSION" : "_SECTION"));
}

static void refuse_foreign_formats(zc_context *ctx, const zc_text *text, zc_span opening) {
    const char *name = zc_is_metis(ctx, text) ? "METIS" : NULL;
    for (size_t i = 0; i < ZC_LENGTH(foreign_formats); i++)
        if (zc_span_starts(opening, foreign_formats[i].opening))
            name = foreign_formats[i].name;
    if (name)
        zc_reject(ctx, text->name, zc_line_of(text->data, opening.data),
                  "this looks like a %s file, which zc does not read; convert it to GraphML or "
                  "CSV, or name its format",
                  name);
    zc_span extension = zc_extension_of(text->name);
    if (zc_span_is(extension, foreign_extensions))
        zc_reject(ctx, text->name, 0,
                  "zc does not read '.%s' files; convert it to GraphML or CSV, or name its format",
                  ZC_SHOW(extension));
}

zc_graph_format zc_detect_format(zc_context *ctx, const zc_text *text) {
    uint32_t claimed = find_format(zc_extension_of(text->name));
    bool is_table = claimed == ZC_FORMAT_CSV || claimed == ZC_FORMAT_TSV;
    const char *start = skip_comments(text->data);
    zc_span opening = zc_span_between(start, text->data + text->length);
    if (opens_xml(opening, claimed == ZC_FORMAT_GRAPHML))
        return ZC_FORMAT_GRAPHML;
    if (opens_dot(start))
        return ZC_FORMAT_DOT;
    if (opens_gml(start))
        return ZC_FORMAT_GML;
    if (opens_json(start, claimed == ZC_FORMAT_JSON) && (!is_table || strstr(start, "\"nodes\":")))
        return ZC_FORMAT_JSON;
    if (zc_opens_steinlib(text))
        return ZC_FORMAT_STEINLIB;
    if (opens_tsplib(opening, claimed == ZC_FORMAT_TSPLIB) &&
        (!is_table || strstr(start, "_SECTION")))
        return ZC_FORMAT_TSPLIB;
    if (opens_dimacs(ctx, text, claimed == ZC_FORMAT_DIMACS || claimed == ZC_FORMAT_PACE))
        return ZC_FORMAT_DIMACS;
    if (claimed == ZC_FORMAT_DOT && strpbrk(start, "{}"))
        return ZC_FORMAT_DOT;
    if (claimed == ZC_FORMAT_GML && strpbrk(start, "[]"))
        return ZC_FORMAT_GML;
    if (!is_table)
        refuse_foreign_formats(ctx, text, opening);
    return ZC_FORMAT_AUTO;
}
