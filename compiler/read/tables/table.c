// Quoting follows RFC 4180, and brackets protect a delimiter too, as in (1, 2) or {'a': 1, 'b': 2}.
// The delimiter is the first of tab, semicolon, bar and comma that cuts most of the opening rows;
// failing those, it is white space.
#include "compiler/read/tables/table.h"

enum { SAMPLE_ROWS = 200 };

typedef struct splitter {
    zc_text_table *table;
    zc_lines lines;
    zc_span rest;         // of the current line
    bool is_lenient;      // only a trial or a comment: no quote spans lines, and nothing fails
    bool heeds_brackets;  // until one on this line proves unclosed
    uint32_t marked_line; // the first row that looks much like a comment
} splitter;

static bool at_delimiter(const splitter *in, zc_span rest) {
    return in->table->delimiter == ' ' ? zc_space_bytes(rest) != 0
                                       : rest.length && rest.data[0] == in->table->delimiter;
}

static zc_span skip_padding(const splitter *in, zc_span rest) {
    while (zc_space_bytes(rest) && rest.data[0] != (in->table->delimiter == '\t' ? '\t' : '\0'))
        rest = zc_span_after(rest, zc_space_bytes(rest));
    return rest;
}

// The quote that closes the one that starts `span`, or NULL.
static const char *closing_quote(zc_span span) {
    for (size_t i = 1; i < span.length; i++) {
        if (span.data[i] != span.data[0])
            continue;
        if (i + 1 == span.length || span.data[i + 1] != span.data[0])
            return span.data + i;
        i++;
    }
    return NULL;
}

static zc_span undouble_quotes(zc_text_table *table, zc_span inner, char quote) {
    if (!memchr(inner.data, quote, inner.length))
        return inner;
    char *copy = ZC_ARENA_NEW(table->ctx, &table->arena, char, inner.length);
    size_t length = 0;
    for (size_t i = 0; i < inner.length; i += inner.data[i] == quote ? 2 : 1)
        copy[length++] = inner.data[i];
    return (zc_span){copy, length};
}

// Returns false if the quotes do not enclose the whole cell, as in 's-Hertogenbosch.
static bool take_quoted(splitter *in, zc_span *cell) {
    const char *open = in->rest.data;
    const char *close = closing_quote(in->rest);
    uint32_t line = in->lines.number;
    bool spans_lines = !close && *open == '"' && !in->is_lenient;
    if (spans_lines) {
        close = closing_quote(zc_span_between(open, zc_span_end(in->lines.rest)));
        while (close && close >= in->lines.rest.data)
            zc_next_line(&in->lines);
    }
    if (close) {
        zc_span after = zc_span_between(close + 1, zc_span_end(in->lines.line));
        after = at_delimiter(in, after) ? after : skip_padding(in, after);
        if (!after.length || at_delimiter(in, after)) {
            *cell = undouble_quotes(in->table, zc_span_between(open + 1, close), *open);
            in->rest = after;
            return true;
        }
    }
    if (spans_lines)
        ZC_REJECT(in->table, line, "a quote on this line is not closed");
    return false;
}

// The length of the bracketed group that starts `rest`, or 1 if it is not closed.
static size_t group_length(splitter *in, zc_span rest) {
    size_t depth = 0;
    for (size_t i = 0; i < rest.length; i++) {
        depth += zc_is_among(rest.data[i], "({");
        if (zc_is_among(rest.data[i], ")}") && --depth == 0)
            return i + 1;
    }
    in->heeds_brackets = false;
    return 1;
}

static zc_span take_cell(splitter *in) {
    in->rest = skip_padding(in, in->rest);
    // Exports for Excel write ="007" to keep it from changing a value.
    in->rest = zc_span_after(in->rest, zc_span_starts(in->rest, "=\""));
    zc_span cell = {in->rest.data, 0};
    if (in->rest.length && zc_is_among(*cell.data, "\"'") && take_quoted(in, &cell))
        return cell;
    while (in->rest.length && !at_delimiter(in, in->rest)) {
        char next = *in->rest.data;
        bool opens = next == '{' ||
                     (next == '(' && (in->rest.data == cell.data || in->rest.data[-1] == ' '));
        size_t step = opens && in->heeds_brackets ? group_length(in, in->rest) : 1;
        in->rest = zc_span_after(in->rest, step);
    }
    return zc_span_between(cell.data, in->rest.data);
}

