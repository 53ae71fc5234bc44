// CSV, TSV and plain edge lists are all tables. This cuts a text into rows of cells, finds the
// header, and reads numbers as spreadsheets write them.
#ifndef ZC_READ_TABLE_H
#define ZC_READ_TABLE_H

#include "compiler/read/graphs/graph_file.h"
#include "compiler/read/text/scan.h"

typedef struct zc_text_row {
    size_t first;    // in `cells`
    uint32_t width;  // up to its last cell that is not empty; at least 1
    uint32_t fields; // with the empty ones at its end
    uint32_t line;
    zc_direction direction; // as an arrow between its ends gives it
    uint8_t opening_quoted; // how many of its first two cells are in quotes
    bool is_marked;         // it starts as a comment does
    bool has_loose_quote;   // in a cell that quotes do not enclose
    bool cuts_quotation;    // a delimiter seems to lie between quotes
} zc_text_row;

typedef ZC_ARRAY(zc_text_row) zc_text_rows;

// How a text is cut into cells. Double quotes always work as RFC 4180 says.
typedef struct zc_dialect {
    char delimiter;         // a space stands for any run of white space
    bool heeds_apostrophes; // as quotes
    bool heeds_brackets;    // which then protect a delimiter, as in (1, 2) or {'a': 1, 'b': 2}
    bool is_standard; // a line that starts as a comment does is a row, if it is as wide as one
} zc_dialect;

typedef struct zc_text_table {
    zc_context *ctx;
    const char *name;
    zc_dialect dialect;
    zc_spans cells;                // trimmed and unquoted; they point into the text or the arena
    zc_text_rows rows;             // without empty rows and comments
    zc_text_rows opening_comments; // without their marks; one may be the header
    bool has_comments;
    zc_arena arena;
} zc_text_table;

// Finds the dialect among those that `format` allows, and moves past a line that declares it.
zc_dialect zc_find_dialect(zc_lines *lines, zc_graph_format format);

zc_text_table zc_text_table_split(zc_lines lines, zc_dialect dialect);

// A trial on the opening rows, in which nothing is an error.
zc_text_table zc_text_table_sample(zc_lines lines, zc_dialect dialect, size_t rows);

// Counts the rows that would be edges, up to `most`, and keeps none.
size_t zc_count_edge_rows(zc_lines lines, zc_dialect dialect, size_t most);

void zc_text_table_free(zc_text_table *table);

// Empty past the row's end.
static inline zc_span zc_table_cell(const zc_text_table *table, const zc_text_row *row,
                                    uint32_t column) {
    return column < row->width ? table->cells.data[row->first + column] : zc_span_of("");
}

// How many of the row's cells are not empty.
uint32_t zc_filled_cells(const zc_text_table *table, const zc_text_row *row);

// What the rows and columns of a table of edges mean.
typedef struct zc_table_layout {
    const zc_text_row *header; // or NULL
    size_t first_row;          // of the data
    uint32_t source, target;
    uint32_t weight; // or ZC_NONE
    zc_pair rival;   // in a header, two other columns that could be the ends; or ZC_NONE twice
} zc_table_layout;

// How a header names the ends, from the least convincing way to the most.
typedef enum zc_naming { ZC_UNNAMED, ZC_BY_STEM, ZC_BY_NAME, ZC_BY_USUAL_NAME } zc_naming;

// Fills in the layout as it would be with `row` for a header.
zc_naming zc_name_columns(const zc_text_table *table, const zc_text_row *row,
                          zc_table_layout *layout);

// R heads every column but that of the rows' names. If the table is such, its header gets an empty
// cell for them.
void zc_align_header(zc_text_table *table);

// Whether the first row names its columns V1, V2, ..., as R does when they have no names.
bool zc_has_default_names(const zc_text_table *table);

// Warns wherever it has to guess.
zc_table_layout zc_find_layout(const zc_text_table *table);

// The numbers of vertices and edges, where they open a table that has no header.
typedef struct zc_table_counts {
    size_t rows; // that they take; 0 if there are none
    uint32_t first_vertex, vertex_count;
} zc_table_counts;

zc_table_counts zc_find_counts(const zc_text_table *table);

// Fails on a matrix, an adjacency list or a list of vertices. The table must have a row.
void zc_refuse_other_shapes(const zc_text_table *table);

// A set of bits: the decimal marks with which a cell makes sense. "1,234" does with either.
typedef unsigned zc_marks;
enum { ZC_DECIMAL_POINT = 1, ZC_DECIMAL_COMMA = 2, ZC_EITHER_MARK = 3 };

// None if the cell is not a number.
zc_marks zc_possible_marks(zc_span cell);

// The value of a cell that makes sense with `mark`. It lives in the arena.
mpq_srcptr zc_read_table_number(zc_context *ctx, zc_arena *arena, zc_span cell, zc_marks mark);

#endif
