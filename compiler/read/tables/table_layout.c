// Tells a header from an edge. "source,target" is a header, but "u,v" may well be an edge, so such
// a row must also differ from those below: its names are no vertices, or it has words over numbers.
#include "compiler/read/tables/table.h"

enum { OPENING_ROWS = 50, WIDEST_HEADER = 1000 };

static bool has_number(const zc_text_table *table, const zc_text_row *row) {
    for (uint32_t column = 0; column < row->width; column++)
        if (zc_possible_marks(zc_table_cell(table, row, column)))
            return true;
    return false;
}

// Whether an end of `row` is also an end of an edge in another row.
static bool ends_recur(const zc_text_table *table, const zc_text_row *row,
                       const zc_table_layout *layout) {
    zc_span u = zc_table_cell(table, row, layout->source);
    zc_span v = zc_table_cell(table, row, layout->target);
    for (const zc_text_row *other = table->rows.data; other < table->rows.data + table->rows.count;
         other++) {
        zc_span source = zc_table_cell(table, other, layout->source);
        zc_span target = zc_table_cell(table, other, layout->target);
        if (other != row && (zc_span_equal(source, u) || zc_span_equal(source, v) ||
                             zc_span_equal(target, u) || zc_span_equal(target, v)))
            return true;
    }
    return false;
}

// Whether some word of the header stands over numbers.
static bool heads_numbers(const zc_text_table *table, const zc_table_layout *layout) {
    size_t end = ZC_MIN(table->rows.count, layout->first_row + OPENING_ROWS);
    for (uint32_t column = 0; column < layout->header->width; column++) {
        size_t numbers = 0;
        for (size_t i = layout->first_row; i < end; i++)
            numbers += zc_possible_marks(zc_table_cell(table, &table->rows.data[i], column)) != 0;
        bool is_end = column == layout->source || column == layout->target;
        size_t rows = end - layout->first_row;
        if (numbers && (is_end ? numbers == rows : 2 * numbers >= rows))
            return true;
    }
    return false;
}

// Whether the next row's source starts as the header's does, as node3 after node1.
static bool goes_on_alike(const zc_text_table *table, const zc_table_layout *layout) {
    if (layout->first_row == table->rows.count)
        return true;
    zc_span name = zc_table_cell(table, layout->header, layout->source);
    zc_span next = zc_table_cell(table, &table->rows.data[layout->first_row], layout->source);
    return name.length < 4 || (next.length >= 3 && memcmp(name.data, next.data, 3) == 0);
}

// `is_first` says that no row above could be an edge.
static bool is_header(const zc_text_table *table, size_t index, bool is_first,
                      zc_table_layout *layout) {
    const zc_text_row *row = &table->rows.data[index];
    if (row->width > WIDEST_HEADER)
        return false;
    layout->first_row = index + 1;
    zc_naming named = zc_name_columns(table, row, layout);
    if (named == ZC_BY_USUAL_NAME && is_first && (row->width > 3 || !has_number(table, row)))
        return true;
    if (layout->target == ZC_NONE || has_number(table, row))
        return false;
    if (index == 0 && zc_has_default_names(table)) {
        *layout = (zc_table_layout){.header = row,
                                    .first_row = 1,
                                    .source = 1,
                                    .target = 2,
                                    .weight = ZC_NONE,
                                    .rival = {ZC_NONE, ZC_NONE}};
        return true;
    }
    bool has_weight = layout->weight != ZC_NONE && zc_filled_cells(table, row) > 2;
    if (named != ZC_UNNAMED && has_weight)
        return true;
    if ((!is_first && named < ZC_BY_USUAL_NAME && !has_weight) || ends_recur(table, row, layout))
        return false;
    if (named >= ZC_BY_NAME || (named == ZC_BY_STEM && !goes_on_alike(table, layout)))
        return true;
    bool fits = index + 1 < table->rows.count && row[1].width == row->width;
    // No edge lacks its first end.
    bool has_corner =
        fits && !zc_table_cell(table, row, 0).length && zc_table_cell(table, row + 1, 0).length;
    if (!has_weight && !has_corner &&
        !(heads_numbers(table, layout) && (fits || table->dialect.delimiter != ' ')))
        return false;
    if (named == ZC_UNNAMED)
        ZC_REMARK(table, row->line,
                  "this is read as a header, with '%s' and '%s' for the ends of each edge; name "
                  "those columns 'source' and 'target' to be sure",
                  ZC_SHOW(zc_table_cell(table, row, layout->source)),
                  ZC_SHOW(zc_table_cell(table, row, layout->target)));
    return true;
}

static bool find_header(const zc_text_table *table, zc_table_layout *layout) {
    const zc_text_row *skipped = NULL;
    for (size_t i = 0; i < ZC_MIN(table->rows.count, OPENING_ROWS); i++) {
        const zc_text_row *row = &table->rows.data[i];
        if (zc_filled_cells(table, row) < 2)
            continue;
        if (!is_header(table, i, !skipped, layout)) {
            skipped = row;
            continue;
        }
        if (skipped && skipped->width == row->width && has_number(table, skipped))
            ZC_REMARK(table, skipped->line,
                      "this row is above the header on line %u, and is skipped", row->line);
        return true;
    }
    return false;
}