static void take_row(splitter *in, zc_text_rows *rows) {
    zc_text_table *table = in->table;
    zc_text_row row = {.first = table->cells.count, .line = in->lines.number};
    bool by_spaces = table->delimiter == ' ';
    in->heeds_brackets = true;
    for (uint32_t count = 0; in->rest.length;) {
        if (by_spaces && zc_span_starts(skip_padding(in, in->rest), "#"))
            break;
        zc_span cell = zc_trim(take_cell(in));
        if (by_spaces && !zc_trim(in->rest).length && zc_span_ends(cell, ";")) // as in "a -- b;"
            cell.length--;
        if (in->rest.length && !by_spaces)
            in->rest = zc_span_after(in->rest, 1);
        if (by_spaces && count == 1 && cell.length && zc_is_among(*cell.data, "-<") &&
            zc_span_is(cell, "-- -> <-> - -->")) {
            row.direction = zc_span_is(cell, "-> -->") ? ZC_DIRECTED : ZC_UNDIRECTED;
            continue;
        }
        ZC_PUSH(table->ctx, table->cells, cell);
        count++;
        row.width = cell.length ? count : row.width;
    }
    table->cells.count = row.first + row.width;
    if (row.width)
        ZC_PUSH(table->ctx, *rows, row);
}

static size_t comment_mark_bytes(zc_span line) {
    size_t bytes = zc_span_starts(line, "//") ? 2 : 0;
    while (bytes < line.length && zc_is_among(line.data[bytes], "#%"))
        bytes++;
    return bytes;
}

// Between delimiters, "#1" is a fair name, so only what reads as prose is a comment.
static bool is_prose(const splitter *in, zc_span comment) {
    const zc_text_table *table = in->table;
    zc_span first_cell = zc_next_part(&comment, table->delimiter);
    return table->delimiter == ' ' || !comment.length || zc_space_bytes(first_cell) ||
           (!table->rows.count && zc_span_has(first_cell, " "));
}

// A line drawn across the table, as Markdown and databases draw one below the header.
static bool is_rule(zc_span line) {
    for (size_t i = 0; i < line.length; i++)
        if (!zc_is_among(line.data[i], "-=+|:,; \t"))
            return false;
    return zc_span_has(line, "---") || zc_span_has(line, "===");
}

static void take_line(splitter *in) {
    zc_text_table *table = in->table;
    zc_span line = skip_padding(in, in->lines.line);
    if (is_rule(line))
        return;
    size_t mark = zc_is_sheet_error(line) ? 0 : comment_mark_bytes(line);
    if (!mark || !is_prose(in, zc_span_after(line, mark))) {
        if (mark && table->rows.count && !in->marked_line)
            in->marked_line = in->lines.number;
        in->rest = line;
        take_row(in, &table->rows);
    } else if (!table->rows.count) {
        splitter comment = *in;
        comment.rest = zc_span_after(line, mark);
        comment.is_lenient = true;
        take_row(&comment, &table->opening_comments);
    }
}

uint32_t zc_filled_cells(const zc_text_table *table, const zc_text_row *row) {
    uint32_t filled = 0;
    for (uint32_t column = 0; column < row->width; column++)
        filled += zc_table_cell(table, row, column).length != 0;
    return filled;
}

// Whether a quote opens a word of the cell and is not closed in it.
static bool ends_within_quotes(zc_span cell) {
    size_t quotes = 0;
    for (size_t i = 0; i < cell.length; i++)
        quotes += cell.data[i] == '"';
    return quotes % 2 && (cell.data[0] == '"' || zc_span_has(cell, " \""));
}

