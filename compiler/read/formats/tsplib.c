// TSPLIB: lines of "KEYWORD : value", then sections of numbers. The graph is complete, unless a
// section lists its edges, and its weights come from a matrix or from the cities' coordinates.
#include "compiler/read/formats/tsplib_distance.h"
#include "compiler/read/graphs/graph_draft.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// Which entries of the matrix a file gives, row by row.
typedef struct matrix_format {
    const char *names; // a triangle by columns is the opposite one by rows
    bool has_lower, has_diagonal, has_upper;
} matrix_format;

static const matrix_format matrix_formats[] = {
    {"FULL_MATRIX", true, true, true},
    {"UPPER_ROW LOWER_COL", false, false, true},
    {"LOWER_ROW UPPER_COL", true, false, false},
    {"UPPER_DIAG_ROW LOWER_DIAG_COL", false, true, true},
    {"LOWER_DIAG_ROW UPPER_DIAG_COL", true, true, false},
};

typedef struct tsplib {
    zc_graph_draft *draft;
    zc_lines lines;
    zc_span rest; // of the current line
    bool is_asymmetric, is_sparse, is_explicit, lists_neighbors;
    uint32_t size;
    const zc_tsplib_metric *metric;
    const matrix_format *format;
    zc_city *cities;
    zc_spans entries; // of the matrix, as the file has them
    uint32_t weights_line;
    zc_pairs listed_edges;
} tsplib;

// Moves on until `file->rest` starts with a word. Returns false at the end of the file.
static bool find_word(tsplib *file) {
    for (file->rest = zc_trim(file->rest); !file->rest.length;
         file->rest = zc_trim(file->lines.line))
        if (!zc_next_line(&file->lines))
            return false;
    return true;
}

// A section's numbers end at the next keyword.
static bool find_number(tsplib *file) {
    return find_word(file) && !zc_is_letter(file->rest.data[0]);
}

static zc_span take_number(tsplib *file, const char *what) {
    zc_span word = zc_next_word(&file->rest);
    if (!zc_is_decimal(word.data, word.length) && !zc_exceeds_exponent(word.data, word.length))
        ZC_REJECT(file->draft, file->lines.number, "expected %s, but found '%s'", what,
                  ZC_SHOW(word));
    return word;
}

// Rounds to the nearest double, as other readers of TSPLIB do, and in every locale alike.
static double to_double(zc_span number) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    char *end = NULL;
    double value = strtod_l(number.data, &end, plain);
    freelocale(plain);
    return end == zc_span_end(number) ? value : NAN;
}

static uint32_t take_vertex(tsplib *file) {
    return zc_draft_expect_vertex(file->draft, &file->lines, &file->rest);
}

// Takes the -1 that ends a list, if it is next.
static bool take_list_end(tsplib *file) {
    zc_span after = file->rest;
    if (!zc_span_is(zc_next_word(&after), "-1"))
        return false;
    file->rest = after;
    return true;
}

static void read_city(tsplib *file, uint32_t vertex, zc_city *city) {
    static const char *const axes[] = {"x", "y", "z"};
    uint32_t dimensions = file->metric ? file->metric->dimensions : 2;
    for (uint32_t axis = 0; axis < ZC_LENGTH(axes); axis++) {
        if (axis >= dimensions && (file->metric || !zc_trim(file->rest).length))
            break;
        zc_span value = take_number(file, "a coordinate");
        zc_draft_describe_vertex(file->draft, vertex, axes[axis], value);
        city->at[axis] = to_double(value);
    }
    zc_expect_line_end(&file->lines, file->rest);
}

