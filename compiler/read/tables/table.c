// Cuts a text into rows of cells, in a given dialect.
#include "compiler/read/tables/table.h"

typedef struct splitter {
    zc_text_table *table;
    zc_lines lines;
    zc_span rest;        // of the current line
    bool is_lenient;     // nothing fails
    bool is_comment;     // no quote spans lines
    bool heeds_brackets; // until one on this line proves unclosed
} splitter;

static bool at_delimiter(const splitter *in, zc_span rest) {
    return in->table->dialect.delimiter == ' '
               ? zc_space_bytes(rest) != 0
               : rest.length && rest.data[0] == in->table->dialect.delimiter;
}

static zc_span skip_padding(const splitter *in, zc_span rest) {
    while (zc_space_bytes(rest) &&
           rest.data[0] != (in->table->dialect.delimiter == '\t' ? '\t' : '\0'))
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
    zc_lines lines = in->lines;
    bool spans_lines = !close && *open == '"' && !in->is_comment;
    if (spans_lines) {
        close = closing_quote(zc_span_between(open, zc_span_end(lines.rest)));
        while (close && close >= lines.rest.data)
            zc_next_line(&lines);
    }
    if (close) {
        zc_span after = zc_span_between(close + 1, zc_span_end(lines.line));
        after = at_delimiter(in, after) ? after : skip_padding(in, after);
        if (!after.length || at_delimiter(in, after)) {
            *cell = undouble_quotes(in->table, zc_span_between(open + 1, close), *open);
            in->rest = after;
            in->lines = lines;
            return true;
        }
    }
    if (spans_lines && !in->is_lenient)
        ZC_REJECT(in->table, in->lines.number, "a quote on this line is not closed");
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

// `cell` is not in quotes, so any within it show that the table is not standard, or is cut wrongly.
static void note_loose_quotes(zc_text_row *row, zc_span cell) {
    size_t quotes = 0;
    bool opens_quotation = false;
    for (size_t i = 0; i < cell.length; i++) {
        quotes += cell.data[i] == '"';
        opens_quotation |= i && cell.data[i] == '"' && zc_is_among(cell.data[i - 1], ",;|\t ");
    }
    row->has_loose_quote |= quotes > 0;
    row->cuts_quotation |= zc_span_starts(cell, "\"") || (quotes % 2 && opens_quotation);
}

static zc_span take_cell(splitter *in, zc_text_row *row) {
    in->rest = skip_padding(in, in->rest);
    // Exports for Excel write ="007" to keep it from changing a value.
    in->rest = zc_span_after(in->rest, zc_span_starts(in->rest, "=\""));
    zc_span cell = {in->rest.data, 0};
    const char *quotes = in->table->dialect.heeds_apostrophes ? "\"'" : "\"";
    if (in->rest.length && zc_is_among(*cell.data, quotes) && take_quoted(in, &cell)) {
        row->opening_quoted += row->fields < 2;
        return cell;
    }
    while (in->rest.length && !at_delimiter(in, in->rest)) {
        char next = *in->rest.data;
        bool opens = next == '{' ||
                     (next == '(' && (in->rest.data == cell.data || in->rest.data[-1] == ' '));
        size_t step = opens && in->heeds_brackets ? group_length(in, in->rest) : 1;
        in->rest = zc_span_after(in->rest, step);
    }
    cell = zc_span_between(cell.data, in->rest.data);
    note_loose_quotes(row, cell);
    return cell;
}

// Takes the delimiter after a cell. Returns whether another cell follows.
static bool take_delimiter(splitter *in) {
    if (in->table->dialect.delimiter == ' ') {
        in->rest = skip_padding(in, in->rest);
        return in->rest.length && in->rest.data[0] != '#';
    }
    if (!in->rest.length)
        return false;
    in->rest = zc_span_after(in->rest, 1);
    return true;
}

// Its cells are added to the table's, but the row itself is not.
static zc_text_row take_row(splitter *in) {
    zc_text_table *table = in->table;
    zc_text_row row = {.first = table->cells.count, .line = in->lines.number};
    bool by_spaces = table->dialect.delimiter == ' ';
    in->heeds_brackets = table->dialect.heeds_brackets;
    do {
        zc_span cell = zc_trim(take_cell(in, &row));
        if (by_spaces && !zc_trim(in->rest).length && zc_span_ends(cell, ";")) // as in "a -- b;"
            cell.length--;
        if (by_spaces && row.fields == 1 && cell.length && zc_is_among(*cell.data, "-<") &&
            zc_span_is(cell, "-- -> <-> - -->")) {
            row.direction = zc_span_is(cell, "-> -->") ? ZC_DIRECTED : ZC_UNDIRECTED;
            continue;
        }
        ZC_PUSH(table->ctx, table->cells, cell);
        row.fields++;
        row.width = cell.length ? row.fields : row.width;
    } while (take_delimiter(in));
    table->cells.count = row.first + row.width;
    return row;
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
    zc_span first_cell = zc_next_part(&comment, table->dialect.delimiter);
    return table->dialect.delimiter == ' ' || !comment.length || zc_space_bytes(first_cell) ||
           (!table->rows.count && zc_span_has(first_cell, " "));
}

// A line drawn across the table, as Markdown and databases draw one below the header.
static bool is_rule(zc_span line) {
    for (size_t i = 0; i < line.length; i++)
        if (!zc_is_among(line.data[i], "-=+|:,; \t"))
            return false;
    return zc_span_has(line, "---") || zc_span_has(line, "===");
}

static bool is_as_wide_as_a_row(const splitter *in, zc_span line) {
    zc_text_table *table = in->table;
    splitter trial = *in;
    trial.rest = line;
    trial.is_lenient = true;
    zc_text_row row = take_row(&trial);
    table->cells.count = row.first;
    return table->rows.count ? row.fields == table->rows.data[0].fields : row.fields > 1;
}

static void take_comment(const splitter *in, zc_span comment) {
    zc_text_table *table = in->table;
    table->has_comments = true;
    if (table->rows.count)
        return;
    splitter trial = *in;
    trial.rest = comment;
    trial.is_lenient = trial.is_comment = true;
    zc_text_row row = take_row(&trial);
    if (row.width)
        ZC_PUSH(table->ctx, table->opening_comments, row);
}

static void take_line(splitter *in) {
    zc_text_table *table = in->table;
    bool is_standard = table->dialect.is_standard;
    zc_span line = skip_padding(in, in->lines.line);
    // Bars may frame a table, but in other standard tables a rule can only underline the header.
    bool may_be_rule = !is_standard || table->dialect.delimiter == '|' || table->rows.count < 2;
    if (may_be_rule && is_rule(line))
        return;
    size_t mark = zc_is_sheet_error(line) ? 0 : comment_mark_bytes(line);
    if (mark && is_prose(in, zc_span_after(line, mark)) &&
        !(is_standard && is_as_wide_as_a_row(in, line))) {
        take_comment(in, zc_span_after(line, mark));
        return;
    }
    in->rest = line;
    zc_text_row row = take_row(in);
    row.is_marked = mark;
    if (row.width)
        ZC_PUSH(table->ctx, table->rows, row);
}

uint32_t zc_filled_cells(const zc_text_table *table, const zc_text_row *row) {
    uint32_t filled = 0;
    for (uint32_t column = 0; column < row->width; column++)
        filled += zc_table_cell(table, row, column).length != 0;
    return filled;
}

static zc_text_table split(splitter in, zc_dialect dialect, size_t most_rows) {
    zc_text_table table = {.ctx = in.lines.ctx, .name = in.lines.name, .dialect = dialect};
    in.table = &table;
    while (table.rows.count < most_rows && zc_next_line(&in.lines))
        take_line(&in);
    return table;
}

zc_text_table zc_text_table_split(zc_lines lines, zc_dialect dialect) {
    return split((splitter){.lines = lines}, dialect, SIZE_MAX);
}

zc_text_table zc_text_table_sample(zc_lines lines, zc_dialect dialect, size_t rows) {
    return split((splitter){.lines = lines, .is_lenient = true}, dialect, rows);
}

size_t zc_count_edge_rows(zc_lines lines, zc_dialect dialect, size_t most) {
    zc_text_table table = {.ctx = lines.ctx, .name = lines.name, .dialect = dialect};
    splitter in = {.table = &table, .lines = lines, .is_lenient = true};
    size_t count = 0;
    while (count < most && zc_next_line(&in.lines)) {
        size_t known = table.rows.count;
        take_line(&in);
        if (table.rows.count == known)
            continue;
        const zc_text_row *row = &table.rows.data[known];
        bool may_be_header = !known && !zc_span_is_integer(zc_table_cell(&table, row, 1));
        count += row->width > 1 && !may_be_header;
        table.rows.count = 1;
        table.cells.count = 0;
    }
    zc_text_table_free(&table);
    return count;
}

void zc_text_table_free(zc_text_table *table) {
    zc_free(table->ctx, table->cells.data);
    zc_free(table->ctx, table->rows.data);
    zc_free(table->ctx, table->opening_comments.data);
    zc_arena_free(table->ctx, &table->arena);
}
