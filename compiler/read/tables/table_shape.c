// Tables that are not plainly an edge in each row. Some open with the counts of vertices and edges.
// Others are a matrix or a list of vertices, which would pass for edges and must be refused.
#include "compiler/read/tables/table.h"

#include "runtime/base/interner.h"

enum { SMALLEST_MATRIX = 3 };

static uint32_t natural_at(const zc_text_table *table, size_t row, uint32_t column) {
    return zc_span_natural(zc_table_cell(table, &table->rows.data[row], column));
}

typedef struct numbering {
    uint32_t first;  // 0 or 1
    uint32_t needed; // how many vertices the edges imply; ZC_NONE unless all ends are naturals
    bool all_weighted;
} numbering;

static numbering numbering_from(const zc_text_table *table, size_t first_row) {
    uint32_t least = ZC_NONE;
    uint32_t most = 0;
    bool all_weighted = true;
    for (size_t row = first_row; row < table->rows.count; row++) {
        uint32_t u = natural_at(table, row, 0);
        uint32_t v = natural_at(table, row, 1);
        least = ZC_MIN(least, ZC_MIN(u, v));
        most = ZC_MAX(most, ZC_MAX(u, v));
        all_weighted &= table->rows.data[row].width > 2;
    }
    return (numbering){least != 0, most == ZC_NONE ? ZC_NONE : most + (least == 0), all_weighted};
}

static void check_edge_count(const zc_text_table *table, size_t row, uint32_t announced) {
    size_t found = table->rows.count - row - 1;
    if (announced != found)
        ZC_REJECT(table, table->rows.data[row].line,
                  "this line announces %u edge%s, but %zu follow", announced, zc_plural(announced),
                  found);
}

static void remark_on_doubt(const zc_text_table *table, bool are_counts) {
    ZC_REMARK(table, table->rows.data[0].line,
              "this line may be an edge or the counts; it is read as %s",
              are_counts ? "the counts of vertices and edges" : "an edge");
}

// A first row "n m" above edges with no weights could as well be an edge.
static bool is_pair_of_counts(const zc_text_table *table, numbering ends) {
    uint32_t line = table->rows.data[0].line;
    uint32_t vertices = natural_at(table, 0, 0);
    uint32_t edges = natural_at(table, 0, 1);
    if (edges == ZC_NONE)
        return false;
    if (ends.all_weighted) {
        check_edge_count(table, 0, edges);
        return true;
    }
    if (edges != table->rows.count - 1) {
        if (vertices == ends.needed && edges > vertices && table->rows.count > 2)
            ZC_REMARK(table, line,
                      "this line is read as an edge; if it is the counts, it announces %u edges, "
                      "but %zu follow",
                      edges, table->rows.count - 1);
        return false;
    }
    bool are_counts =
        !table->dialect.is_standard && (edges >= vertices || ends.needed < vertices || !ends.first);
    remark_on_doubt(table, are_counts);
    return are_counts;
}

// OR-Library's first row "n m p" looks like an edge with a weight.
static zc_table_counts find_three_counts(const zc_text_table *table) {
    uint32_t vertices = natural_at(table, 0, 0);
    uint32_t edges = natural_at(table, 0, 1);
    if (table->dialect.delimiter != ' ' || edges != table->rows.count - 1 || edges < 3 ||
        vertices == ZC_NONE || natural_at(table, 0, 2) == ZC_NONE)
        return (zc_table_counts){0};
    numbering ends = numbering_from(table, 1);
    if (ends.needed != vertices)
        return (zc_table_counts){0};
    bool are_counts = edges >= vertices;
    remark_on_doubt(table, are_counts);
    return (zc_table_counts){are_counts, ends.first, vertices};
}

// OR-Library's Steiner problems have "n m", the edges, the number of terminals, and the terminals.
static void refuse_terminals(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    size_t edges = natural_at(table, 0, 1);
    if (rows[0].width != 2 || !edges || edges + 2 >= table->rows.count ||
        natural_at(table, 0, 0) == ZC_NONE || rows[edges + 1].width != 1)
        return;
    for (size_t row = 1; row <= edges; row++)
        if (rows[row].width != 3)
            return;
    ZC_REJECT(table, rows[edges + 1].line,
              "line %u announces %zu edge%s, and they end here; remove what follows, and name any "
              "terminals in the program",
              rows[0].line, edges, zc_plural(edges));
}