static zc_city *read_cities(tsplib *file) {
    zc_context *ctx = file->draft->ctx;
    uint32_t first_line = file->lines.number;
    zc_city *cities = ZC_NEW(ctx, zc_city, file->size);
    bool *is_given = ZC_NEW(ctx, bool, file->size);
    uint32_t count = 0;
    for (; find_number(file); count++) {
        uint32_t vertex = take_vertex(file);
        if (is_given[vertex])
            ZC_REJECT(file->draft, file->lines.number, "vertex %u is listed twice", vertex + 1);
        is_given[vertex] = true;
        read_city(file, vertex, &cities[vertex]);
    }
    if (count != file->size)
        ZC_REJECT(file->draft, first_line, "DIMENSION is %u, but this section has %u vertices",
                  file->size, count);
    zc_free(ctx, is_given);
    return cities;
}

// How many entries come before those of the row.
static uint64_t entries_above(const tsplib *file, uint64_t row) {
    uint64_t lower = row * (row + 1) / 2 - row;
    uint64_t upper = row * file->size - row - lower;
    return file->format->has_lower * lower + file->format->has_diagonal * row +
           file->format->has_upper * upper;
}

static zc_span matrix_entry(const tsplib *file, uint32_t row, uint32_t column) {
    const matrix_format *format = file->format;
    if (row < column ? !format->has_upper : !format->has_lower)
        return matrix_entry(file, column, row);
    uint32_t first_column = format->has_lower ? 0 : row + !format->has_diagonal;
    return file->entries.data[entries_above(file, row) + column - first_column];
}

static void read_matrix(tsplib *file) {
    if (!file->format)
        ZC_REJECT(file->draft, file->lines.number,
                  "EDGE_WEIGHT_FORMAT must come first, and name a matrix such as FULL_MATRIX");
    file->weights_line = file->lines.number;
    file->entries.count = 0;
    ZC_RESERVE(file->draft->ctx, file->entries, 1);
    while (find_number(file)) {
        zc_span entry = take_number(file, "a weight");
        ZC_PUSH(file->draft->ctx, file->entries, entry);
    }
    if (file->entries.count != entries_above(file, file->size))
        ZC_REJECT(file->draft, file->weights_line,
                  "this matrix should have %zu entries, but has %zu",
                  (size_t)entries_above(file, file->size), file->entries.count);
}

static void read_edge_list(tsplib *file) {
    file->is_sparse = true;
    while (find_number(file) && !take_list_end(file)) {
        uint32_t u = take_vertex(file);
        while (find_number(file) && !take_list_end(file)) {
            uint32_t v = take_vertex(file);
            ZC_PUSH(file->draft->ctx, file->listed_edges, (zc_pair){u, v});
            if (!file->lists_neighbors)
                break;
        }
    }
}

static void read_demands(tsplib *file) {
    while (find_number(file)) {
        uint32_t vertex = take_vertex(file);
        zc_draft_describe_vertex(file->draft, vertex, "demand", take_number(file, "a demand"));
    }
}

static void read_depots(tsplib *file) {
    zc_draft_describe_vertices(file->draft, "depot", "false");
    while (find_number(file) && !take_list_end(file))
        zc_draft_describe_vertex(file->draft, take_vertex(file), "depot", zc_span_of("true"));
}

// At the first section, when the whole specification is known.
static void declare_vertices(tsplib *file) {
    zc_graph_draft *draft = file->draft;
    if (!file->size)
        ZC_REJECT(draft, file->lines.number, "a DIMENSION of at least 1 must come first");
    uint64_t arcs = (uint64_t)file->size * (file->size - 1);
    if (!file->is_sparse)
        zc_draft_check_size(draft, file->is_asymmetric ? arcs : arcs / 2, "edges",
                            file->lines.number);
    zc_draft_numbered_vertices(draft, 1, file->size, file->lines.number);
}

