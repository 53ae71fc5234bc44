// Lays a set of edges out on the board's grid, whose vertices are numbered row by row.
#include "present/puzzle/sheet.h"

static zc_stroke *stroke_of(const zc_sheet *sheet, zc_edge edge) {
    zc_spot *spot = &sheet->spots[ZC_MIN(edge.u, edge.v)];
    return edge.u / sheet->cols == edge.v / sheet->cols ? &spot->right : &spot->down;
}

// The next spot along a path that has no number yet, or ZC_NONE.
static uint32_t next_spot(const zc_sheet *sheet, const zc_graph *graph, uint32_t spot) {
    for (uint32_t i = 0; i < zc_list_length(&graph->incident, spot); i++) {
        uint32_t edge = zc_list(&graph->incident, spot)[i];
        uint32_t next = zc_other_end(graph, edge, spot);
        if (zc_is_drawn(*stroke_of(sheet, graph->edges[edge])) && !sheet->spots[next].path)
            return next;
    }
    return ZC_NONE;
}

static void number_paths(const zc_sheet *sheet, const zc_graph *graph) {
    uint32_t count = 0;
    for (uint32_t start = 0; start < graph->vertex_count; start++) {
        if (!sheet->board->cells[start].text || sheet->spots[start].path ||
            next_spot(sheet, graph, start) == ZC_NONE)
            continue;
        count++;
        for (uint32_t spot = start; spot != ZC_NONE; spot = next_spot(sheet, graph, spot))
            sheet->spots[spot].path = count;
    }
}

zc_sheet zc_sheet_of(zc_context *ctx, const zc_board *board, const zc_graph *graph,
                     const zc_indexes *solution, const zc_indexes *earlier) {
    zc_sheet sheet = {.board = board, .spots = ZC_NEW(ctx, zc_spot, graph->vertex_count)};
    sheet.rows = board->rows + zc_sheet_is_on_sides(&sheet);
    sheet.cols = board->cols + zc_sheet_is_on_sides(&sheet);
    for (size_t i = 0; earlier && i < earlier->count; i++)
        *stroke_of(&sheet, graph->edges[earlier->data[i]]) = ZC_REMOVED;
    for (size_t i = 0; solution && i < solution->count; i++) {
        zc_stroke *stroke = stroke_of(&sheet, graph->edges[solution->data[i]]);
        *stroke = earlier && *stroke != ZC_REMOVED ? ZC_ADDED : ZC_PLAIN_STROKE;
    }
    if (board->kind == ZC_BOARD_NUMBERLINK)
        number_paths(&sheet, graph);
    return sheet;
}

// Spots along one axis, from 0.
typedef struct extent {
    uint32_t first, last;
} extent;

static void include(extent *e, uint32_t first, uint32_t last) {
    *e = (extent){ZC_MIN(e->first, first), ZC_MAX(e->last, last)};
}

// In cells, from 1.
static char *extent_text(zc_context *ctx, const zc_sheet *sheet, const char *noun, extent e) {
    uint32_t last = e.last + !zc_sheet_is_on_sides(sheet);
    if (e.first + 1 >= last)
        return zc_format(ctx, "%s %u", noun, last);
    return zc_format(ctx, "%ss %u to %u", noun, e.first + 1, last);
}

char *zc_sheet_difference(zc_context *ctx, const zc_sheet *sheet) {
    extent rows = {UINT32_MAX, 0};
    extent cols = {UINT32_MAX, 0};
    size_t count = 0;
    for (uint32_t row = 0; row < sheet->rows; row++)
        for (uint32_t col = 0; col < sheet->cols; col++) {
            bool right = zc_sheet_spot(sheet, row, col)->right >= ZC_ADDED;
            bool down = zc_sheet_spot(sheet, row, col)->down >= ZC_ADDED;
            if (!right && !down)
                continue;
            count += right + down;
            include(&rows, row, row + down);
            include(&cols, col, col + right);
        }
    char *in_rows = extent_text(ctx, sheet, "row", rows);
    char *in_cols = extent_text(ctx, sheet, "column", cols);
    char *text = zc_format(ctx, "in %zu edges, at %s, %s", count, in_rows, in_cols);
    zc_free(ctx, in_rows);
    zc_free(ctx, in_cols);
    return text;
}
