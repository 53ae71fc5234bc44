// A table with an edge in each row: its two ends, its weight and its attributes. The other numbers
// of its column decide whether "1,234" has a decimal comma.
#include "compiler/read/graphs/graph_draft.h"
#include "compiler/read/tables/table.h"

typedef struct edge_table {
    zc_graph_draft *draft;
    const zc_text_table *table;
    zc_table_layout layout;
    zc_indexes keys;        // by column; ZC_NONE for the ends
    uint32_t measure;       // a column such as "distance" that stands in for the weight, or ZC_NONE
    zc_marks *marks_in_use; // by column: of its cells that make sense with only one
    uint32_t weight_key;
    uint32_t type_column; // where Gephi says "Directed" or "Undirected"; or ZC_NONE
    zc_occurrences lone_vertices, doubtful_points, marked_rows;
} edge_table;

static bool is_end(const edge_table *file, uint32_t column) {
    return column == file->layout.source || column == file->layout.target;
}

static zc_marks *find_marks_in_use(const edge_table *file) {
    const zc_text_table *table = file->table;
    zc_marks *in_use = ZC_NEW(table->ctx, zc_marks, file->keys.count);
    for (size_t i = file->layout.first_row; i < table->rows.count; i++) {
        const zc_text_row *row = &table->rows.data[i];
        for (uint32_t column = 0; column < ZC_MIN(row->width, file->keys.count); column++) {
            zc_marks marks =
                is_end(file, column) ? 0 : zc_possible_marks(zc_table_cell(table, row, column));
            in_use[column] |= marks == ZC_EITHER_MARK ? 0 : marks;
        }
    }
    return in_use;
}

// For a cell such as "1,234" or "1.234". Between commas, the latter is never a thousand.
static zc_marks settle_mark(edge_table *file, zc_span cell, zc_marks in_use, uint32_t line) {
    bool has_comma = zc_span_has(cell, ",");
    char delimiter = file->table->dialect.delimiter;
    if (!has_comma && !zc_span_has(cell, "."))
        return ZC_DECIMAL_POINT;
    if (in_use == ZC_DECIMAL_POINT ||
        (in_use == ZC_DECIMAL_COMMA && (has_comma || delimiter != ',')))
        return in_use;
    if (has_comma)
        return !in_use && delimiter == ';' ? ZC_DECIMAL_COMMA : 0;
    if (delimiter == ';' || in_use)
        zc_occurrences_add(&file->doubtful_points, line);
    return ZC_DECIMAL_POINT;
}

// It has no value, but is no sign that the column is misread.
static bool stands_for_number(zc_span cell) {
    return zc_is_missing_number(cell.data, cell.length) ||
           zc_exceeds_exponent(cell.data, cell.length);
}

static void set_cell(edge_table *file, uint32_t edge, uint32_t key, const zc_text_row *row,
                     uint32_t column) {
    zc_graph_draft *draft = file->draft;
    zc_span cell = zc_table_cell(file->table, row, column);
    uint32_t line = row->line;
    zc_arena *arena = &draft->file->arena;
    zc_datum value = {.text = zc_arena_text(draft->ctx, arena, cell.data, cell.length),
                      .kind = zc_datum_kind_of(cell.data, cell.length)};
    zc_marks possible = zc_possible_marks(cell);
    zc_marks mark = possible == ZC_EITHER_MARK
                        ? settle_mark(file, cell, file->marks_in_use[column], line)
                        : possible;
    if (mark)
        value.number = zc_read_table_number(draft->ctx, arena, cell, mark);
    else if (key == file->weight_key && possible)
        ZC_REJECT(draft, line,
                  "the weight '%s' is ambiguous: the comma may mark decimals or thousands; write "
                  "it with a decimal point and no comma",
                  ZC_SHOW(cell));
    else if (key == file->weight_key && file->table->dialect.delimiter == ' ' &&
             !stands_for_number(cell))
        ZC_REJECT(draft, line,
                  "the weight '%s' is not a number; put a name that has spaces in quotes",
                  ZC_SHOW(cell));
    zc_draft_set(draft, ZC_OF_EDGE, edge, key, value, line);
}

// As it does where two files were joined.
static bool repeats_header(const edge_table *file, const zc_text_row *row) {
    const zc_text_row *header = file->layout.header;
    bool same = header && header->width == row->width;
    for (uint32_t column = 0; same && column < row->width; column++)
        same = zc_span_alike(zc_table_cell(file->table, row, column),
                             zc_table_cell(file->table, header, column));
    return same;
}