// NumPy and SNAP write the header as a comment.
static bool find_commented_header(const zc_text_table *table, zc_table_layout *layout) {
    layout->first_row = 0;
    for (size_t i = table->opening_comments.count; table->rows.count && i-- > 0;) {
        const zc_text_row *row = &table->opening_comments.data[i];
        if (row->width != table->rows.data[0].width || row->width > WIDEST_HEADER ||
            has_number(table, row))
            continue;
        // Between spaces, prose such as "from Bonn to Rome" would pass for a header.
        if (zc_name_columns(table, row, layout) != ZC_UNNAMED &&
            (table->dialect.delimiter != ' ' || row->width == 2 || layout->weight != ZC_NONE))
            return true;
    }
    return false;
}

// pandas heads columns that have no names with 0, 1, 2. That is no edge if it leaves room for the
// rows' numbers, or if no other vertex is a number.
static bool find_numbered_header(const zc_text_table *table, zc_table_layout *layout) {
    const zc_text_row *row = table->rows.data;
    uint32_t first = table->rows.count > 1 && !zc_table_cell(table, row, 0).length;
    if (table->rows.count < 2 || row->width < first + 2)
        return false;
    for (uint32_t column = first; column < row->width; column++)
        if (zc_span_natural(zc_table_cell(table, row, column)) != column - first)
            return false;
    for (size_t i = 1; i < table->rows.count; i++) {
        zc_span opening = zc_table_cell(table, &row[i], 0);
        bool has_numbers =
            zc_span_is_integer(opening) || zc_span_is_integer(zc_table_cell(table, &row[i], 1));
        if (first ? !opening.length : has_numbers)
            return false;
    }
    *layout = (zc_table_layout){
        .header = row, .first_row = 1, .source = first, .target = first + 1, .weight = first + 2};
    ZC_REMARK(table, row->line, "this is read as a header that numbers the columns");
    return true;
}

static uint32_t first_filled_column(const zc_text_table *table) {
    uint32_t first = ZC_NONE;
    for (size_t i = 0; first && i < table->rows.count; i++) {
        uint32_t column = 0;
        while (!zc_table_cell(table, &table->rows.data[i], column).length)
            column++;
        first = ZC_MIN(first, column);
    }
    return table->rows.count ? first : 0;
}

static bool is_title(const zc_text_table *table, const zc_table_layout *layout) {
    const zc_text_row *row = &table->rows.data[layout->first_row];
    if (layout->first_row + 1 == table->rows.count)
        return false;
    if (table->dialect.delimiter != ' ')
        return zc_filled_cells(table, row) == 1 && !ends_recur(table, row, layout);
    return row->width != 2 && !zc_span_starts(zc_table_cell(table, row, 2), "{") &&
           !has_number(table, row) && has_number(table, row + 1) &&
           !ends_recur(table, row, layout) &&
           (row->width > 2 || zc_span_is_integer(zc_table_cell(table, row + 1, 0)));
}

static void warn_of_rival(const zc_text_table *table, const zc_table_layout *layout) {
    const zc_text_row *header = layout->header;
    if (layout->rival.first != ZC_NONE)
        ZC_REMARK(table, header->line,
                  "'%s' and '%s' are read as the ends of each edge; if '%s' and '%s' are, rename "
                  "them so that they alone are 'source' and 'target'",
                  ZC_SHOW(zc_table_cell(table, header, layout->source)),
                  ZC_SHOW(zc_table_cell(table, header, layout->target)),
                  ZC_SHOW(zc_table_cell(table, header, layout->rival.first)),
                  ZC_SHOW(zc_table_cell(table, header, layout->rival.second)));
}

zc_table_layout zc_find_layout(const zc_text_table *table) {
    zc_table_layout layout = {0};
    if (find_header(table, &layout) || find_commented_header(table, &layout)) {
        warn_of_rival(table, &layout);
        return layout;
    }
    if (find_numbered_header(table, &layout))
        return layout;
    uint32_t first = first_filled_column(table);
    layout = (zc_table_layout){.source = first, .target = first + 1, .weight = first + 2};
    if (!table->rows.count)
        return layout;
    while (layout.first_row < OPENING_ROWS && is_title(table, &layout))
        layout.first_row++;
    const zc_text_row *row = &table->rows.data[layout.first_row];
    if (layout.first_row)
        ZC_REMARK(table, table->rows.data[0].line, "this is read as a title, and skipped");
    if (table->dialect.delimiter != ' ' && table->rows.count > 3 && row->width > layout.target &&
        !has_number(table, row) && !ends_recur(table, row, &layout) &&
        ends_recur(table, row + 1, &layout))
        ZC_REMARK(table, row->line,
                  "this is read as an edge; if it is a header, name its columns 'source' and "
                  "'target'");
    return layout;
}