static void read_section(tsplib *file, zc_span keyword) {
    if (!file->draft->vertex_count)
        declare_vertices(file);
    if (zc_span_is(keyword, "NODE_COORD_SECTION")) {
        zc_free(file->draft->ctx, file->cities);
        file->cities = read_cities(file);
    } else if (zc_span_is(keyword, "DISPLAY_DATA_SECTION")) {
        zc_free(file->draft->ctx, read_cities(file));
    } else if (zc_span_is(keyword, "EDGE_WEIGHT_SECTION")) {
        read_matrix(file);
    } else if (zc_span_is(keyword, "EDGE_DATA_SECTION")) {
        read_edge_list(file);
    } else if (zc_span_is(keyword, "DEMAND_SECTION")) {
        read_demands(file);
    } else if (zc_span_is(keyword, "DEPOT_SECTION")) {
        read_depots(file);
    } else {
        ZC_REMARK(file->draft, file->lines.number, "%s is not used; state it in the program",
                  ZC_SHOW(keyword));
        while (find_number(file))
            file->rest.length = 0;
    }
}

// Other keywords, such as NAME and COMMENT, do not bear on the graph.
static void read_specification(tsplib *file, zc_span keyword) {
    const zc_lines *lines = &file->lines;
    zc_span rest = file->rest;
    zc_span value = zc_next_word(&file->rest);
    file->rest.length = 0;
    if (file->draft->vertex_count && zc_span_is(keyword, "TYPE DIMENSION EDGE_WEIGHT_TYPE"))
        ZC_REJECT(lines, lines->number, "%s must come before the sections", ZC_SHOW(keyword));
    if (zc_span_is(keyword, "TYPE")) {
        if (!zc_span_is(value, "TSP ATSP HCP CVRP"))
            ZC_REJECT(lines, lines->number, "zc reads TSP, ATSP, HCP and CVRP files, not '%s'",
                      ZC_SHOW(value));
        file->is_asymmetric = zc_span_is(value, "ATSP");
        file->is_sparse |= zc_span_is(value, "HCP");
    } else if (zc_span_is(keyword, "DIMENSION")) {
        file->size = zc_expect_natural(lines, &rest, "the number of vertices");
        zc_draft_check_size(file->draft, file->size, "vertices", lines->number);
    } else if (zc_span_is(keyword, "EDGE_WEIGHT_TYPE")) {
        file->metric = zc_tsplib_metric_named(value);
        file->is_explicit = zc_span_is(value, "EXPLICIT");
        if (!file->metric && !file->is_explicit)
            ZC_REJECT(lines, lines->number, "the EDGE_WEIGHT_TYPE '%s' is not supported",
                      ZC_SHOW(value));
    } else if (zc_span_is(keyword, "EDGE_WEIGHT_FORMAT") && !file->weights_line) {
        for (size_t i = 0; i < ZC_LENGTH(matrix_formats); i++)
            if (zc_span_is(value, matrix_formats[i].names))
                file->format = &matrix_formats[i];
    } else if (zc_span_is(keyword, "EDGE_DATA_FORMAT")) {
        file->is_sparse = true;
        file->lists_neighbors = zc_span_is(value, "ADJ_LIST");
    }
}

static zc_span take_keyword(tsplib *file) {
    zc_span keyword = {file->rest.data, strcspn(file->rest.data, ": \t\n")};
    if (!zc_is_letter(keyword.data[0]))
        ZC_REJECT(file->draft, file->lines.number, "expected a keyword, but found '%s'",
                  ZC_SHOW(file->rest));
    file->rest = zc_trim(zc_span_after(file->rest, ZC_MIN(keyword.length, file->rest.length)));
    file->rest = zc_span_after(file->rest, zc_span_starts(file->rest, ":"));
    return keyword;
}

static zc_datum matrix_weight(tsplib *file, uint32_t u, uint32_t v) {
    zc_span entry = matrix_entry(file, u, v);
    zc_span opposite = matrix_entry(file, v, u);
    zc_datum weight = zc_draft_datum(file->draft, entry);
    if (file->is_asymmetric || !weight.number || zc_span_equal(entry, opposite))
        return weight;
    mpq_srcptr other = zc_draft_datum(file->draft, opposite).number;
    if (!other || !mpq_equal(weight.number, other))
        ZC_REJECT(file->draft, file->weights_line,
                  "the weight from %u to %u is %s, but %s the other way; such a file has TYPE ATSP",
                  u + 1, v + 1, ZC_SHOW(entry), ZC_SHOW(opposite));
    return weight;
}