// In another case, a header of two names could be an edge.
static void skip_header(const edge_table *file, const zc_text_row *row) {
    bool differs = false;
    for (uint32_t column = 0; column < row->width; column++)
        differs |= !zc_span_equal(zc_table_cell(file->table, row, column),
                                  zc_table_cell(file->table, file->layout.header, column));
    if (row->width == 2 && differs)
        ZC_REMARK(file->table, row->line, "this is read as the header again, and skipped");
}

// Whether the column is all numbers. If it is only in part, that is said.
static bool can_weigh(const edge_table *file, uint32_t column) {
    const zc_text_table *table = file->table;
    const zc_text_row *faulty = NULL;
    bool has_digits = false;
    for (size_t i = table->rows.count; i-- > file->layout.first_row;) {
        const zc_text_row *row = &table->rows.data[i];
        zc_span cell = zc_table_cell(table, row, column);
        bool is_number = zc_possible_marks(cell) || stands_for_number(cell);
        if (cell.length && !is_number && !repeats_header(file, row))
            faulty = row;
        for (size_t j = 0; j < cell.length; j++)
            has_digits |= zc_is_digit(cell.data[j]);
    }
    if (faulty && has_digits)
        ZC_REMARK(table, faulty->line, "'%s' is not a number, so the column '%s' gives no weights",
                  ZC_SHOW(zc_table_cell(table, faulty, column)),
                  ZC_SHOW(zc_table_cell(table, file->layout.header, column)));
    return !faulty;
}

// Such as "Length" or "distance_km".
static bool names_measure(zc_span name) {
    zc_span word = {name.data, 0};
    while (word.length < name.length && zc_is_letter(name.data[word.length]))
        word.length++;
    return zc_span_is(word, "distance dist length cost weight");
}

static uint32_t find_measure(const edge_table *file) {
    const zc_text_row *header = file->layout.header;
    // R's columns with no names are those of a table with no header.
    uint32_t third = file->layout.target + 1;
    uint32_t measure = zc_has_default_names(file->table) && third < header->width ? third : ZC_NONE;
    for (uint32_t column = 0; file->layout.weight == ZC_NONE && column < header->width; column++) {
        if (!names_measure(zc_table_cell(file->table, header, column)) || is_end(file, column))
            continue;
        if (measure != ZC_NONE)
            return ZC_NONE;
        measure = column;
    }
    return measure != ZC_NONE && can_weigh(file, measure) ? measure : ZC_NONE;
}

// A column with no name gets one such as "column4".
static uint32_t column_key(edge_table *file, uint32_t column) {
    zc_graph_draft *draft = file->draft;
    if (column == file->layout.weight)
        return file->weight_key;
    const zc_text_row *header = file->layout.header;
    zc_span name = header ? zc_table_cell(file->table, header, column) : zc_span_of("");
    if (name.length)
        return zc_draft_key(draft, ZC_OF_EDGE, name);
    char *numbered = zc_format(draft->ctx, "column%u", column + 1);
    uint32_t key = zc_draft_key(draft, ZC_OF_EDGE, zc_span_of(numbered));
    zc_free(draft->ctx, numbered);
    return key;
}

static void name_keys(edge_table *file) {
    const zc_text_table *table = file->table;
    const zc_text_row *header = file->layout.header;
    const zc_text_row *first = &table->rows.data[file->layout.first_row];
    uint32_t width = header ? header->width : ZC_MAX(first->width, file->layout.weight + 1);
    file->weight_key = zc_draft_key(file->draft, ZC_OF_EDGE, zc_span_of("weight"));
    for (uint32_t column = 0; column < width; column++) {
        uint32_t key = is_end(file, column) ? ZC_NONE : column_key(file, column);
        ZC_PUSH(table->ctx, file->keys, key);
        if (header && zc_span_is(zc_table_cell(table, header, column), "type"))
            file->type_column = column;
    }
    file->measure = header ? find_measure(file) : ZC_NONE;
    if (!header && first->width > file->layout.weight + 1)
        ZC_REMARK(
            table, first->line,
            "%u columns and no header: the third is read as the weight, and the next as 'column%u'",
            first->width, file->layout.weight + 2);
}

static void read_attributes(edge_table *file, const zc_text_row *row, uint32_t edge) {
    for (uint32_t column = 0; column < row->width; column++) {
        zc_span cell = zc_table_cell(file->table, row, column);
        if (is_end(file, column) || !cell.length)
            continue;
        if (file->layout.header || !zc_read_dictionary(file->draft, edge, cell, row->line))
            set_cell(file, edge, file->keys.data[column], row, column);
        if (column == file->measure)
            set_cell(file, edge, file->weight_key, row, column);
    }
}

