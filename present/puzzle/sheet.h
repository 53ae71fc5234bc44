// A board with a solution drawn on it, ready for the terminal or for SVG.
#ifndef ZC_PUZZLE_SHEET_H
#define ZC_PUZZLE_SHEET_H

#include "compiler/read/boards/board.h"
#include "runtime/graph/graph.h"

#include <stdio.h>

// How an edge is drawn. The last two occur where a sheet compares two solutions.
typedef enum zc_stroke { ZC_NO_STROKE, ZC_PLAIN_STROKE, ZC_ADDED, ZC_REMOVED } zc_stroke;

// A vertex of the grid: a cell, or in Slitherlink a cell's upper left corner.
typedef struct zc_spot {
    zc_stroke right, down;
    uint32_t path; // which pair of labels it joins, from 1; else 0
} zc_spot;

typedef struct zc_sheet {
    const zc_board *board;
    uint32_t rows, cols; // of spots
    zc_spot *spots;      // row by row
    const char *caption; // not owned; may be NULL
} zc_sheet;

// `graph` is the board's grid. With `earlier`, marks how `solution` differs from that one. Either
// may be NULL. Free the sheet's `spots`.
zc_sheet zc_sheet_of(zc_context *ctx, const zc_board *board, const zc_graph *graph,
                     const zc_indexes *solution, const zc_indexes *earlier);

// A new string, such as "in 4 edges, at row 2, columns 3 to 4".
char *zc_sheet_difference(zc_context *ctx, const zc_sheet *sheet);

// With box-drawing characters, and without the caption.
void zc_sheet_print(zc_context *ctx, const zc_sheet *sheet, bool in_color, FILE *stream);

// One picture, with the sheets one below another.
void zc_sheets_write_svg(const zc_sheet *sheets, size_t count, FILE *stream);

static inline zc_spot *zc_sheet_spot(const zc_sheet *sheet, uint32_t row, uint32_t col) {
    return &sheet->spots[(size_t)row * sheet->cols + col];
}

// Whether the lines run along the cells' sides, and not through their middles.
static inline bool zc_sheet_is_on_sides(const zc_sheet *sheet) {
    return sheet->board->kind == ZC_BOARD_SLITHERLINK;
}

static inline bool zc_is_drawn(zc_stroke stroke) {
    return stroke == ZC_PLAIN_STROKE || stroke == ZC_ADDED;
}

#endif