zc_table_counts zc_find_counts(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    zc_table_counts none = {0};
    if (rows[0].width == 3)
        return find_three_counts(table);
    refuse_terminals(table);
    if (table->rows.count < 2 || rows[0].width > 2)
        return none;
    size_t count_rows = rows[0].width == 1 && rows[1].width == 1 ? 2 : 1;
    uint32_t vertices = natural_at(table, 0, 0);
    numbering ends = numbering_from(table, count_rows);
    if (count_rows == table->rows.count || vertices == ZC_NONE || ends.needed > vertices)
        return none;
    if (rows[0].width == 2 && !is_pair_of_counts(table, ends))
        return none;
    if (count_rows == 2 && natural_at(table, 1, 0) != table->rows.count - 2)
        return none;
    if (count_rows == 1 && rows[0].width == 1) {
        if (vertices != ends.needed)
            return none;
        ZC_REMARK(table, rows[0].line, "this line is read as the number of vertices");
    }
    return (zc_table_counts){count_rows, ends.first, vertices};
}

// Whether the first row ends with the names that start the other rows.
static bool is_labelled_matrix(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    size_t side = table->rows.count - 1;
    if (side < SMALLEST_MATRIX || (rows[0].width != side && rows[0].width != side + 1))
        return false;
    for (uint32_t i = 1; i <= side; i++)
        if (rows[i].width != side + 1 ||
            !zc_span_equal(zc_table_cell(table, &rows[i], 0),
                           zc_table_cell(table, rows, rows[0].width - (uint32_t)side + i - 1)))
            return false;
    return true;
}

static bool is_all_numbers(const zc_text_table *table, const zc_text_row *row, uint32_t first) {
    for (uint32_t column = first; column < row->width; column++) {
        zc_span cell = zc_table_cell(table, row, column);
        if (cell.length && !zc_possible_marks(cell) && !zc_span_is(cell, "- x") &&
            !zc_is_missing_number(cell.data, cell.length))
            return false;
    }
    return true;
}

// Three edges with weights are a square of numbers too, so that needs a symmetry to convince.
static bool is_bare_matrix(const zc_text_table *table) {
    uint32_t margin = zc_has_default_names(table);
    const zc_text_row *rows = table->rows.data + margin;
    size_t side = table->rows.count - margin;
    for (uint32_t i = 0; i < side; i++)
        if (rows[i].width != margin + side || !is_all_numbers(table, &rows[i], margin))
            return false;
    if (side != SMALLEST_MATRIX)
        return side > SMALLEST_MATRIX;
    for (uint32_t i = 0; i < side; i++) {
        uint32_t j = (i + 1) % SMALLEST_MATRIX;
        if (!zc_span_is(zc_table_cell(table, &rows[i], margin + i), "0 0.0") ||
            !zc_span_equal(zc_table_cell(table, &rows[i], margin + j),
                           zc_table_cell(table, &rows[j], margin + i)))
            return false;
    }
    return true;
}

// Whether each row's neighbours list it in turn. `heads` numbers the names that start the rows.
static bool is_symmetric(const zc_text_table *table, const zc_interner *heads) {
    zc_interner arcs = {0};
    size_t unmatched = 0;
    for (uint32_t i = 0; i < table->rows.count; i++)
        for (uint32_t column = 1; column < table->rows.data[i].width; column++) {
            zc_span cell = zc_table_cell(table, &table->rows.data[i], column);
            uint32_t j = zc_interner_find(heads, cell.data, cell.length);
            bool is_answer = zc_interner_find(&arcs, &(zc_pair){j, i}, sizeof(zc_pair)) != ZC_NONE;
            unmatched = is_answer ? unmatched - 1 : unmatched + 1;
            zc_intern(table->ctx, &arcs, &(zc_pair){i, j}, sizeof(zc_pair));
        }
    zc_interner_free(table->ctx, &arcs);
    return !unmatched;
}

