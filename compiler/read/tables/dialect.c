// Finds how a table is written, by cutting its opening rows in each way. A table whose rows all
// have the same number of fields under RFC 4180 is standard, and is read so. Anything else that a
// cell may hold, be it another delimiter, an apostrophe or a bracket, counts only if the rows bear
// it out.
#include "compiler/read/tables/table.h"

enum { SAMPLE_ROWS = 200 };

// How well a dialect fits the opening rows.
typedef struct fit {
    zc_dialect dialect;
    size_t rows;
    size_t cut;     // the rows that it cuts in two or more
    size_t quoted;  // those whose first two cells are in quotes
    size_t changes; // the rows whose fields are not as many as those of the row above
    uint32_t widest;
    bool has_header, has_loose_quote, has_comments;
    bool has_bare_comma; // one in a cell that is no decimal mark, and has no space after it
} fit;

// Whether the row is really cut by spaces, and the delimiter is a stray tab or a decimal comma.
static bool is_spaced(const zc_text_table *table, const zc_text_row *row) {
    zc_span rest = zc_table_cell(table, row, 0);
    bool is_padded = zc_span_ends(rest, ","); // "a,<tab>b"
    zc_span first = zc_next_word(&rest);
    zc_span second = zc_next_word(&rest);
    zc_span third = zc_next_word(&rest);
    if (table->dialect.delimiter == ',')
        return row->width == 2 && zc_span_is_integer(third) && !rest.length &&
               zc_span_is_integer(zc_table_cell(table, row, 1));
    return table->dialect.delimiter == '\t' &&
           (is_padded || !zc_table_cell(table, row, 1).length ||
            (zc_span_is_integer(first) && zc_span_is_integer(second)));
}

static bool has_bare_comma(zc_span cell) {
    for (size_t i = 0; i < cell.length; i++)
        if (cell.data[i] == ',' && !zc_span_starts(zc_span_after(cell, i), ", "))
            return !zc_possible_marks(cell);
    return false;
}

static void assess_row(const zc_text_table *table, const zc_text_row *row, fit *found) {
    found->changes += row > table->rows.data && row->fields != row[-1].fields;
    found->has_loose_quote |= row->has_loose_quote;
    if (zc_filled_cells(table, row) < 2 || row->cuts_quotation ||
        (!found->has_header && is_spaced(table, row)))
        return;
    found->cut++;
    found->quoted += row->opening_quoted == 2;
    found->widest = ZC_MAX(found->widest, row->fields);
    bool has_source = false;
    bool has_target = false;
    for (uint32_t column = 0; column < row->width; column++) {
        zc_span cell = zc_table_cell(table, row, column);
        has_source |= zc_span_is(cell, "source from");
        has_target |= zc_span_is(cell, "target to");
        found->has_bare_comma |= has_bare_comma(cell);
    }
    found->has_header |= has_source && has_target;
}

static fit assess(zc_lines lines, zc_dialect dialect) {
    zc_text_table table = zc_text_table_sample(lines, dialect, SAMPLE_ROWS);
    fit found = {.dialect = dialect, .rows = table.rows.count, .has_comments = table.has_comments};
    for (size_t i = 0; i < table.rows.count; i++)
        assess_row(&table, &table.rows.data[i], &found);
    zc_text_table_free(&table);
    return found;
}

static fit with_brackets_if_borne_out(zc_lines lines, fit plain) {
    zc_dialect dialect = plain.dialect;
    dialect.heeds_brackets = true;
    fit other = assess(lines, dialect);
    // A standard table stays even only if the brackets join as many fields in every row.
    bool is_idle = dialect.is_standard && other.widest == plain.widest;
    return other.changes <= plain.changes && !is_idle ? other : plain;
}

