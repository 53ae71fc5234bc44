// R writes a name before each row, and by default leaves that column out of the header.
#include "compiler/read/tables/table.h"

#include "runtime/base/interner.h"

bool zc_has_default_names(const zc_text_table *table) {
    const zc_text_row *header = table->rows.data;
    if (header->width < 3 || zc_table_cell(table, header, 0).length)
        return false;
    for (uint32_t column = 1; column < header->width; column++) {
        zc_span name = zc_table_cell(table, header, column);
        if (!name.length || !zc_is_among(name.data[0], "VX") ||
            zc_span_natural(zc_span_after(name, 1)) != column)
            return false;
    }
    return true;
}

static bool is_one_short(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    for (uint32_t column = 0; column < rows[0].fields; column++) {
        zc_span name = zc_table_cell(table, rows, column);
        if (!name.length || zc_possible_marks(name))
            return false;
    }
    for (size_t i = 1; i < table->rows.count; i++)
        if (rows[i].fields != rows[0].fields + 1)
            return false;
    return table->rows.count > 1 && rows[0].fields > 1;
}

// What the first column's cells have in common.
typedef struct first_column {
    bool is_distinct, is_quoted, counts_rows;
    bool meets_header; // a name in the header is a vertex, if the first row is an edge
} first_column;

static first_column survey(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    first_column found = {.is_quoted = rows[0].opening_quoted == 2, .counts_rows = true};
    uint32_t start = zc_span_is(zc_table_cell(table, &rows[1], 0), "0") ? 0 : 1;
    zc_interner names = {0};
    for (size_t i = 1; i < table->rows.count; i++) {
        zc_span name = zc_table_cell(table, &rows[i], 0);
        zc_intern(table->ctx, &names, name.data, name.length);
        found.is_quoted &= rows[i].opening_quoted > 0;
        found.counts_rows &= zc_span_natural(name) == start + i - 1;
        for (uint32_t end = 0; end < 2; end++)
            found.meets_header |=
                zc_span_equal(zc_table_cell(table, rows, end), name) ||
                zc_span_equal(zc_table_cell(table, rows, end), zc_table_cell(table, &rows[i], 1));
    }
    found.is_distinct = names.keys.count + 1 == table->rows.count;
    zc_interner_free(table->ctx, &names);
    return found;
}

static zc_text_row with_empty_corner(zc_text_table *table, zc_text_row header) {
    size_t first = table->cells.count;
    ZC_PUSH(table->ctx, table->cells, zc_span_of(""));
    for (uint32_t column = 0; column < header.width; column++) {
        zc_span name = zc_table_cell(table, &header, column);
        ZC_PUSH(table->ctx, table->cells, name);
    }
    header.first = first;
    header.width++;
    header.fields++;
    return header;
}

// The header may instead lack a name for its last column, so the first must look like R's.
void zc_align_header(zc_text_table *table) {
    if (!is_one_short(table))
        return;
    first_column names = survey(table);
    if (!names.is_distinct || names.meets_header)
        return;
    zc_text_row written = table->rows.data[0];
    table->rows.data[0] = with_empty_corner(table, written);
    if (zc_has_default_names(table) || (names.is_quoted && names.counts_rows))
        return;
    if (names.is_quoted || names.counts_rows)
        ZC_REMARK(table, written.line,
                  "this header is one name short, so the first column is read as the rows' names");
    else
        table->rows.data[0] = written;
}
