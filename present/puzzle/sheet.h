// A board with a solution drawn on it, ready for the terminal or for SVG. What is drawn follows
// from the names of the program's items, as docs/puzzles.md lists them.
#ifndef ZC_PUZZLE_SHEET_H
#define ZC_PUZZLE_SHEET_H

#include "compiler/read/boards/board.h"
#include "runtime/model/universe.h"

#include <stdio.h>

// How a step between two spots is drawn. The last two occur where a sheet compares two solutions.
typedef enum zc_stroke { ZC_NO_STROKE, ZC_PLAIN_STROKE, ZC_ADDED, ZC_REMOVED } zc_stroke;

typedef struct zc_link {
    zc_stroke stroke;
    bool is_double;
} zc_link;

// Where lines meet: the middle of a cell, or its upper left corner if they run along the sides.
typedef struct zc_spot {
    zc_link right, down;
    bool ends_edge; // an edge may also pass over spots
    uint32_t path;  // which pair of labels it joins, from 1; else 0
} zc_spot;

typedef enum zc_face_shape {
    ZC_BARE,
    ZC_RING, // around its text
    ZC_WHITE_DISC,
    ZC_BLACK_DISC,
    ZC_SHADED,
    ZC_BLOCKED,
} zc_face_shape;

// What a cell shows.
typedef struct zc_face {
    zc_face_shape shape;
    const char *text;  // or NULL
    const char *value; // that the solution gives it, or NULL
    bool is_clue, is_changed;
} zc_face;

typedef struct zc_sheet {
    const zc_board *board;
    bool has_lines, has_marks; // whether the program chooses any, in this solution or not
    bool is_on_sides;          // lines run along the cells' sides, and not through their middles
    bool is_partial;           // some item has no place on the board
    uint32_t rows, cols;       // of spots
    zc_spot *spots;            // row by row
    zc_face *faces;            // likewise, by cell
    const char *caption;       // not owned; may be NULL
    zc_arena arena;
} zc_sheet;

// With `earlier`, marks how `solution` differs from that one. Both hold named items only, and
// `earlier` may be NULL. The sheet points into the board, but not into the universe.
zc_sheet zc_sheet_of(zc_context *ctx, const zc_board *board, const zc_universe *universe,
                     const zc_indexes *solution, const zc_indexes *earlier);

void zc_sheet_free(zc_context *ctx, zc_sheet *sheet);

// A new string, such as "in 4 edges, at row 2, columns 3 to 4".
char *zc_sheet_difference(zc_context *ctx, const zc_sheet *sheet);

// With box-drawing characters, and without the caption.
void zc_sheet_print(zc_context *ctx, const zc_sheet *sheet, bool in_color, FILE *stream);

// One picture, with the sheets one below another.
void zc_sheets_write_svg(const zc_sheet *sheets, size_t count, FILE *stream);

static inline zc_spot *zc_sheet_spot(const zc_sheet *sheet, uint32_t row, uint32_t col) {
    return &sheet->spots[(size_t)row * sheet->cols + col];
}

static inline zc_face *zc_sheet_face(const zc_sheet *sheet, uint32_t row, uint32_t col) {
    return &sheet->faces[(size_t)row * sheet->board->cols + col];
}

static inline bool zc_is_drawn(zc_link step) {
    return step.stroke == ZC_PLAIN_STROKE || step.stroke == ZC_ADDED;
}

// The steps at a spot: up, right, down and left.
static inline void zc_steps_at(const zc_sheet *sheet, uint32_t row, uint32_t col,
                               zc_link steps[4]) {
    const zc_spot *spot = zc_sheet_spot(sheet, row, col);
    steps[0] = row > 0 ? (spot - sheet->cols)->down : (zc_link){0};
    steps[1] = spot->right;
    steps[2] = spot->down;
    steps[3] = col > 0 ? (spot - 1)->right : (zc_link){0};
}

#endif