// Each vertex starts one row, and every other cell is a vertex. If the rows are equally long, their
// third cells may be weights all the same, unless the whole is symmetric.
static bool is_bare_adjacency_list(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    zc_interner heads = {0};
    bool has_long_row = false;
    bool is_ragged = false;
    bool fits = true;
    for (size_t i = 0; fits && i < table->rows.count; i++) {
        zc_span head = zc_table_cell(table, &rows[i], 0);
        fits = zc_intern(table->ctx, &heads, head.data, head.length) == i;
        has_long_row |= rows[i].width > 2;
        is_ragged |= rows[i].width != rows[0].width;
    }
    for (size_t i = 0; fits && i < table->rows.count; i++)
        for (uint32_t column = 1; column < rows[i].width; column++) {
            zc_span cell = zc_table_cell(table, &rows[i], column);
            fits &= zc_interner_find(&heads, cell.data, cell.length) != ZC_NONE;
        }
    fits = fits && has_long_row &&
           (is_ragged || (table->rows.count > SMALLEST_MATRIX && is_symmetric(table, &heads)));
    zc_interner_free(table->ctx, &heads);
    return fits;
}

// NetworkX writes a vertex and its degree, and then a line for each neighbour and its attributes.
static bool is_multiline_adjacency_list(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    bool has_neighbor = false;
    size_t awaited = 0;
    for (size_t i = 0; i < table->rows.count; i++) {
        zc_span second = zc_table_cell(table, &rows[i], 1);
        if (rows[i].width > 2 || (awaited && second.length && !zc_span_starts(second, "{")))
            return false;
        has_neighbor |= awaited > 0;
        awaited = awaited ? awaited - 1 : zc_span_natural(second);
    }
    return has_neighbor && !awaited;
}

// Such as "a: b c" or "a: b, c". Names in a valid table may have colons too, so there the first row
// must end with a name that heads some row.
static bool has_colons(const zc_text_table *table) {
    const zc_text_row *rows = table->rows.data;
    zc_span neighbor = zc_table_cell(table, rows, rows[0].width - 1);
    bool is_borne_out = !table->dialect.is_standard;
    for (size_t i = 0; i < table->rows.count; i++) {
        zc_span first = zc_table_cell(table, &rows[i], 0);
        zc_span head = zc_next_word(&first);
        if (!zc_span_ends(head, ":") && !zc_span_is(zc_table_cell(table, &rows[i], 1), ":"))
            return false;
        is_borne_out |= zc_span_equal(zc_next_part(&head, ':'), neighbor);
    }
    return is_borne_out;
}

static bool is_adjacency_list(const zc_text_table *table) {
    return has_colons(table) || is_bare_adjacency_list(table) || is_multiline_adjacency_list(table);
}

static uint32_t cells_among(const zc_text_table *table, const char *words) {
    uint32_t count = 0;
    for (uint32_t column = 0; column < table->rows.data[0].width; column++)
        count += zc_span_is(zc_table_cell(table, table->rows.data, column), words);
    return count;
}

static bool is_vertex_list(const zc_text_table *table) {
    uint32_t names = cells_among(table, "id label name node vertex");
    uint32_t places = cells_among(table, "x y z lat lon lng latitude longitude");
    return cells_among(table, "id label name") && cells_among(table, "id") < 2 &&
           names + places == table->rows.data[0].width && (places || cells_among(table, "id"));
}

void zc_refuse_other_shapes(const zc_text_table *table) {
    bool is_matrix = is_labelled_matrix(table) || is_bare_matrix(table);
    const char *shape = is_matrix                  ? "a matrix"
                        : is_adjacency_list(table) ? "an adjacency list"
                        : is_vertex_list(table)    ? "a list of vertices"
                                                   : NULL;
    if (shape)
        ZC_REJECT(table, table->rows.data[0].line,
                  "this looks like %s; give an edge a row, under a header such as "
                  "'source,target,weight'",
                  shape);
    if (table->rows.data[0].width == 2 && cells_among(table, "weight") == 1 &&
        cells_among(table, "source target from to") == 1)
        ZC_REJECT(table, table->rows.data[0].line,
                  "this header names only one end of an edge; it needs 'source' and 'target'");
}