// Names such as 's-Hertogenbosch and Sant' must not pair up.
static fit with_apostrophes_if_borne_out(zc_lines lines, fit plain) {
    zc_dialect dialect = plain.dialect;
    dialect.heeds_apostrophes = true;
    fit other = assess(lines, dialect);
    bool is_habit =
        dialect.delimiter == ' ' || (other.quoted == other.cut && other.quoted > plain.quoted);
    return other.changes < plain.changes || (other.changes == plain.changes && is_habit) ? other
                                                                                         : plain;
}

static fit best_fit_with(zc_lines lines, char delimiter) {
    fit found =
        assess(lines, (zc_dialect){.delimiter = delimiter, .is_standard = delimiter != ' '});
    if (found.dialect.is_standard && (found.changes || found.has_loose_quote || found.has_comments))
        found = assess(lines, (zc_dialect){.delimiter = delimiter});
    return with_apostrophes_if_borne_out(lines, with_brackets_if_borne_out(lines, found));
}

// Whatever stands above a header is no evidence against it.
static bool is_plausible(const fit *found) {
    return found->has_header || 2 * found->cut > found->rows;
}

// Positive if `a` fits better than `b`, and 0 if the rows cannot tell.
static int compare_fits(const fit *a, const fit *b) {
    if (is_plausible(a) != is_plausible(b))
        return is_plausible(a) - is_plausible(b);
    if (!is_plausible(a))
        return (a->cut > b->cut) - (a->cut < b->cut);
    if (a->dialect.is_standard != b->dialect.is_standard)
        return a->dialect.is_standard - b->dialect.is_standard;
    if (a->has_header != b->has_header)
        return a->has_header - b->has_header;
    if (a->rows - a->cut != b->rows - b->cut)
        return a->rows - a->cut < b->rows - b->cut ? 1 : -1;
    return (a->changes < b->changes) - (a->changes > b->changes);
}

// The comma keeps its place in a tie, unless the other delimiter accounts for every comma, as in
// "a;b;1,5". A tab is seldom part of a cell, so it needs only to give as many columns.
static bool displaces_comma(const fit *other, const fit *comma, bool is_named_csv) {
    if (!is_plausible(other) || (comma->has_header && !other->has_header))
        return compare_fits(other, comma) > 0;
    if (!other->has_bare_comma && other->widest > comma->widest && other->cut >= comma->cut / 2)
        return true;
    int order = compare_fits(other, comma);
    bool is_tabbed = other->dialect.delimiter == '\t' && other->widest >= comma->widest;
    return order > 0 || (order == 0 && is_tabbed && !is_named_csv);
}

static fit best_delimited_fit(zc_lines lines) {
    fit other = best_fit_with(lines, '\t');
    for (const char *delimiter = ";|"; *delimiter; delimiter++) {
        fit next = best_fit_with(lines, *delimiter);
        other = compare_fits(&next, &other) > 0 ? next : other;
    }
    fit comma = best_fit_with(lines, ',');
    if (displaces_comma(&other, &comma, zc_span_is(zc_extension_of(lines.name), "csv")))
        return other;
    if (is_plausible(&other) && !compare_fits(&other, &comma) && other.widest > comma.widest)
        ZC_REMARK(&lines, 0,
                  "this table is cut at its commas; if it has another delimiter, add a header, or "
                  "a first line such as 'sep=;'");
    return comma;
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

zc_dialect zc_find_dialect(zc_lines *lines, zc_graph_format format) {
    char declared = take_declared_delimiter(lines);
    if (declared)
        return best_fit_with(*lines, declared).dialect;
    if (format == ZC_FORMAT_TSV || format == ZC_FORMAT_EDGE_LIST)
        return best_fit_with(*lines, format == ZC_FORMAT_TSV ? '\t' : ' ').dialect;
    fit delimited = best_delimited_fit(*lines);
    bool is_claimed = delimited.cut && zc_span_is(zc_extension_of(lines->name), "csv tsv");
    if (is_plausible(&delimited) || is_claimed || format == ZC_FORMAT_CSV)
        return delimited.dialect;
    fit spaced = best_fit_with(*lines, ' ');
    return spaced.cut > delimited.cut ? spaced.dialect : delimited.dialect;
}