static zc_datum metric_weight(tsplib *file, uint32_t u, uint32_t v) {
    const double largest_exact = 0x1p53;
    double distance = file->metric->distance(&file->cities[u], &file->cities[v]);
    if (isnan(distance) || distance > largest_exact)
        ZC_REJECT(file->draft, 0, "the distance from %u to %u is too large to be exact", u + 1,
                  v + 1);
    char digits[sizeof "9007199254740992"];
    snprintf(digits, sizeof digits, "%.0f", distance);
    return zc_draft_datum(file->draft, zc_span_of(digits));
}

static void add_edge(tsplib *file, uint32_t u, uint32_t v) {
    zc_graph_draft *draft = file->draft;
    zc_direction direction = file->is_asymmetric ? ZC_DIRECTED : ZC_UNDIRECTED;
    uint32_t edge = zc_draft_edge(draft, u, v, direction, file->weights_line);
    if (edge == ZC_NONE || (!file->metric && !file->is_explicit))
        return;
    zc_datum weight = (file->metric ? metric_weight : matrix_weight)(file, u, v);
    zc_draft_set(draft, ZC_OF_EDGE, edge, zc_draft_key(draft, ZC_OF_EDGE, zc_span_of("weight")),
                 weight, file->weights_line);
}

// A list may give an edge at both of its ends.
static void add_listed_edges(tsplib *file) {
    zc_interner seen = {0};
    for (size_t i = 0; i < file->listed_edges.count; i++) {
        zc_pair ends = file->listed_edges.data[i];
        zc_pair pair = file->is_asymmetric || ends.first < ends.second
                           ? ends
                           : (zc_pair){ends.second, ends.first};
        size_t known = seen.keys.count;
        if (zc_intern(file->draft->ctx, &seen, &pair, sizeof pair) == known)
            add_edge(file, ends.first, ends.second);
    }
    zc_interner_free(file->draft->ctx, &seen);
}

static void add_all_edges(tsplib *file) {
    for (uint32_t u = 0; u < file->size; u++)
        for (uint32_t v = file->is_asymmetric ? 0 : u + 1; v < file->size; v++)
            if (u != v)
                add_edge(file, u, v);
}

static const char *missing_part(const tsplib *file) {
    if (file->metric && !file->cities)
        return "NODE_COORD_SECTION";
    if (file->is_explicit && !file->weights_line)
        return "EDGE_WEIGHT_SECTION";
    if (file->is_sparse && !file->listed_edges.count)
        return "EDGE_DATA_SECTION";
    return file->metric || file->is_explicit || file->is_sparse ? NULL : "EDGE_WEIGHT_TYPE";
}

void zc_read_tsplib(zc_graph_draft *draft, const zc_text *text) {
    tsplib file = {.draft = draft, .lines = zc_lines_of(draft->ctx, text), .rest = zc_span_of("")};
    while (find_word(&file)) {
        zc_span keyword = take_keyword(&file);
        if (zc_span_is(keyword, "EOF"))
            break;
        (zc_span_ends(keyword, "_SECTION") ? read_section : read_specification)(&file, keyword);
    }
    const char *missing = missing_part(&file);
    if (missing)
        ZC_REJECT(draft, file.lines.number, "the file has no %s", missing);
    (file.is_sparse ? add_listed_edges : add_all_edges)(&file);
    zc_free(draft->ctx, file.cities);
    zc_free(draft->ctx, file.entries.data);
    zc_free(draft->ctx, file.listed_edges.data);
}