// Whether the row is really cut by spaces, and the delimiter is a stray tab, a decimal comma or
// part of a quoted name.
static bool is_spaced(const zc_text_table *table, const zc_text_row *row) {
    zc_span rest = zc_table_cell(table, row, 0);
    if (ends_within_quotes(rest))
        return true;
    zc_span first = zc_next_word(&rest);
    zc_span second = zc_next_word(&rest);
    zc_span third = zc_next_word(&rest);
    if (table->delimiter == ',')
        return row->width == 2 && zc_span_is_integer(third) && !rest.length &&
               zc_span_is_integer(zc_table_cell(table, row, 1));
    return table->delimiter == '\t' && (!zc_table_cell(table, row, 1).length ||
                                        (zc_span_is_integer(first) && zc_span_is_integer(second)));
}

// How many of the opening rows the delimiter cuts in two or more.
static size_t rows_cut(zc_lines lines, char delimiter, size_t *sampled) {
    zc_text_table table = {.ctx = lines.ctx, .name = lines.name, .delimiter = delimiter};
    splitter in = {.table = &table, .lines = lines, .is_lenient = true};
    while (table.rows.count < SAMPLE_ROWS && zc_next_line(&in.lines))
        take_line(&in);
    size_t cut = 0;
    bool has_header = false;
    for (size_t i = 0; i < table.rows.count; i++) {
        const zc_text_row *row = &table.rows.data[i];
        if (zc_filled_cells(&table, row) < 2 || (!has_header && is_spaced(&table, row)))
            continue;
        cut++;
        for (uint32_t column = 0; column < row->width; column++)
            has_header |= zc_span_is(zc_table_cell(&table, row, column), "target to");
    }
    // Whatever stands above a header is no evidence against it.
    *sampled = has_header ? cut : table.rows.count;
    zc_text_table_free(&table);
    return cut;
}

static char find_delimiter(zc_lines lines, zc_graph_format format) {
    if (format == ZC_FORMAT_TSV || format == ZC_FORMAT_EDGE_LIST)
        return format == ZC_FORMAT_TSV ? '\t' : ' ';
    char best = ',';
    size_t most = 0;
    size_t sampled = 0;
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        size_t cut = rows_cut(lines, *candidate, &sampled);
        if (2 * cut > sampled)
            return *candidate;
        if (cut > most) {
            best = *candidate;
            most = cut;
        }
    }
    bool is_claimed = zc_span_is(zc_extension_of(lines.name), "csv tsv");
    if (format == ZC_FORMAT_CSV || (most && is_claimed) || rows_cut(lines, ' ', &sampled) <= most)
        return best;
    return ' ';
}

// Excel's first line, such as "sep=;". Returns 0 if there is none.
static char take_declared_delimiter(zc_lines *lines) {
    zc_lines after = *lines;
    zc_next_line(&after);
    zc_span line = zc_span_after(after.line, zc_span_starts(after.line, "\""));
    if (!zc_span_starts(line, "sep=") || line.length == 4 || !zc_is_among(line.data[4], ",;|\t :"))
        return 0;
    *lines = after;
    return line.data[4];
}

zc_text_table zc_text_table_split(zc_context *ctx, const zc_text *text, zc_graph_format format) {
    zc_text_table table = {.ctx = ctx, .name = text->name};
    splitter in = {.table = &table, .lines = zc_lines_of(ctx, text)};
    table.delimiter = take_declared_delimiter(&in.lines);
    if (!table.delimiter)
        table.delimiter = find_delimiter(in.lines, format);
    while (zc_next_line(&in.lines))
        take_line(&in);
    if (in.marked_line)
        ZC_REMARK(&table, in.marked_line,
                  "this row is read as data; to make it a comment, put a space after the mark");
    return table;
}

void zc_text_table_free(zc_text_table *table) {
    zc_free(table->ctx, table->cells.data);
    zc_free(table->ctx, table->rows.data);
    zc_free(table->ctx, table->opening_comments.data);
    zc_arena_free(table->ctx, &table->arena);
}
