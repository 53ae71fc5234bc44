// What an item puts on a board when it is chosen. That follows from its name alone.
#ifndef ZC_PUZZLE_MARKS_H
#define ZC_PUZZLE_MARKS_H

#include "compiler/read/boards/board.h"
#include "runtime/model/universe.h"

typedef enum zc_mark_kind { ZC_NO_MARK, ZC_LINE_MARK, ZC_SHADE_MARK, ZC_VALUE_MARK } zc_mark_kind;

// From 0. A line may also end one row or column past the last cell, at a corner.
typedef struct zc_grid_place {
    uint32_t row, col;
} zc_grid_place;

typedef struct zc_mark {
    zc_mark_kind kind;
    zc_grid_place at;  // a cell, or the upper or left end of a line
    zc_grid_place end; // of a line
    uint32_t times;    // how many lines, or layers of shade; may be 0
    const char *value; // in the universe
} zc_mark;

zc_mark zc_mark_of(const zc_board *board, const zc_universe *universe, uint32_t item);

#endif