static uint32_t meet(edge_table *file, zc_span name, uint32_t line) {
    if (!name.length)
        ZC_REJECT(file->draft, line, "an end of this edge is missing");
    return zc_draft_meet(file->draft, name, line);
}

static zc_direction direction_of(const edge_table *file, const zc_text_row *row) {
    zc_span type = zc_table_cell(file->table, row, file->type_column);
    if (zc_span_is(type, "directed undirected"))
        return zc_span_is(type, "directed") ? ZC_DIRECTED : ZC_UNDIRECTED;
    return row->direction;
}

static void read_row(edge_table *file, const zc_text_row *row) {
    const zc_text_table *table = file->table;
    zc_span source = zc_table_cell(table, row, file->layout.source);
    zc_span target = zc_table_cell(table, row, file->layout.target);
    if (row->width > file->keys.count)
        ZC_REJECT(table, row->line,
                  "this row has %u fields, but the table has %zu; put a value that holds the "
                  "delimiter in quotes",
                  row->width, file->keys.count);
    if (row->is_marked)
        zc_occurrences_add(&file->marked_rows, row->line);
    if (source.length && !target.length && zc_filled_cells(table, row) == 1) {
        meet(file, source, row->line);
        zc_occurrences_add(&file->lone_vertices, row->line);
        return;
    }
    uint32_t u = meet(file, source, row->line);
    uint32_t v = meet(file, target, row->line);
    read_attributes(file, row,
                    zc_draft_edge(file->draft, u, v, direction_of(file, row), row->line));
}

static void give_warnings(const edge_table *file) {
    const zc_graph_draft *draft = file->draft;
    uint32_t lone = file->lone_vertices.count;
    if (lone && !draft->edges.count && !draft->loops.count)
        ZC_REJECT(draft, file->lone_vertices.line,
                  "expected the two ends of an edge, separated by a comma, a tab or a space");
    if (lone)
        ZC_REMARK(draft, file->lone_vertices.line, "%u row%s with a single name, read as %s", lone,
                  zc_plural(lone), lone == 1 ? "a vertex" : "vertices");
    if (file->marked_rows.count)
        ZC_REMARK(draft, file->marked_rows.line, "this row is read as data; %s",
                  file->table->dialect.is_standard
                      ? "a table that is valid CSV has no comments"
                      : "to make it a comment, put a space after the mark");
    if (file->doubtful_points.count)
        ZC_REMARK(draft, file->doubtful_points.line,
                  "the point in this number is read as a decimal point, not a mark of thousands");
}

void zc_read_edge_table(zc_graph_draft *draft, const zc_text *text, zc_graph_format format) {
    zc_lines lines = zc_lines_of(draft->ctx, text);
    zc_dialect dialect = zc_find_dialect(&lines, format);
    // Holding so many rows would take gigabytes.
    if (zc_line_of(text->data, text->data + text->length) > ZC_GRAPH_SIZE_LIMIT)
        zc_draft_check_size(draft, zc_count_edge_rows(lines, dialect, ZC_GRAPH_SIZE_LIMIT + 1),
                            "edges", 1);
    zc_text_table table = zc_text_table_split(lines, dialect);
    if (!table.rows.count)
        ZC_REJECT(draft, 0, "the file holds no edges");
    zc_align_header(&table);
    zc_refuse_other_shapes(&table);
    zc_table_counts counts = zc_find_counts(&table);
    edge_table file = {.draft = draft, .table = &table, .type_column = ZC_NONE};
    if (counts.rows) {
        file.layout = (zc_table_layout){.first_row = counts.rows, .target = 1, .weight = 2};
        zc_draft_numbered_vertices(draft, counts.first_vertex, counts.vertex_count,
                                   table.rows.data[0].line);
    } else {
        file.layout = zc_find_layout(&table);
    }
    draft->has_free_names = true;
    name_keys(&file);
    file.marks_in_use = find_marks_in_use(&file);
    for (size_t i = file.layout.first_row; i < table.rows.count; i++)
        if (repeats_header(&file, &table.rows.data[i]))
            skip_header(&file, &table.rows.data[i]);
        else
            read_row(&file, &table.rows.data[i]);
    give_warnings(&file);
    zc_free(draft->ctx, file.keys.data);
    zc_free(draft->ctx, file.marks_in_use);
    zc_text_table_free(&table);
}
